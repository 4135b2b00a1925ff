package org.arcbound.lagrangian.internal.kernels;

import static org.arcbound.lagrangian.internal.kernels.PlainSteps.isNegative;

/**
 * Finds the few commodities that may gain by an arc, without looking at lanes. Nearby subproblems
 * have nearly the same prices, so each price's highest and lowest lane rule out almost all others.
 */
public final class Screen {
  /** By balance row. */
  double[] highest = {};

  double[] lowest = {};

  /**
   * Lists those of so many commodities whose price may fall by more than a level from tail to head.
   *
   * @param tail the first commodity's balance row there, as {@code head} is
   * @param eitherWay whether a rise counts too
   * @param item the first commodity's number in the listing
   */
  public void list(
      Kernels kernels,
      int tail,
      int head,
      int count,
      boolean eitherWay,
      double level,
      int item,
      Listing listing) {
    double[] high = highest;
    double[] low = lowest;
    int[] items = listing.item;
    int size = listing.size;
    if (eitherWay) {
      for (int k = 0; k < count; k++) {
        items[size] = item + k;
        size +=
            isNegative(level - (high[tail + k] - low[head + k]))
                | isNegative(level - (high[head + k] - low[tail + k]));
      }
    } else {
      Strides strides = kernels.stridesFor(count);
      int from = 0;
      if (strides != null) {
        from = strides.covered(count);
        size = strides.screen(high, tail, head, count, level, item, listing);
      }
      for (int k = from; k < count; k++) {
        items[size] = item + k;
        size += isNegative(level - (high[tail + k] - low[head + k]));
      }
    }
    listing.size = size;
  }
}
