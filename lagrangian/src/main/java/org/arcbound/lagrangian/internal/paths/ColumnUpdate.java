package org.arcbound.lagrangian.internal.paths;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.arcbound.core.internal.problem.FlowNetwork;
import org.arcbound.core.internal.problem.LinearRow;
import org.arcbound.core.internal.problem.Problem;
import org.arcbound.core.internal.work.Clock;
import org.arcbound.lagrangian.internal.bundle.Evidence;
import org.arcbound.lagrangian.internal.corridors.Corridors;
import org.arcbound.lagrangian.internal.corridors.PathPricer;
import org.jspecify.annotations.Nullable;

/**
 * One pass over the commodities that finds each one's cheapest route, and makes the next bundle.
 * The route joins it with a multiplier on each of its arcs, which is how a corridor grows. Paths
 * that are closed or long unused leave, and so do the multipliers that nothing needs.
 */
final class ColumnUpdate {
  /** What the commodities pay for their cheapest routes, after a whole pass. */
  double paid;

  private double margin;
  private int patience;

  /** The multipliers that the last pass made. */
  int newMultipliers;

  final PathPricer pricer;

  private final FlowNetwork network;
  private final Problem problem;
  private final Corridors corridors;
  private final Clock clock;
  private final long mostBytes;
  private boolean full;

  /** By arc, the present commodity's multiplier in the old bundle and in the new one, or −1. */
  private final int[] oldMultiplier;

  private final int[] newMultiplier;

  private final IntArrayList arc = new IntArrayList();
  private final DoubleArrayList price = new DoubleArrayList();
  private final DoubleArrayList cost = new DoubleArrayList();
  private final DoubleArrayList amount = new DoubleArrayList();
  private final IntArrayList idle = new IntArrayList();
  private final IntArrayList firstEntry = new IntArrayList();
  private final IntArrayList entry = new IntArrayList();
  private final List<int[]> fixed = new ArrayList<>();

  /** The cheapest route's arcs on candidates, and its capacity rows on fixed arcs. */
  private final IntArrayList foundCandidates = new IntArrayList();

  private final IntArrayList foundFixed = new IntArrayList();

  /** Prepares for bundles that stop growing at so many bytes. */
  ColumnUpdate(Problem problem, Corridors corridors, long mostBytes, Clock clock) {
    this.clock = clock;
    this.problem = problem;
    this.mostBytes = mostBytes;
    network = problem.network;
    this.corridors = corridors;
    pricer = new PathPricer(network, corridors, clock);
    oldMultiplier = new int[network.arcs];
    newMultiplier = new int[network.arcs];
    Arrays.fill(oldMultiplier, -1);
    Arrays.fill(newMultiplier, -1);
  }

  /** Has an unused path stay while it is so near to the cheapest, or else for so many passes. */
  void keep(double near, int passes) {
    margin = near;
    patience = passes;
  }

  /**
   * Returns the next bundle under the pricer's common multipliers. Returns the old one if the clock
   * ends the pass or a commodity has no route, and {@link #paid} is then −∞ or ∞.
   *
   * @param at by multiplier, the prices to find routes at
   * @param changed by arc; if given, only the commodities with a multiplier on one of those are
   *     looked at
   */
  Paths run(Paths old, double[] at, boolean @Nullable [] changed) {
    pricer.begin();
    full = old.bytes() > mostBytes;
    arc.clear();
    price.clear();
    cost.clear();
    amount.clear();
    idle.clear();
    entry.clear();
    fixed.clear();
    firstEntry.size(1);
    int[] firstMultiplier = new int[old.firstMultiplier().length];
    int[] firstPath = new int[firstMultiplier.length];
    paid = corridors.constant;
    newMultipliers = 0;
    for (int c = 0; c < corridors.affected.length; c++) {
      if (changed != null
          && !isTouched(old, c, changed)
          && !pricer.bars.touch(corridors.affected[c])) {
        copy(old, c);
      } else {
        paid += renew(old, c, at);
      }
      firstMultiplier[c + 1] = arc.size();
      firstPath[c + 1] = cost.size();
      clock.work +=
          8
              + 4L * (firstMultiplier[c + 1] - firstMultiplier[c])
              + 6L * (firstPath[c + 1] - firstPath[c]);
      if (paid == Double.POSITIVE_INFINITY) {
        return old;
      } else if (clock.isUp(0)) {
        paid = Double.NEGATIVE_INFINITY;
        return old;
      }
    }
    return new Paths(
        firstMultiplier,
        arc.toIntArray(),
        price.toDoubleArray(),
        firstPath,
        cost.toDoubleArray(),
        amount.toDoubleArray(),
        idle.toIntArray(),
        firstEntry.toIntArray(),
        entry.toIntArray(),
        fixed.toArray(new int[0][]));
  }

  /** Returns the prices of the last pass, given the bundle and the multipliers that it had. */
  Evidence evidence(double value, Paths old, double[] at, Map<LinearRow, Double> rowPrices) {
    return new Evidence.OnArcs(
        value,
        pricer.commonPrice.clone(),
        new Evidence.OwnPrices(corridors.affected, old.firstMultiplier(), old.arc(), at),
        rowPrices,
        paid);
  }

  private static boolean isTouched(Paths old, int c, boolean[] changed) {
    for (int i = old.firstMultiplier()[c]; i < old.firstMultiplier()[c + 1]; i++) {
      if (changed[old.arc()[i]]) {
        return true;
      }
    }
    return old.firstPath()[c] == old.firstPath()[c + 1];
  }

  private void copy(Paths old, int c) {
    int from = old.firstMultiplier()[c];
    int shift = arc.size() - from;
    for (int i = from; i < old.firstMultiplier()[c + 1]; i++) {
      arc.add(old.arc()[i]);
      price.add(old.price()[i]);
    }
    for (int p = old.firstPath()[c]; p < old.firstPath()[c + 1]; p++) {
      for (int s = old.firstEntry()[p]; s < old.firstEntry()[p + 1]; s++) {
        entry.add(old.entry()[s] + shift);
      }
      endPath(old.cost()[p], old.amount()[p], old.idle()[p], old.fixed()[p]);
    }
  }

  /** Returns what the commodity pays. */
  private double renew(Paths old, int c, double[] at) {
    int from = old.firstMultiplier()[c];
    int to = old.firstMultiplier()[c + 1];
    for (int i = from; i < to; i++) {
      oldMultiplier[old.arc()[i]] = i;
      if (at[i] > pricer.multiplier[old.arc()[i]]) {
        pricer.multiplier[old.arc()[i]] = at[i];
      }
    }
    int k = corridors.affected[c];
    double length = pricer.find(k);
    foundCandidates.clear();
    foundFixed.clear();
    for (int s = 0; s < pricer.entries.size(); s++) {
      int own = pricer.entries.getInt(s);
      if (problem.isAlwaysOpen(own)) {
        foundFixed.add(network.capacityRow[own]);
      } else {
        foundCandidates.add(own);
      }
    }
    int first = arc.size();
    renewPaths(old, c, network.demands.amount[k], length + margin);
    for (int i = from; i < to; i++) {
      int own = old.arc()[i];
      if (old.price()[i] > pricer.commonPrice[own]) {
        multiplierOn(own, old);
      }
      oldMultiplier[own] = -1;
      pricer.multiplier[own] = pricer.commonPrice[own];
    }
    for (int i = first; i < arc.size(); i++) {
      newMultiplier[arc.getInt(i)] = -1;
    }
    return network.demands.amount[k] * length;
  }

  /** The cheapest route comes last, and takes whatever the others do not carry. */
  private void renewPaths(Paths old, int c, double demand, double near) {
    double left = demand;
    boolean moved = old.firstPath()[c] == old.firstPath()[c + 1];
    double own = 0;
    int known = -1;
    for (int p = old.firstPath()[c]; p < old.firstPath()[c + 1]; p++) {
      double carried = old.amount()[p];
      double length =
          isBarred(old, p, corridors.affected[c]) ? Double.POSITIVE_INFINITY : length(old, p);
      if (isFound(old, p)) {
        own += carried;
        known = p;
      } else if (length == Double.POSITIVE_INFINITY) {
        moved |= carried > 0;
      } else if (carried > 0 || (!full && (length < near || old.idle()[p] < patience))) {
        for (int s = old.firstEntry()[p]; s < old.firstEntry()[p + 1]; s++) {
          entry.add(multiplierOn(old.arc()[old.entry()[s]], old));
        }
        endPath(
            old.cost()[p],
            carried,
            carried > 0 || length < near ? 0 : old.idle()[p] + 1,
            old.fixed()[p]);
        left -= carried;
      }
    }
    if (full && known < 0 && !moved) {
      return;
    }
    for (int s = 0; s < foundCandidates.size(); s++) {
      entry.add(multiplierOn(foundCandidates.getInt(s), old));
    }
    endPath(
        pricer.cost,
        moved ? Math.max(0, left) : own,
        0,
        known >= 0
            ? old.fixed()[known]
            : foundFixed.isEmpty() ? IntArrays.EMPTY_ARRAY : foundFixed.toIntArray());
  }

  private boolean isFound(Paths old, int p) {
    int from = old.firstEntry()[p];
    boolean same =
        old.firstEntry()[p + 1] - from == foundCandidates.size()
            && Arrays.equals(
                old.fixed()[p],
                0,
                old.fixed()[p].length,
                foundFixed.elements(),
                0,
                foundFixed.size());
    for (int s = 0; same && s < foundCandidates.size(); s++) {
      same = old.arc()[old.entry()[from + s]] == foundCandidates.getInt(s);
    }
    return same;
  }

  /**
   * A path does not list its free arcs, so one that is barred may stay. That only weakens the
   * bound.
   */
  private boolean isBarred(Paths old, int p, int k) {
    if (!pricer.bars.touch(k)) {
      return false;
    }
    int[] priced =
        IntStream.concat(
                IntStream.range(old.firstEntry()[p], old.firstEntry()[p + 1])
                    .map(s -> old.arc()[old.entry()[s]]),
                Arrays.stream(old.fixed()[p]))
            .toArray();
    return !pricer.bars.allow(k, priced);
  }

  private double length(Paths old, int p) {
    double length = old.cost()[p];
    for (int row : old.fixed()[p]) {
      length += pricer.commonPrice[row];
    }
    for (int s = old.firstEntry()[p]; s < old.firstEntry()[p + 1]; s++) {
      length += pricer.multiplier[old.arc()[old.entry()[s]]];
    }
    return length;
  }

  private void endPath(double unitCost, double carried, int idleFor, int[] fixedRows) {
    fixed.add(fixedRows);
    cost.add(unitCost);
    amount.add(carried);
    idle.add(idleFor);
    firstEntry.add(entry.size());
  }

  /** Returns the present commodity's new multiplier on an arc, and makes it if need be. */
  private int multiplierOn(int own, Paths old) {
    if (newMultiplier[own] < 0) {
      newMultiplier[own] = arc.size();
      arc.add(own);
      newMultipliers += oldMultiplier[own] < 0 ? 1 : 0;
      price.add(oldMultiplier[own] < 0 ? pricer.commonPrice[own] : old.price()[oldMultiplier[own]]);
    }
    return newMultiplier[own];
  }
}
