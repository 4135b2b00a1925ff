package org.arcbound.heuristics.internal.local;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.arcbound.core.internal.graph.ShortestPaths;
import org.arcbound.core.internal.problem.AllowedPaths;
import org.arcbound.core.internal.problem.Design;
import org.arcbound.core.internal.problem.FlowNetwork;
import org.arcbound.core.internal.work.Clock;
import org.arcbound.heuristics.internal.designs.WorkerContext;
import org.arcbound.routing.internal.flows.Flows;
import org.arcbound.routing.internal.flows.Route;
import org.jspecify.annotations.Nullable;

/**
 * Puts each whole demand on one path within a given design. A demand may overload a row at a price,
 * and in turn each takes its cheapest path. A row's price rises while it is overloaded, and all
 * prices fall once nothing is, so the search crosses to and fro between routings that fit and
 * cheaper ones that do not.
 */
final class Packing {
  /**
   * The factor on an overloaded row's price after a pass, at most; and that on all prices after a
   * pass that fits.
   */
  private static final double RISE = 1.3;

  private static final double FALL = 0.6;

  /** The factor on the other rows' prices after a pass that does not fit. */
  private static final double DECAY = 0.99;

  /** It ends after so many passes with no better routing. */
  private static final int PATIENCE = 150;

  private final FlowNetwork network;
  private final Clock clock;
  private final SplittableRandom random;
  private final ShortestPaths paths;
  private final AllowedPaths allowed;

  /** The flows of the demands that may split, which stay as they are. */
  private final Flows others;

  /** By commodity; null for one that may split. */
  private final @Nullable Route[] routes;

  /** By arc, and so by capacity row too. */
  private final double[] capacity;

  private final double[] load;

  /** The rounding that a load may gather. */
  private final double noise;

  private final double[] price;
  private final double[] length;
  private final int[][] outgoing;

  /** By sink, the unit costs to it in the design. */
  private final Map<Integer, double[]> ahead = new HashMap<>();

  /** Starts with each whole demand on its busiest route. */
  Packing(WorkerContext context, Flows split, Design design) {
    network = context.problem.network;
    clock = context.clock;
    random = context.random;
    paths = new ShortestPaths(network, clock);
    allowed = new AllowedPaths(network, clock);
    others = new Flows(network);
    routes = new Route[network.commodities];
    double[] most = new double[routes.length];
    split.forEach(
        (route, amount) -> {
          if (!network.demands.isWhole(route.commodity)) {
            others.add(route, amount);
          } else if (amount > most[route.commodity]) {
            most[route.commodity] = amount;
            routes[route.commodity] = route;
          }
        });
    capacity = network.capacities(design.units);
    load = flows().load;
    noise = 1e-11 * network.demands.total();
    price = new double[network.arcs];
    Arrays.fill(
        price,
        Math.max(split.cost(), 0.01 * design.cost() + Double.MIN_NORMAL)
            / Math.max(network.demands.total(), Arrays.stream(load).sum()));
    length =
        IntStream.range(0, network.arcs)
            .mapToDouble(a -> capacity[a] > 0 ? network.leastCost[a] : Double.POSITIVE_INFINITY)
            .toArray();
    outgoing =
        Arrays.stream(network.outgoing)
            .map(arcs -> Arrays.stream(arcs).filter(a -> capacity[a] > 0).toArray())
            .toArray(int[][]::new);
    clock.work += 20L * network.arcs + 40L * routes.length;
  }

  /** Returns the present flows, which may overload some rows. */
  Flows flows() {
    Flows flows = new Flows(network);
    others.forEach(flows::add);
    Arrays.stream(routes)
        .filter(Objects::nonNull)
        .forEach(route -> flows.add(route, network.demands.amount[route.commodity]));
    clock.work += 20L * routes.length;
    return flows;
  }

  /** Returns the cheapest flows that fit, of those that it meets with some work. */
  @Nullable Flows run(long work) {
    long end = clock.work + work;
    int[] order = IntStream.range(0, routes.length).filter(network.demands::isWhole).toArray();
    Flows best = null;
    for (int idle = 0; idle < PATIENCE && clock.work < end && !clock.isUp(network.arcs); idle++) {
      for (int i = 0; i < order.length; i++) {
        IntArrays.swap(order, i, random.nextInt(i, order.length));
        reroute(Objects.requireNonNull(routes[order[i]]));
      }
      boolean fits = IntStream.range(0, load.length).noneMatch(this::isOver);
      for (int row = 0; row < price.length; row++) {
        price[row] *= fits ? FALL : isOver(row) ? random.nextDouble(1, RISE) : DECAY;
      }
      Flows found = fits ? flows() : null;
      if (found != null && isRouting(found) && (best == null || found.cost() < best.cost())) {
        best = found;
        idle = PATIENCE / 2;
      }
    }
    return best;
  }

  private boolean isRouting(Flows flows) {
    boolean[] carried = {flows.fit(capacity) && flows.areExact()};
    flows.forEach(
        (route, amount) ->
            carried[0] &= !route.isNone() || network.demands.isOptional(route.commodity));
    return carried[0];
  }

  private boolean isOver(int row) {
    return load[row] > capacity[row] + noise;
  }

  private void reroute(Route route) {
    int k = route.commodity;
    double amount = network.demands.amount[k];
    double[] rest =
        ahead.computeIfAbsent(
            route.to,
            sink -> {
              paths.to(sink, length);
              return paths.distances();
            });
    route.addLoad(-amount, load);
    double present = route.isNone() ? network.demands.unservedCost[k] : route.unitCost;
    for (int row : route.rows) {
      present += charge(row, amount);
    }
    Route next = route;
    double limit = Math.min(present * (1 - 1e-9), network.demands.unservedCost[k]);
    if (rest[route.from] < limit) {
      IntToDoubleFunction surcharge =
          arc ->
              network.cost(arc, k)
                  - network.leastCost[arc]
                  + charge(network.capacityRow[arc], amount);
      paths.between(route.from, route.to, outgoing, length, surcharge, rest, limit);
      int[] path =
          allowed.instead(
              paths.pathTo(route.to),
              k,
              arc ->
                  capacity[arc] > 0
                      ? length[arc] + surcharge.applyAsDouble(arc)
                      : Double.POSITIVE_INFINITY,
              limit);
      next = path.length > 0 ? Route.along(network, k, path) : route;
    }
    routes[k] =
        next.sameAs(route) && network.demands.unservedCost[k] < present
            ? Route.along(network, k, IntArrays.EMPTY_ARRAY)
            : next;
    Objects.requireNonNull(routes[k]).addLoad(amount, load);
    clock.work += 30 + 6L * route.rows.length;
  }

  /** Returns what a unit of an amount pays for the overload that it would add to a row. */
  private double charge(int row, double amount) {
    return price[row] * Math.max(0, Math.min(1, (load[row] + amount - capacity[row]) / amount));
  }
}
