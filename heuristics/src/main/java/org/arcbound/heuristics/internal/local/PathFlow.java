package org.arcbound.heuristics.internal.local;

import org.arcbound.routing.internal.flows.Route;

/**
 * An amount on a path. With no arcs, it is demand that has no route yet, or that is left at its
 * unserved cost.
 */
final class PathFlow {
  final Route route;
  final double amount;

  /** Whether the move in progress has taken it off the network. */
  boolean lifted;

  PathFlow(Route route, double amount) {
    this.route = route;
    this.amount = amount;
  }

  boolean servesSameDemand(PathFlow other) {
    return route.commodity == other.route.commodity
        && route.from == other.route.from
        && route.to == other.route.to;
  }
}
