package org.arcbound.lagrangian.internal.cuts;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.arcbound.core.internal.network.Network;
import org.arcbound.core.internal.network.Row;
import org.arcbound.lagrangian.internal.bundle.CutPricing;

/**
 * A copy of the arcs that a bundle uses, with the flows of one scenario's demand that must be
 * carried. Immutable.
 */
final class Support {
  /** That of the scenario alone, whose commodities count from its first. */
  final Network network;

  private final int firstCommodity;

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

  /** Copies a scenario that is in use. */
  Support(CutPricing bundle, int scenario) {
    Network whole = bundle.network();
    network = whole.scenarios > 1 ? whole.parts.scenario(scenario) : whole;
    firstCommodity = whole.problem.firstCommodity[scenario];
    y = new double[network.arcs];
    for (int a = 0; a < y.length; a++) {
      y[a] = bundle.opening(a);
    }
    for (int[] group : network.alternatives.members) {
      double sum = Math.max(1, 1.000001 * Arrays.stream(group).mapToDouble(a -> y[a]).sum());
      Arrays.stream(group).forEach(a -> y[a] /= sum);
    }
    arcs =
        IntStream.range(0, network.arcs)
            .filter(a -> (y[a] > 1e-3 && network.capacity[a] > 0) || network.existing[a])
            .toArray();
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
      double load = 0;
      IntArrayList commodities = new IntArrayList();
      DoubleArrayList amounts = new DoubleArrayList();
      for (CutPricing.Share share : bundle.flows(a)) {
        int k = share.commodity() - firstCommodity;
        if (k >= 0 && k < network.commodities) {
          load += Math.abs(share.amount());
          if (!network.demands.isOptional(k)) {
            commodities.add(k);
            amounts.add(share.amount());
          }
        }
      }
      spare[i] =
          opening[i] - (whole.scenarios > 1 ? load : bundle.load(a)) / network.unitCapacity[a];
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

  /** Returns a row with the commodities' numbers in the whole network. */
  Row inWholeNetwork(Row row) {
    return firstCommodity == 0 || !row.hasFlows()
        ? row
        : new Row(
            row.kind(),
            row.arcs(),
            row.weights(),
            row.flowArcs(),
            row.enteringArcs(),
            Arrays.stream(row.commodities()).map(k -> k + firstCommodity).toArray(),
            row.flowWeight(),
            row.least());
  }
}
