package org.arcbound.heuristics.internal.routing;

import it.unimi.dsi.fastutil.ints.IntArraySet;
import java.util.stream.IntStream;
import org.arcbound.core.internal.network.DesignLimits;
import org.arcbound.core.internal.network.Network;
import org.arcbound.model.internal.Tolerance;

/** Finds, for each link with sizes, the one that carries its flows most cheaply. */
final class Resizer {
  private Resizer() {}

  /**
   * Returns, by directed arc, where its flow should move. A link that no size fits stays as it is.
   * The flows are by scenario and directed arc.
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
    // The most in any scenario, in one direction and in both, and the weighted sum.
    double oneWay = 0;
    double bothWays = 0;
    double paying = 0;
    IntArraySet used = new IntArraySet();
    for (int s = 0; s < network.scenarios; s++) {
      int offset = s * network.directedArcs;
      double forward = 0;
      double back = 0;
      for (int a : sizes) {
        double own = network.opposite[a] < 0 ? 0 : byDirected[offset + network.opposite[a]];
        forward += byDirected[offset + a];
        back += own;
        if (byDirected[offset + a] + own > 0) {
          used.add(a);
        }
      }
      oneWay = Math.max(oneWay, Math.max(forward, back));
      bothWays = Math.max(bothWays, forward + back);
      paying +=
          forward + back > 0
              ? (forward + back) * network.problem.commoditiesIn(s).get(0).weight()
              : 0;
    }
    int best = -1;
    double least = Double.POSITIVE_INFINITY;
    for (int a : sizes) {
      double load = network.backRow(a) < 0 ? bothWays : oneWay;
      double unitCost =
          network.problem.hasScenarios
              ? network.problem.arcs.get(a).unitCost()
              : network.leastUnitCost[a];
      double cost = network.fixedCost[a] + paying * unitCost;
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
