package org.arcbound.routing.internal.balance;

import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.objects.ObjectArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.arcbound.core.internal.problem.Demands;
import org.arcbound.core.internal.problem.FlowNetwork;
import org.arcbound.routing.internal.flows.Flows;
import org.arcbound.routing.internal.flows.Route;

/**
 * An amount of a commodity between two nodes, spread over paths. It starts unserved, and can return
 * to how it was last kept.
 */
public final class Trip {
  /** The path with no arcs, which has the commodity and the two nodes. */
  public final Route none;

  public final double amount;

  /** The factor on an equilibrium's price of leaving a unit unserved; 0 where that is allowed. */
  public final double urgency;

  /** In the first {@link #size} places. */
  public Route[] routes;

  public double[] flow;
  public int size = 1;

  /** Whether it may differ from how it was kept. */
  boolean changed;

  private Route[] keptRoutes = {};
  private double[] keptFlow = DoubleArrays.EMPTY_ARRAY;
  private int keptSize;

  public Trip(Route none, double amount, double urgency) {
    this.none = none;
    this.amount = amount;
    this.urgency = urgency;
    routes = new Route[] {none, none};
    flow = new double[] {amount, 0};
  }

  /** Returns one for each commodity of a network of pairs, in their order. */
  public static Trip[] of(FlowNetwork network) {
    return IntStream.range(0, network.commodities)
        .mapToObj(
            k ->
                new Trip(
                    Route.along(network, k, IntArrays.EMPTY_ARRAY),
                    network.demands.amount[k],
                    network.demands.isOptional(k) ? 0 : 1))
        .toArray(Trip[]::new);
  }

  /**
   * Returns those of all commodities, by source. Some flows say which sources serve which sinks. A
   * tiny trip is the more urgent, so that it still counts.
   */
  public static Trip[] like(Flows like) {
    FlowNetwork network = like.network;
    Map<List<Integer>, Double> amounts = new LinkedHashMap<>();
    Demands demands = network.demands;
    if (IntStream.range(0, network.commodities).allMatch(demands::isPair)) {
      Arrays.stream(demands.bySource())
          .forEach(
              k -> amounts.put(List.of(k, demands.source(k), demands.sink(k)), demands.amount[k]));
    } else {
      Flows.asPaths(network, like.toList(), network.capacity)
          .forEach(
              (route, amount) ->
                  amounts.merge(
                      List.of(route.commodity, route.from, route.to), amount, Double::sum));
    }
    double mean = demands.total() / amounts.size();
    List<Trip> trips = new ArrayList<>();
    amounts.forEach(
        (ends, amount) ->
            trips.add(
                new Trip(
                    Route.none(network, ends.get(0), ends.get(1), ends.get(2)),
                    amount,
                    demands.isOptional(ends.get(0)) ? 0 : Math.max(1, mean / amount))));
    return trips.toArray(new Trip[0]);
  }

  /** Returns the place of the route with a key, or −1. */
  public int placeOf(long key) {
    for (int i = 0; i < size; i++) {
      if (routes[i].key == key) {
        return i;
      }
    }
    return -1;
  }

  /** Adds flow to a route, which may be new. */
  void add(Route route, double more) {
    int place = placeOf(route.key);
    if (place < 0) {
      routes = ObjectArrays.grow(routes, size + 1);
      flow = DoubleArrays.grow(flow, size + 1);
      place = size++;
      routes[place] = route;
      flow[place] = 0;
    }
    flow[place] += more;
  }

  void remove(int place) {
    routes[place] = routes[--size];
    flow[place] = flow[size];
  }

  /** Forgets the routes with no flow, and keeps the rest. */
  void keep() {
    for (int i = size - 1; i >= 0; i--) {
      if (flow[i] <= 0) {
        remove(i);
      }
    }
    keptRoutes = ObjectArrays.grow(keptRoutes, size, 0);
    keptFlow = DoubleArrays.grow(keptFlow, size, 0);
    for (int i = 0; i < size; i++) {
      keptRoutes[i] = routes[i];
      keptFlow[i] = flow[i];
    }
    keptSize = size;
    changed = false;
  }

  void restore() {
    size = keptSize;
    for (int i = 0; i < size; i++) {
      routes[i] = keptRoutes[i];
      flow[i] = keptFlow[i];
    }
    changed = false;
  }
}
