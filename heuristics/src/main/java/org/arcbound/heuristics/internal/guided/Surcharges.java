package org.arcbound.heuristics.internal.guided;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.arcbound.core.internal.problem.Design;
import org.arcbound.core.internal.problem.DesignSpace;

/**
 * What a heuristic that ignores the limits adds to the fixed costs, so that its designs keep to
 * them.
 */
public final class Surcharges {
  /** A correction is this power of the share that was used of a limit, and at most so large. */
  private static final double CORRECTION = 5;

  private static final double MOST_CORRECTION = 2.5;
  private static final double MOST_FACTOR = 1e3;

  private final DesignSpace space;

  /** By limit, the factor by which it raises a typical arc's fixed cost. */
  private final double[] factor;

  public Surcharges(DesignSpace space) {
    this.space = space;
    factor = new double[space.limits];
    Arrays.fill(factor, 1);
  }

  /** Returns a variable's surcharge, over a typical fixed cost. */
  public double of(int variable) {
    double sum = 0;
    for (int i = 0; i < factor.length; i++) {
      sum -= (factor[i] - 1) * space.weight(variable, i) / space.typicalWeight[i];
    }
    return sum;
  }

  /** Raises the factor of each limit that a design is over. */
  void raise(Design design, double rise) {
    Arrays.setAll(factor, i -> Math.min(MOST_FACTOR, factor[i] * (design.slack(i) < 0 ? rise : 1)));
  }

  /**
   * Moves each limit's factor so that a design that uses such a share of it would just keep to it.
   */
  public void aim(IntToDoubleFunction share) {
    for (int i = 0; i < factor.length; i++) {
      double change = Math.min(MOST_CORRECTION, StrictMath.pow(share.applyAsDouble(i), CORRECTION));
      factor[i] = Math.max(1, Math.min(MOST_FACTOR, factor[i] * change));
    }
  }
}
