package org.arcbound.heuristics.internal.guided;

import java.util.Arrays;
import java.util.List;
import org.arcbound.core.internal.network.DesignLimits;
import org.arcbound.core.internal.network.Network;
import org.arcbound.core.internal.network.Usage;

/**
 * What a heuristic that ignores the limits adds to the fixed costs, so that its designs keep to
 * them.
 */
final class Surcharges {
  /** A correction is this power of the share that was used of a limit, and at most so large. */
  private static final double CORRECTION = 5;

  private static final double MOST_CORRECTION = 2.5;
  private static final double MOST_FACTOR = 1e3;

  private final List<DesignLimits.Limit> limits;

  /** By limit, the factor by which it raises a typical arc's fixed cost. */
  private final double[] factor;

  Surcharges(Network network) {
    limits = network.limits.list;
    factor = new double[limits.size()];
    Arrays.fill(factor, 1);
  }

  /** Returns an arc's surcharge, over a typical fixed cost. */
  double of(int arc) {
    double sum = 0;
    for (int i = 0; i < factor.length; i++) {
      sum += (factor[i] - 1) * limits.get(i).weights()[arc] / limits.get(i).unit();
    }
    return sum;
  }

  /** Raises the factor of each limit that a design is over. */
  void raise(Usage usage, double rise) {
    Arrays.setAll(factor, i -> Math.min(MOST_FACTOR, factor[i] * (usage.share(i) > 1 ? rise : 1)));
  }

  /** Moves each factor so that a design like this one would just keep to its limit. */
  void aim(Usage usage) {
    for (int i = 0; i < factor.length; i++) {
      double change = Math.min(MOST_CORRECTION, StrictMath.pow(usage.share(i), CORRECTION));
      factor[i] = Math.max(1, Math.min(MOST_FACTOR, factor[i] * change));
    }
  }
}
