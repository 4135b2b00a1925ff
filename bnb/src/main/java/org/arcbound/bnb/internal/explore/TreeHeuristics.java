package org.arcbound.bnb.internal.explore;

import java.util.Arrays;
import java.util.Comparator;
import org.arcbound.bnb.internal.proof.Prover;
import org.arcbound.core.internal.problem.Bars;
import org.arcbound.core.internal.problem.DesignSpace;
import org.arcbound.core.internal.problem.FlowNetwork;
import org.arcbound.heuristics.internal.designs.Method;
import org.arcbound.heuristics.internal.designs.WorkerContext;
import org.arcbound.heuristics.internal.guided.LagrangianHeuristic;
import org.arcbound.lagrangian.internal.bundle.Evidence;
import org.arcbound.lagrangian.internal.bundle.Lane;
import org.arcbound.routing.internal.exact.Router;
import org.arcbound.routing.internal.flows.Parting;
import org.arcbound.routing.internal.flows.Routing;
import org.jspecify.annotations.Nullable;

/**
 * Routes the designs that a tree's subproblems suggest, and decides when the Lagrangian heuristic
 * runs.
 */
final class TreeHeuristics {
  /** Its share of the work in the tree: earlier designs against fewer subproblems. */
  private static final double SHARE = 0.015;

  /** That of routings for a bound, and how many more each one pays for that closes a subproblem. */
  private static final double ROUTING_SHARE = 0.005;

  private static final int ROUTING_REWARD = 4;

  private final Lane bundle;
  private final WorkerContext context;
  private final LagrangianHeuristic lagrangian;

  private final boolean lagrangianOn;

  /** Routes under the subproblem's bars, which the heuristics must not see. */
  private @Nullable Router barred;

  private int[] lastRoutable = {};
  private @Nullable Routing lastRouted;
  private long spent;
  private long routedInVain;
  private final long start;

  TreeHeuristics(TreeTools tools, Lane bundle) {
    context = tools.context();
    this.bundle = bundle;
    lagrangianOn = tools.rounds();
    lagrangian = new LagrangianHeuristic(context, bundle);
    start = bundle.work();
    // The first routing waits until the tree could have paid for it.
    routedInVain = (long) context.problem.network.arcs * context.problem.network.commodities;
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
    if (Arrays.equals(open, lastRoutable) && !bundle.fixings().decidesRoutes()) {
      return null;
    }
    route(open, Double.POSITIVE_INFINITY, false);
    if (Double.isInfinite(router().bound())) {
      return Arrays.stream(router().remedies())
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

  /** Returns {@link #routedBound}, or 0 if those that have closed nothing have had their share. */
  double routedBoundIfDue(Prover prover, double cutoff) {
    if (routedInVain > ROUTING_SHARE * (bundle.work() - start)) {
      return 0;
    }
    long before = context.work();
    double bound = routedBound(prover, cutoff, false);
    routedInVain += (bound < cutoff ? 1 : -ROUTING_REWARD) * (context.work() - before);
    return bound;
  }

  /**
   * Returns what a subproblem has to build plus the flows over all that it may build. That bound is
   * exact if no variable with a cost is free.
   */
  double routedBound(Prover prover, double cutoff) {
    return routedBound(prover, cutoff, true);
  }

  /** Unless it must be exact, that bound is only as good as can be had with no large LP. */
  double routedBound(Prover prover, double cutoff, boolean exact) {
    DesignSpace space = context.problem.space;
    double fixedCost = space.costOf(space.clamp(bundle.fixings()::least));
    int[] open = space.clamp(bundle.fixings()::most);
    lastRouted = route(open, context.designs.bestCost() - fixedCost, exact);
    double bound = (fixedCost + router().bound()) * (1 - 0x1p-52 * open.length);
    return prover.prove(
        bound,
        () -> Evidence.of(router(), context.problem.layout, bound),
        cutoff,
        evaluation -> {});
  }

  /** Returns the routing behind the last such bound, if that was below the cutoff. */
  @Nullable Routing lastRouted() {
    return lastRouted;
  }

  private Router router() {
    if (!bundle.fixings().decidesRoutes()) {
      return context.evaluator.router;
    }
    barred = barred == null ? new Router(context.problem, context.clock) : barred;
    return barred;
  }

  /** Routes a design as the subproblem allows, and offers the result. */
  private @Nullable Routing route(int[] design, double flowCutoff, boolean exact) {
    router().setBars(Bars.of(bundle.fixings(), context.problem.network));
    router().suggestPrices(bundle::capacityPrice);
    return context.evaluator.routeBy(router(), design, flowCutoff, exact, Method.TREE);
  }

  /**
   * Routes the relaxation's design, and returns a choice between routes if that splits a whole
   * demand.
   */
  Brancher.@Nullable Choice parting(double estimate) {
    Routing routing =
        route(
            context.problem.space.clamp(
                j -> (int) Math.ceil(bundle.opening(j) - Brancher.INTEGRAL)),
            Double.POSITIVE_INFINITY,
            true);
    return routing == null ? null : parting(routing, estimate);
  }

  /** Chooses the split demand with the most on its lesser side. */
  static Brancher.@Nullable Choice parting(Routing routing, double estimate) {
    FlowNetwork network = routing.problem.network;
    return Parting.of(routing.flows).stream()
        .max(
            Comparator.comparingDouble(
                one ->
                    network.demands.amount[one.commodity()]
                        * Math.sqrt(Math.min(one.share(), 1 - one.share()))))
        .map(
            one ->
                new Brancher.Choice(
                    Bars.decision(network, one.commodity(), one.arc()),
                    one.share(),
                    estimate,
                    estimate))
        .filter(choice -> Bars.isOnRoute(choice.decision()))
        .orElse(null);
  }
}
