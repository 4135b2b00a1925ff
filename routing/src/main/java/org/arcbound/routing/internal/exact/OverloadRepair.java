package org.arcbound.routing.internal.exact;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.arcbound.core.internal.graph.ShortestPaths;
import org.arcbound.core.internal.problem.AllowedPaths;
import org.arcbound.core.internal.problem.FlowNetwork;
import org.arcbound.core.internal.work.Clock;
import org.arcbound.routing.internal.balance.Trip;
import org.arcbound.routing.internal.flows.Flows;
import org.arcbound.routing.internal.flows.Route;
import org.jspecify.annotations.Nullable;

/**
 * Makes a routing of paths that overload some capacities. It takes the excess off, and gives it the
 * cheapest paths that still have room.
 */
final class OverloadRepair {
  /**
   * The share of each capacity that is left for rounding, and below which a rest of a demand is
   * that.
   */
  private static final double MARGIN = 1e-12;

  private static final double DUST = 1e-14;

  /** New paths for one commodity, after which it is given up. */
  private static final int MOST_PATHS = 50;

  private final FlowNetwork network;

  /** By arc, in the design that is routed. */
  private final double[] capacity;

  private final Clock clock;
  private final ShortestPaths search;
  private final AllowedPaths allowed;

  /** By capacity row. */
  private final double[] room;

  /** By arc; infinite where there is no room. */
  private final double[] length;

  OverloadRepair(FlowNetwork network, double[] capacity, Clock clock) {
    this.network = network;
    this.capacity = capacity;
    this.clock = clock;
    search = new ShortestPaths(network, clock);
    allowed = new AllowedPaths(network, clock);
    room = new double[network.arcs];
    length = new double[network.arcs];
  }

  /**
   * Returns the flows, or null if a demand that must be carried finds no room.
   *
   * @param trips by commodity
   * @param unitPrice by capacity row, what steers the new paths beside the unit costs
   */
  @Nullable Flows fit(Trip[] trips, double[] unitPrice) {
    double[][] kept = withoutExcess(trips);
    Arrays.setAll(
        length,
        a ->
            capacity[a] > 0 && hasRoom(a)
                ? network.leastCost[a] + unitPrice[network.capacityRow[a]]
                : Double.POSITIVE_INFINITY);
    int[] order = network.demands.bySource();
    // What must be carried has the first choice.
    IntArrays.stableSort(
        order,
        (j, k) -> Boolean.compare(network.demands.isOptional(j), network.demands.isOptional(k)));
    Flows flows = new Flows(network);
    for (int k : order) {
      List<Route> routes =
          new ArrayList<>(Arrays.asList(trips[k].routes).subList(0, trips[k].size));
      DoubleArrayList amounts = DoubleArrayList.wrap(kept[k]);
      if (!complete(k, routes, amounts)) {
        return null;
      }
      double total = amounts.doubleStream().sum();
      for (int i = 0; i < routes.size(); i++) {
        flows.add(routes.get(i), amounts.getDouble(i) / total * trips[k].amount);
      }
    }
    return flows.fit(capacity) ? flows : null;
  }

  /** Returns by trip and route the flow that stays. */
  private double[][] withoutExcess(Trip[] trips) {
    Arrays.setAll(
        room,
        row ->
            capacity[row] < network.mostFlow[row]
                ? (1 - MARGIN) * capacity[row]
                : Double.POSITIVE_INFINITY);
    for (Trip trip : trips) {
      for (int i = 0; i < trip.size; i++) {
        trip.routes[i].addLoad(-trip.flow[i], room);
      }
    }
    double[][] kept = new double[trips.length][];
    for (int k = 0; k < kept.length; k++) {
      kept[k] = Arrays.copyOf(trips[k].flow, trips[k].size);
      for (int i = 0; i < kept[k].length; i++) {
        Route route = trips[k].routes[i];
        double excess = Math.min(kept[k][i], Math.max(0, -roomAlong(route)));
        route.addLoad(excess, room);
        kept[k][i] -= excess;
        clock.check(10 + 3L * route.rows.length);
      }
    }
    return kept;
  }

  private double roomAlong(Route route) {
    double least = Double.POSITIVE_INFINITY;
    for (int row : route.rows) {
      least = Math.min(least, room[row]);
    }
    return least;
  }

  private boolean hasRoom(int arc) {
    return room[network.capacityRow[arc]] > MARGIN * capacity[arc];
  }

  private boolean complete(int k, List<Route> routes, DoubleArrayList amounts) {
    double demand = network.demands.amount[k];
    double left = demand - amounts.doubleStream().sum();
    for (int added = 0; left > DUST * demand; added++) {
      Route route =
          Route.along(network, k, added < MOST_PATHS ? pathWithRoom(k) : IntArrays.EMPTY_ARRAY);
      if (route.isNone() && !network.demands.isOptional(k)) {
        return false;
      }
      double amount = Math.min(left, roomAlong(route));
      route.addLoad(-amount, room);
      routes.add(route);
      amounts.add(amount);
      left -= amount;
      for (int arc : route.arcs) {
        if (!hasRoom(arc)) {
          length[arc] = Double.POSITIVE_INFINITY;
          length[network.sharesRow(arc) ? network.reverse[arc] : arc] = Double.POSITIVE_INFINITY;
          search.forget();
        }
      }
    }
    return true;
  }

  /** Returns the cheapest path's arcs, or none if there is none worth taking. */
  private int[] pathWithRoom(int k) {
    search.extendFrom(
        network.demands.source(k), network.demands.sink(k), length, Double.POSITIVE_INFINITY);
    clock.check(0);
    int[] arcs =
        allowed.instead(
            search.pathTo(network.demands.sink(k)), k, a -> length[a], Double.POSITIVE_INFINITY);
    return Arrays.stream(arcs).mapToDouble(a -> network.leastCost[a]).sum()
            < network.demands.unservedCost[k]
        ? arcs
        : IntArrays.EMPTY_ARRAY;
  }
}
