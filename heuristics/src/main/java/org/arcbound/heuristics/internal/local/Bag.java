package org.arcbound.heuristics.internal.local;

import java.util.Arrays;

/** Strands in no order. */
final class Bag {
  private Strand[] strands = new Strand[4];
  private int size;

  int size() {
    return size;
  }

  Strand get(int index) {
    return strands[index];
  }

  void add(Strand strand) {
    if (size == strands.length) {
      strands = Arrays.copyOf(strands, 2 * size);
    }
    strands[size++] = strand;
  }

  /** Removes a strand that the bag holds. */
  void remove(Strand strand) {
    int index = 0;
    while (strands[index] != strand) {
      index++;
    }
    take(index);
  }

  Strand take(int index) {
    Strand strand = strands[index];
    strands[index] = strands[--size];
    return strand;
  }

  void clear() {
    size = 0;
  }
}
