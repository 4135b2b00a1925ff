package org.arcbound.heuristics.internal.metric;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.arcbound.lagrangian.internal.network.Clock;
import org.arcbound.lagrangian.internal.network.Layout;
import org.arcbound.lagrangian.internal.network.Network;
import org.arcbound.lagrangian.internal.problem.CoreArc;
import org.arcbound.lagrangian.internal.problem.CoreProblem;

/**
 * A network with its parallel arcs taken together as links, which have a capacity and nothing else.
 */
final class Links {
  /** One free arc for each link. Its capacities mean nothing. */
  final Network graph;

  /** By link, its arcs in the network. */
  final int[][] arcs;

  Links(Network network) {
    Map<List<Object>, IntArrayList> byEnds = new LinkedHashMap<>();
    for (int a = 0; a < network.arcs; a++) {
      CoreArc arc = network.problem.arcs.get(a);
      boolean turned = !arc.isOneWay() && arc.tail() > arc.head();
      if (network.capacity[a] > 0) {
        byEnds
            .computeIfAbsent(
                List.of(
                    turned ? arc.head() : arc.tail(),
                    turned ? arc.tail() : arc.head(),
                    arc.direction()),
                first -> new IntArrayList())
            .add(a);
      }
    }
    arcs = byEnds.values().stream().map(IntArrayList::toIntArray).toArray(int[][]::new);
    CoreProblem problem = network.problem;
    // With room for all demand, the two directions of a link would be given one capacity.
    List<CoreArc> links =
        Arrays.stream(arcs)
            .map(own -> problem.arcs.get(own[0]).carrying(0, problem.totalDemand / 2).alone())
            .toList();
    graph =
        new Network(
            problem.with(links, problem.commodities), Layout.CORRIDORS, new Clock(() -> false));
  }

  int count() {
    return arcs.length;
  }
}
