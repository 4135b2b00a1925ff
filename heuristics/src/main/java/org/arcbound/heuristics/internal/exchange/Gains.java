package org.arcbound.heuristics.internal.exchange;

import java.util.Arrays;
import org.arcbound.core.internal.network.Network;

/** Guesses what opening each closed arc would save, from the distances to and from its ends. */
final class Gains {
  /** The most sinks whose distances are held at once. */
  private static final int HELD = 128;

  /** An arc that is too small for all that it attracts takes those who gain this much more. */
  private static final double CHOOSY = 1.5;

  /** By arc; the places after those are scratch. */
  final double[] saving;

  private final Network network;
  private final Traffic traffic;
  private final double[] attracted;
  private final double[] fromSource;
  private final double[][] toSink;
  private final int[] heldSink;

  Gains(Network network, Traffic traffic) {
    this.network = network;
    this.traffic = traffic;
    saving = new double[network.directedArcs];
    attracted = new double[network.directedArcs];
    fromSource = new double[network.nodes];
    int held =
        network.uniform ? Math.min(HELD, Math.min(network.nodes, 4 * network.commodities)) : 1;
    toSink = new double[held][network.nodes];
    heldSink = new int[held];
  }

  /**
   * Works out the savings.
   *
   * @param candidates the ways to consider, by their tails
   * @param all whether all flow counts, or only what the move in progress has cut off
   */
  void compute(int[][] candidates, boolean all) {
    Arrays.fill(saving, 0);
    Arrays.fill(attracted, 0);
    Arrays.fill(heldSink, -1);
    for (Shipment[] group : traffic.groups) {
      boolean searched = false;
      for (Shipment demand : group) {
        double amount = all ? demand.amount : cutOff(demand);
        if (amount > 0 && !traffic.clock.isUp(0)) {
          if (!searched) {
            traffic.distances.from(demand);
            System.arraycopy(traffic.distances.distance, 0, fromSource, 0, network.nodes);
            searched = true;
          }
          scan(candidates, demand, amount);
        }
      }
    }
    for (int a = 0; a < network.arcs; a++) {
      int back = network.opposite[a];
      if (back >= 0) {
        saving[a] += saving[back];
        attracted[a] =
            network.capacityRow[back] == a
                ? attracted[a] + attracted[back]
                : Math.max(attracted[a], attracted[back]);
      }
      if (attracted[a] > network.capacity[a]) {
        double share = network.capacity[a] / attracted[a];
        saving[a] *= share * (CHOOSY - (CHOOSY - 1) * share);
      }
    }
    traffic.clock.work += saving.length + 3L * traffic.demands.length;
  }

  private double cutOff(Shipment demand) {
    double amount = 0;
    for (int i = 0; i < demand.size; i++) {
      amount += demand.routes[i].liesWithin(traffic.open.isOpen) ? 0 : demand.flow[i];
    }
    return amount;
  }

  private double[] distancesTo(Shipment demand) {
    int slot = demand.to % heldSink.length;
    if (heldSink[slot] != demand.to || !network.uniform) {
      heldSink[slot] = demand.to;
      traffic.distances.to(demand);
      System.arraycopy(traffic.distances.distance, 0, toSink[slot], 0, network.nodes);
    }
    return toSink[slot];
  }

  private void scan(int[][] candidates, Shipment demand, double amount) {
    double[] onward = distancesTo(demand);
    double now = traffic.unitCost(demand, fromSource[demand.to]);
    for (int node = 0; node < fromSource.length; node++) {
      double room = now - fromSource[node];
      if (room > 0) {
        for (int arc : candidates[node]) {
          double cost = network.plainCost(arc, demand.commodity);
          double gain = room - cost - onward[network.head[arc]];
          if (gain > 0) {
            saving[arc] += gain * amount;
            attracted[arc] += amount;
          }
        }
        traffic.clock.work += candidates[node].length / 2 + 2;
      }
    }
  }
}
