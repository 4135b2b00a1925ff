package org.arcbound.heuristics.internal.local;

import java.util.List;
import org.arcbound.core.internal.problem.CoreSolution.Flow;
import org.arcbound.heuristics.internal.designs.Method;
import org.arcbound.heuristics.internal.designs.WorkerContext;
import org.arcbound.routing.internal.flows.Flows;
import org.arcbound.routing.internal.flows.Routing;
import org.jspecify.annotations.Nullable;

/** The methods that work on paths. What they find is routed exactly before it is offered. */
public final class LocalSearch {

  private final WorkerContext context;
  private final PathWalk walk;

  public LocalSearch(WorkerContext context) {
    this.context = context;
    walk = new PathWalk(context);
  }

  /** Builds a design from nothing, with no LP. */
  public void construct(long work) {
    walk.load(List.of(), null, 1);
    boolean tooLarge = walk.loading.unrouted.size() == 0 && !walk.loading.isDesign();
    offerAsItIs(tooLarge ? walk.loading.pathFlows() : null, Method.GREEDY);
    offerAsItIs(walk.squeeze(work) ? walk.loading.pathFlows() : null, Method.GREEDY);
  }

  /** Fits any flows to the demands, the capacities and the limits, and then descends. */
  public void repair(List<Flow> flows, Method method, long work) {
    walk.load(flows, context.designs.guide(), 1);
    if (walk.squeeze(work)) {
      offerAsItIs(walk.loading.pathFlows(), method);
      polish(walk.cool(LocalTuning.USUAL.leastHeat() / 2, work / 4), method);
    }
  }

  /** Does what {@link #repair} does, but with no LP at the end. */
  public void complete(List<Flow> flows, Method method, long work) {
    walk.load(flows, context.designs.guide(), 1);
    if (walk.squeeze(work)) {
      offerAsItIs(walk.loading.pathFlows(), method);
      offerAsItIs(walk.cool(LocalTuning.USUAL.leastHeat() / 2, work), method);
    }
  }

  /** Anneals a design from the pool, which must have one. */
  public void anneal(long work) {
    Routing start = context.designs.pool().draw(context.random, LocalTuning.USUAL.bestShare());
    walk.load(
        start.flows.toList(),
        context.designs.guide(),
        context.random.nextDouble(LocalTuning.USUAL.leastDislike(), 1.2));
    double heat =
        LocalTuning.USUAL.leastHeat()
            * StrictMath.pow(
                LocalTuning.USUAL.mostHeat() / LocalTuning.USUAL.leastHeat(),
                context.random.nextDouble());
    polish(walk.cool(heat, work), Method.ANNEALING);
  }

  private void offerAsItIs(@Nullable List<PathFlow> pathFlows, Method method) {
    if (pathFlows != null) {
      Routing routing = routing(pathFlows);
      if (routing.flows.areExact()) {
        context.evaluator.offer(routing, method);
      } else {
        context.evaluator.routeAndOffer(routing.units, Double.POSITIVE_INFINITY, method);
      }
    }
  }

  private void polish(@Nullable List<PathFlow> pathFlows, Method method) {
    if (pathFlows != null) {
      Routing routing = routing(pathFlows);
      if (context.problem.network.rules.hasWhole) {
        // A routing LP would split whole demands again.
        offerAsItIs(pathFlows, method);
        context.evaluator.mend(routing.flows, routing.design, method);
      } else if (context.evaluator.routeIfNew(routing.units, method) == null
          && routing.flows.areExact()) {
        context.evaluator.offer(routing, method);
      }
    }
  }

  private Routing routing(List<PathFlow> pathFlows) {
    Flows flows = new Flows(context.problem.network);
    pathFlows.forEach(pathFlow -> flows.add(pathFlow.route, pathFlow.amount));
    return new Routing(context.problem, flows);
  }
}
