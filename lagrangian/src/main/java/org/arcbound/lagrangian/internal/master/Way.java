package org.arcbound.lagrangian.internal.master;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.function.Supplier;
import org.arcbound.core.internal.problem.Bars;
import org.arcbound.core.internal.problem.FlowNetwork;

/**
 * An arc as its capacity row has it, for the commodities of its layer. The <i>bypass</i> is a way
 * too: it takes what goes unserved straight from each commodity's source to its sink.
 */
final class Way {
  static final int BYPASS = Bars.UNSERVED;

  /** Its number in the network, or {@link #BYPASS}. */
  final int arc;

  /** Whether it stands for its reverse too. */
  final boolean eitherWay;

  /** No commodity pays less, and whether any may pay more. */
  final double leastCost;

  final boolean hasOwnCosts;

  /**
   * The linear rows that count its flows, by their numbers, and its weights in them in the master's
   * units.
   */
  final IntArrayList rows = new IntArrayList();

  final DoubleArrayList weights = new DoubleArrayList();
  private final FlowNetwork network;
  private final Supplier<Bars> bars;

  Way(FlowNetwork network, int arc, boolean eitherWay, Supplier<Bars> bars) {
    this.bars = bars;
    this.network = network;
    this.arc = arc;
    this.eitherWay = eitherWay;
    double[] unserved = network.demands.unservedCost;
    leastCost =
        arc == BYPASS
            ? Arrays.stream(unserved).filter(Double::isFinite).min().orElse(0)
            : network.leastCost[arc];
    hasOwnCosts = arc == BYPASS || network.hasOwnCosts(arc);
  }

  int tail(int commodity) {
    return arc == BYPASS ? network.demands.source(commodity) : network.tail[arc];
  }

  int head(int commodity) {
    return arc == BYPASS ? network.demands.sink(commodity) : network.head[arc];
  }

  double cost(int commodity) {
    return arc == BYPASS ? network.demands.unservedCost[commodity] : network.cost(arc, commodity);
  }

  double limit(int commodity) {
    if (network.rules.hasWhole && bars.get().bar(commodity, arc)) {
      return 0;
    }
    return arc != BYPASS
        ? network.limit(arc, commodity)
        : network.demands.isOptional(commodity) ? network.demands.amount[commodity] : 0;
  }
}
