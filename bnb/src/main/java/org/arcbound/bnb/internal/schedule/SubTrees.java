package org.arcbound.bnb.internal.schedule;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.arcbound.bnb.internal.explore.Explorer;
import org.arcbound.bnb.internal.explore.TreeTools;
import org.arcbound.bnb.internal.tree.Lineage;
import org.arcbound.bnb.internal.tree.OpenSubproblems;
import org.arcbound.bnb.internal.tree.PseudoCosts;
import org.arcbound.bnb.internal.tree.Subproblem;
import org.arcbound.bnb.internal.tree.Tree;
import org.arcbound.core.internal.network.Fixings;
import org.arcbound.core.internal.network.Network;
import org.arcbound.core.internal.network.ShortestPaths;
import org.arcbound.core.internal.statement.CostStep;
import org.arcbound.heuristics.internal.designs.Guide;
import org.arcbound.heuristics.internal.designs.Method;
import org.arcbound.heuristics.internal.designs.Pool.Member;
import org.arcbound.heuristics.internal.designs.WorkerContext;

/** Large-neighbourhood search: fixes most arcs as good designs have them, and searches the rest. */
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

  private static final double GAP = 1e-4;

  /** The ways of choosing the open arcs to set free. */
  private enum Kind {
    /** The arcs at a few nodes that lie close together. */
    REGION,

    /** Arcs that the relaxation does not open fully. */
    DOUBTFUL,

    /** The arcs in which designs differ. */
    BLEND
  }

  private final TreeTools tools;
  private final WorkerContext context;
  private final Network network;

  /** Apart from the main tree's, where the same arc means a different rise. */
  private final PseudoCosts pseudoCosts;

  /** For each kind, the share of the open arcs that is set free. */
  private final Map<Kind, Double> size = new EnumMap<>(Kind.class);

  private int subproblems = FIRST_SUBPROBLEMS;

  private final long memory;

  SubTrees(TreeTools tools, long memory) {
    context = tools.context();
    network = context.network;
    this.memory = memory;
    this.tools = tools;
    pseudoCosts = new PseudoCosts(network.problem.kindsOfDecision());
  }

  /** Searches around one design of the pool. */
  void searchAround(Guide guide) {
    Member base = context.designs.pool().draw(context.random, BEST_SHARE);
    Kind kind = context.random.nextBoolean() ? Kind.REGION : Kind.DOUBTFUL;
    double[] priority = kind == Kind.REGION ? nearness(base) : doubt(guide);
    boolean[] free = freeSome(base, priority, kind);
    for (int a = 0; a < free.length; a++) {
      free[a] |=
          !base.open[a]
              && (guide.opening[a] > Guide.USED || context.random.nextDouble() < WILD_SHARE);
    }
    search(base, free, kind, guide);
  }

  /** Searches among the arcs of several designs, around the best of them. */
  void recombine(Guide guide) {
    List<Member> members = context.designs.pool().members();
    int first =
        context.random.nextDouble() < BEST_SHARE ? 0 : context.random.nextInt(members.size());
    Member base = members.get(first);
    double[] priority = new double[network.arcs];
    boolean[] union = new boolean[network.arcs];
    for (int others = 1 + context.random.nextInt(3); others > 0 && members.size() > 1; others--) {
      Member other =
          members.get((first + context.random.nextInt(1, members.size())) % members.size());
      for (int a = 0; a < union.length; a++) {
        union[a] |= other.open[a];
        priority[a] +=
            (other.units[a] == Math.max(1, base.units[a]) ? 0 : 1)
                + 0.3 * context.random.nextDouble();
      }
    }
    boolean[] free = freeSome(base, priority, Kind.BLEND);
    for (int a = 0; a < free.length; a++) {
      free[a] |= union[a] && !base.open[a];
    }
    search(base, free, Kind.BLEND, guide);
  }

  private double[] doubt(Guide guide) {
    double[] priority = new double[network.arcs];
    Arrays.setAll(
        priority,
        a ->
            (1.1 - (network.units[a] > 1 ? guide.opening[a] % 1 : guide.opening[a]))
                * context.random.nextDouble());
    return priority;
  }

  /** Ranks arcs by their distance from a random node, along the design at random lengths. */
  private double[] nearness(Member base) {
    double[] length = new double[network.directedArcs];
    Arrays.setAll(
        length,
        directed ->
            base.open[network.arcOf[directed]]
                ? context.random.nextDouble(0.2, 1)
                : Double.POSITIVE_INFINITY);
    ShortestPaths paths = new ShortestPaths(network);
    paths.around(context.random.nextInt(network.nodes), length);
    IntToDoubleFunction distance =
        a ->
            Math.min(
                network.nodes,
                Math.min(paths.distance(network.tail[a]), paths.distance(network.head[a])));
    return IntStream.range(0, network.arcs)
        .mapToDouble(a -> -distance.applyAsDouble(a) - 0.1 * context.random.nextDouble())
        .toArray();
  }

  private boolean[] freeSome(Member base, double[] priority, Kind kind) {
    int[] open =
        IntStream.range(0, network.arcs)
            .filter(a -> base.open[a] && !network.existing[a] && !network.ties.follows(a))
            .toArray();
    IntArrays.unstableSort(open, (a, b) -> Double.compare(priority[b], priority[a]));
    boolean[] free = new boolean[network.arcs];
    for (int i = 0; i < open.length && i < size.getOrDefault(kind, FIRST_SIZE) * open.length; i++) {
      free[open[i]] = true;
      for (int alternative : network.alternatives.around(open[i])) {
        free[alternative] = true;
      }
    }
    return free;
  }

  private void search(Member base, boolean[] free, Kind kind, Guide guide) {
    IntArrayList literals = new IntArrayList();
    for (int a = 0; a < free.length; a++) {
      if (!free[a] && !network.ties.follows(a) && network.capacity[a] > 0 && !network.existing[a]) {
        int count = base.units[a];
        if (count > 0) {
          literals.add(Fixings.literal(tools.bundle().fixings().atLeast(a, count), true));
        }
        if (count < network.units[a]) {
          literals.add(Fixings.literal(tools.bundle().fixings().atLeast(a, count + 1), false));
        }
      }
    }
    Subproblem root = Subproblem.at(Lineage.EMPTY.plus(literals.toIntArray()), 0, guide.state);
    Tree tree =
        new Tree(
            context.evaluator::costToBeat,
            GAP,
            CostStep.NONE,
            subproblems,
            1,
            new OpenSubproblems(memory),
            Tree.Remainder.of(root));
    subproblems = Math.min(MOST_SUBPROBLEMS, subproblems + MORE_SUBPROBLEMS);
    Explorer explorer = new Explorer(tools, 0, tree, pseudoCosts, guide, Explorer.Tactics.GLANCE);
    context.evaluator.within(
        kind == Kind.BLEND ? Method.RECOMBINATION : Method.NEIGHBOURHOOD,
        base.cost,
        () -> {
          for (Subproblem next = tree.take(0); next != null; ) {
            Subproblem child = explorer.process(next);
            next = child != null || context.stopped() ? child : tree.take(0);
          }
        });
    double factor = tree.openSubproblems() == 0 ? GROWTH : 1 / GROWTH;
    size.put(kind, Math.max(1e-3, Math.min(1, size.getOrDefault(kind, FIRST_SIZE) * factor)));
  }
}
