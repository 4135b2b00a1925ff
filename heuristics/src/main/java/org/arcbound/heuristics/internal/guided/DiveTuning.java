package org.arcbound.heuristics.internal.guided;

/**
 * The numbers that steer a {@link Dive}.
 *
 * @param sweeps after each step: more follow the relaxation better, and take longer
 * @param freeSteps before the first arc is opened, in which the barely used ones fade out
 * @param scaling the present y's weight in its running mean, give or take half: more is quicker and
 *     rasher
 * @param leastMean the floor of that mean, so that an unused arc can still come back
 * @param stride how far a step moves the y in all: further is quicker and rasher
 * @param leastShare of the fractional arcs that a step opens, which keeps large dives short
 * @param noise the largest relative change in a charge, by which a later dive lands somewhere new
 * @param haste the further factor on the charges of a dive that must land below the limits
 * @param roundingUp the arcs that a dive is expected to open over the root's Σ y, which sets the
 *     first surcharge
 */
record DiveTuning(
    int sweeps,
    int freeSteps,
    double scaling,
    double leastMean,
    double stride,
    double leastShare,
    double noise,
    double haste,
    double roundingUp) {
  static final DiveTuning USUAL =
      new DiveTuning(
          /* sweeps= */ 10,
          /* freeSteps= */ 16,
          /* scaling= */ 0.035,
          /* leastMean= */ 0.05,
          /* stride= */ 0.5,
          /* leastShare= */ 0.02,
          /* noise= */ 0.15,
          /* haste= */ 2.5,
          /* roundingUp= */ 1.15);
}
