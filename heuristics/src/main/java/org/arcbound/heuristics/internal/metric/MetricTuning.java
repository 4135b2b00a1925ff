package org.arcbound.heuristics.internal.metric;

/**
 * The numbers that steer a {@link MetricSearch}.
 *
 * @param mostMetrics the inequalities that are kept: fewer make steps quicker, and must be found
 *     again more often
 * @param base what any violation counts beside its size in typical steps of capacity, so that small
 *     ones get mended too
 * @param noise the largest share by which a score is raised at random, which breaks ties and cycles
 * @param tabu the most steps for which a site that was lowered is not raised, or the next step
 *     would undo it
 * @param smoothingSteps after which all weights fall back, so that old violations are forgotten
 * @param smoothing the share by which they do
 * @param mostIgnored the share of a design's cost that its flows may have, and of the demand that
 *     may be optional: the search sees neither
 * @param longer how much longer a turn is with lazy layers, since it ends with a routing of each
 */
record MetricTuning(
    int mostMetrics,
    double base,
    double noise,
    int tabu,
    int smoothingSteps,
    double smoothing,
    double mostIgnored,
    int longer) {
  static final MetricTuning USUAL =
      new MetricTuning(
          /* mostMetrics= */ 1500,
          /* base= */ 0.3,
          /* noise= */ 0.1,
          /* tabu= */ 3,
          /* smoothingSteps= */ 200,
          /* smoothing= */ 0.2,
          /* mostIgnored= */ 0.2,
          /* longer= */ 4);
}
