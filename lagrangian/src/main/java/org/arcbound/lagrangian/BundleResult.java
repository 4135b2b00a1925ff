package org.arcbound.lagrangian;

import java.util.Arrays;
import java.util.Objects;
import org.arcbound.lagrangian.internal.proximal.Model;
import org.arcbound.lagrangian.internal.proximal.ProximalMethod;

/** What a {@link BundleMethod} found. Immutable. */
public final class BundleResult {
  private final boolean converged;
  private final double bound;
  private final long iterations;
  private final double[] prices;
  private final int rows;
  private final double[] primal;
  private final int[] offsets;

  BundleResult(Model model, ProximalMethod method, boolean converged) {
    this.converged = converged;
    bound = method.bound();
    iterations = method.iterations();
    prices = method.bestPrices();
    rows = model.rowCount();
    offsets = model.offsets();
    primal = method.primal(offsets[offsets.length - 1]);
  }

  /** Returns whether the stopping test ended the run, and not the monitor. */
  public boolean converged() {
    return converged;
  }

  /** Returns the dual function's best value, less an allowance for rounding: a lower bound. */
  public double bound() {
    return bound;
  }

  /** Returns the number of times that the oracles were called. */
  public long iterations() {
    return iterations;
  }

  /** Returns the linking rows' multipliers at the best value. */
  public double[] multipliers() {
    return Arrays.copyOf(prices, rows);
  }

  /** Returns those multipliers, followed by the master's own. */
  public double[] warmStart() {
    return prices.clone();
  }

  /** Returns a block's y in the convex combination, which keeps the linking rows only nearly. */
  public double opening(int block) {
    return primal[Objects.checkIndex(block, offsets.length - 1)];
  }

  /** Returns a block's x in the convex combination. */
  public double[] values(int block) {
    return Arrays.copyOfRange(primal, offsets[block], offsets[block + 1]);
  }
}
