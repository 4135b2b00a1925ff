package org.arcbound.lagrangian.internal.kernels;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;

/** Where some linear rows touch a variable, a load, or the members of a capacity row. */
public final class RowTerms {
  public int size;

  /** By term: where its row's lanes begin, and where its member's do. */
  public int[] row = IntArrays.EMPTY_ARRAY;

  public int[] member = IntArrays.EMPTY_ARRAY;

  /**
   * By term: what a unit of the row's price is worth here, and what a unit of change here takes off
   * the row's trial price, over ρ.
   */
  public final Cells weight;

  public final Cells effect;

  public RowTerms(Kernels kernels) {
    weight = kernels.cells(0);
    effect = kernels.cells(0);
  }

  public void add(int rowAt, int memberAt, double ownWeight, double ownEffect) {
    if (size == row.length) {
      row = IntArrays.grow(row, size + 4);
      member = Arrays.copyOf(member, row.length);
      weight.reserve(row.length);
      effect.reserve(row.length);
    }
    row[size] = rowAt;
    member[size] = memberAt;
    weight.set(size, ownWeight);
    effect.set(size++, ownEffect);
  }

  /**
   * Becomes those of some terms, which may be these, whose rows are marked. A mark stands where its
   * row's lanes begin.
   */
  public void keep(RowTerms all, boolean[] marked) {
    int count = all.size;
    size = 0;
    for (int t = 0; t < count; t++) {
      if (marked[all.row[t]]) {
        add(all.row[t], all.member[t], all.weight.get(t), all.effect.get(t));
      }
    }
  }
}
