package org.arcbound.lagrangian.internal.metrics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.arcbound.core.internal.network.Network;
import org.arcbound.core.internal.network.PricedLoads;
import org.arcbound.core.internal.network.ShortestPaths;
import org.arcbound.core.internal.work.Clock;
import org.jspecify.annotations.Nullable;

/**
 * Decides whether capacities carry the demands, by minimising the sum of the squared overloads.
 * With the overloads p as lengths, the minimum violates their metric inequality by Σ p². The paths
 * carry over from one question to the next.
 */
public final class Congestion {
  /** Searches for paths, and passes over the known ones for each. */
  private static final int MOST_ROUNDS = 60;

  private static final int PASSES = 3;

  /**
   * Aiming below the capacities gets within them in a few rounds where there is room. The margin
   * starts as a share of the worst overload, and shrinks with each round.
   */
  private static final double MARGIN = 0.5;

  private static final double MARGIN_DECAY = 0.7;

  /** An inequality is good enough once its violation is this share of Σ p². */
  private static final double SHARP = 0.4;

  /**
   * A length beside the overload, over the tolerance, so that a path is no longer than it need be.
   */
  private static final double HOP = 1e-4;

  /** An amount of a demand on some directed links, the last first, and on their capacity rows. */
  public static final class Path {
    public final int[] links;
    final int[] rows;
    public double amount;

    Path(int[] links, int[] rows, double amount) {
      this.links = links;
      this.rows = rows;
      this.amount = amount;
    }
  }

  final Network graph;
  private final Clock clock;
  private final PricedLoads loads;
  private final ShortestPaths search;
  private final double[] length;
  private final int[] order;
  private final List<List<Path>> paths;
  private final List<List<Path>> split = new ArrayList<>();

  /** By capacity row. The loads aim somewhat below these. */
  private final double[] capacity;

  /** By link, whether no path may take it. */
  private final boolean[] barred;

  /** By demand, what has no path yet, and whether any has such a rest. */
  private final double[] unplaced;

  private boolean incomplete = true;

  Congestion(Network graph, Clock clock) {
    this(graph, clock, new ShortestPaths(graph), graph.demands.bySource());
  }

  private Congestion(Network graph, Clock clock, ShortestPaths search, int[] order) {
    this.graph = graph;
    this.clock = clock;
    this.search = search;
    this.order = order;
    loads = new PricedLoads(new double[graph.directedArcs]);
    Arrays.fill(loads.rho, 1);
    length = new double[graph.directedArcs];
    barred = new boolean[graph.arcs];
    capacity = new double[length.length];
    unplaced = graph.demands.amount.clone();
    paths = Stream.<List<Path>>generate(() -> new ArrayList<>(2)).limit(graph.commodities).toList();
  }

  /** Starts from another's paths, on the same thread. */
  Congestion(Congestion base) {
    this(base.graph, base.clock, base.search, base.order);
    System.arraycopy(base.unplaced, 0, unplaced, 0, unplaced.length);
    System.arraycopy(base.loads.load, 0, loads.load, 0, loads.load.length);
    for (int k = 0; k < unplaced.length; k++) {
      for (Path path : base.paths.get(k)) {
        paths.get(k).add(new Path(path.links, path.rows, path.amount));
      }
    }
    clock.work += 20L * unplaced.length;
  }

  /** Sets the capacities by link, and takes the paths off the links that are barred. */
  void set(double[] byLink, IntPredicate isBarred) {
    boolean moreBarred = false;
    for (int link = 0; link < barred.length; link++) {
      moreBarred |= !barred[link] && isBarred.test(link);
      barred[link] = isBarred.test(link);
    }
    for (int k = 0; moreBarred && k < unplaced.length; k++) {
      for (Path path : paths.get(k)) {
        if (path.amount > 0 && passesBarredLink(path)) {
          loads.add(path.rows, -path.amount);
          unplaced[k] += path.amount;
          path.amount = 0;
          incomplete = true;
        }
      }
      clock.work += 6;
    }
    for (int row = 0; row < length.length; row++) {
      capacity[row] = barred[graph.arcOf[row]] ? 0 : byLink[graph.arcOf[row]];
      loads.load[row] = barred[graph.arcOf[row]] ? 0 : loads.load[row];
    }
    aimBelow(0);
  }

  private void aimBelow(double margin) {
    for (int row = 0; row < capacity.length; row++) {
      loads.capacity[row] = capacity[row] > margin ? capacity[row] - margin : 0;
      loads.reprice(row);
    }
    clock.work += 2L * length.length;
  }

  private double worstOverload() {
    double worst = 0;
    for (int row = 0; row < capacity.length; row++) {
      worst = Math.max(worst, loads.load[row] - capacity[row]);
    }
    return worst;
  }

  private boolean passesBarredLink(Path path) {
    for (int row : path.rows) {
      if (barred[graph.arcOf[row]]) {
        return true;
      }
    }
    return false;
  }

  /** Gives all demand a path where there is one, and returns whether there is. */
  boolean start() {
    return !incomplete || Double.isFinite(route(loads.price.clone(), graph.demands.mean() * HOP));
  }

  /** Returns whether the present paths leave no overload above a tolerance. */
  public boolean fits(double tolerance) {
    return !incomplete && worstOverload() <= tolerance;
  }

  /** Returns the paths of one of the graph's commodities. Some may carry nothing. */
  public List<Path> paths(int commodity) {
    return paths.get(commodity);
  }

  /**
   * Returns lengths under which the capacities fall short, or null if no overload is left above a
   * tolerance. Where neither is reached, the shortfall is only a guess, and may be none.
   */
  public @Nullable Shortage shortage(double tolerance) {
    if (!start()) {
      return new Shortage(
          new double[length.length], new double[graph.arcs], Double.POSITIVE_INFINITY);
    }
    double margin = MARGIN * worstOverload();
    for (int round = 0; !fits(tolerance); round++) {
      aimBelow(margin);
      margin *= MARGIN_DECAY;
      double[] price = loads.price.clone();
      double[] byLink = new double[graph.arcs];
      double squares = 0;
      double offered = 0;
      for (int row = 0; row < price.length; row++) {
        byLink[graph.arcOf[row]] += price[row];
        squares += price[row] * price[row];
        offered += price[row] * capacity[row];
      }
      double shortfall = route(price, Math.max(tolerance, margin)) - offered;
      if (shortfall > SHARP * squares || round == MOST_ROUNDS || clock.isUp(0)) {
        return new Shortage(price, byLink, Math.max(shortfall, SHARP * squares));
      }
      for (int pass = 0; pass < PASSES && !fits(tolerance); pass++) {
        split.forEach(this::even);
      }
    }
    return null;
  }

  /**
   * Returns what the demands pay on their shortest paths, at lengths by capacity row. That is exact
   * up to rounding.
   */
  public double payment(double[] byRow) {
    setLengths(byRow, 0);
    double paid = 0;
    int root = -1;
    for (int k : order) {
      if (graph.demands.source(k) != root) {
        root = graph.demands.source(k);
        search.begin(true, length, root);
      }
      clock.work += 4 + search.extendTo(graph.demands.sink(k), Double.POSITIVE_INFINITY);
      paid += graph.demands.amount[k] * search.distance(graph.demands.sink(k));
    }
    return paid;
  }

  private void setLengths(double[] byRow, double hop) {
    for (int directed = 0; directed < length.length; directed++) {
      length[directed] =
          barred[graph.arcOf[directed]]
              ? Double.POSITIVE_INFINITY
              : byRow[graph.capacityRow[directed]] + hop;
    }
  }

  /** Gives each demand its shortest path at some prices, and returns what all pay there. */
  private double route(double[] price, double tolerance) {
    setLengths(price, HOP * tolerance);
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
      known = unplaced[k] > 0 ? Double.POSITIVE_INFINITY : known;
      if (known > 0) {
        if (graph.demands.source(k) != root) {
          root = graph.demands.source(k);
          search.begin(true, length, root);
        }
        clock.work += 3 * search.extendTo(graph.demands.sink(k), known);
        known = search.distance(graph.demands.sink(k)) < known ? enter(k, own, price) : known;
      }
      paid += graph.demands.amount[k] * known;
      if (own.size() > 1) {
        split.add(own);
      }
      clock.work += 20 + 30L * own.size();
    }
    incomplete = Double.isInfinite(paid);
    return paid;
  }

  private double enter(int k, List<Path> own, double[] price) {
    int[] links = search.pathTo(graph.demands.sink(k));
    int[] rows = new int[links.length];
    for (int i = 0; i < rows.length; i++) {
      rows[i] = graph.capacityRow[links[i]];
    }
    loads.add(rows, unplaced[k]);
    own.add(new Path(links, rows, unplaced[k]));
    unplaced[k] = 0;
    clock.work += 150;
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
        clock.work += 150;
      }
    }
    clock.work += 40L * own.size();
  }
}
