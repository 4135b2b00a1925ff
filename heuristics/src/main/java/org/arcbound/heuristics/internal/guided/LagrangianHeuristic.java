package org.arcbound.heuristics.internal.guided;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.arcbound.core.internal.network.Alternatives;
import org.arcbound.core.internal.network.Network;
import org.arcbound.core.internal.statement.CoreSolution.Flow;
import org.arcbound.heuristics.internal.designs.Guide;
import org.arcbound.heuristics.internal.designs.Method;
import org.arcbound.heuristics.internal.designs.WorkerContext;
import org.arcbound.heuristics.internal.routing.PartialDesign;
import org.arcbound.heuristics.internal.routing.Routing;
import org.arcbound.lagrangian.internal.bundle.CutPricing;
import org.arcbound.lagrangian.internal.bundle.RelaxedSolution;
import org.arcbound.lagrangian.internal.function.Evaluation;

/**
 * Opens the arcs that the relaxation likes best, by y and then by f + g, up to the budget. It
 * routes them exactly, and the arcs that stay empty close again.
 */
public final class LagrangianHeuristic {
  /** An arc with less y is not counted on to carry flow. */
  private static final double LIKELY_USED = 0.05;

  /** In a draw, the weight of an arc's value over its charge beside its y, and the noise in y. */
  private static final double DISLIKE_WEIGHT = 0.5;

  private static final double NOISE = 0.3;

  private final RelaxedSolution bundle;
  private final WorkerContext context;

  /** The y by which the arcs were last ranked; see {@link Sizing}. */
  private double[] opening = {};

  public LagrangianHeuristic(WorkerContext context, RelaxedSolution bundle) {
    this.context = context;
    this.bundle = bundle;
  }

  /** Opens the arcs whose y is above a threshold. */
  public void openAbove(double threshold) {
    openAbove(threshold, Method.LAGRANGIAN);
  }

  /** Routes the design of a relaxation whose y is integral. */
  public void routeIntegral() {
    openAbove(0.5, Method.TREE);
  }

  private void openAbove(double threshold, Method method) {
    IntArrayList ranked = rankedArcs(false);
    int count = 0;
    while (count < ranked.size() && opening[ranked.getInt(count)] > threshold) {
      count++;
    }
    tryFirst(ranked, count, a -> Sizing.units(opening[a], threshold), method);
  }

  /** Opens as many arcs as the budget allows: the likeliest way to any design at all. */
  public void fillBudget() {
    IntArrayList ranked = rankedArcs(true);
    tryFirst(
        ranked,
        ranked.size(),
        a -> Math.min(bundle.fixings().most(a), 1 + Sizing.units(opening[a], 0)),
        Method.LAGRANGIAN);
  }

  /**
   * Returns the master's flows on the arcs that rounding opens. What they leave of the demands
   * needs paths, and that gives a design long before a dive or an LP could.
   */
  public List<Flow> roundedFlows(CutPricing dense) {
    IntArrayList ranked = rankedArcs(false);
    double opened = ranked.intStream().mapToDouble(a -> Math.min(1, opening[a])).sum();
    List<Flow> flows = new ArrayList<>();
    for (int i = 0; i < ranked.size() && i < Math.min(opened, context.network.limits.budget); i++) {
      int arc = ranked.getInt(i);
      Alternatives alternatives = context.network.alternatives;
      for (int size : alternatives.isSize(arc) ? alternatives.around(arc) : new int[] {arc}) {
        for (CutPricing.Share share : dense.flows(size)) {
          flows.add(new Flow(share.commodity(), new int[] {arc}, new double[] {share.amount()}, 0));
        }
      }
    }
    return flows;
  }

  /**
   * Draws a design that fills the limits, from the root's y and from the arcs' values with the
   * limits' prices in them. It may lack capacity, or even paths.
   */
  public boolean[] draw(Guide guide) {
    Network network = context.network;
    double[] liking = new double[network.arcs];
    Arrays.setAll(
        liking,
        a ->
            (guide.opening[a] - DISLIKE_WEIGHT * guide.dislike[a])
                + NOISE * context.random.nextDouble() * (guide.opening[a] > Guide.USED ? 1 : 0));
    IntArrayList ranked = new IntArrayList();
    for (int a = 0; a < network.arcs; a++) {
      if (network.capacity[a] > 0 && (network.existing[a] || guide.opening[a] > Guide.USED)) {
        ranked.add(a);
      }
      liking[a] += network.existing[a] ? Double.POSITIVE_INFINITY : 0;
    }
    ranked.sort((a, b) -> Double.compare(liking[b], liking[a]));
    int[] units = withinLimits(ranked, ranked.size(), a -> 1);
    boolean[] open = new boolean[units.length];
    IntStream.range(0, units.length).forEach(a -> open[a] = units[a] > 0);
    return open;
  }

  /** Routes over those arcs of a routing that carry the most, as far as the limits allow. */
  public void keepBusiest(Routing routing, Method method) {
    Network network = context.network;
    boolean[] used = routing.design();
    IntArrayList ranked =
        IntArrayList.toList(IntStream.range(0, network.arcs).filter(a -> used[a]));
    IntToDoubleFunction worth =
        a -> network.existing[a] ? Double.POSITIVE_INFINITY : routing.load(a);
    ranked.sort((a, b) -> Double.compare(worth.applyAsDouble(b), worth.applyAsDouble(a)));
    context.evaluator.routeAndOffer(
        withinLimits(ranked, ranked.size(), a -> routing.units()[a]),
        Double.POSITIVE_INFINITY,
        method);
  }

  private IntArrayList rankedArcs(boolean roomy) {
    opening = Sizing.openings(bundle, roomy);
    Evaluation evaluation = bundle.lastEvaluation();
    IntArrayList arcs = new IntArrayList();
    for (int a = 0; a < context.network.arcs; a++) {
      if (!bundle.fixings().isClosed(a) && opening[a] >= 0) {
        arcs.add(a);
      }
    }
    arcs.sort(
        (a, b) -> {
          int byOpening = Double.compare(opening[b], opening[a]);
          return byOpening != 0
              ? byOpening
              : Double.compare(evaluation.arcValue(a), evaluation.arcValue(b));
        });
    return arcs;
  }

  /**
   * Opens the first so many arcs as far as the limits and the rules allow. Arcs that a rule asks
   * for come first, however low they rank.
   */
  private int[] withinLimits(IntArrayList ranked, int count, IntUnaryOperator units) {
    PartialDesign design = new PartialDesign(context.network);
    for (int i = 0; !context.network.limits.rules.isEmpty() && i < ranked.size(); i++) {
      if (design.isAskedFor(ranked.getInt(i))) {
        design.add(ranked.getInt(i), units.applyAsInt(ranked.getInt(i)));
      }
    }
    for (int i = 0; i < count; i++) {
      design.add(ranked.getInt(i), units.applyAsInt(ranked.getInt(i)));
    }
    return design.units;
  }

  private void tryFirst(IntArrayList ranked, int count, IntUnaryOperator units, Method method) {
    int[] design = withinLimits(ranked, count, units);
    double fixedCost = 0;
    for (int a = 0; a < design.length; a++) {
      fixedCost +=
          opening[a] > LIKELY_USED
              ? Math.min(design[a], Sizing.units(opening[a], LIKELY_USED))
                  * context.network.fixedCost[a]
              : 0;
    }
    if (context.evaluator.isNew(design)) {
      context.evaluator.suggestPrices(bundle);
      double flowCutoff = context.evaluator.costToBeat() - fixedCost;
      if (method == Method.TREE) {
        context.evaluator.routeAndOffer(design, flowCutoff, method);
      } else {
        context.evaluator.reinforceAndOffer(design, flowCutoff, method);
      }
    }
  }
}
