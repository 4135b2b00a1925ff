package org.arcbound.heuristics.internal.local;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.arcbound.core.internal.network.Network;
import org.arcbound.heuristics.internal.routing.Routing;

/** An amount of a commodity that goes from one node to another. */
public record Trip(int commodity, int from, int to, double amount) {
  /** Returns all demand. Where sources and sinks can be paired in several ways, a routing says. */
  public static List<Trip> of(Network network, Routing routing) {
    if (IntStream.range(0, network.commodities).allMatch(network.demands::isPair)) {
      return IntStream.range(0, network.commodities)
          .mapToObj(
              k ->
                  new Trip(
                      k,
                      network.demands.source(k),
                      network.demands.sink(k),
                      network.demands.amount[k]))
          .toList();
    }
    Map<List<Integer>, Trip> trips = new LinkedHashMap<>();
    for (PathFlow pathFlow : PathFlows.of(network, routing.toSolution().flows())) {
      trips.merge(
          List.of(pathFlow.commodity, pathFlow.from, pathFlow.to),
          new Trip(pathFlow.commodity, pathFlow.from, pathFlow.to, pathFlow.amount),
          (one, other) -> new Trip(one.commodity, one.from, one.to, one.amount + other.amount));
    }
    return new ArrayList<>(trips.values());
  }
}
