package org.arcbound.heuristics.internal.designs;

import org.arcbound.routing.internal.flows.Routing;

/** The best design, as the core sees it. Its owner checks each offer on the user's own instance. */
public interface Incumbent {
  /** Returns the best design's cost, which is infinite while there is none. */
  default double cost() {
    return Double.POSITIVE_INFINITY;
  }

  /** Offers a routing that keeps to the limits, and returns whether it became the best. */
  default boolean offer(Routing routing, Method method) {
    return false;
  }

  /** Returns whether a routing would pass the check if there were no limits. */
  default boolean passesWithoutLimits(Routing routing) {
    return false;
  }
}
