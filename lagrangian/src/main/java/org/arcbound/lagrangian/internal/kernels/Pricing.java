package org.arcbound.lagrangian.internal.kernels;

/** One arc's terms for {@link Kernels#price}, and room for the result. */
public final class Pricing {
  /** The balance rows of the first commodity's prices at the arc's ends. */
  public int tailRow;

  public int headRow;

  /** A commodity's unit cost is the sum of these. */
  public double base;

  public double[] cost;

  /** Whether each commodity takes its better direction. */
  public boolean eitherWay;

  /** The bounds u_k. */
  public double[] limit;

  public final double[] reduced;

  /** Σ u_k r_k and Σ u_k below the level, in a part for each remainder of k by a batch's width. */
  final double[] values = new double[Batches.WIDTH];

  final double[] amounts = new double[Batches.WIDTH];

  public final int[] items;

  public Pricing(int commodities) {
    cost = new double[commodities];
    limit = cost;
    reduced = new double[commodities];
    items = new int[commodities];
  }

  public double value() {
    return (values[0] + values[1]) + (values[2] + values[3]);
  }

  public double amount() {
    return (amounts[0] + amounts[1]) + (amounts[2] + amounts[3]);
  }
}
