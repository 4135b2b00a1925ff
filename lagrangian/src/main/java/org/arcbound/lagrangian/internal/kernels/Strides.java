package org.arcbound.lagrangian.internal.kernels;

/**
 * The longest loops of {@link PlainKernels}, several members at a time, for a lone lane with long
 * rows. Each does as many as fill its vectors, and the plain loop does the rest.
 */
public interface Strides {
  /** Returns how many of so many members the others take. */
  int covered(int members);

  /**
   * Writes the five sums of {@link PlainSteps#aim} at the members' price, in the order in which
   * that names them.
   */
  void sum(Members members, double[] wishes, double cap, double[] sums);

  /**
   * Moves the shares, puts their changes in the wishes' places, and writes the load and then its
   * cost.
   */
  void apply(Members members, double[] shares, double[] wishes, double cap, double[] sums);

  /**
   * See {@link Kernels#screen}; returns the listing's new size. Several threads may call this at
   * once.
   */
  int screen(
      double[] prices, int tail, int head, int count, double level, int item, Listing listing);

  /** Returns others, for another thread. */
  Strides twin();
}
