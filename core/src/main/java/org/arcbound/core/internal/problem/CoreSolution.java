package org.arcbound.core.internal.problem;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * A design with its flows, on a problem's variables and arcs or on a statement's links. A commodity
 * may have several flows, which add up. Its arrays never change.
 */
@SuppressWarnings("ArrayRecordComponent") // Neither record is compared.
public record CoreSolution(int[] units, List<Flow> flows) {
  /**
   * Amounts of a commodity on some arcs, negative from head to tail, and an amount that is not
   * carried.
   */
  public record Flow(int commodity, int[] arcs, double[] amounts, double unserved) {
    /** Returns the flow of the first commodity that has an amount on each arc. */
    public static Flow of(double[] byArc) {
      int[] used = IntStream.range(0, byArc.length).filter(a -> byArc[a] != 0).toArray();
      return new Flow(0, used, Arrays.stream(used).mapToDouble(a -> byArc[a]).toArray(), 0);
    }

    /** Returns an amount along a path of a {@link FlowDecomposition}. */
    public static Flow along(int commodity, int[] path, double amount) {
      int[] arcs = new int[path.length];
      double[] amounts = new double[path.length];
      for (int i = 0; i < path.length; i++) {
        arcs[i] = path[i] < 0 ? ~path[i] : path[i];
        amounts[i] = path[i] < 0 ? -amount : amount;
      }
      return new Flow(commodity, arcs, amounts, path.length == 0 ? amount : 0);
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

    /** Returns it for another commodity, with a function of each amount. */
    public Flow scaled(int otherCommodity, DoubleUnaryOperator scale) {
      return new Flow(
          otherCommodity,
          arcs,
          Arrays.stream(amounts).map(scale).toArray(),
          Math.abs(scale.applyAsDouble(unserved)));
    }
  }

  /** Returns the design of one commodity that has an amount on each arc. */
  public static CoreSolution of(int[] units, double[] flow) {
    return new CoreSolution(units, List.of(Flow.of(flow)));
  }

  /** Returns the same design, cut or padded to a size, with other flows. */
  public CoreSolution with(int size, List<Flow> others) {
    return new CoreSolution(design(size), others);
  }

  /** Returns a copy of the design, cut or padded to a size. */
  public int[] design(int size) {
    return Arrays.copyOf(units, size);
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
}
