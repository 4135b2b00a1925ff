package org.arcbound.heuristics.internal.schedule;

import org.arcbound.heuristics.internal.designs.Guide;

/** A short branch-and-bound on one thread, which hands its designs to that thread's evaluator. */
@FunctionalInterface
public interface TreeSearch {
  /**
   * Searches at most so many subproblems below some literals, and returns whether that was all of
   * them.
   */
  boolean search(int[] literals, Guide guide, int subproblems);
}
