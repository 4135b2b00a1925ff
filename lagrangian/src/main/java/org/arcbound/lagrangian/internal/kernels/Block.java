package org.arcbound.lagrangian.internal.kernels;

import org.jspecify.annotations.Nullable;

/** A variable with its capacity rows: what one step minimises over. */
public class Block {
  /** Where its lanes begin in a bank. */
  public final int at;

  /** The first of its rows that have members, and their number. */
  public @Nullable Members filled;

  public int count;

  /** The linear rows that it is in and that are awake. */
  public final RowTerms awake;

  public double cost;

  /** Whether its y may pass 1. */
  public boolean counted;

  /** The proximal weight τ of its y. */
  public double inertia;

  public Block(Kernels kernels, int variable) {
    at = variable * kernels.lanes;

    awake = new RowTerms(kernels);
  }

  /** Puts a row before those that are filled. */
  public void fill(Members members) {
    members.place = count++;
    members.before = filled == null ? 0 : filled.before + filled.size;
    members.next = filled;
    filled = members;
  }
}
