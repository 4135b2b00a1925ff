package org.arcbound.routing.internal.exact;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import org.arcbound.core.internal.problem.FlowNetwork;
import org.arcbound.core.internal.work.Clock;
import org.arcbound.routing.internal.balance.Trip;
import org.arcbound.routing.internal.congestion.Congestion;
import org.arcbound.routing.internal.congestion.Trunks;
import org.arcbound.routing.internal.flows.Flows;
import org.arcbound.routing.internal.flows.Route;

/** Moves a layer's paths from the trunks to the open arcs in them, which fill one after another. */
final class TrunkFilling {
  /** An arc with less room, for its capacity, is full. */
  private static final double DUST = 1e-12;

  private final FlowNetwork network;
  private final Trunks trunks;
  private final Clock clock;
  private final Flows flows;

  /** By arc. */
  private final double[] capacity;

  TrunkFilling(FlowNetwork network, Trunks trunks, double[] capacity, Clock clock) {
    this.network = network;
    this.trunks = trunks;
    this.capacity = capacity;
    this.clock = clock;
    flows = new Flows(network);
  }

  /**
   * Returns the flows of a congestion that serves all, which overload an arc if those overload its
   * trunk.
   */
  Flows of(Congestion congestion) {
    for (int i = 0; i < trunks.commodities.length; i++) {
      Trip trip = congestion.flows.trips[i];
      double total = Arrays.stream(trip.flow, 0, trip.size).sum();
      for (int p = 0; p < trip.size; p++) {
        for (double left = trip.flow[p] / total * trip.amount; left > 0; ) {
          left -= add(trunks.commodities[i], trip.routes[p].arcs, left);
        }
      }
    }
    for (int k = 0; k < network.commodities; k++) {
      if (network.demands.isOptional(k)) {
        flows.add(Route.along(network, k, IntArrays.EMPTY_ARRAY), network.demands.amount[k]);
      }
    }
    return flows;
  }

  /** Adds as much of an amount as the first arcs with room take, and returns that. */
  private double add(int k, int[] path, double amount) {
    double taken = amount;
    int[] arcs = new int[path.length];
    for (int i = 0; i < path.length; i++) {
      arcs[i] = firstWithRoom(path[i]);
      taken = hasRoom(arcs[i]) ? Math.min(taken, room(arcs[i])) : taken;
    }
    flows.add(Route.along(network, k, arcs), taken);
    clock.check(60);
    return taken;
  }

  private double room(int arc) {
    return capacity[arc] - flows.load[network.capacityRow[arc]];
  }

  private boolean hasRoom(int arc) {
    return room(arc) > DUST * capacity[arc];
  }

  /**
   * Returns one of the layer's arcs for an arc of the trunks: the first with room, or else the last
   * that is open.
   */
  private int firstWithRoom(int along) {
    int chosen = -1;
    for (int edge : trunks.edges[trunks.graph.owner[along]]) {
      int arc = trunks.arcOf[edge] == along ? edge : network.reverse[edge];
      chosen = capacity[arc] > 0 ? arc : chosen;
      if (hasRoom(arc)) {
        break;
      }
    }
    return chosen;
  }
}
