package org.arcbound.heuristics.internal.schedule;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.arcbound.core.internal.graph.ShortestPaths;
import org.arcbound.core.internal.problem.DesignSpace;
import org.arcbound.core.internal.problem.Fixings;
import org.arcbound.core.internal.problem.FlowNetwork;
import org.arcbound.heuristics.internal.designs.Guide;
import org.arcbound.heuristics.internal.designs.Method;
import org.arcbound.heuristics.internal.designs.WorkerContext;
import org.arcbound.routing.internal.flows.Routing;

/**
 * Large-neighbourhood search: fixes most variables as good designs have them, and searches the
 * rest.
 */
final class SubTrees {
  /**
   * Subproblems in the first sub-tree, and more in each later one: small ones pay sooner, large
   * longer.
   */
  private static final int FIRST_SUBPROBLEMS = 60;

  private static final int MORE_SUBPROBLEMS = 8;
  private static final int MOST_SUBPROBLEMS = 1000;

  /** The share of neighbourhoods around the best design, and not another in the pool. */
  private static final double BEST_SHARE = 0.6;

  /**
   * The share of the arcs that the relaxation does not use, but that may be opened all the same.
   */
  private static final double WILD_SHARE = 0.1;

  /** How fast a neighbourhood grows after it was searched to the end, and shrinks otherwise. */
  private static final double GROWTH = 1.1;

  private static final double FIRST_SIZE = 0.25;

  /** The ways of choosing the open arcs to set free. */
  private enum Kind {
    /** The arcs at a few nodes that lie close together. */
    REGION,

    /** Arcs that the relaxation does not open fully. */
    DOUBTFUL,

    /** The arcs in which designs differ. */
    BLEND
  }

  private final TreeSearch trees;
  private final WorkerContext context;
  private final DesignSpace space;
  private final FlowNetwork network;

  /** For each kind, the share of the open arcs that is set free. */
  private final Map<Kind, Double> size = new EnumMap<>(Kind.class);

  private int subproblems = FIRST_SUBPROBLEMS;

  SubTrees(WorkerContext context, TreeSearch trees) {
    this.context = context;
    this.trees = trees;
    space = context.problem.space;
    network = context.problem.network;
  }

  /** Searches around one design of the pool. */
  void searchAround(Guide guide) {
    Routing base = context.designs.pool().draw(context.random, BEST_SHARE);
    Kind kind = context.random.nextBoolean() ? Kind.REGION : Kind.DOUBTFUL;
    double[] priority = kind == Kind.REGION ? nearness(base) : doubt(guide);
    boolean[] free = freeSome(base, priority, kind);
    for (int j = 0; j < free.length; j++) {
      free[j] |=
          base.units[j] == 0
              && (guide.opening[j] > Guide.USED || context.random.nextDouble() < WILD_SHARE);
    }
    search(base, free, kind, guide);
  }

  /** Searches among the arcs of several designs, around the best of them. */
  void recombine(Guide guide) {
    List<Routing> members = context.designs.pool().members();
    int first =
        context.random.nextDouble() < BEST_SHARE ? 0 : context.random.nextInt(members.size());
    Routing base = members.get(first);
    double[] priority = new double[space.size];
    boolean[] union = new boolean[space.size];
    for (int others = 1 + context.random.nextInt(3); others > 0 && members.size() > 1; others--) {
      Routing other =
          members.get((first + context.random.nextInt(1, members.size())) % members.size());
      for (int j = 0; j < union.length; j++) {
        union[j] |= other.units[j] > 0;
        priority[j] +=
            (other.units[j] == Math.max(1, base.units[j]) ? 0 : 1)
                + 0.3 * context.random.nextDouble();
      }
    }
    boolean[] free = freeSome(base, priority, Kind.BLEND);
    for (int j = 0; j < free.length; j++) {
      free[j] |= union[j] && base.units[j] == 0;
    }
    search(base, free, Kind.BLEND, guide);
  }

  private double[] doubt(Guide guide) {
    double[] priority = new double[space.size];
    Arrays.setAll(
        priority,
        j ->
            (1.1 - (space.most[j] > 1 ? guide.opening[j] % 1 : guide.opening[j]))
                * context.random.nextDouble());
    return priority;
  }

  /** Ranks arcs by their distance from a random node, along the design at random lengths. */
  private double[] nearness(Routing base) {
    FlowNetwork layer = network.layers.get(0).network();
    double[] length = new double[layer.arcs];
    Arrays.setAll(
        length,
        arc ->
            base.units[layer.owner[arc]] > 0
                ? context.random.nextDouble(0.2, 1)
                : Double.POSITIVE_INFINITY);
    ShortestPaths paths = new ShortestPaths(layer, context.clock);
    paths.around(context.random.nextInt(layer.nodes), length);
    double[] distance = new double[space.size];
    Arrays.fill(distance, layer.nodes);
    for (int arc = 0; arc < layer.arcs; arc++) {
      distance[layer.owner[arc]] =
          Math.min(
              distance[layer.owner[arc]],
              Math.min(paths.distance(layer.tail[arc]), paths.distance(layer.head[arc])));
    }
    return Arrays.stream(distance).map(own -> -own - 0.1 * context.random.nextDouble()).toArray();
  }

  private boolean[] freeSome(Routing base, double[] priority, Kind kind) {
    int[] open =
        IntStream.range(0, space.size).filter(j -> base.units[j] > space.least[j]).toArray();
    IntArrays.unstableSort(open, (i, j) -> Double.compare(priority[j], priority[i]));
    boolean[] free = new boolean[space.size];
    for (int i = 0; i < open.length && i < size.getOrDefault(kind, FIRST_SIZE) * open.length; i++) {
      free[open[i]] = true;
      for (int rival : space.cliqueAround(open[i])) {
        free[rival] = true;
      }
    }
    return free;
  }

  private void search(Routing base, boolean[] free, Kind kind, Guide guide) {
    Fixings fixings = new Fixings(space);
    for (int j = 0; j < free.length; j++) {
      if (!free[j] && base.units[j] > space.least[j]) {
        fixings.fix(fixings.atLeast(j, base.units[j]), true);
      }
      if (!free[j] && base.units[j] < space.most[j]) {
        fixings.fix(fixings.atLeast(j, base.units[j] + 1), false);
      }
    }
    boolean complete =
        context.evaluator.within(
            kind == Kind.BLEND ? Method.RECOMBINATION : Method.NEIGHBOURHOOD,
            base.cost(),
            () -> trees.search(fixings.since(0), guide, subproblems));
    subproblems = Math.min(MOST_SUBPROBLEMS, subproblems + MORE_SUBPROBLEMS);
    double factor = complete ? GROWTH : 1 / GROWTH;
    size.put(kind, Math.max(1e-3, Math.min(1, size.getOrDefault(kind, FIRST_SIZE) * factor)));
  }
}
