package org.arcbound.core.internal.presolve;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.arcbound.core.internal.network.Layout;
import org.arcbound.core.internal.network.Network;
import org.arcbound.core.internal.network.ShortestPaths;
import org.arcbound.core.internal.statement.Link;
import org.arcbound.core.internal.statement.Statement;
import org.arcbound.core.internal.work.Clock;
import org.arcbound.model.internal.Sizes;

/** Chooses a problem's layout, by its size and a quick look at how well its existing arcs serve. */
public final class LayoutChoice {
  /** The prices past which the dense layout takes gigabytes for each thread. */
  private static final long MOST_PRICES = 20_000_000;

  private static final int SAMPLES = 24;

  /** The share of the candidates that may shorten a typical trip. */
  private static final double NARROW = 0.2;

  /** The share of the shortest paths' load that may be over the capacities. */
  private static final double OVERLOAD = 0.03;

  /** The prices up to which cuts, which make up for short capacity, are worth the dense layout. */
  private static final long PRICES_FOR_CUTS = 100_000;

  private final Network network;
  private final double[] length;
  private final ShortestPaths paths;

  private LayoutChoice(Statement problem) {
    network = new Network(problem, Layout.CORRIDORS, new Clock(() -> false));
    length = new double[network.directedArcs];
    Arrays.setAll(
        length,
        directed ->
            network.existing[network.arcOf[directed]]
                ? network.leastUnitCost[directed]
                : Double.POSITIVE_INFINITY);
    paths = new ShortestPaths(network);
  }

  /**
   * Chooses corridors where a network exists and works, or where nothing else fits. The property
   * {@code arcbound.layout} may name a layout for all instances that it can hold.
   */
  public static Layout of(Statement problem) {
    if (problem.hasScenarios && !canHold(Layout.DENSE, problem)) {
      throw new IllegalArgumentException(
          "the instance is too large: where scenarios can fill a capacity, nodes or arcs times the commodities of all scenarios may be a hundred million");
    } else if (!canHold(Layout.CORRIDORS, problem)) {
      return Layout.DENSE;
    } else if (!canHold(Layout.DENSE, problem)) {
      return Layout.CORRIDORS;
    }
    return switch (System.getProperty("arcbound.layout", "")) {
      case "dense" -> Layout.DENSE;
      case "corridors" -> Layout.CORRIDORS;
      default ->
          prices(problem) > MOST_PRICES
                  || (existingArcsSuffice(problem)
                      && (problem.failures == 0 || prices(problem) > PRICES_FOR_CUTS))
              ? Layout.CORRIDORS
              : Layout.DENSE;
    };
  }

  public static boolean canHold(Layout layout, Statement problem) {
    return layout == Layout.DENSE
        ? Sizes.fitsDensely(problem.nodes, problem.arcs.size(), problem.commodities.size())
        : problem.plainPairs && !problem.hasScenarios;
  }

  private static long prices(Statement problem) {
    return (long) problem.nodes * problem.commodities.size();
  }

  /**
   * Returns whether the existing arcs leave each of some plain pairs few candidates, and mostly
   * have room.
   */
  static boolean existingArcsSuffice(Statement problem) {
    List<Link> existing =
        problem.arcs.stream().filter(arc -> arc.status() == Link.Status.EXISTING).toList();
    if (existing.isEmpty() || problem.commodities.isEmpty()) {
      return false;
    }
    return ofSample(problem).isNarrow()
        && (prices(problem) > PRICES_FOR_CUTS
            || existing.stream().allMatch(arc -> arc.capacity() >= problem.totalDemand)
            || new LayoutChoice(problem).hasRoom());
  }

  private static LayoutChoice ofSample(Statement problem) {
    int count = problem.commodities.size();
    return new LayoutChoice(
        problem.with(
            problem.arcs,
            IntStream.range(0, Math.min(count, SAMPLES))
                .map(i -> (int) ((long) i * count / Math.min(count, SAMPLES)))
                .mapToObj(problem.commodities::get)
                .toList()));
  }

  /** Returns the mean number of arcs on some plain pairs' shortest paths, by a sample. */
  static double meanTripArcs(Statement problem) {
    LayoutChoice sample = ofSample(problem);
    Network network = sample.network;
    double arcs = 0;
    for (int k = 0; k < network.commodities; k++) {
      sample.paths.begin(true, network.leastUnitCost, network.demands.source(k));
      sample.paths.extendTo(network.demands.sink(k), Double.POSITIVE_INFINITY);
      arcs += sample.paths.pathTo(network.demands.sink(k)).length;
    }
    return arcs / Math.max(1, network.commodities);
  }

  private boolean isNarrow() {
    ShortestPaths toSink = new ShortestPaths(network);
    int[] candidates =
        IntStream.range(0, network.directedArcs)
            .filter(
                directed ->
                    network.capacity[directed] > 0 && !network.existing[network.arcOf[directed]])
            .toArray();
    long useful = 0;
    for (int k = 0; k < network.commodities; k++) {
      paths.from(network.demands.source(k), length);
      double direct = paths.distance(network.demands.sink(k));
      paths.from(network.demands.source(k), network.leastUnitCost);
      toSink.to(network.demands.sink(k), network.leastUnitCost);
      for (int directed : candidates) {
        double through =
            paths.distance(network.tail[directed])
                + network.leastUnitCost[directed]
                + toSink.distance(network.head[directed]);
        useful += through < direct || Double.isInfinite(direct) ? 1 : 0;
      }
    }
    return network.commodities > 0 && useful <= NARROW * candidates.length * network.commodities;
  }

  private boolean hasRoom() {
    double[] load = new double[network.directedArcs];
    int root = -1;
    for (int k : network.demands.bySource()) {
      if (network.demands.source(k) != root) {
        root = network.demands.source(k);
        paths.begin(true, length, root);
      }
      paths.extendTo(network.demands.sink(k), Double.POSITIVE_INFINITY);
      for (int directed = paths.via(network.demands.sink(k));
          directed >= 0;
          directed = paths.via(network.tail[directed])) {
        load[network.capacityRow[directed]] += network.demands.amount[k];
      }
    }
    double over =
        IntStream.range(0, load.length)
            .mapToDouble(
                capacityRow -> Math.max(0, load[capacityRow] - network.capacity[capacityRow]))
            .sum();
    return over <= OVERLOAD * Arrays.stream(load).sum();
  }
}
