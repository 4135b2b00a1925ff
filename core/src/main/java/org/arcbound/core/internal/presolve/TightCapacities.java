package org.arcbound.core.internal.presolve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.arcbound.core.internal.statement.Link;
import org.arcbound.core.internal.statement.LinkGraph;
import org.arcbound.core.internal.statement.OneFlow;
import org.arcbound.core.internal.statement.Statement;
import org.arcbound.core.internal.work.Clock;
import org.arcbound.model.internal.Numbers;

/**
 * Lowers each candidate's capacity to the supply that can reach it and the demand that it can
 * reach, in one flow with several sources. With one source, splitting by sink says as much.
 */
record TightCapacities(Statement reduced, int count) implements Reduction {
  /** Terminals times arcs, past which the searches would take too long. */
  private static final double MOST_WORK = 1e8;

  private static final int ROUNDS = 4;

  static Optional<Reduction> of(Statement statement, Clock clock) {
    if (!OneFlow.isStated(statement)
        || statement.commodities.get(0).sourceCount() == 1
        || !statement.links.stream().allMatch(Link::isOneWay)
        || (double) statement.commodities.get(0).terminals().length * statement.links.size()
            > MOST_WORK) {
      return Optional.empty();
    }
    double[] supply = OneFlow.supply(statement);
    double[] upstream = reachable(statement, supply, 1, clock);
    double[] downstream = reachable(statement, supply, -1, clock);
    double[] most =
        statement.links.stream()
            .mapToDouble(
                arc ->
                    arc.isUsable()
                        ? Math.min(
                            arc.wholeCapacity(),
                            Math.min(upstream[arc.tail()], downstream[arc.head()]))
                        : 0)
            .toArray();
    for (int round = 0; round < ROUNDS; round++) {
      balance(statement, supply, most);
    }
    double slack = OneFlow.isWhole(statement) ? 0 : 1e-9 * statement.totalDemand;
    List<Link> arcs = new ArrayList<>(statement.links);
    int count = 0;
    for (int a = 0; a < most.length; a++) {
      Link arc = arcs.get(a);
      // A tie or a rule may open an arc that can carry nothing.
      if (arc.isUsable()
          && !arc.exists()
          && (most[a] > 0 || !statement.isConstrained(a))
          && most[a] + 2 * slack < Math.min(arc.capacity(), statement.totalDemand)) {
        arcs.set(
            a,
            most[a] > 0
                ? arc.carrying(arc.unitCost(), most[a] + slack)
                : arc.with(Link.Status.FORBIDDEN, null));
        count++;
      }
    }
    return count == 0
        ? Optional.empty()
        : Optional.of(new TightCapacities(statement.with(arcs, statement.commodities), count));
  }

  /** Returns by node the supply that reaches it, or with the sign −1 the demand that it reaches. */
  private static double[] reachable(Statement statement, double[] supply, int sign, Clock clock) {
    LinkGraph graph = LinkGraph.of(statement, i -> statement.links.get(i).isUsable());
    double[] sum = new double[supply.length];
    for (int terminal = 0; terminal < supply.length; terminal++) {
      double amount = sign * supply[terminal];
      if (amount > 0) {
        clock.check(statement.links.size());
        graph.reach(terminal, sign > 0, new BitSet()).forEach((int node) -> sum[node] += amount);
      }
    }
    return sum;
  }

  /**
   * No arc takes more than can enter its tail with that node's supply, or leave its head with that
   * one's demand.
   */
  private static void balance(Statement statement, double[] supply, double[] most) {
    double[] in = supply.clone();
    double[] out = Arrays.stream(supply).map(amount -> -amount).toArray();
    for (int a = 0; a < most.length; a++) {
      in[statement.links.get(a).head()] += most[a];
      out[statement.links.get(a).tail()] += most[a];
    }
    for (int a = 0; a < most.length; a++) {
      most[a] =
          Math.max(
              0,
              Math.min(
                  most[a],
                  Math.min(in[statement.links.get(a).tail()], out[statement.links.get(a).head()])));
    }
  }

  @Override
  public String summary() {
    return "tightened the capacity of " + Numbers.count(count, "arc");
  }
}
