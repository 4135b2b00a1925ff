package org.arcbound.heuristics.internal.metric;

import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.arcbound.core.internal.problem.FlowNetwork;
import org.arcbound.core.internal.work.Clock;
import org.arcbound.routing.internal.congestion.Shortage;

/**
 * Looks for node sets whose demand exceeds the capacity out of them. That is far quicker than a
 * routing.
 */
final class CutSets {
  /** The most nodes from which a set is grown in one search. */
  private static final int SEEDS = 40;

  /** Stands for whichever lazy layer takes most from a cut. */
  static final int ANY = -2;

  private final FlowNetwork graph;
  private final Clock clock;
  private final SplittableRandom random;

  /** Whether a cut's two directions draw on one capacity. */
  private final boolean shared;

  /** From node to node: the demand, and the capacity less that. */
  private final double[][] demand;

  private final double[][] spare;

  /** By node outside the set, what its joining would add to the spare capacity. */
  private final double[] change;

  private final int[] order;

  /** By trunk, the first lazy layer that closes it, or −1. */
  final int[] closer;

  // The present question: the capacities, and the lazy layer, which may be none or any.
  private double[] capacity = {};
  private int lazy;

  /** By node, whether it is in the set. */
  private final boolean[] inside;

  /** By lazy layer, the capacity that it takes from the cut. */
  private final double[] taken;

  CutSets(FlowNetwork graph, int[] closer, Clock clock, SplittableRandom random) {
    this.graph = graph;
    this.closer = closer;
    inside = new boolean[graph.nodes];
    taken = new double[Arrays.stream(closer).max().orElse(-1) + 1];
    this.clock = clock;
    this.random = random;
    shared = IntStream.range(0, graph.arcs).allMatch(graph::sharesRow);
    demand = new double[graph.nodes][graph.nodes];
    spare = new double[graph.nodes][graph.nodes];
    change = new double[graph.nodes];
    order = IntStream.range(0, graph.nodes).toArray();
    for (int k = 0; k < graph.commodities; k++) {
      demand[graph.demands.source(k)][graph.demands.sink(k)] += graph.demands.amount[k];
      demand[graph.demands.sink(k)][graph.demands.source(k)] +=
          shared ? graph.demands.amount[k] : 0;
    }
  }

  /**
   * Returns the cuts that it finds short by more than a tolerance, in a lazy layer or with −1 in
   * the layer itself.
   */
  List<Shortage> find(double[] byTrunk, int layer, double tolerance) {
    capacity = byTrunk;
    lazy = layer;
    Map<Double, Shortage> found = new LinkedHashMap<>();
    for (int side = 0; side < (shared ? 1 : 2); side++) {
      layOut(side == 0);
      for (int seed = 0; seed < Math.min(SEEDS, graph.nodes); seed++) {
        grow(
            graph.nodes <= SEEDS ? seed : random.nextInt(graph.nodes), side == 0, tolerance, found);
      }
    }
    return new ArrayList<>(found.values());
  }

  private void layOut(boolean leaving) {
    for (int i = 0; i < graph.nodes; i++) {
      for (int j = 0; j < graph.nodes; j++) {
        spare[i][j] = leaving ? -demand[i][j] : -demand[j][i];
      }
    }
    for (int arc = 0; arc < graph.arcs; arc++) {
      spare[(leaving ? graph.tail : graph.head)[arc]][(leaving ? graph.head : graph.tail)[arc]] +=
          isClosed(arc, lazy) ? 0 : capacity[graph.owner[arc]];
    }
    for (int i = 0; i < graph.nodes; i++) {
      spare[i][i] = Arrays.stream(spare[i]).sum();
    }
  }

  /**
   * Adds the node that leaves least to spare, again and again. Equal shortfalls are taken for one
   * cut.
   */
  private void grow(int seed, boolean leaving, double tolerance, Map<Double, Shortage> found) {
    Arrays.setAll(order, node -> node);
    Arrays.setAll(change, node -> spare[node][node]);
    double sum = 0;
    double least = -tolerance;
    int bestSize = 0;
    int bestLayer = lazy;
    Arrays.fill(inside, false);
    double largest = lazy == ANY ? Arrays.stream(capacity).max().orElse(0) : 0;
    for (int size = 0, next = seed; size < (2 * graph.nodes + 2) / 3; size++) {
      IntArrays.swap(order, size, next);
      int joining = order[size];
      sum += change[joining];
      inside[joining] = true;
      int worst = lazy == ANY && sum - largest < least ? worstLayer(leaving) : lazy;
      double left = lazy == ANY && worst >= 0 ? sum - taken[worst] : sum;
      if (left < least) {
        least = left;
        bestSize = size + 1;
        bestLayer = worst;
      }
      next = Math.min(size + 1, graph.nodes - 1);
      for (int i = size + 1; i < graph.nodes; i++) {
        change[order[i]] -= spare[joining][order[i]] + spare[order[i]][joining];
        next = change[order[i]] < change[order[next]] ? i : next;
      }
    }
    clock.work += (long) graph.nodes * graph.nodes / 2;
    if (bestSize > 0 && !found.containsKey(least)) {
      add(bestSize, leaving, bestLayer, least, found);
    }
  }

  private boolean isClosed(int arc, int layer) {
    return layer >= 0 && closer[graph.owner[arc]] == layer;
  }

  private boolean crosses(int arc, boolean leaving) {
    return inside[graph.tail[arc]] == leaving && inside[graph.head[arc]] != leaving;
  }

  /** Returns the lazy layer that takes most from the present cut, or −1. */
  private int worstLayer(boolean leaving) {
    Arrays.fill(taken, 0);
    int worst = -1;
    for (int arc = 0; arc < graph.arcs; arc++) {
      int own = closer[graph.owner[arc]];
      if (own >= 0 && crosses(arc, leaving)) {
        taken[own] += capacity[graph.owner[arc]];
        worst = worst < 0 || taken[own] > taken[worst] ? own : worst;
      }
    }
    clock.work += graph.arcs;
    return worst;
  }

  private void add(int size, boolean leaving, int layer, double left, Map<Double, Shortage> found) {
    Arrays.fill(inside, false);
    Arrays.stream(order, 0, size).forEach(node -> inside[node] = true);
    double[] length = new double[capacity.length];
    for (int arc = 0; arc < graph.arcs; arc++) {
      length[graph.owner[arc]] += crosses(arc, leaving) && !isClosed(arc, layer) ? 1 : 0;
    }
    found.put(left, new Shortage(DoubleArrays.EMPTY_ARRAY, length, -left));
    clock.work += 10L * graph.arcs;
  }
}
