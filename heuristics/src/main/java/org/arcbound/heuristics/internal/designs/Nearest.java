package org.arcbound.heuristics.internal.designs;

import org.arcbound.routing.internal.flows.Routing;
import org.jspecify.annotations.Nullable;

/**
 * While no design keeps to the limits: the one that is least over them, and the number of arcs that
 * every design is proved to need.
 */
public final class Nearest {

  private @Nullable Routing routing;
  private int leastArcs;

  boolean isBeatenBy(Routing other) {
    return routing == null || other.design.share() < routing.design.share();
  }

  /**
   * Offers a routing that is over a limit and has passed the checker, and returns whether it is
   * taken.
   */
  boolean offer(Routing offered) {
    boolean nearer = isBeatenBy(offered);
    routing = nearer ? offered : routing;
    return nearer;
  }

  /** Returns the routing that is least over the limits. */
  public @Nullable Routing routing() {
    return routing;
  }

  /** Notes a proof that every design opens so many arcs, beside those that are always open. */
  public void proveArcs(int count) {
    leastArcs = Math.max(leastArcs, count);
  }

  /** Returns the most that has been proved so; 0 where nothing has. */
  public int leastArcs() {
    return leastArcs;
  }
}
