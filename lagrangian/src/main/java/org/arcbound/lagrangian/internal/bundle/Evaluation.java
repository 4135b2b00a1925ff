package org.arcbound.lagrangian.internal.bundle;

import org.arcbound.core.internal.problem.DesignSpace;
import org.arcbound.core.internal.problem.Fixings;

/**
 * The part of the QR function that follows from the variables' values: the best design, and the
 * bounds with one more decision. Every value has had a bound on its floating-point error
 * subtracted.
 */
public final class Evaluation {
  /** The relative error of a sum over the variables. */
  private final double rounding;

  private final DesignSet designSet;

  /** By variable that is not closed, its least value from 1 unit on, rounded down. */
  private final double[] values;

  // By variable that may pass 1: the count with that value, and its least values with fewer and
  // with more.
  private final int[] bestCount;
  private final double[] valueBelow;
  private final double[] valueAbove;
  private double value;

  public Evaluation(DesignSpace space) {
    designSet = new DesignSet(space);
    values = new double[space.size];
    bestCount = new int[space.hasCounts ? space.size : 0];
    valueBelow = new double[bestCount.length];
    valueAbove = new double[bestCount.length];
    rounding = 0x1p-52 * (space.size + 8);
  }

  public void setValue(int variable, double own) {
    values[variable] = own;
  }

  /** Sets a variable's best count, and values that fewer units and more are not below. */
  public void setCounts(int variable, int count, double below, double above, Fixings fixings) {
    bestCount[variable] = count;
    valueBelow[variable] = fixings.isOpen(variable) ? below : Math.min(0, below);
    valueAbove[variable] = above;
  }

  /** Adds the best design to a constant that has been rounded down, and returns the bound. */
  public double finish(double constant, Fixings fixings) {
    double design = designSet.minimise(values, fixings);
    double size = Math.abs(constant) + designSet.size;
    value = Double.isFinite(size) ? constant + design - rounding * size : Double.NEGATIVE_INFINITY;
    return value;
  }

  /** Returns the last bound. If it is −∞, so are all the others. */
  public double value() {
    return value;
  }

  /** Takes an allowance for further rounding off the last bound, and returns the rest. */
  public double lower(double allowance) {
    value -= allowance;
    return value;
  }

  /** Returns the value at the last prices of a variable that was not closed. */
  public double valueOf(int variable) {
    return values[variable];
  }

  /**
   * Returns the last evaluation's count for a variable that may pass 1, under the fixings of then.
   */
  public int count(int variable, Fixings fixings) {
    return fixings.isOpen(variable) || values[variable] < 0 ? bestCount[variable] : 0;
  }

  /**
   * Returns the last evaluation's bound if such a variable is above that count, or else below it.
   */
  public double boundBeside(int variable, int count, boolean more) {
    if (count == 0) {
      return more ? raised(values[variable]) : Double.POSITIVE_INFINITY;
    }
    return raised(Math.max(0, (more ? valueAbove : valueBelow)[variable] - values[variable]));
  }

  /** Returns the last evaluation's bound with one more 0/1 variable fixed, which was free then. */
  public double boundIf(int variable, boolean open) {
    return raised(designSet.rise(variable, values[variable], open));
  }

  /**
   * Returns the last evaluation's bound if a clique, which was not required then, has no member
   * that is 1.
   */
  public double boundWithout(int clique) {
    return raised(designSet.riseWithout(clique));
  }

  private double raised(double rise) {
    return value == Double.NEGATIVE_INFINITY ? value : value + rise * (1 - rounding);
  }
}
