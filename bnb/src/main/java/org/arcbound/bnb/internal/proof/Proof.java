package org.arcbound.bnb.internal.proof;

import java.util.function.BooleanSupplier;
import org.arcbound.core.internal.problem.Problem;
import org.arcbound.lagrangian.internal.bundle.Lane;

/** One worker's share in the proof of a tree's bound. */
public interface Proof {
  /** That of a search that keeps none. */
  Proof NONE = new Proof() {};

  /** Returns what writes down one lane's steps. */
  default Prover prover(Lane bundle) {
    return Prover.NONE;
  }

  /** Returns the number of the tree's root. */
  default long root() {
    return 0;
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
