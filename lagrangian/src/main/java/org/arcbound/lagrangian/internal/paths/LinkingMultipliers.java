package org.arcbound.lagrangian.internal.paths;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import org.arcbound.core.internal.network.Network;

/**
 * The multipliers w of the linking rows x ≤ u y, laid out for sweeps by capacity row. A
 * multiplier's place here is its <i>slot</i>. With x for what the paths take through it and z for
 * what the arc lets through, its trial price is
 *
 * <pre>π = w + (x − z) / h</pre>
 */
final class LinkingMultipliers {
  /**
   * The share of a commodity's highest price, over the usual one, by which its prices move faster.
   */
  private static final double PAID_SHARE = 0.3;

  Paths paths;

  /** Each capacity row's first slot, and last the number of slots. */
  final int[] first;

  /** The slot of each multiplier of the {@link Paths}, and of each entry of a path. */
  int[] slotOf = {};

  int[] ofEntry = {};

  // By slot.
  double[] price = {};
  double[] trial = {};
  double[] mean = {};
  double[] flow = {};
  double[] limit = {};
  double[] half = {};

  /** The commodity's demand, which is its limit with many units. */
  double[] whole = {};

  /** The flows when they were laid out. */
  private double[] firstFlow = {};

  /** Each path's flow. */
  double[] amount = {};

  private final Network network;
  private final int[] affected;
  private final int[] filled;

  /** By affected commodity, its highest price, and ρ h. */
  private final double[] highest;

  private final double[] inertia;

  LinkingMultipliers(Network network, int[] affected) {
    this.network = network;
    this.affected = affected;
    paths = Paths.none(affected.length);
    first = new int[network.directedArcs + 1];
    filled = new int[network.directedArcs];
    highest = new double[affected.length];
    inertia = new double[affected.length];
  }

  int size() {
    return paths.directed().length;
  }

  void fill(Paths bundle, double rho) {
    paths = bundle;
    reserve();
    Arrays.fill(first, 0);
    for (int directed : paths.directed()) {
      first[network.capacityRow[directed] + 1]++;
    }
    for (int capacityRow = 0; capacityRow < filled.length; capacityRow++) {
      filled[capacityRow] = first[capacityRow];
      first[capacityRow + 1] += first[capacityRow];
    }
    weigh();
    for (int c = 0; c < affected.length; c++) {
      double demand = network.demands.amount[affected[c]];
      double h = inertia[c] / rho;
      for (int i = paths.firstMultiplier()[c]; i < paths.firstMultiplier()[c + 1]; i++) {
        int capacityRow = network.capacityRow[paths.directed()[i]];
        int slot = filled[capacityRow]++;
        slotOf[i] = slot;
        price[slot] = paths.price()[i];
        limit[slot] =
            demand < network.unitCapacity[capacityRow] ? demand : network.unitCapacity[capacityRow];
        whole[slot] = demand;
        half[slot] = h;
      }
    }
    Arrays.fill(flow, 0, size(), 0);
    amount = paths.amount().clone();
    for (int p = 0; p < amount.length; p++) {
      for (int s = paths.firstEntry()[p]; s < paths.firstEntry()[p + 1]; s++) {
        ofEntry[s] = slotOf[paths.entry()[s]];
        flow[ofEntry[s]] += amount[p];
      }
    }
    System.arraycopy(price, 0, trial, 0, size());
    System.arraycopy(price, 0, mean, 0, size());
    System.arraycopy(flow, 0, firstFlow, 0, size());
  }

  private void reserve() {
    if (price.length < size()) {
      int room = size() + size() / 4;
      slotOf = new int[room];
      price = new double[room];
      trial = new double[room];
      mean = new double[room];
      flow = new double[room];
      limit = new double[room];
      half = new double[room];
      whole = new double[room];
      firstFlow = new double[room];
    }
    ofEntry = IntArrays.grow(ofEntry, paths.entry().length, 0);
  }

  /**
   * A tiny demand may have to pay for whole arcs, and would never get there in the others' steps.
   */
  private void weigh() {
    double paid = 0;
    double paying = 0;
    for (int c = 0; c < affected.length; c++) {
      double most = 0;
      for (int i = paths.firstMultiplier()[c]; i < paths.firstMultiplier()[c + 1]; i++) {
        most = paths.price()[i] > most ? paths.price()[i] : most;
      }
      highest[c] = most;
      paid += most * network.demands.amount[affected[c]];
      paying += most > 0 ? network.demands.amount[affected[c]] : 0;
    }
    double scale = paid > 0 ? PAID_SHARE * paying / paid : 0;
    for (int c = 0; c < affected.length; c++) {
      inertia[c] = network.demands.amount[affected[c]] / Math.max(1, scale * highest[c]);
    }
  }

  /** Returns some values by slot in the order of the multipliers. */
  double[] byMultiplier(double[] values) {
    double[] ordered = new double[size()];
    for (int i = 0; i < ordered.length; i++) {
      ordered[i] = values[slotOf[i]];
    }
    return ordered;
  }

  /** Returns the bundle with the present prices and amounts. */
  Paths current() {
    return paths.with(byMultiplier(price), amount.clone());
  }

  /** Returns the root of Σ h Δw² over Σ Δx² / h, since the slots were filled. */
  double travelRatio() {
    double dual = 0;
    double primal = 0;
    for (int i = 0; i < size(); i++) {
      int slot = slotOf[i];
      double rise = price[slot] - paths.price()[i];
      double change = flow[slot] - firstFlow[slot];
      dual += half[slot] * rise * rise;
      primal += change * change / half[slot];
    }
    return Math.sqrt(dual / primal);
  }

  /** Returns Σ w (x − z). */
  double pricedImbalance() {
    double sum = 0;
    for (int slot = 0; slot < size(); slot++) {
      sum += price[slot] * (trial[slot] - price[slot]) * half[slot];
    }
    return sum;
  }

  /** Returns Σ |x − z| (w + a least price). */
  double imbalance(double least) {
    double sum = 0;
    for (int slot = 0; slot < size(); slot++) {
      sum += (price[slot] + least) * Math.abs(trial[slot] - price[slot]) * half[slot];
    }
    return sum;
  }
}
