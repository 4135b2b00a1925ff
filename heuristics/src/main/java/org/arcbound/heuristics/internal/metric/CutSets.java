package org.arcbound.heuristics.internal.metric;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.arcbound.core.internal.network.Network;
import org.arcbound.core.internal.work.Clock;

/**
 * Looks for node sets whose demand exceeds the capacity out of them. That is far quicker than a
 * routing.
 */
final class CutSets {
  /** The most nodes from which a set is grown in one search. */
  private static final int SEEDS = 40;

  /** Stands for whichever failure takes most from a cut. */
  static final int ANY_FAILURE = -2;

  private final Network graph;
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

  /** By link, its failure or −1. */
  private final int[] failure;

  // The present question: the capacities, and the failure, which may be none or any.
  private double[] capacity = {};
  private int failed;

  /** By node, whether it is in the set. */
  private final boolean[] inside;

  /** By failure, the capacity that it takes from the cut. */
  private final double[] taken;

  CutSets(Network graph, int[] failure, Clock clock, SplittableRandom random) {
    this.graph = graph;
    this.failure = failure;
    inside = new boolean[graph.nodes];
    taken = new double[Arrays.stream(failure).max().orElse(-1) + 1];
    this.clock = clock;
    this.random = random;
    shared =
        IntStream.range(0, graph.arcs)
            .allMatch(link -> graph.opposite[link] >= 0 && graph.backRow(link) < 0);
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
   * Returns the inequalities of the cuts that it finds short by more than a tolerance, after a
   * failure or with −1 after none.
   */
  List<Metric> find(double[] byLink, int after, double tolerance) {
    capacity = byLink;
    failed = after;
    Map<Double, Metric> found = new LinkedHashMap<>();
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
    for (int directed = 0; directed < graph.directedArcs; directed++) {
      spare[(leaving ? graph.tail : graph.head)[directed]][
              (leaving ? graph.head : graph.tail)[directed]] +=
          fails(directed, failed) ? 0 : capacity[graph.arcOf[directed]];
    }
    for (int i = 0; i < graph.nodes; i++) {
      spare[i][i] = Arrays.stream(spare[i]).sum();
    }
  }

  /**
   * Adds the node that leaves least to spare, again and again. Equal shortfalls are taken for one
   * cut.
   */
  private void grow(int seed, boolean leaving, double tolerance, Map<Double, Metric> found) {
    Arrays.setAll(order, node -> node);
    Arrays.setAll(change, node -> spare[node][node]);
    double sum = 0;
    double least = -tolerance;
    int bestSize = 0;
    int bestFailure = failed;
    Arrays.fill(inside, false);
    double largest = failed == ANY_FAILURE ? Arrays.stream(capacity).max().orElse(0) : 0;
    for (int size = 0, next = seed; size < (2 * graph.nodes + 2) / 3; size++) {
      IntArrays.swap(order, size, next);
      int joining = order[size];
      sum += change[joining];
      inside[joining] = true;
      int worst = failed == ANY_FAILURE && sum - largest < least ? worstFailure(leaving) : failed;
      double left = failed == ANY_FAILURE && worst >= 0 ? sum - taken[worst] : sum;
      if (left < least) {
        least = left;
        bestSize = size + 1;
        bestFailure = worst;
      }
      next = Math.min(size + 1, graph.nodes - 1);
      for (int i = size + 1; i < graph.nodes; i++) {
        change[order[i]] -= spare[joining][order[i]] + spare[order[i]][joining];
        next = change[order[i]] < change[order[next]] ? i : next;
      }
    }
    clock.work += (long) graph.nodes * graph.nodes / 2;
    if (bestSize > 0 && !found.containsKey(least)) {
      add(bestSize, leaving, bestFailure, least, found);
    }
  }

  private boolean fails(int directed, int after) {
    return after >= 0 && failure[graph.arcOf[directed]] == after;
  }

  private boolean crosses(int directed, boolean leaving) {
    return inside[graph.tail[directed]] == leaving && inside[graph.head[directed]] != leaving;
  }

  /** Returns the failure that takes most from the present cut, or −1. */
  private int worstFailure(boolean leaving) {
    Arrays.fill(taken, 0);
    int worst = -1;
    for (int directed = 0; directed < graph.directedArcs; directed++) {
      int own = failure[graph.arcOf[directed]];
      if (own >= 0 && crosses(directed, leaving)) {
        taken[own] += capacity[graph.arcOf[directed]];
        worst = worst < 0 || taken[own] > taken[worst] ? own : worst;
      }
    }
    clock.work += graph.directedArcs;
    return worst;
  }

  private void add(int size, boolean leaving, int after, double left, Map<Double, Metric> found) {
    Arrays.fill(inside, false);
    Arrays.stream(order, 0, size).forEach(node -> inside[node] = true);
    double[] length = new double[graph.arcs];
    for (int directed = 0; directed < graph.directedArcs; directed++) {
      length[graph.arcOf[directed]] +=
          crosses(directed, leaving) && !fails(directed, after) ? 1 : 0;
    }
    found.put(left, new Metric(length, -left));
    clock.work += 10L * graph.arcs;
  }
}
