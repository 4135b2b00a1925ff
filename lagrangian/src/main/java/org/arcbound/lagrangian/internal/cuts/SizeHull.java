package org.arcbound.lagrangian.internal.cuts;

/**
 * The best inequality on the numbers of units of each size across a cut, which must hold a demand
 * after the largest unit that can fail has failed. A linear program finds weights for the sizes,
 * and a knapsack then finds the least weight of any units that will do. That is the right side.
 */
final class SizeHull {
  private static final int MOST_SIZES = 8;

  /**
   * With more units of the smallest size in the demand, the knapsack is slow and rounding does as
   * well.
   */
  private static final int MOST_UNITS = 100;

  private static final int MOST_STEPS = 20_000;

  /**
   * Each size counts as in use by so much, so that one which is not gets no more weight than it
   * needs.
   */
  private static final double LEAST_USE = 1e-3;

  /** The right side, which no weight passes. */
  double least;

  long work;

  private final Packing packing = new Packing(MOST_SIZES);

  /** By size, from the widest: whether it can fail, and its units in use. */
  private final double[] width = new double[MOST_SIZES];

  private final boolean[] fails = new boolean[MOST_SIZES];
  private final double[] use = new double[MOST_SIZES];
  private int sizes;

  // The knapsack: the width that has failed, the units taken, and the lightest choice so far.
  private double failed;
  private final int[] taken = new int[MOST_SIZES];
  private final int[] lightest = new int[MOST_SIZES];

  /** By size, the least weight for a unit of width among it and the narrower ones. */
  private final double[] rate = new double[MOST_SIZES + 1];

  private long end;

  void clear() {
    sizes = 0;
  }

  /** Notes some units, and returns false if there is no room for their size. */
  boolean add(double own, boolean canFail, double units) {
    int place = 0;
    while (place < sizes
        && width[place] >= own
        && !(width[place] == own && fails[place] == canFail)) {
      place++;
    }
    if (place == sizes || width[place] < own) {
      if (sizes == MOST_SIZES) {
        return false;
      }
      System.arraycopy(width, place, width, place + 1, sizes - place);
      System.arraycopy(fails, place, fails, place + 1, sizes - place);
      System.arraycopy(use, place, use, place + 1, sizes++ - place);
      width[place] = own;
      fails[place] = canFail;
      use[place] = LEAST_USE;
    }
    use[place] += units;
    return true;
  }

  /** Finds the weights, and returns whether it has a right side for them. */
  boolean solve(double demand) {
    if (sizes == 0 || demand > MOST_UNITS * width[sizes - 1]) {
      return false;
    }
    end = work + MOST_STEPS;
    packing.reset(use, sizes);
    for (findLightest(demand); least < 1 - 1e-6 && work < end; findLightest(demand)) {
      packing.add(lightest);
      work += 4L * sizes * sizes;
    }
    return work < end;
  }

  /** Returns the weight of a unit: that of the lightest size which is as wide and as safe. */
  double weight(double own, boolean canFail) {
    double weight = least;
    for (int i = 0; i < sizes && width[i] >= own; i++) {
      weight = canFail || !fails[i] ? Math.min(weight, packing.price[i]) : weight;
    }
    return weight;
  }

  private void findLightest(double demand) {
    least = Double.POSITIVE_INFINITY;
    for (int top = 0; top <= sizes; top++) {
      if (top == sizes || fails[top]) {
        failed = top == sizes ? 0 : width[top];
        rate[sizes] = Double.POSITIVE_INFINITY;
        for (int i = sizes - 1; i >= 0; i--) {
          rate[i] = isLeft(i) ? Math.min(rate[i + 1], packing.price[i] / width[i]) : rate[i + 1];
          taken[i] = i == top ? 1 : 0;
        }
        cover(0, demand, top == sizes ? 0 : packing.price[top]);
      }
    }
  }

  /**
   * Returns whether a size can be there beside the one that has failed, which is the widest that
   * can.
   */
  private boolean isLeft(int size) {
    return !fails[size] || width[size] <= failed;
  }

  private void cover(int size, double left, double weight) {
    work += 4;
    if (left <= 0) {
      if (weight < least) {
        least = weight;
        System.arraycopy(taken, 0, lightest, 0, sizes);
      }
    } else if (size < sizes && weight + left * rate[size] < least * (1 - 1e-9) && work < end) {
      int most = isLeft(size) ? (int) Math.ceil(left / width[size]) : 0;
      for (int count = most; count >= (size + 1 < sizes ? 0 : most); count--) {
        taken[size] += count;
        cover(size + 1, left - count * width[size], weight + count * packing.price[size]);
        taken[size] -= count;
      }
    }
  }
}
