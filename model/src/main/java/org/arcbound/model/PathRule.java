package org.arcbound.model;

import org.arcbound.model.internal.Numbers;

/**
 * What the paths of a commodity must keep to.
 *
 * @param maxTime the most that a path may take over its arcs and hubs; infinite for no limit
 * @param maxHops the most arcs on a path, or {@link #ANY_HOPS}
 * @param singlePath whether all of the commodity takes one path, or else none of it is carried
 */
public record PathRule(double maxTime, int maxHops, boolean singlePath) {
  /** The {@link #maxHops()} of no limit. */
  public static final int ANY_HOPS = Integer.MAX_VALUE;

  /** Any number of any paths. */
  public static final PathRule FREE = new PathRule(Double.POSITIVE_INFINITY, ANY_HOPS, false);

  /**
   * Checks the limits.
   *
   * @throws IllegalArgumentException if one is negative, NaN or out of range
   */
  public PathRule {
    maxTime =
        maxTime == Double.POSITIVE_INFINITY ? maxTime : Numbers.nonNegative("time limit", maxTime);
    if (maxHops < 0) {
      throw new IllegalArgumentException("the most hops must be 0 or more, not " + maxHops);
    }
  }

  /** Returns whether it limits the time or the hops. */
  public boolean isLimited() {
    return maxTime < Double.POSITIVE_INFINITY || maxHops < ANY_HOPS;
  }

  /** Returns whether it asks nothing. */
  public boolean isFree() {
    return !singlePath && !isLimited();
  }

  /** Returns the same limits for a commodity that may split. */
  public PathRule splittable() {
    return new PathRule(maxTime, maxHops, false);
  }
}
