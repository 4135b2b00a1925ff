package org.arcbound.heuristics.internal.schedule;

import org.arcbound.core.internal.problem.FlowNetwork;
import org.arcbound.core.internal.problem.Layout;
import org.arcbound.core.internal.problem.Problem;

/** How much work one run of a heuristic gets, given what all have spent so far. */
final class Slices {
  /** A slice is one local search's work: at first, this much for each commodity and arc. */
  private static final double SLICE = 100;

  /** On a large problem a run would otherwise take many seconds, and no other would get a turn. */
  private static final double MOST_SLICE = 1e8;

  /** Later, it does this share of all the heuristics' work so far: slow cooling finds more. */
  private static final double SLICE_SHARE = 0.04;

  /** The exchange search gets at least so many first slices, or a share of the work so far. */
  private static final int EXCHANGE_SLICES = 2;

  private static final double EXCHANGE_SHARE = 0.05;

  /** Its share while there is no design: the way down is long. */
  private static final double HUNTING_SHARE = 0.25;

  /** Those of one layer. */
  final int edges;

  final long first;

  Slices(Problem problem) {
    FlowNetwork network = problem.network;
    edges = network.edges().length / network.layers.size();
    first =
        (long)
            (problem.layout == Layout.CORRIDORS && !network.rules.exist
                ? SLICE * Math.sqrt(network.linkedNodes) * (network.commodities + edges)
                : Math.min(
                    MOST_SLICE,
                    SLICE
                        * edges
                        * (network.commodities + network.linkedNodes / network.layers.size())));
  }

  /** Returns whether the problem is so large that its root alone will take seconds. */
  boolean areLong() {
    return (double) first >= MOST_SLICE;
  }

  long forLocal(long spent) {
    return Math.max(first, (long) (SLICE_SHARE * spent));
  }

  long forExchange(long spent, boolean hasDesign) {
    return Math.max(
        EXCHANGE_SLICES * first, (long) ((hasDesign ? EXCHANGE_SHARE : HUNTING_SHARE) * spent));
  }
}
