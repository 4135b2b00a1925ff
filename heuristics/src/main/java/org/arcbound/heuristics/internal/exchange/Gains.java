package org.arcbound.heuristics.internal.exchange;

import java.util.Arrays;
import org.arcbound.core.internal.problem.FlowNetwork;
import org.arcbound.routing.internal.balance.Trip;

/**
 * Guesses what opening each closed variable would save, from the distances to and from its arcs'
 * ends.
 */
final class Gains {
  /** The most sinks whose distances are held at once. */
  private static final int HELD = 128;

  /** An arc that is too small for all that it attracts takes those who gain this much more. */
  private static final double CHOOSY = 1.5;

  /** By variable. */
  final double[] saving;

  private final FlowNetwork network;
  private final Traffic traffic;

  /** By capacity row. */
  private final double[] gained;

  private final double[] attracted;
  private final double[] fromSource;
  private final double[][] toSink;
  private final int[] heldSink;

  Gains(Traffic traffic) {
    this.traffic = traffic;
    network = traffic.network;
    saving = new double[network.arcsOf.length];
    gained = new double[network.arcs];
    attracted = new double[network.arcs];
    fromSource = new double[network.nodes];
    int held =
        network.uniform ? Math.min(HELD, Math.min(network.nodes, 4 * network.commodities)) : 1;
    toSink = new double[held][network.nodes];
    heldSink = new int[held];
  }

  /**
   * Works out the savings.
   *
   * @param candidates the arcs to consider, by their tails
   * @param all whether all flow counts, or only what the move in progress has cut off
   */
  void compute(int[][] candidates, boolean all) {
    Arrays.fill(saving, 0);
    Arrays.fill(gained, 0);
    Arrays.fill(attracted, 0);
    Arrays.fill(heldSink, -1);
    for (Trip[] group : traffic.groups) {
      boolean searched = false;
      for (Trip trip : group) {
        double amount = all ? trip.amount : cutOff(trip);
        if (amount > 0 && !traffic.clock.isUp(0)) {
          if (!searched) {
            traffic.distances.from(trip.none);
            System.arraycopy(traffic.distances.distance, 0, fromSource, 0, network.nodes);
            searched = true;
          }
          scan(candidates, trip, amount);
        }
      }
    }
    for (int row = 0; row < gained.length; row++) {
      if (attracted[row] > 0) {
        double share = Math.min(1, network.capacity[row] / attracted[row]);
        saving[network.owner[row]] += gained[row] * share * (CHOOSY - (CHOOSY - 1) * share);
      }
    }
    traffic.clock.work += gained.length + 3L * traffic.flows.trips.length;
  }

  private double cutOff(Trip trip) {
    double amount = 0;
    for (int i = 0; i < trip.size; i++) {
      amount += trip.routes[i].liesWithin(traffic.open.capacity) ? 0 : trip.flow[i];
    }
    return amount;
  }

  private double[] distancesTo(Trip trip) {
    int slot = trip.none.to % heldSink.length;
    if (heldSink[slot] != trip.none.to || !network.uniform) {
      heldSink[slot] = trip.none.to;
      traffic.distances.to(trip.none);
      System.arraycopy(traffic.distances.distance, 0, toSink[slot], 0, network.nodes);
    }
    return toSink[slot];
  }

  private void scan(int[][] candidates, Trip trip, double amount) {
    double[] onward = distancesTo(trip);
    double now = traffic.unitCost(trip, fromSource[trip.none.to]);
    for (int node = 0; node < fromSource.length; node++) {
      double room = now - fromSource[node];
      if (room > 0) {
        for (int arc : candidates[node]) {
          double cost = network.cost(arc, trip.none.commodity);
          double gain = room - cost - onward[network.head[arc]];
          if (gain > 0) {
            gained[network.capacityRow[arc]] += gain * amount;
            attracted[network.capacityRow[arc]] += amount;
          }
        }
        traffic.clock.work += candidates[node].length / 2 + 2;
      }
    }
  }
}
