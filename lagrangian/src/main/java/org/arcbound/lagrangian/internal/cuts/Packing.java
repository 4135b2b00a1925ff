package org.arcbound.lagrangian.internal.cuts;

import java.util.Arrays;

/**
 * The linear program max Σ λ_p with Σ λ_p p ≤ b, over a few rows. Its user finds the columns p from
 * the prices, and it takes a simplex step for each.
 */
final class Packing {
  private static final double LEAST_PIVOT = 1e-9;

  /** By row. */
  final double[] price;

  private final double[][] inverse;
  private final double[] value;
  private final double[] direction;
  private int rows;

  Packing(int mostRows) {
    price = new double[mostRows];
    inverse = new double[mostRows][mostRows];
    value = new double[mostRows];
    direction = new double[mostRows];
  }

  /** Starts with no columns. */
  void reset(double[] right, int count) {
    rows = count;
    System.arraycopy(right, 0, value, 0, rows);
    Arrays.fill(price, 0);
    for (int i = 0; i < rows; i++) {
      Arrays.fill(inverse[i], 0);
      inverse[i][i] = 1;
    }
  }

  /** Takes in a column that costs less than 1 at the prices. They are not below 0 afterwards. */
  void add(int[] column) {
    double gain = 1;
    for (int i = 0; i < rows; i++) {
      gain -= price[i] * column[i];
      direction[i] = 0;
      for (int j = 0; j < rows; j++) {
        direction[i] += inverse[i][j] * column[j];
      }
    }
    pivot(gain);
    for (int turn = 0; turn < rows * rows; turn++) {
      int slack = turn % rows;
      if (price[slack] < -LEAST_PIVOT) {
        for (int i = 0; i < rows; i++) {
          direction[i] = inverse[i][slack];
        }
        pivot(-price[slack]);
      }
    }
    Arrays.setAll(price, i -> Math.max(0, price[i]));
  }

  private void pivot(double gain) {
    int leaving = -1;
    for (int i = 0; i < rows; i++) {
      if (direction[i] > LEAST_PIVOT
          && (leaving < 0 || value[i] * direction[leaving] < value[leaving] * direction[i])) {
        leaving = i;
      }
    }
    if (leaving < 0) {
      return;
    }
    double[] own = inverse[leaving];
    value[leaving] /= direction[leaving];
    for (int j = 0; j < rows; j++) {
      own[j] /= direction[leaving];
      price[j] += gain * own[j];
    }
    for (int i = 0; i < rows; i++) {
      if (i != leaving) {
        value[i] -= direction[i] * value[leaving];
        for (int j = 0; j < rows; j++) {
          inverse[i][j] -= direction[i] * own[j];
        }
      }
    }
  }
}
