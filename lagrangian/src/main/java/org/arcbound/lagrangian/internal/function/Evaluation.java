package org.arcbound.lagrangian.internal.function;

import org.arcbound.core.internal.network.Fixings;
import org.arcbound.core.internal.network.Network;

/**
 * The part of the QR function that follows from the arcs' values: the best design, the rows' terms,
 * and the bounds with one more arc fixed. Every value has had a bound on its floating-point error
 * subtracted.
 */
public final class Evaluation {
  /** The relative error of a sum over the commodities and then the arcs. */
  public final double rounding;

  private final Network network;
  private final DesignSet designSet;

  /** The value f_a + g_a of each arc that is not closed, rounded down. */
  private final double[] arcValue;

  // By arc with units: its best count from 1 on, and its least values with fewer and with more.
  private final int[] bestCount;
  private final double[] valueBelow;
  private final double[] valueAbove;

  private double sum;
  private double size;
  private double value;

  public Evaluation(Network network) {
    this.network = network;
    designSet = new DesignSet(network.arcs, network.limits.budget);
    arcValue = new double[network.arcs];
    bestCount = new int[network.hasUnits ? network.arcs : 0];
    valueBelow = new double[bestCount.length];
    valueAbove = new double[bestCount.length];
    rounding = 0x1p-52 * (network.commodities + network.arcs + network.nodes + 8);
  }

  /** Sets an arc's value from its fixed cost, its knapsack's value and the rows' prices. */
  public double setArc(int arc, double fixedCost, double gain, Rows rows, double[] rowPrices) {
    arcValue[arc] =
        fixedCost * (1 - rounding) + gain * (1 + rounding) - reward(arc, rows, rowPrices);
    return arcValue[arc];
  }

  /** Does so for an arc with units, whose value is that of its best count from 1 on. */
  public double setUnits(
      int arc,
      double fixedCost,
      UnitKnapsack knapsack,
      Fixings fixings,
      Rows rows,
      double[] rowPrices) {
    knapsack.solve(
        network.unitCapacity[arc],
        fixedCost * (1 - rounding) - reward(arc, rows, rowPrices),
        Math.max(1, fixings.least(arc)),
        fixings.most(arc),
        bestCount[arc],
        rounding);
    arcValue[arc] = knapsack.value();
    setCounts(arc, knapsack.bestCount(), knapsack.valueBelow(), knapsack.valueAbove(), fixings);
    return arcValue[arc];
  }

  /** Sets an arc's value, which has been rounded down, with that of the arcs that follow it. */
  public void setValue(int arc, double own) {
    arcValue[arc] = own;
  }

  /**
   * Sets the best count of an arc with units, and values that fewer units and more are not below.
   */
  public void setCounts(int arc, int count, double below, double above, Fixings fixings) {
    bestCount[arc] = count;
    valueBelow[arc] = fixings.isOpen(arc) ? below : Math.min(0, below);
    valueAbove[arc] = above;
  }

  /**
   * Adds the best design to a constant that has been rounded down, once all arcs that are not
   * closed have such values. Returns the bound.
   */
  public double finishFrom(double constant, Fixings fixings) {
    sum = constant;
    size = Math.abs(constant);

    return finish(fixings);
  }

  /** Returns what the rows pay an arc for opening, rounded up. */
  private double reward(int arc, Rows all, double[] rowPrices) {
    int[] rows = all.withOpening[arc];
    double[] weights = all.weights[arc];
    double paid = 0;
    double magnitude = 0;
    for (int i = 0; i < rows.length; i++) {
      double term = all.keptExactly[rows[i]] ? 0 : weights[i] * rowPrices[rows[i]];
      paid += term;
      magnitude += Math.abs(term);
    }
    return paid + (rounding + 0x1p-52 * rows.length) * magnitude;
  }

  /** Begins the sum, once all arcs that are not closed have their values. */
  public void begin(Fixings fixings, Rows rows, double[] rowPrices) {
    sum = 0;
    size = 0;
    for (int a : network.ties.followers) {
      int leader = network.ties.leader[a];
      arcValue[leader] +=
          arcValue[a] - rounding * (Math.abs(arcValue[leader]) + Math.abs(arcValue[a]));
      arcValue[a] = 0;
    }

    for (int j = 0; j < rowPrices.length; j++) {
      double term = rows.keptExactly[j] ? 0 : rowPrices[j] * rows.least[j];
      sum += term - 0x1p-52 * rowPrices.length * Math.abs(term);
      size += Math.abs(term);
    }
  }

  /** Adds what a commodity pays. */
  public void add(double term) {
    sum += term;
    size += Math.abs(term);
  }

  /** Adds the best design that keeps to the fixings, and returns the bound. */
  public double finish(Fixings fixings) {
    double design = designSet.minimise(arcValue, fixings);
    size += designSet.size;
    value = sum + design - rounding * size;
    return Double.isFinite(size) ? value : abandon();
  }

  /** Returns the last bound. */
  public double value() {
    return value;
  }

  /** Takes an allowance for further rounding off the last bound, and returns the rest. */
  public double lower(double allowance) {
    value -= allowance;
    return value;
  }

  /** Leaves an evaluation unfinished, and returns −∞, which all its bounds then are. */
  public double abandon() {
    value = Double.NEGATIVE_INFINITY;
    return value;
  }

  /**
   * Returns f_a + g_a at the last prices, for an arc that was not closed, with that of the arcs
   * tied to it.
   */
  public double arcValue(int arc) {
    return arcValue[network.ties.leader[arc]];
  }

  /** Returns the last evaluation's count for an arc with units, under the fixings of then. */
  public int count(int arc, Fixings fixings) {
    return fixings.isOpen(arc) || arcValue[arc] < 0 ? bestCount[arc] : 0;
  }

  /**
   * Returns the last evaluation's bound if an arc has more units than that count, or else fewer.
   */
  public double boundBeside(int arc, int count, boolean more) {
    if (count == 0) {
      return more ? raised(arcValue[arc]) : Double.POSITIVE_INFINITY;
    }
    return raised(Math.max(0, (more ? valueAbove : valueBelow)[arc] - arcValue[arc]));
  }

  /**
   * Returns the last evaluation's bound with one more arc fixed, which was free then and has no
   * units.
   */
  public double boundIf(int arc, boolean open) {
    int group = network.alternatives.groupOf[network.ties.leader[arc]];
    return raised(
        group < 0
            ? designSet.rise(arcValue(arc), open)
            : designSet.rise(group, arcValue(arc), open));
  }

  /** Returns the last evaluation's bound if a group, which was not required then, opens nothing. */
  public double boundWithout(int group) {
    return raised(designSet.riseWithout(group));
  }

  private double raised(double rise) {
    return value == Double.NEGATIVE_INFINITY ? value : value + rise * (1 - rounding);
  }
}
