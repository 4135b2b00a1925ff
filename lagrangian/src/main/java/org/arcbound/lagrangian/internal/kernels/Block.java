package org.arcbound.lagrangian.internal.kernels;

/** A variable with its capacity rows: what one step minimises over. */
public class Block {
  /** Where its lanes begin in a bank. */
  public final int at;

  /** Its rows that have members, in the first {@link #count} places. */
  public final Members[] filled;

  public int count;

  /** The linear rows that it is in and that are awake. */
  public final RowTerms awake;

  public double cost;

  /** The proximal weight τ of its y. */
  public double inertia;

  public Block(Kernels kernels, int variable, int rows) {
    at = variable * kernels.lanes;
    filled = new Members[rows];
    awake = new RowTerms(kernels);
  }
}
