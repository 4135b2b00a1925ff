package org.arcbound.lagrangian.internal.master;

import org.arcbound.lagrangian.internal.kernels.Cells;
import org.arcbound.lagrangian.internal.kernels.Members;

/**
 * What a master with one lane did over a stretch of sweeps. Its iterates circle the optimum, so
 * their means and net moves say more than any one of them.
 *
 * <p>Each centre move is t_k times the imbalance, so the mean of N flows has the imbalance Δλ / (N
 * t_k) and needs no storing.
 */
public final class Window {
  private static final boolean[] SOUND = {true};

  private final Master master;
  private final Cells centre;
  private final int size;
  private final Cells move;
  private final Cells mean;
  private final Cells rowMove;
  private final Cells rowMean;
  private final Cells firstOpening;
  private double costSum;
  private int moves;
  private int samples;

  /** D = Σ m_k Δλ_ik² + Σ Δν_j² / step_j, once the window is closed. */
  private double dualTravel;

  /** The mean flows' shortfalls in all rows, at the last prices. */
  private double pricedImbalance;

  /**
   * Their imbalance and their excess over the cardinality row in absolute amounts, at the scale of
   * the prices.
   */
  private double imbalance;

  public Window(Master master) {
    this.master = master;
    centre = master.bundles.balances.prices;
    size = master.bundles.balances.size;
    move = master.kernels.cells(0);
    mean = master.kernels.cells(0);
    rowMove = master.kernels.cells(0);
    rowMean = master.kernels.cells(0);
    firstOpening = master.kernels.cells(master.space.size);
  }

  public void open() {
    master.publish(Master.Point.CENTRE);
    move.reserve(size);
    mean.reserve(size);
    rowMove.reserve(master.rows.size());
    rowMean.reserve(master.rows.size());
    centre.copy(0, move, 0, size);
    master.main.rows.centre.copy(0, rowMove, 0, master.rows.size());
    rowMean.fill(0, master.rows.size(), 0);
    master.main.opening.copy(0, firstOpening, 0, master.space.size);
    for (RowBundle row : master.bundles.rows) {
      if (row.size > 0) {
        row.shares[0].copy(0, row.shares[Master.MARKED], 0, row.size);
      }
    }
    costSum = 0;
    moves = 0;
    samples = 0;
  }

  public void countMove() {
    costSum += master.main.paid.get(0);
    moves++;
  }

  public void sampleCentre() {
    master.publish(Master.Point.CENTRE);
    for (int row = 0; row < master.rows.size(); row++) {
      rowMean.add(row, master.main.rows.centre.get(row));
    }
    if (++samples == 1) {
      centre.copy(0, mean, 0, size);
    } else {
      for (int row = 0; row < size; row++) {
        mean.add(row, centre.get(row));
      }
    }
  }

  /** Ends the window, just after a sample. */
  public void close() {
    double[] demand = master.weights.typical;
    double[] inertia = master.weights.inertia;
    double travel = 0;
    double priced = 0;
    double absolute = 0;
    double share = 1.0 / samples;
    for (int row = 0; row < size; ) {
      for (int k = 0; k < demand.length; k++, row++) {
        double step = centre.get(row) - move.get(row);
        move.set(row, step);
        mean.set(row, share * mean.get(row));
        travel += inertia[k] * step * step;
        priced += inertia[k] * step * centre.get(row);
        absolute += demand[k] * Math.abs(step) / 2;
      }
    }
    for (int row = 0; row < master.rows.size(); row++) {
      double price = master.main.rows.centre.get(row);
      double step = price - rowMove.get(row);
      rowMove.set(row, step);
      rowMean.set(row, share * rowMean.get(row));
      travel += step * step / master.rows.step(row);
      priced += step * price / master.rows.step(row);
      absolute += row < master.rows.firstClique ? Math.max(0, step) / master.rows.step(row) : 0;
    }
    double scale = master.weights.costUnit() / (moves * master.weights.rho);
    dualTravel = travel;
    pricedImbalance = priced * scale;
    imbalance = absolute * scale * master.weights.priceScale;
  }

  public DualPoint meanCentre() {
    return new DualPoint(mean, rowMean, Double.isFinite(dualTravel) ? SOUND : new boolean[1]);
  }

  public DualPoint netMove() {
    return new DualPoint(move, rowMove, Double.isFinite(dualTravel) ? SOUND : new boolean[1]);
  }

  /**
   * Returns the Lagrangian of the mean flows at the last prices: their cost, were they balanced.
   */
  public double meanValue() {
    return master.space.constant + master.weights.costUnit() * costSum / moves + pricedImbalance;
  }

  /** Returns what that value would gain if the prices made their net move once more. */
  public double drift() {
    return master.weights.costUnit() * dualTravel / (moves * master.weights.rho);
  }

  public double imbalance() {
    return imbalance;
  }

  /**
   * Returns √(D / P), with P = Σ 2 Δx_ak² / m_k + w Σ Δy_j²: the ρ that weighs both moves alike.
   */
  public double travelRatio() {
    Weights weights = master.weights;
    double primalTravel = 0;
    for (int j = 0; j < master.space.size; j++) {
      double turn = master.main.opening.get(j) - firstOpening.get(j);
      primalTravel += weights.designScale * weights.openingInertia[j] * turn * turn;
    }
    for (RowBundle row : master.bundles.rows) {
      for (int member = 0; member < row.size; member++) {
        double change =
            (row.shares[0].get(member) - row.shares[Master.MARKED].get(member))
                * row.constant(member, Members.LIMIT);
        primalTravel += 2 * change * change / weights.inertia[row.commodity(row.item[member])];
      }
    }
    return Math.sqrt(dualTravel / primalTravel);
  }
}
