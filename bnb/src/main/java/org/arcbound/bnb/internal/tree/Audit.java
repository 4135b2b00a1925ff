package org.arcbound.bnb.internal.tree;

import java.util.List;
import org.arcbound.core.internal.problem.Fixings;
import org.arcbound.core.internal.problem.LinearRow;

/**
 * Is told each claim by which a search gives designs up. A test holds a known optimum against them,
 * which finds a wrong claim even where a heuristic has found that optimum already.
 */
public interface Audit {
  Audit NONE = new Audit() {};

  /** No design that keeps to the fixings costs less than the bound. */
  default void bounded(Fixings fixings, double bound) {}

  /**
   * A decision is about to be fixed, since no design that takes it the other way costs less than
   * the bound.
   */
  default void fixing(Fixings fixings, int decision, boolean open, double bound) {}

  /** Every design keeps to these cuts. */
  default void cut(List<LinearRow> cuts) {}
}
