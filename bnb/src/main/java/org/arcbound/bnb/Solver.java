package org.arcbound.bnb;

import org.arcbound.bnb.internal.Search;
import org.arcbound.model.Instance;
import org.arcbound.model.Limits;
import org.arcbound.model.Result;
import org.arcbound.model.internal.Numbers;

/** Solves one instance under its limits. Any number of solvers may run side by side. */
public final class Solver {
  private final Instance instance;
  private final Limits limits;
  private final Options options;
  private volatile boolean cancelled;

  /**
   * Prepares a solve; no work is done yet.
   *
   * @throws IllegalArgumentException if the start opens an arc that the instance does not have
   */
  public Solver(Instance instance, Limits limits, Options options) {
    for (int arc : options.start().map(start -> start.openArcs().toArray()).orElse(new int[0])) {
      if (arc < 0 || arc >= instance.arcs().size()) {
        throw new IllegalArgumentException(
            "the start opens arc %s, but the instance has %s"
                .formatted(arc + 1, Numbers.count(instance.arcs().size(), "arc")));
      }
    }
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
