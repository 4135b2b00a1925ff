package org.arcbound.core.internal.problem;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** All that the engine knows of an instance. All threads read it, and none writes it. */
public final class Problem {
  private static final double SIDE_WORK = 10;

  /** A count is as hard to decide as so many 0/1 variables, at most. */
  private static final int MOST_BITS = 3;

  public final DesignSpace space;
  public final FlowNetwork network;
  public final List<LazyLayer> lazyLayers;
  public final Layout layout;

  /**
   * By clique, whether it is <i>nested</i>: its members own the same arcs, and each can carry all
   * that the one before it can. Their arcs then come in the same order.
   */
  private final boolean[] nested;

  public Problem(
      DesignSpace space, FlowNetwork network, List<LazyLayer> lazyLayers, Layout layout) {
    this.space = space;
    this.network = network;
    this.lazyLayers = lazyLayers;
    this.layout = layout;
    int[] closers = closers();
    nested = new boolean[space.cliques.length];
    for (int c = 0; c < nested.length; c++) {
      int[] members = space.cliques[c];
      nested[c] =
          IntStream.range(1, members.length)
              .allMatch(
                  i ->
                      contains(
                          network.arcsOf[members[i]], network.arcsOf[members[i - 1]], closers));
    }
  }

  /** Returns by arc a number that two arcs of a layer share if the same lazy layers close them. */
  public int[] closers() {
    int[] numbers = new int[network.arcs];
    Map<List<Integer>, Integer> known = new HashMap<>();
    for (int i = 0; i < lazyLayers.size(); i++) {
      for (int own : lazyLayers.get(i).closed()) {
        int arc = network.layers.get(lazyLayers.get(i).layer()).firstArc() + own;
        numbers[arc] = known.computeIfAbsent(List.of(numbers[arc], i), first -> known.size() + 1);
      }
    }
    return numbers;
  }

  /** Returns by arc of a layer the number of the first lazy layer that closes it, or −1. */
  public int[] firstClosers(int layer) {
    int[] first = new int[network.layers.get(layer).network().arcs];
    Arrays.fill(first, -1);
    for (int i = lazyLayers.size() - 1; i >= 0; i--) {
      for (int arc :
          lazyLayers.get(i).layer() == layer ? lazyLayers.get(i).closed() : IntArrays.EMPTY_ARRAY) {
        first[arc] = i;
      }
    }
    return first;
  }

  private boolean contains(int[] larger, int[] smaller, int[] closers) {
    boolean same = larger.length == smaller.length && larger.length > 0;
    for (int i = 0; same && i < larger.length; i++) {
      int a = larger[i];
      int b = smaller[i];
      same =
          network.tail[a] == network.tail[b]
              && network.head[a] == network.head[b]
              && closers[a] == closers[b]
              && network.rules.time[a] == network.rules.time[b]
              && network.rules.hops[a] == network.rules.hops[b]
              && !network.hasOwnCosts(a)
              && !network.hasOwnCosts(b)
              && network.capacity[a] >= network.capacity[b]
              && (network.reverse[a] < 0) == (network.reverse[b] < 0)
              && (network.sharesRow(b) || !network.sharesRow(a) || !network.mayFill(a));
    }
    return same;
  }

  /** Returns a copy with no limits, whose variables' costs its one owner may change. */
  public Problem withoutLimits() {
    return new Problem(space.withoutLimits(), network, lazyLayers, layout);
  }

  /**
   * Returns a copy in which flow is free, and a design costs its use of the last limit, which is
   * lifted.
   */
  public Problem withCostOfLimit() {
    return new Problem(space.withCostOfLimit(), network.withFreeFlow(), lazyLayers, layout);
  }

  /**
   * Returns the work after which cuts or heuristics are unlikely to save a tree as much as they
   * cost. It matters only on a few dozen variables, where all designs are soon enumerated.
   */
  public double sideWork() {
    double bits =
        IntStream.range(0, space.size)
            .map(
                j ->
                    Math.min(
                        MOST_BITS,
                        Integer.SIZE
                            - Integer.numberOfLeadingZeros(space.most[j] - space.least[j])))
            .sum();
    return SIDE_WORK
        * bits
        * bits
        * bits
        * (network.commodities + network.linkedNodes / (double) network.layers.size());
  }

  /** Returns whether an arc is open in every design. */
  public boolean isAlwaysOpen(int arc) {
    return space.least[network.owner[arc]] > 0;
  }

  public boolean hasLazyLayers() {
    return !lazyLayers.isEmpty();
  }

  /** Returns whether a variable is in a nested clique. */
  public boolean isNested(int variable) {
    return space.cliqueOf[variable] >= 0 && nested[space.cliqueOf[variable]];
  }

  /**
   * Returns the most of each variable, but of a nested clique only the largest. No design carries
   * more.
   */
  public int[] roomiest() {
    return space.clamp(
        j ->
            isNested(j) && space.cliqueAround(j)[space.cliqueAround(j).length - 1] != j
                ? 0
                : space.most[j]);
  }

  /**
   * Returns whether a few units of capacity, used both ways or bought in steps, serve many
   * commodities. The relaxation is then weak, and owes much of its bound to cuts with no flows in
   * them.
   */
  public boolean isCoarse() {
    return network.hasReverses || space.cliques.length > 0 || space.hasCounts;
  }

  /**
   * Returns the origin of a layer's one flow if it only feeds the true sources, by arcs that are
   * always open and full; or else −1.
   */
  public int feeder(FlowNetwork layer) {
    if (!layer.oneFlow
        || !layer.plainPairs
        || layer.demands.mandatory().length < layer.commodities) {
      return -1;
    }
    int origin = layer.demands.source(0);
    int[] out = layer.outgoing[origin];
    return layer.incoming[origin].length == 0
            && Arrays.stream(out).allMatch(a -> space.least[layer.owner[a]] > 0 && layer.mayFill(a))
            && Arrays.stream(out).mapToDouble(a -> layer.capacity[a]).sum()
                <= layer.demands.total() * (1 + 1e-12)
        ? origin
        : -1;
  }

  /**
   * Returns a cost that no solution of the relaxation exceeds, and so no cycle-free routing of any
   * design.
   */
  public double costCeiling() {
    double ceiling = space.costOf(space.most);
    for (FlowNetwork.Layer layer : network.layers) {
      FlowNetwork own = layer.network();
      for (int a : own.edges()) {
        ceiling += own.hasOwnCosts(a) ? 0 : own.mostFlow[a] * own.leastCost[a];
        for (int k = 0; own.hasOwnCosts(a) && k < own.commodities; k++) {
          ceiling += Double.isFinite(own.cost(a, k)) ? own.limit(a, k) * own.cost(a, k) : 0;
        }
      }
    }
    for (int k = 0; k < network.commodities; k++) {
      ceiling +=
          network.demands.isOptional(k)
              ? network.demands.amount[k] * network.demands.unservedCost[k]
              : 0;
    }
    return ceiling * (1 + 1e-6);
  }
}
