package org.arcbound.heuristics.internal.guided;

import java.util.Arrays;
import org.arcbound.core.internal.network.Network;
import org.arcbound.lagrangian.internal.bundle.RelaxedSolution;

/** Reads a design from a relaxation that spreads a link over several sizes. */
final class Sizing {
  /** A size will do if it lacks no more than this share of the relaxation's capacity. */
  private static final double SHORTFALL = 0.02;

  private Sizing() {}

  /**
   * Returns each arc's y, with all of a group's on one arc and −1 on its others. That arc is the
   * smallest size with the capacity that the relaxation has bought, or the rival with the most y.
   *
   * @param roomy whether to take the largest size instead
   */
  static double[] openings(RelaxedSolution bundle, boolean roomy) {
    Network network = bundle.network();
    double[] y = new double[network.arcs];
    Arrays.setAll(y, bundle::opening);
    for (int[] group : network.alternatives.members) {
      double sum = Arrays.stream(group).mapToDouble(bundle::opening).sum();
      double bought = Arrays.stream(group).mapToDouble(a -> y[a] * network.capacity[a]).sum();
      int chosen = -1;
      for (int a : group) {
        boolean better =
            chosen < 0
                || (network.alternatives.isSize(a)
                    ? roomy || network.capacity[chosen] < (1 - SHORTFALL) * bought
                    : bundle.opening(a) >= bundle.opening(chosen));
        chosen = better && !bundle.fixings().isClosed(a) ? a : chosen;
        y[a] = -1;
      }
      if (chosen >= 0) {
        y[chosen] = Math.min(1, sum);
      }
    }
    return y;
  }

  /** Returns the units of an open arc: its y, rounded up from a fraction on. */
  static int units(double y, double fraction) {
    return (int) Math.max(1, Math.ceil(y - fraction));
  }
}
