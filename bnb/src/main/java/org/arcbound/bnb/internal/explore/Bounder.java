package org.arcbound.bnb.internal.explore;

import java.util.function.DoubleConsumer;
import org.arcbound.bnb.internal.proof.Prover;
import org.arcbound.bnb.internal.tree.Tree;
import org.arcbound.heuristics.internal.designs.WorkerContext;
import org.arcbound.lagrangian.internal.bundle.Bundle;
import org.arcbound.lagrangian.internal.function.Evaluation;
import org.arcbound.lagrangian.internal.network.Fixings;

/**
 * Raises a subproblem's bound for as long as that pays, and fixes arcs by their reduced costs.
 *
 * <p>The bundle's estimate tells early whether the bound can reach the cutoff. A subproblem that it
 * cannot close is left at once, with a loose bound, since its children need the work more.
 */
final class Bounder {
  /**
   * Sweeps before the first evaluation, which costs as much as ten sweeps. The estimate's trend is
   * measured over the last few.
   */
  private static final int FIRST_SWEEPS = 10;

  private static final int TREND_SWEEPS = 5;

  /**
   * The estimate may still rise by AHEAD times its last rise, and is expected to gain LIKELY of
   * that.
   */
  private static final double AHEAD = 8;

  private static final double LIKELY = 0.4;

  /** An estimate that is past the cutoff by this share of its rise is evaluated at once. */
  private static final double FAR_PAST = 0.7;

  /**
   * An iteration takes this share of the sweeps that closing is expected to need, within limits.
   */
  private static final double STRIDE = 0.6;

  private static final double LONGEST_SHARE = 0.3;
  private static final int LONGEST = 40;

  /** From LEAST_SWEEPS on, a subproblem branches if closing it would need over MOST_NEEDED more. */
  private static final int LEAST_SWEEPS = 20;

  private static final int MOST_NEEDED = 80;

  /** Such early branching needs a y that is this far from 0 and 1. */
  private static final double FRACTIONAL = 0.2;

  /**
   * From PATIENT_SWEEPS on, a subproblem branches if SPAN_SWEEPS close too little of its gap to the
   * cutoff.
   */
  private static final int PATIENT_SWEEPS = 100;

  private static final int SPAN_SWEEPS = 30;
  private static final double SUBPROBLEM_PROGRESS = 0.06;

  /** The same for the root, in iterations. All inherit its prices, so they are worth more work. */
  private static final double ROOT_PROGRESS = 0.005;

  private static final int SPAN = 6;

  /**
   * For so many iterations, the root goes on while its bound is behind its estimate by this share
   * of the gap.
   */
  private static final int MOST_LAGGING = 30;

  private static final double LAGGING = 0.5;

  /** The share of a subproblem's lead over the tree's bound that tightening leaves unproved. */
  private static final double LAG_LEFT = 0.25;

  private static final int MOST_TIGHTENINGS = 16;

  /**
   * Two estimates tie if they differ by less than this share of the bound's distance from the
   * cutoff, or by a warm start's rounding.
   */
  private static final double TIE = 0.1;

  private static final double WARM_START_ROUNDING = 1e-6;

  /** A tie is worked on while so many iterations halve that distance. */
  private static final int TIED_SPAN = 12;

  private final WorkerContext context;
  private final Bundle bundle;
  private final Tree tree;
  private final Prover prover;
  private final double[] recent = new double[SPAN];
  private double estimate;
  private double trend;
  private int spanEnd;
  private double boundAtSpan;

  Bounder(Bundle bundle, WorkerContext context, Tree tree, Prover prover) {
    this.prover = prover;
    this.bundle = bundle;
    this.context = context;
    this.tree = tree;
  }

  /**
   * Iterates from a warm start, and returns the best of the bundle's bound and a known one.
   *
   * @param parent the estimate at the warm start
   */
  double raiseSubproblem(double known, double parent) {
    estimate = parent;
    spanEnd = 0;
    bundle.seekInfeasibility(Double.isInfinite(tree.cutoff()));
    for (int length = FIRST_SWEEPS; length > 0 && !context.stopped(); ) {
      boolean first = bundle.sweeps() == 0;
      double earlier = estimate;
      if (length > TREND_SWEEPS) {
        bundle.advance(length - TREND_SWEEPS);
        earlier = bundle.estimate();
      }
      if (!first || !(earlier - tree.cutoff() > FAR_PAST * (earlier - parent))) {
        bundle.advance(TREND_SWEEPS);
      }
      bundle.evaluate();
      estimate = Math.max(bundle.bound(), bundle.estimate());
      if (!staysOpen(known)) {
        break;
      }
      if (first) {
        bundle.balance(earlier, estimate);
      }
      trend = Math.max(0, estimate - earlier);
      length = nextLength(AHEAD * trend);
    }
    return Math.max(known, bundle.bound());
  }

  /**
   * Returns the next iteration's sweeps, or 0 to branch. The bound's lag falls about as 1 / sweeps.
   */
  private int nextLength(double ahead) {
    int sweeps = bundle.sweeps();
    double margin = estimate + LIKELY * ahead - tree.cutoff();
    double needed =
        margin > 0 ? sweeps * ((estimate - bundle.bound()) / margin - 1) : Double.POSITIVE_INFINITY;
    if (!(ahead >= tree.distance(estimate))
        || (needed > MOST_NEEDED && sweeps >= LEAST_SWEEPS && isFractional())) {
      return 0;
    }
    if (sweeps >= spanEnd) {
      if (sweeps >= PATIENT_SWEEPS
          && bundle.bound() - boundAtSpan <= SUBPROBLEM_PROGRESS * tree.distance(bundle.bound())) {
        return 0;
      }
      spanEnd = sweeps + SPAN_SWEEPS;
      boundAtSpan = bundle.bound();
    }
    double longest = Math.max(FIRST_SWEEPS, Math.min(LONGEST, LONGEST_SHARE * sweeps));
    return (int) Math.max(TREND_SWEEPS, Math.min(STRIDE * needed, longest));
  }

  /** Goes on with a subproblem until its bound has made up most of its lag behind the estimate. */
  double tighten(double known) {
    double lag = LAG_LEFT * (estimate - tree.bound());
    double bound = known;
    for (int i = 0; i < MOST_TIGHTENINGS && bound < estimate - lag && iterate(bound); i++) {
      bound = Math.max(bound, bundle.bound());
      estimate = bundle.estimate();
    }
    return Math.max(bound, bundle.bound());
  }

  /**
   * Goes on with a subproblem whose estimate ties with both its parent's and the cutoff, as where
   * arcs are free. More branching would only copy it.
   */
  double settleTie(double known, double parent) {
    double slack = TIE * (tree.cutoff() - known) + WARM_START_ROUNDING * known;
    double bound = known;
    if (Double.isFinite(slack) && parent >= tree.cutoff() - slack && estimate() <= parent + slack) {
      for (double before = Double.NEGATIVE_INFINITY;
          tree.cutoff() - bound <= (tree.cutoff() - before) / 2; ) {
        before = bound;
        for (int i = 0; i < TIED_SPAN; i++) {
          if (estimate() < tree.cutoff() - slack || !iterate(bound)) {
            return Math.max(bound, bundle.bound());
          }
          bound = Math.max(bound, bundle.bound());
          estimate = bundle.estimate();
        }
      }
    }
    return Math.max(bound, bundle.bound());
  }

  /** Iterates until the bound itself levels off, and shows it after each iteration. */
  double raiseRoot(double known, DoubleConsumer onIteration) {
    for (int iteration = 0; iterate(known); iteration++) {
      onIteration.accept(bundle.bound());
      if (isSlow(iteration)) {
        break;
      }
    }
    return Math.max(known, bundle.bound());
  }

  /**
   * Has the prover write the best prices so far, and returns the bound that counts from here on.
   */
  double prove(double bound) {
    return prover.prove(bound, bundle.best()::takeEvidence, tree.cutoff(), this::fixByReducedCost);
  }

  /** Returns the last subproblem's estimate. */
  double estimate() {
    return Math.max(estimate, bundle.bound());
  }

  /** Returns how far another first iteration would be likely to raise it. */
  double drift() {
    return trend * FIRST_SWEEPS / TREND_SWEEPS;
  }

  /** Runs an iteration, and returns whether the subproblem is still open. */
  private boolean iterate(double known) {
    if (context.stopped()) {
      return false;
    }
    bundle.seekInfeasibility(Double.isInfinite(tree.cutoff()));
    bundle.iterate();
    return staysOpen(known);
  }

  /** Takes in an evaluation. */
  private boolean staysOpen(double known) {
    tree.audit().bounded(bundle.fixings(), Math.max(known, bundle.bound()));
    if (Math.max(known, bundle.bound()) >= tree.cutoff()) {
      return false;
    } else if (!prover.isActive()) {
      // A proof would need the prices of each evaluation that fixes, so there only the best does.
      fixByReducedCost(bundle.lastEvaluation());
    }
    return true;
  }

  private boolean isFractional() {
    for (int a = 0; a < bundle.network().arcs; a++) {
      if (Math.abs(bundle.opening(a) - Math.rint(bundle.opening(a))) > FRACTIONAL) {
        return true;
      }
    }
    return false;
  }

  private boolean isSlow(int iteration) {
    double rise = bundle.bound() - recent[iteration % SPAN];
    recent[iteration % SPAN] = bundle.bound();
    boolean lags =
        iteration < MOST_LAGGING
            && bundle.estimate() - bundle.bound() > LAGGING * tree.distance(bundle.bound());
    return iteration >= SPAN && !lags && rise <= ROOT_PROGRESS * tree.distance(bundle.bound());
  }

  /** Fixes each free arc whose other setting would lift an evaluation past the cutoff. */
  private void fixByReducedCost(Evaluation evaluation) {
    double cutoff = tree.cutoff();
    double discarded = Double.POSITIVE_INFINITY;
    for (int a = 0; a < bundle.network().arcs; a++) {
      if (bundle.fixings().isFree(a) && bundle.fixings().hasUnits(a)) {
        discarded = Math.min(discarded, boundUnits(a, evaluation, cutoff));
      } else if (bundle.fixings().isFree(a)) {
        double ifOpen = evaluation.boundIf(a, true);
        double ifClosed = evaluation.boundIf(a, false);
        if (ifOpen >= cutoff || ifClosed >= cutoff) {
          discarded = Math.min(discarded, Math.max(ifOpen, ifClosed));
          fix(a, ifClosed > ifOpen, Math.max(ifOpen, ifClosed));
        }
      }
    }
    Fixings fixings = bundle.fixings();
    for (int group = 0; group < fixings.alternatives().count(); group++) {
      int smallest = fixings.isRequired(group) ? -1 : fixings.smallestFree(group);
      if (smallest >= 0 && evaluation.boundWithout(group) >= cutoff) {
        discarded = Math.min(discarded, evaluation.boundWithout(group));
        fix(fixings.orLarger(smallest), true, evaluation.boundWithout(group));
      }
    }
    if (Double.isFinite(discarded)) {
      tree.discard(discarded);
    }
  }

  /**
   * Rules out the counts on either side of an arc's best that would pass the cutoff, and returns
   * the least bound that it has so discarded.
   */
  private double boundUnits(int arc, Evaluation evaluation, double cutoff) {
    Fixings fixings = bundle.fixings();
    int count = evaluation.count(arc, fixings);
    double discarded = Double.POSITIVE_INFINITY;
    for (int side = 0; side < 2; side++) {
      double bound = evaluation.boundBeside(arc, count, side == 1);
      if (bound >= cutoff
          && (prover.isActive() ? count + side == 1 : count + side > 0)
          && fixings.isUndecided(fixings.atLeast(arc, count + side))) {
        fix(fixings.atLeast(arc, count + side), side == 0, bound);
        discarded = Math.min(discarded, bound);
      }
    }
    return discarded;
  }

  private void fix(int decision, boolean open, double boundOtherwise) {
    tree.audit().fixing(bundle.fixings(), decision, open, boundOtherwise);
    bundle.fix(decision, open);
  }
}
