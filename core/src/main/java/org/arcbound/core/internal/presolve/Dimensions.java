package org.arcbound.core.internal.presolve;

import org.arcbound.core.internal.statement.Link;
import org.arcbound.core.internal.statement.Statement;

/**
 * How large a problem will be, which is known long before it is laid out.
 *
 * @param edges those of one layer, and likewise the nodes
 * @param candidates the edges that are not always open
 * @param closings the lazy layers of each layer
 * @param plain whether there is one layer, whose arcs treat all commodities alike
 */
public record Dimensions(
    long edges,
    long candidates,
    long nodes,
    long commodities,
    long layers,
    long closings,
    boolean plain) {
  public static Dimensions of(Presolve presolve) {
    Statement statement = presolve.statement;
    return new Dimensions(
        statement.links.size(),
        statement.links.stream().filter(link -> link.status() == Link.Status.CANDIDATE).count(),
        statement.nodes,
        statement.commodities.size(),
        statement.scenarios,
        statement.failures,
        statement.uniform && !statement.hasScenarios);
  }
}
