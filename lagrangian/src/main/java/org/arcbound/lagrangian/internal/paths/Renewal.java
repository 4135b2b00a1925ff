package org.arcbound.lagrangian.internal.paths;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.arcbound.lagrangian.internal.corridors.Corridors;
import org.arcbound.lagrangian.internal.corridors.Wayfinder;
import org.arcbound.lagrangian.internal.network.Clock;
import org.arcbound.lagrangian.internal.network.Network;
import org.jspecify.annotations.Nullable;

/**
 * One pass over the commodities that finds each one's cheapest route, and makes the next bundle.
 * The route joins it with a toll on each of its ways, which is how a corridor grows. Paths that are
 * closed or long unused leave, and so do the tolls that nothing needs.
 */
final class Renewal {
  /** What the commodities pay for their cheapest routes, after a whole pass. */
  double paid;

  private double margin;
  private int patience;

  /** The tolls that the last pass made. */
  int newTolls;

  final Wayfinder finder;

  private final Network network;
  private final Corridors corridors;
  private final long mostBytes;
  private boolean full;

  /** By way, the present commodity's toll in the old bundle and in the new one, or −1. */
  private final int[] oldToll;

  private final int[] newToll;

  private final IntArrayList way = new IntArrayList();
  private final DoubleArrayList price = new DoubleArrayList();
  private final DoubleArrayList cost = new DoubleArrayList();
  private final DoubleArrayList amount = new DoubleArrayList();
  private final IntArrayList idle = new IntArrayList();
  private final IntArrayList firstStop = new IntArrayList();
  private final IntArrayList stop = new IntArrayList();

  /** Prepares for bundles that stop growing at so many bytes. */
  Renewal(Network network, Corridors corridors, long mostBytes) {
    this.mostBytes = mostBytes;
    this.network = network;
    this.corridors = corridors;
    finder = new Wayfinder(network, corridors);
    oldToll = new int[network.ways];
    newToll = new int[network.ways];
    Arrays.fill(oldToll, -1);
    Arrays.fill(newToll, -1);
  }

  /** Has an unused path stay while it is so near to the cheapest, or else for so many passes. */
  void keep(double near, int passes) {
    margin = near;
    patience = passes;
  }

  /**
   * Returns the next bundle under the finder's common tolls. Returns the old one if the clock ends
   * the pass or a commodity has no route, and {@link #paid} is then −∞ or ∞.
   *
   * @param at by toll, the prices to find routes at
   * @param changed by way; if given, only the commodities with a toll on one of those are looked at
   */
  Paths run(Paths old, double[] at, boolean @Nullable [] changed, Clock clock) {
    finder.begin();
    full = old.bytes() > mostBytes;
    way.clear();
    price.clear();
    cost.clear();
    amount.clear();
    idle.clear();
    stop.clear();
    firstStop.size(1);
    int[] firstToll = new int[old.firstToll().length];
    int[] firstPath = new int[firstToll.length];
    paid = corridors.constant;
    newTolls = 0;
    for (int c = 0; c < corridors.affected.length; c++) {
      long before = finder.work;
      if (changed != null && !isTouched(old, c, changed)) {
        copy(old, c);
      } else {
        paid += renew(old, c, at);
      }
      firstToll[c + 1] = way.size();
      firstPath[c + 1] = cost.size();
      finder.work +=
          8 + 4L * (firstToll[c + 1] - firstToll[c]) + 6L * (firstPath[c + 1] - firstPath[c]);
      if (paid == Double.POSITIVE_INFINITY) {
        return old;
      } else if (clock.isUp(finder.work - before)) {
        paid = Double.NEGATIVE_INFINITY;
        return old;
      }
    }
    return new Paths(
        firstToll,
        way.toIntArray(),
        price.toDoubleArray(),
        firstPath,
        cost.toDoubleArray(),
        amount.toDoubleArray(),
        idle.toIntArray(),
        firstStop.toIntArray(),
        stop.toIntArray());
  }

  private static boolean isTouched(Paths old, int c, boolean[] changed) {
    for (int i = old.firstToll()[c]; i < old.firstToll()[c + 1]; i++) {
      if (changed[old.way()[i]]) {
        return true;
      }
    }
    return old.firstPath()[c] == old.firstPath()[c + 1];
  }

  private void copy(Paths old, int c) {
    int from = old.firstToll()[c];
    int shift = way.size() - from;
    for (int i = from; i < old.firstToll()[c + 1]; i++) {
      way.add(old.way()[i]);
      price.add(old.price()[i]);
    }
    for (int p = old.firstPath()[c]; p < old.firstPath()[c + 1]; p++) {
      for (int s = old.firstStop()[p]; s < old.firstStop()[p + 1]; s++) {
        stop.add(old.stop()[s] + shift);
      }
      endPath(old.cost()[p], old.amount()[p], old.idle()[p]);
    }
  }

  /** Returns what the commodity pays. */
  private double renew(Paths old, int c, double[] at) {
    int from = old.firstToll()[c];
    int to = old.firstToll()[c + 1];
    for (int i = from; i < to; i++) {
      oldToll[old.way()[i]] = i;
      if (at[i] > finder.toll[old.way()[i]]) {
        finder.toll[old.way()[i]] = at[i];
      }
    }
    int k = corridors.affected[c];
    double length = finder.find(k);
    int first = way.size();
    renewPaths(old, c, network.demands.amount[k], length + margin);
    for (int i = from; i < to; i++) {
      int own = old.way()[i];
      if (old.price()[i] > finder.commonToll[own]) {
        tollOn(own, old);
      }
      oldToll[own] = -1;
      finder.toll[own] = finder.commonToll[own];
    }
    for (int i = first; i < way.size(); i++) {
      newToll[way.getInt(i)] = -1;
    }
    return network.demands.amount[k] * length;
  }

  /** The cheapest route comes last, and takes whatever the others do not carry. */
  private void renewPaths(Paths old, int c, double demand, double near) {
    double left = demand;
    boolean moved = old.firstPath()[c] == old.firstPath()[c + 1];
    double own = 0;
    boolean known = false;
    for (int p = old.firstPath()[c]; p < old.firstPath()[c + 1]; p++) {
      double carried = old.amount()[p];
      double length = length(old, p);
      if (isFound(old, p)) {
        own += carried;
        known = true;
      } else if (length == Double.POSITIVE_INFINITY) {
        moved |= carried > 0;
      } else if (carried > 0 || (!full && (length < near || old.idle()[p] < patience))) {
        for (int s = old.firstStop()[p]; s < old.firstStop()[p + 1]; s++) {
          stop.add(tollOn(old.way()[old.stop()[s]], old));
        }
        endPath(old.cost()[p], carried, carried > 0 || length < near ? 0 : old.idle()[p] + 1);
        left -= carried;
      }
    }
    if (full && !known && !moved) {
      return;
    }
    for (int s = 0; s < finder.stops.size(); s++) {
      stop.add(tollOn(finder.stops.getInt(s), old));
    }
    endPath(finder.cost, moved ? Math.max(0, left) : own, 0);
  }

  private boolean isFound(Paths old, int p) {
    int from = old.firstStop()[p];
    boolean same = old.firstStop()[p + 1] - from == finder.stops.size();
    for (int s = 0; same && s < finder.stops.size(); s++) {
      same = old.way()[old.stop()[from + s]] == finder.stops.getInt(s);
    }
    return same;
  }

  private double length(Paths old, int p) {
    double length = old.cost()[p];
    for (int s = old.firstStop()[p]; s < old.firstStop()[p + 1]; s++) {
      length += finder.toll[old.way()[old.stop()[s]]];
    }
    return length;
  }

  private void endPath(double unitCost, double carried, int idleFor) {
    cost.add(unitCost);
    amount.add(carried);
    idle.add(idleFor);
    firstStop.add(stop.size());
  }

  /** Returns the present commodity's new toll on a way, and makes it if need be. */
  private int tollOn(int own, Paths old) {
    if (newToll[own] < 0) {
      newToll[own] = way.size();
      way.add(own);
      newTolls += oldToll[own] < 0 ? 1 : 0;
      price.add(oldToll[own] < 0 ? finder.commonToll[own] : old.price()[oldToll[own]]);
    }
    return newToll[own];
  }
}
