package org.arcbound.lagrangian.internal.master;

import java.util.concurrent.atomic.AtomicInteger;
import org.arcbound.core.internal.problem.FlowNetwork;
import org.arcbound.core.internal.problem.LinearRow;

/** A linear row as masters price it. Warm starts and threads share it, and it never changes. */
final class PricedRow {
  final LinearRow row;

  /** Its price's step over ρ, in the user's amounts. */
  final double step;

  /** By commodity, 1 if the row counts its flow. */
  final byte[] counts;

  /** Whether it counts all the commodities of their layer. */
  final boolean countsAll;

  private final AtomicInteger holders = new AtomicInteger();

  PricedRow(LinearRow row, double step, FlowNetwork network) {
    this.row = row;
    this.step = step;
    counts = new byte[row.hasFlows() ? network.commodities : 0];
    for (int i = 0; row.hasFlows() && i < row.commodities().length; i++) {
      counts[row.commodities()[i]] = 1;
    }
    countsAll =
        row.hasFlows()
            && row.commodities().length
                == network
                    .layers
                    .get(network.layerAt(network.tail[row.arcs()[0]]))
                    .network()
                    .commodities;
  }

  /**
   * Returns the memory to charge one more holder with: all of it for the first, and little for the
   * others, since relatives come and go together.
   */
  long bytesForHolder() {
    return holders.get() > 0 || holders.getAndIncrement() > 0
        ? 8
        : 300
            + counts.length
            + 4L * row.commodities().length
            + 24L * (row.variables().length + row.arcs().length);
  }
}
