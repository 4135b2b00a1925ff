package org.arcbound.heuristics.internal.pivots;

import org.arcbound.heuristics.internal.annealing.Annealer;

/**
 * The numbers that steer a {@link PivotSearch}.
 *
 * @param annealing a batch is long, so the price of the limits moves far after each
 * @param skew the power by which draws lean to the sides that the relaxation likes: more wastes
 *     fewer, and sees fewer
 * @param stage the work of the pivots between two buildings of the forest, for each edge and node:
 *     a building takes about a fifth of that
 * @param randomShare of the pivots that go to a random breakpoint, since the one that saves most
 *     fixed costs never changes a size
 */
record PivotTuning(Annealer.Tuning annealing, double skew, int stage, double randomShare) {
  static final PivotTuning USUAL =
      new PivotTuning(
          /* annealing= */ new Annealer.Tuning(0.035, 0.18, 0.05, 0),
          /* skew= */ 4,
          /* stage= */ 70,
          /* randomShare= */ 0.25);
}
