package org.arcbound.routing.internal.congestion;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.arcbound.core.internal.graph.ShortestPaths;
import org.arcbound.core.internal.problem.AllowedPaths;
import org.arcbound.core.internal.problem.FlowNetwork;
import org.arcbound.core.internal.work.Clock;
import org.arcbound.routing.internal.balance.Equilibrium;
import org.arcbound.routing.internal.balance.PricedLoads;
import org.arcbound.routing.internal.balance.Trip;
import org.arcbound.routing.internal.flows.Route;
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

  public final Equilibrium flows;
  private final FlowNetwork graph;
  private final Clock clock;
  private final PricedLoads loads;
  private final ShortestPaths search;
  private final AllowedPaths allowed;
  private final double[] length;
  private final int[] order;

  /** By capacity row. The loads aim somewhat below these. */
  private final double[] capacity;

  /** By arc; 0 where no path may go. */
  private double[] passable = {};

  Congestion(FlowNetwork graph, Clock clock) {
    this(graph, clock, new ShortestPaths(graph, clock), graph.demands.bySource(), Trip.of(graph));
  }

  private Congestion(
      FlowNetwork graph, Clock clock, ShortestPaths search, int[] order, Trip[] trips) {
    this.graph = graph;
    this.clock = clock;
    this.search = search;
    allowed = new AllowedPaths(graph, clock);
    this.order = order;
    loads = new PricedLoads(new double[graph.arcs]);
    Arrays.fill(loads.rho, 1);
    flows = new Equilibrium(loads, trips, clock);
    length = new double[graph.arcs];
    capacity = new double[graph.arcs];
  }

  /** Starts from another's paths, on the same thread. */
  Congestion(Congestion base) {
    this(
        base.graph,
        base.clock,
        base.search,
        base.order,
        Arrays.stream(base.flows.trips)
            .map(trip -> new Trip(trip.none, trip.amount, 1))
            .toArray(Trip[]::new));
    flows.copy(base.flows);
  }

  /** Sets the capacities by trunk, and takes the paths off the arcs that are not passable. */
  void set(double[] byTrunk, double[] byArc) {
    double[] before = passable;
    passable = byArc;
    if (before.length == 0
        || IntStream.range(0, graph.arcs).anyMatch(a -> before[a] > 0 && byArc[a] <= 0)) {
      flows.keepWithin(passable);
    }
    for (int row = 0; row < capacity.length; row++) {
      capacity[row] = passable[row] > 0 ? byTrunk[graph.owner[row]] : 0;
      loads.load[row] = passable[row] > 0 ? loads.load[row] : 0;
    }
    aimBelow(0);
  }

  private void aimBelow(double margin) {
    for (int row = 0; row < capacity.length; row++) {
      loads.capacity[row] = capacity[row] > margin ? capacity[row] - margin : 0;
      loads.reprice(row);
    }
    clock.work += 2L * capacity.length;
  }

  private double worstOverload() {
    double worst = 0;
    for (int row = 0; row < capacity.length; row++) {
      worst = Math.max(worst, loads.load[row] - capacity[row]);
    }
    return worst;
  }

  /** Gives all demand a path where there is one, and returns whether there is. */
  boolean start() {
    if (flows.unserved() > 0) {
      route(loads.price.clone(), graph.demands.mean() * HOP);
    }
    return flows.unserved() == 0;
  }

  /** Returns whether the present paths leave no overload above a tolerance. */
  public boolean fits(double tolerance) {
    return flows.unserved() == 0 && worstOverload() <= tolerance;
  }

  /**
   * Returns lengths under which the capacities fall short, or null if no overload is left above a
   * tolerance. Where neither is reached, the shortfall is only a guess, and may be none.
   */
  public @Nullable Shortage shortage(double tolerance) {
    int trunks = graph.arcsOf.length;
    if (!start()) {
      return new Shortage(new double[length.length], new double[trunks], Double.POSITIVE_INFINITY);
    }
    double margin = MARGIN * worstOverload();
    for (int round = 0; !fits(tolerance); round++) {
      aimBelow(margin);
      margin *= MARGIN_DECAY;
      double[] price = loads.price.clone();
      double[] byTrunk = new double[trunks];
      double squares = 0;
      double offered = 0;
      for (int row = 0; row < price.length; row++) {
        byTrunk[graph.owner[row]] += price[row];
        squares += price[row] * price[row];
        offered += price[row] * capacity[row];
      }
      double shortfall = route(price, Math.max(tolerance, margin)) - offered;
      if (shortfall > SHARP * squares || round == MOST_ROUNDS || clock.isUp(0)) {
        return new Shortage(price, byTrunk, Math.max(shortfall, SHARP * squares));
      }
      for (int pass = 1; pass < PASSES && !fits(tolerance); pass++) {
        flows.balance();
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
    for (int k : order) {
      Trip trip = flows.trips[k];
      paid +=
          trip.amount
              * (graph.rules.bind(k)
                  ? allowed.find(k, a -> length[a], Double.POSITIVE_INFINITY)
                  : search.extendFrom(
                      trip.none.from, trip.none.to, length, Double.POSITIVE_INFINITY));
    }
    return paid;
  }

  private void setLengths(double[] byRow, double hop) {
    Arrays.setAll(
        length,
        a -> passable[a] > 0 ? byRow[graph.capacityRow[a]] + hop : Double.POSITIVE_INFINITY);
    search.forget();
  }

  /** Offers each demand its shortest path at some prices, and returns what all pay there. */
  private double route(double[] price, double tolerance) {
    setLengths(price, HOP * tolerance);
    flows.beginPass();
    double paid = 0;
    for (int k : order) {
      Trip trip = flows.trips[k];
      double known = trip.placeOf(trip.none.key) >= 0 ? Double.POSITIVE_INFINITY : Double.MAX_VALUE;
      for (int i = 0; i < trip.size && Double.isFinite(known); i++) {
        known = Math.min(known, trip.routes[i].payment(price));
      }
      int[] path =
          known > 0 && search.extendFrom(trip.none.from, trip.none.to, length, known) < known
              ? allowed.instead(search.pathTo(trip.none.to), k, a -> length[a], known)
              : IntArrays.EMPTY_ARRAY;
      Route shorter = path.length == 0 ? null : Route.along(graph, k, path);
      paid += trip.amount * (shorter == null ? known : shorter.payment(price));
      flows.offer(trip, shorter);
      clock.work += 10L * trip.size;
    }
    flows.addUp();
    return paid;
  }
}
