package org.arcbound.heuristics.internal.exchange;

/** A demand's way through the network. With no ways, it stands for leaving the demand unserved. */
final class Route {
  static final Route NONE = new Route(new int[0], new int[0], 0, 0);

  final int[] ways;

  /** The capacities that it takes of; see {@link CapacityPrices}. */
  final int[] rows;

  /** The sum of its ways' keys, which tells routes apart without a look at the ways. */
  final long key;

  final double unitCost;

  Route(int[] ways, int[] rows, long key, double unitCost) {
    this.ways = ways;
    this.rows = rows;
    this.key = key;
    this.unitCost = unitCost;
  }

  boolean isNone() {
    return ways.length == 0;
  }

  boolean liesWithin(boolean[] open) {
    boolean within = true;
    for (int way : ways) {
      within &= open[way];
    }
    return within;
  }

  boolean uses(int way) {
    for (int own : ways) {
      if (own == way) {
        return true;
      }
    }
    return false;
  }
}
