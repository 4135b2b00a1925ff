package org.arcbound.bnb.internal.explore;

import java.util.Arrays;
import org.arcbound.bnb.internal.proof.Prover;
import org.arcbound.core.internal.problem.DesignSpace;
import org.arcbound.heuristics.internal.designs.Method;
import org.arcbound.heuristics.internal.designs.WorkerContext;
import org.arcbound.heuristics.internal.guided.LagrangianHeuristic;
import org.arcbound.lagrangian.internal.bundle.Evidence;
import org.arcbound.lagrangian.internal.bundle.Lane;
import org.jspecify.annotations.Nullable;

/**
 * Routes the designs that a tree's subproblems suggest, and decides when the Lagrangian heuristic
 * runs.
 */
final class TreeHeuristics {
  /** Its share of the work in the tree: earlier designs against fewer subproblems. */
  private static final double SHARE = 0.015;

  private final Lane bundle;
  private final WorkerContext context;
  private final LagrangianHeuristic lagrangian;

  private final boolean lagrangianOn;

  private int[] lastRoutable = {};
  private long spent;
  private final long start;

  TreeHeuristics(TreeTools tools, Lane bundle) {
    context = tools.context();
    this.bundle = bundle;
    lagrangianOn = tools.rounds();
    lagrangian = new LagrangianHeuristic(context, bundle);
    start = bundle.work();
  }

  void atSubproblem() {
    long before = context.work();
    if (spent >= SHARE * (bundle.work() - start) / bundle.lanes() || !lagrangianOn) {
      return;
    }
    if (Double.isInfinite(context.designs.bestCost())) {
      lagrangian.fillLimits();
    } else {
      lagrangian.openAbove(context.random.nextDouble(Brancher.INTEGRAL, 0.5));
    }
    spent += context.work() - before;
  }

  /** Routes the design of a subproblem whose y is integral. */
  void atIntegralSubproblem() {
    lagrangian.routeIntegral();
  }

  /**
   * Where an integral y has no routing, returns decisions of which every design takes one. The
   * relaxation cannot see a shortage that is tiny beside the flows, so branching has to.
   */
  int @Nullable [] remedies() {
    DesignSpace space = context.problem.space;
    int[] open = space.clamp(j -> (int) Math.round(bundle.opening(j)));
    if (Arrays.equals(open, lastRoutable)) {
      return null;
    }
    context.evaluator.router.suggestPrices(bundle::capacityPrice);
    context.evaluator.routeAndOffer(open, Double.POSITIVE_INFINITY, Method.TREE);
    if (Double.isInfinite(context.evaluator.router.bound())) {
      return Arrays.stream(context.evaluator.router.remedies())
          .filter(j -> open[j] < space.most[j])
          .map(j -> bundle.fixings().atLeast(j, open[j] + 1))
          .toArray();
    }
    lastRoutable = open;
    return null;
  }

  /** Rounds the root's y. */
  void atRoot() {
    if (lagrangianOn) {
      lagrangian.openAbove(Brancher.INTEGRAL);
    }
  }

  /**
   * Returns what a subproblem has to build plus the flows over all that it may build. That bound is
   * exact if no variable with a cost is free.
   */
  double routedBound(Prover prover, double cutoff) {
    DesignSpace space = context.problem.space;
    double fixedCost = space.costOf(space.clamp(bundle.fixings()::least));
    int[] open = space.clamp(bundle.fixings()::most);
    context.evaluator.router.suggestPrices(bundle::capacityPrice);
    context.evaluator.routeExactly(open, context.designs.bestCost() - fixedCost, Method.TREE);
    double bound = (fixedCost + context.evaluator.router.bound()) * (1 - 0x1p-52 * open.length);
    return prover.prove(
        bound,
        () -> Evidence.of(context.evaluator.router, context.problem.layout, bound),
        cutoff,
        evaluation -> {});
  }
}
