package org.arcbound.bnb.internal.explore;

import java.util.Arrays;
import java.util.function.Predicate;
import org.arcbound.bnb.internal.answers.Ranking;
import org.arcbound.core.internal.problem.Bars;
import org.arcbound.core.internal.problem.CoreSolution;
import org.arcbound.core.internal.problem.DesignSpace;
import org.arcbound.core.internal.problem.Fixings;
import org.arcbound.heuristics.internal.designs.DesignEvaluator;
import org.arcbound.heuristics.internal.designs.Method;
import org.arcbound.lagrangian.internal.bundle.Bundle;
import org.arcbound.routing.internal.exact.Router;
import org.arcbound.routing.internal.flows.Routing;
import org.jspecify.annotations.Nullable;

/**
 * Takes a subproblem with an integral relaxation further, where the search wants more designs than
 * the best.
 *
 * <p>It branches on each variable that the relaxation's design uses, so that a child does without
 * it. With all of those fixed, it branches on the arcs that would make the flows cheaper. Once
 * there is none, every design that is left is one design with idle arcs added.
 */
final class Enumerator {
  /** Says that the subproblem has no design of interest but one that has been recorded. */
  static final int FINISHED = -2;

  /** Says that any decision will do. */
  static final int ANY = -1;

  private final DesignSpace space;
  private final Bundle bundle;
  private final Fixings fixings;
  private final DesignEvaluator evaluator;
  private final Router router;
  private final Predicate<CoreSolution> recorder;

  /** A run of subproblems has the same design. */
  private int[] lastDesign = {};

  private Bars lastBars = Bars.NONE;
  private @Nullable Routing lastRouting;

  Enumerator(TreeTools tools, Predicate<CoreSolution> recorder) {
    this.recorder = recorder;
    bundle = tools.bundle();
    space = bundle.problem().space;
    fixings = bundle.fixings();
    evaluator = tools.context().evaluator;
    router = new Router(bundle.problem(), tools.context().clock);
  }

  /** Returns a decision to branch on, or one of the two constants. */
  int next() {
    int[] least = space.clamp(fixings::least);
    int[] most = space.clamp(fixings::most);
    Routing routing =
        routed(space.clamp(j -> (int) Math.round(fixings.clamp(j, bundle.opening(j)))));
    boolean leaf = Arrays.equals(least, most);
    if (routing == null) {
      return leaf && Double.isInfinite(router.bound()) ? FINISHED : ANY;
    }
    Brancher.Choice parting = TreeHeuristics.parting(routing, 0);
    int decision =
        parting != null ? parting.decision() : Brancher.dearestUnfixed(fixings, routing.units);
    if (decision != ANY) {
      return decision;
    }
    if (!leaf) {
      double asDear = routing.flows.cost() - Ranking.ROUNDING / 2 * routing.cost();
      Routing cheaper = router.route(most, asDear);
      decision = cheaper == null ? ANY : Brancher.dearestUnfixed(fixings, cheaper.units);
      if (decision != ANY || (cheaper == null && router.bound() < asDear)) {
        return decision;
      }
    }
    CoreSolution used = routing.toSolution();
    boolean recorded = recorder.test(new CoreSolution(least, used.flows()));
    // Idle units that the core does not count can put a leaf over the user's limits.
    return recorded || (leaf && recorder.test(used)) ? FINISHED : ANY;
  }

  private @Nullable Routing routed(int[] design) {
    Bars bars = Bars.of(fixings, bundle.problem().network);
    if (lastRouting == null || !Arrays.equals(design, lastDesign) || !bars.equals(lastBars)) {
      lastDesign = design;
      lastBars = bars;
      router.setBars(bars);
      lastRouting = router.route(design, Double.POSITIVE_INFINITY);
      if (lastRouting != null) {
        evaluator.offer(lastRouting, Method.TREE);
      }
    }
    return lastRouting;
  }
}
