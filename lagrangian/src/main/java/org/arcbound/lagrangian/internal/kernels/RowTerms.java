package org.arcbound.lagrangian.internal.kernels;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;

/** Where some linear rows touch a variable, a load, or the members of a capacity row. */
public final class RowTerms {
  public int size;

  /** How many of the first terms have rows whose prices may have a floor below 0. */
  public int floored;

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

  private void reserve(int length) {
    if (length > row.length) {
      row = IntArrays.grow(row, length + 3);
      member = Arrays.copyOf(member, row.length);
      weight.reserve(row.length);
      effect.reserve(row.length);
    }
  }

  public void add(int rowAt, int memberAt, double ownWeight, double ownEffect) {
    reserve(size + 1);
    row[size] = rowAt;
    member[size] = memberAt;
    weight.set(size, ownWeight);
    effect.set(size++, ownEffect);
  }

  public void keep(RowTerms all, byte[] marked, int[] scratch) {
    int count = 0;
    for (int t = 0; t < all.size; t++) {
      scratch[count] = t;
      count += marked[all.row[t]];
    }
    reserve(count);
    for (int t = 0; t < count; t++) {
      row[t] = all.row[scratch[t]];
      member[t] = all.member[scratch[t]];
    }
    weight.gather(all.weight, scratch, count);
    effect.gather(all.effect, scratch, count);
    size = count;
  }
}
