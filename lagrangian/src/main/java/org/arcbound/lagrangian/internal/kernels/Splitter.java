package org.arcbound.lagrangian.internal.kernels;

import static org.arcbound.lagrangian.internal.kernels.PlainSteps.isNegative;

/** Finds a continuous knapsack's split item, by a weighted quickselect. */
public final class Splitter {
  /** The items that the split is still among. */
  private final double[] costLeft;

  private final double[] weightLeft;

  public Splitter(int items) {
    costLeft = new double[items];
    weightLeft = new double[items];
  }

  /**
   * Returns the cost at which the cheapest items fill the capacity. Its loops have no branch, since
   * half would be mispredicted.
   */
  public double select(double[] cost, double[] weight, int size, double capacity) {
    double[] costs = cost;
    double[] weights = weight;
    double room = capacity;
    for (int count = size; ; costs = costLeft, weights = weightLeft) {
      double pivot = costs[count >>> 1];
      double cheaper = 0;
      double notDearer = 0;
      for (int i = 0; i < count; i++) {
        cheaper += weights[i] * isNegative(costs[i] - pivot);
        notDearer += weights[i] * (1 - isNegative(pivot - costs[i]));
      }
      if (cheaper <= room && notDearer >= room) {
        return pivot;
      }
      double side = cheaper > room ? 1 : -1;
      room -= cheaper > room ? 0 : notDearer;
      int left = 0;
      for (int i = 0; i < count; i++) {
        double value = costs[i];
        costLeft[left] = value;
        weightLeft[left] = weights[i];
        left += isNegative(side * value - side * pivot);
      }
      if (left == 0) {
        return pivot;
      }
      count = left;
    }
  }
}
