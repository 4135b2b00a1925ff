package org.arcbound.heuristics.internal.exchange;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import org.arcbound.core.internal.problem.FlowNetwork;
import org.arcbound.routing.internal.balance.Trip;

/** Turns most moves down before any flow is rerouted. */
final class MoveFilter {
  private static final int REMEMBERED = 1 << 15;

  /** An estimate is forgotten once the price of unserved demand has fallen by this factor. */
  private static final double STALE = 1.5;

  /** A move is given up once the trees seen so far put it this share of the cost over the limit. */
  private static final double HOPELESS = 0.1;

  private final FlowNetwork network;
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

  /** What each group pays on that tree. */
  private double[] paid = {};

  /** The arcs that the move in progress has opened, and those that it has closed. */
  private final IntArrayList opened = new IntArrayList();

  private final IntArrayList closed = new IntArrayList();

  MoveFilter(Traffic traffic) {
    network = traffic.network;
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
    Trip[][] groups = traffic.groups;
    if (distance.length < groups.length) {
      distance = new double[groups.length][network.nodes];
      via = new int[groups.length][network.nodes];
      paid = new double[groups.length];
    }
    Distances found = traffic.distances;
    for (int g = 0; g < groups.length && !traffic.clock.isUp(0); g++) {
      found.from(groups[g][0].none);
      System.arraycopy(found.distance, 0, distance[g], 0, network.nodes);
      System.arraycopy(found.via, 0, via[g], 0, network.nodes);
      paid[g] = paid(groups[g]);
    }
  }

  /** Notes that a design's flows cost about so much, or more. */
  void remember(long key, double estimate) {
    int slot = (int) key & (REMEMBERED - 1);
    keys[slot] = key;
    estimates[slot] = estimate;
    prices[slot] = traffic.flows.unservedPrice;
  }

  /** Returns whether the open arcs' flows are remembered to cost more than a limit. */
  boolean isKnownAbove(double limit) {
    int slot = (int) open.key & (REMEMBERED - 1);
    return keys[slot] == open.key
        && estimates[slot] > limit
        && prices[slot] < STALE * traffic.flows.unservedPrice;
  }

  /** Returns the most demand that a dropped arc's end is now short of capacity for. */
  double shortfall() {
    double most = 0;
    for (int i = 0; i < open.touched.size(); i++) {
      int variable = open.touched.getInt(i);
      for (int arc : open.added(variable) < 0 ? network.arcsOf[variable] : IntArrays.EMPTY_ARRAY) {
        int tail = network.tail[arc];
        int head = network.head[arc];
        most = Math.max(most, supply[tail] - capacity(open.leaving[tail], open.leavingCount[tail]));
        most = Math.max(most, need[head] - capacity(open.entering[head], open.enteringCount[head]));
      }
    }
    return most;
  }

  private double capacity(int[] arcs, int count) {
    double sum = 0;
    for (int i = 0; i < count; i++) {
      sum += open.capacity[arcs[i]];
    }
    return sum;
  }

  /**
   * Returns whether the flows' Lagrangian at the kept prices rises from a value to a limit only.
   */
  boolean mayReach(double limit, double value) {
    double slack = limit - value;
    opened.clear();
    closed.clear();
    for (int i = 0; i < open.touched.size(); i++) {
      int variable = open.touched.getInt(i);
      slack += traffic.pricing.worthAdded(variable);
      if (open.kept[variable] == 0 != (open.design.units[variable] == 0)) {
        IntArrayList arcs = open.kept[variable] == 0 ? opened : closed;
        arcs.addElements(arcs.size(), network.arcsOf[variable]);
      }
    }
    int groups = traffic.groups.length;
    traffic.clock.work += 4L * groups;
    // Groups that a new arc can help come first; the others can only lose.
    for (int g = 0; g < groups && slack >= -HOPELESS * value && !traffic.clock.isUp(0); g++) {
      slack -= gains(g) ? rise(g) : 0;
    }
    for (int g = 0; g < groups && slack >= 0 && !traffic.clock.isUp(0); g++) {
      slack -= loses(g) && !gains(g) ? rise(g) : 0;
    }
    return slack >= 0;
  }

  private double rise(int group) {
    traffic.distances.from(traffic.groups[group][0].none);
    return paid(traffic.groups[group]) - paid[group];
  }

  /** Returns what a group pays at the distances of the last search. */
  private double paid(Trip[] group) {
    double sum = 0;
    for (Trip trip : group) {
      sum += trip.amount * traffic.unitCost(trip, traffic.distances.distance[trip.none.to]);
    }
    traffic.clock.work += group.length;
    return sum;
  }

  private boolean gains(int group) {
    double[] to = distance[group];
    for (int i = 0; i < opened.size(); i++) {
      int arc = opened.getInt(i);
      if (to[network.tail[arc]] + network.leastCost[arc] < to[network.head[arc]]) {
        return true;
      }
    }
    return false;
  }

  private boolean loses(int group) {
    for (int i = 0; i < closed.size(); i++) {
      if (via[group][network.head[closed.getInt(i)]] == closed.getInt(i)) {
        return true;
      }
    }
    return false;
  }
}
