package org.arcbound.heuristics.internal.local;

import java.util.List;
import org.arcbound.core.internal.network.Network;
import org.arcbound.core.internal.statement.CoreSolution.Flow;
import org.arcbound.heuristics.internal.designs.Method;
import org.arcbound.heuristics.internal.designs.Pool;
import org.arcbound.heuristics.internal.designs.WorkerContext;
import org.arcbound.heuristics.internal.routing.Routing;
import org.jspecify.annotations.Nullable;

/** The methods that work on paths. What they find is routed exactly before it is offered. */
public final class LocalSearch {
  /** The starting temperatures, over the typical charge, between which a run draws its own. */
  private static final double LEAST_HEAT = 0.02;

  private static final double MOST_HEAT = 0.25;

  /** The share of runs that start from the best design, and not from another in the pool. */
  private static final double BEST_SHARE = 0.4;

  /** A run leaves out the arcs that the relaxation dislikes more than a draw from here to 1. */
  private static final double LEAST_DISLIKE = 0.2;

  private final WorkerContext context;
  private final Network network;
  private final Annealer annealer;

  public LocalSearch(WorkerContext context) {
    this.context = context;
    network = context.network;
    annealer = new Annealer(context);
  }

  /** Builds a design from nothing, with no LP. */
  public void construct(long work) {
    annealer.load(PathFlows.of(network, List.of()), null, 1);
    boolean tooLarge = annealer.loading.unrouted.size() == 0 && !annealer.loading.keepsLimits();
    offerAsItIs(tooLarge ? annealer.loading.pathFlows() : null, Method.GREEDY);
    offerAsItIs(annealer.squeeze(work) ? annealer.loading.pathFlows() : null, Method.GREEDY);
  }

  /** Fits any flows to the demands, the capacities and the budget, and then descends. */
  public void repair(List<Flow> flows, Method method, long work) {
    annealer.load(PathFlows.of(network, flows), context.designs.guide(), 1);
    if (annealer.squeeze(work)) {
      offerAsItIs(annealer.loading.pathFlows(), method);
      polish(annealer.cool(LEAST_HEAT / 2, work / 4), method);
    }
  }

  /** Does what {@link #repair} does, but with no LP at the end. */
  public void complete(List<Flow> flows, Method method, long work) {
    annealer.load(PathFlows.of(network, flows), context.designs.guide(), 1);
    if (annealer.squeeze(work)) {
      offerAsItIs(annealer.loading.pathFlows(), method);
      offerAsItIs(annealer.cool(LEAST_HEAT / 2, work), method);
    }
  }

  /** Anneals a design from the pool, which must have one. */
  public void anneal(long work) {
    Pool.Member start = context.designs.pool().draw(context.random, BEST_SHARE);
    annealer.load(
        PathFlows.of(network, start.routing.toSolution().flows()),
        context.designs.guide(),
        context.random.nextDouble(LEAST_DISLIKE, 1.2));
    double heat = LEAST_HEAT * StrictMath.pow(MOST_HEAT / LEAST_HEAT, context.random.nextDouble());
    polish(annealer.cool(heat, work), Method.ANNEALING);
  }

  private void offerAsItIs(@Nullable List<PathFlow> pathFlows, Method method) {
    if (pathFlows != null) {
      Routing routing = PathFlows.toRouting(network, pathFlows);
      if (routing.isExact()) {
        context.evaluator.offer(routing, method);
      } else {
        context.evaluator.routeAndOffer(routing.units(), Double.POSITIVE_INFINITY, method);
      }
    }
  }

  private void polish(@Nullable List<PathFlow> pathFlows, Method method) {
    if (pathFlows != null) {
      Routing routing = PathFlows.toRouting(network, pathFlows);
      if (context.evaluator.routeIfNew(routing.units(), method) == null && routing.isExact()) {
        context.evaluator.offer(routing, method);
      }
    }
  }
}
