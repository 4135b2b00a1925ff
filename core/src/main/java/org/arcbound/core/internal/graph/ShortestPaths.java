package org.arcbound.core.internal.graph;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.arcbound.core.internal.work.Clock;

/**
 * Dijkstra's method on a graph, with lengths that the caller supplies. An arc of infinite length is
 * not used.
 */
public final class ShortestPaths {
  private final Graph graph;
  private final Clock clock;
  private final double[] distance;
  private final int[] via;

  private final NodeHeap queue;
  private final int[] reached;
  private int reachedCount;

  // The search that can be continued.
  private int[][] adjacent = {};
  private int[] far = {};
  private double[] lengths = {};
  private int lastRoot = -1;

  /** Prepares searches that count their work on a clock. */
  public ShortestPaths(Graph graph, Clock clock) {
    this.clock = clock;
    this.graph = graph;
    distance = new double[graph.nodes];
    via = new int[graph.nodes];
    queue = new NodeHeap(graph.nodes);
    reached = new int[graph.nodes];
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
    adjacent = forward ? graph.outgoing : graph.incoming;
    far = forward ? graph.head : graph.tail;
    lengths = length;
    start(roots);
  }

  /** Goes on until all distances below a radius are known. */
  public void extend(double radius) {
    while (queue.least() < radius) {
      relax(queue.poll());
    }
  }

  /** Does so, but stops once one node's distance is known, and returns that distance. */
  public double extendTo(int node, double radius) {
    while (queue.least() < radius && queue.least() < distance[node]) {
      relax(queue.poll());
    }
    return distance[node];
  }

  /** Returns the distance between two nodes likewise. It goes on with the last search if it can. */
  public double extendFrom(int root, int node, double[] length, double radius) {
    if (root != lastRoot || length != lengths) {
      begin(true, length, root);
      lastRoot = root;
    }
    return extendTo(node, radius);
  }

  /** Says that the lengths have changed, so that no search can go on. */
  public void forget() {
    lastRoot = -1;
  }

  /** Returns the nodes to which some path is known. */
  public IntStream reached() {
    return Arrays.stream(reached, 0, reachedCount);
  }

  /**
   * Finds one path by A*, unless none is shorter than a limit.
   *
   * @param outgoing by node, the arcs that may be taken
   * @param surcharge what an arc costs beside its length; it is asked only where it could matter
   * @param ahead by node, a distance that no path to the sink is below
   */
  public void between(
      int source,
      int sink,
      int[][] outgoing,
      double[] length,
      IntToDoubleFunction surcharge,
      double[] ahead,
      double limit) {
    double best = limit;
    start(source);
    while (queue.least() < best) {
      int node = queue.poll();
      clock.work += 12 + outgoing[node].length;
      for (int arc : outgoing[node]) {
        int next = graph.head[arc];
        double reach = distance[node] + length[arc];
        if (reach < distance[next] && reach + ahead[next] < best) {
          reach += surcharge.applyAsDouble(arc);
          if (reach < distance[next] && reach + ahead[next] < best) {
            label(next, reach, arc, ahead[next]);
            best = next == sink ? reach : best;
          }
        }
      }
    }
  }

  /** Returns a copy of all nodes' distances. */
  public double[] distances() {
    return distance.clone();
  }

  /** Returns a node's distance, which is infinite if it has no path. */
  public double distance(int node) {
    return distance[node];
  }

  /** Returns the arc by which a node was reached, or -1. */
  public int via(int node) {
    return via[node];
  }

  /** Returns the arcs of the path from the root to a node, the last first. */
  public int[] pathTo(int node) {
    IntArrayList path = new IntArrayList();
    for (int arc = via[node]; arc >= 0; arc = via[graph.tail[arc]]) {
      path.add(arc);
    }
    return path.toIntArray();
  }

  private void start(int... roots) {
    queue.clear();
    forget();
    while (reachedCount > 0) {
      via[reached[--reachedCount]] = -1;
      distance[reached[reachedCount]] = Double.POSITIVE_INFINITY;
    }
    for (int root : roots) {
      label(root, 0, -1, 0);
    }
  }

  private void relax(int node) {
    clock.work += 20 + adjacent[node].length;
    for (int arc : adjacent[node]) {
      double reach = distance[node] + lengths[arc];
      if (reach < distance[far[arc]]) {
        label(far[arc], reach, arc, 0);
      }
    }
  }

  private void label(int node, double reach, int arc, double ahead) {
    if (distance[node] == Double.POSITIVE_INFINITY) {
      reached[reachedCount++] = node;
    }
    distance[node] = reach;
    via[node] = arc;
    queue.offer(node, reach + ahead);
  }
}
