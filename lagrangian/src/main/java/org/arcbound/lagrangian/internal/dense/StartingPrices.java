package org.arcbound.lagrangian.internal.dense;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.List;
import org.arcbound.core.internal.network.Fixings;
import org.arcbound.core.internal.network.Network;
import org.arcbound.core.internal.network.ShortestPaths;
import org.arcbound.core.internal.work.Clock;
import org.arcbound.lagrangian.internal.bundle.DualAscent;

/**
 * The first prices: each node's distance to a commodity's sinks, at the multipliers of a {@link
 * DualAscent} or else with fixed costs spread over full arcs, and capped at the farthest source's
 * distance.
 */
public final class StartingPrices {
  /** The least scale, as a share of the median arc length, for when shortest paths are free. */
  private static final double LEAST_SCALE = 0.1;

  private StartingPrices() {}

  /** Fills in the prices, and returns their scale ρ0: the mean cost of moving a unit of demand. */
  public static double fill(Network network, Fixings fixings, double[] prices, Clock clock) {
    ShortestPaths paths = new ShortestPaths(network);
    double[] length = new double[network.directedArcs];
    List<DualAscent.Multipliers> ascent =
        DualAscent.suits(network) ? DualAscent.of(network, clock) : List.of();
    double cost = 0;
    double demand = 0;
    for (int k = 0;
        k < network.commodities && !clock.isUp(4L * network.arcs + 20L * network.nodes);
        k++) {
      for (int a = 0; a < network.directedArcs && (k == 0 || !network.uniform); a++) {
        length[a] =
            fixings.isClosed(network.arcOf[a])
                ? Double.POSITIVE_INFINITY
                : ascent.isEmpty() ? length(network, a, k) : network.leastUnitCost[a];
      }
      DualAscent.Multipliers own = ascent.isEmpty() ? null : ascent.get(k);
      for (int i = 0; own != null && i < own.arcs().size(); i++) {
        length[own.arcs().getInt(i)] += own.values().getDouble(i);
      }
      paths.atTerminals(k, false, length);
      for (int i = 0; own != null && i < own.arcs().size(); i++) {
        length[own.arcs().getInt(i)] = network.leastUnitCost[own.arcs().getInt(i)];
      }
      double farthest = 0;
      for (int i = 0; i < network.demands.terminals[k].length; i++) {
        double distance =
            Math.min(
                network.demands.unservedCost[k], paths.distance(network.demands.terminals[k][i]));
        if (network.demands.supplies[k][i] > 0 && Double.isFinite(distance)) {
          farthest = Math.max(farthest, distance);
          cost += network.demands.supplies[k][i] * distance;
        }
      }
      demand += network.demands.amount[k];
      for (int node = 0; node < network.nodes; node++) {
        prices[network.balanceRow(node, k)] = Math.min(paths.distance(node), farthest);
      }
    }
    return Math.max(cost > 0 ? cost / demand : 0, LEAST_SCALE * medianLength(network));
  }

  private static double length(Network network, int arc, int commodity) {
    return network.plainCost(arc, commodity)
        + network.fixedCost[network.arcOf[arc]] / (network.unitCapacity[arc] * network.scenarios);
  }

  /** Returns the median over the arcs of their least positive length; 1 if all is free. */
  private static double medianLength(Network network) {
    DoubleArrayList lengths = new DoubleArrayList();
    for (int a = 0; a < network.arcs; a++) {
      double least = Double.POSITIVE_INFINITY;
      for (int k = 0; k < (network.uniform ? 1 : network.commodities); k++) {
        double length = length(network, a, k);
        if (length > 0 && length < least) {
          least = length;
        }
      }
      if (Double.isFinite(least)) {
        lengths.add(least);
      }
    }
    lengths.unstableSort(null);
    return lengths.isEmpty() ? 1 : lengths.getDouble((lengths.size() - 1) / 2);
  }
}
