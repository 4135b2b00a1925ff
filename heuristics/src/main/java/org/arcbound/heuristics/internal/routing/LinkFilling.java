package org.arcbound.heuristics.internal.routing;

import java.util.Arrays;
import org.arcbound.core.internal.network.Network;
import org.arcbound.lagrangian.internal.metrics.CapacityOracle;
import org.arcbound.lagrangian.internal.metrics.Congestion;
import org.arcbound.lagrangian.internal.metrics.Links;

/**
 * Moves one scenario's paths from the links to the open arcs in them, which fill one after another.
 */
final class LinkFilling {
  /** An arc with less room, for its capacity, is full. */
  private static final double DUST = 1e-12;

  /** The scenario after a failure, and its graph of links. */
  private final Network network;

  private final Network graph;
  private final Links links;

  /** By commodity of the graph, the network's. */
  private final int[] commodities;

  /** By capacity row. */
  private final double[] capacity;

  private final double[] room;

  LinkFilling(Network whole, CapacityOracle oracle, int scenario, int[] units) {
    network = whole.parts.afterFailure(scenario);
    graph = oracle.graph(scenario);
    links = oracle.links;
    commodities =
        Arrays.stream(links.mandatory(scenario))
            .map(k -> k - whole.problem.firstCommodity[scenario])
            .toArray();
    capacity = new double[network.directedArcs];
    Arrays.setAll(
        capacity,
        row ->
            Math.min(network.capacity[row], units[network.arcOf[row]] * network.unitCapacity[row]));
    room = capacity.clone();
  }

  /** Returns the routing, which overloads an arc if the paths overload its link. */
  Routing of(Congestion congestion) {
    Routing routing = new Routing(network);
    for (int i = 0; i < commodities.length; i++) {
      double total = 0;
      for (Congestion.Path path : congestion.paths(i)) {
        total += path.amount;
      }

      for (Congestion.Path path : congestion.paths(i)) {
        for (double share = path.amount / total; share > 0; ) {
          share -= add(commodities[i], path.links, share, routing);
        }
      }
    }
    for (int k = 0; k < network.commodities; k++) {
      if (network.demands.isOptional(k)) {
        routing.addPath(k, new int[0], network.demands.amount[k]);
      }
    }
    return routing;
  }

  /** Adds as much of a share of a demand as the first arcs with room take, and returns that. */
  private double add(int k, int[] path, double share, Routing routing) {
    double demand = network.demands.amount[k];
    double taken = share;
    int[] arcs = new int[path.length];
    for (int i = 0; i < path.length; i++) {
      arcs[i] = firstWithRoom(path[i]);
      double left = room[network.capacityRow[arcs[i]]];
      taken = left > DUST * capacity[arcs[i]] ? Math.min(taken, left / demand) : taken;
    }
    for (int directed : arcs) {
      room[network.capacityRow[directed]] -= taken * demand;
    }
    routing.add(Column.along(k, arcs, demand, network), taken);
    return taken;
  }

  /**
   * Returns a directed arc of a directed link: the first with room, or else the last that is open.
   */
  private int firstWithRoom(int link) {
    int chosen = -1;
    for (int a : links.arcs[graph.arcOf[link]]) {
      int directed = network.tail[a] == graph.tail[link] ? a : network.opposite[a];
      chosen = capacity[directed] > 0 ? directed : chosen;
      if (room[network.capacityRow[directed]] > DUST * capacity[directed]) {
        break;
      }
    }
    return chosen;
  }

  boolean fits(Routing routing) {
    return routing.fits(capacity);
  }
}
