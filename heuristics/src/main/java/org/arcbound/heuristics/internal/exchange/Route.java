package org.arcbound.heuristics.internal.exchange;

/** A demand's way through the network. With no arcs, it stands for leaving the demand unserved. */
final class Route {
  static final Route NONE = new Route(new int[0], new int[0], 0, 0);

  final int[] arcs;

  /** The capacities that it takes of; see {@link Tolls}. */
  final int[] gates;

  /** The sum of its arcs' keys, which tells routes apart without a look at the arcs. */
  final long key;

  final double unitCost;

  Route(int[] arcs, int[] gates, long key, double unitCost) {
    this.arcs = arcs;
    this.gates = gates;
    this.key = key;
    this.unitCost = unitCost;
  }

  boolean isNone() {
    return arcs.length == 0;
  }

  boolean liesWithin(boolean[] open) {
    boolean within = true;
    for (int arc : arcs) {
      within &= open[arc];
    }
    return within;
  }

  boolean uses(int arc) {
    for (int own : arcs) {
      if (own == arc) {
        return true;
      }
    }
    return false;
  }
}
