package org.arcbound.lagrangian.internal.kernels;

/**
 * The state of one subproblem in each lane. Several banks may share one structure of bundles and
 * rows.
 */
public final class Bank {
  /** Says which of each {@link Members}' shares are this bank's. */
  public final int index;

  /** Of the balance rows in use, and of the linear rows. */
  public final Multipliers nodes;

  public final Multipliers rows;

  /** By variable: y and its bounds. */
  public final Cells opening;

  public final Cells least;
  public final Cells most;

  /** By capacity row: its price α, and its load. */
  public final Cells capacityPrice;

  public final Cells load;

  /**
   * The cost of the flows and openings that a sweep has passed, with their overloads at the
   * capacities' prices.
   */
  public final Cells paid;

  public Bank(int index, Kernels kernels, int variables, int capacityRows) {
    this.index = index;
    nodes = new Multipliers(kernels, false);
    rows = new Multipliers(kernels, true);
    opening = kernels.cells(variables * kernels.lanes);
    least = kernels.cells(variables * kernels.lanes);
    most = kernels.cells(variables * kernels.lanes);
    capacityPrice = kernels.cells(capacityRows * kernels.lanes);
    load = kernels.cells(capacityRows * kernels.lanes);
    paid = kernels.cells(kernels.lanes);
  }
}
