package org.arcbound.heuristics.internal.guided;

/**
 * The numbers that steer {@link SlopeScaling}.
 *
 * @param iterations of a run, at most: each takes a routing
 * @param unusedShare of its capacity that an unused arc is assumed to get, or its slope would be
 *     infinite
 * @param step the last flow's weight in the assumed one: more ends sooner, less ends better
 * @param surchargeRise the factor on a typical charge after an iteration over a limit: more gets
 *     within it sooner, and overshoots
 * @param lagrangianPull the most by which the Lagrangian value changes a charge's logarithm: more
 *     stays nearer to the relaxation
 * @param memoryPull the same for the memory of earlier runs
 * @param eliteShare the most that a pool design's flows weigh at the start: with all, the run would
 *     only return to it
 * @param mostDislike above which an arc is left out once there is a design, which keeps the
 *     routings small
 */
record SlopeTuning(
    int iterations,
    double unusedShare,
    double step,
    double surchargeRise,
    double lagrangianPull,
    double memoryPull,
    double eliteShare,
    double mostDislike) {
  static final SlopeTuning USUAL =
      new SlopeTuning(
          /* iterations= */ 10,
          /* unusedShare= */ 0.02,
          /* step= */ 0.7,
          /* surchargeRise= */ 1.5,
          /* lagrangianPull= */ 2,
          /* memoryPull= */ 0.6,
          /* eliteShare= */ 0.9,
          /* mostDislike= */ 0.3);
}
