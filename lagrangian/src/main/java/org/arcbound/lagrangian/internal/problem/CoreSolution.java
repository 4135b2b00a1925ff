package org.arcbound.lagrangian.internal.problem;

import java.util.BitSet;
import java.util.List;

/** A design of a core problem, with its flows. A commodity may have several, which add up. */
public record CoreSolution(BitSet open, List<Flow> flows) {
  /**
   * Amounts of a commodity on some arcs, negative from head to tail, and an amount that is not
   * carried.
   */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  public record Flow(int commodity, int[] arcs, double[] amounts, double unserved) {}

  public boolean[] openAmong(int arcs) {
    boolean[] design = new boolean[arcs];
    open.stream().forEach(arc -> design[arc] = true);
    return design;
  }
}
