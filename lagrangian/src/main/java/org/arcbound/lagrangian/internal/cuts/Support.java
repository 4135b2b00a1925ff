package org.arcbound.lagrangian.internal.cuts;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.arcbound.lagrangian.internal.bundle.CutPricing;
import org.arcbound.lagrangian.internal.network.Network;

/**
 * A copy of the arcs that a bundle uses, with the flows of the demand that must be carried.
 * Immutable.
 */
final class Support {
  final Network network;

  /** By arc. The master keeps a group's row only nearly; these keep it strictly. */
  final double[] y;

  final boolean[] has;

  final int[] arcs;

  // Beside the arcs.
  final int[] tail;
  final int[] head;
  final double[] opening;

  /** The y, or with units the share of the last one. */
  final double[] level;

  /** The share of its capacity that an arc has bought and does not use. */
  final double[] spare;

  final int[][] users;
  final double[][] flows;

  /** By node, the places of its arcs. */
  final int[][] incident;

  /** See {@link Network#feeder()}. */
  final int feeder;

  Support(CutPricing bundle) {
    network = bundle.network();
    y = new double[network.arcs];
    for (int a = 0; a < y.length; a++) {
      y[a] = bundle.opening(a);
    }
    for (int[] group : network.alternatives.members) {
      double sum = Math.max(1, 1.000001 * Arrays.stream(group).mapToDouble(a -> y[a]).sum());
      Arrays.stream(group).forEach(a -> y[a] /= sum);
    }
    arcs =
        IntStream.range(0, network.arcs).filter(a -> y[a] > 1e-3 || network.existing[a]).toArray();
    has = new boolean[network.arcs];
    int[] degree = new int[network.nodes];
    tail = new int[arcs.length];
    head = new int[arcs.length];
    opening = new double[arcs.length];
    spare = new double[arcs.length];
    level = new double[arcs.length];
    users = new int[arcs.length][];
    flows = new double[arcs.length][];
    for (int i = 0; i < arcs.length; i++) {
      int a = arcs[i];
      has[a] = true;
      tail[i] = network.tail[a];
      head[i] = network.head[a];
      opening[i] = bundle.opening(a);
      level[i] = opening[i] - Math.max(0, Math.ceil(opening[i] - 0.01) - 1);
      spare[i] = opening[i] - bundle.load(a) / network.unitCapacity[a];
      IntArrayList commodities = new IntArrayList();
      DoubleArrayList amounts = new DoubleArrayList();
      for (CutPricing.Share share : bundle.flows(a)) {
        if (!network.demands.isOptional(share.commodity())) {
          commodities.add(share.commodity());
          amounts.add(share.amount());
        }
      }
      users[i] = commodities.toIntArray();
      flows[i] = amounts.toDoubleArray();
      degree[tail[i]]++;
      degree[head[i]]++;
    }
    incident = new int[network.nodes][];
    for (int node = 0; node < degree.length; node++) {
      incident[node] = new int[degree[node]];
    }
    for (int i = 0; i < arcs.length; i++) {
      incident[tail[i]][--degree[tail[i]]] = i;
      incident[head[i]][--degree[head[i]]] = i;
    }
    feeder = network.oneFlow ? network.feeder() : -1;
  }
}
