package org.arcbound.bnb.internal.explore;

import org.arcbound.bnb.internal.tree.Tree;
import org.arcbound.lagrangian.internal.bundle.Lane;

/** Decides how long a subproblem is iterated before it is branched on. */
final class Pace {
  /**
   * Sweeps before the first evaluation, which costs as much as ten sweeps. The estimate's trend is
   * measured over the last few.
   */
  static final int FIRST_SWEEPS = 10;

  static final int TREND_SWEEPS = 5;

  /**
   * The estimate may still rise by AHEAD times its last rise, and is expected to gain LIKELY of
   * that.
   */
  private static final double AHEAD = 8;

  private static final double LIKELY = 0.4;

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

  /** The share of a subproblem's lead over the tree's bound that tightening leaves unproved. */
  private static final double LAG_LEFT = 0.25;

  /**
   * In lanes a sweep costs less beside a branching, so AHEAD and MOST_NEEDED are this much more.
   */
  private static final double LANE_PATIENCE = 1.5;

  private final double patience;
  private final Lane bundle;
  private final Tree tree;
  private int spanEnd;
  private double boundAtSpan;

  Pace(Lane bundle, Tree tree) {
    this.bundle = bundle;
    this.tree = tree;
    patience = bundle.lanes() > 1 ? LANE_PATIENCE : 1;
  }

  void begin() {
    spanEnd = 0;
  }

  /** Returns how far another first iteration would be likely to raise an estimate with a trend. */
  static double drift(double trend) {
    return trend * FIRST_SWEEPS / TREND_SWEEPS;
  }

  /**
   * Returns the next iteration's sweeps, or 0 to branch. The bound's lag falls about as 1 / sweeps.
   */
  int nextLength(double estimate, double trend) {
    double ahead = patience * AHEAD * trend;
    int sweeps = bundle.sweeps();
    double margin = estimate + LIKELY * ahead - tree.cutoff();
    double needed =
        margin > 0 ? sweeps * ((estimate - bundle.bound()) / margin - 1) : Double.POSITIVE_INFINITY;
    if (!(ahead >= tree.distance(estimate))
        || (needed > patience * MOST_NEEDED && sweeps >= LEAST_SWEEPS && isFractional())) {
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

  /** Returns the bound at which the tightening of a subproblem with an estimate ends. */
  double tightEnough(double estimate) {
    return estimate - LAG_LEFT * (estimate - tree.bound());
  }

  private boolean isFractional() {
    for (int j = 0; j < bundle.fixings().space.size; j++) {
      if (Math.abs(bundle.opening(j) - Math.rint(bundle.opening(j))) > FRACTIONAL) {
        return true;
      }
    }
    return false;
  }
}
