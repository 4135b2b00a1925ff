package org.arcbound.lagrangian.internal.reductions;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.arcbound.lagrangian.internal.network.Clock;
import org.arcbound.lagrangian.internal.problem.CoreArc;
import org.arcbound.lagrangian.internal.problem.CoreProblem;
import org.arcbound.lagrangian.internal.problem.OneFlow;
import org.arcbound.model.internal.Numbers;

/**
 * Lowers each candidate's capacity to the supply that can reach it and the demand that it can
 * reach, in one flow with several sources. With one source, splitting by sink says as much.
 */
record TightCapacities(CoreProblem reduced, int count) implements Reduction {
  /** Terminals times arcs, past which the searches would take too long. */
  private static final double MOST_WORK = 1e8;

  private static final int ROUNDS = 4;

  static Optional<Reduction> of(CoreProblem problem, Clock clock) {
    if (!OneFlow.isStated(problem)
        || !problem.hasPlainChoices()
        || problem.commodities.get(0).sourceCount() == 1
        || !problem.arcs.stream().allMatch(CoreArc::isOneWay)
        || (double) problem.commodities.get(0).terminals().length * problem.arcs.size()
            > MOST_WORK) {
      return Optional.empty();
    }
    double[] supply = OneFlow.supply(problem);
    double[] upstream = reachable(problem, supply, 1, clock);
    double[] downstream = reachable(problem, supply, -1, clock);
    double[] most =
        problem.arcs.stream()
            .mapToDouble(
                arc ->
                    arc.isUsable()
                        ? Math.min(
                            arc.capacity(), Math.min(upstream[arc.tail()], downstream[arc.head()]))
                        : 0)
            .toArray();
    for (int round = 0; round < ROUNDS; round++) {
      balance(problem, supply, most);
    }
    double slack = OneFlow.isWhole(problem) ? 0 : 1e-9 * problem.totalDemand;
    List<CoreArc> arcs = new ArrayList<>(problem.arcs);
    int count = 0;
    for (int a = 0; a < most.length; a++) {
      CoreArc arc = arcs.get(a);
      if (arc.isUsable()
          && !arc.exists()
          && most[a] + 2 * slack < Math.min(arc.capacity(), problem.totalDemand)) {
        arcs.set(
            a,
            most[a] > 0
                ? arc.carrying(arc.unitCost(), most[a] + slack)
                : arc.with(CoreArc.Status.FORBIDDEN, null));
        count++;
      }
    }
    return count == 0
        ? Optional.empty()
        : Optional.of(new TightCapacities(problem.with(arcs, problem.commodities), count));
  }

  /** Returns by node the supply that reaches it, or with the sign −1 the demand that it reaches. */
  private static double[] reachable(CoreProblem problem, double[] supply, int sign, Clock clock) {
    Reach reach = new Reach(problem, sign > 0);
    double[] sum = new double[supply.length];
    for (int terminal = 0; terminal < supply.length; terminal++) {
      double amount = sign * supply[terminal];
      if (amount > 0) {
        clock.check(problem.arcs.size());
        reach.from(terminal, new BitSet()).forEach((int node) -> sum[node] += amount);
      }
    }
    return sum;
  }

  /**
   * No arc takes more than can enter its tail with that node's supply, or leave its head with that
   * one's demand.
   */
  private static void balance(CoreProblem problem, double[] supply, double[] most) {
    double[] in = supply.clone();
    double[] out = Arrays.stream(supply).map(amount -> -amount).toArray();
    for (int a = 0; a < most.length; a++) {
      in[problem.arcs.get(a).head()] += most[a];
      out[problem.arcs.get(a).tail()] += most[a];
    }
    for (int a = 0; a < most.length; a++) {
      most[a] =
          Math.max(
              0,
              Math.min(
                  most[a],
                  Math.min(in[problem.arcs.get(a).tail()], out[problem.arcs.get(a).head()])));
    }
  }

  @Override
  public String summary() {
    return "tightened the capacity of " + Numbers.count(count, "arc");
  }
}
