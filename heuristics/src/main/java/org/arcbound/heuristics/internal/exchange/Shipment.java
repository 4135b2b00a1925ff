package org.arcbound.heuristics.internal.exchange;

import java.util.Arrays;

/** An amount between two nodes, spread over routes. It can return to how it last was kept. */
final class Shipment {
  final int commodity;
  final int from;
  final int to;
  final double amount;

  /** The factor on the price of leaving a unit unserved, so that a tiny demand still counts. */
  final double urgency;

  /** The true cost of leaving a unit unserved, where that is allowed. The urgency is then 0. */
  final double unservedCost;

  Route[] routes = {Route.NONE, Route.NONE};
  double[] flow = new double[2];
  int size = 1;

  /** Whether it may differ from how it was kept. */
  boolean changed;

  /** The length of its shortest route, when the traffic was last kept. */
  double distance;

  private Route[] keptRoutes = routes.clone();
  private double[] keptFlow = new double[2];
  private int keptSize;

  Shipment(int commodity, int from, int to, double amount, double urgency, double unservedCost) {
    this.unservedCost = unservedCost;
    this.commodity = commodity;
    this.from = from;
    this.to = to;
    this.amount = amount;
    this.urgency = urgency;
    flow[0] = amount;
    keep();
  }

  /** Returns what a unit costs on a route, without capacity prices and penalties. */
  double unitCost(Route route) {
    return route.isNone() ? unservedCost : route.unitCost;
  }

  boolean has(long key) {
    for (int i = 0; i < size; i++) {
      if (routes[i].key == key) {
        return true;
      }
    }
    return false;
  }

  void add(Route route, double share) {
    if (size == routes.length) {
      routes = Arrays.copyOf(routes, 2 * size);
      flow = Arrays.copyOf(flow, 2 * size);
      keptRoutes = Arrays.copyOf(keptRoutes, 2 * size);
      keptFlow = Arrays.copyOf(keptFlow, 2 * size);
    }
    routes[size] = route;
    flow[size++] = share;
  }

  void leaveUnserved(double share) {
    for (int i = 0; i < size; i++) {
      if (routes[i].isNone()) {
        flow[i] += share;
        return;
      }
    }
    add(Route.NONE, share);
  }

  void remove(int index) {
    routes[index] = routes[--size];
    flow[index] = flow[size];
  }

  /** Forgets the routes with no flow, and keeps the rest. */
  void keep() {
    for (int i = size - 1; i >= 0; i--) {
      if (flow[i] <= 0) {
        remove(i);
      }
    }
    for (int i = 0; i < size; i++) {
      keptRoutes[i] = routes[i];
      keptFlow[i] = flow[i];
    }
    keptSize = size;
    changed = false;
  }

  void restore() {
    size = keptSize;
    for (int i = 0; i < size; i++) {
      routes[i] = keptRoutes[i];
      flow[i] = keptFlow[i];
    }
    changed = false;
  }
}
