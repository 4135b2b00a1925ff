package org.arcbound.lagrangian.internal.bundle;

import org.arcbound.core.internal.network.Fixings;
import org.arcbound.core.internal.network.Network;
import org.arcbound.core.internal.network.Row;
import org.arcbound.lagrangian.internal.function.Evaluation;

/**
 * What a bundle method knows of the relaxation's solution at present. Heuristics, cuts and
 * branching read it.
 */
public interface RelaxedSolution {
  Network network();

  /** Returns the fixings that the bounds are for. */
  Fixings fixings();

  /** Returns a guess at the relaxation's optimum, which is good long before the bound is. */
  double estimate();

  /** Returns the best bound since the start; infinite if no design keeps to the fixings. */
  double bound();

  /** Returns the last evaluation, with its arc values and its bounds for one more fixing. */
  Evaluation lastEvaluation();

  /** Returns the master's y for an arc. */
  double opening(int arc);

  /** Returns the master's flow on an arc: a convex combination of its knapsack solutions. */
  double load(int arc);

  /** Returns the master's price per unit on a capacity row; 0 on a closed arc. */
  double capacityPrice(int capacityRow);

  /** Returns what the prices of one kind of rows, other than cuts, charge an arc for opening. */
  double charge(int arc, Row.Kind kind);

  /** Returns the price σ of opening one more arc. */
  double budgetPrice();

  /** Returns how far the master's y take a decision; see {@link Fixings}. */
  default double level(int decision) {
    int arc = decision % network().arcs;
    if (network().units[arc] > 1) {
      int below = decision / network().arcs;
      return Math.max(0, Math.min(1, opening(arc) - below));
    } else if (decision == arc) {
      return opening(arc);
    }
    double sum = 0;
    for (int other : network().alternatives.around(arc)) {
      sum = (other == arc ? 0 : sum) + opening(other);
    }
    return Math.min(1, sum);
  }
}
