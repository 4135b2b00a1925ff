package org.arcbound.lagrangian.internal.corridors;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.arcbound.core.internal.graph.ShortestPaths;
import org.arcbound.core.internal.problem.AllowedPaths;
import org.arcbound.core.internal.problem.Bars;
import org.arcbound.core.internal.problem.FlowNetwork;
import org.arcbound.core.internal.work.Clock;

/**
 * Finds a commodity's cheapest route where priced arcs have multipliers: in its corridor, or else
 * by A* in the whole network. One thread owns it.
 */
public final class PathPricer {
  /** By arc, what all commodities pay beside the unit cost; infinite on a closed arc. */
  public final double[] commonPrice;

  /** By arc, what the present commodity pays, which is never less. The caller sets both. */
  public final double[] multiplier;

  /** The last route's priced arcs, from the sink back, and its cost without the multipliers. */
  public final IntArrayList entries = new IntArrayList();

  public double cost;

  /** What the subproblem bars. */
  public Bars bars = Bars.NONE;

  private final FlowNetwork network;
  private final AllowedPaths allowed;
  private final Corridors corridors;
  private final Clock clock;

  // By arc of a corridor.
  private final double[] label;
  private final double[] lastLeg;
  private final int[] via;
  private final boolean[] waits;

  /** Distances to a sink at the common multipliers, which steer the A*. */
  private double[] toSink = {};

  private final double[] commonLength;
  private int aimedAt;
  private final ShortestPaths paths;

  public PathPricer(FlowNetwork network, Corridors corridors, Clock clock) {
    this.clock = clock;
    this.network = network;
    this.corridors = corridors;
    commonPrice = new double[network.arcs];
    multiplier = new double[network.arcs];
    commonLength = new double[network.arcs];
    label = new double[CorridorBuilder.MOST_ARCS];
    lastLeg = new double[label.length];
    via = new int[label.length];
    waits = new boolean[via.length];

    paths = new ShortestPaths(network, clock);
    allowed = new AllowedPaths(network, clock);
  }

  /** Takes in new common multipliers, and gives them to the present commodity. */
  public void begin() {
    System.arraycopy(commonPrice, 0, multiplier, 0, multiplier.length);
    aimedAt = -1;
  }

  /** Returns the cheapest route's length with its multipliers; infinite if there is none. */
  public double find(int commodity) {
    entries.clear();
    Corridor corridor = corridors.corridors[commodity];
    return network.rules.bind(commodity)
        ? underRules(commodity)
        : corridor == null ? inNetwork(commodity) : inCorridor(corridor);
  }

  private double underRules(int commodity) {
    double unserved =
        bars.bar(commodity, Bars.UNSERVED)
            ? Double.POSITIVE_INFINITY
            : network.demands.unservedCost[commodity];
    double best =
        allowed.find(
            commodity,
            bars.on(commodity, arc -> network.leastCost[arc] + multiplier[arc]),
            unserved);
    return take(allowed.path, best, unserved);
  }

  /** Notes a path of some length, or else going unserved, and returns what that costs. */
  private double take(int[] path, double length, double unserved) {
    cost = path.length > 0 ? 0 : unserved;
    for (int arc : path) {
      cost += network.leastCost[arc];
      if (!corridors.free[arc]) {
        entries.add(arc);
      }
    }
    return Math.min(length, unserved);
  }

  private double inCorridor(Corridor corridor) {
    int[] arcs = corridor.arcs();
    int[] firstLeg = corridor.firstLeg();
    for (int i = 0; i < arcs.length; i++) {
      label[i] = corridor.access()[i];
      via[i] = -1;
      waits[i] = true;
    }
    double best = corridor.direct();
    int last = -1;
    for (int from = 0; from < arcs.length; ) {
      int i = from++;
      double through = label[i] + multiplier[arcs[i]];
      boolean promising = waits[i] && through + corridor.ahead()[i] < best;
      waits[i] = false;
      if (!promising) {
        continue;
      }
      if (through + corridor.egress()[i] < best) {
        best = through + corridor.egress()[i];
        last = i;
      }
      for (int leg = firstLeg[i]; leg < firstLeg[i + 1]; leg++) {
        int to = corridor.legTo()[leg];
        if (through + corridor.legCost()[leg] < label[to]) {
          lastLeg[to] = corridor.legCost()[leg];
          label[to] = through + lastLeg[to];
          via[to] = i;
          waits[to] = true;
          from = Math.min(from, to);
        }
      }
      clock.work += firstLeg[i + 1] - firstLeg[i];
    }
    clock.work += 2L * arcs.length + 8;
    cost = last < 0 ? best : corridor.egress()[last];
    for (int i = last; i >= 0; i = via[i]) {
      entries.add(arcs[i]);
      cost += via[i] < 0 ? corridor.access()[i] : lastLeg[i];
    }
    return best;
  }

  private double inNetwork(int commodity) {
    int source = network.demands.source(commodity);
    int sink = network.demands.sink(commodity);
    aimAt(sink);
    double unserved = network.demands.unservedCost[commodity];
    paths.between(
        source,
        sink,
        network.outgoing,
        network.leastCost,
        arc -> multiplier[arc],
        toSink,
        unserved);
    return take(paths.pathTo(sink), paths.distance(sink), unserved);
  }

  private void aimAt(int sink) {
    if (aimedAt < 0) {
      Arrays.setAll(commonLength, arc -> network.leastCost[arc] + commonPrice[arc]);
    }
    if (aimedAt != sink) {
      aimedAt = sink;
      paths.to(sink, commonLength);
      toSink = paths.distances();
    }
  }
}
