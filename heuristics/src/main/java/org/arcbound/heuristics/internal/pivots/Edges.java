package org.arcbound.heuristics.internal.pivots;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.arcbound.core.internal.problem.FlowNetwork;
import org.arcbound.core.internal.problem.Problem;

/**
 * A network as undirected edges, each with a cost for any net flow. An edge holds an arc or a
 * clique's arcs in each direction, so turning a flow round or changing its size is no move of its
 * own. Side 2e runs along edge e, and side 2e + 1 back. An <i>option</i> is one arc of a side.
 */
final class Edges {
  static final int NONE = -1;

  final int count;

  /** By side. */
  final int[] from;

  final double[] most;

  /** By side its first option, and last their number. */
  final int[] first;

  /** By option. In place of an arc, a commodity's complement stands for its unserved demand. */
  final int[] arc;

  final double[] capacity;
  final double[] unitCost;

  /** By option, the capacity that one charge pays for; infinite if that is all of it. */
  final double[] unit;

  /** By option, what a unit of it seems to cost. */
  final double[] charge;

  /** By node, the sides that leave it. */
  final int[][] leaving;

  private record Option(int from, int to, int arc, double capacity, double unitCost) {}

  Edges(Problem problem) {
    FlowNetwork network = problem.network;
    List<List<Option>> sides = pair(bundles(problem));
    count = sides.size() / 2;
    from = new int[sides.size()];
    most = new double[sides.size()];
    first = new int[sides.size() + 1];
    List<IntArrayList> byNode = Stream.generate(IntArrayList::new).limit(network.nodes).toList();
    for (int side = 0; side < from.length; side++) {
      List<Option> own = sides.get(side);
      from[side] = own.isEmpty() ? sides.get(side ^ 1).get(0).to : own.get(0).from;
      for (Option option : own) {
        most[side] = Math.max(most[side], option.capacity);
      }
      first[side + 1] = first[side] + own.size();
      byNode.get(from[side]).add(side);
    }
    leaving = byNode.stream().map(IntArrayList::toIntArray).toArray(int[][]::new);
    List<Option> options = sides.stream().flatMap(List::stream).toList();
    arc = options.stream().mapToInt(Option::arc).toArray();
    capacity = options.stream().mapToDouble(Option::capacity).toArray();
    unitCost = options.stream().mapToDouble(Option::unitCost).toArray();
    unit =
        Arrays.stream(arc)
            .mapToDouble(
                a ->
                    a >= 0 && problem.space.most[network.owner[a]] > 1
                        ? network.unitCapacity[a]
                        : Double.POSITIVE_INFINITY)
            .toArray();
    charge = new double[arc.length];
  }

  /**
   * Lists the options that exclude each other on one side. The arcs that only feed the sources are
   * left out, as no move can change them.
   */
  private static List<List<Option>> bundles(Problem problem) {
    FlowNetwork network = problem.network;
    double total = network.demands.total();
    int feeder = problem.feeder(network);
    Map<Object, List<Option>> bundles = new LinkedHashMap<>();
    for (int a = 0; a < network.arcs; a++) {
      if (network.tail[a] != feeder) {
        int clique = problem.space.cliqueOf[network.owner[a]];
        double room = network.capacity[a] < total ? network.capacity[a] : Double.POSITIVE_INFINITY;
        bundles
            .computeIfAbsent(
                clique < 0 ? (Object) a : List.of(clique, network.tail[a], network.head[a]),
                key -> new ArrayList<>(1))
            .add(new Option(network.tail[a], network.head[a], a, room, network.leastCost[a]));
      }
    }
    List<List<Option>> all = new ArrayList<>(bundles.values());
    for (int k = 0; k < network.commodities; k++) {
      if (network.demands.isOptional(k)) {
        all.add(
            List.of(
                new Option(
                    network.demands.source(k),
                    network.demands.sink(k),
                    ~k,
                    network.demands.amount[k],
                    network.demands.unservedCost[k])));
      }
    }
    return all;
  }

  /**
   * Returns sides in pairs. Each bundle is matched with one that runs the other way, if one is
   * left.
   */
  private static List<List<Option>> pair(List<List<Option>> bundles) {
    List<List<Option>> sides = new ArrayList<>();
    Map<Long, Deque<Integer>> unmatched = new HashMap<>();
    for (List<Option> bundle : bundles) {
      Option option = bundle.get(0);
      Deque<Integer> waiting = unmatched.get(key(option.to, option.from));
      if (waiting != null && !waiting.isEmpty()) {
        sides.set(waiting.remove(), bundle);
      } else {
        sides.add(bundle);
        unmatched
            .computeIfAbsent(key(option.from, option.to), key -> new ArrayDeque<>(1))
            .add(sides.size());
        sides.add(List.of());
      }
    }
    return sides;
  }

  private static long key(int from, int to) {
    return HashCommon.mix(((long) from << 32) | to);
  }

  int to(int side) {
    return from[side ^ 1];
  }

  /** Returns the cost of an amount along a side, which is negative if it runs back. */
  double cost(int along, double signed) {
    if (signed == 0) {
      return 0;
    }
    int side = signed > 0 ? along : along ^ 1;
    double amount = Math.abs(signed);
    double least = Double.POSITIVE_INFINITY;
    for (int i = first[side]; i < first[side + 1]; i++) {
      double cost = costOf(i, amount);
      least = amount <= capacity[i] && cost < least ? cost : least;
    }
    return least;
  }

  /** Returns the option that has that cost, or {@link #NONE}. */
  int option(int along, double signed) {
    int side = signed > 0 ? along : along ^ 1;
    double cost = cost(along, signed);
    for (int i = first[side]; signed != 0 && i < first[side + 1]; i++) {
      if (Math.abs(signed) <= capacity[i] && costOf(i, Math.abs(signed)) == cost) {
        return i;
      }
    }
    return NONE;
  }

  private double costOf(int option, double amount) {
    return (amount <= unit[option] ? 1 : unitsFor(option, amount)) * charge[option]
        + unitCost[option] * amount;
  }

  double unitsFor(int option, double amount) {
    return Math.ceil(amount / unit[option] * (1 - 1e-12));
  }

  /** Returns whether a flow that falls along a side passes a breakpoint before it must stop. */
  boolean hasBreakpoints(int side) {
    int options = first[(side | 1) + 1] - first[side & ~1];
    return options > 1 || unit[first[side & ~1]] < Double.POSITIVE_INFINITY;
  }
}
