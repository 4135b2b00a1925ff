package org.arcbound.core.internal.presolve;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.arcbound.core.internal.problem.Demands;
import org.arcbound.core.internal.problem.FlowNetwork;
import org.arcbound.core.internal.problem.Restriction;
import org.arcbound.core.internal.statement.Demand;
import org.arcbound.core.internal.statement.Link;
import org.arcbound.core.internal.statement.LinkGraph;
import org.arcbound.core.internal.statement.OneFlow;
import org.arcbound.core.internal.statement.Statement;
import org.arcbound.core.internal.work.Clock;
import org.arcbound.model.PathRule;
import org.arcbound.model.internal.Tolerance;

/**
 * Makes the layer of a statement with one scenario. It leaves out the links that no commodity can
 * use.
 */
final class LayerBuilder {
  final LinkGraph graph;
  private final Statement statement;
  private final IntUnaryOperator owner;

  /** By link; see {@link FlowNetwork.Arc}. */
  private final double[] mostFlow;

  private final double[][] costs;
  private final double[][] limits;

  /** Prepares a layer whose links have owners, or throws {@link Stopped}. */
  LayerBuilder(Statement statement, IntUnaryOperator owner, Clock clock) {
    this.statement = statement;
    this.owner = owner;
    mostFlow = new double[statement.links.size()];
    costs = new double[mostFlow.length][0];
    limits = new double[mostFlow.length][0];
    for (int i = 0; i < mostFlow.length; i++) {
      Link link = statement.links.get(i);
      clock.check(statement.plainPairs ? 10 : statement.commodities.size());
      boolean carries = link.isUsable() && link.capacity() > 0;
      if (carries && !statement.plainPairs) {
        takeTerms(i, link);
      } else if (carries && !statement.commodities.stream().allMatch(one -> one.turnsBack(link))) {
        mostFlow[i] = statement.totalDemand;
      }
    }
    graph = LinkGraph.of(statement, i -> mostFlow[i] > 0);
  }

  private void takeTerms(int index, Link link) {
    double[] own = new double[statement.commodities.size()];
    for (int k = 0; k < own.length; k++) {
      Demand demand = statement.commodities.get(k);
      own[k] =
          demand.turnsBack(link) ? 0 : Math.min(link.units() * link.capacity(k), demand.demand());
      own[k] =
          demand.rule().singlePath() && own[k] < demand.demand() * (1 - Tolerance.ROUNDING)
              ? 0
              : own[k];
      // Cheapest paths pay no heed to a capacity that all share, and could put more on the link.
      mostFlow[index] +=
          own[k] > 0 && (link.terms() == null || !demand.rule().isFree())
              ? demand.demand()
              : own[k];
    }
    if (link.terms() != null) {
      limits[index] = own;
      costs[index] = new double[own.length];
      Arrays.setAll(costs[index], k -> own[k] > 0 ? link.unitCost(k) : Double.POSITIVE_INFINITY);
    }
  }

  FlowNetwork network() {
    List<Demand> all = statement.commodities;
    Demands demands =
        new Demands(
            all.stream().map(Demand::terminals).toArray(int[][]::new),
            all.stream().map(Demand::supplies).toArray(double[][]::new),
            all.stream().mapToDouble(Demand::demand).toArray(),
            all.stream().mapToDouble(Demand::unservedCost).toArray(),
            all.stream().map(one -> restriction(one.rule())).toArray(Restriction[]::new));
    return new FlowNetwork(
        statement.nodes,
        mostFlow.length,
        IntStream.range(0, graph.arcs).mapToObj(this::arc).toList(),
        demands,
        OneFlow.holds(statement));
  }

  private FlowNetwork.Arc arc(int a) {
    int index = graph.link[a];
    Link link = statement.links.get(index);
    return new FlowNetwork.Arc(
        graph.tail[a],
        graph.head[a],
        graph.reverse[a],
        graph.isEdge(a) || !statement.sharesCapacity(link) ? a : graph.reverse[a],
        owner.applyAsInt(index),
        link.capacity(),
        link.units(),
        mostFlow[index],
        Arrays.stream(costs[index]).min().orElse(link.unitCost()),
        costs[index],
        limits[index],
        statement.travel.time(index),
        statement.travel.hops(index));
  }

  private static Restriction restriction(PathRule rule) {
    return new Restriction(
        rule.maxTime(),
        rule.maxHops() == PathRule.ANY_HOPS ? Double.POSITIVE_INFINITY : rule.maxHops(),
        rule.singlePath());
  }
}
