package org.arcbound.lagrangian.internal.master;

import java.util.concurrent.atomic.AtomicInteger;
import org.arcbound.core.internal.problem.FlowNetwork;
import org.arcbound.core.internal.problem.LinearRow;

/** A linear row as masters price it. Warm starts and threads share it, and it never changes. */
public class PricedRow {
  final LinearRow row;

  /** Its price's step over ρ, in the user's amounts. */
  final double step;

  /** By commodity, 1 if the row counts its flow. */
  final byte[] counts;

  /** The layer of its commodities, and whether it counts all of that layer. */
  final int layer;

  final boolean countsAll;

  private final AtomicInteger holders = new AtomicInteger();

  public PricedRow(LinearRow row, double step, FlowNetwork network) {
    this.row = row;
    this.step = step;
    counts = new byte[row.hasFlows() ? network.commodities().size() : 0];
    int own = 0;
    for (int i = 0; row.hasFlows() && i < row.commodities().length; i++) {
      counts[row.commodities()[i]] = 1;
      while (row.commodities()[i] >= network.firstCommodity()[own + 1]) {
        own++;
      }
    }
    layer = own;
    countsAll =
        row.commodities().length
            == network.firstCommodity()[own + 1] - network.firstCommodity()[own];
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
