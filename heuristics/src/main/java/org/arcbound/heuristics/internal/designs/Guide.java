package org.arcbound.heuristics.internal.designs;

import org.arcbound.core.internal.network.Network;
import org.arcbound.core.internal.network.Row;
import org.arcbound.lagrangian.internal.bundle.Bundle;
import org.arcbound.lagrangian.internal.bundle.WarmStart;
import org.jspecify.annotations.Nullable;

/** A copy of the root's relaxed solution, from which the heuristics start. Immutable. */
public final class Guide {
  /** A y below this is the master's noise. */
  public static final double USED = 0.01;

  /** The appeal of an arc that the relaxation does not use, where one with y = 1 has 1 more. */
  private static final double LEAST_APPEAL = 0.05;

  public final WarmStart state;
  public final double bound;

  /** What opening each arc costs with the limits' prices. */
  public final double[] charge;

  /** What the rules' prices add to that, of either sign. */
  public final double[] ruleCharge;

  public final double[] opening;
  public final double[] load;

  /**
   * The charge plus g, over the charge: at most 0 on an arc in use, and 1 on one that attracts no
   * flow.
   */
  public final double[] dislike;

  /** The mean charge over the openings. */
  public final double typicalCharge;

  /** Copies a bundle in which nothing is fixed but what reduced costs rule out. */
  public Guide(Network network, Bundle bundle) {
    state = bundle.save();
    bound = bundle.bound();
    double budgetPrice = bundle.budgetPrice();

    charge = new double[network.arcs];
    ruleCharge = new double[network.arcs];
    opening = new double[network.arcs];
    load = new double[network.arcs];
    dislike = new double[network.arcs];
    double charges = 0;
    double openings = 0;
    for (int a = 0; a < network.arcs; a++) {
      charge[a] =
          network.existing[a]
              ? 0
              : network.fixedCost[a]
                  + (network.isCounted(a) ? budgetPrice : 0)
                  + bundle.charge(a, Row.Kind.LIMIT);
      ruleCharge[a] = bundle.charge(a, Row.Kind.RULE);
      opening[a] = bundle.opening(a);
      load[a] = bundle.load(a);
      dislike[a] =
          charge[a] > 0
              ? (bundle.lastEvaluation().arcValue(a) + (network.units[a] > 1 ? 0 : budgetPrice))
                  / charge[a]
              : 0;
      charges += charge[a] * opening[a];
      openings += network.existing[a] || network.ties.follows(a) ? 0 : opening[a];
    }
    for (int a : network.ties.followers) {
      dislike[a] = dislike[network.ties.leader[a]];
    }
    // Where arcs are free, a share of the flows' cost still gives a scale.
    typicalCharge = Math.max(charges, 0.01 * bundle.bound()) / Math.max(1, openings);
  }

  /** Returns how likely a local move is to try an arc. With no guide, all are alike. */
  public static double appeal(@Nullable Guide guide, int arc) {
    return LEAST_APPEAL + (guide == null ? 0 : Math.min(1, guide.opening[arc]));
  }
}
