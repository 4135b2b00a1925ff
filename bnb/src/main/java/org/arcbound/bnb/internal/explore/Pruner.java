package org.arcbound.bnb.internal.explore;

import org.arcbound.bnb.internal.proof.Prover;
import org.arcbound.bnb.internal.tree.Tree;
import org.arcbound.core.internal.network.Fixings;
import org.arcbound.lagrangian.internal.bundle.Lane;
import org.arcbound.lagrangian.internal.function.Evaluation;

/** Acts on a lane's evaluations: it closes the subproblem, or fixes arcs by their reduced costs. */
final class Pruner {
  private final Lane bundle;
  private final Tree tree;
  private final Prover prover;
  private final int[] free;

  Pruner(Lane bundle, Tree tree, Prover prover) {
    this.bundle = bundle;
    this.tree = tree;
    this.prover = prover;
    free = new int[bundle.network().arcs + 1];
  }

  /** Takes in an evaluation, and returns whether the subproblem is still open. */
  boolean staysOpen(double known) {
    tree.audit().bounded(bundle.fixings(), Math.max(known, bundle.bound()));
    if (Math.max(known, bundle.bound()) >= tree.cutoff()) {
      return false;
    } else if (!prover.isActive()) {
      // A proof would need the prices of each evaluation that fixes, so there only the best does.
      fixByReducedCost(bundle.lastEvaluation());
    }
    return true;
  }

  /**
   * Has the prover write the best prices so far, and returns the bound that counts from here on.
   */
  double prove(double bound) {
    return prover.prove(bound, bundle.best()::takeEvidence, tree.cutoff(), this::fixByReducedCost);
  }

  /** Fixes each free arc whose other setting would lift an evaluation past the cutoff. */
  private void fixByReducedCost(Evaluation evaluation) {
    double cutoff = tree.cutoff();
    double discarded = Double.POSITIVE_INFINITY;
    for (int i = 0, count = bundle.fixings().listFree(free); i < count; i++) {
      int a = free[i];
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
