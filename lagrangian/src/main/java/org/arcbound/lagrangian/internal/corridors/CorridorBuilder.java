package org.arcbound.lagrangian.internal.corridors;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.Int2DoubleOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.arcbound.core.internal.graph.ShortestPaths;
import org.arcbound.core.internal.problem.FlowNetwork;
import org.arcbound.core.internal.work.Clock;
import org.jspecify.annotations.Nullable;

/**
 * Finds corridors, for one sink at a time. With D for distances over the free arcs and F for those
 * over all arcs, a priced arc or a pair of them is kept only if every stretch of the trip that has
 * it can beat D. Otherwise free arcs do as well, in every design, and take no capacity that counts.
 *
 * <p>No search goes further than the trip's own D, so short trips cost the same in any network.
 */
final class CorridorBuilder {
  /** Past these, a search of the whole network is as quick as one of the corridor. */
  static final int MOST_ARCS = 250;

  private static final int MOST_LEGS = 3000;

  /** The approaches that are remembered at a time. */
  static final long MOST_REMEMBERED = 1 << 18;

  /**
   * The way from a node through a priced arc to its head.
   *
   * @param least F through the arc
   * @param access D through the arc
   * @param bypass D without it
   */
  private record Approach(int arc, double least, double access, double bypass) {}

  /** A node's approaches within a radius that can beat their bypass, and their access by arc. */
  private record Reach(double radius, List<Approach> approaches, Int2DoubleOpenHashMap access) {}

  private final FlowNetwork network;
  private final boolean[] free;
  private final Clock clock;
  private final double[] freeLength;
  private final ShortestPaths allFromNode;
  private final ShortestPaths freeFromNode;
  private final ShortestPaths allToSink;
  private final ShortestPaths freeToSink;
  private final Map<Integer, Reach> reaches = new HashMap<>();
  private long remembered;

  /** Widens every D past its rounding, so that nothing is dropped that could gain. */
  private final double widen;

  private int aimedAt = -1;

  // The present corridor's approaches, and F from their heads.
  private final List<Approach> kept = new ArrayList<>();
  private final DoubleArrayList ahead = new DoubleArrayList();

  private final short[] legTo = new short[MOST_LEGS + MOST_ARCS];
  private final double[] legCost = new double[legTo.length];

  CorridorBuilder(FlowNetwork network, boolean[] free, Clock clock) {
    this.network = network;
    this.free = free;
    this.clock = clock;
    allFromNode = new ShortestPaths(network, clock);
    freeFromNode = new ShortestPaths(network, clock);
    allToSink = new ShortestPaths(network, clock);
    freeToSink = new ShortestPaths(network, clock);
    freeLength = new double[network.arcs];
    Arrays.setAll(freeLength, arc -> free[arc] ? network.leastCost[arc] : Double.POSITIVE_INFINITY);
    widen = 1 + 0x1p-51 * (network.nodes + 8);
  }

  /**
   * Returns the corridor of a commodity unless it has none or a large one. Those of one sink should
   * come together.
   */
  @Nullable Corridor corridor(int commodity) {
    double direct = directCost(commodity);
    if (Double.isInfinite(direct)) {
      return null;
    }
    double radius = widen * direct;
    allToSink.extend(radius);
    freeToSink.extend(radius);
    keepUseful(reach(network.demands.source(commodity), radius), radius);
    int count = kept.size();
    if (count > MOST_ARCS) {
      return null;
    }
    clock.check((long) count * count);
    int[] arcs = new int[count];
    double[] access = new double[count];
    double[] egress = new double[count];
    int[] firstLeg = new int[count + 1];
    for (int i = 0; i < count; i++) {
      arcs[i] = kept.get(i).arc;
      access[i] = kept.get(i).access;
      egress[i] = freeToSink.distance(network.head[arcs[i]]);
      firstLeg[i + 1] = count == 1 ? 0 : addLegs(kept.get(i), radius, firstLeg[i]);
      if (firstLeg[i + 1] > MOST_LEGS) {
        return null;
      }
    }
    return new Corridor(
        direct,
        arcs,
        access,
        egress,
        ahead.toDoubleArray(),
        firstLeg,
        Arrays.copyOf(legTo, firstLeg[count]),
        Arrays.copyOf(legCost, firstLeg[count]));
  }

  /** Returns the cost of a unit that takes no priced arc. */
  private double directCost(int commodity) {
    int source = network.demands.source(commodity);
    int sink = network.demands.sink(commodity);
    if (sink != aimedAt) {
      aimedAt = sink;
      allToSink.begin(false, network.leastCost, sink);
      freeToSink.begin(false, freeLength, sink);
    }
    double unserved = network.demands.unservedCost[commodity];
    clock.check(1);
    return Math.min(freeToSink.extendTo(source, unserved), unserved);
  }

  private void keepUseful(Reach start, double radius) {
    kept.clear();
    ahead.clear();
    for (int i = 0; i < start.approaches.size() && start.approaches.get(i).least < radius; i++) {
      Approach approach = start.approaches.get(i);
      int arc = approach.arc;
      double rest = allToSink.distance(network.head[arc]);
      if (approach.least + rest < radius
          && network.leastCost[arc] + rest < widen * freeToSink.distance(network.tail[arc])) {
        kept.add(approach);
        ahead.add(rest);
      }
    }
    clock.check(start.approaches.size());
  }

  /** Lists the legs from an arc, after some that are listed, and returns the new number. */
  private int addLegs(Approach from, double radius, int listed) {
    int head = network.head[from.arc];
    double longest =
        Math.min(
            widen * freeToSink.distance(head),
            Math.min(
                radius - from.least,
                widen * freeToSink.distance(network.tail[from.arc]) - network.leastCost[from.arc]));
    Int2DoubleOpenHashMap onward = reach(head, longest).access;
    int legs = listed;
    for (int i = 0; i < kept.size(); i++) {
      Approach to = kept.get(i);
      double leg = onward.get(to.arc);
      if (leg + ahead.getDouble(i) < longest
          && to.arc != from.arc
          && from.least + leg < widen * Math.min(to.access, to.bypass)) {
        legTo[legs] = (short) i;
        legCost[legs++] = leg;
      }
    }
    return legs;
  }

  /** A radius that has to grow at least doubles, so that no node is searched often. */
  private Reach reach(int node, double needed) {
    Reach known = reaches.get(node);
    if (known != null && known.radius >= needed) {
      return known;
    }
    if (remembered > MOST_REMEMBERED) {
      reaches.clear();
      remembered = 0;
    }
    double radius = known == null ? needed : Math.max(needed, 2 * known.radius);
    allFromNode.begin(true, network.leastCost, node);
    freeFromNode.begin(true, freeLength, node);
    allFromNode.extend(radius);
    freeFromNode.extend(radius);
    clock.check(1);
    List<Approach> approaches = new ArrayList<>();
    allFromNode.reached().forEach(tail -> addApproaches(tail, radius, approaches));
    // In this order nearly all legs lead forwards, so one pass finds a shortest path.
    approaches.sort((one, other) -> Double.compare(one.least, other.least));
    Reach reach = new Reach(radius, approaches, new Int2DoubleOpenHashMap(approaches.size()));
    reach.access.defaultReturnValue(Double.POSITIVE_INFINITY);
    approaches.forEach(approach -> reach.access.put(approach.arc, approach.access));
    reaches.put(node, reach);
    remembered += 2 + approaches.size();
    return reach;
  }

  private void addApproaches(int tail, double radius, List<Approach> approaches) {
    for (int arc : network.outgoing[tail]) {
      double cost = network.leastCost[arc];
      double least = allFromNode.distance(tail) + cost;
      double bypass = freeFromNode.distance(network.head[arc]);
      if (!free[arc] && least < radius && least < widen * bypass) {
        approaches.add(new Approach(arc, least, freeFromNode.distance(tail) + cost, bypass));
      }
    }
  }
}
