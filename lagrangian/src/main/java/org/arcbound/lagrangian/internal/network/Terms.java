package org.arcbound.lagrangian.internal.network;

import java.util.Arrays;
import org.arcbound.model.Arc;
import org.arcbound.model.ArcStatus;
import org.arcbound.model.TwoWay;

/**
 * What each commodity pays on each way, and how much of it may go there. Rows by commodity are held
 * only where they say something, or where the dense layout's loops read them.
 *
 * <p>Costs are never negative, so some optimal flow has no cycle, even in the relaxation: that
 * allows capping each commodity at its demand, and barring it from loops and from one-way arcs into
 * its only source or out of its only sink. A path does the last by itself. An arc with alternatives
 * is barred only where there is no other layout, so that its group is the same in both.
 */
final class Terms {
  private static final double[] NONE = {};

  /** By way and commodity; a row that is not held is empty. */
  final double[][] costs;

  final double[][] limits;

  /** By way. */
  final double[] leastCost;

  final double[] capacity;

  private Terms(double[][] costs, double[][] limits, double[] leastCost, double[] capacity) {
    this.costs = costs;
    this.limits = limits;
    this.leastCost = leastCost;
    this.capacity = capacity;
  }

  /** Starts with no way usable. */
  Terms(int ways) {
    this(new double[ways][], new double[ways][], new double[ways], new double[ways]);
    Arrays.fill(costs, NONE);
    Arrays.fill(limits, NONE);
    Arrays.fill(leastCost, Double.POSITIVE_INFINITY);
  }

  /** Lays out the arcs of a network that has its commodities. */
  void layOut(Network network, Clock clock) {
    int[] onlySource = new int[network.commodities];
    int[] onlySink = new int[network.commodities];
    for (int k = 0; k < network.commodities; k++) {
      double[] supplies = network.supplies[k];
      onlySource[k] = supplies[1] < 0 ? network.source(k) : -1;
      onlySink[k] = supplies[supplies.length - 2] > 0 ? network.sink(k) : -1;
    }
    double total = Arrays.stream(network.demand).sum();
    boolean eitherLayout = Layout.CORRIDORS.canHold(network.instance);
    for (int a = 0; a < network.arcs; a++) {
      Arc arc = network.instance.arcs().get(a);
      if (network.layout == Layout.DENSE) {
        clock.check(network.commodities);
        layOutRows(network, a, onlySource, onlySink, eitherLayout);
      } else if (isUsable(arc) && Math.min(arc.capacity(), total) > 0) {
        capacity[a] = Math.min(arc.capacity(), total);
        leastCost[a] = arc.unitCost(0);
      }
    }
  }

  /** Returns the capacities by which alternatives are ranked, which no layout may change. */
  double[] ranks(Network network) {
    if (!Layout.CORRIDORS.canHold(network.instance)) {
      return capacity;
    }
    double total = Arrays.stream(network.demand).sum();
    return network.instance.arcs().stream()
        .mapToDouble(arc -> isUsable(arc) ? Math.min(arc.capacity(), total) : 0)
        .toArray();
  }

  private static boolean isUsable(Arc arc) {
    return arc.status() != ArcStatus.FORBIDDEN && arc.tail() != arc.head();
  }

  private void layOutRows(
      Network network, int a, int[] onlySource, int[] onlySink, boolean eitherLayout) {
    Arc arc = network.instance.arcs().get(a);
    costs[a] = network.uniform ? NONE : new double[network.commodities];
    limits[a] = new double[network.commodities];
    boolean directed = arc.twoWay() == TwoWay.NO && (arc.oneOf().isEmpty() || !eitherLayout);
    double usable = 0;
    for (int k = 0; k < network.commodities; k++) {
      boolean barred =
          !isUsable(arc)
              || (directed && (arc.head() == onlySource[k] || arc.tail() == onlySink[k]));
      int own = network.merger.first(k);
      limits[a][k] =
          barred ? 0 : Math.min(Math.min(arc.capacity(), network.demand[k]), arc.capacity(own));
      double cost = limits[a][k] > 0 ? arc.unitCost(own) : Double.POSITIVE_INFINITY;
      if (!network.uniform) {
        costs[a][k] = cost;
      }
      usable += limits[a][k];
      leastCost[a] = Math.min(leastCost[a], cost);
    }
    capacity[a] = Math.min(arc.capacity(), usable);
  }

  void bar(int way) {
    capacity[way] = 0;
    leastCost[way] = Double.POSITIVE_INFINITY;
    Arrays.fill(limits[way], 0);
    Arrays.fill(costs[way], Double.POSITIVE_INFINITY);
  }

  void copy(int from, int to) {
    capacity[to] = capacity[from];
    leastCost[to] = leastCost[from];
    costs[to] = costs[from];
    limits[to] = limits[from];
  }

  Terms withFreeFlow() {
    return new Terms(
        Arrays.stream(costs).map(Terms::free).toArray(double[][]::new),
        limits,
        free(leastCost),
        capacity);
  }

  /** Returns 0 for each cost, except those that bar. */
  static double[] free(double[] costs) {
    return Arrays.stream(costs).map(cost -> Double.isFinite(cost) ? 0 : cost).toArray();
  }
}
