package org.arcbound.heuristics.internal.guided;

import java.util.Arrays;
import org.arcbound.core.internal.problem.Problem;
import org.arcbound.lagrangian.internal.bundle.RelaxedSolution;

/** Reads a design from a relaxation that spreads a clique's y over its members. */
final class Sizing {
  /** A size will do if it lacks no more than this share of the relaxation's capacity. */
  private static final double SHORTFALL = 0.02;

  private Sizing() {}

  /**
   * Returns each variable's y, with all of a clique's on one member and −1 on its others. That
   * member is the smallest size with the capacity that the relaxation has bought, or the rival with
   * the most y.
   *
   * @param roomy whether to take the largest size instead
   */
  static double[] openings(RelaxedSolution bundle, boolean roomy) {
    Problem problem = bundle.problem();
    double[] y = new double[problem.space.size];
    Arrays.setAll(y, bundle::opening);
    for (int[] clique : problem.space.cliques) {
      double sum = Arrays.stream(clique).mapToDouble(bundle::opening).sum();
      double bought =
          Arrays.stream(clique).mapToDouble(j -> y[j] * problem.network.sizeOf(j)).sum();
      int chosen = -1;
      for (int j : clique) {
        boolean better =
            chosen < 0
                || (problem.isNested(j)
                    ? roomy || problem.network.sizeOf(chosen) < (1 - SHORTFALL) * bought
                    : bundle.opening(j) >= bundle.opening(chosen));
        chosen = better && !bundle.fixings().isClosed(j) ? j : chosen;
        y[j] = -1;
      }
      if (chosen >= 0) {
        y[chosen] = Math.min(1, sum);
      }
    }
    return y;
  }

  /** Returns the units of an open variable: its y, rounded up from a fraction on. */
  static int units(double y, double fraction) {
    return (int) Math.max(1, Math.ceil(y - fraction));
  }
}
