package org.arcbound.bnb.internal.explore;

import org.arcbound.bnb.internal.proof.Prover;
import org.arcbound.bnb.internal.tree.Tree;
import org.arcbound.core.internal.problem.Fixings;
import org.arcbound.lagrangian.internal.bundle.Evaluation;
import org.arcbound.lagrangian.internal.bundle.Lane;

/**
 * Acts on a lane's evaluations: it closes the subproblem, or fixes variables by their reduced
 * costs.
 */
final class Pruner {
  private final Lane bundle;
  private final Tree tree;
  private final Prover prover;
  private final int[] free;

  Pruner(Lane bundle, Tree tree, Prover prover) {
    this.bundle = bundle;
    this.tree = tree;
    this.prover = prover;
    free = new int[bundle.fixings().space.size + 1];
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

  /** Fixes each free variable whose other setting would lift an evaluation past the cutoff. */
  private void fixByReducedCost(Evaluation evaluation) {
    double cutoff = tree.cutoff();
    double discarded = Double.POSITIVE_INFINITY;
    for (int i = 0, count = bundle.fixings().listFree(free); i < count; i++) {
      int j = free[i];
      if (bundle.fixings().isFree(j) && bundle.fixings().space.most[j] > 1) {
        discarded = Math.min(discarded, boundUnits(j, evaluation, cutoff));
      } else if (bundle.fixings().isFree(j)) {
        double ifOpen = evaluation.boundIf(j, true);
        double ifClosed = evaluation.boundIf(j, false);
        if (ifOpen >= cutoff || ifClosed >= cutoff) {
          discarded = Math.min(discarded, Math.max(ifOpen, ifClosed));
          fix(j, ifClosed > ifOpen, Math.max(ifOpen, ifClosed));
        }
      }
    }
    Fixings fixings = bundle.fixings();
    for (int clique = 0; clique < fixings.space.cliques.length; clique++) {
      int smallest = fixings.isRequired(clique) ? -1 : fixings.smallestFree(clique);
      if (smallest >= 0 && evaluation.boundWithout(clique) >= cutoff) {
        discarded = Math.min(discarded, evaluation.boundWithout(clique));
        fix(fixings.orLarger(smallest), true, evaluation.boundWithout(clique));
      }
    }
    if (Double.isFinite(discarded)) {
      tree.discard(discarded);
    }
  }

  /**
   * Rules out the counts on either side of a variable's best that would pass the cutoff, and
   * returns the least bound that it has so discarded.
   */
  private double boundUnits(int variable, Evaluation evaluation, double cutoff) {
    Fixings fixings = bundle.fixings();
    int count = evaluation.count(variable, fixings);
    double discarded = Double.POSITIVE_INFINITY;
    for (int side = 0; side < 2; side++) {
      double bound = evaluation.boundBeside(variable, count, side == 1);
      if (bound >= cutoff
          && (prover.isActive() ? count + side == 1 : count + side > 0)
          && fixings.isUndecided(fixings.atLeast(variable, count + side))) {
        fix(fixings.atLeast(variable, count + side), side == 0, bound);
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
