package org.arcbound.lagrangian.internal.proximal;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/** Gathers a sparse vector from terms. */
final class SparseSum {
  private final double[] sum;
  private final boolean[] touched;
  private final IntArrayList index = new IntArrayList();

  SparseSum(int length) {
    sum = new double[length];
    touched = new boolean[length];
  }

  void add(int place, double value) {
    if (!touched[place]) {
      touched[place] = true;
      index.add(place);
    }
    sum[place] += value;
  }

  void add(Sparse vector, double factor) {
    for (int e = 0; e < vector.index.length; e++) {
      add(vector.index[e], factor * vector.value[e]);
    }
  }

  /** Returns the sum, and starts afresh. */
  Sparse take() {
    int[] places = new int[index.size()];
    double[] values = new double[places.length];
    int count = 0;
    for (int e = 0; e < places.length; e++) {
      int place = index.getInt(e);
      places[count] = place;
      values[count] = sum[place];
      count += sum[place] == 0 ? 0 : 1;
      sum[place] = 0;
      touched[place] = false;
    }
    index.clear();
    return new Sparse(Arrays.copyOf(places, count), Arrays.copyOf(values, count));
  }
}
