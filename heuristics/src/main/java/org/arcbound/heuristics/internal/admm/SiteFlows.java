package org.arcbound.heuristics.internal.admm;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.arcbound.core.internal.graph.Graph;
import org.arcbound.core.internal.graph.ShortestPaths;
import org.arcbound.core.internal.problem.AllowedPaths;
import org.arcbound.core.internal.problem.FlowNetwork;
import org.arcbound.core.internal.work.Clock;
import org.arcbound.routing.internal.balance.Equilibrium;
import org.arcbound.routing.internal.balance.PricedLoads;
import org.arcbound.routing.internal.balance.Trip;
import org.arcbound.routing.internal.flows.Flows;
import org.arcbound.routing.internal.flows.Route;

/** All trips on the arcs that stand for the sites, whether those have any capacity or not. */
final class SiteFlows {
  final PricedLoads loads;
  final Equilibrium flows;

  private final FlowNetwork network;
  private final Clock clock;

  /** By arc of the searched graph, that of the network, and its length. */
  private final int[] arcs;

  private final double[] length;
  private final ShortestPaths paths;
  private final AllowedPaths allowed;

  /** By arc of the network, its place in the searched graph, or −1. */
  private final int[] place;

  /** Takes flows that say which sources serve which sinks. */
  SiteFlows(Flows like, IntStream variables, Clock clock) {
    this.clock = clock;
    network = like.network;
    arcs = variables.flatMap(j -> Arrays.stream(network.arcsOf[j])).toArray();
    length = new double[arcs.length];
    allowed = new AllowedPaths(network, clock);
    place = new int[network.arcs];
    Arrays.fill(place, -1);
    IntStream.range(0, arcs.length).forEach(i -> place[arcs[i]] = i);
    paths =
        new ShortestPaths(
            new Graph(
                network.nodes,
                Arrays.stream(arcs).map(a -> network.tail[a]).toArray(),
                Arrays.stream(arcs).map(a -> network.head[a]).toArray(),
                Arrays.stream(arcs).map(a -> -1).toArray()),
            clock);
    loads = new PricedLoads(new double[network.arcs]);
    flows = new Equilibrium(loads, Trip.like(like), clock);
    flows.toll = new double[network.arcs];
  }

  /** Gives each trip its shortest route, and shifts flow to it. */
  void pass() {
    flows.beginPass();
    int measuredFor = -1;
    for (Trip trip : flows.trips) {
      if (measuredFor < 0 || (!network.uniform && measuredFor != trip.none.commodity)) {
        measuredFor = trip.none.commodity;
        measure(measuredFor);
      }
      double known = flows.priceUnserved(trip);
      for (int i = 0; i < trip.size; i++) {
        known = Math.min(known, flows.length(trip, trip.routes[i]) * (1 - 1e-6));
      }
      Route shorter = known < flows.priceUnserved(trip) ? null : trip.none;
      if (paths.extendFrom(trip.none.from, trip.none.to, length, known) < known) {
        int[] path = paths.pathTo(trip.none.to);
        for (int i = 0; i < path.length; i++) {
          path[i] = arcs[path[i]];
        }
        path =
            allowed.instead(
                path,
                trip.none.commodity,
                a -> place[a] < 0 ? Double.POSITIVE_INFINITY : length[place[a]],
                known);
        shorter = path.length == 0 ? shorter : Route.along(network, trip.none.commodity, path);
      }
      flows.offer(trip, shorter);
      if (clock.isUp(0)) {
        return;
      }
    }
  }

  private void measure(int commodity) {
    for (int i = 0; i < arcs.length; i++) {
      int arc = arcs[i];
      int row = network.capacityRow[arc];
      boolean barred =
          !network.uniform
              && (network.layerAt(network.tail[arc])
                      != network.layerAt(network.demands.source(commodity))
                  || network.limit(arc, commodity) == 0);
      length[i] =
          barred
              ? Double.POSITIVE_INFINITY
              : PricedLoads.positive(
                  network.cost(arc, commodity) + loads.price[row] + flows.toll[row]);
    }
    paths.forget();
    clock.work += 2L * arcs.length;
  }

  /** Returns the trips' flows, which may overload a little. */
  Flows all() {
    Flows all = new Flows(network);
    for (Trip trip : flows.trips) {
      for (int i = 0; i < trip.size; i++) {
        all.add(trip.routes[i], trip.flow[i]);
      }
    }
    clock.work += 40L * flows.trips.length;
    return all;
  }
}
