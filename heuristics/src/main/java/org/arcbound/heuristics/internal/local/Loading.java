package org.arcbound.heuristics.internal.local;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.arcbound.lagrangian.internal.network.Network;
import org.arcbound.lagrangian.internal.network.Usage;

/**
 * All demand as path flows that keep to the capacities. An arc is open while a path flow uses it.
 *
 * <p>A move lifts path flows and lays others, and is then committed or rolled back. Most are rolled
 * back, so until the commit only the totals change, and the lists still hold the old path flows.
 */
final class Loading {
  /**
   * The capacity left on each capacity row, and the number of path flows on the arcs of each
   * leader.
   */
  final double[] room;

  final int[] pathCount;
  final Usage usage;
  int openCount;
  double cost;
  double unroutedAmount;

  final List<List<PathFlow>> onArc;
  final List<List<PathFlow>> ofCommodity;
  final List<PathFlow> unrouted = new ArrayList<>();

  /** The path flows that the move in progress has laid. */
  final List<PathFlow> laid = new ArrayList<>();

  private final Network network;

  private final List<PathFlow> lifted = new ArrayList<>();
  private double keptCost;

  private double keptUnrouted;

  Loading(Network network) {
    this.network = network;
    room = network.capacity.clone();
    usage = new Usage(network);
    pathCount = new int[network.arcs];
    onArc = Stream.<List<PathFlow>>generate(ArrayList::new).limit(network.arcs).toList();
    ofCommodity =
        Stream.<List<PathFlow>>generate(ArrayList::new).limit(network.commodities).toList();
  }

  void reset(List<PathFlow> pathFlows) {
    System.arraycopy(network.capacity, 0, room, 0, room.length);

    onArc.forEach(List::clear);
    ofCommodity.forEach(List::clear);
    unrouted.clear();
    openCount = 0;
    usage.clear();
    cost = 0;
    for (int a = 0; a < network.arcs; a++) {
      // An existing arc counts one path flow too many, so that it never closes.
      pathCount[a] = network.existing[a] ? 1 : 0;
      openCount += pathCount[a];
    }
    unroutedAmount = 0;
    pathFlows.forEach(this::lay);
    commit();
  }

  List<PathFlow> pathFlows() {
    return ofCommodity.stream().flatMap(List::stream).toList();
  }

  /** Returns whether all demand is routed within the limits. */
  boolean isDesign() {
    return unrouted.size() == 0 && keepsLimits();
  }

  boolean keepsLimits() {
    return usage.excess() == 0;
  }

  void lift(PathFlow pathFlow) {
    pathFlow.lifted = true;
    lifted.add(pathFlow);
    subtract(pathFlow);
  }

  void lay(PathFlow pathFlow) {
    laid.add(pathFlow);
    add(pathFlow);
  }

  void rollBack() {
    laid.forEach(this::subtract);
    for (int i = 0; i < lifted.size(); i++) {
      lifted.get(i).lifted = false;
      add(lifted.get(i));
    }
    cost = keptCost;
    usage.restore();
    unroutedAmount = keptUnrouted;
    laid.clear();
    lifted.clear();
  }

  void commit() {
    for (int i = 0; i < lifted.size(); i++) {
      lifted.get(i).lifted = false;
      unlist(lifted.get(i));
    }
    for (int i = 0; i < laid.size(); i++) {
      list(mergedWithTwin(laid.get(i)));
    }
    unroutedAmount = unrouted.size() == 0 ? 0 : unroutedAmount;
    keptCost = cost;
    usage.save();
    keptUnrouted = unroutedAmount;
    laid.clear();
    lifted.clear();
  }

  /** Returns whether a path would open two alternatives. */
  boolean clashes(int[] path) {
    for (int i = 0; network.alternatives.count() > 0 && i < path.length; i++) {
      int group = network.alternatives.groupOf[network.leaderOf[path[i]]];
      for (int j = 0; group >= 0 && j < i; j++) {
        if (network.alternatives.groupOf[network.leaderOf[path[j]]] == group) {
          return true;
        }
      }
    }
    return false;
  }

  /** Returns an arc's flow, both ways together. */
  double flow(int arc) {
    int back = network.backRow(arc);
    return network.capacity[arc] - room[arc] + (back < 0 ? 0 : network.capacity[arc] - room[back]);
  }

  private boolean isUnrouted(PathFlow pathFlow) {
    return pathFlow.directedArcs.length == 0 && !network.demands.isOptional(pathFlow.commodity);
  }

  private void add(PathFlow pathFlow) {
    for (int directed : pathFlow.directedArcs) {
      room[network.capacityRow[directed]] -= pathFlow.amount;
      if (pathCount[network.leaderOf[directed]]++ == 0) {
        count(network.leaderOf[directed], 1);
      }
    }
    cost += pathFlow.amount * pathFlow.unitCost;
    unroutedAmount += isUnrouted(pathFlow) ? pathFlow.amount : 0;
  }

  private void subtract(PathFlow pathFlow) {
    for (int directed : pathFlow.directedArcs) {
      int capacityRow = network.capacityRow[directed];
      room[capacityRow] += pathFlow.amount;
      if (--pathCount[network.leaderOf[directed]] == 0) {
        room[capacityRow] = network.capacity[capacityRow];
        count(network.leaderOf[directed], -1);
      }
    }
    cost -= pathFlow.amount * pathFlow.unitCost;
    unroutedAmount -= isUnrouted(pathFlow) ? pathFlow.amount : 0;
  }

  /** Counts an arc in, or with the sign −1 out. */
  private void count(int arc, int sign) {
    openCount += sign;
    for (int tied : network.ties.members(arc)) {
      usage.add(tied, sign);
      cost += sign * network.fixedCost[tied];
    }
  }

  /** Without this, demand would crumble into ever more path flows. */
  private PathFlow mergedWithTwin(PathFlow pathFlow) {
    for (PathFlow twin : ofCommodity.get(pathFlow.commodity)) {
      if (twin.servesSameDemand(pathFlow)
          && Arrays.equals(twin.directedArcs, pathFlow.directedArcs)) {
        unlist(twin);
        for (int directed : pathFlow.directedArcs) {
          pathCount[network.leaderOf[directed]]--;
        }
        return pathFlow.withAmount(pathFlow.amount + twin.amount);
      }
    }
    return pathFlow;
  }

  private void list(PathFlow pathFlow) {
    ofCommodity.get(pathFlow.commodity).add(pathFlow);
    for (int directed : pathFlow.directedArcs) {
      onArc.get(network.leaderOf[directed]).add(pathFlow);
    }
    if (isUnrouted(pathFlow)) {
      unrouted.add(pathFlow);
    }
  }

  private void unlist(PathFlow pathFlow) {
    remove(ofCommodity.get(pathFlow.commodity), pathFlow);
    for (int directed : pathFlow.directedArcs) {
      remove(onArc.get(network.leaderOf[directed]), pathFlow);
    }
    if (isUnrouted(pathFlow)) {
      remove(unrouted, pathFlow);
    }
  }

  private static void remove(List<PathFlow> list, PathFlow gone) {
    PathFlow last = list.remove(list.size() - 1);
    for (int i = list.size() - 1; last != gone; i--) {
      if (list.get(i) == gone) {
        last = list.set(i, last);
      }
    }
  }
}
