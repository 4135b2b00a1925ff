package org.arcbound.lagrangian.internal.problem;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** A design of a core problem, with its flows. A commodity may have several, which add up. */
public record CoreSolution(BitSet open, List<Flow> flows) {
  /**
   * Amounts of a commodity on some arcs, negative from head to tail, and an amount that is not
   * carried.
   */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  public record Flow(int commodity, int[] arcs, double[] amounts, double unserved) {
    /** Returns it under other numbers. The arcs whose new number is negative are left out. */
    public Flow renumbered(int otherCommodity, IntUnaryOperator number) {
      int[] kept =
          IntStream.range(0, arcs.length).filter(i -> number.applyAsInt(arcs[i]) >= 0).toArray();
      return new Flow(
          otherCommodity,
          Arrays.stream(kept).map(i -> number.applyAsInt(arcs[i])).toArray(),
          Arrays.stream(kept).mapToDouble(i -> amounts[i]).toArray(),
          unserved);
    }
  }

  /** Returns the design of one commodity that has an amount on each arc. */
  public static CoreSolution of(BitSet open, double[] flow) {
    int[] used = IntStream.range(0, flow.length).filter(a -> flow[a] != 0).toArray();
    return new CoreSolution(
        open,
        List.of(new Flow(0, used, Arrays.stream(used).mapToDouble(a -> flow[a]).toArray(), 0)));
  }

  /** Returns all commodities' net flow on each arc. */
  public double[] totals(int arcs) {
    double[] total = new double[arcs];
    for (Flow flow : flows) {
      for (int i = 0; i < flow.arcs.length; i++) {
        total[flow.arcs[i]] += flow.amounts[i];
      }
    }
    return total;
  }

  public boolean[] openAmong(int arcs) {
    boolean[] design = new boolean[arcs];
    open.stream().forEach(arc -> design[arc] = true);
    return design;
  }
}
