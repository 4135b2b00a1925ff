package org.arcbound.lagrangian.internal.master;

import java.util.concurrent.atomic.AtomicInteger;
import org.arcbound.core.internal.problem.FlowNetwork;
import org.arcbound.core.internal.problem.LinearRow;

/** A linear row as masters price it. Warm starts and threads share it, and it never changes. */
final class PricedRow {
  final LinearRow row;

  /** Its price's step over ρ, in the user's amounts. */
  final double step;

  /** By commodity of its layer, the factor on its flow; 0 if the row does not count that. */
  final double[] factors;

  /** Whether it counts all those alike. */
  final boolean countsAll;

  private final AtomicInteger holders = new AtomicInteger();

  PricedRow(LinearRow row, double step, FlowNetwork network) {
    this.row = row;
    this.step = step;
    FlowNetwork.Layer layer =
        network.layers.get(row.hasFlows() ? network.layerAt(network.tail[row.arcs()[0]]) : 0);
    factors = new double[row.hasFlows() ? layer.network().commodities : 0];
    for (int i = 0; row.hasFlows() && i < row.commodities().length; i++) {
      factors[row.commodities()[i] - layer.firstCommodity()] = row.factor(i);
    }
    countsAll =
        row.hasFlows() && row.commodities().length == factors.length && row.factors().length == 0;
  }

  /**
   * Returns the memory to charge one more holder with: all of it for the first, and little for the
   * others, since relatives come and go together.
   */
  long bytesForHolder() {
    return holders.get() > 0 || holders.getAndIncrement() > 0
        ? 8
        : 300
            + 8L * factors.length
            + 4L * row.commodities().length
            + 24L * (row.variables().length + row.arcs().length);
  }
}
