package org.arcbound.heuristics.internal.schedule;

import org.arcbound.heuristics.internal.designs.Method;
import org.arcbound.heuristics.internal.designs.WorkerContext;
import org.arcbound.heuristics.internal.pivots.PivotSearch;
import org.arcbound.routing.internal.flows.Routing;
import org.jspecify.annotations.Nullable;

/** Chooses when one worker's pivot search runs, from where, how hot and how long. */
final class Pivoting {
  /**
   * The temperatures between which a run draws its own, and that which keeps a design's outline.
   */
  private static final double LEAST_HEAT = 0.1;

  private static final double MOST_HEAT = 0.4;
  private static final double POLISHING_HEAT = 0.05;

  /**
   * A run does this much work for each arc and node, or later a share of all heuristics' work: slow
   * cooling finds more.
   */
  private static final long FIRST_RUN = 2000;

  private static final double RUN_SHARE = 0.35;

  /**
   * Beside a long root, runs that find nothing may have a share of its work, which grows with the
   * gap.
   */
  private static final double LEAST_SHARE = 0.1;

  private static final double MOST_SHARE = 0.8;
  private static final double NARROW_GAP = 0.05;
  private static final double WIDE_GAP = 0.1;

  /** The heuristics never take more than this share of all work there. */
  private static final double MOST_OF_ALL = 0.7;

  private final WorkerContext context;
  private final boolean on;
  private @Nullable PivotSearch search;
  private long fruitless;

  /** Prepares to pivot; if it is not on, to do nothing. */
  Pivoting(WorkerContext context, boolean on) {
    this.context = context;
    this.on = on;
  }

  void construct() {
    if (on && !context.stopped()) {
      search().construct(runWork(0) / 4);
    }
  }

  boolean canImprove() {
    return on && context.designs.pool().size() > 0;
  }

  /** Runs from a design of the pool, given what all heuristics have spent. */
  void improve(long spent) {
    double heat = LEAST_HEAT * StrictMath.pow(MOST_HEAT / LEAST_HEAT, context.random.nextDouble());
    search()
        .run(context.designs.pool().draw(context.random, 0.5), heat, runWork(spent), Method.PIVOTS);
  }

  /** Briefly runs from a method's design, and credits that method. */
  void polish(Routing routing, Method method, long spent) {
    if (on) {
      search().run(routing, POLISHING_HEAT, runWork(spent) / 8, method);
    }
  }

  /** Runs between the iterations of a root that has reached a bound. */
  void runIfDue(double bound, long spent) {
    long before = context.work();
    double cost = context.designs.bestCost();
    double share =
        LEAST_SHARE
            + (MOST_SHARE - LEAST_SHARE) * Trend.remoteness(1 - bound / cost, NARROW_GAP, WIDE_GAP);
    if (canImprove() && fruitless < share * (before - spent) && spent < MOST_OF_ALL * before) {
      improve(spent);
      fruitless += context.designs.bestCost() < cost ? 0 : context.work() - before;
    }
  }

  private long runWork(long spent) {
    return Math.max(
        FIRST_RUN * (context.problem.space.size + context.problem.network.nodes),
        (long) (RUN_SHARE * spent));
  }

  private PivotSearch search() {
    search = search == null ? new PivotSearch(context) : search;
    return search;
  }
}
