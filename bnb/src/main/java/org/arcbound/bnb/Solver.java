package org.arcbound.bnb;

import org.arcbound.bnb.internal.Memory;
import org.arcbound.bnb.internal.Search;
import org.arcbound.model.Instance;
import org.arcbound.model.Limits;
import org.arcbound.model.Result;

/** Solves one instance under its limits. Any number of solvers may run side by side. */
public final class Solver {
  private final Instance instance;
  private final Limits limits;
  private final Options options;
  private volatile boolean cancelled;

  /**
   * Prepares a solve; no work is done yet.
   *
   * @throws IllegalArgumentException if the start opens an arc that the instance does not have, or
   *     if the instance does not fit the memory limit
   */
  public Solver(Instance instance, Limits limits, Options options) {
    Search.checkStart(instance, options);
    Memory.of(instance, options);
    this.instance = instance;
    this.limits = limits;
    this.options = options;
  }

  /**
   * Solves, and returns when the answer is proved, a limit is reached or the solve is cancelled.
   */
  public Result solve() {
    return solve(new Listener() {});
  }

  /**
   * Solves, with a listener. Interrupting the calling thread acts as {@link #cancel()}, and leaves
   * its interrupt flag set. If a worker thread fails, its exception is thrown here.
   */
  public Result solve(Listener listener) {
    return Search.run(instance, limits, options, listener, () -> cancelled);
  }

  /** Makes this solver's running and later solves return what they have. Any thread may call it. */
  public void cancel() {
    cancelled = true;
  }
}
