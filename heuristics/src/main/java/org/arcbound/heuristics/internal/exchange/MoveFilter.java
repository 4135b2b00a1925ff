package org.arcbound.heuristics.internal.exchange;

import org.arcbound.core.internal.network.Network;

/** Turns most moves down before any flow is rerouted. */
final class MoveFilter {
  private static final int REMEMBERED = 1 << 15;

  /** An estimate is forgotten once the price of unserved demand has fallen by this factor. */
  private static final double STALE = 1.5;

  /** A move is given up once the trees seen so far put it this share of the cost over the limit. */
  private static final double HOPELESS = 0.1;

  private final Network network;
  private final Traffic traffic;
  private final OpenArcs open;

  /** The demand that must leave, and enter, each node. */
  private final double[] supply;

  private final double[] need;

  /** Estimates of designs that were tried before, and the price of unserved demand then. */
  private final long[] keys = new long[REMEMBERED];

  private final double[] estimates = new double[REMEMBERED];
  private final double[] prices = new double[REMEMBERED];

  /** Each group's tree of shortest paths in the kept traffic. */
  private double[][] distance = {};

  private int[][] via = {};

  MoveFilter(Network network, Traffic traffic) {
    this.network = network;
    this.traffic = traffic;
    open = traffic.open;
    supply = new double[network.nodes];
    need = new double[network.nodes];
    for (int k = 0; k < network.commodities; k++) {
      for (int i = 0;
          i < network.demands.terminals[k].length && !network.demands.isOptional(k);
          i++) {
        double amount = network.demands.supplies[k][i];
        (amount > 0 ? supply : need)[network.demands.terminals[k][i]] += Math.abs(amount);
      }
    }
  }

  /** Takes note of the traffic that has just been kept. */
  void follow() {
    Shipment[][] groups = traffic.groups;
    if (distance.length < groups.length) {
      distance = new double[groups.length][network.nodes];
      via = new int[groups.length][network.nodes];
    }
    Distances found = traffic.distances;
    for (int g = 0; g < groups.length && !traffic.clock.isUp(0); g++) {
      found.from(groups[g][0]);
      System.arraycopy(found.distance, 0, distance[g], 0, network.nodes);
      System.arraycopy(found.via, 0, via[g], 0, network.nodes);
      for (Shipment demand : groups[g]) {
        demand.distance = traffic.unitCost(demand, found.distance[demand.to]);
      }
    }
  }

  /** Notes that a design's flows cost about so much, or more. */
  void remember(long key, double estimate) {
    int slot = (int) key & (REMEMBERED - 1);
    keys[slot] = key;
    estimates[slot] = estimate;
    prices[slot] = traffic.unservedPrice;
  }

  /** Returns whether the open arcs' flows are remembered to cost more than a limit. */
  boolean isKnownAbove(double limit) {
    int slot = (int) open.key & (REMEMBERED - 1);
    return keys[slot] == open.key
        && estimates[slot] > limit
        && prices[slot] < STALE * traffic.unservedPrice;
  }

  /** Returns the most demand that a dropped arc's end is now short of capacity for. */
  double shortfall() {
    double most = 0;
    for (int i = 0; i < open.dropped.size(); i++) {
      int tail = network.tail[open.dropped.getInt(i)];
      int head = network.head[open.dropped.getInt(i)];
      most = Math.max(most, supply[tail] - capacity(open.leaving[tail], open.leavingCount[tail]));
      most = Math.max(most, need[head] - capacity(open.entering[head], open.enteringCount[head]));
    }
    return most;
  }

  private double capacity(int[] arcs, int count) {
    double sum = 0;
    for (int i = 0; i < count; i++) {
      sum += network.capacity[arcs[i]];
    }
    return sum;
  }

  /**
   * Returns whether the flows' Lagrangian at the kept prices rises from a value to a limit only.
   */
  boolean mayReach(double limit, double value) {
    double slack = limit - value;
    for (int i = 0; i < open.dropped.size(); i++) {
      slack -= traffic.pricing.worth(open.dropped.getInt(i));
    }
    int groups = traffic.groups.length;
    traffic.clock.work += 4L * groups;
    // Groups that a new arc can help come first; the others can only lose.
    for (int g = 0; g < groups && slack >= -HOPELESS * value && !traffic.clock.isUp(0); g++) {
      slack -= gains(g) ? rise(traffic.groups[g]) : 0;
    }
    for (int g = 0; g < groups && slack >= 0 && !traffic.clock.isUp(0); g++) {
      slack -= loses(g) && !gains(g) ? rise(traffic.groups[g]) : 0;
    }
    return slack >= 0;
  }

  private double rise(Shipment[] group) {
    traffic.distances.from(group[0]);
    double[] now = traffic.distances.distance;
    double sum = 0;
    for (Shipment demand : group) {
      sum += demand.amount * (traffic.unitCost(demand, now[demand.to]) - demand.distance);
    }
    traffic.clock.work += group.length;
    return sum;
  }

  private boolean gains(int group) {
    double[] to = distance[group];
    for (int i = 0; i < open.added.size(); i++) {
      int arc = open.added.getInt(i);
      double tail = to[network.tail[arc]];
      double head = to[network.head[arc]];
      double cost = network.leastUnitCost[arc];
      if (tail + cost < head || (network.opposite[arc] >= 0 && head + cost < tail)) {
        return true;
      }
    }
    return false;
  }

  private boolean loses(int group) {
    for (int i = 0; i < open.dropped.size(); i++) {
      int arc = open.dropped.getInt(i);
      if (via[group][network.head[arc]] == arc
          || (network.opposite[arc] >= 0
              && via[group][network.tail[arc]] == network.opposite[arc])) {
        return true;
      }
    }
    return false;
  }
}
