package org.arcbound.lagrangian.internal.reductions;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.arcbound.lagrangian.internal.network.Layout;
import org.arcbound.lagrangian.internal.network.Network;
import org.arcbound.lagrangian.internal.network.ShortestPaths;
import org.arcbound.model.Arc;
import org.arcbound.model.ArcStatus;
import org.arcbound.model.Commodity;
import org.arcbound.model.Instance;
import org.arcbound.model.Limits;
import org.arcbound.model.internal.Sizes;
import org.eclipse.collections.api.list.ImmutableList;

/**
 * Chooses an instance's layout, by its size and a quick look at how well its existing arcs serve.
 */
public final class LayoutChoice {
  /** The prices past which the dense layout takes gigabytes for each thread. */
  private static final long MOST_ROWS = 20_000_000;

  private static final int SAMPLES = 24;

  /** The share of the candidates that may shorten a typical trip. */
  private static final double NARROW = 0.2;

  /** The share of the shortest paths' load that may be over the capacities. */
  private static final double OVERLOAD = 0.03;

  /** The prices up to which cuts, which make up for short capacity, are worth the dense layout. */
  private static final long ROWS_FOR_CUTS = 1_000_000;

  private final Network network;
  private final double[] length;
  private final ShortestPaths paths;

  private LayoutChoice(Instance instance) {
    network = new Presolve(instance, Limits.none(), Layout.CORRIDORS, Reductions.ALL).network();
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
  public static Layout of(Instance instance) {
    if (!canHold(Layout.CORRIDORS, instance)) {
      return Layout.DENSE;
    } else if (!canHold(Layout.DENSE, instance)) {
      return Layout.CORRIDORS;
    }
    return switch (System.getProperty("arcbound.layout", "")) {
      case "dense" -> Layout.DENSE;
      case "corridors" -> Layout.CORRIDORS;
      default ->
          balanceRows(instance) > MOST_ROWS || existingArcsSuffice(instance)
              ? Layout.CORRIDORS
              : Layout.DENSE;
    };
  }

  public static boolean canHold(Layout layout, Instance instance) {
    return layout == Layout.DENSE
        ? Sizes.fitsDensely(
            instance.nodeCount(), instance.arcs().size(), instance.commodities().size())
        : instance.arcs().noneSatisfy(Arc::hasCommodityTerms)
            && instance
                .commodities()
                .allSatisfy(one -> one.supplies().count(supply -> supply != 0) <= 2);
  }

  private static long balanceRows(Instance instance) {
    return (long) instance.nodeCount() * instance.commodities().size();
  }

  /**
   * Returns whether the existing arcs leave each commodity few candidates, and mostly have room.
   */
  private static boolean existingArcsSuffice(Instance instance) {
    ImmutableList<Arc> existing = instance.arcs().select(arc -> arc.status() == ArcStatus.EXISTING);
    int count = instance.commodities().size();
    if (existing.isEmpty() || count == 0) {
      return false;
    }
    List<Commodity> sample =
        IntStream.range(0, SAMPLES)
            .map(i -> i * count / SAMPLES)
            .distinct()
            .mapToObj(instance.commodities()::get)
            .toList();
    double total = instance.commodities().sumOfDouble(Commodity::demand);
    return new LayoutChoice(Instance.of(instance.nodeCount(), instance.arcs(), sample)).isNarrow()
        && (balanceRows(instance) > ROWS_FOR_CUTS
            || existing.allSatisfy(arc -> arc.capacity() >= total)
            || new LayoutChoice(instance).hasRoom());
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
        paths.from(root, length);
      }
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
