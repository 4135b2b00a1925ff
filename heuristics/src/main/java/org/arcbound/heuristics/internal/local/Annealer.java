package org.arcbound.heuristics.internal.local;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.List;
import org.arcbound.core.internal.network.Network;
import org.arcbound.heuristics.internal.designs.Guide;
import org.arcbound.heuristics.internal.designs.WorkerContext;
import org.jspecify.annotations.Nullable;

/** Simulated annealing over a loading. */
final class Annealer {
  /** Moves between looks at the clock, the temperature and the penalty. */
  private static final int BATCH = 32;

  /** The last temperature, over the typical charge. */
  private static final double COLD = 0.01;

  /** The penalty on unrouted demand, over the mean cost of a unit's route. */
  private static final double UNROUTED_PENALTY = 10;

  /** How fast σ rises while over the budget, and falls while within it. */
  private static final double RISE = 1.1;

  private static final double FALL = 0.98;

  /** The temperature while arcs are being squeezed out, over the typical charge. */
  private static final double SQUEEZING = 0.05;

  /** Arcs tried for each one that is squeezed out. */
  private static final int CANDIDATES = 12;

  final Loading loading;
  private final Network network;
  private final WorkerContext context;
  private final Rerouter rerouter;
  private final Moves moves;
  private final double[] appeal;
  private double typicalCharge;
  private long counted;

  Annealer(WorkerContext context) {
    this.context = context;
    network = context.network;
    appeal = new double[network.arcs];
    rerouter = new Rerouter(network, context.random);
    moves = new Moves(network, rerouter, context.random, appeal);
    loading = rerouter.loading;
  }

  /**
   * Starts from path flows, and routes the unrouted ones greedily.
   *
   * @param mostDislike arcs that the guide dislikes more are left out, unless they are in use
   */
  void load(List<PathFlow> pathFlows, @Nullable Guide guide, double mostDislike) {
    loading.reset(pathFlows);
    boolean[] usable = new boolean[network.arcs];
    for (int a = 0; a < usable.length; a++) {
      usable[a] = guide == null || guide.dislike[a] <= mostDislike || loading.pathCount[a] > 0;
      appeal[a] = usable[a] ? Guide.appeal(guide, a) : 0;
    }
    // A link that opens too small could not take the demands that come later.
    boolean[] roomy = usable.clone();
    for (int a = 0; a < usable.length; a++) {
      roomy[a] =
          network.alternatives.isSize(a)
              ? loading.pathCount[a] > 0 || !network.alternatives.isOutsized(a)
              : usable[a];
    }
    rerouter.finder.restrictTo(roomy);
    loading.usage.aimAtLimits();
    rerouter.arcPenalty = 0;
    rerouter.unroutedPenalty = Double.MAX_VALUE / 1e60;
    for (int left = loading.unrouted.size();
        left > 0 && loading.unrouted.size() > 0 && !context.stopped();
        left--) {
      rerouter.lift(loading.unrouted.get(context.random.nextInt(loading.unrouted.size())));
      rerouter.settle(Double.POSITIVE_INFINITY);
    }
    for (int k = 0; k < network.commodities && !context.stopped(); k++) {
      if (network.demands.isOptional(k)
          && loading.ofCommodity.get(k).size() == 1
          && loading.ofCommodity.get(k).get(0).directedArcs.length == 0) {
        rerouter.liftAll(loading.ofCommodity.get(k));
        rerouter.settle(Double.POSITIVE_INFINITY);
      }
    }
    if (network.alternatives.count() > 0) {
      rerouter.finder.restrictTo(usable);
    }
    setScales();
    account();
  }

  private void setScales() {
    double fixed = 0;
    double carried = 0;
    double moreUnits = 0;
    for (int a = 0; a < network.arcs; a++) {
      fixed += loading.units[a] * network.openingCost(a);
      moreUnits += Math.max(0, loading.units[a] - 1);
      carried += loading.flow(a);
    }
    double cost = loading.cost > 0 ? loading.cost : 1;
    typicalCharge = Math.max(fixed, 0.1 * cost) / Math.max(1, loading.openCount + moreUnits);
    rerouter.typicalUnitCost = carried > 0 ? Math.max(cost - fixed, 0.1 * cost) / carried : 1;
    rerouter.unroutedPenalty = UNROUTED_PENALTY * cost / network.demands.total();
    rerouter.arcPenalty = typicalCharge;
  }

  /** Cools from a temperature over the typical charge, and returns the best design met, if any. */
  @Nullable List<PathFlow> cool(double heat, long work) {
    List<PathFlow> best = loading.isDesign() ? loading.pathFlows() : null;
    double bestCost = best == null ? Double.POSITIVE_INFINITY : loading.completedCost();
    boolean fresh = true;
    loading.usage.aimAtLimits();
    rerouter.arcPenalty = typicalCharge;
    long start = rerouter.finder.work;
    for (double done = 0; done < 1 && !context.stopped(); ) {
      // A hot run leaves its start, and should answer with where it got to.
      if (fresh && done > 0.5 && heat > COLD) {
        fresh = false;
        bestCost = Double.POSITIVE_INFINITY;
      }
      double temperature = typicalCharge * heat * StrictMath.pow(Math.min(1, COLD / heat), done);
      for (int i = 0; i < BATCH; i++) {
        if (step(temperature)
            && loading.isDesign()
            && loading.completedCost() < bestCost * (1 - 1e-9)) {
          bestCost = loading.completedCost();
          best = loading.pathFlows();
        }
      }
      double penalty = rerouter.arcPenalty * (loading.keepsLimits() ? FALL : RISE);
      rerouter.arcPenalty = Math.max(COLD * typicalCharge, Math.min(1e3 * typicalCharge, penalty));
      done = (double) (rerouter.finder.work - start) / work;
    }
    account();
    return best;
  }

  /**
   * Closes arcs one by one down to the limits. Demand that loses its route waits, and the moves
   * find room for it before the next arc goes. Returns whether that has given a design.
   */
  boolean squeeze(long work) {
    long end = rerouter.finder.work + work;
    loading.usage.aimNoHigher();
    rerouter.arcPenalty = 1e6 * typicalCharge;
    while (!loading.isDesign() && rerouter.finder.work < end && !context.stopped()) {
      if (loading.unrouted.size() == 0) {
        closeOne();
      }
      for (int i = 0; i < BATCH && !loading.isDesign(); i++) {
        step(SQUEEZING * typicalCharge);
      }
    }
    account();
    return loading.isDesign();
  }

  /** Closes the arc that is missed least, among those with the least flow. */
  private void closeOne() {
    IntArrayList open = new IntArrayList();
    for (int a = 0; a < network.arcs; a++) {
      if (loading.pathCount[a] > 0
          && !network.existing[a]
          && (loading.usage.limitExcess() > 0 || loading.usage.rules.overshootOf(a, -1) < 0)) {
        open.add(a);
      }
    }
    open.unstableSort((a, b) -> Double.compare(loading.flow(a), loading.flow(b)));
    double limit = rerouter.value();
    loading.usage.aimLower();
    for (double loss = typicalCharge / 8;
        !open.isEmpty() && loading.usage.excessOverAim() > 0;
        loss *= 1.5) {
      for (int i = 0; i < Math.min(CANDIDATES, open.size()); i++) {
        if (moves.attemptToClose(open.getInt(i), limit + loss) || context.stopped()) {
          return;
        }
      }
    }
  }

  private boolean step(double temperature) {
    rerouter.finder.work += 40;
    return moves.attempt(
        rerouter.value() - temperature * StrictMath.log(1 - context.random.nextDouble()));
  }

  private void account() {
    context.addWork(rerouter.finder.work - counted);
    counted = rerouter.finder.work;
  }
}
