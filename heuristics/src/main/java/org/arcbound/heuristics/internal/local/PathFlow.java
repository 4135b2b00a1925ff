package org.arcbound.heuristics.internal.local;

import org.arcbound.core.internal.network.Network;

/**
 * An amount of one commodity on one path. With no directed arcs, it is demand that has no route
 * yet, or that is left at its unserved cost.
 */
final class PathFlow {
  static final int[] UNROUTED = {};

  final int commodity;
  final int from;
  final int to;
  final int[] directedArcs;
  final double amount;

  /** The cost of one unit along the directed arcs. */
  final double unitCost;

  /** Whether the move in progress has taken it off the network. */
  boolean lifted;

  PathFlow(int commodity, int from, int to, int[] directedArcs, double amount, double unitCost) {
    this.commodity = commodity;
    this.from = from;
    this.to = to;
    this.directedArcs = directedArcs;
    this.amount = amount;
    this.unitCost = unitCost;
  }

  static PathFlow unrouted(int commodity, int from, int to, double amount, Network network) {
    return new PathFlow(commodity, from, to, UNROUTED, 0, 0).along(UNROUTED, amount, network);
  }

  /** Returns an amount of the same demand on other ways. */
  PathFlow along(int[] path, double part, Network network) {
    double cost =
        path.length == 0 && network.demands.isOptional(commodity)
            ? network.demands.unservedCost[commodity]
            : 0;
    for (int directed : path) {
      cost += network.plainCost(directed, commodity);
    }
    return new PathFlow(commodity, from, to, path, part, cost);
  }

  PathFlow withAmount(double other) {
    return new PathFlow(commodity, from, to, directedArcs, other, unitCost);
  }

  boolean servesSameDemand(PathFlow other) {
    return commodity == other.commodity && from == other.from && to == other.to;
  }
}
