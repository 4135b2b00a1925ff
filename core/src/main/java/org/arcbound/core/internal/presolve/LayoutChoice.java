package org.arcbound.core.internal.presolve;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.arcbound.core.internal.graph.ShortestPaths;
import org.arcbound.core.internal.problem.Layout;
import org.arcbound.core.internal.statement.Demand;
import org.arcbound.core.internal.statement.Link;
import org.arcbound.core.internal.statement.LinkGraph;
import org.arcbound.core.internal.statement.Statement;
import org.arcbound.core.internal.work.Clock;
import org.arcbound.model.internal.Sizes;

/**
 * Chooses a problem's layout, by its size and a quick look at how well its existing links serve.
 */
public final class LayoutChoice {
  /** The prices past which the dense layout takes gigabytes for each thread. */
  private static final long MOST_PRICES = 20_000_000;

  /** With fewer, corridors save nothing, and their bundle converges more slowly. */
  private static final long LEAST_PRICES = 1_000;

  private static final int SAMPLES = 24;

  /** The share of the candidates that may shorten a typical trip. */
  private static final double NARROW = 0.2;

  /** The share of the shortest paths' load that may be over the capacities. */
  private static final double OVERLOAD = 0.03;

  /** The prices up to which cuts, which make up for short capacity, are worth the dense layout. */
  private static final long PRICES_FOR_CUTS = 100_000;

  private final Statement statement;
  private final LinkGraph graph;
  private final ShortestPaths paths;

  /** By arc: its unit cost, and that on the existing links alone. */
  private final double[] cost;

  private final double[] existingCost;
  private final List<Demand> sample;

  private LayoutChoice(Statement statement) {
    this.statement = statement;
    graph =
        LinkGraph.of(
            statement,
            i -> statement.links.get(i).isUsable() && statement.links.get(i).capacity() > 0);
    paths = new ShortestPaths(graph, Clock.endless());
    cost = graph.byArc(i -> statement.links.get(i).unitCost());
    existingCost =
        graph.byArc(
            i ->
                statement.links.get(i).exists()
                    ? statement.links.get(i).unitCost()
                    : Double.POSITIVE_INFINITY);
    int count = statement.commodities.size();
    int taken = Math.min(count, SAMPLES);
    sample =
        IntStream.range(0, taken)
            .mapToObj(i -> statement.commodities.get((int) ((long) i * count / taken)))
            .toList();
  }

  /**
   * Chooses corridors where a network exists and works, or where nothing else fits. The property
   * {@code arcbound.layout} may name a layout for all instances that it can hold.
   */
  public static Layout of(Statement statement) {
    if (!canHold(Layout.CORRIDORS, statement)) {
      return Layout.DENSE;
    } else if (!canHold(Layout.DENSE, statement)) {
      return Layout.CORRIDORS;
    }
    return switch (System.getProperty("arcbound.layout", "")) {
      case "dense" -> Layout.DENSE;
      case "corridors" -> Layout.CORRIDORS;
      default ->
          prices(statement) > MOST_PRICES
                  || statement.hasPathLimits
                  || (prices(statement) > LEAST_PRICES
                      && (!statement.hasPathRules || prices(statement) > PRICES_FOR_CUTS)
                      && existingLinksSuffice(statement)
                      && (statement.failures == 0 || prices(statement) > PRICES_FOR_CUTS))
              ? Layout.CORRIDORS
              : Layout.DENSE;
    };
  }

  public static boolean canHold(Layout layout, Statement statement) {
    return layout == Layout.DENSE
        ? Sizes.fitsDensely(statement.nodes, statement.links.size(), statement.commodities.size())
        : statement.plainPairs;
  }

  private static long prices(Statement statement) {
    return (long) statement.nodes * statement.commodities.size();
  }

  /**
   * Returns whether the existing links leave each of some plain pairs few candidates, and mostly
   * have room.
   */
  static boolean existingLinksSuffice(Statement statement) {
    List<Link> existing = statement.links.stream().filter(Link::exists).toList();
    if (existing.isEmpty() || statement.commodities.isEmpty()) {
      return false;
    }
    LayoutChoice choice = new LayoutChoice(statement);
    return choice.isNarrow()
        && (prices(statement) > PRICES_FOR_CUTS
            || existing.stream().allMatch(link -> link.capacity() >= statement.totalDemand)
            || IntStream.range(0, statement.scenarios).allMatch(choice::hasRoom));
  }

  /** Returns the mean number of arcs on some plain pairs' shortest paths, by a sample. */
  static double meanTripArcs(Statement statement) {
    LayoutChoice choice = new LayoutChoice(statement);
    return choice.sample.stream()
        .mapToInt(pair -> choice.path(pair, choice.cost).length)
        .average()
        .orElse(0);
  }

  private int[] path(Demand pair, double[] length) {
    paths.extendFrom(pair.terminals()[0], pair.terminals()[1], length, Double.POSITIVE_INFINITY);
    return paths.pathTo(pair.terminals()[1]);
  }

  private boolean isNarrow() {
    ShortestPaths toSink = new ShortestPaths(graph, Clock.endless());
    int[] candidates =
        IntStream.range(0, graph.arcs).filter(a -> Double.isInfinite(existingCost[a])).toArray();
    long useful = 0;
    for (Demand pair : sample) {
      double direct =
          paths.extendFrom(
              pair.terminals()[0], pair.terminals()[1], existingCost, Double.POSITIVE_INFINITY);
      paths.from(pair.terminals()[0], cost);
      toSink.to(pair.terminals()[1], cost);
      for (int a : candidates) {
        double through = paths.distance(graph.tail[a]) + cost[a] + toSink.distance(graph.head[a]);
        useful += through < direct || Double.isInfinite(direct) ? 1 : 0;
      }
    }
    return useful <= NARROW * candidates.length * sample.size();
  }

  private boolean hasRoom(int scenario) {
    double[] load = new double[graph.arcs];
    for (Demand pair :
        statement.commoditiesIn(scenario).stream()
            .sorted(Comparator.comparingInt(one -> one.terminals()[0]))
            .toList()) {
      for (int a : path(pair, existingCost)) {
        load[
                graph.isEdge(a) || !statement.sharesCapacity(statement.links.get(graph.link[a]))
                    ? a
                    : graph.reverse[a]] +=
            pair.demand();
      }
    }
    double over =
        IntStream.range(0, load.length)
            .mapToDouble(a -> Math.max(0, load[a] - statement.links.get(graph.link[a]).capacity()))
            .sum();
    return over <= OVERLOAD * Arrays.stream(load).sum();
  }
}
