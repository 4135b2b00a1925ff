package org.arcbound.core.internal.statement;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * A design of a core problem, with its flows. A commodity may have several, which add up.
 *
 * @param units by open arc, where it has more than one
 */
public record CoreSolution(BitSet open, Map<Integer, Integer> units, List<Flow> flows) {
  public CoreSolution(BitSet open, List<Flow> flows) {
    this(open, Map.of(), flows);
  }

  /** Makes the solution that has so many units of each arc. */
  public static CoreSolution of(int[] design, List<Flow> flows) {
    BitSet open = new BitSet();
    Map<Integer, Integer> units = new HashMap<>();
    for (int a = 0; a < design.length; a++) {
      open.set(a, design[a] > 0);
      if (design[a] > 1) {
        units.put(a, design[a]);
      }
    }
    return new CoreSolution(open, units, flows);
  }

  /**
   * Amounts of a commodity on some arcs, negative from head to tail, and an amount that is not
   * carried.
   */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  public record Flow(int commodity, int[] arcs, double[] amounts, double unserved) {
    /** Returns the flow of the first commodity that has an amount on each arc. */
    public static Flow of(double[] byArc) {
      int[] used = IntStream.range(0, byArc.length).filter(a -> byArc[a] != 0).toArray();
      return new Flow(0, used, Arrays.stream(used).mapToDouble(a -> byArc[a]).toArray(), 0);
    }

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
    return new CoreSolution(open, List.of(Flow.of(flow)));
  }

  /** Returns the same design, on the first so many arcs, with other flows. */
  public CoreSolution with(int arcs, List<Flow> others) {
    return new CoreSolution(open.get(0, arcs), units, others);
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

  /** Returns the units of each of the first so many arcs. */
  public int[] design(int arcs) {
    int[] design = new int[arcs];
    open.get(0, arcs).stream().forEach(arc -> design[arc] = units.getOrDefault(arc, 1));
    return design;
  }
}
