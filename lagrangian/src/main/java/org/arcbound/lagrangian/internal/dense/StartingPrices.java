package org.arcbound.lagrangian.internal.dense;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.Arrays;
import java.util.List;
import org.arcbound.core.internal.graph.ShortestPaths;
import org.arcbound.core.internal.problem.Fixings;
import org.arcbound.core.internal.problem.FlowNetwork;
import org.arcbound.core.internal.problem.Problem;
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
  public static double fill(Problem problem, Fixings fixings, double[] prices, Clock clock) {
    List<DualAscent.Multipliers> ascent =
        DualAscent.suits(problem.network) ? DualAscent.of(problem, clock) : List.of();
    double[] edges = new double[problem.space.size];
    Arrays.stream(problem.network.edges()).forEach(a -> edges[problem.network.owner[a]]++);
    double cost = 0;
    DoubleArrayList lengths = new DoubleArrayList();
    for (FlowNetwork.Layer layer : problem.network.layers) {
      FlowNetwork network = layer.network();
      double[] slope = new double[network.arcs];
      Arrays.setAll(
          slope,
          a ->
              problem.space.cost[network.owner[a]]
                  / (network.unitCapacity[a] * edges[network.owner[a]]));
      Arrays.stream(network.edges())
          .mapToDouble(a -> network.leastCost[a] + slope[a])
          .filter(length -> length > 0)
          .forEach(lengths::add);
      Arrays.setAll(
          slope,
          a ->
              fixings.isClosed(network.owner[a])
                  ? Double.POSITIVE_INFINITY
                  : ascent.isEmpty() ? slope[a] : 0);
      ShortestPaths paths = new ShortestPaths(network, clock);
      double[] length = new double[network.arcs];
      for (int k = 0; k < network.commodities && !clock.isUp(network.arcs); k++) {
        for (int a = 0; a < length.length; a++) {
          length[a] = network.cost(a, k) + slope[a];
        }
        for (int i = 0; !ascent.isEmpty() && i < ascent.get(k).arcs().size(); i++) {
          length[ascent.get(k).arcs().getInt(i)] += ascent.get(k).values().getDouble(i);
        }
        paths.begin(false, length, network.demands.ends(k, false));
        paths.extend(Double.POSITIVE_INFINITY);
        double farthest = 0;
        for (int i = 0; network.demands.supplies[k][i] > 0; i++) {
          double distance =
              Math.min(
                  network.demands.unservedCost[k], paths.distance(network.demands.terminals[k][i]));
          farthest = Double.isFinite(distance) ? Math.max(farthest, distance) : farthest;
          cost += Double.isFinite(distance) ? network.demands.supplies[k][i] * distance : 0;
        }
        for (int node = 0; node < network.nodes; node++) {
          prices[problem.network.balanceRow(node, layer.firstCommodity() + k)] =
              Math.min(paths.distance(node), farthest);
        }
      }
    }
    lengths.unstableSort(null);
    double median = lengths.isEmpty() ? 1 : lengths.getDouble((lengths.size() - 1) / 2);
    return Math.max(cost > 0 ? cost / problem.network.demands.total() : 0, LEAST_SCALE * median);
  }
}
