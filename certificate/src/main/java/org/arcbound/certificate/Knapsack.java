package org.arcbound.certificate;

import java.math.BigInteger;

/**
 * A continuous knapsack: min Σ cost · x, where each x is from 0 to its item's weight and their sum
 * fits a capacity.
 */
final class Knapsack {
  private final long[] cost;
  private final long[] weight;
  private final Sum sum = new Sum();
  private int size;

  Knapsack(int mostItems) {
    cost = new long[mostItems];
    weight = new long[mostItems];
  }

  void clear() {
    size = 0;
  }

  /** Offers an item, which matters only if its cost is negative. */
  void add(long itemCost, long itemWeight) {
    if (itemCost < 0 && itemWeight > 0) {
      cost[size] = itemCost;
      weight[size++] = itemWeight;
    }
  }

  /**
   * Returns the minimum, which takes the cheapest items first. It finds those as quickselect does,
   * with no full sort.
   */
  BigInteger least(long capacity) {
    long room = capacity;
    for (int from = 0, to = size; from < to && room > 0; ) {
      long pivot = cost[(from + to) >>> 1];
      int equal = moveToFront(from, to, pivot);
      if (weightOf(from, equal) > room) {
        to = equal;
        continue;
      }
      int dearer = moveToFront(equal, to, pivot + 1);
      for (; from < dearer; from++) {
        long taken = Math.min(room, weight[from]);
        sum.add(cost[from], taken);
        room -= taken;
      }
    }
    return sum.take();
  }

  /**
   * Moves the items of a range that cost less than a level to its front, and returns where they
   * end.
   */
  private int moveToFront(int from, int to, long level) {
    int end = from;
    for (int i = from; i < to; i++) {
      if (cost[i] < level) {
        swap(cost, i, end);
        swap(weight, i, end++);
      }
    }
    return end;
  }

  private static void swap(long[] values, int i, int j) {
    long value = values[i];
    values[i] = values[j];
    values[j] = value;
  }

  private long weightOf(int from, int to) {
    long total = 0;
    for (int i = from; i < to; i++) {
      total = Math.addExact(total, weight[i]);
    }
    return total;
  }
}
