package org.arcbound.bnb.internal.explore;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.arcbound.bnb.internal.tree.PseudoCosts;
import org.arcbound.bnb.internal.tree.Subproblem;
import org.arcbound.bnb.internal.tree.Tree;
import org.arcbound.core.internal.problem.Bars;
import org.arcbound.core.internal.problem.DesignSpace;
import org.arcbound.core.internal.problem.Fixings;
import org.arcbound.core.internal.problem.Problem;
import org.arcbound.heuristics.internal.designs.WorkerContext;
import org.arcbound.lagrangian.internal.bundle.Lane;

/**
 * Reliability branching: decisions are scored by the product of their two children's expected
 * rises, and a decision whose pseudo-costs rest on too little has its children tried.
 */
final class Brancher {
  /** A y this near to 0 or 1 is taken as integral; the master is not much more exact. */
  static final double INTEGRAL = 0.01;

  /** Observations in each direction after which pseudo-costs are trusted. */
  private static final int RELIABLE = 5;

  /** The same in lanes, where trials cost less. */
  private static final int RELIABLE_IN_LANES = 8;

  /**
   * A child counts as having risen at most so many times the way to the cutoff, even if it is
   * infeasible.
   */
  private static final double MOST_RISE = 10;

  /**
   * The decisions whose children may be tried at a subproblem: smaller trees against dearer
   * subproblems.
   */
  private static final int MOST_TRIED = 8;

  /** Sweeps for each child that is tried. */
  private static final int TRIAL_SWEEPS = 3;

  /** A rise counts as at least this share of the way to the cutoff, so that no product is 0. */
  private static final double LEAST_RISE = 1e-3;

  /**
   * A decision with less than this share of another's stake is left for later: trials would only
   * measure noise.
   */
  private static final double LEAST_STAKE = 1e-3;

  /** Beside the prices' error, a stake of this share of the way to the cutoff is negligible. */
  private static final double IDLE_STAKE = 0.02;

  /** A decision to branch on, its y, and estimates for its two children. */
  record Choice(int decision, double opening, double ifClosed, double ifOpen) {}

  private final WorkerContext context;
  private final Problem problem;
  private final DesignSpace space;
  private final Lane bundle;
  private final Tree tree;

  private final PseudoCosts pseudoCosts;

  private final double[] score;
  private final double[] opening;
  private final int[] free;

  Brancher(Lane bundle, WorkerContext context, Tree tree, PseudoCosts pseudoCosts) {

    problem = context.problem;
    space = bundle.fixings().space;
    free = new int[space.size + 1];
    this.bundle = bundle;
    this.context = context;
    this.tree = tree;

    this.pseudoCosts = pseudoCosts;
    score = new double[2 * space.size];
    opening = new double[2 * space.size];
  }

  /** Returns the decisions that the relaxation leaves half taken. */
  IntArrayList fractionalDecisions() {
    IntArrayList decisions = new IntArrayList();
    for (int i = 0, count = bundle.fixings().listFree(free); i < count; i++) {
      int j = free[i];
      double y = bundle.opening(j);
      if (y > INTEGRAL && space.cliqueOf[j] < 0) {
        addIfFractional(bundle.fixings().atLeast(j, (int) Math.ceil(y)), decisions);
      }
    }
    for (int clique = 0; clique < space.cliques.length; clique++) {
      addSplits(clique, decisions);
    }
    double most = decisions.intStream().mapToDouble(this::stake).max().orElse(0);
    decisions.removeIf(decision -> stake(decision) < LEAST_STAKE * most);
    return decisions;
  }

  /**
   * Between two sizes in use, all "or larger" decisions are taken equally far. The one to branch on
   * is the nearest above the capacity that the relaxation has bought; and first, whether to build
   * at all.
   */
  private void addSplits(int clique, IntArrayList decisions) {
    Fixings fixings = bundle.fixings();
    int[] members = space.cliques[clique];
    double bought = 0;
    for (int j : members) {
      bought += bundle.opening(j) * problem.network.sizeOf(j);
    }
    boolean first = true;
    boolean wanted = true;
    for (int j : members) {
      if (fixings.isFree(j)) {
        boolean used = bundle.opening(j) > 0;
        if (first || (wanted && (used || problem.network.sizeOf(j) >= bought))) {
          addIfFractional(fixings.orLarger(j), decisions);
          wanted &= first && problem.network.sizeOf(j) < bought;
        }
        wanted |= used;
        first = false;
      }
    }
  }

  /**
   * Returns whether some fractional decisions are all about variables that cost nothing, and that
   * the flows pay no more for than the prices' error. Then only that error keeps the subproblem
   * open, and its children would be copies of it.
   */
  boolean isIdle(IntArrayList fractional) {
    double negligible =
        Math.abs(bundle.estimate() - bundle.lastEvaluation().value())
            + IDLE_STAKE * tree.distance(bundle.bound());
    return fractional
        .intStream()
        .allMatch(
            decision ->
                space.cost[bundle.fixings().variableOf(decision)] == 0
                    && stake(decision) <= negligible);
  }

  /** Returns the most that the flows pay for a free variable of a decision. */
  private double stake(int decision) {
    int variable = bundle.fixings().variableOf(decision);
    double most = Math.max(space.most[variable] > 1 ? space.cost[variable] : 0, paid(variable));
    for (int other : space.cliqueAround(variable)) {
      most = bundle.fixings().isFree(other) ? Math.max(most, paid(other)) : most;
    }
    return most;
  }

  private double paid(int variable) {
    return space.cost[variable] - bundle.lastEvaluation().valueOf(variable);
  }

  private void addIfFractional(int decision, IntArrayList decisions) {
    double y = bundle.level(decision);
    if (bundle.fixings().isUndecided(decision) && y > INTEGRAL && y < 1 - INTEGRAL) {
      decisions.add(decision);
    }
  }

  /** Chooses among fractional decisions, given the subproblem's estimate. */
  Choice choose(IntArrayList candidates, double parent) {
    double least = Math.max(Double.MIN_NORMAL, LEAST_RISE * tree.distance(parent));
    for (int i = 0; i < candidates.size(); i++) {
      int decision = candidates.getInt(i);
      opening[pseudoCosts.kind(decision)] = bundle.level(decision);
      double down = pseudoCosts.expect(decision, false, opening[pseudoCosts.kind(decision)]);
      score[pseudoCosts.kind(decision)] =
          product(
              down,
              pseudoCosts.expect(decision, true, 1 - opening[pseudoCosts.kind(decision)]),
              least);
    }
    candidates.sort(
        (one, other) ->
            Double.compare(score[pseudoCosts.kind(other)], score[pseudoCosts.kind(one)]));
    int reliable = bundle.lanes() > 1 ? RELIABLE_IN_LANES : RELIABLE;
    int[] unreliable =
        candidates
            .intStream()
            .filter(decision -> pseudoCosts.observations(decision) < reliable)
            .limit(MOST_TRIED)
            .toArray();
    List<Choice> tried = tryOut(unreliable, parent);
    Choice best = untried(candidates.getInt(0), parent);
    double bestScore = -1;
    for (int i = 0, next = 0; i < candidates.size(); i++) {
      int decision = candidates.getInt(i);
      Choice choice =
          next < tried.size() && unreliable[next] == decision ? tried.get(next++) : null;
      double own =
          choice == null
              ? score[pseudoCosts.kind(decision)]
              : product(choice.ifClosed - parent, choice.ifOpen - parent, least);
      if (own > bestScore) {
        bestScore = own;
        best = choice == null ? untried(decision, parent) : choice;
      }
    }
    return best;
  }

  /** Tries the decisions that no one has tried, in random order, until there is other work. */
  void scout(SplittableRandom random) {
    IntArrayList decisions = fractionalDecisions();
    double parent = bundle.estimate();

    while (!decisions.isEmpty() && !tree.hasWaiting() && !context.stopped()) {
      int decision = decisions.removeInt(random.nextInt(decisions.size()));
      if (pseudoCosts.observations(decision) == 0) {
        opening[pseudoCosts.kind(decision)] = bundle.level(decision);
        tryOut(new int[] {decision}, parent);
      }
    }
  }

  /**
   * Chooses where y is integral but the bound has not closed the subproblem: the free variable
   * nearest to fractional, or else one that is open. Returns the decision, or -1 if no variable is
   * free.
   */
  int leastSettled() {
    Fixings fixings = bundle.fixings();
    int best = -1;
    double bestScore = -1;
    for (int j = 0; j < space.size; j++) {
      double y = bundle.opening(j);
      double unsettled = Math.abs(y - Math.rint(y)) + 1e-9 * Math.min(1, y);
      if (fixings.isFree(j) && unsettled > bestScore) {
        bestScore = unsettled;
        best =
            fixings.atLeast(
                j, (int) Math.max(fixings.least(j) + 1, Math.min(fixings.most(j), Math.ceil(y))));
      }
    }
    return best;
  }

  /**
   * Returns the decision for the dearest units that the relaxation builds and that are not fixed
   * yet, or −1.
   */
  int dearestOpening() {
    Fixings fixings = bundle.fixings();
    return dearestUnfixed(
        fixings, space.clamp(j -> space.cost[j] > 0 ? (int) Math.rint(bundle.opening(j)) : 0));
  }

  /**
   * Returns the decision for the dearest variable that a design has more of than is fixed, or −1.
   */
  static int dearestUnfixed(Fixings fixings, int[] units) {
    return IntStream.range(0, units.length)
        .filter(j -> units[j] > fixings.least(j) && fixings.isFree(j))
        .boxed()
        .max(Comparator.comparingDouble(j -> fixings.space.cost[j]))
        .map(j -> fixings.atLeast(j, Math.min(units[j], fixings.most(j))))
        .orElse(-1);
  }

  /**
   * Chooses the open decision among some whose variable the relaxation minds least, or else
   * another.
   */
  int cheapestOf(int[] decisions, int otherwise) {
    return Arrays.stream(decisions)
        .filter(bundle.fixings()::isUndecided)
        .boxed()
        .min(
            Comparator.comparingDouble(
                decision -> bundle.lastEvaluation().valueOf(bundle.fixings().variableOf(decision))))
        .orElse(otherwise);
  }

  /** Teaches the pseudo-costs what a branch did to the estimate. */
  void learn(Subproblem.Branch branch, double estimate) {
    double parent = branch.parentEstimate();
    double most = Math.min(MOST_RISE * (tree.cutoff() - parent), parent);
    if (most > 0 && !Bars.isOnRoute(branch.decision())) {
      double rise = Math.min(estimate - parent, most);
      pseudoCosts.observe(branch.decision(), branch.open(), branch.distance(), rise);
    }
  }

  private Choice untried(int decision, double parent) {
    return new Choice(
        decision,
        opening[pseudoCosts.kind(decision)],
        parent + pseudoCosts.expect(decision, false, opening[pseudoCosts.kind(decision)]),
        parent + pseudoCosts.expect(decision, true, 1 - opening[pseudoCosts.kind(decision)]));
  }

  /**
   * Tries both children of some decisions, and teaches the pseudo-costs. A run that is stopped gets
   * only the first few choices.
   */
  private List<Choice> tryOut(int[] decisions, double parent) {
    List<Choice> choices = new ArrayList<>();
    while (choices.size() < decisions.length && !context.stopped()) {
      int from = choices.size();
      int[] literals =
          new int[Math.min(Math.max(2, bundle.lanes()), 2 * (decisions.length - from))];
      Arrays.setAll(literals, i -> Fixings.literal(decisions[from + i / 2], i % 2 == 1));
      double[] estimates = bundle.tryOut(literals, TRIAL_SWEEPS);
      for (int i = 0; i < literals.length; i += 2) {
        choices.add(tried(decisions[from + i / 2], parent, estimates[i], estimates[i + 1]));
      }
    }
    return choices;
  }

  private Choice tried(int decision, double parent, double ifClosed, double ifOpen) {
    double y = opening[pseudoCosts.kind(decision)];
    learn(new Subproblem.Branch(decision, false, y, parent), ifClosed);
    learn(new Subproblem.Branch(decision, true, 1 - y, parent), ifOpen);
    return new Choice(
        decision,
        y,
        Math.max(parent, Math.min(ifClosed, tree.cutoff())),
        Math.max(parent, Math.min(ifOpen, tree.cutoff())));
  }

  private static double product(double down, double up, double least) {
    return Math.max(down, least) * Math.max(up, least);
  }
}
