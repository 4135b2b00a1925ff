package org.arcbound.heuristics.internal.exchange;

import java.util.Arrays;
import org.arcbound.core.internal.network.Network;
import org.arcbound.core.internal.network.PricedLoads;

/**
 * The priced loads on the open arcs' {@link CapacityRows}, which can return to how they were kept.
 * The loads are charged (p² − α²) / 2ρ.
 */
final class CapacityPrices extends PricedLoads {
  /** ρ u over a typical unit cost: more needs fewer steps, and more shifts of flow for each. */
  private static final double STIFFNESS = 4;

  /** ρ u also grows by this multiple of α, so that a high price is soon reached and soon left. */
  private static final double PROPORTION = 3;

  final CapacityRows rows;

  private final OpenArcs open;
  private final int[] opposite;

  private final double[] inverse;

  private final double[] keptLoad;
  private final double[] keptPrice;

  /** The open arcs' rows, in the first {@link #count} places. */
  private final int[] active;

  private int count;
  private double stiffness;

  CapacityPrices(Network network, CapacityRows rows, OpenArcs open) {
    super(rows.capacity);
    this.rows = rows;
    opposite = network.opposite;
    this.open = open;

    int size = capacity.length;
    inverse = new double[size];
    Arrays.setAll(inverse, row -> capacity[row] > 0 ? 1 / capacity[row] : 0);

    keptLoad = new double[size];
    keptPrice = new double[size];

    active = new int[size];
  }

  /** Starts with no load, at the scale of a typical unit cost on an arc. */
  void clear(double unitCost) {
    stiffness = STIFFNESS * unitCost;
    for (int row = 0; row < load.length; row++) {
      keep(row, 0, 0);
    }
  }

  /** Takes note of which arcs are open now, and returns the number of their rows. */
  int follow() {
    count = open.count;
    System.arraycopy(open.list, 0, active, 0, count);
    for (int i = 0; active.length > open.list.length && i < open.count; i++) {
      for (int row = rows.first[open.list[i]]; row < rows.first[open.list[i] + 1]; row++) {
        active[count++] = row;
      }
    }
    return count;
  }

  /** Returns the flow on an arc, both directions together. */
  double flow(int directed) {
    int own = rows.ofDirected[directed];
    int other = opposite[directed] < 0 ? own : rows.ofDirected[opposite[directed]];
    return own == other ? load[own] : load[own] + load[other];
  }

  /** Returns the price of a directed arc's capacity row. */
  double priceOf(int directed) {
    return price[rows.ofDirected[directed]];
  }

  /** Takes the step α ← p, and makes ρ a multiple of its usual size. */
  void step(double boost) {
    for (int i = 0; i < count; i++) {
      int row = active[i];
      multiplier[row] = price[row];
      rho[row] = boost * usualRho(row);
      reprice(row);
    }
  }

  private double usualRho(int row) {
    return (stiffness + PROPORTION * multiplier[row]) * inverse[row];
  }

  double charge() {
    double sum = 0;
    for (int i = 0; i < count; i++) {
      int row = active[i];
      sum += (price[row] * price[row] - multiplier[row] * multiplier[row]) / rho[row];
    }
    return sum / 2;
  }

  /** Returns the worth of the capacity that has a price and yet is not used. */
  double waste() {
    double sum = 0;
    for (int i = 0; i < count; i++) {
      sum += price[active[i]] * positive(capacity[active[i]] - load[active[i]]);
    }
    return sum;
  }

  /** Returns the flow above the capacities. */
  double overload() {
    double sum = 0;
    for (int i = 0; i < count; i++) {
      sum += positive(load[active[i]] - capacity[active[i]]);
    }
    return sum;
  }

  /** Returns the worth of all of an arc's capacities at their prices. */
  double worth(int arc) {
    double sum = price[arc] * capacity[arc];
    for (int row = rows.first[arc]; row < rows.first[arc + 1]; row++) {
      sum += price[row] * capacity[row];
    }
    return sum;
  }

  /** Keeps the loads and prices, before the open arcs are kept. */
  void commit() {
    for (int i = 0; i < open.dropped.size(); i++) {
      int arc = open.dropped.getInt(i);
      keep(arc, 0, 0);
      for (int row = rows.first[arc]; row < rows.first[arc + 1]; row++) {
        keep(row, 0, 0);
      }
    }
    for (int i = follow() - 1; i >= 0; i--) {
      keep(active[i], load[active[i]], price[active[i]]);
    }
  }

  /** Returns the open arcs' rows to what was kept. */
  void restore() {
    for (int i = follow() - 1; i >= 0; i--) {
      keep(active[i], keptLoad[active[i]], keptPrice[active[i]]);
    }
  }

  /** Returns one arc's rows to what was kept. */
  void restore(int arc) {
    keep(arc, keptLoad[arc], keptPrice[arc]);
    for (int row = rows.first[arc]; row < rows.first[arc + 1]; row++) {
      keep(row, keptLoad[row], keptPrice[row]);
    }
  }

  private void keep(int row, double newLoad, double newPrice) {
    load[row] = newLoad;
    keptLoad[row] = newLoad;
    price[row] = newPrice;
    keptPrice[row] = newPrice;
    multiplier[row] = newPrice;
    rho[row] = usualRho(row);
  }
}
