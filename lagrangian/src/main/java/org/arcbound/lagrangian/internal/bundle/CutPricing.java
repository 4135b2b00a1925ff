package org.arcbound.lagrangian.internal.bundle;

import java.util.List;
import org.arcbound.core.internal.network.Row;
import org.arcbound.core.internal.work.Team;

/**
 * The side of a bundle that prices cuts, and shows the flows that a search for them needs. On
 * corridors it takes only the cuts with no flows in them.
 */
public interface CutPricing extends RelaxedSolution {
  /** Starts a new run with more rows, and without the cuts that have much slack. */
  void renewRows(List<Row> added);

  /** A commodity's flow on an arc. */
  record Share(int commodity, double amount) {}

  /** Returns the master's flows on an arc; none on corridors. */
  List<Share> flows(int arc);

  /** Returns the threads that share its long passes. */
  Team team();
}
