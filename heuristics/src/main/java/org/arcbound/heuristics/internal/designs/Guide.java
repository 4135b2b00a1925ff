package org.arcbound.heuristics.internal.designs;

import java.util.stream.IntStream;
import org.arcbound.core.internal.problem.DesignSpace;
import org.arcbound.lagrangian.internal.bundle.Bundle;
import org.arcbound.lagrangian.internal.bundle.WarmStart;
import org.jspecify.annotations.Nullable;

/** A copy of the root's relaxed solution, from which the heuristics start. Immutable. */
public final class Guide {
  /** A y below this is the master's noise. */
  public static final double USED = 0.01;

  /** The appeal of a variable that the relaxation does not use, where one with y = 1 has 1 more. */
  private static final double LEAST_APPEAL = 0.05;

  public final WarmStart state;
  public final double bound;

  /** By variable, what a unit costs with the limits' prices. It is 0 where there is no choice. */
  public final double[] charge;

  /** What the other rows' prices add to that, of either sign. */
  public final double[] rowCharge;

  public final double[] opening;
  public final double[] load;

  /**
   * The charge plus g, over the charge: at most 0 on a variable in use, and 1 on one that attracts
   * no flow.
   */
  public final double[] dislike;

  /** The mean charge over the openings. */
  public final double typicalCharge;

  /** Copies a bundle in which nothing is fixed but what reduced costs rule out. */
  public Guide(Bundle bundle) {
    DesignSpace space = bundle.problem().space;
    state = bundle.save();
    bound = bundle.bound();
    charge = new double[space.size];
    rowCharge = new double[space.size];
    opening = IntStream.range(0, space.size).mapToDouble(bundle::opening).toArray();
    load = IntStream.range(0, space.size).mapToDouble(bundle::load).toArray();
    dislike = new double[space.size];
    double[] price = IntStream.range(0, space.rows.size()).mapToDouble(bundle::rowPrice).toArray();
    double charges = 0;
    double openings = 0;
    for (int j : IntStream.range(0, space.size).filter(space::isChoice).toArray()) {
      charge[j] = space.cost[j];
      for (int i = 0; i < space.rowsOf[j].length; i++) {
        int row = space.rowsOf[j][i];
        (row < space.limits ? charge : rowCharge)[j] -= price[row] * space.weightsOf[j][i];
      }
      // An evaluation keeps the cardinality row exactly, so its values lack that price.
      double value = bundle.lastEvaluation().valueOf(j) + (space.isCounted(j) ? price[0] : 0);
      dislike[j] = charge[j] > 0 ? value / charge[j] : 0;
      charges += charge[j] * opening[j];
      openings += opening[j];
    }
    // Where arcs are free, a share of the flows' cost still gives a scale.
    typicalCharge = Math.max(charges, 0.01 * bound) / Math.max(1, openings);
  }

  /** Returns how likely a local move is to try a variable. With no guide, all are alike. */
  public static double appeal(@Nullable Guide guide, int variable) {
    return LEAST_APPEAL + (guide == null ? 0 : Math.min(1, guide.opening[variable]));
  }
}
