package org.arcbound.heuristics.internal.local;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.arcbound.lagrangian.internal.network.Network;

/**
 * All demand as strands that keep to the capacities. An arc is open while a strand uses it.
 *
 * <p>A move lifts strands and lays others, and is then committed or rolled back. Most are rolled
 * back, so until the commit only the totals change, and the bags still hold the old strands.
 */
final class Loading {
  /** The capacity left on each lane, and the number of strands on each arc. */
  final double[] room;

  final int[] strandCount;
  int openCount;
  double cost;
  double spend;
  double unroutedAmount;

  final Bag[] onArc;
  final Bag[] ofCommodity;
  final Bag unrouted = new Bag();

  /** The strands that the move in progress has laid. */
  final Bag laid = new Bag();

  private final Network network;
  private final int[] openInGroup;
  private final Bag lifted = new Bag();
  private double keptCost;
  private double keptSpend;
  private double keptUnrouted;

  Loading(Network network) {
    this.network = network;
    room = network.capacity.clone();
    openInGroup = new int[network.alternatives.count()];
    strandCount = new int[network.arcs];
    onArc = new Bag[network.arcs];
    ofCommodity = new Bag[network.commodities];
    Arrays.setAll(onArc, a -> new Bag());
    Arrays.setAll(ofCommodity, k -> new Bag());
  }

  void reset(List<Strand> strands) {
    System.arraycopy(network.capacity, 0, room, 0, room.length);

    for (Bag bag : onArc) {
      bag.clear();
    }
    for (Bag bag : ofCommodity) {
      bag.clear();
    }
    unrouted.clear();
    openCount = 0;
    Arrays.fill(openInGroup, 0);
    cost = 0;
    spend = 0;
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
    List<Strand> strands = new ArrayList<>();
    for (Bag bag : ofCommodity) {
      for (int i = 0; i < bag.size(); i++) {
        strands.add(bag.get(i));
      }
    }
    return strands;
  }

  /** Returns whether all demand is routed within the limits. */
  boolean isDesign() {
    return unrouted.size() == 0 && keepsLimits();
  }

  boolean keepsLimits() {
    return openCount <= network.budget && spend <= network.spendLimit;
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
    for (int i = 0; i < laid.size(); i++) {
      subtract(laid.get(i));
    }
    for (int i = 0; i < lifted.size(); i++) {
      lifted.get(i).lifted = false;
      add(lifted.get(i));
    }
    cost = keptCost;
    spend = keptSpend;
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
    keptSpend = spend;
    keptUnrouted = unroutedAmount;
    laid.clear();
    lifted.clear();
  }

  /** Returns whether a closed arc may not open, because an alternative to it is open. */
  boolean isBarred(int arc) {
    int group = network.alternatives.groupOf[arc];
    return group >= 0 && openInGroup[group] > 0;
  }

  /** Returns whether a path would open two alternatives. */
  boolean clashes(int[] path) {
    for (int i = 0; openInGroup.length > 0 && i < path.length; i++) {
      int group = network.alternatives.groupOf[network.arcOf[path[i]]];
      for (int j = 0; group >= 0 && j < i; j++) {
        if (network.alternatives.groupOf[network.arcOf[path[j]]] == group) {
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
      if (strandCount[network.arcOf[way]]++ == 0) {
        count(network.arcOf[way], 1);
      }
    }
    cost += strand.amount * strand.unitCost;
    unroutedAmount += isUnrouted(strand) ? strand.amount : 0;
  }

  private void subtract(Strand strand) {
    for (int way : strand.ways) {
      int lane = network.lane[way];
      room[lane] += strand.amount;
      if (--strandCount[network.arcOf[way]] == 0) {
        room[lane] = network.capacity[lane];
        count(network.arcOf[way], -1);
      }
    }
    cost -= strand.amount * strand.unitCost;
    unroutedAmount -= isUnrouted(strand) ? strand.amount : 0;
  }

  /** Counts an arc in, or with the sign −1 out. */
  private void count(int arc, int sign) {
    openCount += sign;
    spend += sign * network.spend[arc];
    cost += sign * network.fixedCost[arc];
    if (network.alternatives.groupOf[arc] >= 0) {
      openInGroup[network.alternatives.groupOf[arc]] += sign;
    }
  }

  /** Without this, demand would crumble into ever more strands. */
  private Strand mergedWithTwin(Strand strand) {
    Bag bag = ofCommodity[strand.commodity];
    for (int i = 0; i < bag.size(); i++) {
      Strand twin = bag.get(i);
      if (twin.servesSameDemand(strand) && Arrays.equals(twin.ways, strand.ways)) {
        unlist(twin);
        for (int way : strand.ways) {
          strandCount[network.arcOf[way]]--;
        }
        return strand.withAmount(strand.amount + twin.amount);
      }
    }
    return strand;
  }

  private void list(Strand strand) {
    ofCommodity[strand.commodity].add(strand);
    for (int way : strand.ways) {
      onArc[network.arcOf[way]].add(strand);
    }
    if (isUnrouted(strand)) {
      unrouted.add(strand);
    }
  }

  private void unlist(Strand strand) {
    ofCommodity[strand.commodity].remove(strand);
    for (int way : strand.ways) {
      onArc[network.arcOf[way]].remove(strand);
    }
    if (isUnrouted(strand)) {
      unrouted.remove(strand);
    }
  }
}
