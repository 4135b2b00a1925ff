package org.arcbound.lagrangian.internal.kernels;

/**
 * One thread's scratch for the batch that it steps. Slots and places count from the batch's own.
 */
public final class Step {
  /** Offsets in {@link #sums}; see {@link Kernels}. */
  static final int OVER = 0;

  static final int STIFF = Batches.WIDTH;
  static final int CAPPED = 2 * Batches.WIDTH;
  static final int LOAD = 3 * Batches.WIDTH;
  static final int INNER = 4 * Batches.WIDTH;

  /** By place: what the rows pay for a unit of flow, the flow's sign, and t times its change. */
  public final double[] reward;

  public final double[] sign;
  public final double[] shift;

  /** By place, the target z. */
  public final double[] target;

  /** By slot. Going in, what the rows pay for opening; during the step, all that pulls on y. */
  public final double[] pull = new double[Batches.WIDTH];

  /** By slot: y before the step, and 1 while Newton's method has not settled. */
  public final double[] before = new double[Batches.WIDTH];

  public final double[] unsettled = new double[Batches.WIDTH];

  final double[] sums = new double[5 * Batches.WIDTH];

  /** Prepares for arcs with up to so many flows. */
  public Step(int flows) {
    reward = new double[Batches.WIDTH * flows];
    sign = new double[reward.length];
    shift = new double[reward.length];
    target = new double[reward.length];
  }
}
