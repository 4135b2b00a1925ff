package org.arcbound.heuristics.internal.pivots;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.arcbound.core.internal.problem.Design;
import org.arcbound.core.internal.problem.DesignSpace;
import org.arcbound.core.internal.problem.FlowNetwork;
import org.arcbound.core.internal.work.Clock;
import org.arcbound.heuristics.internal.annealing.Annealer;
import org.arcbound.heuristics.internal.designs.Guide;
import org.arcbound.heuristics.internal.designs.Method;
import org.arcbound.heuristics.internal.designs.WorkerContext;
import org.arcbound.routing.internal.flows.Routing;
import org.jspecify.annotations.Nullable;

/**
 * Simulated annealing on the pivots of the network simplex, where all commodities add up to one
 * flow.
 */
public final class PivotSearch implements Annealer.Walk {

  private final WorkerContext context;
  private final FlowNetwork network;
  private final DesignSpace space;
  private final TreeFlow tree;
  private final Edges edges;
  private final Design design;
  private final Annealer annealer;

  /** The sides to draw from; a promising one is there many times. */
  private final int[] draws;

  private @Nullable Guide drawnBy;
  private double typicalAmount;
  private final int[] best;
  private double bestCost;

  /** Prepares to search a problem of one flow. */
  public PivotSearch(WorkerContext context) {
    this.context = context;
    network = context.problem.network;
    space = context.problem.space;
    tree = new TreeFlow(context);
    edges = tree.edges;
    design = tree.occupancy.design;
    annealer = new Annealer(PivotTuning.USUAL.annealing(), design, context);
    best = new int[space.size];
    draws = new int[16 * edges.count];
    rank(null);
  }

  /** Routes over all arcs with each fixed cost spread over a full arc, and improves that. */
  public void construct(long work) {
    double[] slope = new double[space.size];
    Arrays.setAll(
        slope,
        j ->
            space.isChoice(j) ? space.cost[j] / Math.max(Double.MIN_NORMAL, network.sizeOf(j)) : 0);
    Routing routing =
        context.evaluator.routeAndOffer(context.problem.roomiest(), slope, Method.GREEDY);
    if (routing != null) {
      run(routing, PivotTuning.USUAL.annealing().cold(), work, Method.PIVOTS);
    }
  }

  /**
   * Cools from a routing and a temperature over the mean fixed cost, and offers the best design
   * that it meets.
   */
  public void run(Routing start, double heat, long work, Method method) {
    if (context.designs.guide() != drawnBy) {
      rank(context.designs.guide());
    }
    bestCost = Double.POSITIVE_INFINITY;
    if (edges.count > 0 && load(start)) {
      annealer.cool(this, heat, work);
    }
    if (Double.isFinite(bestCost) && context.evaluator.isNew(best)) {
      context.evaluator.reinforceAndOffer(
          space.clamp(j -> best[j]), Double.POSITIVE_INFINITY, method);
    }
  }

  private boolean load(Routing start) {
    double[] onArc = start.flows.byArc();
    double[] unserved = new double[network.commodities];
    start.flows.toList().forEach(flow -> unserved[flow.commodity()] += flow.unserved());
    Arrays.fill(tree.flow, 0);
    for (int side = 0; side < edges.from.length; side++) {
      double amount =
          Arrays.stream(edges.arc, edges.first[side], edges.first[side + 1])
              .mapToDouble(a -> a < 0 ? unserved[~a] : onArc[a])
              .sum();
      tree.flow[side >> 1] += (1 - 2 * (side & 1)) * Math.min(amount, edges.most[side]);
    }
    int[] paid =
        IntStream.range(0, space.size).filter(j -> start.units[j] > space.least[j]).toArray();
    typicalAmount =
        Arrays.stream(paid).mapToDouble(j -> start.load(j) / start.units[j]).average().orElse(1);
    Arrays.setAll(
        edges.charge, i -> edges.arc[i] < 0 ? 0 : space.cost[network.owner[edges.arc[i]]]);
    boolean possible = tree.load();
    annealer.begin(
        Math.max(
                start.design.cost() - space.costOf(space.least),
                0.01 * start.cost() + Double.MIN_NORMAL)
            / Math.max(1, Arrays.stream(paid).mapToDouble(j -> start.units[j]).sum()));
    return possible;
  }

  /** Returns a variable's cost, with its share of the limits at their price. */
  private double charge(int variable) {
    double charge = space.cost[variable];
    for (int limit = 0; limit < space.limits; limit++) {
      charge -= design.penalty * space.weight(variable, limit) / space.typicalWeight[limit];
    }
    return charge;
  }

  @Override
  public void advance(double temperature, double done) {
    tree.charge(this::charge);
    tree.rebuild(typicalAmount);
    SplittableRandom random = context.random;
    Clock clock = context.clock;
    boolean news = true;
    for (long end = clock.work + PivotTuning.USUAL.stage() * (long) (edges.count + network.nodes);
        clock.work < end; ) {
      int side = draws[random.nextInt(draws.length)];
      double rise = tree.price(tree.flow[side >> 1] != 0 && random.nextBoolean() ? side ^ 1 : side);
      // The logarithm in an allowance takes as long as the pivot's price.
      double allowance = rise < 20 * temperature ? annealer.allowance(temperature) : 0;
      if (rise <= allowance) {
        // A run of gains is noted only at its end.
        if (rise > 0 && news) {
          note();
          news = false;
        }
        tree.pivot(allowance);
        news |= rise < 0;
      }
    }
    note();
  }

  @Override
  public void forgetBest() {
    bestCost = Double.POSITIVE_INFINITY;
  }

  private void note() {
    if (tree.value() < bestCost && design.overshoot() == 0) {
      bestCost = tree.value();
      System.arraycopy(design.units, 0, best, 0, best.length);
      context.clock.work += best.length / 8;
    }
  }

  /**
   * Has the sides drawn the more often, the less the relaxation minds them. With no guide, all are
   * alike.
   */
  private void rank(@Nullable Guide guide) {
    drawnBy = guide;
    double[] dislike = new double[edges.from.length];
    int[] sides = IntStream.range(0, dislike.length).filter(side -> edges.most[side] > 0).toArray();
    for (int side : sides) {
      dislike[side] =
          guide == null
              ? 0
              : Arrays.stream(edges.arc, edges.first[side], edges.first[side + 1])
                  .mapToDouble(a -> a < 0 ? 0 : guide.dislike[network.owner[a]])
                  .min()
                  .orElseThrow();
    }
    IntArrays.stableSort(sides, (one, other) -> Double.compare(dislike[one], dislike[other]));
    for (int i = 0; i < draws.length; i++) {
      draws[i] =
          sides[
              (int)
                  (sides.length
                      * StrictMath.pow(
                          (double) i / draws.length,
                          guide == null ? 1 : PivotTuning.USUAL.skew()))];
    }
  }
}
