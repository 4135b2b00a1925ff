package org.arcbound.heuristics.internal.local;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.arcbound.core.internal.network.Network;
import org.arcbound.core.internal.network.Usage;

/**
 * All demand as path flows that keep to the capacities. An arc is open while a path flow uses it or
 * an arc that requires it, and has the units that its load needs.
 *
 * <p>A move lifts path flows and lays others, and is then committed or rolled back. Most are rolled
 * back, so until the commit only the totals change, and the lists still hold the old path flows.
 */
final class Loading {
  /** The rounding that a load may gather over many moves, for its size. */
  private static final double DRIFT = 1e-11;

  /**
   * The capacity left on each capacity row with all units, and the number of path flows on the arcs
   * of each leader.
   */
  final double[] room;

  final int[] pathCount;

  /** By leader: its units, and the leaders in use that need it, itself among them. */
  final int[] units;

  private final int[] holders;

  /**
   * The load by capacity row. Where many units are possible, the room has too few digits for it.
   */
  final double[] load;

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
    room = network.rowCapacity.clone();
    usage = new Usage(network, true);
    units = new int[network.arcs];
    holders = new int[network.arcs];
    load = new double[room.length];
    pathCount = new int[network.arcs];
    onArc = Stream.<List<PathFlow>>generate(ArrayList::new).limit(network.arcs).toList();
    ofCommodity =
        Stream.<List<PathFlow>>generate(ArrayList::new).limit(network.commodities).toList();
  }

  void reset(List<PathFlow> pathFlows) {
    System.arraycopy(network.rowCapacity, 0, room, 0, room.length);

    Arrays.fill(load, 0);
    Arrays.fill(units, 0);
    Arrays.fill(holders, 0);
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

  /**
   * Returns whether all demand is routed within the limits. Rules that ask for more arcs are met
   * later.
   */
  boolean isDesign() {
    return unrouted.size() == 0 && keepsLimits();
  }

  boolean keepsLimits() {
    return usage.excess() == 0 && usage.clashes() == 0;
  }

  /** Returns the cost, with a guess at that of the arcs which the rules will add. */
  double completedCost() {
    return cost + usage.rules.mendingCost();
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

  /** Returns an arc's flow, both ways and all scenarios together. */
  double flow(int arc) {
    int back = network.backRow(arc);
    double sum = 0;
    for (int offset = 0; offset < load.length; offset += network.directedArcs) {
      sum += load[offset + arc] + (back < 0 ? 0 : load[offset + back]);
    }
    return sum;
  }

  /** Returns the room on a capacity row of a directed arc with units, within those that it has. */
  double spare(int directed, int capacityRow) {
    return Math.min(
        room[capacityRow],
        units[network.arcOf[directed]] * network.unitCapacity[directed] - load[capacityRow]);
  }

  /**
   * Returns what the rules add to the cost of starting to use a leader, which may be less than 0.
   */
  double ruleCost(int leader) {
    double sum = -network.openingCost(leader);
    for (int wanted : network.limits.rules.withPrerequisites(leader)) {
      sum +=
          units[wanted] > 0 ? 0 : network.openingCost(wanted) - usage.rules.mendingSavedBy(wanted);
    }
    return sum;
  }

  private boolean isUnrouted(PathFlow pathFlow) {
    return pathFlow.directedArcs.length == 0 && !network.demands.isOptional(pathFlow.commodity);
  }

  private void add(PathFlow pathFlow) {
    int offset = network.rowOffset(pathFlow.commodity);
    for (int directed : pathFlow.directedArcs) {
      room[offset + network.capacityRow[directed]] -= pathFlow.amount;
      load[offset + network.capacityRow[directed]] += pathFlow.amount;
      int arc = network.leaderOf[directed];
      if (pathCount[arc]++ == 0) {
        hold(arc, 1);
      } else if (network.units[arc] > 1) {
        fitUnits(arc);
      }
    }
    cost += pathFlow.amount * pathFlow.unitCost;
    unroutedAmount += isUnrouted(pathFlow) ? pathFlow.amount : 0;
  }

  private void subtract(PathFlow pathFlow) {
    int offset = network.rowOffset(pathFlow.commodity);
    for (int directed : pathFlow.directedArcs) {
      int capacityRow = offset + network.capacityRow[directed];
      room[capacityRow] += pathFlow.amount;
      load[capacityRow] -= pathFlow.amount;
      int arc = network.leaderOf[directed];
      if (--pathCount[arc] == 0) {
        room[capacityRow] = network.rowCapacity[capacityRow];
        load[capacityRow] = 0;
        hold(arc, -1);
      } else if (network.units[arc] > 1) {
        fitUnits(arc);
      }
    }
    cost -= pathFlow.amount * pathFlow.unitCost;
    unroutedAmount -= isUnrouted(pathFlow) ? pathFlow.amount : 0;
  }

  /** Counts a leader as in use, or with the sign −1 as out of use. */
  private void hold(int leader, int sign) {
    openCount += sign;
    for (int wanted : network.limits.rules.withPrerequisites(leader)) {
      holders[wanted] += sign;
      fitUnits(wanted);
    }
  }

  private void fitUnits(int leader) {
    int count = holders[leader] > 0 ? 1 : 0;
    if (count > 0 && network.units[leader] > 1) {
      int back = network.backRow(leader);
      double fullest = 0;
      for (int offset = 0; offset < load.length; offset += network.directedArcs) {
        fullest =
            Math.max(fullest, Math.max(load[offset + leader], back < 0 ? 0 : load[offset + back]));
      }
      count = Math.max(1, network.unitsFor(leader, fullest * (1 - DRIFT)));
    }
    int change = count - units[leader];
    units[leader] = count;
    for (int i = 0; change != 0 && i < network.ties.members(leader).length; i++) {
      int tied = network.ties.members(leader)[i];
      usage.add(tied, change);
      cost += change * network.fixedCost[tied];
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
