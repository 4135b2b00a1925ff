package org.arcbound.heuristics.internal.routing;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.doubles.DoubleHeapIndirectPriorityQueue;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.arcbound.lagrangian.internal.network.Clock;
import org.arcbound.lagrangian.internal.network.Network;
import org.jspecify.annotations.Nullable;

/**
 * One commodity's cheapest flow, by successive shortest paths with potentials. It serves the
 * commodities with several sources or sinks, or with capacities of their own.
 */
public final class MinCostFlow {
  /** Amounts below this share of the demand are rounding. */
  private static final double DUST = 0x1p-50;

  private final Network network;
  private final Clock clock;
  private final double[] flow;
  private final double[] limit;
  private final double[] excess;
  private final double[] potential;
  private final double[] distance;
  private final boolean[] settled;

  /** The directed arc that reaches each node, complemented where it is travelled backwards. */
  private final int[] via;

  private final DoubleHeapIndirectPriorityQueue queue;
  private double dust;

  public MinCostFlow(Network network, Clock clock) {
    this.clock = clock;
    this.network = network;
    flow = new double[network.directedArcs];
    limit = new double[network.directedArcs];
    excess = new double[network.nodes];
    potential = new double[network.nodes];
    distance = new double[network.nodes];
    settled = new boolean[network.nodes];
    via = new int[network.nodes];
    queue = new DoubleHeapIndirectPriorityQueue(distance);
  }

  /**
   * Returns the cheapest flow on the ways of finite length, or null if there is none.
   *
   * @param mostLength the length from which a unit is left unserved; infinite if none may be
   */
  @Nullable Column solve(int k, double[] length, double mostLength) {
    dust = DUST * network.demands.amount[k];
    Arrays.fill(flow, 0);
    Arrays.fill(excess, 0);
    Arrays.fill(potential, 0);
    for (int a = 0; a < limit.length; a++) {
      limit[a] = network.hasOwnLimit(a, k) ? network.flowLimit(a, k) : Double.POSITIVE_INFINITY;
    }
    for (int i = 0; i < network.demands.terminals[k].length; i++) {
      excess[network.demands.terminals[k][i]] = network.demands.supplies[k][i];
    }
    long roundings = network.demands.terminals[k].length;
    for (int sink = nearestSink(length); sink >= 0; sink = nearestSink(length)) {
      if (potential[sink] >= mostLength) {
        break;
      }
      augment(sink);
      roundings++;
      clock.check(network.arcs + 20L * network.nodes);
    }
    double unserved = excess[network.demands.source(k)];
    if (Double.isFinite(mostLength)) {
      return column(k, unserved > dust ? unserved : 0);
    }
    for (double left : excess) {
      if (left > dust * (double) roundings) {
        return null;
      }
    }
    return column(k, 0);
  }

  /** Returns whether a commodity has a flow over all arcs. */
  public boolean exists(int k) {
    return solve(k, new double[network.directedArcs], Double.POSITIVE_INFINITY) != null;
  }

  /**
   * Returns whether the last search reached a node: after a failure, the sources' side of a cut.
   */
  public boolean reached(int node) {
    return settled[node];
  }

  private int nearestSink(double[] length) {
    queue.clear();
    for (int node = 0; node < distance.length; node++) {
      settled[node] = false;
      distance[node] = excess[node] > dust ? 0 : Double.POSITIVE_INFINITY;
      if (excess[node] > dust) {
        queue.enqueue(node);
      }
    }
    while (!queue.isEmpty()) {
      int node = queue.dequeue();
      settled[node] = true;
      if (excess[node] < -dust) {
        for (int i = 0; i < potential.length; i++) {
          potential[i] += Math.min(distance[i], distance[node]);
        }
        return node;
      }
      for (int directed : network.outgoing[node]) {
        if (limit[directed] - flow[directed] > dust) {
          relax(node, network.head[directed], length[directed], directed);
        }
      }
      for (int directed : network.incoming[node]) {
        if (flow[directed] > dust) {
          relax(node, network.tail[directed], -length[directed], ~directed);
        }
      }
    }
    return -1;
  }

  private void relax(int from, int to, double length, int step) {
    double reach = distance[from] + Math.max(0, length + potential[from] - potential[to]);
    if (!settled[to] && reach < distance[to]) {
      distance[to] = reach;
      via[to] = step;
      if (queue.contains(to)) {
        queue.changed(to);
      } else {
        queue.enqueue(to);
      }
    }
  }

  private void augment(int sink) {
    double amount = -excess[sink];
    int source = sink;
    for (; excess[source] <= dust; source = previous(source)) {
      int step = via[source];
      amount = Math.min(amount, step >= 0 ? limit[step] - flow[step] : flow[~step]);
    }
    amount = Math.min(amount, excess[source]);
    for (int node = sink; node != source; node = previous(node)) {
      int step = via[node];
      flow[step >= 0 ? step : ~step] += step >= 0 ? amount : -amount;
    }
    excess[source] -= amount;
    excess[sink] += amount;
  }

  private int previous(int node) {
    return via[node] >= 0 ? network.tail[via[node]] : network.head[~via[node]];
  }

  private Column column(int k, double unserved) {
    IntArrayList directedArcs = new IntArrayList();
    DoubleArrayList amounts = new DoubleArrayList();
    for (int a = 0; a < flow.length; a++) {
      if (flow[a] > dust) {
        directedArcs.add(a);
        amounts.add(flow[a]);
      }
    }
    return new Column(k, directedArcs.toIntArray(), amounts.toDoubleArray(), unserved, network);
  }
}
