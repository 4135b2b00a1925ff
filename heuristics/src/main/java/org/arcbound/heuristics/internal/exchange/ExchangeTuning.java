package org.arcbound.heuristics.internal.exchange;

import org.arcbound.heuristics.internal.annealing.Annealer;

/**
 * The numbers that steer an {@link ExchangeSearch}, beside those of its estimates and its draws.
 *
 * @param annealing a move often changes the excess, so half of its price counts towards the
 *     temperature
 * @param hot a run that starts above this temperature forgets its start. It aims at the limits at
 *     once, and may long leave demand unserved.
 * @param firstReturn the share of a run from which it may return to its best design; before that,
 *     it must be free to leave
 * @param returnSpacing the share between two looks at that
 * @param returnDistance the temperatures by which the best must be better, which chance alone would
 *     not explain
 * @param tolerance of the estimates, over a run's first temperature: finer ones would decide
 *     nothing
 * @param leastCharges the share of a design's cost that gives the variables a worth even where they
 *     are cheap
 * @param refreshShare of the work for settling the kept traffic again, whose estimate drifts low
 * @param surveyShare of the work for surveys of the closed arcs, which go stale
 * @param swingEarning what a move earns that changes the excess, since it may only follow a price's
 *     swing
 * @param mostDislike above which a closed variable is never drawn: it attracts no flow in the
 *     relaxation
 */
record ExchangeTuning(
    Annealer.Tuning annealing,
    double hot,
    double firstReturn,
    double returnSpacing,
    double returnDistance,
    double tolerance,
    double leastCharges,
    double refreshShare,
    double surveyShare,
    double swingEarning,
    double mostDislike) {
  static final ExchangeTuning USUAL =
      new ExchangeTuning(
          /* annealing= */ new Annealer.Tuning(0.02, 0.13, 0.015, 0.5),
          /* hot= */ 0.3,
          /* firstReturn= */ 0.3,
          /* returnSpacing= */ 0.05,
          /* returnDistance= */ 8,
          /* tolerance= */ 0.7,
          /* leastCharges= */ 0.5,
          /* refreshShare= */ 0.05,
          /* surveyShare= */ 0.07,
          /* swingEarning= */ 0.3,
          /* mostDislike= */ 1);
}
