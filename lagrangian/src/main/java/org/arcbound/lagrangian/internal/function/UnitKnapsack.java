package org.arcbound.lagrangian.internal.function;

import java.util.Arrays;
import org.arcbound.lagrangian.internal.kernels.Splitter;

/**
 * The knapsacks of an arc with units, one for each of its capacity rows. With a charge F for each
 * unit, n of them have the value
 *
 * <pre>h(n) = F n + min { Σ r_k x_k : Σ x_k ≤ u n, 0 ≤ x_k ≤ d_k }</pre>
 *
 * <p>The split item's cost r* at any n gives a line below h, with the slope F + u r*. So the best
 * count is one of the two between which that slope turns from negative.
 */
public final class UnitKnapsack {
  /** A count, with h there and that line's slope. */
  private static final class Point {
    final double[] split;
    int count;
    double value;
    double slope;

    Point(int rows) {
      split = new double[rows];
    }
  }

  /** By capacity row, the items with a negative cost, in the first {@link #size} places. */
  public final double[][] cost;

  public final double[][] weight;
  public final int[] size;

  private final Splitter splitter;
  private final double[] total;
  private double capacity;
  private double charge;
  private double rounding;

  // The highest count whose slope is negative, the next, and room for a trial. A count out of range
  // has an infinite value.
  private Point falling;
  private Point rising;
  private Point trial;

  private int least;
  private int most;

  /** Makes room for so many items on each capacity row. */
  public UnitKnapsack(int... items) {
    cost = Arrays.stream(items).mapToObj(double[]::new).toArray(double[][]::new);
    weight = Arrays.stream(items).mapToObj(double[]::new).toArray(double[][]::new);
    size = new int[items.length];
    total = new double[items.length];
    falling = new Point(items.length);
    rising = new Point(items.length);
    trial = new Point(items.length);
    splitter = new Splitter(Arrays.stream(items).max().orElse(0));
  }

  /**
   * Finds the best count in a range that begins at 1 or more, by steps from a guess that double,
   * and then by halving.
   */
  void solve(
      double unitCapacity, double unitCharge, int from, int to, int guess, double relativeError) {
    capacity = unitCapacity;
    charge = unitCharge;
    rounding = relativeError;
    least = from;
    most = to;
    for (int row = 0; row < size.length; row++) {
      total[row] = 0;
      for (int i = 0; i < size[row]; i++) {
        total[row] += weight[row][i];
      }
    }
    falling.count = from - 1;
    falling.value = Double.POSITIVE_INFINITY;
    rising.count = to + 1;
    rising.value = Double.POSITIVE_INFINITY;
    for (long next = Math.max(from, Math.min(to, guess)), step = 1;
        rising.count - falling.count > 1;
        step *= 2) {
      evaluate((int) next);
      Point found = trial;
      if (found.slope < 0) {
        trial = falling;
        falling = found;
      } else {
        trial = rising;
        rising = found;
      }
      long middle = (falling.count + (long) rising.count) / 2;
      next = found.slope < 0 ? Math.min(middle, next + step) : Math.max(middle, next - step);
    }
  }

  private void evaluate(int count) {
    double room = capacity * count;
    double gain = 0;
    double splits = 0;
    for (int row = 0; row < size.length; row++) {
      double split =
          total[row] > room ? splitter.select(cost[row], weight[row], size[row], room) : 0;
      trial.split[row] = split;
      splits += split;
      gain += split * room;
      for (int i = 0; i < size[row]; i++) {
        double below = cost[row][i] - split;
        gain += 0.5 * weight[row][i] * (below - Math.abs(below));
      }
    }
    trial.count = count;
    trial.value = (charge - rounding * Math.abs(charge)) * count + gain * (1 + rounding);
    trial.slope = charge + capacity * splits;
  }

  int bestCount() {
    return falling.value < rising.value ? falling.count : rising.count;
  }

  /** Returns h at the best count, rounded down. */
  double value() {
    return Math.min(falling.value, rising.value);
  }

  /** Returns a value that h is not below at any lower count in the range. */
  double valueBelow() {
    return bestCount() == least
        ? Double.POSITIVE_INFINITY
        : bestCount() == rising.count
            ? falling.value
            : falling.value - falling.slope * (1 - rounding);
  }

  double valueAbove() {
    return bestCount() == most
        ? Double.POSITIVE_INFINITY
        : bestCount() == falling.count
            ? rising.value
            : rising.value + rising.slope * (1 - rounding);
  }

  /**
   * Returns a capacity row's r* such that an item that costs no less could be added with no change
   * to the best value.
   */
  public double split(int row) {
    return (rising.count > most ? falling : rising).split[row];
  }
}
