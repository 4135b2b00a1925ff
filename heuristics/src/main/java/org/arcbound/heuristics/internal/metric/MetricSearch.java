package org.arcbound.heuristics.internal.metric;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.arcbound.core.internal.network.Network;
import org.arcbound.core.internal.statement.Demand;
import org.arcbound.core.internal.work.Clock;
import org.arcbound.heuristics.internal.designs.Heuristic;
import org.arcbound.heuristics.internal.designs.Method;
import org.arcbound.heuristics.internal.designs.Pool;
import org.arcbound.heuristics.internal.designs.WorkerContext;
import org.arcbound.heuristics.internal.routing.Routing;
import org.arcbound.lagrangian.internal.metrics.CapacityOracle;
import org.arcbound.lagrangian.internal.metrics.CapacityOracle.State;
import org.arcbound.lagrangian.internal.metrics.Congestion;
import org.arcbound.lagrangian.internal.metrics.Links;
import org.arcbound.lagrangian.internal.metrics.Shortage;

/**
 * Looks for a cheaper design among the links' capacities alone. It holds them against the metric
 * inequalities that it knows, which takes microseconds, and routes only a design that keeps them
 * all. A routing that fails gives another inequality. The cost of the flows plays no part.
 */
public final class MetricSearch implements Heuristic {
  /** The share of a design's cost up to which that of its flows may be ignored. */
  private static final double MOST_FLOW_COST = 0.2;

  /** With failures a turn is so much longer, since it ends with a routing after each. */
  private static final int LONGER = 4;

  /** The search for cuts holds a number for each pair of nodes. */
  private static final int MOST_NODES = 500;

  private final WorkerContext context;
  private final Network network;
  private final Clock clock;
  private final Links links;
  private final Covering covering;
  private final CapacityOracle oracle;

  /** By scenario. */
  private final Map<Integer, CutSets> cutSets = new HashMap<>();

  /** The fixed cost to beat, and the cost of the best design when that was last seen. */
  private double target;

  /** The designs of this turn that seem to carry the demands, the cheapest last. */
  private final List<int[]> found = new ArrayList<>();

  private double seenCost = Double.POSITIVE_INFINITY;

  public MetricSearch(WorkerContext context) {
    this.context = context;
    network = context.network;
    clock = new Clock(context::stopped, 50_000);
    oracle = new CapacityOracle(network, clock);
    links = oracle.links;
    covering = new Covering(links.count(), clock, context.random);
  }

  /** Returns whether it can work on a network, of which this is a good design. */
  public static boolean suits(Network network, Routing good) {
    return (network.hasFailures() || (network.hasLinks() && !network.oneFlow))
        && network.problem.plainPairs
        && !network.problem.isConstrained()
        && network.nodes <= MOST_NODES
        && network.problem.commodities.stream().noneMatch(Demand::isOptional)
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
          links.capacities(a -> best.units[a]));
      target = Math.min(best.routing.fixedCost() * (1 - 1e-9), covering.cost * (1 + 1e-9));
    }

    while (clock.work - before < (network.hasFailures() ? LONGER * work : work) && !clock.isUp(0)) {
      if (covering.step(target)) {
        check();
      }
    }
    // An exact routing after each failure takes long, so only the cheapest that holds gets one.
    Collections.reverse(found);
    for (int[] design : found) {
      if (context.evaluator.routeIfNew(design, Method.METRIC) != null) {
        break;
      }
    }
    found.clear();
    seenCost = context.designs.pool().members().get(0).cost;
    context.addWork(clock.work - before);
  }

  /** Returns whether the levels carry a state's demands. If not, the search learns why. */
  private boolean carries(State state) {
    Congestion congestion = oracle.congestion(state, covering.capacity, false);
    if (congestion.fits(10 * covering.tolerance)) {
      return true;
    }
    if (findsCuts(state.scenario(), state.failure())) {
      return false;
    }
    Shortage shortage = congestion.shortage(10 * covering.tolerance);
    if (shortage != null) {
      covering.add(new Metric(shortage.byLink(), shortage.shortfall()));
    }
    return shortage == null;
  }

  private boolean findsCuts(int scenario, int failure) {
    List<Metric> cuts =
        cutSets
            .computeIfAbsent(
                scenario, s -> new CutSets(oracle.graph(s), links.failure, clock, context.random))
            .find(covering.capacity, failure, covering.tolerance);
    cuts.forEach(covering::add);
    return !cuts.isEmpty();
  }

  private void check() {
    if (network.hasFailures() && findsCuts(oracle.states.get(0).scenario(), CutSets.ANY_FAILURE)) {
      return;
    }
    for (int i = 0; i < oracle.states.size(); i++) {
      if (!carries(oracle.states.get(i))) {
        oracle.promote(i);
        return;
      }
    }
    int[] design = new int[network.arcs];
    for (int link = 0; link < links.count(); link++) {
      covering.levels[link][covering.level[link]].addTo(design);
    }
    if (network.hasFailures()) {
      found.add(design);
    } else {
      context.evaluator.routeIfNew(design, Method.METRIC);
    }
    target = covering.cost * (1 - 1e-9);
  }
}
