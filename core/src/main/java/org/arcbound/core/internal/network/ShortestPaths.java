package org.arcbound.core.internal.network;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.arcbound.core.internal.graph.NodeHeap;

/**
 * Dijkstra's method on a network's directed arcs, with lengths that the caller supplies. A directed
 * arc of infinite length is not used.
 */
public final class ShortestPaths {
  private final Network network;
  private final double[] distance;
  private final int[] via;

  private final NodeHeap queue;
  private final int[] reached;
  private int reachedCount;

  // The search that can be continued.
  private int[][] adjacent = {};
  private int[] far = {};
  private double[] lengths = {};

  public ShortestPaths(Network network) {
    this.network = network;
    distance = new double[network.nodes];
    via = new int[network.nodes];
    queue = new NodeHeap(network.nodes);
    reached = new int[network.nodes];
    Arrays.fill(distance, Double.POSITIVE_INFINITY);
    Arrays.fill(via, -1);
  }

  /** Finds the paths out of a node. */
  public void from(int node, double[] length) {
    begin(true, length, node);
    extend(Double.POSITIVE_INFINITY);
  }

  /** Finds the paths into a node. */
  public void to(int node, double[] length) {
    begin(false, length, node);
    extend(Double.POSITIVE_INFINITY);
  }

  /**
   * Begins a search out of some nodes, or else into them, which goes only as far as it is extended.
   * Beyond that, distances may be too long.
   */
  public void begin(boolean forward, double[] length, int... roots) {
    adjacent = forward ? network.outgoing : network.incoming;
    far = forward ? network.head : network.tail;
    lengths = length;
    start(roots);
  }

  /** Goes on until all distances below a radius are known, and returns the work. */
  public long extend(double radius) {
    long work = 0;
    while (queue.least() < radius) {
      work += settleNearest();
    }
    return work;
  }

  /** Does so, but stops once one node's distance is known. */
  public long extendTo(int node, double radius) {
    long work = 0;
    while (queue.least() < radius && queue.least() < distance[node]) {
      work += settleNearest();
    }
    return work;
  }

  private int settleNearest() {
    int node = queue.poll();
    relax(node, adjacent, far, lengths);
    return 20 + adjacent[node].length;
  }

  /** Returns the nodes to which some path is known. */
  public IntStream reached() {
    return Arrays.stream(reached, 0, reachedCount);
  }

  /** Finds the paths from a node that may take each arc in either direction. */
  public void around(int node, double[] length) {
    start(node);
    while (!queue.isEmpty()) {
      int nearest = queue.poll();
      relax(nearest, network.outgoing, network.head, length);
      relax(nearest, network.incoming, network.tail, length);
    }
  }

  /** Finds the paths from the nearest source of a commodity, or else to its nearest sink. */
  public void atTerminals(int commodity, boolean sources, double[] length) {
    begin(sources, length, network.demands.ends(commodity, sources));
    extend(Double.POSITIVE_INFINITY);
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
    double best = limit;
    start(source);
    while (queue.least() < best) {
      int node = queue.poll();
      work += 12 + outgoing[node].length;
      for (int directed : outgoing[node]) {
        int next = network.head[directed];
        double reach = distance[node] + length[directed];
        if (reach < distance[next] && reach + ahead[next] < best) {
          reach += surcharge.applyAsDouble(directed);
          if (reach < distance[next] && reach + ahead[next] < best) {
            label(next, reach, directed, ahead[next]);
            best = next == sink ? reach : best;
          }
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
    queue.clear();
    while (reachedCount > 0) {
      via[reached[--reachedCount]] = -1;
      distance[reached[reachedCount]] = Double.POSITIVE_INFINITY;
    }
    for (int root : roots) {
      label(root, 0, -1, 0);
    }
  }

  private void relax(int node, int[][] arcsAt, int[] end, double[] length) {
    for (int directed : arcsAt[node]) {
      double reach = distance[node] + length[directed];
      if (reach < distance[end[directed]]) {
        label(end[directed], reach, directed, 0);
      }
    }
  }

  private void label(int node, double reach, int directed, double ahead) {
    if (distance[node] == Double.POSITIVE_INFINITY) {
      reached[reachedCount++] = node;
    }
    distance[node] = reach;
    via[node] = directed;
    queue.offer(node, reach + ahead);
  }
}
