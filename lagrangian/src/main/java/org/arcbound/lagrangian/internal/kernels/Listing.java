package org.arcbound.lagrangian.internal.kernels;

import it.unimi.dsi.fastutil.ints.IntArrays;

/** The flows that may gain by some capacity rows in any lane: the items of their knapsacks. */
public final class Listing {
  public int size;

  /** By item, its number in its capacity row. */
  public int[] item = IntArrays.EMPTY_ARRAY;

  /** By item and lane, what a unit of it gains. */
  public final Cells gain;

  /** By item: its limit, and a factor for {@link Kernels#reward}. */
  public final Cells limit;

  public final Cells factor;

  private final int lanes;

  public Listing(Kernels kernels) {
    lanes = kernels.lanes;
    gain = kernels.cells(0);
    limit = kernels.cells(0);
    factor = kernels.cells(0);
  }

  /** Makes room for so many more. */
  public void reserve(int more) {
    if (item.length <= size + more) {
      item = IntArrays.grow(item, size + more + 1);
      gain.reserve(item.length * lanes);
      limit.reserve(item.length);
      factor.reserve(item.length);
    }
  }
}
