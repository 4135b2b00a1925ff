package org.arcbound.lagrangian.internal.network;

import it.unimi.dsi.fastutil.doubles.DoubleHeapIndirectPriorityQueue;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * Dijkstra's method on a network's directed arcs, with lengths that the caller supplies. A directed
 * arc of infinite length is not used.
 */
public final class ShortestPaths {
  private final Network network;
  private final double[] distance;
  private final int[] via;

  /** By node, its distance with the least that is still to go. */
  private final double[] key;

  private final DoubleHeapIndirectPriorityQueue queue;
  private final IntArrayList reached = new IntArrayList();

  public ShortestPaths(Network network) {
    this.network = network;
    distance = new double[network.nodes];
    via = new int[network.nodes];
    key = new double[network.nodes];
    queue = new DoubleHeapIndirectPriorityQueue(key);
    Arrays.fill(distance, Double.POSITIVE_INFINITY);
    Arrays.fill(via, -1);
  }

  /** Finds the paths out of a node. */
  public void from(int node, double[] length) {
    start(node);
    while (!queue.isEmpty()) {
      relax(queue.dequeue(), network.outgoing, network.head, length);
    }
  }

  /** Finds the paths into a node. */
  public void to(int node, double[] length) {
    start(node);
    while (!queue.isEmpty()) {
      relax(queue.dequeue(), network.incoming, network.tail, length);
    }
  }

  /** Finds the paths from a node that may take each arc in either direction. */
  public void around(int node, double[] length) {
    start(node);
    while (!queue.isEmpty()) {
      int nearest = queue.dequeue();
      relax(nearest, network.outgoing, network.head, length);
      relax(nearest, network.incoming, network.tail, length);
    }
  }

  /** Finds the paths from the nearest source of a commodity, or else to its nearest sink. */
  public void atTerminals(int commodity, boolean sources, double[] length) {
    start(network.demands.ends(commodity, sources));
    while (!queue.isEmpty()) {
      relax(
          queue.dequeue(),
          sources ? network.outgoing : network.incoming,
          sources ? network.head : network.tail,
          length);
    }
  }

  /**
   * Finds one path by A*, unless none is shorter than a limit. Returns the work.
   *
   * @param outgoing by node, the directed arcs that may be taken
   * @param surcharge what an arc costs beside its length; it is asked only where it could matter
   * @param ahead by node, a distance that no path to the sink is below
   */
  public long between(
      int source,
      int sink,
      int[][] outgoing,
      double[] length,
      IntToDoubleFunction surcharge,
      double[] ahead,
      double limit) {
    long work = 0;
    start(source);
    while (!queue.isEmpty() && key[queue.first()] < distance[sink]) {
      int node = queue.dequeue();
      work += 12 + outgoing[node].length;
      for (int directed : outgoing[node]) {
        int next = network.head[directed];
        double most = Math.min(distance[next], Math.min(limit, distance[sink]) - ahead[next]);
        double reach = distance[node] + length[directed];
        reach += reach < most ? surcharge.applyAsDouble(directed) : 0;
        if (reach < most) {
          label(next, reach, directed, ahead[next]);
        }
      }
    }
    return work;
  }

  /** Returns a copy of all nodes' distances. */
  public double[] distances() {
    return distance.clone();
  }

  /** Returns a node's distance, which is infinite if it has no path. */
  public double distance(int node) {
    return distance[node];
  }

  /** Returns the directed arc by which a node was reached, or -1. */
  public int via(int node) {
    return via[node];
  }

  /** Returns the directed arcs of the path from the root to a node, the last first. */
  public int[] pathTo(int node) {
    IntArrayList path = new IntArrayList();
    for (int directed = via[node]; directed >= 0; directed = via[network.tail[directed]]) {
      path.add(directed);
    }
    return path.toIntArray();
  }

  private void start(int... roots) {
    while (!queue.isEmpty()) {
      queue.dequeue();
    }
    while (!reached.isEmpty()) {
      via[reached.topInt()] = -1;
      distance[reached.popInt()] = Double.POSITIVE_INFINITY;
    }
    for (int root : roots) {
      label(root, 0, -1, 0);
    }
  }

  private void relax(int node, int[][] adjacent, int[] far, double[] length) {
    for (int directed : adjacent[node]) {
      double reach = distance[node] + length[directed];
      if (reach < distance[far[directed]]) {
        label(far[directed], reach, directed, 0);
      }
    }
  }

  private void label(int node, double reach, int directed, double ahead) {
    distance[node] = reach;
    via[node] = directed;
    key[node] = reach + ahead;
    if (queue.contains(node)) {
      queue.changed(node);
    } else {
      queue.enqueue(node);
      reached.add(node);
    }
  }
}
