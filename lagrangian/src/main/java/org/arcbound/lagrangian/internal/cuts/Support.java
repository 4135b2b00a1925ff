package org.arcbound.lagrangian.internal.cuts;

import java.util.Arrays;
import java.util.List;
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

  /** The share of its capacity that an arc has bought and does not use. */
  final double[] spare;

  final int[][] users;
  final double[][] flows;

  Support(CutPricing bundle) {
    network = bundle.network();
    y = IntStream.range(0, network.arcs).mapToDouble(bundle::opening).toArray();
    for (int[] group : network.alternatives.members) {
      double sum = Math.max(1, 1.000001 * Arrays.stream(group).mapToDouble(a -> y[a]).sum());
      Arrays.stream(group).forEach(a -> y[a] /= sum);
    }
    arcs = IntStream.range(0, network.arcs).filter(a -> y[a] > 1e-3).toArray();
    has = new boolean[network.arcs];
    tail = Arrays.stream(arcs).map(a -> network.tail[a]).toArray();
    head = Arrays.stream(arcs).map(a -> network.head[a]).toArray();
    opening = Arrays.stream(arcs).mapToDouble(bundle::opening).toArray();
    spare =
        Arrays.stream(arcs)
            .mapToDouble(a -> bundle.opening(a) - bundle.load(a) / network.capacity[a])
            .toArray();
    users = new int[arcs.length][];
    flows = new double[arcs.length][];
    for (int i = 0; i < arcs.length; i++) {
      has[arcs[i]] = true;
      List<CutPricing.Share> own =
          bundle.flows(arcs[i]).stream()
              .filter(flow -> !network.demands.isOptional(flow.commodity()))
              .toList();
      users[i] = own.stream().mapToInt(CutPricing.Share::commodity).toArray();
      flows[i] = own.stream().mapToDouble(CutPricing.Share::amount).toArray();
    }
  }
}
