package org.arcbound.heuristics.internal.local;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.arcbound.lagrangian.internal.network.Network;
import org.arcbound.lagrangian.internal.network.Usage;

/**
 * All demand as strands that keep to the capacities. An arc is open while a strand uses it.
 *
 * <p>A move lifts strands and lays others, and is then committed or rolled back. Most are rolled
 * back, so until the commit only the totals change, and the lists still hold the old strands.
 */
final class Loading {
  /** The capacity left on each lane, and the number of strands on the arcs of each leader. */
  final double[] room;

  final int[] strandCount;
  final Usage usage;
  int openCount;
  double cost;
  double unroutedAmount;

  final List<List<Strand>> onArc;
  final List<List<Strand>> ofCommodity;
  final List<Strand> unrouted = new ArrayList<>();

  /** The strands that the move in progress has laid. */
  final List<Strand> laid = new ArrayList<>();

  private final Network network;

  private final List<Strand> lifted = new ArrayList<>();
  private double keptCost;

  private double keptUnrouted;

  Loading(Network network) {
    this.network = network;
    room = network.capacity.clone();
    usage = new Usage(network);
    strandCount = new int[network.arcs];
    onArc = Stream.<List<Strand>>generate(ArrayList::new).limit(network.arcs).toList();
    ofCommodity = Stream.<List<Strand>>generate(ArrayList::new).limit(network.commodities).toList();
  }

  void reset(List<Strand> strands) {
    System.arraycopy(network.capacity, 0, room, 0, room.length);

    onArc.forEach(List::clear);
    ofCommodity.forEach(List::clear);
    unrouted.clear();
    openCount = 0;
    usage.clear();
    cost = 0;
    for (int a = 0; a < network.arcs; a++) {
      // An existing arc counts one strand too many, so that it never closes.
      strandCount[a] = network.existing[a] ? 1 : 0;
      openCount += strandCount[a];
    }
    unroutedAmount = 0;
    strands.forEach(this::lay);
    commit();
  }

  List<Strand> strands() {
    return ofCommodity.stream().flatMap(List::stream).toList();
  }

  /** Returns whether all demand is routed within the limits. */
  boolean isDesign() {
    return unrouted.size() == 0 && keepsLimits();
  }

  boolean keepsLimits() {
    return usage.excess() == 0;
  }

  void lift(Strand strand) {
    strand.lifted = true;
    lifted.add(strand);
    subtract(strand);
  }

  void lay(Strand strand) {
    laid.add(strand);
    add(strand);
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
    int back = network.backLane(arc);
    return network.capacity[arc] - room[arc] + (back < 0 ? 0 : network.capacity[arc] - room[back]);
  }

  private boolean isUnrouted(Strand strand) {
    return strand.ways.length == 0 && !network.demands.isOptional(strand.commodity);
  }

  private void add(Strand strand) {
    for (int way : strand.ways) {
      room[network.lane[way]] -= strand.amount;
      if (strandCount[network.leaderOf[way]]++ == 0) {
        count(network.leaderOf[way], 1);
      }
    }
    cost += strand.amount * strand.unitCost;
    unroutedAmount += isUnrouted(strand) ? strand.amount : 0;
  }

  private void subtract(Strand strand) {
    for (int way : strand.ways) {
      int lane = network.lane[way];
      room[lane] += strand.amount;
      if (--strandCount[network.leaderOf[way]] == 0) {
        room[lane] = network.capacity[lane];
        count(network.leaderOf[way], -1);
      }
    }
    cost -= strand.amount * strand.unitCost;
    unroutedAmount -= isUnrouted(strand) ? strand.amount : 0;
  }

  /** Counts an arc in, or with the sign −1 out. */
  private void count(int arc, int sign) {
    openCount += sign;
    for (int tied : network.ties.members(arc)) {
      usage.add(tied, sign);
      cost += sign * network.fixedCost[tied];
    }
  }

  /** Without this, demand would crumble into ever more strands. */
  private Strand mergedWithTwin(Strand strand) {
    for (Strand twin : ofCommodity.get(strand.commodity)) {
      if (twin.servesSameDemand(strand) && Arrays.equals(twin.ways, strand.ways)) {
        unlist(twin);
        for (int way : strand.ways) {
          strandCount[network.leaderOf[way]]--;
        }
        return strand.withAmount(strand.amount + twin.amount);
      }
    }
    return strand;
  }

  private void list(Strand strand) {
    ofCommodity.get(strand.commodity).add(strand);
    for (int way : strand.ways) {
      onArc.get(network.leaderOf[way]).add(strand);
    }
    if (isUnrouted(strand)) {
      unrouted.add(strand);
    }
  }

  private void unlist(Strand strand) {
    ofCommodity.get(strand.commodity).remove(strand);
    for (int way : strand.ways) {
      onArc.get(network.leaderOf[way]).remove(strand);
    }
    if (isUnrouted(strand)) {
      unrouted.remove(strand);
    }
  }
}
