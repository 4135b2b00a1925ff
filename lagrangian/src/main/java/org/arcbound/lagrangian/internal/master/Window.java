package org.arcbound.lagrangian.internal.master;

import org.arcbound.lagrangian.internal.function.Prices;

/**
 * What a master did over a stretch of sweeps. Its iterates circle the optimum, so their means and
 * net moves say more than any one of them.
 *
 * <p>Each centre move is t_k times the imbalance, so the mean of N flows has the imbalance Δλ / (N
 * t_k) and needs no storing.
 */
final class Window {
  private final Master master;
  private final double[] move;
  private final double[] mean;
  private double[] rowMove = {};
  private double[] rowMean = {};
  private double firstBudgetPrice;
  private double costSum;
  private int moves;
  private int samples;

  /** D = Σ m_k Δλ_ik² + Δσ² / w, once the window is closed. */
  private double dualTravel;

  /** The mean flows' imbalance and excess over the budget, at the last prices. */
  private double pricedImbalance;

  /** The same in absolute amounts, at the scale of the prices. */
  private double imbalance;

  Window(Master master) {
    this.master = master;
    move = new double[master.centre.length];
    mean = new double[master.centre.length];
  }

  void open() {
    firstBudgetPrice = master.budgetPrice;
    rowMove = master.rows.price.clone();
    rowMean = new double[rowMove.length];
    costSum = 0;
    moves = 0;
    samples = 0;
    System.arraycopy(master.centre, 0, move, 0, move.length);
    for (ArcBundle bundle : master.bundles) {
      bundle.markedOpening = bundle.opening;
      System.arraycopy(bundle.flow, 0, bundle.markedFlow, 0, bundle.size);
    }
  }

  void countMove() {
    costSum += master.cost;
    moves++;
  }

  void sampleCentre() {
    samples++;
    for (int j = 0; j < rowMean.length; j++) {
      rowMean[j] += master.rows.price[j];
    }
    if (samples == 1) {
      System.arraycopy(master.centre, 0, mean, 0, mean.length);
    } else {
      add(master.centre, mean);
    }
  }

  private static void add(double[] values, double[] sum) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += values[i];
    }
  }

  void close() {
    double[] demand = master.network.demands.typical;
    double[] inertia = master.weights.inertia;
    double budgetMove = master.budgetPrice - firstBudgetPrice;
    double budgetWeight = budgetMove / master.weights.designScale;
    double travel = budgetMove * budgetWeight;
    double priced = master.budgetPrice * budgetWeight;
    double absolute = 0;
    double share = 1.0 / samples;
    double[] centre = master.centre;
    for (int node = 0, row = 0; node < master.network.nodes; node++) {
      for (int k = 0; k < demand.length; k++, row++) {
        double step = centre[row] - move[row];
        move[row] = step;
        mean[row] *= share;
        travel += inertia[k] * step * step;
        priced += inertia[k] * step * centre[row];
        absolute += demand[k] * Math.abs(step);
      }
    }
    for (int j = 0; j < rowMove.length; j++) {
      double step = master.rows.price[j] - rowMove[j];
      rowMove[j] = Math.max(0, step);
      rowMean[j] *= share;
      travel += step * step / master.rows.rows.step[j];
      priced += step * master.rows.price[j] / master.rows.rows.step[j];
    }
    double scale = 1 / (moves * master.weights.rho);
    dualTravel = travel;
    pricedImbalance = priced * scale;
    imbalance = (absolute / 2 + Math.max(0, budgetWeight)) * scale * master.priceScale;
  }

  Prices meanCentre() {
    return new Prices(mean, master.rows.rows, rowMean);
  }

  Prices netMove() {
    return new Prices(move, master.rows.rows, rowMove);
  }

  /**
   * Returns the Lagrangian of the mean flows at the last prices: their cost, were they balanced.
   */
  double meanValue() {
    return costSum / moves + pricedImbalance;
  }

  /** Returns what that value would gain if the prices made their net move once more. */
  double drift() {
    return dualTravel / (moves * master.weights.rho);
  }

  double imbalance() {
    return imbalance;
  }

  /**
   * Returns √(D / P), with P = Σ 2 Δx_ak² / m_k + w Σ Δy_a²: the ρ that weighs both moves alike.
   */
  double travelRatio() {
    double[] inertia = master.weights.inertia;
    double primalTravel = 0;
    for (ArcBundle bundle : master.bundles) {
      double turn = bundle.opening - bundle.markedOpening;
      primalTravel +=
          master.weights.designScale * master.weights.openingInertia[bundle.arc] * turn * turn;
      for (int i = 0; i < bundle.size; i++) {
        double change = bundle.flow[i] - bundle.markedFlow[i];
        primalTravel += 2 * change * change / inertia[bundle.commodity(i)];
      }
    }
    return Math.sqrt(dualTravel / primalTravel);
  }
}
