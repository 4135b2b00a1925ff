package org.arcbound.bnb.internal.explore;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;
import org.arcbound.bnb.internal.explore.Brancher.Choice;
import org.arcbound.bnb.internal.proof.Prover;
import org.arcbound.bnb.internal.tree.Subproblem;
import org.arcbound.bnb.internal.tree.Tree;
import org.arcbound.core.internal.problem.Bars;
import org.arcbound.core.internal.problem.Design;
import org.arcbound.core.internal.problem.Fixings;
import org.arcbound.core.internal.problem.Layout;
import org.arcbound.heuristics.internal.designs.Guide;
import org.arcbound.heuristics.internal.designs.WorkerContext;
import org.arcbound.lagrangian.internal.bundle.Bundle;
import org.arcbound.lagrangian.internal.bundle.WarmStart;
import org.arcbound.routing.internal.flows.Routing;
import org.jspecify.annotations.Nullable;

/**
 * One thread's work on a tree's subproblems: bound a subproblem, branch, and choose where to
 * plunge.
 */
public final class Explorer {

  /** A bound this near to the cutoff may never reach it by iterating. */
  private static final double NARROW = 1e-7;

  /** A rise of less than this share of the way to the cutoff is next to nothing. */
  private static final double STALLED = 0.05;

  /** The rounds of cuts at a subproblem, at most. */
  private static final int MOST_ROUNDS = 8;

  /**
   * How far from the lowest estimate towards the cutoff a plunge may go. Going deeper only pays
   * with a perfect design.
   */
  static final double PLUNGE_SHARE = 0.4;

  private final Tree tree;
  private final WorkerContext context;
  private final Fixings fixings;
  private final Bundle bundle;
  private final Bounder bounder;
  final Seat seat;
  private final Prover prover;
  private final Brancher brancher;
  private final TreeHeuristics treeHeuristics;
  private final WarmStart fallback;
  private final @Nullable TreeCuts cuts;
  private final @Nullable Enumerator enumerator;

  /** The work that may still go into tightening bounds. */
  private double tightening;

  /**
   * Prepares to explore. Subproblems that have no warm start of their own start from the guide's.
   */
  public Explorer(TreeTools tools, Tree tree, Guide guide) {
    this.tree = tree;
    context = tools.context();
    bundle = tools.bundle();
    fallback = guide.state;
    fixings = bundle.fixings();
    seat = new Seat(tree, bundle, fallback);
    prover = seat.prover;
    cuts =
        context.problem.layout == Layout.DENSE || context.problem.network.rules.exist
            ? new TreeCuts(tools, tree.audit())
            : null;
    bounder = new Bounder(bundle, context, tree, prover);
    brancher = new Brancher(bundle, context, tree, tools.pseudoCosts());
    treeHeuristics = new TreeHeuristics(tools, bundle);
    enumerator = tree.recorder().map(recorder -> new Enumerator(tools, recorder)).orElse(null);
  }

  /** Returns the best waiting subproblem, which must then be processed. */
  public @Nullable Subproblem take() {
    return tree.take(seat.id);
  }

  /** Finishes a subproblem or branches on it, and returns the child to plunge into, if any. */
  public @Nullable Subproblem process(Subproblem subproblem) {
    if (!seat.enter(subproblem)) {
      seat.finish(Double.POSITIVE_INFINITY);
      return null;
    }
    Subproblem.Branch branch = subproblem.branch();
    long before = bundle.work();
    double parent = branch == null ? subproblem.bound() : branch.parentEstimate();
    double bound = bound(subproblem, parent);
    double estimate = Math.max(bound, bounder.estimate());
    if (context.stopped()) {
      tree.putBack(seat.id, seat.unfinished(subproblem, bounder.prove(bound), bundle.save()));
      return null;
    }
    if (branch != null) {
      brancher.learn(branch, estimate);
    }
    if (cuts != null) {
      cuts.bounded(Math.min(estimate, tree.cutoff()) - parent, bundle.work() - before);
      for (int round = 0; bound < tree.cutoff() && addCuts(cuts, round, estimate); round++) {
        double uncut = Math.min(estimate + bounder.drift(), tree.cutoff());
        before = bundle.work();
        bound = bounder.raiseSubproblem(bound, estimate);
        estimate = Math.max(bound, bounder.estimate());
        cuts.earned(Math.min(estimate, tree.cutoff()) - uncut, bundle.work() - before);
      }
    }
    if (tightening > 0 && bound < Math.min(tree.cutoff(), tree.lowestEstimate())) {
      before = bundle.work();
      bound = bounder.tighten(bound);
      estimate = Math.max(bound, bounder.estimate());
      tightening -= (double) (bundle.work() - before);
    }
    return conclude(subproblem, bounder.prove(bound), estimate);
  }

  /** Finishes a subproblem or branches on it, once its bundle has done. */
  private @Nullable Subproblem conclude(Subproblem subproblem, double known, double estimate) {
    double bound = known;
    // The last digits of a bound are beyond the bundle, but not beyond a routing.
    boolean narrow = bound < tree.cutoff() && bound > tree.cutoff() * (1 - NARROW);
    int paid = narrow ? brancher.dearestOpening() : -1;
    if (paid >= 0) {
      return branch(
          subproblem,
          new Choice(paid, bundle.level(paid), estimate, estimate),
          bound,
          estimate,
          bundle.save());
    } else if (narrow) {
      bound = Math.max(bound, treeHeuristics.routedBound(prover, tree.cutoff()));
    } else if (bound < tree.cutoff() && isStalled(subproblem.branch(), estimate)) {
      bound = Math.max(bound, treeHeuristics.routedBoundIfDue(prover, tree.cutoff()));
    }
    IntArrayList fractional = brancher.fractionalDecisions();
    if (bound < tree.cutoff() && fractional.isEmpty()) {
      treeHeuristics.atIntegralSubproblem();
    } else if (bound < tree.cutoff()) {
      treeHeuristics.atSubproblem();
    }
    if (enumerator != null && brancher.isIdle(fractional)) {
      fractional.clear(); // The enumerator sees from a routing which free variables matter.
    } else if (bound < tree.cutoff() && brancher.isIdle(fractional)) {
      bound =
          bounder.prove(
              bounder.settle(bound, () -> brancher.isIdle(brancher.fractionalDecisions())));
      fractional = brancher.fractionalDecisions();
    }
    if (bound >= tree.cutoff()) {
      seat.finish(bound);
      return null;
    }
    return divide(subproblem, fractional, bound, Math.max(bound, estimate));
  }

  /**
   * Returns whether a branch has done next to nothing, as where the bundle misses a tiny, dear
   * demand.
   */
  private boolean isStalled(Subproblem.@Nullable Branch branch, double estimate) {
    return branch != null && estimate - branch.parentEstimate() < STALLED * tree.distance(estimate);
  }

  /** Cuts are sought once, and again for as long as an integral y breaks a lazy layer. */
  private boolean addCuts(TreeCuts source, int round, double estimate) {
    boolean urgent =
        context.problem.hasLazyLayers()
            && round < MOST_ROUNDS
            && !context.stopped()
            && brancher.fractionalDecisions().isEmpty();
    return (urgent || round == 0) && source.add(bundle, prover, tree.distance(estimate), urgent);
  }

  private @Nullable Subproblem divide(
      Subproblem subproblem, IntArrayList fractional, double bound, double estimate) {
    if (context.problem.network.rules.hasWhole
        && (fractional.isEmpty() || brancher.isIdle(fractional))) {
      // The design is settled, so its routing may close the subproblem, or else split a demand.
      Choice parting = treeHeuristics.parting(estimate);
      if (parting != null) {
        return branch(subproblem, parting, bound, estimate, bundle.save());
      }
    }
    int next = enumerator != null && fractional.isEmpty() ? enumerator.next() : Enumerator.ANY;
    if (next == Enumerator.FINISHED) {
      seat.finish(Double.POSITIVE_INFINITY);
      return null;
    }
    if (Bars.isOnRoute(next)) {
      return branch(
          subproblem, new Choice(next, 0.5, estimate, estimate), bound, estimate, bundle.save());
    }
    int decision = next == Enumerator.ANY ? brancher.leastSettled() : next;
    if (decision < 0) {
      return finishLeaf(subproblem, bound);
    }
    int[] remedies =
        fractional.isEmpty() && next == Enumerator.ANY ? treeHeuristics.remedies() : null;
    if (remedies != null && Arrays.stream(remedies).allMatch(fixings::isRefused)) {
      // A proof needs prices that hold on all the subproblem's arcs.
      double routed =
          prover.isActive()
              ? treeHeuristics.routedBound(prover, tree.cutoff())
              : Double.POSITIVE_INFINITY;
      if (routed >= tree.cutoff()) {
        seat.finish(routed);
        return null;
      }
    }
    decision = remedies == null ? decision : brancher.cheapestOf(remedies, decision);
    boolean blind = enumerator == null && remedies == null && brancher.isIdle(fractional);
    if (blind) {
      // The relaxation sees nothing to branch on, so a routing over all that may be built chooses.
      double routed = treeHeuristics.routedBound(prover, tree.cutoff(), false);
      if (routed >= tree.cutoff()) {
        seat.finish(routed);
        return null;
      }
      Routing routing = treeHeuristics.lastRouted();
      int used = routing == null ? -1 : Brancher.dearestUnfixed(fixings, routing.units);
      decision = used < 0 ? decision : used;
    }
    WarmStart state = bundle.save();
    Choice choice =
        fractional.isEmpty() || blind
            ? new Choice(decision, bundle.level(decision), estimate, estimate)
            : brancher.choose(fractional, estimate);
    return branch(subproblem, choice, bound, estimate, state);
  }

  private double bound(Subproblem subproblem, double parent) {
    double bound = bounder.raiseSubproblem(subproblem.bound(), parent);
    return bound < tree.cutoff() && subproblem.branch() != null && subproblem.warmStart() != null
        ? bounder.settleTie(bound, parent)
        : bound;
  }

  /**
   * Allows more work on the loose bounds that hold the tree's bound down. It brings no proof
   * nearer.
   */
  public void allowTightening(double work) {
    tightening += work;
  }

  /** Teaches the pseudo-costs at the root, while another worker has the only subproblem. */
  public void scout() {
    fixings.undoTo(0);
    bundle.start(fallback);
    bundle.iterate();
    brancher.scout(context.random);
  }

  /** With every variable fixed, the routing's own bound is exact. */
  private @Nullable Subproblem finishLeaf(Subproblem subproblem, double bound) {
    if (!Design.of(fixings.space, fixings.space.clamp(fixings::least)).isAllowed()) {
      seat.finish(Double.POSITIVE_INFINITY);
      return null;
    }
    double exact = Math.max(bound, treeHeuristics.routedBound(prover, tree.cutoff()));
    Routing routing = treeHeuristics.lastRouted();
    Choice parting =
        routing == null || exact >= tree.cutoff() ? null : TreeHeuristics.parting(routing, exact);
    if (context.stopped()) {
      tree.putBack(seat.id, seat.unfinished(subproblem, exact, null));
    } else if (parting != null) {
      return branch(subproblem, parting, exact, exact, bundle.save());
    } else {
      seat.finish(exact);
    }
    return null;
  }

  private @Nullable Subproblem branch(
      Subproblem subproblem, Choice choice, double bound, double estimate, WarmStart state) {
    List<Subproblem> children = seat.children(subproblem, choice, bound, estimate, state);
    return tree.branch(seat.id, children.get(0), children.get(1), PLUNGE_SHARE, false);
  }
}
