package org.arcbound.heuristics.internal.local;

import org.arcbound.heuristics.internal.annealing.Annealer;

/**
 * The numbers that steer a {@link LocalSearch}, beside the shares by which its moves are drawn.
 *
 * @param annealing its temperatures follow the charge alone, since it seldom strays far over the
 *     limits
 * @param unroutedPenalty over the mean cost of a unit's route: less lets demand wait while the
 *     design is rearranged
 * @param squeezingHeat the temperature on the way down to the limits, which lets waiting demand
 *     push other demand aside
 * @param candidates the variables that are tried for each one that is squeezed out: more lose less,
 *     and take longer
 * @param leastHeat a run draws its first temperature from here, where it keeps a design's outline
 * @param mostHeat to here, where it forgets that
 * @param bestShare of the runs that start from the best design; the pool's others lead elsewhere
 * @param leastDislike a run leaves out what the relaxation dislikes more than a draw from here to
 *     1, which makes its paths quick to find
 */
record LocalTuning(
    Annealer.Tuning annealing,
    double unroutedPenalty,
    double squeezingHeat,
    int candidates,
    double leastHeat,
    double mostHeat,
    double bestShare,
    double leastDislike) {
  static final LocalTuning USUAL =
      new LocalTuning(
          /* annealing= */ new Annealer.Tuning(0.01, 0.13, 0.02, 0),
          /* unroutedPenalty= */ 10,
          /* squeezingHeat= */ 0.05,
          /* candidates= */ 12,
          /* leastHeat= */ 0.02,
          /* mostHeat= */ 0.25,
          /* bestShare= */ 0.4,
          /* leastDislike= */ 0.2);
}
