package org.arcbound.lagrangian.internal.bundle;

import org.arcbound.core.internal.problem.Fixings;
import org.arcbound.core.internal.problem.Problem;

/**
 * What a bundle method knows of the relaxation's solution at present. Heuristics, cuts and
 * branching read it.
 */
public interface RelaxedSolution {
  Problem problem();

  /** Returns the fixings that the bounds are for. */
  Fixings fixings();

  /** Returns a guess at the relaxation's optimum, which is good long before the bound is. */
  double estimate();

  /** Returns the best bound since the start; infinite if no design keeps to the fixings. */
  double bound();

  /** Returns the last evaluation, with its values and its bounds for one more decision. */
  Evaluation lastEvaluation();

  /** Returns the master's y for a variable. */
  double opening(int variable);

  /** Takes a commodity's flow on an arc. */
  @FunctionalInterface
  interface FlowVisitor {
    void visit(int arc, int commodity, double amount);
  }

  /**
   * Shows the master's flows on a capacity row: a convex combination of its knapsack solutions. On
   * corridors it has none on an arc that is always open.
   */
  void forEachFlow(int row, FlowVisitor visitor);

  /** Returns the sum of those over a variable's rows. */
  default double load(int variable) {
    double[] sum = {0};
    for (int row : problem().network.rowsOf[variable]) {
      forEachFlow(row, (arc, commodity, amount) -> sum[0] += amount);
    }
    return sum[0];
  }

  /** Returns the master's price per unit on a capacity row; 0 on a closed arc. */
  double capacityPrice(int row);

  /** Returns its price for one of the design space's rows. */
  double rowPrice(int row);

  /** Returns how far the master's y take a decision. */
  default double level(int decision) {
    double sum = 1 - fixings().countOf(decision);
    for (int variable : fixings().addends(decision)) {
      sum += opening(variable);
    }
    return Math.max(0, Math.min(1, sum));
  }
}
