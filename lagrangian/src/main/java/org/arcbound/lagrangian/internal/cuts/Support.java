package org.arcbound.lagrangian.internal.cuts;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import org.arcbound.lagrangian.internal.master.QrBundle;
import org.arcbound.lagrangian.internal.network.Network;

/**
 * A picture of the arcs that a bundle uses, with the flows of the demand that must be carried.
 * Immutable.
 */
final class Support {
  final int[] arcs;
  final boolean[] has;

  // Beside the arcs.
  final int[] tail;
  final int[] head;
  final double[] opening;

  /** The share of its capacity that an arc has bought and does not use. */
  final double[] spare;

  final int[][] users;
  final double[][] flows;

  Support(QrBundle bundle) {
    Network network = bundle.network();
    has = new boolean[network.arcs];
    IntArrayList used = new IntArrayList();
    for (int a = 0; a < network.arcs; a++) {
      has[a] = bundle.opening(a) > 1e-3;
      if (has[a]) {
        used.add(a);
      }
    }
    arcs = used.toIntArray();
    tail = new int[arcs.length];
    head = new int[arcs.length];
    opening = new double[arcs.length];
    spare = new double[arcs.length];
    users = new int[arcs.length][];
    flows = new double[arcs.length][];
    double[] byCommodity = new double[network.commodities];
    for (int i = 0; i < arcs.length; i++) {
      tail[i] = network.tail[arcs[i]];
      head[i] = network.head[arcs[i]];
      opening[i] = bundle.opening(arcs[i]);
      spare[i] = opening[i] - bundle.load(arcs[i]) / network.capacity[arcs[i]];
      bundle.flows(arcs[i], byCommodity);
      used.clear();
      for (int k : bundle.users(arcs[i])) {
        if (!network.demands.isOptional(k)) {
          used.add(k);
        }
      }
      users[i] = used.toIntArray();
      flows[i] = new double[used.size()];
      for (int u = 0; u < flows[i].length; u++) {
        flows[i][u] = byCommodity[users[i][u]];
      }
    }
  }
}
