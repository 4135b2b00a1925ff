package org.arcbound.heuristics.internal.metric;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.ToIntFunction;
import org.arcbound.core.internal.problem.Demands;
import org.arcbound.core.internal.problem.LazyLayer;
import org.arcbound.core.internal.problem.Problem;
import org.arcbound.core.internal.work.Clock;
import org.arcbound.heuristics.internal.designs.Heuristic;
import org.arcbound.heuristics.internal.designs.Method;
import org.arcbound.heuristics.internal.designs.WorkerContext;
import org.arcbound.heuristics.internal.sites.Site;
import org.arcbound.routing.internal.congestion.CapacityOracle;
import org.arcbound.routing.internal.congestion.Congestion;
import org.arcbound.routing.internal.congestion.Shortage;
import org.arcbound.routing.internal.congestion.Trunks;
import org.arcbound.routing.internal.flows.Routing;

/**
 * Looks for a cheaper design among the capacities alone, where the commodities are plain pairs. It
 * holds them against the metric inequalities that it knows, which takes microseconds, and routes
 * only a design that keeps them all. A routing that fails gives another inequality. The cost of the
 * flows plays no part.
 */
public final class MetricSearch implements Heuristic {

  /**
   * The search for cuts holds a number for each pair of a layer's nodes, and is left out above so
   * many.
   */
  private static final int MOST_NODES = 500;

  private final WorkerContext context;
  private final Problem problem;
  private final List<Site> sites;
  private final Covering covering;
  private final CapacityOracle oracle;

  /** By layer. */
  private final Map<Integer, CutSets> cutSets = new HashMap<>();

  /** The designs of this turn that seem to carry the demands, the cheapest last. */
  private final List<int[]> found = new ArrayList<>();

  /** The fixed cost to beat, and the cost of the best design when that was last seen. */
  private double target;

  private double seenCost = Double.POSITIVE_INFINITY;

  public MetricSearch(WorkerContext context) {
    this.context = context;
    problem = context.problem;
    oracle = new CapacityOracle(problem, context.clock);
    sites = Site.of(problem, oracle);
    covering = new Covering(problem.space, sites.size(), context.clock, context.random);
  }

  /**
   * Returns whether capacities alone say enough about a problem, of which this is a good design.
   */
  public static boolean suits(Routing good) {
    Demands demands = good.problem.network.demands;
    return good.problem.network.plainPairs
        && good.flows.cost() < MetricTuning.USUAL.mostIgnored() * good.cost()
        && Arrays.stream(demands.mandatory()).mapToDouble(k -> demands.amount[k]).sum()
            > (1 - MetricTuning.USUAL.mostIgnored()) * demands.total();
  }

  /**
   * Goes on from where it was, unless another method has found a better design. The pool must have
   * one.
   */
  @Override
  public void run(long work) {
    Clock clock = context.clock;
    long end = clock.work + (problem.hasLazyLayers() ? MetricTuning.USUAL.longer() * work : work);
    Routing best = context.designs.pool().best();
    if (best.cost() < seenCost) {
      covering.reset(
          site -> sites.get(site).levels(problem, best.units),
          sites.stream().mapToDouble(site -> site.capacity(problem.network, best.units)).toArray());
      target =
          Math.min(best.design.cost() * (1 - 1e-9), covering.design.completedCost() * (1 + 1e-9));
    }
    while (clock.work < end && !clock.isUp(0)) {
      if (covering.step(target) && carriesAll()) {
        found.add(covering.design.units.clone());
        target = covering.design.completedCost() * (1 - 1e-9);
      }
    }
    // An exact routing may take long, so only the cheapest that holds gets one.
    Collections.reverse(found);
    for (int[] design : found) {
      if (context.evaluator.routeIfNew(design, Method.METRIC) != null) {
        break;
      }
    }
    found.clear();
    seenCost = context.designs.pool().best().cost();
  }

  /**
   * Returns whether the levels carry the demands of all questions. If not, the search learns why.
   */
  private boolean carriesAll() {
    Map<Integer, double[]> known = new HashMap<>();
    IntFunction<double[]> capacity =
        layer ->
            known.computeIfAbsent(
                layer, own -> oracle.trunks(own).capacities(j -> covering.design.units[j]));
    for (int i = 0; i < oracle.questions.size(); i++) {
      LazyLayer question = oracle.questions.get(i);
      if (i == 0
          && problem.hasLazyLayers()
          && findsCuts(question.layer(), capacity.apply(question.layer()), sets -> CutSets.ANY)) {
        return false;
      }
      if (!carries(question, capacity.apply(question.layer()))) {
        oracle.promote(i);
        return false;
      }
    }
    return true;
  }

  private boolean carries(LazyLayer question, double[] capacity) {
    Congestion congestion = oracle.congestion(question, capacity, false);
    if (congestion.fits(10 * covering.tolerance)) {
      return true;
    }
    Trunks trunks = oracle.trunks(question.layer());
    if (findsCuts(
        question.layer(),
        capacity,
        sets ->
            question.closed().length == 0
                ? -1
                : sets.closer[trunks.trunkOf(question.closed()[0])])) {
      return false;
    }
    Shortage shortage = congestion.shortage(10 * covering.tolerance);
    if (shortage != null) {
      learn(trunks, shortage);
    }
    return shortage == null;
  }

  private boolean findsCuts(int layer, double[] capacity, ToIntFunction<CutSets> lazy) {
    Trunks trunks = oracle.trunks(layer);
    if (trunks.graph.nodes > MOST_NODES) {
      return false;
    }
    CutSets sets =
        cutSets.computeIfAbsent(
            layer,
            own -> {
              int[] byArc = problem.firstClosers(own);
              return new CutSets(
                  trunks.graph,
                  Arrays.stream(trunks.edges).mapToInt(edges -> byArc[edges[0]]).toArray(),
                  context.clock,
                  context.random);
            });
    List<Shortage> cuts = sets.find(capacity, lazy.applyAsInt(sets), covering.tolerance);
    cuts.forEach(cut -> learn(trunks, cut));
    return !cuts.isEmpty();
  }

  private void learn(Trunks trunks, Shortage shortage) {
    covering.add(
        new Metric(
            sites.stream().mapToDouble(site -> site.length(trunks, shortage.byTrunk())).toArray(),
            shortage.shortfall()));
  }
}
