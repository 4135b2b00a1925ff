package org.arcbound.core.internal.problem;

/** The values that a subproblem leaves to the variables of a {@link DesignSpace}. */
public interface Domain {
  int least(int variable);

  int most(int variable);

  /** Returns whether one variable of a clique must be 1. */
  boolean isRequired(int clique);
}
