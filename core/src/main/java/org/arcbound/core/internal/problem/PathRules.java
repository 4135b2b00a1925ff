package org.arcbound.core.internal.problem;

import java.util.Arrays;
import java.util.BitSet;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.stream.IntStream;
import org.arcbound.core.internal.graph.ShortestPaths;
import org.arcbound.core.internal.work.Clock;
import org.arcbound.model.internal.Tolerance;
import org.jspecify.annotations.Nullable;

/**
 * Which paths each commodity of a network may take: those within its time and its hops, and for a
 * whole demand those whose arcs can all hold it. Any thread may ask. What it works out for a sink
 * or a commodity is kept, and is the same whoever asks first.
 */
public final class PathRules {
  /**
   * The steps that the lists of all commodities may have, and that of one. Beyond that, a search by
   * labels is as quick.
   */
  private static final int ALL_STEPS = 10_000_000;

  private static final int MOST_STEPS = 1500;

  /** By node, the least time and the fewest hops to a node, or from it. */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  record Reach(double[] time, double[] hops) {}

  /** Whether any commodity has a rule; whether any has a limit; and whether any is whole. */
  public final boolean exist;

  public final boolean hasLimits;
  public final boolean hasWhole;

  /** By arc. */
  public final double[] time;

  public final int[] hops;
  private final FlowNetwork network;
  private final Demands demands;

  /** By sink, and then by source. */
  private final AtomicReferenceArray<@Nullable Reach> reaches;

  /** By commodity. */
  private final AtomicReferenceArray<@Nullable PathList> lists;

  private final AtomicReferenceArray<@Nullable BitSet> admitted;

  PathRules(FlowNetwork network, double[] time, int[] hops) {
    this.network = network;
    this.time = time;
    this.hops = hops;
    demands = network.demands;
    hasLimits = Arrays.stream(demands.rules).anyMatch(Restriction::isLimited);
    hasWhole = Arrays.stream(demands.rules).anyMatch(Restriction::whole);
    exist = hasLimits || hasWhole;
    reaches = new AtomicReferenceArray<>(hasLimits ? 2 * network.nodes : 0);
    lists = new AtomicReferenceArray<>(hasLimits ? network.commodities : 0);
    admitted = new AtomicReferenceArray<>(lists.length());
  }

  /** Returns whether a commodity has any rule. */
  public boolean bind(int commodity) {
    return exist && (demands.isWhole(commodity) || demands.rules[commodity].isLimited());
  }

  /** Returns whether a commodity may take a path. */
  public boolean allow(int commodity, int[] path) {
    double taken = 0;
    int count = 0;
    for (int i = 0; exist && i < path.length; i++) {
      if (!holds(commodity, path[i])) {
        return false;
      }
      taken += time[path[i]];
      count += hops[path[i]];
    }
    return keeps(commodity, taken, count);
  }

  /** Returns whether an arc has room for a commodity that is whole; true for any other. */
  public boolean holds(int commodity, int arc) {
    return !demands.isWhole(commodity)
        || demands.amount[commodity] <= network.capacity[arc] * (1 + Tolerance.ROUNDING / 2);
  }

  /** Returns whether a time and a number of hops are within a commodity's limits. */
  boolean keeps(int commodity, double taken, double count) {
    Restriction rule = demands.rules[commodity];
    return taken <= rule.maxTime() * (1 + Tolerance.TIME / 10) && count <= rule.maxHops();
  }

  /** Returns false if an arc is known to lie on no path that a commodity may take. */
  public boolean admit(int commodity, int arc) {
    return demands.rules[commodity].isLimited()
        ? admitted(commodity).get(arc)
        : holds(commodity, arc);
  }

  private BitSet admitted(int k) {
    BitSet known = admitted.get(k);
    if (known == null) {
      PathList list = list(k);
      Reach from = reach(demands.source(k), true);
      Reach to = reach(demands.sink(k), false);
      known =
          (list.isComplete()
                  ? Arrays.stream(list.arc)
                  : IntStream.range(0, network.arcs)
                      .filter(
                          a ->
                              holds(k, a)
                                  && keeps(
                                      k,
                                      from.time[network.tail[a]]
                                          + time[a]
                                          + to.time[network.head[a]],
                                      from.hops[network.tail[a]]
                                          + hops[a]
                                          + to.hops[network.head[a]])))
              .collect(BitSet::new, BitSet::set, BitSet::or);
      admitted.set(k, known);
    }
    return known;
  }

  /** Returns the paths of a commodity that has a limit. */
  PathList list(int commodity) {
    PathList known = lists.get(commodity);
    if (known == null) {
      known =
          PathList.of(network, commodity, Math.min(MOST_STEPS, ALL_STEPS / network.commodities));
      lists.set(commodity, known);
    }
    return known;
  }

  /** Returns what it takes at least to come from a node, or else to it. */
  Reach reach(int node, boolean from) {
    int place = from ? network.nodes + node : node;
    Reach known = reaches.get(place);
    if (known == null) {
      known =
          new Reach(
              distances(node, from, time),
              distances(node, from, Arrays.stream(hops).asDoubleStream().toArray()));
      reaches.set(place, known);
    }
    return known;
  }

  private double[] distances(int node, boolean from, double[] length) {
    ShortestPaths paths = new ShortestPaths(network, Clock.endless());
    paths.begin(from, length, node);
    paths.extend(Double.POSITIVE_INFINITY);
    return paths.distances();
  }
}
