package org.arcbound.heuristics.internal.guided;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import org.arcbound.core.internal.graph.UnionFind;
import org.arcbound.core.internal.problem.Design;
import org.arcbound.core.internal.problem.DesignSpace;
import org.arcbound.core.internal.problem.FlowNetwork;
import org.arcbound.core.internal.problem.Problem;

/**
 * The cheapest spanning forest of the arcs that have reverses. No design that joins all has fewer.
 */
public final class Forest {
  private Forest() {}

  /** Returns its design, with all units. It may break any row. */
  public static int[] of(Problem problem) {
    FlowNetwork network = problem.network.layers.get(0).network();
    DesignSpace space = problem.space;
    // An edge of a tree carries about this much.
    double load = network.demands.total() / Math.sqrt(Math.max(1, network.linkedNodes));
    double[] key = new double[network.arcs];
    Arrays.setAll(
        key,
        a ->
            problem.isAlwaysOpen(a)
                ? 0
                : (space.cost[network.owner[a]] * network.unitsFor(network.capacityRow[a], load)
                        + network.leastCost[a] * load)
                    / Math.min(load, network.capacity[a]));
    int[] edges =
        Arrays.stream(network.edges())
            .filter(a -> network.reverse[a] >= 0 && network.capacity[a] > 0)
            .toArray();
    IntArrays.stableSort(edges, (a, b) -> Double.compare(key[a], key[b]));
    Design design = new Design(space);
    UnionFind parts = new UnionFind(network.nodes);
    for (int edge : edges) {
      int variable = network.owner[edge];
      if (design.rival(variable) < 0 && parts.unite(network.tail[edge], network.head[edge])) {
        design.raise(variable, space.most[variable]);
      }
    }
    return design.units;
  }
}
