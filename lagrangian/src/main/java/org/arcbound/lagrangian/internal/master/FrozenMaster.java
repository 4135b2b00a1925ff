package org.arcbound.lagrangian.internal.master;

import java.util.List;
import org.arcbound.lagrangian.internal.bundle.WarmStart;
import org.arcbound.lagrangian.internal.function.Rows;
import org.arcbound.lagrangian.internal.network.Row;

/**
 * A master's state, frozen and compact, for a child to start from. Floats are precise enough for a
 * start; prices are held for whole demands over ρ0 w, and flows over their limits, so that any
 * units fit their range.
 */
final class FrozenMaster implements WarmStart {
  private static final int OBJECT_BYTES = 120;

  private final double priceScale;
  private final double rho;
  private final double budgetPrice;
  private final float[] prices;
  private final Rows rows;

  /** Where subproblems are cut, a warm start may be the only one to hold its rows. */
  private final long rowBytes;

  private final float[] rowPrices;
  private final float[] slacks;

  /** For each bundled arc: the arc and its size, then its members. */
  private final int[] entries;

  /** Beside {@link #entries}: y and the capacity price, then the members' flows. */
  private final float[] values;

  FrozenMaster(Master master) {
    priceScale = master.priceScale;
    rho = master.weights.rho;
    budgetPrice = master.budgetPrice;
    int commodities = master.network.commodities;
    double inverse = 1 / priceScale;
    double[] demand = master.network.demands.amount;
    double share = inverse / master.weights.designScale;
    prices = new float[master.network.balanceRows()];
    double[] centre = master.centre;
    for (int node = 0; node < master.network.nodes; node++) {
      for (int k = 0, first = node * commodities; k < commodities; k++) {
        prices[first + k] = (float) (centre[first + k] * demand[k] * share);
      }
    }
    rows = master.rows.rows;
    rowBytes = rows.bytesForHolder();
    rowPrices = new float[rows.size()];
    for (int j = 0; j < rowPrices.length; j++) {
      rowPrices[j] = (float) (master.rows.price[j] * inverse / master.weights.designScale);
    }
    slacks = new float[master.slacks.amount.length];
    for (int i = 0; i < slacks.length; i++) {
      slacks[i] = (float) (master.slacks.amount[i] / demand[master.slacks.commodities[i]]);
    }
    int length = 0;
    for (ArcBundle bundle : master.bundles) {
      length += bundle.active ? 2 + bundle.size : 0;
    }
    entries = new int[length];
    values = new float[length];
    int next = 0;
    for (ArcBundle bundle : master.bundles) {
      if (bundle.active) {
        next = store(bundle, next);
      }
    }
  }

  private int store(ArcBundle bundle, int start) {
    int next = start;
    entries[next] = (bundle.arc << ArcBundle.IDLE_BITS) | bundle.idleEvaluations;
    values[next++] = (float) bundle.opening;
    entries[next] = bundle.size;
    values[next++] = (float) (bundle.capacityPrice / priceScale);
    for (int i = 0; i < bundle.size; i++) {
      entries[next] = bundle.members[i];
      values[next++] = (float) (bundle.flow[i] / bundle.flowLimits[bundle.commodity(i)]);
    }
    return next;
  }

  /** Puts the state into a master, under that master's fixings. */
  void restore(Master master) {
    master.priceScale = priceScale;
    master.weights.set(rho);
    master.budgetPrice = budgetPrice;
    master.rows.use(rows);
    for (int j = 0; j < rowPrices.length; j++) {
      master.rows.price[j] = rowPrices[j] * priceScale * master.weights.designScale;
    }
    int commodities = master.network.commodities;
    double[] perUnit = master.weights.designsPerDemand;
    double[] centre = master.centre;
    for (int node = 0; node < master.network.nodes; node++) {
      for (int k = 0, first = node * commodities; k < commodities; k++) {
        centre[first + k] = prices[first + k] * priceScale * perUnit[k];
      }
    }
    for (ArcBundle bundle : master.bundles) {
      bundle.clear();
    }
    for (int i = 0; i < slacks.length; i++) {
      master.slacks.amount[i] =
          slacks[i] * master.network.demands.amount[master.slacks.commodities[i]];
    }
    int next = 0;
    while (next < entries.length) {
      ArcBundle bundle = master.bundles[entries[next] >> ArcBundle.IDLE_BITS];
      bundle.active = true;
      bundle.idleEvaluations = entries[next] & ArcBundle.IDLE_MASK;
      bundle.opening = values[next++];
      int size = entries[next];
      bundle.capacityPrice = values[next++] * priceScale;
      bundle.reserve(size);
      bundle.size = size;
      System.arraycopy(entries, next, bundle.members, 0, size);
      for (int i = 0; i < size; i++) {
        bundle.flow[i] = values[next++] * bundle.flowLimits[bundle.commodity(i)];
      }
    }
    master.adopt();
    master.work += prices.length / 4 + entries.length + master.bundles.length;
  }

  @Override
  public List<Row> cuts() {
    return rows.cuts();
  }

  @Override
  public long bytes() {
    return OBJECT_BYTES
        + rowBytes
        + 4L * (prices.length + rowPrices.length + slacks.length)
        + 8L * entries.length;
  }
}
