package org.arcbound.heuristics.internal.exchange;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.arcbound.core.internal.problem.FlowNetwork;
import org.arcbound.routing.internal.flows.Route;

/**
 * Numbers the capacities. After the network's own rows come, arc by arc, the limits on single
 * commodities that are below both the demand and the arc's capacity.
 */
final class CapacityRows {
  /** By variable, its rows of both kinds. */
  final int[][] ofVariable;

  private final FlowNetwork network;

  /** Where each arc's limits begin, and last where all end. */
  private final int[] first;

  /** By limit. The commodities rise within an arc. */
  private final int[] commodity;

  private final double[] limit;

  CapacityRows(FlowNetwork network) {
    this.network = network;
    first = new int[network.arcs + 1];
    DoubleArrayList limits = new DoubleArrayList();
    IntArrayList commodities = new IntArrayList();
    for (int a = 0; a < network.arcs; a++) {
      FlowNetwork.Layer layer = network.layers.get(network.layerAt(network.tail[a]));
      for (int i = 0; !network.uniform && i < layer.network().commodities; i++) {
        int k = layer.firstCommodity() + i;
        if (network.limit(a, k) > 0 && network.hasOwnLimit(a, k)) {
          limits.add(network.limit(a, k));
          commodities.add(k);
        }
      }
      first[a + 1] = limits.size();
    }
    limit = limits.toDoubleArray();
    commodity = commodities.toIntArray();
    ofVariable = new int[network.arcsOf.length][];
    Arrays.setAll(
        ofVariable,
        j ->
            IntStream.concat(
                    Arrays.stream(network.rowsOf[j]),
                    Arrays.stream(network.arcsOf[j])
                        .flatMap(
                            a ->
                                IntStream.range(
                                    network.arcs + first[a], network.arcs + first[a + 1])))
                .toArray());
  }

  int count() {
    return network.arcs + limit.length;
  }

  /** Returns a row's capacity with so many units of its variable. */
  double capacity(int row, int units) {
    return row < network.arcs
        ? network.capacityWith(row, units)
        : units == 0 ? 0 : limit[row - network.arcs];
  }

  /** Returns the row that limits a commodity on an arc, or −1. */
  int of(int arc, int k) {
    int place = Arrays.binarySearch(commodity, first[arc], first[arc + 1], k);
    return place < 0 ? -1 : network.arcs + place;
  }

  /** Returns all the rows that a commodity passes along a path. */
  int[] along(int[] path, int k) {
    int[] shared = Route.rowsOf(network, path);
    if (limit.length == 0) {
      return shared;
    }
    IntArrayList rows = new IntArrayList(shared);
    for (int arc : path) {
      int row = of(arc, k);
      if (row >= 0) {
        rows.add(row);
      }
    }
    return rows.toIntArray();
  }
}
