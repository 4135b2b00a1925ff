package org.arcbound.model;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.eclipse.collections.api.list.primitive.MutableIntList;
import org.eclipse.collections.api.set.primitive.IntSet;
import org.eclipse.collections.impl.factory.primitive.IntLists;

/** Follows the paths of one scenario through their places and hubs. */
final class Routes {
  private final Instance instance;

  /** By place with an open hub, the least time of those. */
  private final Map<Integer, Double> quickest = new HashMap<>();

  Routes(Instance instance, Solution solution) {
    this.instance = instance;
    if (instance.hubs().notEmpty()) {
      int[] built = solution.unitsByAsset(instance);
      int first = built.length - instance.hubs().size();
      instance
          .hubs()
          .forEachWithIndex(
              (hub, h) -> {
                if (built[first + h] > 0) {
                  quickest.merge(hub.node(), hub.time(), Math::min);
                }
              });
    }
  }

  /** Returns the routes by commodity, and the largest of each first. */
  static List<Route> of(Instance instance, Solution solution) {
    return pathsOf(instance, solution, k -> true).stream()
        .map(new Routes(instance, solution)::along)
        .toList();
  }

  /**
   * Returns the paths of some commodities in that order: those that are stated, and else any that
   * fit the flows.
   */
  static List<Solution.Path> pathsOf(Instance instance, Solution solution, IntPredicate wanted) {
    IntSet stated = solution.paths().collectInt(Solution.Path::commodity).toSet();
    return Stream.concat(
            solution.paths().stream().filter(path -> wanted.test(path.commodity())),
            PathDecomposition.of(instance, solution, k -> wanted.test(k) && !stated.contains(k))
                .stream())
        .sorted(
            Comparator.comparingInt(Solution.Path::commodity)
                .thenComparingDouble(path -> -path.amount()))
        .toList();
  }

  /** Returns the arc of a path's step. */
  static int arcOf(int step) {
    return step < 0 ? ~step : step;
  }

  /** Returns the node that a step leaves. */
  int from(int step) {
    Arc arc = instance.arcs().get(arcOf(step));
    return step < 0 ? arc.head() : arc.tail();
  }

  int to(int step) {
    return from(~step);
  }

  /** Returns the route of a path whose indices are all in the instance. */
  Route along(Solution.Path path) {
    MutableIntList nodes = IntLists.mutable.empty();
    if (path.arcs().notEmpty()) {
      nodes.add(from(path.arcs().getFirst()));
    } else {
      path.source().ifPresent(source -> nodes.add(instance.sources().get(source).node()));
    }
    double time = 0;
    for (int step : path.arcs().toArray()) {
      time +=
          (nodes.size() > 1 ? timeAt(from(step), path) : 0)
              + instance.arcs().get(arcOf(step)).time();
      nodes.add(to(step));
    }
    return new Route(path, nodes.toImmutable(), time);
  }

  private double timeAt(int place, Solution.Path path) {
    int named = path.hubs().detectIfNone(hub -> instance.hubs().get(hub).node() == place, -1);
    return named < 0 ? quickest.getOrDefault(place, 0.0) : instance.hubs().get(named).time();
  }
}
