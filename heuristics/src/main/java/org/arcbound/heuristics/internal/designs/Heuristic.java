package org.arcbound.heuristics.internal.designs;

/**
 * A way of finding designs, which takes turns with others. It hands its designs to its thread's
 * evaluator.
 */
@FunctionalInterface
public interface Heuristic {
  /** Takes a turn. One that can choose its length does about so much work. */
  void run(long work);
}
