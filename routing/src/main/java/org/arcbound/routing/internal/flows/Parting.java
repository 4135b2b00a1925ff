package org.arcbound.routing.internal.flows;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.arcbound.core.internal.problem.Demands;

/**
 * Where the routes of a whole demand part: the first arc of its busiest path that some other route
 * lacks.
 *
 * @param share of the demand that takes that arc
 */
public record Parting(int commodity, int arc, double share) {
  /** Returns one for each whole demand that some flows split. */
  public static List<Parting> of(Flows flows) {
    Demands demands = flows.network.demands;
    Map<Integer, List<Map.Entry<Route, Double>>> parts = new TreeMap<>();
    flows.forEach(
        (route, amount) -> {
          if (demands.isWhole(route.commodity) && amount < demands.amount[route.commodity]) {
            parts
                .computeIfAbsent(route.commodity, first -> new ArrayList<>())
                .add(Map.entry(route, amount / demands.amount[route.commodity]));
          }
        });
    return parts.values().stream().map(Parting::among).flatMap(Optional::stream).toList();
  }

  private static Optional<Parting> among(List<Map.Entry<Route, Double>> parts) {
    Route busiest =
        parts.stream()
            .filter(part -> !part.getKey().isNone())
            .max(Map.Entry.comparingByValue())
            .orElse(parts.get(0))
            .getKey();
    for (int i = busiest.arcs.length - 1; i >= 0; i--) {
      int arc = busiest.arcs[i];
      if (!parts.stream().allMatch(part -> part.getKey().uses(arc))) {
        return Optional.of(
            new Parting(
                busiest.commodity,
                arc,
                parts.stream()
                    .filter(part -> part.getKey().uses(arc))
                    .mapToDouble(Map.Entry::getValue)
                    .sum()));
      }
    }
    return Optional.empty();
  }
}
