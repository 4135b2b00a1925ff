package org.arcbound.core.internal.undo;

import org.arcbound.core.internal.problem.CoreSolution;

/**
 * Turns a design of a reduced problem into one of the original that costs no more. Checkpoints
 * store these, so a released kind must keep its meaning. The reductions that make them may change
 * freely.
 */
@FunctionalInterface
public interface Undo {
  CoreSolution lift(CoreSolution design);
}
