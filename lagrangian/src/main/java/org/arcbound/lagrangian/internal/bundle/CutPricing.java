package org.arcbound.lagrangian.internal.bundle;

import java.util.List;
import org.arcbound.core.internal.problem.LinearRow;
import org.arcbound.core.internal.work.Team;

/**
 * The side of a bundle that prices cuts. On corridors it takes a cut on flows only if that holds
 * them down.
 */
public interface CutPricing extends RelaxedSolution {
  /** Starts a new run with more rows, and without the cuts that have much slack. */
  void renewRows(List<LinearRow> added);

  /** Returns the threads that share its long passes. */
  Team team();
}
