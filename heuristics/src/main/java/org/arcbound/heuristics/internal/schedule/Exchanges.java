package org.arcbound.heuristics.internal.schedule;

import org.arcbound.heuristics.internal.designs.Guide;
import org.arcbound.heuristics.internal.designs.Method;
import org.arcbound.heuristics.internal.designs.WorkerContext;
import org.arcbound.heuristics.internal.exchange.ExchangeSearch;
import org.arcbound.heuristics.internal.guided.LagrangianHeuristic;
import org.arcbound.routing.internal.flows.Routing;
import org.jspecify.annotations.Nullable;

/** Chooses where one worker's exchange search starts, and how hot. */
final class Exchanges {
  /** The temperatures between which a run draws its own, over an arc's worth. */
  private static final double LEAST_HEAT = 0.04;

  private static final double MOST_HEAT = 0.15;

  /** Where a limit binds, good designs lie further apart. */
  private static final double MOST_BOUND_HEAT = 0.3;

  /** Another method's design is worked on at this temperature, which keeps its outline. */
  private static final double FOLLOWING_HEAT = 0.1;

  /** The share of runs that start from the best design, and not from another in the pool. */
  private static final double BEST_SHARE = 0.4;

  /**
   * A restart is this much hotter for each unit of the limits' pressure, give or take a factor, and
   * this much longer.
   */
  private static final double RESTART_HEAT = 0.08;

  /** A run with fewer estimates for each arc could not cool from there, and starts less hot. */
  private static final double RESTART_MOVES = 20;

  private static final double RESTART_SPREAD = 1.6;
  private static final double RESTART_LENGTH = 0.2;

  /** The share of the runs from the pool that are restarts, where a limit binds. */
  private static final double RESTART_SHARE = 0.2;

  private final WorkerContext context;
  private final LagrangianHeuristic lagrangian;

  /** Made at its first use, which a quick proof never comes to. */
  private @Nullable ExchangeSearch search;

  Exchanges(WorkerContext context, LagrangianHeuristic lagrangian) {
    this.context = context;
    this.lagrangian = lagrangian;
  }

  /** Returns whether there is a design to start from, be it over the limits. */
  boolean canStart() {
    return context.designs.known() != null;
  }

  /** Runs from a design for wider limits, or else from the pool, or else from the nearest. */
  void improve(boolean limitsBind, long work) {
    Routing start = context.designs.takeLarger();
    if (start == null) {
      start =
          context.designs.pool().size() > 0
              ? context.designs.pool().draw(context.random, BEST_SHARE)
              : context.designs.known();
    }
    if (start != null
        && limitsBind
        && context.random.nextDouble() < (context.designs.exist() ? RESTART_SHARE : 0.7)) {
      restart(start.units, start, MOST_HEAT, work, Method.EXCHANGE);
    } else if (start != null) {
      double range =
          (limitsBind && search().movesPerVariable(work) > RESTART_MOVES / 2
                  ? MOST_BOUND_HEAT
                  : MOST_HEAT)
              / LEAST_HEAT;
      double heat = LEAST_HEAT * StrictMath.pow(range, context.random.nextDouble());
      search().run(start.units, start, heat, work, Method.EXCHANGE);
    }
  }

  /** Runs from a method's design, and credits that method. */
  void follow(Routing start, long work, Method method) {
    restart(start.units, start, FOLLOWING_HEAT, work, method);
  }

  /** Runs from arcs that are drawn by the relaxation. */
  void followRelaxation(Guide guide, long work) {
    Routing like = context.designs.known();
    if (like != null) {
      int[] design = lagrangian.draw(guide);
      restart(design, like, MOST_HEAT, work, Method.LAGRANGIAN);
    }
  }

  /** The harder a limit binds, the higher the barriers between its few good designs. */
  private void restart(int[] design, Routing like, double leastHeat, long work, Method method) {
    double pressure =
        search().annealer.pressure()
            * Math.min(1, StrictMath.pow(search().movesPerVariable(work) / RESTART_MOVES, 2));
    double spread = StrictMath.pow(RESTART_SPREAD, context.random.nextDouble(-1, 1));
    search()
        .run(
            design,
            like,
            leastHeat + RESTART_HEAT * pressure * spread,
            (long) (work * (1 + RESTART_LENGTH * pressure)),
            method);
  }

  /** Returns what the limits have been found to add to an arc's cost. */
  double arcPrice() {
    return search == null ? 0 : search.annealer.meanPenalty();
  }

  private ExchangeSearch search() {
    search = search == null ? new ExchangeSearch(context) : search;
    return search;
  }
}
