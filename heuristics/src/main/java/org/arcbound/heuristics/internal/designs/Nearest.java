package org.arcbound.heuristics.internal.designs;

import org.arcbound.routing.internal.flows.Routing;
import org.jspecify.annotations.Nullable;

/**
 * While no design keeps to the limits: the one that is least over them, and the number of arcs that
 * every design is proved to need. Shared.
 */
public final class Nearest {
  private final Incumbent incumbent;
  private @Nullable Routing routing;
  private int leastArcs;

  Nearest(Incumbent incumbent) {
    this.incumbent = incumbent;
  }

  /** Offers a routing that is over a limit. It is taken only once the checker has passed it. */
  synchronized void offer(Routing offered) {
    if ((routing == null || offered.design.share() < routing.design.share())
        && incumbent.passesWithoutLimits(offered)) {
      routing = offered;
    }
  }

  /** Returns the routing that is least over the limits. */
  public synchronized @Nullable Routing routing() {
    return routing;
  }

  /** Notes a proof that every design opens so many arcs, beside those that are always open. */
  public synchronized void proveArcs(int count) {
    leastArcs = Math.max(leastArcs, count);
  }

  /** Returns the most that has been proved so; 0 where nothing has. */
  public synchronized int leastArcs() {
    return leastArcs;
  }
}
