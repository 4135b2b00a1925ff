package org.arcbound.heuristics.internal.local;

import org.arcbound.lagrangian.internal.network.Network;

/**
 * An amount of one commodity on one path. With no ways, it is demand that has no route yet, or that
 * is left at its unserved cost.
 */
final class Strand {
  static final int[] UNROUTED = {};

  final int commodity;
  final int from;
  final int to;
  final int[] ways;
  final double amount;

  /** The cost of one unit along the ways. */
  final double unitCost;

  /** Whether the move in progress has taken it off the network. */
  boolean lifted;

  Strand(int commodity, int from, int to, int[] ways, double amount, double unitCost) {
    this.commodity = commodity;
    this.from = from;
    this.to = to;
    this.ways = ways;
    this.amount = amount;
    this.unitCost = unitCost;
  }

  static Strand unrouted(int commodity, int from, int to, double amount, Network network) {
    return new Strand(commodity, from, to, UNROUTED, 0, 0).along(UNROUTED, amount, network);
  }

  /** Returns an amount of the same demand on other ways. */
  Strand along(int[] path, double part, Network network) {
    double cost =
        path.length == 0 && network.demands.isOptional(commodity)
            ? network.demands.unservedCost[commodity]
            : 0;
    for (int way : path) {
      cost += network.plainCost(way, commodity);
    }
    return new Strand(commodity, from, to, path, part, cost);
  }

  Strand withAmount(double other) {
    return new Strand(commodity, from, to, ways, other, unitCost);
  }

  boolean servesSameDemand(Strand other) {
    return commodity == other.commodity && from == other.from && to == other.to;
  }
}
