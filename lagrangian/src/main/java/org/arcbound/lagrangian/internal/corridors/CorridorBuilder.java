package org.arcbound.lagrangian.internal.corridors;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.arcbound.lagrangian.internal.network.Clock;
import org.arcbound.lagrangian.internal.network.Network;
import org.arcbound.lagrangian.internal.network.ShortestPaths;
import org.jspecify.annotations.Nullable;

/**
 * Finds corridors, for one sink at a time. With D for distances over the free arcs and F for those
 * over all arcs, a priced directed arc or a pair of them is kept only if every stretch of the trip
 * that has it can beat D. Otherwise free arcs do as well, in every design, and take no capacity
 * that counts.
 */
final class CorridorBuilder {
  /** Past these, a search of the whole network is as quick as one of the corridor. */
  static final int MOST_ARCS = 250;

  private static final int MOST_LEGS = 3000;

  /** The distances that are remembered at a time. */
  static final long MOST_REMEMBERED = 1 << 21;

  /**
   * By priced directed arc: F from a node to its head through it, D there through it, and D there
   * without.
   */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  private record Reach(double[] least, double[] access, double[] bypass, int[] promising) {}

  private final Network network;
  private final Clock clock;
  private final ShortestPaths overAll;
  private final ShortestPaths overFree;
  private final double[] freeLength;
  private final int[] priced;
  private final Map<Integer, Reach> reaches = new HashMap<>();

  /** Widens every D past its rounding, so that nothing is dropped that could gain. */
  private final double widen;

  /**
   * By node, D to the present sink. By priced directed arc, F from its head; infinite if it cannot
   * gain.
   */
  private final double[] toSink;

  private final double[] ahead;

  private int aimedAt = -1;
  private final IntArrayList kept = new IntArrayList();
  private final short[] legTo = new short[MOST_LEGS + MOST_ARCS];
  private final double[] legCost = new double[legTo.length];

  CorridorBuilder(Network network, boolean[] free, Clock clock) {
    this.network = network;
    this.clock = clock;
    overAll = new ShortestPaths(network);
    overFree = new ShortestPaths(network);
    freeLength = new double[network.directedArcs];
    Arrays.setAll(
        freeLength,
        directed ->
            free[network.arcOf[directed]]
                ? network.leastUnitCost[directed]
                : Double.POSITIVE_INFINITY);
    priced =
        IntStream.range(0, network.directedArcs)
            .filter(directed -> network.capacity[directed] > 0 && !free[network.arcOf[directed]])
            .toArray();
    widen = 1 + 0x1p-51 * (network.nodes + 8);
    toSink = new double[network.nodes];
    ahead = new double[priced.length];
  }

  private void aimAt(int sink) {
    aimedAt = sink;
    clock.check(network.directedArcs + 40L * network.nodes);
    overAll.to(sink, network.leastUnitCost);
    overFree.to(sink, freeLength);
    Arrays.setAll(toSink, overFree::distance);
    for (int p = 0; p < priced.length; p++) {
      int directed = priced[p];
      double rest = overAll.distance(network.head[directed]);
      boolean gains =
          network.leastUnitCost[directed] + rest < widen * toSink[network.tail[directed]];
      ahead[p] = gains ? rest : Double.POSITIVE_INFINITY;
    }
  }

  /**
   * Returns the corridor of a commodity unless it has none or a large one. Those of one sink should
   * come together.
   */
  @Nullable Corridor corridor(int commodity) {
    int sink = network.demands.sink(commodity);
    boolean hasFreeArc =
        Arrays.stream(network.incoming[sink]).anyMatch(a -> Double.isFinite(freeLength[a]));
    if (!hasFreeArc && !network.demands.isOptional(commodity)) {
      return null;
    } else if (sink != aimedAt) {
      aimAt(sink);
    }
    double direct =
        Math.min(
            toSink[network.demands.source(commodity)], network.demands.unservedCost[commodity]);
    if (Double.isInfinite(direct)) {
      return null;
    }
    Reach start = reach(network.demands.source(commodity));
    kept.clear();
    for (int p : start.promising) {
      if (start.least[p] + ahead[p] < widen * direct) {
        kept.add(p);
      }
    }
    int count = kept.size();
    clock.check(start.promising.length + (long) count * count);
    if (count > MOST_ARCS) {
      return null;
    }
    int[] directedArcs = new int[count];
    double[] access = new double[count];
    double[] egress = new double[count];
    double[] rest = new double[count];
    int[] firstLeg = new int[count + 1];
    for (int i = 0; i < count; i++) {
      int p = kept.getInt(i);
      directedArcs[i] = priced[p];
      access[i] = start.access[p];
      egress[i] = toSink[network.head[directedArcs[i]]];
      rest[i] = ahead[p];
      firstLeg[i + 1] = count == 1 ? 0 : addLegs(start, p, widen * direct, firstLeg[i]);
      if (firstLeg[i + 1] > MOST_LEGS) {
        return null;
      }
    }
    return new Corridor(
        direct,
        directedArcs,
        access,
        egress,
        rest,
        firstLeg,
        Arrays.copyOf(legTo, firstLeg[count]),
        Arrays.copyOf(legCost, firstLeg[count]));
  }

  /** Lists the legs from a directed arc, after some that are listed, and returns the new number. */
  private int addLegs(Reach start, int from, double direct, int listed) {
    int directed = priced[from];
    double[] onward = reach(network.head[directed]).access;
    double before = start.least[from];
    double longest =
        Math.min(
            widen * toSink[network.head[directed]],
            Math.min(
                direct - before,
                widen * toSink[network.tail[directed]] - network.leastUnitCost[directed]));
    int legs = listed;
    for (int i = 0; i < kept.size(); i++) {
      int to = kept.getInt(i);
      if (onward[to] + ahead[to] < longest
          && to != from
          && before + onward[to] < widen * Math.min(start.access[to], start.bypass[to])) {
        legTo[legs] = (short) i;
        legCost[legs++] = onward[to];
      }
    }
    return legs;
  }

  private Reach reach(int node) {
    Reach known = reaches.get(node);
    if (known != null) {
      return known;
    }
    if ((long) reaches.size() * priced.length > MOST_REMEMBERED) {
      reaches.clear();
    }
    clock.check(network.directedArcs + 40L * network.nodes);
    overAll.from(node, network.leastUnitCost);
    overFree.from(node, freeLength);
    double[] least = new double[priced.length];
    double[] access = new double[priced.length];
    double[] bypass = new double[priced.length];
    IntArrayList promising = new IntArrayList();
    for (int p = 0; p < priced.length; p++) {
      int directed = priced[p];
      least[p] = overAll.distance(network.tail[directed]) + network.leastUnitCost[directed];
      access[p] = overFree.distance(network.tail[directed]) + network.leastUnitCost[directed];
      bypass[p] = overFree.distance(network.head[directed]);
      if (least[p] < widen * bypass[p]) {
        promising.add(p);
      }
    }
    // In this order nearly all legs lead forwards, so one pass finds a shortest path.
    promising.sort((p, q) -> Double.compare(least[p], least[q]));
    Reach reach = new Reach(least, access, bypass, promising.toIntArray());
    reaches.put(node, reach);
    return reach;
  }
}
