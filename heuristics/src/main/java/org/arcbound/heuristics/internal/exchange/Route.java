package org.arcbound.heuristics.internal.exchange;

/** A demand's path. With no arcs, it stands for leaving the demand unserved. */
final class Route {
  static final Route NONE = new Route(new int[0], new int[0], 0, 0);

  final int[] directedArcs;

  /** The capacities that it takes of; see {@link CapacityPrices}. */
  final int[] rows;

  /** The sum of its arcs' hashes, which tells routes apart quickly. */
  final long key;

  final double unitCost;

  Route(int[] directedArcs, int[] rows, long key, double unitCost) {
    this.directedArcs = directedArcs;
    this.rows = rows;
    this.key = key;
    this.unitCost = unitCost;
  }

  boolean isNone() {
    return directedArcs.length == 0;
  }

  boolean liesWithin(boolean[] open) {
    boolean within = true;
    for (int directed : directedArcs) {
      within &= open[directed];
    }
    return within;
  }

  boolean uses(int directed) {
    for (int own : directedArcs) {
      if (own == directed) {
        return true;
      }
    }
    return false;
  }
}
