package org.arcbound.heuristics.internal.exchange;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.arcbound.core.internal.network.Network;

/**
 * Numbers the capacities. Row a is arc a's own. After those come, arc by arc, the way back if it
 * has its own, and the limits on single commodities that are below both the demand and the arc's
 * capacity.
 */
final class CapacityRows {
  final double[] capacity;

  /** Where each arc's further rows begin, and last where all end. */
  final int[] first;

  /** By directed arc, the row of its shared capacity. */
  final int[] ofDirected;

  private final int arcs;
  private final int[] arcOf;

  /** The commodities of the further rows, which rise within an arc; −1 for a way back. */
  private final int[] commodity;

  CapacityRows(Network network) {
    arcs = network.arcs;
    arcOf = network.arcOf;
    first = new int[arcs + 1];
    ofDirected = network.arcOf.clone();
    DoubleArrayList capacities = new DoubleArrayList(network.capacity, 0, arcs);
    IntArrayList owners = new IntArrayList();
    for (int a = 0; a < arcs; a++) {
      first[a] = capacities.size();
      if (network.backRow(a) >= 0) {
        ofDirected[network.backRow(a)] = capacities.size();
        capacities.add(network.capacity[a]);
        owners.add(-1);
      }
      for (int k = 0; !network.uniform && k < network.commodities; k++) {
        double limit = network.flowLimit(a, k);
        if (limit > 0 && network.hasOwnLimit(a, k)) {
          capacities.add(limit);
          owners.add(k);
        }
      }
    }
    first[arcs] = capacities.size();
    capacity = capacities.toDoubleArray();
    commodity = owners.toIntArray();
  }

  /** Returns the row that limits a commodity on an arc, or -1. */
  int of(int arc, int k) {
    int place = Arrays.binarySearch(commodity, first[arc] - arcs, first[arc + 1] - arcs, k);
    return place < 0 ? -1 : arcs + place;
  }

  /** Returns all the rows that a commodity passes along a path. */
  int[] along(int[] path, int k) {
    if (commodity.length == 0 && ofDirected.length == arcs) {
      return path;
    }
    IntArrayList rows = new IntArrayList(path.length);
    for (int directed : path) {
      rows.add(ofDirected[directed]);
    }
    for (int directed : path) {
      int row = of(arcOf[directed], k);
      if (row >= 0) {
        rows.add(row);
      }
    }
    return rows.toIntArray();
  }
}
