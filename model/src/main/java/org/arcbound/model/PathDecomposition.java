package org.arcbound.model;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.IntPredicate;
import org.eclipse.collections.api.list.primitive.ImmutableIntList;
import org.eclipse.collections.api.multimap.list.ListMultimap;
import org.eclipse.collections.impl.factory.primitive.IntLists;

/** Splits one commodity's flows into paths. Flow round a cycle belongs to no path. */
final class PathDecomposition {
  /** What is left of an amount is rounding below this share of it. */
  private static final double ROUNDING = 1e-9;

  /** An amount that is still to be given to paths: on an arc, from a source, or into a sink. */
  private static final class Remainder {
    final int index;
    final int node;
    final double rounding;
    double amount;

    Remainder(int index, int node, double amount) {
      this.index = index;
      this.node = node;
      this.amount = amount;
      rounding = ROUNDING * amount;
    }

    boolean isUsedUp() {
      return amount <= rounding;
    }
  }

  private final int commodity;

  /** By node, the flows that leave it, each with the node that it leads to. */
  private final Map<Integer, List<Remainder>> leaving = new HashMap<>();

  private final Map<Integer, Remainder> sinks = new HashMap<>();
  private final List<Solution.Path> routes = new ArrayList<>();

  private PathDecomposition(int commodity) {
    this.commodity = commodity;
  }

  /** Returns the paths of some commodities. */
  static List<Solution.Path> of(Instance instance, Solution solution, IntPredicate wanted) {
    ListMultimap<Integer, Solution.Flow> flows = solution.flows().groupBy(Solution.Flow::commodity);
    ListMultimap<Integer, Solution.Supply> supplied =
        solution.supplied().groupBy(Solution.Supply::commodity);
    List<Solution.Path> all = new ArrayList<>();
    for (int k = 0; k < instance.commodities().size(); k++) {
      if (wanted.test(k)) {
        all.addAll(new PathDecomposition(k).split(instance, flows.get(k), supplied.get(k)));
      }
    }
    return all;
  }

  private List<Solution.Path> split(
      Instance instance, Iterable<Solution.Flow> flows, Iterable<Solution.Supply> supplied) {
    for (Solution.Flow flow : flows) {
      Arc arc = instance.arcs().get(flow.arc());
      int from = flow.amount() < 0 ? arc.head() : arc.tail();
      leaving
          .computeIfAbsent(from, first -> new ArrayList<>(1))
          .add(
              new Remainder(
                  flow.amount() < 0 ? ~flow.arc() : flow.arc(),
                  arc.tail() + arc.head() - from,
                  Math.abs(flow.amount())));
    }
    List<Remainder> starts = new ArrayList<>();
    for (Solution.Supply supply : supplied) {
      starts.add(
          new Remainder(
              supply.source(), instance.sources().get(supply.source()).node(), supply.amount()));
    }
    Commodity given = instance.commodities().get(commodity);
    for (int i = 0; i < given.terminals().size(); i++) {
      Remainder end =
          new Remainder(-1, given.terminals().get(i), Math.abs(given.supplies().get(i)));
      if (given.supplies().get(i) > 0) {
        starts.add(end);
      } else {
        sinks.put(end.node, end);
      }
    }
    for (Remainder start : starts) {
      while (!start.isUsedUp()) {
        walkFrom(start);
      }
    }

    return routes;
  }

  /**
   * Follows the largest flows to a sink, a cycle or a dead end, and uses up at least one amount.
   */
  private void walkFrom(Remainder start) {
    List<Remainder> steps = new ArrayList<>(List.of(start));
    Map<Integer, Integer> visited = new HashMap<>();
    for (Remainder last = start; ; ) {
      Remainder sink = sinks.get(last.node);
      Integer before = visited.put(last.node, steps.size());
      if (before != null) {
        takeLeast(steps.subList(before, steps.size()));
        return;
      } else if (sink != null && !sink.isUsedUp()) {
        arrive(steps, sink);
        return;
      }
      Remainder next =
          leaving.getOrDefault(last.node, List.of()).stream()
              .filter(flow -> !flow.isUsedUp())
              .max(Comparator.comparingDouble(flow -> flow.amount))
              .orElse(null);
      if (next == null) {
        // What is left is rounding, or demand that goes unserved.
        last.amount = 0;
        return;
      }
      steps.add(next);
      last = next;
    }
  }

  private void arrive(List<Remainder> steps, Remainder sink) {

    ImmutableIntList arcs =
        IntLists.immutable.ofAll(steps.stream().skip(1).mapToInt(step -> step.index));
    int source = steps.get(0).index;
    steps.add(sink);
    routes.add(
        new Solution.Path(
            commodity,
            takeLeast(steps),
            arcs,
            IntLists.immutable.empty(),
            source < 0 ? OptionalInt.empty() : OptionalInt.of(source)));
  }

  private static double takeLeast(List<Remainder> steps) {
    double least = steps.stream().mapToDouble(step -> step.amount).min().orElseThrow();
    steps.forEach(step -> step.amount -= least);
    return least;
  }
}
