package org.arcbound.bnb.internal.proof;

import java.util.function.BooleanSupplier;
import org.arcbound.core.internal.problem.Problem;
import org.arcbound.lagrangian.internal.bundle.Lane;

/** The proof of a tree's bound, which all its workers add to. */
public interface Proof {
  /** That of a search that keeps none. */
  Proof NONE = new Proof() {};

  /** Returns the part of one worker, who bounds with a bundle. */
  default Prover prover(Lane bundle) {
    return Prover.NONE;
  }

  /**
   * Returns the proof for a second tree, in which a design costs its use of a problem's last limit.
   */
  default Proof ofLimit(Problem problem) {
    return this;
  }

  /**
   * Is told that not even all arcs together carry the demands, and returns whether it now proves
   * that.
   */
  default boolean takesObstacle(Problem problem, BooleanSupplier stopped) {
    return true;
  }
}
