package org.arcbound.lagrangian.internal.network;

import it.unimi.dsi.fastutil.doubles.DoubleHeapIndirectPriorityQueue;
import java.util.Arrays;

/** Dijkstra's method on a network's ways, with lengths that the caller supplies. */
public final class ShortestPaths {
  private final Network network;
  private final double[] distance;
  private final int[] via;
  private final DoubleHeapIndirectPriorityQueue queue;

  public ShortestPaths(Network network) {
    this.network = network;
    distance = new double[network.nodes];
    via = new int[network.nodes];
    queue = new DoubleHeapIndirectPriorityQueue(distance);
  }

  /** Finds the paths out of a node. A way of infinite length is not used. */
  public void from(int node, double[] length) {
    reset();
    addRoot(node);
    grow(network.outgoing, network.head, length);
  }

  /** Finds the paths into a node. */
  public void to(int node, double[] length) {
    reset();
    addRoot(node);
    grow(network.incoming, network.tail, length);
  }

  /** Finds the paths to the nearest sink of a commodity. */
  public void toSinks(int commodity, double[] length) {
    reset();
    for (int i = 0; i < network.demands.terminals[commodity].length; i++) {
      if (network.demands.supplies[commodity][i] < 0) {
        addRoot(network.demands.terminals[commodity][i]);
      }
    }
    grow(network.incoming, network.tail, length);
  }

  /** Returns a node's distance, which is infinite if it has no path. */
  public double distance(int node) {
    return distance[node];
  }

  /** Returns the way by which a node was reached, or -1. */
  public int via(int node) {
    return via[node];
  }

  private void reset() {
    Arrays.fill(distance, Double.POSITIVE_INFINITY);
    Arrays.fill(via, -1);
  }

  private void addRoot(int node) {
    distance[node] = 0;
    queue.enqueue(node);
  }

  private void grow(int[][] adjacent, int[] far, double[] length) {
    while (!queue.isEmpty()) {
      int node = queue.dequeue();
      for (int way : adjacent[node]) {
        double reach = distance[node] + length[way];
        int next = far[way];
        if (reach < distance[next]) {
          distance[next] = reach;
          if (via[next] < 0) {
            queue.enqueue(next);
          } else {
            queue.changed(next);
          }
          via[next] = way;
        }
      }
    }
  }
}
