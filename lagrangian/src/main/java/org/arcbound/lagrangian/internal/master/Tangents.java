package org.arcbound.lagrangian.internal.master;

import java.util.Arrays;

/**
 * Two lines below a convex function of a count: the last one that falls, and the last that does
 * not.
 */
final class Tangents {
  private double least;
  private double most;

  /** Of the falling line and then the other: where it touches, its slope, and its value at 0. */
  private final double[] touch = new double[2];

  private final double[] slope = new double[2];
  private final double[] intercept = new double[2];

  /** Begins on a range of counts, from 1 at least, with a line that touches nowhere in it. */
  void begin(double from, double to, double firstSlope, double firstIntercept) {
    least = Math.max(1, from);
    most = Math.max(least, to);
    Arrays.fill(touch, Double.NaN);
    Arrays.fill(slope, 0);
    Arrays.fill(intercept, Double.NEGATIVE_INFINITY);
    add(Double.NaN, firstSlope, firstIntercept);
  }

  void add(double count, double ownSlope, double ownIntercept) {
    int side = ownSlope < 0 ? 0 : 1;
    touch[side] = count;
    slope[side] = ownSlope;
    intercept[side] = ownIntercept;
  }

  double within(double count) {
    return Math.max(least, Math.min(most, count));
  }

  boolean touchesAt(double count) {
    return touch[0] == count || touch[1] == count;
  }

  /** Returns the higher line's value at a count; infinite outside the range. */
  double at(double count) {
    return count < least || count > most
        ? Double.POSITIVE_INFINITY
        : Math.max(count * slope[0] + intercept[0], count * slope[1] + intercept[1]);
  }

  /** Returns the count at which that is least. */
  double best() {
    if (intercept[0] == Double.NEGATIVE_INFINITY || intercept[1] == Double.NEGATIVE_INFINITY) {
      return intercept[0] == Double.NEGATIVE_INFINITY ? least : most;
    }
    double below = within(Math.floor((intercept[0] - intercept[1]) / (slope[1] - slope[0])));
    return at(below + 1) < at(below) ? below + 1 : below;
  }
}
