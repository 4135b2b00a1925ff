package org.arcbound.heuristics.internal.exchange;

import org.arcbound.routing.internal.balance.PricedLoads;

/**
 * The priced loads on the open arcs' {@link CapacityRows}, which can return to how they were kept.
 * The loads are charged (p² − α²) / 2ρ.
 */
final class CapacityPrices extends PricedLoads {
  /** ρ u over a typical unit cost: more needs fewer steps, and more shifts of flow for each. */
  private static final double STIFFNESS = 4;

  /** ρ u also grows by this multiple of α, so that a high price is soon reached and soon left. */
  private static final double PROPORTION = 3;

  private final OpenArcs open;
  private final double[] keptLoad;
  private final double[] keptPrice;

  /** The open arcs' rows, in the first {@link #count} places. */
  private final int[] active;

  private int count;
  private double stiffness;

  CapacityPrices(OpenArcs open) {
    super(open.capacity);
    this.open = open;
    keptLoad = new double[capacity.length];
    keptPrice = new double[capacity.length];
    active = new int[capacity.length];
  }

  /** Starts with no load, at the scale of a typical unit cost on an arc. */
  void clear(double unitCost) {
    stiffness = STIFFNESS * unitCost;
    for (int row = 0; row < load.length; row++) {
      keep(row, 0, 0);
    }
  }

  /** Takes note of the capacities that have changed. */
  void follow() {
    for (int i = 0; i < open.touched.size(); i++) {
      for (int row : open.rows.ofVariable[open.touched.getInt(i)]) {
        rho[row] = usualRho(row);
        reprice(row);
      }
    }
    listActive();
  }

  private void listActive() {
    count = 0;
    for (int i = 0; i < open.count; i++) {
      for (int row : open.rows.ofVariable[open.list[i]]) {
        active[count++] = row;
      }
    }
  }

  /** Returns the number of the open rows. */
  int count() {
    return count;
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
    return capacity[row] > 0 ? (stiffness + PROPORTION * multiplier[row]) / capacity[row] : 0;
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

  /**
   * Returns the worth at the kept prices of the capacity that the move in progress has added to a
   * variable.
   */
  double worthAdded(int variable) {
    double sum = 0;
    for (int row : open.rows.ofVariable[variable]) {
      sum += keptPrice[row] * (capacity[row] - open.rows.capacity(row, open.kept[variable]));
    }
    return sum;
  }

  /** Keeps the loads and prices, before the open arcs are kept. */
  void commit() {
    for (int i = 0; i < open.touched.size(); i++) {
      for (int row : open.rows.ofVariable[open.touched.getInt(i)]) {
        if (capacity[row] == 0) {
          keep(row, 0, 0);
        }
      }
    }
    listActive();
    for (int i = 0; i < count; i++) {
      keep(active[i], load[active[i]], price[active[i]]);
    }
  }

  /** Returns to what was kept, and so do the open arcs. */
  void rollBack() {
    for (int i = 0; i < open.touched.size(); i++) {
      for (int row : open.rows.ofVariable[open.touched.getInt(i)]) {
        keep(row, keptLoad[row], keptPrice[row]);
      }
    }
    open.rollBack();
    listActive();
    for (int i = 0; i < count; i++) {
      keep(active[i], keptLoad[active[i]], keptPrice[active[i]]);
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
