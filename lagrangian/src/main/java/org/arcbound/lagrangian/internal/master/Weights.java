package org.arcbound.lagrangian.internal.master;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.arcbound.lagrangian.internal.network.DesignLimits;
import org.arcbound.lagrangian.internal.network.Network;

/**
 * The proximal weights, all set by one number ρ, a cost per unit of flow: the price steps t_k = ρ /
 * m_k, and the step τ = ρ w of y and the budget price, where w is a share of the mean demand. That
 * makes the method the same in any units.
 *
 * <p>The inertia m_k is d_k for most commodities. But a tiny demand may have to pay for whole arcs,
 * at prices far above the others'. So it counts as the demand e_k that would pay as much at usual
 * prices, and m_k = d_k² / e_k.
 */
final class Weights {
  /** The share of what a commodity pays that counts towards its e_k. */
  private static final double PAID_SHARE = 0.3;

  /** w over the mean demand: larger damps y more, and moves the budget price faster. */
  private static final double DESIGN_SHARE = 0.04;

  /** The same with alternatives, between which an undamped y swings to and fro. */
  private static final double SIZED_DESIGN_SHARE = 0.15;

  /**
   * Where the budget leaves each arc more than so many demands, its price must move faster: w gains
   * a share of the further load.
   */
  private static final double USUAL_USERS = 10;

  private static final double LOAD_SHARE = 0.1;

  /** The best ρ over the ratio of the prices' travel to the flows'. */
  private static final double BALANCE = 0.9;

  /** A new estimate's share in ρ: larger follows sooner, and follows noise too. */
  private static final double SMOOTHING = 0.3;

  /** How far from ρ an estimate is believed. */
  private static final double MAX_RATIO = 16;

  /** ρ stays within this factor of ρ0, where the trial prices still have digits to spare. */
  private static final double MAX_DRIFT = 1e9;

  /** The lag (see {@link #balance}) at which subproblems close soonest, and how fast ρ seeks it. */
  private static final double BEST_LAG = 0.03;

  private static final double LAG_GAIN = 0.1;

  final double[] step;

  /** 1 / (2 t_k). */
  final double[] halfInverse;

  /** The amount of flow, w, that a unit of y weighs as. */
  final double designScale;

  double rho;
  double tau;

  final double[] inertia;

  /** w / d_k. */
  final double[] designsPerDemand;

  /** By arc, the share of τ that its y has. */
  final double[] openingInertia;

  private final Network network;
  private final double meanDemand;
  private final double leastSize;
  private final double[] paid;

  Weights(Network network) {
    this.network = network;
    step = new double[network.commodities];
    halfInverse = new double[step.length];
    paid = new double[step.length];
    meanDemand = network.demands.mean();
    inertia = network.demands.inertia();
    leastSize = network.demands.leastSize();
    openingInertia =
        IntStream.range(0, network.arcs).mapToDouble(a -> network.inertia(a, meanDemand)).toArray();
    double load =
        network.limits.has(DesignLimits.Measure.COUNT)
            ? network.demands.total() / Math.max(1, network.limits.budget - network.existingCount())
            : 0;
    designScale =
        (network.alternatives.count() > 0 || network.hasUnits ? SIZED_DESIGN_SHARE : DESIGN_SHARE)
                * meanDemand
            + LOAD_SHARE * Math.max(0, load - USUAL_USERS * meanDemand);
    designsPerDemand = Arrays.stream(network.demands.amount).map(d -> designScale / d).toArray();
  }

  /** Sizes each commodity by what it pays at some prices. */
  void fit(double[] prices) {
    double total = 0;
    for (int k = 0; k < paid.length; k++) {
      double sum = 0;
      for (int i = 0; i < network.demands.terminals[k].length; i++) {
        sum +=
            network.demands.supplies[k][i]
                * prices[network.balanceRow(network.demands.terminals[k][i], k)];
      }
      paid[k] = Math.max(0, sum) * (network.demands.typical[k] / network.demands.amount[k]);
      total += paid[k];
    }
    double scale = total > 0 ? PAID_SHARE * meanDemand * paid.length / total : 0;
    for (int k = 0; k < paid.length; k++) {
      double demand = network.demands.typical[k];
      double size = Math.max(leastSize, scale * paid[k]);
      inertia[k] = size > demand ? demand * (demand / size) : demand;
    }
    set(rho);
  }

  void set(double newRho) {
    rho = newRho;
    tau = rho * designScale;
    for (int k = 0; k < step.length; k++) {
      step[k] = rho / inertia[k];
      halfInverse[k] = 0.5 / step[k];
    }
  }

  /** Moves ρ towards the value that a window's travel suggests, if anything moved. */
  void adapt(double travelRatio, double priceScale) {
    double ratio = BALANCE * travelRatio / rho;
    if (!Double.isNaN(ratio)) {
      scale(
          StrictMath.pow(Math.max(1 / MAX_RATIO, Math.min(MAX_RATIO, ratio)), SMOOTHING),
          priceScale);
    }
  }

  /**
   * Moves ρ by the lag: the estimate's last move over its lead on the exact value. A ρ too small
   * leaves the estimate creeping, and one too large leaves the prices noisy and the value behind.
   */
  void balance(double lag, double priceScale) {
    if (!Double.isNaN(lag)) {
      scale(StrictMath.pow(Math.max(0.1, Math.min(10, lag / BEST_LAG)), LAG_GAIN), priceScale);
    }
  }

  private void scale(double factor, double priceScale) {
    set(Math.max(priceScale / MAX_DRIFT, Math.min(priceScale * MAX_DRIFT, rho * factor)));
  }
}
