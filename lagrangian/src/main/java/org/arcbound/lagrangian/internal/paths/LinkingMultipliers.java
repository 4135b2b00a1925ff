package org.arcbound.lagrangian.internal.paths;

import java.util.Arrays;
import org.arcbound.lagrangian.internal.kernels.Cells;
import org.arcbound.lagrangian.internal.kernels.Multipliers;
import org.arcbound.lagrangian.internal.master.LinkingRows;

/**
 * Puts the multipliers of some {@link Paths} into the master's {@link LinkingRows}, and reads them
 * back.
 */
final class LinkingMultipliers {
  /**
   * The share of a commodity's highest price, over the usual one, by which its prices move faster.
   */
  private static final double PAID_SHARE = 0.3;

  final LinkingRows rows;
  Paths paths;

  /** Each path's flow. */
  double[] amount = {};

  private final double[] demand;
  private final int[] affected;

  /** By multiplier, the flows when they were laid out. */
  private double[] firstFlow = {};

  LinkingMultipliers(LinkingRows rows, int[] affected) {
    this.rows = rows;
    this.affected = affected;
    demand = rows.master.network.demands.amount;
    paths = Paths.none(affected.length);
  }

  int size() {
    return paths.arc().length;
  }

  void fill(Paths bundle) {
    paths = bundle;
    amount = paths.amount().clone();
    firstFlow = flows();
    weigh();
    rows.clear(size());
    for (int c = 0; c < affected.length; c++) {
      for (int i = paths.firstMultiplier()[c]; i < paths.firstMultiplier()[c + 1]; i++) {
        rows.add(paths.arc()[i], affected[c], paths.price()[i], firstFlow[i]);
      }
    }
  }

  private double[] flows() {
    double[] flow = new double[size()];
    for (int p = 0; p < amount.length; p++) {
      for (int s = paths.firstEntry()[p]; s < paths.firstEntry()[p + 1]; s++) {
        flow[paths.entry()[s]] += amount[p];
      }
    }
    return flow;
  }

  /**
   * A tiny demand may have to pay for whole arcs, and would never get there in the others' steps.
   */
  private void weigh() {
    double[] highest = new double[affected.length];
    double paid = 0;
    double paying = 0;
    for (int c = 0; c < affected.length; c++) {
      for (int i = paths.firstMultiplier()[c]; i < paths.firstMultiplier()[c + 1]; i++) {
        highest[c] = paths.price()[i] > highest[c] ? paths.price()[i] : highest[c];
      }
      paid += highest[c] * demand[affected[c]];
      paying += highest[c] > 0 ? demand[affected[c]] : 0;
    }
    double scale = paid > 0 ? PAID_SHARE * paying / paid : 0;
    for (int c = 0; c < affected.length; c++) {
      rows.weigh(affected[c], demand[affected[c]] / Math.max(1, scale * highest[c]));
    }
  }

  /** Returns some prices by slot in the order of the multipliers. */
  double[] byMultiplier(Cells prices) {
    double[] ordered = new double[size()];
    Arrays.setAll(ordered, i -> prices.get(LinkingRows.FIRST + i));
    return ordered;
  }

  /** Returns the bundle with the present prices and amounts. */
  Paths current() {
    return paths.with(byMultiplier(rows.bank().nodes.centre), amount.clone());
  }

  /** Returns the root of Σ h Δw² over Σ Δx² / h, since the multipliers were laid out. */
  double travelRatio() {
    double[] flow = flows();
    double dual = 0;
    double primal = 0;
    for (int i = 0, slot = LinkingRows.FIRST; i < flow.length; i++, slot++) {
      double rise = rows.bank().nodes.centre.get(slot) - paths.price()[i];
      double change = flow[i] - firstFlow[i];
      dual += rows.half(slot) * rise * rise;
      primal += change * change / rows.half(slot);
    }
    return Math.sqrt(dual / primal);
  }

  /** Returns Σ |x − z| (w + a least price). */
  double imbalance(double least) {
    Multipliers prices = rows.bank().nodes;
    double sum = 0;
    for (int slot = LinkingRows.FIRST; slot < LinkingRows.FIRST + size(); slot++) {
      sum +=
          (prices.centre.get(slot) + least)
              * Math.abs(prices.trial.get(slot) - prices.centre.get(slot))
              * rows.half(slot);
    }
    return sum;
  }
}
