package org.arcbound.heuristics.internal.guided;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.arcbound.core.internal.problem.Completion;
import org.arcbound.core.internal.problem.CoreSolution.Flow;
import org.arcbound.core.internal.problem.Design;
import org.arcbound.core.internal.problem.DesignSpace;
import org.arcbound.core.internal.problem.FlowNetwork;
import org.arcbound.heuristics.internal.designs.Guide;
import org.arcbound.heuristics.internal.designs.Method;
import org.arcbound.heuristics.internal.designs.WorkerContext;
import org.arcbound.lagrangian.internal.bundle.Evaluation;
import org.arcbound.lagrangian.internal.bundle.RelaxedSolution;
import org.arcbound.routing.internal.flows.Routing;

/**
 * Opens the arcs that the relaxation likes best, by y and then by f + g, up to the limits. It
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
  private final DesignSpace space;

  /** The y by which the arcs were last ranked; see {@link Sizing}. */
  private double[] opening = {};

  public LagrangianHeuristic(WorkerContext context, RelaxedSolution bundle) {
    this.context = context;
    this.bundle = bundle;
    space = context.problem.space;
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
    IntArrayList ranked = ranked(false);
    int count = 0;
    while (count < ranked.size() && opening[ranked.getInt(count)] > threshold) {
      count++;
    }
    tryFirst(ranked, count, j -> Sizing.units(opening[j], threshold), method);
  }

  /** Opens as many arcs as the limits allow: the likeliest way to any design at all. */
  public void fillLimits() {
    IntArrayList ranked = ranked(true);
    tryFirst(
        ranked,
        ranked.size(),
        j -> Math.min(bundle.fixings().most(j), 1 + Sizing.units(opening[j], 0)),
        Method.LAGRANGIAN);
  }

  /**
   * Returns the master's flows on the arcs that rounding opens. What they leave of the demands
   * needs paths, and that gives a design long before a dive or an LP could.
   */
  public List<Flow> roundedFlows() {
    IntArrayList ranked = ranked(false);
    double opened = ranked.intStream().mapToDouble(j -> Math.min(1, opening[j])).sum();
    double allowed = space.hasCardinality ? space.allowance(0) : Double.POSITIVE_INFINITY;
    FlowNetwork network = context.problem.network;
    List<Flow> flows = new ArrayList<>();
    for (int i = 0, counted = 0; i < ranked.size() && i < opened && counted < allowed; i++) {
      int chosen = ranked.getInt(i);
      counted += space.isCounted(chosen) ? 1 : 0;
      for (int member :
          context.problem.isNested(chosen) ? space.cliqueAround(chosen) : new int[] {chosen}) {
        for (int row : network.rowsOf[member]) {
          bundle.forEachFlow(
              row,
              (arc, commodity, amount) -> {
                int same = network.arcsOf[chosen][Arrays.binarySearch(network.arcsOf[member], arc)];
                flows.add(new Flow(commodity, new int[] {same}, new double[] {amount}, 0));
              });
        }
      }
    }
    return flows;
  }

  /**
   * Draws a design that fills the limits, from the root's y and from the arcs' values with the
   * limits' prices in them. It may lack capacity, or even paths.
   */
  public int[] draw(Guide guide) {
    double[] liking = new double[space.size];
    Arrays.setAll(
        liking,
        j ->
            guide.opening[j]
                - DISLIKE_WEIGHT * guide.dislike[j]
                + NOISE * context.random.nextDouble());
    return bestWithinLimits(
        j -> guide.opening[j] > Guide.USED ? Sizing.units(guide.opening[j], Guide.USED) : 0,
        j -> liking[j]);
  }

  /** Routes over those variables of a routing that carry the most, as far as the limits allow. */
  public void keepBusiest(Routing routing, Method method) {
    context.evaluator.routeAndOffer(
        bestWithinLimits(j -> routing.units[j], routing::load), Double.POSITIVE_INFINITY, method);
  }

  private int[] bestWithinLimits(IntUnaryOperator units, IntToDoubleFunction liking) {
    IntArrayList ranked =
        IntArrayList.toList(
            IntStream.range(0, space.size).filter(j -> units.applyAsInt(j) > space.least[j]));
    ranked.sort((i, j) -> Double.compare(liking.applyAsDouble(j), liking.applyAsDouble(i)));
    return withinLimits(ranked, ranked.size(), units);
  }

  private IntArrayList ranked(boolean roomy) {
    opening = Sizing.openings(bundle, roomy);
    Evaluation evaluation = bundle.lastEvaluation();
    IntArrayList variables = new IntArrayList();
    for (int j = 0; j < space.size; j++) {
      if (!bundle.fixings().isClosed(j) && opening[j] >= 0) {
        variables.add(j);
      }
    }
    variables.sort(
        (j, other) -> {
          int byOpening = Double.compare(opening[other], opening[j]);
          return byOpening != 0
              ? byOpening
              : Double.compare(evaluation.valueOf(j), evaluation.valueOf(other));
        });
    return variables;
  }

  /**
   * Opens the first so many as far as the rows allow. Those that a row asks for come first, however
   * low they rank.
   */
  private int[] withinLimits(IntArrayList ranked, int count, IntUnaryOperator units) {
    Design design = new Design(space);
    for (int i = 0; design.lack() > 0 && i < ranked.size(); i++) {
      if (design.wouldMend(ranked.getInt(i), true)) {
        Completion.add(design, ranked.getInt(i), units.applyAsInt(ranked.getInt(i)));
      }
    }
    for (int i = 0; i < count; i++) {
      Completion.add(design, ranked.getInt(i), units.applyAsInt(ranked.getInt(i)));
    }
    return design.units;
  }

  private void tryFirst(IntArrayList ranked, int count, IntUnaryOperator units, Method method) {
    int[] design = withinLimits(ranked, count, units);
    double fixedCost =
        space.costOf(
            space.clamp(
                j ->
                    opening[j] > LIKELY_USED
                        ? Math.min(design[j], Sizing.units(opening[j], LIKELY_USED))
                        : 0));
    if (context.evaluator.isNew(design)) {
      context.evaluator.router.suggestPrices(bundle::capacityPrice);
      double flowCutoff = context.designs.bestCost() - fixedCost;
      if (method == Method.TREE) {
        context.evaluator.routeAndOffer(design, flowCutoff, method);
      } else {
        context.evaluator.reinforceAndOffer(design, flowCutoff, method);
      }
    }
  }
}
