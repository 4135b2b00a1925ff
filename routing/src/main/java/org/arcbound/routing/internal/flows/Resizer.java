package org.arcbound.routing.internal.flows;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.arcbound.core.internal.problem.Design;
import org.arcbound.core.internal.problem.FlowNetwork;
import org.arcbound.core.internal.problem.Problem;
import org.arcbound.model.internal.Tolerance;

/** Finds, in each nested clique, the member that carries the flows of all most cheaply. */
final class Resizer {
  private Resizer() {}

  /** Returns by arc where its flow should move. A clique in which no member fits stays as it is. */
  static int[] moves(Problem problem, double[] flow, Design design) {
    int[][] arcsOf = problem.network.arcsOf;
    int[] moved = IntStream.range(0, flow.length).toArray();
    for (int[] clique : problem.space.cliques) {
      int best = problem.isNested(clique[0]) ? best(problem, clique, flow, design) : -1;
      for (int member = 0; best >= 0 && member < clique.length; member++) {
        for (int i = 0; i < arcsOf[best].length; i++) {
          moved[arcsOf[clique[member]][i]] = arcsOf[best][i];
        }
      }
    }
    return moved;
  }

  private static int best(Problem problem, int[] clique, double[] flow, Design design) {
    FlowNetwork network = problem.network;
    double[] together = new double[network.arcsOf[clique[0]].length];
    for (int member : clique) {
      Arrays.setAll(together, i -> together[i] + flow[network.arcsOf[member][i]]);
    }
    if (Arrays.stream(together).sum() == 0) {
      return -1;
    }
    double broken = design.excess() + design.lack();
    int best = -1;
    double least = Double.POSITIVE_INFINITY;
    for (int member : clique) {
      double cost =
          problem.space.cost[member] + flowCost(network, network.arcsOf[member], together);
      int mark = design.mark();
      Arrays.stream(clique).forEach(other -> design.set(other, other == member ? 1 : 0));
      if (cost < least && design.excess() + design.lack() <= broken + 1e-9) {
        least = cost;
        best = member;
      }
      design.undoTo(mark);
    }
    for (int i = 0; best >= 0 && i < clique.length; i++) {
      design.set(clique[i], clique[i] == best ? 1 : 0);
    }
    return best;
  }

  /** Returns the cost of some amounts on some arcs in rising order; infinite if they do not fit. */
  private static double flowCost(FlowNetwork network, int[] arcs, double[] amounts) {
    double cost = 0;
    for (int i = 0; i < arcs.length; i++) {
      double load =
          amounts[i]
              + (network.sharesRow(arcs[i])
                  ? amounts[Arrays.binarySearch(arcs, network.reverse[arcs[i]])]
                  : 0);
      cost +=
          load > network.capacity[arcs[i]] * (1 + Tolerance.ROUNDING / 2)
              ? Double.POSITIVE_INFINITY
              : amounts[i] * network.leastCost[arcs[i]];
    }
    return cost;
  }
}
