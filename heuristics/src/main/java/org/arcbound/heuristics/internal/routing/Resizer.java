package org.arcbound.heuristics.internal.routing;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.stream.IntStream;
import org.arcbound.lagrangian.internal.network.DesignLimits;
import org.arcbound.lagrangian.internal.network.Network;
import org.arcbound.model.internal.Tolerance;

/** Finds, for each link with sizes, the one that carries its flows most cheaply. */
final class Resizer {
  private Resizer() {}

  /**
   * Returns, by directed arc, where its flow should move. A link that no size fits stays as it is.
   */
  static int[] moves(Network network, double[] byDirected) {
    int[] moved = IntStream.range(0, network.directedArcs).toArray();
    for (int[] sizes : network.alternatives.members) {
      int best = network.alternatives.isSize(sizes[0]) ? bestSize(network, sizes, byDirected) : -1;
      for (int i = 0; best >= 0 && i < sizes.length; i++) {
        moved[sizes[i]] = best;
        if (network.opposite[best] >= 0) {
          moved[network.opposite[sizes[i]]] = network.opposite[best];
        }
      }
    }
    return moved;
  }

  private static int bestSize(Network network, int[] sizes, double[] byDirected) {
    double forward = 0;
    double back = 0;
    IntArrayList used = new IntArrayList();

    for (int a : sizes) {
      double own = network.opposite[a] < 0 ? 0 : byDirected[network.opposite[a]];
      forward += byDirected[a];
      back += own;
      if (byDirected[a] + own > 0) {
        used.add(a);
      }
    }
    int best = -1;
    double least = Double.POSITIVE_INFINITY;
    for (int a : sizes) {
      double load = network.backRow(a) < 0 ? forward + back : Math.max(forward, back);
      double cost = network.fixedCost[a] + (forward + back) * network.leastUnitCost[a];
      boolean affordable =
          network.limits.list.stream()
              .map(DesignLimits.Limit::weights)
              .allMatch(
                  weights -> weights[a] <= used.intStream().mapToDouble(b -> weights[b]).sum());
      if (load <= network.capacity[a] * (1 + Tolerance.ROUNDING / 2)
          && affordable
          && cost < least) {
        least = cost;
        best = a;
      }
    }
    return best;
  }
}
