package org.arcbound.heuristics.internal.exchange;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.arcbound.core.internal.problem.AllowedPaths;
import org.arcbound.core.internal.problem.FlowNetwork;
import org.arcbound.core.internal.work.Clock;
import org.arcbound.routing.internal.flows.Route;

/** Shortest paths over the open arcs, by label correcting: a design is too sparse for a heap. */
final class Distances {
  /** The last search's distances, and the arc by which it reached each node. */
  final double[] distance;

  final int[] via;

  /** The key of the route to each node. */
  final long[] key;

  private final FlowNetwork network;
  private final OpenArcs open;
  private final Clock clock;
  private final AllowedPaths allowed;
  private final double[] price;

  private final long[] arcKey;
  private final int[] queue;
  private final boolean[] queued;

  Distances(FlowNetwork network, OpenArcs open, CapacityPrices pricing, Clock clock) {
    this.network = network;
    this.open = open;
    this.clock = clock;
    price = pricing.price;
    allowed = new AllowedPaths(network, clock);
    arcKey = IntStream.range(0, network.arcs).mapToLong(Route::keyOf).toArray();
    distance = new double[network.nodes];
    via = new int[network.nodes];
    key = new long[network.nodes];
    queue = new int[HashCommon.nextPowerOfTwo(network.nodes + 1)];
    queued = new boolean[network.nodes];
  }

  void from(Route demand) {
    search(demand.commodity, demand.from, open.leaving, open.leavingCount, network.head);
  }

  void to(Route demand) {
    search(demand.commodity, demand.to, open.entering, open.enteringCount, network.tail);
  }

  private void search(int commodity, int root, int[][] adjacent, int[] degree, int[] far) {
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
        double reach = here + length(arc, commodity);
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

  private double length(int arc, int commodity) {
    return (network.uniform ? network.leastCost[arc] : ownCost(arc, commodity))
        + price[network.capacityRow[arc]];
  }

  /** Returns a commodity's unit cost on an arc, with the price of its own limit. */
  private double ownCost(int arc, int commodity) {
    int row = open.rows.of(arc, commodity);
    return row >= 0
        ? network.cost(arc, commodity) + price[row]
        : network.limit(arc, commodity) > 0
            ? network.cost(arc, commodity)
            : Double.POSITIVE_INFINITY;
  }

  /**
   * Returns the route between a demand's ends that the last search from its source found, or the
   * best below a length that its rules allow.
   */
  Route route(Route demand, double limit) {
    int length = 0;
    for (int node = demand.to; node != demand.from; node = network.tail[via[node]]) {
      queue[length++] = via[node];
    }
    int k = demand.commodity;
    int[] arcs = Arrays.copyOf(queue, length);
    if (network.rules.bind(k)) {
      arcs =
          allowed.instead(
              arcs, k, arc -> open.isOpen(arc) ? length(arc, k) : Double.POSITIVE_INFINITY, limit);
    }
    clock.work += 12;
    return arcs.length == 0 ? demand : Route.along(network, k, arcs, open.rows.along(arcs, k));
  }
}
