package org.arcbound.bnb.internal;

import org.arcbound.lagrangian.internal.Fixings;

/** The mean rise of the bound for a unit of change in each arc's y, in each direction. Shared. */
final class PseudoCosts {
  /** A smaller change in y says more about the master's noise than about the arc. */
  private static final double LEAST_DISTANCE = 0.02;

  private final double[] sum;
  private final int[] count;

  /** Over all arcs, by direction: the guess for an arc that has never been branched on. */
  private final double[] totalSum = new double[2];

  private final long[] totalCount = new long[2];

  PseudoCosts(int arcs) {
    sum = new double[2 * arcs];
    count = new int[2 * arcs];
  }

  synchronized void observe(int arc, boolean open, double distance, double rise) {
    double perUnit = Math.max(0, rise) / Math.max(LEAST_DISTANCE, distance);
    sum[Fixings.literal(arc, open)] += perUnit;
    count[Fixings.literal(arc, open)]++;
    totalSum[open ? 1 : 0] += perUnit;
    totalCount[open ? 1 : 0]++;
  }

  /** Returns the expected rise for a change in y. */
  synchronized double expect(int arc, boolean open, double distance) {
    int literal = Fixings.literal(arc, open);
    int side = open ? 1 : 0;
    if (count[literal] > 0) {
      return distance * sum[literal] / count[literal];
    }
    return totalCount[side] > 0 ? distance * totalSum[side] / (double) totalCount[side] : distance;
  }

  /** Returns the observations of an arc in the direction that has fewer. */
  synchronized int observations(int arc) {
    return Math.min(count[Fixings.literal(arc, false)], count[Fixings.literal(arc, true)]);
  }
}
