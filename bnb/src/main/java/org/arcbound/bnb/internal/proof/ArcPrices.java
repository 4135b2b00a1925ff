package org.arcbound.bnb.internal.proof;

import java.util.Arrays;
import java.util.function.IntToLongFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.arcbound.core.internal.problem.FlowNetwork;
import org.arcbound.lagrangian.internal.bundle.Evaluation;
import org.arcbound.lagrangian.internal.bundle.Evidence;
import org.jspecify.annotations.Nullable;

/**
 * Prices on the arcs. They are few, so they go on the finest grid, where an allowance covers their
 * rounding.
 */
record ArcPrices(
    int bits,
    PricedRows rows,
    double value,
    @Nullable Evaluation evaluation,
    Evidence.OnArcs evidence)
    implements GridPrices {
  /** Puts prices on a grid, given their evaluation if that is still at hand. */
  static ArcPrices of(
      FlowNetwork network,
      RoundingAllowance rounding,
      Evidence.OnArcs evidence,
      PricedRows rows,
      @Nullable Evaluation evaluation) {
    int bits = GridPrices.bitsFor(Math.max(rows.largest(), longestRoute(network, evidence)));
    double allowance = rounding.at(bits, rows, evidence.value());
    if (evaluation != null) {
      evaluation.lower(allowance);
    }
    return new ArcPrices(bits, rows, evidence.value() - allowance, evaluation, evidence);
  }

  /**
   * Returns a length that no commodity's cheapest route exceeds. A higher price says no more than
   * this one does.
   */
  private static double longestRoute(FlowNetwork network, Evidence.OnArcs evidence) {
    double sum =
        network.nodes * Arrays.stream(evidence.own().price()).max().orElse(0)
            + Arrays.stream(network.demands.unservedCost).filter(Double::isFinite).max().orElse(0);
    for (int a = 0; a < network.arcs; a++) {
      double length = evidence.common()[a] + network.leastCost[a];
      sum += Double.isFinite(length) ? length : 0;
    }
    return Math.min(sum, evidence.paid() / Arrays.stream(network.demands.amount).min().orElse(1));
  }

  /** Writes the common prices, and then what each commodity pays beyond them. */
  void write(Bytes out, FlowNetwork network, IntUnaryOperator link) {
    IntToLongFunction name = arc -> 2L * link.applyAsInt(arc) + (network.isEdge(arc) ? 0 : 1);
    long[] common =
        Arrays.stream(evidence.common())
            .mapToLong(price -> Double.isFinite(price) ? steps(price) : 0)
            .toArray();
    write(
        out,
        name,
        IntStream.range(0, common.length).filter(a -> common[a] > 0).toArray(),
        a -> a,
        a -> common[a]);
    Evidence.OwnPrices own = evidence.own();
    int[] place = new int[network.commodities];
    Arrays.fill(place, -1);
    for (int c = 0; c < own.commodities().length; c++) {
      place[own.commodities()[c]] = c;
    }
    IntToLongFunction extra =
        i ->
            Double.isFinite(evidence.common()[own.arcs()[i]])
                ? steps(own.price()[i]) - common[own.arcs()[i]]
                : 0;
    for (int c : place) {
      IntStream listed =
          c < 0 ? IntStream.empty() : IntStream.range(own.first()[c], own.first()[c + 1]);
      write(
          out,
          name,
          listed.filter(i -> extra.applyAsLong(i) > 0).toArray(),
          i -> own.arcs()[i],
          extra);
    }
  }

  private static void write(
      Bytes out,
      IntToLongFunction name,
      int[] items,
      IntUnaryOperator arc,
      IntToLongFunction price) {
    out.whole(items.length);
    for (int item : items) {
      out.whole(name.applyAsLong(arc.applyAsInt(item)));
      out.whole(price.applyAsLong(item));
    }
  }

  private long steps(double price) {
    return Math.min(1L << PRECISION, (long) Math.scalb(price, bits));
  }
}
