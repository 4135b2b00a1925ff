package org.arcbound.lagrangian.internal;

/**
 * The proximal weights, all set by one number ρ, a cost per unit of flow: the price steps t_k = ρ /
 * d_k, and the step τ = ρ w of y and the budget price, where w is a share of the mean demand. That
 * makes the method the same in any units.
 */
final class Weights {
  /** w over the mean demand: larger damps y more, and moves the budget price faster. */
  private static final double DESIGN_SHARE = 0.04;

  /** The best ρ over the ratio of the prices' travel to the flows'. */
  private static final double BALANCE = 0.9;

  /** A new estimate's share in ρ: larger follows sooner, and follows noise too. */
  private static final double SMOOTHING = 0.3;

  /** How far from ρ an estimate is believed. */
  private static final double MAX_RATIO = 16;

  /** ρ stays within this factor of ρ0, where the trial prices still have digits to spare. */
  private static final double MAX_DRIFT = 1e9;

  /** The lag at which nodes are quickest, and the power of a miss by which ρ is corrected. */
  private static final double BEST_LAG = 0.1;

  private static final double LAG_GAIN = 0.1;

  final double[] step;

  /** 1 / (2 t_k). */
  final double[] halfInverse;

  /** The amount of flow, w, that a unit of y weighs as. */
  final double designScale;

  double rho;
  double tau;

  private final double[] demand;

  Weights(Network network) {
    demand = network.demand;
    step = new double[demand.length];
    halfInverse = new double[demand.length];
    double total = 0;
    for (double amount : demand) {
      total += amount;
    }
    designScale = demand.length == 0 ? 1 : DESIGN_SHARE * total / demand.length;
  }

  void set(double newRho) {
    rho = newRho;
    tau = rho * designScale;
    for (int k = 0; k < demand.length; k++) {
      step[k] = rho / demand[k];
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
