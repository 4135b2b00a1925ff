package org.arcbound.lagrangian.internal.bundle;

import java.util.List;
import java.util.function.BooleanSupplier;
import org.arcbound.core.internal.problem.LinearRow;
import org.arcbound.core.internal.problem.Problem;

/**
 * A proximal bundle method on the QR relaxation for one subproblem, advanced one iteration at a
 * time so that the caller decides when a bound is good enough.
 */
public interface Bundle extends Lane {
  /**
   * Returns another on a copy of the problem with the same unit costs. It can take these states.
   */
  Bundle twin(Problem copy, BooleanSupplier stopped);

  /** Starts from shortest-path prices, with a first evaluation. */
  void startCold();

  /** Does so with cuts that are known already. */
  void startCold(List<LinearRow> cuts);

  /**
   * Hints whether to look for proofs of infeasibility; with a cutoff, the bound passes that first.
   */
  default void seekInfeasibility(boolean wanted) {}

  /** Runs one iteration, whose length suits the run so far. */
  void iterate();

  /** Sweeps some more. That moves the estimate; all else waits for {@link #evaluate()}. */
  void advance(int length);

  /** Ends an iteration: evaluates the function, and updates the bundles. */
  void evaluate();

  /** May adjust the weights early in a warm run, given the estimate now and an iteration ago. */
  default void balance(double earlier, double estimate) {}

  /**
   * Returns whether the bound is judged to be within a relative tolerance of the relaxation's
   * optimum. That is an estimate; the bound is valid either way.
   */
  boolean converged(double tolerance);
}
