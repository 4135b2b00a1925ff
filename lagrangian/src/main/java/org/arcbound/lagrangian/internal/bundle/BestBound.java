package org.arcbound.lagrangian.internal.bundle;

import java.util.function.DoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * The best value that a bundle's run has had. If it is asked to, it also keeps the prices behind
 * that.
 */
public final class BestBound {
  private final double ceiling;
  private double value;
  private boolean keepsEvidence;
  private @Nullable Evidence evidence;

  /**
   * Takes a cost that no solution of the relaxation exceeds. A value above that proves that there
   * is no design.
   */
  public BestBound(double ceiling) {
    this.ceiling = ceiling;
  }

  public double value() {
    return value;
  }

  /** Begins a run, with the evidence so far. */
  public void reset() {
    value = 0;
  }

  /** Takes in an evaluation, and a way to copy its prices, given the bound that they prove. */
  public void raise(double evaluated, DoubleFunction<Evidence> copy) {
    double proved = evaluated > ceiling ? Double.POSITIVE_INFINITY : evaluated;
    value = proved > value ? proved : value;
    if (keepsEvidence && proved > (evidence == null ? 0 : evidence.value())) {
      evidence = copy.apply(proved);
    }
  }

  public void keepEvidence() {
    keepsEvidence = true;
  }

  /** Returns the best evidence since the last call or the bundle's start, if there was any. */
  public @Nullable Evidence takeEvidence() {
    Evidence taken = evidence;
    evidence = null;
    return taken;
  }

  /** Forgets the evidence, which may not hold under other fixings. */
  public void dropEvidence() {
    evidence = null;
  }
}
