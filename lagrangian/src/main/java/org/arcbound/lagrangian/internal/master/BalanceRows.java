package org.arcbound.lagrangian.internal.master;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import org.arcbound.core.internal.problem.FlowNetwork;
import org.arcbound.lagrangian.internal.kernels.Cells;
import org.arcbound.lagrangian.internal.kernels.Kernels;
import org.arcbound.lagrangian.internal.kernels.Multipliers;
import org.arcbound.lagrangian.internal.kernels.RowTerms;

/**
 * The prices λ of the balance rows. Only those of terminals and of members' ends ever move, so only
 * they have a <i>slot</i> with a centre and a trial price. The slots lie close together, which
 * keeps a sweep within the cache.
 */
final class BalanceRows {
  /** The slots are moved together once this share of them is free. */
  private static final double MOST_FREE = 0.2;

  /** By node, commodity and lane. A row with a slot has here what was last published. */
  final Cells prices;

  final int size;

  /**
   * By slot: where its row's lanes begin in the prices, and its commodity's inertia. A free slot
   * has a spare row.
   */
  int[] place = IntArrays.EMPTY_ARRAY;

  final Cells inertia;
  int slots;

  /** What the supplies do to the trial prices, as the terms of one unit. */
  final RowTerms supplies;

  private final FlowNetwork network;

  private final int lanes;
  private final int commodities;
  private final Multipliers main;
  private final Weights weights;

  /** By row, its slot plus one. */
  private final int[] slotOf;

  private int[] users = IntArrays.EMPTY_ARRAY;
  private final IntArrayList free = new IntArrayList();

  /** Prepares for all of a network's commodities, or on corridors for none. */
  BalanceRows(
      FlowNetwork network, int commodities, Kernels kernels, Multipliers main, Weights weights) {
    this.main = main;
    this.weights = weights;
    lanes = kernels.lanes;
    this.commodities = commodities;
    size = commodities == 0 ? 0 : network.balanceRows();
    prices = kernels.cells((size + 1) * lanes);
    inertia = kernels.cells(0);
    supplies = new RowTerms(kernels);
    this.network = network;
    slotOf = new int[size];
  }

  /** Returns where the lanes of a row's slot begin. It must have one. */
  private int slotAt(int row) {
    return (slotOf[row] - 1) * lanes;
  }

  /** Counts one more user of a row, and returns where its slot's lanes begin. */
  int acquire(int node, int commodity) {
    int row = network.balanceRow(node, commodity);
    if (slotOf[row] == 0) {
      int slot = free.isEmpty() ? slots++ : free.popInt();
      if (slots > place.length) {
        place = IntArrays.grow(place, slots);
        users = Arrays.copyOf(users, place.length);
        inertia.reserve(place.length);
        main.reserve(place.length * lanes);
      }
      slotOf[row] = slot + 1;
      place[slot] = row * lanes;
      users[slot] = 0;
      inertia.set(slot, weights.inertia[commodity]);
      prices.copy(row * lanes, main.centre, slot * lanes, lanes);
      prices.copy(row * lanes, main.trial, slot * lanes, lanes);
      prices.copy(row * lanes, main.mean, slot * lanes, lanes);
    }
    users[slotOf[row] - 1]++;
    return slotAt(row);
  }

  void release(int at) {
    int slot = at / lanes;
    if (--users[slot] == 0) {
      slotOf[place[slot] / lanes] = 0;
      place[slot] = size * lanes;
      // Rounding may have left it a shortfall, by which it would drift for ever.
      main.centre.copy(at, main.trial, at, lanes);
      free.add(slot);
    }
  }

  /** Frees all slots but the terminals', which come first and so are never moved. */
  void clear() {
    for (int slot = 0; commodities > 0 && slot < slots; slot++) {
      if (users[slot] > 0) {
        slotOf[place[slot] / lanes] = 0;
      }
    }
    slots = 0;
    free.clear();
    for (int k = 0; k < commodities; k++) {
      for (int node : network.demands.terminals[k]) {
        acquire(node, k);
      }
    }
    listSupplies();
  }

  private void listSupplies() {
    supplies.size = 0;
    for (int k = 0; k < commodities; k++) {
      for (int i = 0; i < network.demands.terminals[k].length; i++) {
        supplies.add(
            slotAt(network.balanceRow(network.demands.terminals[k][i], k)),
            0,
            0,
            -network.demands.supplies[k][i] / (weights.inertia[k] * weights.amountUnit));
      }
    }
  }

  /** Moves the last slots into the free ones, if those are many, and tells the members. */
  void compact(RowBundle[] bundles) {
    if (free.size() <= MOST_FREE * slots) {
      return;
    }
    int kept = slots - free.size();
    int[] moved = new int[free.size()];
    for (int slot = kept; slot < slots; slot++) {
      if (users[slot] > 0) {
        int to = free.popInt();
        while (to >= kept) {
          to = free.popInt();
        }
        main.move(slot * lanes, to * lanes, lanes);
        inertia.copy(slot, inertia, to, 1);
        place[to] = place[slot];
        users[to] = users[slot];
        slotOf[place[to] / lanes] = to + 1;
        moved[slot - kept] = to * lanes;
      }
    }
    for (RowBundle bundle : bundles) {
      for (int i = 0; i < 2 * bundle.size; i++) {
        bundle.ends[i] =
            bundle.ends[i] < kept * lanes ? bundle.ends[i] : moved[bundle.ends[i] / lanes - kept];
      }
    }
    slots = kept;
    free.clear();
  }

  /** Takes in the commodities' new inertia. */
  void reweigh() {
    for (int slot = 0; slot < slots; slot++) {
      inertia.set(slot, weights.inertia[place[slot] / lanes % commodities]);
    }
    listSupplies();
  }

  /** Returns what each commodity pays at a lane's published prices. */
  double[] paid(int lane) {
    double[] paid = new double[commodities];
    for (int k = 0; k < paid.length; k++) {
      for (int i = 0; i < network.demands.terminals[k].length; i++) {
        paid[k] +=
            network.demands.supplies[k][i]
                * prices.get(network.balanceRow(network.demands.terminals[k][i], k) * lanes + lane);
      }
    }
    return paid;
  }
}
