package org.arcbound.heuristics.internal.metric;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.arcbound.lagrangian.internal.network.Clock;
import org.arcbound.lagrangian.internal.network.Network;
import org.arcbound.lagrangian.internal.network.PricedLoads;
import org.arcbound.lagrangian.internal.network.ShortestPaths;
import org.jspecify.annotations.Nullable;

/**
 * Decides whether capacities carry the demands, by minimising the sum of the squared overloads.
 * With the overloads p as lengths, the minimum violates their metric inequality by Σ p². The paths
 * carry over from one question to the next.
 */
final class Congestion {
  /** Searches for paths, and passes over the known ones for each. */
  private static final int MOST_ROUNDS = 60;

  private static final int PASSES = 3;

  /** An inequality is good enough once its violation is this share of Σ p². */
  private static final double SHARP = 0.4;

  /**
   * A length beside the overload, over the tolerance, so that a path is no longer than it need be.
   */
  private static final double HOP = 1e-4;

  private static final class Path {
    final int[] rows;
    double amount;

    Path(int[] rows, double amount) {
      this.rows = rows;
      this.amount = amount;
    }
  }

  private final Network graph;
  private final Clock clock;
  private final PricedLoads loads;
  private final ShortestPaths search;
  private final double[] length;
  private final int[] order;
  private final List<List<Path>> paths;
  private final List<List<Path>> split = new ArrayList<>();

  Congestion(Network graph, Clock clock) {
    this.graph = graph;
    this.clock = clock;
    loads = new PricedLoads(new double[graph.directedArcs]);
    Arrays.fill(loads.rho, 1);
    search = new ShortestPaths(graph);
    length = new double[graph.directedArcs];
    order = graph.demands.bySource();
    paths = Stream.<List<Path>>generate(() -> new ArrayList<>(2)).limit(graph.commodities).toList();
  }

  /**
   * Returns an inequality that some capacities violate, or null if no overload is left above a
   * tolerance. Where neither is reached, the inequality only excludes these capacities, and may not
   * hold for all designs.
   */
  @Nullable Metric violated(double[] capacity, double tolerance) {
    for (int row = 0; row < length.length; row++) {
      loads.capacity[row] = capacity[graph.arcOf[row]];
      loads.reprice(row);
    }
    if (paths.get(0).isEmpty()) {
      route(new double[length.length], tolerance);
    }
    for (int round = 0; ; round++) {
      double[] price = loads.price.clone();
      double[] byLink = new double[graph.arcs];
      double squares = 0;
      double offered = 0;
      double most = 0;
      for (int row = 0; row < price.length; row++) {
        byLink[graph.arcOf[row]] += price[row];
        squares += price[row] * price[row];
        offered += price[row] * loads.capacity[row];
        most = Math.max(most, price[row]);
      }
      if (most <= tolerance) {
        return null;
      }
      double shortfall = route(price, tolerance) - offered;
      if (shortfall > SHARP * squares || round == MOST_ROUNDS || clock.isUp(0)) {
        return new Metric(byLink, Math.max(shortfall, SHARP * squares));
      }
      for (int pass = 0; pass < PASSES; pass++) {
        split.forEach(this::even);
      }
    }
  }

  /** Gives each demand its shortest path at some prices, and returns what all pay there. */
  private double route(double[] price, double tolerance) {
    Arrays.setAll(length, directed -> price[graph.capacityRow[directed]] + HOP * tolerance);
    split.clear();
    double paid = 0;
    int root = -1;
    for (int k : order) {
      List<Path> own = paths.get(k);
      own.removeIf(path -> path.amount <= 0);
      double known = Double.POSITIVE_INFINITY;
      for (Path path : own) {
        known = Math.min(known, sum(path.rows, price));
      }
      if (known > 0) {
        if (graph.demands.source(k) != root) {
          root = graph.demands.source(k);
          search.begin(true, length, root);
        }
        clock.work += search.extendTo(graph.demands.sink(k), known);
        known = search.distance(graph.demands.sink(k)) < known ? enter(k, own, price) : known;
      }
      paid += graph.demands.amount[k] * known;
      if (own.size() > 1) {
        split.add(own);
      }
      clock.work += 12L * own.size();
    }
    return paid;
  }

  private double enter(int k, List<Path> own, double[] price) {
    int[] rows = search.pathTo(graph.demands.sink(k));
    for (int i = 0; i < rows.length; i++) {
      rows[i] = graph.capacityRow[rows[i]];
    }
    Path path = new Path(rows, own.isEmpty() ? graph.demands.amount[k] : 0);
    loads.add(rows, path.amount);
    own.add(path);
    clock.work += 40;
    return sum(rows, price);
  }

  private static double sum(int[] rows, double[] price) {
    double sum = 0;
    for (int row : rows) {
      sum += price[row];
    }
    return sum;
  }

  private void even(List<Path> own) {
    Path best = own.get(0);
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i < own.size(); i++) {
      double along = loads.along(own.get(i).rows);
      best = along < least ? own.get(i) : best;
      least = Math.min(least, along);
    }
    for (int i = 0; i < own.size(); i++) {
      Path path = own.get(i);
      double lead =
          path == best || path.amount <= 0 ? 0 : loads.along(path.rows) - loads.along(best.rows);
      if (lead > 0) {
        double moved = loads.shift(path.rows, best.rows, lead, 0, path.amount);
        path.amount -= moved;
        best.amount += moved;
        clock.work += 30;
      }
    }
    clock.work += 12L * own.size();
  }
}
