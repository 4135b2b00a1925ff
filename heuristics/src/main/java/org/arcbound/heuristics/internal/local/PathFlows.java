package org.arcbound.heuristics.internal.local;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.arcbound.core.internal.network.Network;
import org.arcbound.core.internal.network.ShortestPaths;
import org.arcbound.core.internal.statement.CoreSolution.Flow;
import org.arcbound.heuristics.internal.routing.Routing;

/** Converts between path flows and a solution's flows. */
final class PathFlows {
  /** Amounts below this share of their commodity's demand are rounding. */
  static final double DUST = 1e-13;

  private final Network network;
  private final double[] room;
  private final double[] flow;

  /** 0 on the ways that have flow and room left, and else infinite. */
  private final double[] length;

  private final ShortestPaths paths;
  private final IntArrayList used = new IntArrayList();
  private final List<PathFlow> pathFlows = new ArrayList<>();

  private PathFlows(Network network) {
    this.network = network;
    room = new double[network.rowCapacity.length];
    flow = new double[network.directedArcs];
    length = new double[network.directedArcs];
    Arrays.fill(length, Double.POSITIVE_INFINITY);
    paths = new ShortestPaths(network);
  }

  /**
   * Splits flows into paths, as far as they serve this network's demands within its capacities, and
   * over the busiest of any alternatives. The rest of the demand comes back unrouted.
   */
  static List<PathFlow> of(Network network, List<Flow> flows) {
    List<List<Flow>> byCommodity = new ArrayList<>();
    for (int k = 0; k < network.commodities; k++) {
      byCommodity.add(new ArrayList<>());
    }
    double[] carried = new double[network.arcs];
    for (Flow flow : flows) {
      byCommodity.get(flow.commodity()).add(flow);
      for (int i = 0; i < flow.arcs().length; i++) {
        carried[flow.arcs()[i]] += Math.abs(flow.amounts()[i]);
      }
    }
    boolean[] kept = new boolean[network.arcs];
    Arrays.fill(kept, true);
    network.alternatives.keepBest(kept, a -> carried[a]);
    PathFlows splitter = new PathFlows(network);
    Arrays.setAll(
        splitter.room,
        row -> kept[network.arcOf[row % network.directedArcs]] ? network.rowCapacity[row] : 0);
    for (int k = 0; k < network.commodities; k++) {
      splitter.split(k, byCommodity.get(k));
    }
    return splitter.pathFlows;
  }

  /** Returns routed path flows as a routing. */
  static Routing toRouting(Network network, List<PathFlow> pathFlows) {
    Routing routing = new Routing(network);
    for (PathFlow pathFlow : pathFlows) {
      routing.addPath(pathFlow.commodity, pathFlow.directedArcs, pathFlow.amount);
    }
    return routing;
  }

  private void split(int k, List<Flow> flows) {
    used.clear();
    for (Flow given : flows) {
      for (int i = 0; i < given.arcs().length; i++) {
        int directed = given.amounts()[i] > 0 ? given.arcs()[i] : network.opposite[given.arcs()[i]];
        if (directed >= 0 && Math.abs(given.amounts()[i]) > 0) {
          flow[directed] =
              Math.min(
                  flow[directed] + Math.abs(given.amounts()[i]), network.flowLimit(directed, k));
          used.add(directed);
        }
      }
    }
    double dust = DUST * network.demands.amount[k];
    int[] terminals = network.demands.terminals[k];
    double[] left = network.demands.supplies[k].clone();
    for (int i = 0; network.demands.supplies[k][i] > 0; i++) {
      while (left[i] > dust && takePath(k, i, left, dust)) {
        // Each path uses up an arc or a terminal.
      }
    }
    for (int i = 0, j = left.length - 1; i < j; ) {
      double amount = Math.min(left[i], -left[j]);
      if (amount > dust * network.nodes) {
        pathFlows.add(PathFlow.unrouted(k, terminals[i], terminals[j], amount, network));
        left[i] -= amount;
        left[j] += amount;
      } else if (left[i] <= -left[j]) {
        i++;
      } else {
        j--;
      }
    }
    used.forEach((int directed) -> flow[directed] = 0);
    used.forEach((int directed) -> length[directed] = Double.POSITIVE_INFINITY);
  }

  private boolean takePath(int k, int source, double[] left, double dust) {
    int from = network.demands.terminals[k][source];
    int offset = network.rowOffset(k);
    used.forEach(
        (int directed) ->
            length[directed] =
                Math.min(flow[directed], room[offset + network.capacityRow[directed]]) > dust
                    ? 0
                    : Double.POSITIVE_INFINITY);
    paths.from(from, length);
    int sink = left.length - 1;
    while (sink > source
        && (left[sink] >= -dust || paths.via(network.demands.terminals[k][sink]) < 0)) {
      sink--;
    }
    if (sink == source) {
      return false;
    }
    int to = network.demands.terminals[k][sink];
    double amount = Math.min(left[source], -left[sink]);
    int[] arcs = paths.pathTo(to);
    for (int directed : arcs) {
      amount =
          Math.min(amount, Math.min(flow[directed], room[offset + network.capacityRow[directed]]));
    }
    for (int arc : arcs) {
      flow[arc] -= amount;
      room[offset + network.capacityRow[arc]] -= amount;
    }
    left[source] -= amount;
    left[sink] += amount;
    pathFlows.add(PathFlow.unrouted(k, from, to, amount, network).along(arcs, amount, network));
    return true;
  }
}
