package org.arcbound.heuristics.internal.metric;

import java.util.Arrays;
import java.util.List;
import org.arcbound.heuristics.internal.designs.Heuristic;
import org.arcbound.heuristics.internal.designs.Method;
import org.arcbound.heuristics.internal.designs.Pool;
import org.arcbound.heuristics.internal.designs.WorkerContext;
import org.arcbound.heuristics.internal.routing.Routing;
import org.arcbound.lagrangian.internal.network.Clock;
import org.arcbound.lagrangian.internal.network.Network;
import org.arcbound.lagrangian.internal.problem.CoreCommodity;

/**
 * Looks for a cheaper design among the links' capacities alone. It holds them against the metric
 * inequalities that it knows, which takes microseconds, and routes only a design that keeps them
 * all. A routing that fails gives another inequality. The cost of the flows plays no part.
 */
public final class MetricSearch implements Heuristic {
  /** The share of a design's cost up to which that of its flows may be ignored. */
  private static final double MOST_FLOW_COST = 0.2;

  /** The search for cuts holds a number for each pair of nodes. */
  private static final int MOST_NODES = 500;

  private final WorkerContext context;
  private final Network network;
  private final Clock clock;
  private final Links links;
  private final Covering covering;
  private final CutSets cutSets;
  private final Congestion congestion;

  /** The fixed cost to beat, and the cost of the best design when that was last seen. */
  private double target;

  private double seenCost = Double.POSITIVE_INFINITY;

  public MetricSearch(WorkerContext context) {
    this.context = context;
    network = context.network;
    clock = new Clock(context::stopped, 50_000);
    links = new Links(network);
    covering = new Covering(links.count(), clock, context.random);
    cutSets = new CutSets(links.graph, clock, context.random);
    congestion = new Congestion(links.graph, clock);
  }

  /** Returns whether it can work on a network, of which this is a good design. */
  public static boolean suits(Network network, Routing good) {
    return network.hasLinks()
        && network.problem.plainPairs
        && !network.oneFlow
        && !network.problem.isConstrained()
        && network.nodes <= MOST_NODES
        && network.problem.commodities.stream().noneMatch(CoreCommodity::isOptional)
        && good.fixedCost() > (1 - MOST_FLOW_COST) * good.cost();
  }

  /**
   * Goes on from where it was, unless another method has found a better design. The pool must have
   * one.
   */
  @Override
  public void run(long work) {
    long before = clock.work;
    Pool.Member best = context.designs.pool().members().get(0);
    if (best.cost < seenCost) {
      covering.reset(
          link -> Level.of(network, links.arcs[link], best.units),
          Arrays.stream(links.arcs)
              .mapToDouble(
                  own ->
                      Arrays.stream(own)
                          .mapToDouble(a -> best.units[a] * network.unitCapacity[a])
                          .sum())
              .toArray());
      target = Math.min(best.routing.fixedCost() * (1 - 1e-9), covering.cost * (1 + 1e-9));
    }

    while (clock.work - before < work && !clock.isUp(0)) {
      if (covering.step(target)) {
        check();
      }
    }
    seenCost = context.designs.pool().members().get(0).cost;
    context.addWork(clock.work - before);
  }

  private void check() {
    List<Metric> cuts = cutSets.find(covering.capacity, covering.tolerance);
    cuts.forEach(covering::add);
    if (!cuts.isEmpty()) {
      return;
    }

    Metric metric = congestion.violated(covering.capacity, 10 * covering.tolerance);
    if (metric != null) {
      covering.add(metric);
      return;
    }
    int[] design = new int[network.arcs];
    for (int link = 0; link < links.count(); link++) {
      covering.levels[link][covering.level[link]].addTo(design);
    }
    context.evaluator.routeIfNew(design, Method.METRIC);
    target = covering.cost * (1 - 1e-9);
  }
}
