package org.arcbound.bnb.internal.tree;

import java.util.function.DoubleSupplier;
import org.arcbound.core.internal.problem.CostStep;

/** How far a bound must rise before its part of a tree is discarded. */
public record Cutoff(DoubleSupplier costToBeat, double gap, CostStep step) {

  /** Below this a relative gap drowns in the bounds' rounding. */
  private static final double LEAST_GAP = 1e-9;

  /** Returns the bound from which a part cannot beat a cost by more than a gap. */
  public static double of(double cost, double gap) {
    // A hair more, so that the reported gap is within the one asked for after rounding.
    return cost * (1 - (Math.max(gap, LEAST_GAP) - 1e-15));
  }

  /** Returns the bound from which a part holds no design worth finding. */
  public double value() {
    return step.leastReaching(of(costToBeat.getAsDouble(), gap));
  }

  /**
   * Returns a cost that no design is below, given the least bounds of what is open and of what has
   * been discarded.
   */
  double bound(double open, double discarded) {
    return Math.min(step.roundUp(Math.min(open, discarded)), costToBeat.getAsDouble());
  }
}
