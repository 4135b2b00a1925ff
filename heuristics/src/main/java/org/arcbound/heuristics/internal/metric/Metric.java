package org.arcbound.heuristics.internal.metric;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A metric inequality, Σ length · capacity ≥ least over the sites, with its state in a search. For
 * any lengths, the right side is what the demands cost on their shortest paths. Capacities carry
 * the demands if and only if they keep all of these.
 */
final class Metric {
  /** A site that is shorter than this share of the longest is left out. */
  private static final double SHORTEST = 1e-4;

  /** By site; the longest is 1. */
  final double[] length;

  /** The sites whose length is not 0. */
  final int[] sites;

  /** The left side less the right, at the search's present capacities. */
  double slack;

  /** How much a violation counts, and the last step at which there was one. */
  double weight = 1;

  long lastViolated;

  /** Makes the inequality that the present capacities miss by a shortfall. */
  Metric(double[] lengths, double shortfall) {
    double longest = Arrays.stream(lengths).max().orElse(0);
    length =
        Arrays.stream(lengths).map(one -> one > SHORTEST * longest ? one / longest : 0).toArray();
    sites = IntStream.range(0, length.length).filter(site -> length[site] > 0).toArray();
    slack = -shortfall / longest;
  }
}
