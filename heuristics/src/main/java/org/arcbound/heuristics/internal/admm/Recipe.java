package org.arcbound.heuristics.internal.admm;

import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;

/**
 * The settings of one run. No values suit all problems, so a run takes those of a design that it
 * starts from, slightly changed.
 *
 * @param stiffness the first ρ, over a step's cost by the square of its size. The lower it is, the
 *     more a run forgets.
 * @param pace the share of their full step that the multipliers take
 * @param toll what flow pays for spare capacity, over the price of new
 * @param sweeps the iterations for each search for paths
 */
record Recipe(double stiffness, double pace, double toll, double sweeps) {

  /** For a design at once. */
  static final Recipe QUICK = new Recipe(3, 0.7, 0.1, 4);

  /** The most by which a logarithm changes. */
  private static final double MUTATION = 0.5;

  static Recipe draw(SplittableRandom random) {
    return new Recipe(1.5, 0.3, 0.25, 12).changed(random, 1.4);
  }

  Recipe changed(SplittableRandom random) {
    return changed(random, MUTATION);
  }

  private Recipe changed(SplittableRandom random, double spread) {
    DoubleUnaryOperator near = value -> value * StrictMath.exp(random.nextDouble(-spread, spread));
    return new Recipe(
        Math.max(0.05, Math.min(8, near.applyAsDouble(stiffness))),
        Math.max(0.05, Math.min(1, near.applyAsDouble(pace))),
        Math.max(0.02, Math.min(1.5, near.applyAsDouble(toll))),
        Math.max(4, Math.min(40, near.applyAsDouble(sweeps))));
  }
}
