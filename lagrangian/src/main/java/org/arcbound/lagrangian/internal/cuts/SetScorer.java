package org.arcbound.lagrangian.internal.cuts;

import org.arcbound.core.internal.problem.LinearRow;

/** Finds the best inequality of some kind on the arcs across a node set. */
interface SetScorer {
  /** Returns how far that inequality cuts off the relaxation's solution; negative if none does. */
  double score(NodeSet set);

  /** Returns the inequality of the set that was scored last. */
  LinearRow row(NodeSet set);

  long work();
}
