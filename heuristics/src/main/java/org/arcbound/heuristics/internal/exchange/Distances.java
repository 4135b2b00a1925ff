package org.arcbound.heuristics.internal.exchange;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.Arrays;
import org.arcbound.core.internal.network.Network;
import org.arcbound.core.internal.work.Clock;

/** Shortest paths over the open arcs, by label correcting: a design is too sparse for a heap. */
final class Distances {
  /** The last search's distances, and the arc by which it reached each node. */
  final double[] distance;

  final int[] via;

  /** The key of the route to each node. */
  final long[] key;

  private final Network network;
  private final OpenArcs open;
  private final CapacityRows rows;
  private final Clock clock;
  private final double[] price;

  /** Unit costs, with the prices of the commodity's own limits. */
  private final double[] cost;

  private final long[] arcKey;
  private final int[] queue;
  private final boolean[] queued;

  Distances(Network network, OpenArcs open, CapacityPrices pricing, Clock clock) {
    this.network = network;
    this.open = open;
    this.clock = clock;
    rows = pricing.rows;
    price = pricing.price;
    cost = network.leastUnitCost.clone();
    arcKey = new long[network.directedArcs];
    Arrays.setAll(arcKey, OpenArcs::keyOf);
    distance = new double[network.nodes];
    via = new int[network.nodes];
    key = new long[network.nodes];
    queue = new int[HashCommon.nextPowerOfTwo(network.nodes + 1)];
    queued = new boolean[network.nodes];
  }

  void from(Shipment demand) {
    search(demand.commodity, demand.from, open.leaving, open.leavingCount, network.head);
  }

  void to(Shipment demand) {
    search(demand.commodity, demand.to, open.entering, open.enteringCount, network.tail);
  }

  private void search(int commodity, int root, int[][] adjacent, int[] degree, int[] far) {
    for (int i = 0; !network.uniform && i < open.count; i++) {
      int arc = open.list[i];
      int row = rows.of(arc, commodity);
      cost[arc] = network.unitCost(arc, commodity) + (row < 0 ? 0 : price[row]);
      if (network.opposite[arc] >= 0) {
        cost[network.opposite[arc]] = cost[arc];
      }
    }
    Arrays.fill(distance, Double.POSITIVE_INFINITY);
    distance[root] = 0;
    key[root] = 0;
    via[root] = -1;
    queue[0] = root;
    int mask = queue.length - 1;
    int last = 1;
    for (int first = 0; first != last; first++) {
      int node = queue[first & mask];
      queued[node] = false;
      double here = distance[node];
      int[] arcs = adjacent[node];
      for (int i = degree[node] - 1; i >= 0; i--) {
        int arc = arcs[i];
        int next = far[arc];
        double reach = here + (cost[arc] + price[rows.ofDirected[arc]]);
        if (reach < distance[next]) {
          distance[next] = reach;
          via[next] = arc;
          key[next] = key[node] + arcKey[arc];
          queue[last & mask] = next;
          last += queued[next] ? 0 : 1;
          queued[next] = true;
        }
      }
    }
    clock.work += 3L * last + (network.uniform ? 1L : 3L) * open.count + network.nodes / 4 + 4;
  }

  /** Returns the route to a demand's sink that the last search from its source found. */
  Route route(Shipment demand) {
    int length = 0;
    double unitCost = 0;
    for (int node = demand.to; node != demand.from; node = network.tail[via[node]]) {
      queue[length++] = via[node];
      unitCost += network.plainCost(via[node], demand.commodity);
    }
    int[] arcs = Arrays.copyOf(queue, length);
    clock.work += 12;
    return new Route(arcs, rows.along(arcs, demand.commodity), key[demand.to], unitCost);
  }
}
