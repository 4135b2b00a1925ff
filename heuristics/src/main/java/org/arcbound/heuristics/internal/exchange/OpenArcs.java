package org.arcbound.heuristics.internal.exchange;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.arcbound.core.internal.network.Network;
import org.arcbound.core.internal.network.Usage;

/** A design as a graph, whose changes are kept or undone together. */
final class OpenArcs {
  static final int NONE = -1;

  /** By directed arc. */
  final boolean[] isOpen;

  /** The open arcs, in the first {@link #count} places; the {@link #existing} ones come first. */
  final int[] list;

  final int existing;
  int count;

  /** The sum of the open arcs' keys, which tells designs apart. */
  long key;

  /** The open directed arcs that leave and enter each node, in the first places of its row. */
  final int[][] leaving;

  final int[] leavingCount;
  final int[][] entering;
  final int[] enteringCount;
  double fixedCost;
  final Usage usage;

  /** The arcs that the move in progress has opened, and those that it has closed. */
  final IntArrayList added = new IntArrayList();

  final IntArrayList dropped = new IntArrayList();

  private final Network network;
  private final int[] place;

  OpenArcs(Network network) {
    this.network = network;
    usage = new Usage(network);
    isOpen = new boolean[network.directedArcs];
    list = new int[network.arcs];
    place = new int[network.arcs];
    leaving = new int[network.nodes][];
    entering = new int[network.nodes][];
    Arrays.setAll(leaving, node -> network.outgoing[node].clone());
    Arrays.setAll(entering, node -> network.incoming[node].clone());
    leavingCount = new int[network.nodes];
    enteringCount = new int[network.nodes];
    for (int a = 0; a < network.arcs; a++) {
      if (network.existing[a]) {
        toggle(a);
      }
    }
    existing = count;
  }

  static long keyOf(int arc) {
    return HashCommon.murmurHash3(arc + 1L);
  }

  /** Takes a design, with the existing arcs and without those that can carry nothing. */
  void reset(boolean[] design) {
    boolean[] open = design.clone();
    network.alternatives.keepBest(open, a -> 0);
    for (int a = 0; a < open.length; a++) {
      if (isOpen[a]
          != ((open[network.ties.leader[a]] || network.existing[a]) && network.capacity[a] > 0)) {
        toggle(a);
      }
    }
    commit();
    usage.aimLower();
  }

  /**
   * Opens an arc, given in either direction, with its prerequisites, and in place of any
   * alternatives. Returns false if it is open, or {@link #NONE}.
   */
  boolean open(int directed) {
    boolean possible = directed != NONE && !isOpen[directed];
    if (possible) {
      for (int wanted : network.limits.rules.withPrerequisites(network.leaderOf[directed])) {
        if (!isOpen[wanted] && network.capacity[wanted] > 0) {
          close(rival(wanted));
          flip(wanted);
        }
      }
    }
    return possible;
  }

  /**
   * Closes an arc, and what requires it. Returns false if it is closed already, exists, or is
   * {@link #NONE}.
   */
  boolean close(int directed) {
    boolean possible =
        directed != NONE && isOpen[directed] && !network.existing[network.arcOf[directed]];
    if (possible) {
      flip(network.arcOf[directed]);
      for (int dependant : network.limits.rules.dependants(network.leaderOf[directed])) {
        close(dependant);
      }
    }
    return possible;
  }

  /** Returns whether a rule would miss an open arc. */
  boolean isNeeded(int arc) {
    if (network.limits.rules.isEmpty()) {
      return false;
    }
    double before = usage.rules.shortfall();
    Arrays.stream(network.ties.members(arc)).forEach(tied -> usage.add(tied, -1));
    boolean needed = usage.rules.shortfall() > before;
    Arrays.stream(network.ties.members(arc)).forEach(tied -> usage.add(tied, 1));
    return needed;
  }

  /** Returns the open arc among an arc's alternatives, or {@link #NONE}. */
  int rival(int directed) {
    for (int other : network.alternatives.around(network.leaderOf[directed])) {
      if (isOpen[other]) {
        return other;
      }
    }
    return NONE;
  }

  boolean isChanged() {
    return !added.isEmpty() || !dropped.isEmpty();
  }

  private void flip(int member) {
    for (int arc : network.ties.members(member)) {
      if (!(isOpen[arc] ? added : dropped).rem(arc)) {
        (isOpen[arc] ? dropped : added).add(arc);
      }
      toggle(arc);
    }
  }

  /** Keeps the changes. The sums start afresh, so that rounding does not gather in them. */
  void commit() {
    added.clear();
    dropped.clear();
    fixedCost = 0;
    usage.clear();
    for (int i = 0; i < count; i++) {
      fixedCost += network.fixedCost[list[i]];
      usage.add(list[i], 1);
    }
    usage.save();
  }

  void rollBack() {
    while (!added.isEmpty()) {
      toggle(added.popInt());
    }
    while (!dropped.isEmpty()) {
      toggle(dropped.popInt());
    }
    usage.restore();
  }

  private void toggle(int arc) {
    toggleDirected(arc);
    if (network.opposite[arc] >= 0) {
      toggleDirected(network.opposite[arc]);
    }
    int sign = isOpen[arc] ? 1 : -1;
    key += sign * keyOf(arc);
    fixedCost += sign * network.fixedCost[arc];
    usage.add(arc, sign);
    if (isOpen[arc]) {
      place[arc] = count;
      list[count++] = arc;
    } else {
      int last = list[--count];
      list[place[arc]] = last;
      place[last] = place[arc];
    }
  }

  private void toggleDirected(int directed) {
    int tail = network.tail[directed];
    int head = network.head[directed];
    isOpen[directed] = !isOpen[directed];
    if (isOpen[directed]) {
      leaving[tail][leavingCount[tail]++] = directed;
      entering[head][enteringCount[head]++] = directed;
    } else {
      remove(directed, leaving[tail], --leavingCount[tail]);
      remove(directed, entering[head], --enteringCount[head]);
    }
  }

  private static void remove(int arc, int[] arcs, int last) {
    int i = 0;
    while (arcs[i] != arc) {
      i++;
    }
    arcs[i] = arcs[last];
  }
}
