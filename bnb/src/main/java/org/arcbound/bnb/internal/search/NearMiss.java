package org.arcbound.bnb.internal.search;

import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.arcbound.bnb.internal.answers.Finds;
import org.arcbound.bnb.internal.proof.Proof;
import org.arcbound.bnb.internal.workers.FewestArcs;
import org.arcbound.core.internal.presolve.Presolve;
import org.arcbound.core.internal.problem.DesignSpace;
import org.arcbound.core.internal.problem.FlowNetwork;
import org.arcbound.core.internal.problem.Problem;
import org.arcbound.heuristics.internal.designs.Designs;
import org.arcbound.heuristics.internal.designs.Nearest;
import org.arcbound.heuristics.internal.designs.WorkerContext;
import org.arcbound.heuristics.internal.schedule.Shrinker;
import org.arcbound.model.Solution;
import org.arcbound.routing.internal.flows.Routing;

/**
 * What a search that has no design within its limits can say.
 *
 * @param nearest the design that is least over the limits
 * @param leastArcs the arcs that every design is proved to open, beside the existing ones
 */
public record NearMiss(Optional<Solution> nearest, OptionalInt leastArcs) {
  public static final NearMiss NONE = new NearMiss(Optional.empty(), OptionalInt.empty());

  /** Narrowing gets this work from each side for each arc and commodity or node, up to a limit. */
  private static final long EFFORT = 8000;

  private static final long MOST_WORK = 30_000_000;

  /**
   * The search from below looks for a design with this share of what the nearest uses of the limit.
   */
  private static final double LESS_USE = 0.999;

  /** Returns what a search has found so far. */
  static NearMiss of(Presolve presolve, Nearest nearest) {
    int least = nearest.leastArcs();
    return new NearMiss(
        Optional.ofNullable(nearest.routing()).map(Routing::toSolution).map(presolve::lift),
        least > 0 ? OptionalInt.of(least) : OptionalInt.empty());
  }

  /**
   * Briefly looks for limits that would do, after a proof that these do not. The proof may have
   * come before any search for designs.
   */
  static NearMiss afterProof(
      Job job, Problem problem, Nearest known, long memory, BooleanSupplier stopped) {
    Presolve presolve = job.presolve();
    WorkerContext context =
        new WorkerContext(
            problem,
            new Designs(new Finds(presolve, false, stopped)),
            job.settings().seed(),
            stopped);
    Stream.ofNullable(known.routing()).forEach(context.designs::learn);
    context.designs.nearest().proveArcs(known.leastArcs());
    DesignSpace space = context.problem.space;
    FlowNetwork network = context.problem.network;
    Designs designs = context.designs;
    if (space.limits == 0) {
      return NONE;
    }
    long work =
        Math.min(MOST_WORK, EFFORT * space.size * (network.commodities + network.linkedNodes));
    new Shrinker(context).run(work);
    Routing nearest = designs.nearest().routing();
    if (nearest == null) {
      return NONE;
    }
    boolean byCount = FewestArcs.countsArcs(space);
    if (byCount) {
      designs.nearest().proveArcs((int) space.allowance(0) + 1);
    }
    double used = nearest.design.used(space.limits - 1);
    double less = byCount ? used - 1 : LESS_USE * used;
    FewestArcs search = new FewestArcs(context, less, memory, Proof.NONE);
    while (!search.isOver() && search.work() < work && !context.stopped()) {
      search.step();
    }
    return of(presolve, designs.nearest());
  }
}
