package org.arcbound.model;

import java.util.OptionalDouble;

/**
 * A search at one moment.
 *
 * @param seconds the time since the solve began
 * @param nodes the nodes of the search tree that have been processed
 * @param openNodes the nodes that wait or are in progress
 * @param bound a cost that no design is below; infinite once infeasibility is proved
 * @param objective the cost of the best design so far, if there is one
 */
public record Progress(
    double seconds, long nodes, long openNodes, double bound, OptionalDouble objective) {

  /** Returns (objective − bound) / objective, which is 0 where both are 0. */
  public OptionalDouble gap() {
    if (objective.isEmpty()) {
      return objective;
    }
    double cost = objective.getAsDouble();
    return OptionalDouble.of(cost > bound ? (cost - bound) / cost : 0);
  }
}
