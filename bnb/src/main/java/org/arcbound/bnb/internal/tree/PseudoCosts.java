package org.arcbound.bnb.internal.tree;

import org.arcbound.core.internal.problem.Fixings;

/**
 * The mean rise of the bound for a whole change in each decision, in each direction. A rise grows
 * about as the square of the change. Shared.
 */
public final class PseudoCosts {
  /** A smaller change in y says more about the master's noise than about the decision. */
  private static final double LEAST_DISTANCE = 0.1;

  /** By literal. Read them only in a copy. */
  public final double[] sum;

  public final int[] count;

  private final int variables;

  /** Over all decisions, by direction: the guess for a decision that has never been branched on. */
  private final double[] totalSum = new double[2];

  private final long[] totalCount = new long[2];

  /** Starts with no observation, for so many variables. */
  public PseudoCosts(int variables) {
    this.variables = variables;
    sum = new double[4 * variables];
    count = new int[4 * variables];
  }

  public synchronized void observe(int decision, boolean open, double distance, double rise) {
    double moved = Math.max(LEAST_DISTANCE, distance);
    double perUnit = Math.max(0, rise) / (moved * moved);
    add(Fixings.literal(kind(decision), open), perUnit, 1);
  }

  /**
   * Returns the number under which a decision is kept. All of a variable's beyond its first unit
   * share one.
   */
  public int kind(int decision) {
    return decision < variables ? decision : variables + decision % variables;
  }

  public synchronized PseudoCosts copy() {
    PseudoCosts copy = new PseudoCosts(variables);
    for (int literal = 0; literal < sum.length; literal++) {
      copy.add(literal, sum[literal], count[literal]);
    }
    return copy;
  }

  /** Takes in several observations of a literal, given their sum. */
  public synchronized void add(int literal, double rises, int observations) {
    // Past this the mean is settled, and the count must not overflow.
    if (count[literal] < 1 << 29) {
      sum[literal] += rises;
      count[literal] += observations;
      totalSum[literal % 2] += rises;
      totalCount[literal % 2] += observations;
    }
  }

  /** Returns the expected rise for a change in y. */
  public synchronized double expect(int decision, boolean open, double distance) {
    int literal = Fixings.literal(kind(decision), open);
    int side = open ? 1 : 0;
    double square = distance * distance;
    if (count[literal] > 0) {
      return square * sum[literal] / count[literal];
    }
    return totalCount[side] > 0 ? square * totalSum[side] / (double) totalCount[side] : square;
  }

  /** Returns the observations of a decision in the direction that has fewer. */
  public synchronized int observations(int decision) {
    return Math.min(
        count[Fixings.literal(kind(decision), false)],
        count[Fixings.literal(kind(decision), true)]);
  }
}
