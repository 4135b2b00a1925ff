package org.arcbound.heuristics.internal.local;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.arcbound.core.internal.problem.CoreSolution.Flow;
import org.arcbound.core.internal.problem.Design;
import org.arcbound.core.internal.problem.FlowNetwork;
import org.arcbound.core.internal.problem.Problem;
import org.arcbound.heuristics.internal.annealing.Annealer;
import org.arcbound.heuristics.internal.annealing.Occupancy;
import org.arcbound.heuristics.internal.designs.Guide;
import org.arcbound.heuristics.internal.designs.WorkerContext;
import org.arcbound.routing.internal.flows.Flows;
import org.jspecify.annotations.Nullable;

/** Builds, squeezes and anneals a loading. */
final class PathWalk implements Annealer.Walk {

  /** Moves between looks at the clock, the temperature and the penalty. */
  private static final int BATCH = 32;

  /** A run begins with up to this share of {@link Rebates}, and ends with none. */
  private static final double MOST_REBATE = 0.8;

  final Loading loading;
  private final WorkerContext context;
  private final Problem problem;
  private final Design design;
  private final Rerouter rerouter;
  private final Moves moves;
  private final Annealer annealer;
  private double typicalCharge;
  private double firstRebate;
  private @Nullable List<PathFlow> best;
  private double bestCost;

  PathWalk(WorkerContext context) {
    this.context = context;
    problem = context.problem;
    rerouter = new Rerouter(context);
    moves = new Moves(context, rerouter);
    loading = rerouter.loading;
    design = loading.design;
    annealer = new Annealer(LocalTuning.USUAL.annealing(), design, context);
  }

  /**
   * Starts from what some flows carry within the capacities, and routes the rest greedily.
   *
   * @param mostDislike variables that the guide dislikes more are left out, unless they are in use
   */
  void load(List<Flow> flows, @Nullable Guide guide, double mostDislike) {
    FlowNetwork network = problem.network;
    double[] carried = new double[design.units.length];
    for (Flow flow : flows) {
      for (int i = 0; i < flow.arcs().length; i++) {
        carried[network.owner[flow.arcs()[i]]] += Math.abs(flow.amounts()[i]);
      }
    }
    loading.reset(
        Flows.asPaths(
            network,
            flows,
            network.capacities(problem.space.keepingBest(problem.space.most, j -> carried[j]))));
    int[] users = loading.occupancy.users;
    Arrays.setAll(
        moves.appeal,
        j ->
            guide == null || guide.dislike[j] <= mostDislike || users[j] > 0
                ? Guide.appeal(guide, j)
                : 0);
    // A size that opens too small could not take the demands that come later.
    int[] roomiest = problem.roomiest();
    rerouter.finder.restrictTo(
        j -> problem.isNested(j) ? users[j] > 0 || roomiest[j] > 0 : moves.appeal[j] > 0);
    routeRest();
    if (problem.space.cliques.length > 0) {
      rerouter.finder.restrictTo(j -> moves.appeal[j] > 0);
    }
    setScales();
  }

  private void routeRest() {
    design.aimAt(0);
    design.penalty = 0;
    rerouter.unroutedPenalty = Double.MAX_VALUE / 1e60;
    for (int left = loading.unrouted.size();
        left > 0 && !loading.unrouted.isEmpty() && !context.stopped();
        left--) {
      rerouter.lift(loading.unrouted.get(context.random.nextInt(loading.unrouted.size())));
      rerouter.settle(Double.POSITIVE_INFINITY);
    }
    for (int k = 0; k < problem.network.commodities && !context.stopped(); k++) {
      List<PathFlow> own = loading.ofCommodity.get(k);
      if (problem.network.demands.isOptional(k) && own.size() == 1 && own.get(0).route.isNone()) {
        rerouter.liftAll(own);
        rerouter.settle(Double.POSITIVE_INFINITY);
      }
    }
  }

  private void setScales() {
    double fixed = design.cost() - problem.space.costOf(problem.space.least);
    double cost = fixed + loading.flowCost > 0 ? fixed + loading.flowCost : 1;
    double carried = Arrays.stream(loading.occupancy.load).sum();
    typicalCharge =
        Math.max(fixed, 0.1 * cost) / Math.max(1, Arrays.stream(design.units).asLongStream().sum());
    rerouter.typicalUnitCost = carried > 0 ? Math.max(cost - fixed, 0.1 * cost) / carried : 1;
    rerouter.unroutedPenalty =
        LocalTuning.USUAL.unroutedPenalty() * cost / problem.network.demands.total();
  }

  /** Cools from a temperature over the typical charge, and returns the best design met, if any. */
  @Nullable List<PathFlow> cool(double heat, long work) {
    best = null;
    forgetBest();
    note();
    design.aimAt(0);
    annealer.begin(typicalCharge);
    // A run is too short for the price to find its level from below.
    design.penalty = Math.max(design.penalty, typicalCharge);
    firstRebate = loading.rebates.exist() ? MOST_REBATE * context.random.nextDouble(0.3, 1) : 0;
    annealer.cool(this, heat, work);
    loading.rebates.share = 0;
    return best;
  }

  @Override
  public void advance(double temperature, double done) {
    loading.rebates.share = firstRebate * (1 - done * done * done);
    for (int i = 0; i < BATCH; i++) {
      if (step(temperature)) {
        note();
      }
    }
  }

  @Override
  public void forgetBest() {
    bestCost = Double.POSITIVE_INFINITY;
  }

  private void note() {
    if (loading.isDesign() && loading.cost() < bestCost * (1 - 1e-9)) {
      bestCost = loading.cost();
      best = loading.pathFlows();
    }
  }

  /**
   * Closes variables one by one down to the limits. Demand that loses its route waits, and the
   * moves find room for it before the next one goes. Returns whether that has given a design.
   */
  boolean squeeze(long work) {
    long end = context.clock.work + work;
    design.aimAt(design.excess());
    design.penalty = 1e6 * typicalCharge;
    while (!loading.isDesign() && context.clock.work < end && !context.stopped()) {
      if (loading.unrouted.isEmpty()) {
        closeOne();
      }
      for (int i = 0; i < BATCH && !loading.isDesign(); i++) {
        step(LocalTuning.USUAL.squeezingHeat() * typicalCharge);
      }
    }
    return loading.isDesign();
  }

  /** Closes the variable that is missed least, among those with the least flow. */
  private void closeOne() {
    Occupancy occupancy = loading.occupancy;
    int[] open =
        IntStream.range(0, design.units.length)
            .filter(
                j ->
                    occupancy.users[j] > 0
                        && problem.space.isChoice(j)
                        && Arrays.stream(problem.space.implications.withNeeded(j))
                            .anyMatch(needed -> design.wouldMend(needed, false)))
            .toArray();
    IntArrays.unstableSort(open, (i, j) -> Double.compare(occupancy.flow(i), occupancy.flow(j)));
    double limit = rerouter.value();
    design.aimLower();
    for (double loss = typicalCharge / 8;
        open.length > 0 && design.excessOverAim() > 0;
        loss *= 1.5) {
      for (int i = 0; i < Math.min(LocalTuning.USUAL.candidates(), open.length); i++) {
        if (moves.attemptToClose(open[i], limit + loss) || context.stopped()) {
          return;
        }
      }
    }
  }

  private boolean step(double temperature) {
    context.clock.work += 40;
    return moves.attempt(rerouter.value() + annealer.allowance(temperature));
  }
}
