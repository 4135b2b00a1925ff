package org.arcbound.bnb.internal.explore;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.arcbound.bnb.internal.explore.Brancher.Choice;
import org.arcbound.bnb.internal.proof.Prover;
import org.arcbound.bnb.internal.tree.Lineage;
import org.arcbound.bnb.internal.tree.PseudoCosts;
import org.arcbound.bnb.internal.tree.Subproblem;
import org.arcbound.bnb.internal.tree.Tree;
import org.arcbound.heuristics.internal.designs.Guide;
import org.arcbound.heuristics.internal.designs.WorkerContext;
import org.arcbound.lagrangian.internal.bundle.Bundle;
import org.arcbound.lagrangian.internal.bundle.WarmStart;
import org.arcbound.lagrangian.internal.network.Fixings;
import org.arcbound.lagrangian.internal.network.Layout;
import org.arcbound.lagrangian.internal.network.Usage;
import org.jspecify.annotations.Nullable;

/**
 * One thread's work on a tree's subproblems: bound a subproblem, branch, and choose where to
 * plunge.
 */
public final class Explorer {

  /** The y from which a plunge opens its arc; opening keeps more designs feasible. */
  private static final double OPEN_FIRST = 0.3;

  /** A bound this near to the cutoff may never reach it by iterating. */
  private static final double NARROW = 1e-7;

  /** The rounds of cuts at a subproblem, at most. */
  private static final int MOST_ROUNDS = 8;

  /**
   * How a tree is explored.
   *
   * @param plungeShare how far from the lowest estimate towards the cutoff a plunge may go
   * @param trials the arcs whose children may be tried at a subproblem: smaller trees against
   *     dearer subproblems
   * @param whole whether it is meant to end, and so worth cuts and learning
   */
  public record Tactics(double plungeShare, int trials, boolean whole) {
    public static final Tactics PROOF = new Tactics(0.4, 8, true);

    /** For a few subproblems, in search of a design. */
    public static final Tactics GLANCE = new Tactics(1, 3, false);
  }

  private final int id;
  private final Tree tree;
  private final WorkerContext context;
  private final Fixings fixings;
  private final Bundle bundle;
  private final Bounder bounder;
  private final Prover prover;
  private final Brancher brancher;
  private final TreeHeuristics treeHeuristics;
  private final WarmStart fallback;
  private final Tactics tactics;
  private final @Nullable TreeCuts cuts;
  private final @Nullable Enumerator enumerator;

  /** The number of fixings that the present subproblem's lineage accounts for. */
  private int inherited;

  /** The work that may still go into tightening bounds. */
  private double tightening;

  /**
   * Prepares to explore. Subproblems that have no warm start of their own start from the guide's.
   */
  public Explorer(
      TreeTools tools, int id, Tree tree, PseudoCosts pseudoCosts, Guide guide, Tactics tactics) {
    this.id = id;
    this.tree = tree;
    this.tactics = tactics;
    context = tools.context();
    bundle = tools.bundle();
    fallback = guide.state;
    fixings = bundle.fixings();
    prover = tree.proof().prover(bundle);
    cuts =
        (tactics.whole || context.network.hasFailures()) && context.network.layout == Layout.DENSE
            ? new TreeCuts(bundle, context, tools.sets(), id, tree.audit(), prover)
            : null;
    bounder = new Bounder(bundle, context, tree, prover);
    brancher = new Brancher(bundle, context, tree, pseudoCosts, tactics.trials);
    treeHeuristics = new TreeHeuristics(tools);
    enumerator = tree.recorder().map(recorder -> new Enumerator(tools, recorder)).orElse(null);
  }

  /** Finishes a subproblem or branches on it, and returns the child to plunge into, if any. */
  public @Nullable Subproblem process(Subproblem subproblem) {
    if (!enter(subproblem)) {
      finish(Double.POSITIVE_INFINITY);
      return null;
    }
    Subproblem.Branch branch = subproblem.branch();
    long before = bundle.work();
    double parent = branch == null ? subproblem.bound() : branch.parentEstimate();
    double bound = bound(subproblem, parent);
    double estimate = Math.max(bound, bounder.estimate());
    if (context.stopped()) {
      tree.putBack(id, unfinished(subproblem, bounder.prove(bound), bundle.save()));
      return null;
    }
    if (branch != null) {
      brancher.learn(branch, estimate);
    }
    if (cuts != null) {
      cuts.bounded(Math.min(estimate, tree.cutoff()) - parent, bundle.work() - before);
      for (int round = 0; bound < tree.cutoff() && addCuts(cuts, round, estimate); round++) {
        double uncut = Math.min(estimate + bounder.drift(), tree.cutoff());
        bound = bounder.raiseSubproblem(bound, estimate);
        estimate = Math.max(bound, bounder.estimate());
        cuts.earned(Math.min(estimate, tree.cutoff()) - uncut);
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
    boolean narrow = tactics.whole && bound < tree.cutoff() && bound > tree.cutoff() * (1 - NARROW);
    int paid = narrow ? brancher.dearestOpening() : -1;
    if (paid >= 0) {
      return branch(
          lineage(subproblem),
          new Choice(paid, bundle.level(paid), estimate, estimate),
          bound,
          estimate,
          bundle.save());
    } else if (narrow) {
      bound = Math.max(bound, treeHeuristics.routedBound(prover, tree.cutoff()));
    }
    IntArrayList fractional = brancher.fractionalDecisions();
    if (bound < tree.cutoff() && fractional.isEmpty()) {
      treeHeuristics.atIntegralSubproblem();
    } else if (bound < tree.cutoff()) {
      treeHeuristics.atSubproblem();
    }
    // A search for designs has had what an integral subproblem can give.
    if (bound >= tree.cutoff() || (fractional.isEmpty() && !tactics.whole)) {
      finish(bound);
      return null;
    }
    return divide(subproblem, fractional, bound, estimate);
  }

  /** Cuts are sought once, and again for as long as an integral y does not survive. */
  private boolean addCuts(TreeCuts source, int round, double estimate) {
    boolean urgent =
        context.network.hasFailures()
            && round < MOST_ROUNDS
            && !context.stopped()
            && brancher.fractionalDecisions().isEmpty();
    return (urgent || round == 0) && source.add(tree.distance(estimate), urgent);
  }

  private @Nullable Subproblem divide(
      Subproblem subproblem, IntArrayList fractional, double bound, double estimate) {
    int next = enumerator != null && fractional.isEmpty() ? enumerator.next() : Enumerator.ANY;
    if (next == Enumerator.FINISHED) {
      finish(Double.POSITIVE_INFINITY);
      return null;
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
        finish(routed);
        return null;
      }
    }
    decision = remedies == null ? decision : brancher.cheapestOf(remedies, decision);
    WarmStart state = bundle.save();
    Choice choice =
        fractional.isEmpty()
            ? new Choice(decision, bundle.level(decision), estimate, estimate)
            : brancher.choose(fractional, estimate);
    return branch(lineage(subproblem), choice, bound, estimate, state);
  }

  private double bound(Subproblem subproblem, double parent) {
    Subproblem.Branch branch = subproblem.branch();
    if (branch == null || subproblem.warmStart() == null || !tactics.whole) {
      return bounder.raiseSubproblem(subproblem.bound(), parent);
    }
    int literal = Fixings.literal(branch.decision(), branch.open());
    bundle.anticipate(literal);
    double bound = bounder.raiseSubproblem(subproblem.bound(), parent);
    bundle.learn(literal);
    return bound < tree.cutoff() ? bounder.settleTie(bound, parent) : bound;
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
    brancher.scout(new SplittableRandom(id));
  }

  /** Takes up a subproblem, and returns false if its fixings alone break a limit or a rule. */
  private boolean enter(Subproblem subproblem) {
    prover.enter(subproblem.part(), subproblem.bound());
    fixings.undoTo(0);
    subproblem.lineage().applyTo(fixings);
    inherited = fixings.mark();
    Subproblem.Branch branch = subproblem.branch();
    if (branch != null) {
      fixings.fix(branch.decision(), branch.open());
    }
    boolean possible =
        bundle
            .network()
            .limits
            .space
            .propagate(
                fixings,
                (arc, count, taken) -> {
                  int decision = fixings.atLeast(arc, count);
                  // In a proof, only prices make decisions.
                  if (!prover.isActive()) {
                    tree.audit().fixing(fixings, decision, taken, Double.POSITIVE_INFINITY);
                    fixings.fix(decision, taken);
                  }
                });
    WarmStart warmStart = subproblem.warmStart();
    bundle.start(warmStart == null ? fallback : warmStart);
    return possible;
  }

  /** With every arc fixed, the routing's own bound is exact. */
  private @Nullable Subproblem finishLeaf(Subproblem subproblem, double bound) {
    if (Usage.of(bundle.network(), fixings::least).excess() > 0) {
      finish(Double.POSITIVE_INFINITY);
      return null;
    }
    double exact = Math.max(bound, treeHeuristics.routedBound(prover, tree.cutoff()));
    if (context.stopped()) {
      tree.putBack(id, unfinished(subproblem, exact, null));
    } else {
      finish(exact);
    }
    return null;
  }

  private @Nullable Subproblem branch(
      Lineage parent, Choice choice, double bound, double estimate, WarmStart state) {
    Lineage lineage = parent.asPart(prover.branch(choice.decision()));
    double y = choice.opening();
    Subproblem closed =
        new Subproblem(
            lineage,
            new Subproblem.Branch(choice.decision(), false, y, estimate),
            bound,
            choice.ifClosed(),
            state);
    Subproblem open =
        new Subproblem(
            lineage,
            new Subproblem.Branch(choice.decision(), true, 1 - y, estimate),
            bound,
            choice.ifOpen(),
            state);
    boolean openFirst =
        choice.ifOpen() < tree.cutoff() && (y > OPEN_FIRST || choice.ifClosed() >= tree.cutoff());
    return openFirst
        ? tree.branch(id, open, closed, tactics.plungeShare)
        : tree.branch(id, closed, open, tactics.plungeShare);
  }

  private void finish(double bound) {
    tree.audit().bounded(fixings, bound);
    prover.close();
    tree.finish(id, bound);
  }

  private Subproblem unfinished(Subproblem subproblem, double bound, @Nullable WarmStart state) {
    return Subproblem.at(lineage(subproblem).asPart(subproblem.part()), bound, state);
  }

  private Lineage lineage(Subproblem subproblem) {
    return subproblem.lineage().plus(fixings.since(inherited));
  }
}
