package org.arcbound.routing.internal.exact;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.arcbound.core.internal.graph.ShortestPaths;
import org.arcbound.core.internal.problem.AllowedPaths;
import org.arcbound.core.internal.problem.Bars;
import org.arcbound.core.internal.problem.FlowNetwork;
import org.arcbound.core.internal.work.Clock;
import org.arcbound.routing.internal.flows.Flows;
import org.arcbound.routing.internal.flows.Route;
import org.jspecify.annotations.Nullable;

/**
 * Evaluates the relaxation of a layer's routing in which shared capacities are priced by α ≥ 0:
 *
 * <pre>L(α) = Σ_k (k's cheapest flow at unit costs c + α) − α·u</pre>
 */
final class Pricer {
  final Clock clock;

  /** Each commodity's cheapest route at the last prices. */
  final Route[] cheapest;

  /** By arc, in the present design; 0 on a closed arc. */
  final double[] capacity;

  /** What the subproblem bars for which it routes. */
  Bars bars = Bars.NONE;

  private final FlowNetwork network;
  private final AllowedPaths allowed;
  private final ShortestPaths paths;
  private final MinCostFlow flows;
  private final double[] length;
  private final IntArrayList open = new IntArrayList();
  private final IntArrayList path = new IntArrayList();

  /** The commodities by source, so that those with equal costs share a shortest-path tree. */
  private final int[] order;

  private final @Nullable Route[] lastPaths;

  /**
   * The cheapest routes with no prices, in a design that contains the present one; empty if none is
   * known.
   */
  private Route[] unbeaten = {};

  Pricer(FlowNetwork network, Clock clock) {
    this.clock = clock;
    this.network = network;
    paths = new ShortestPaths(network, clock);
    flows = new MinCostFlow(network, clock);
    allowed = new AllowedPaths(network, clock);
    length = new double[network.arcs];
    capacity = new double[network.arcs];
    cheapest = new Route[network.commodities];
    lastPaths = new Route[network.commodities];
    order = network.demands.bySource();
  }

  void setDesign(double[] capacities) {
    System.arraycopy(capacities, 0, capacity, 0, capacity.length);
    Arrays.fill(length, Double.POSITIVE_INFINITY);
    open.clear();
    IntStream.range(0, capacity.length).filter(a -> capacity[a] > 0).forEach(open::add);
  }

  /**
   * Takes all later designs to be parts of the present one. A commodity whose best route here stays
   * open and free of charge then needs no search.
   */
  void keepCheapestRoutes() {
    unbeaten = new Route[0];
    double[] none = new double[network.arcs];
    unbeaten = Double.isFinite(evaluate(none, none, 1)) ? cheapest.clone() : unbeaten;
  }

  /**
   * Returns L(α), rounded down; infinite if a commodity has no flow even alone.
   *
   * @param unitPrice what a unit pays on each capacity row beside its unit cost, α included
   * @param costShare 1, or 0 to leave out the unit costs: a positive value then proves
   *     infeasibility
   */
  double evaluate(double[] unitPrice, double[] capacityPrice, double costShare) {
    double paid = 0;
    boolean measured = false;
    for (int k : order) {
      Route route = unbeaten.length > 0 && costShare == 1 ? unbeaten[k] : null;
      if (route == null || !route.liesWithin(capacity) || route.payment(unitPrice) > 0) {
        if (!measured || !network.uniform) {
          setLengths(k, unitPrice, costShare);
          measured = true;
        }
        route = cheapestRoute(k, mostLength(k, costShare));
      }
      if (route == null) {
        return Double.POSITIVE_INFINITY;
      }
      cheapest[k] = route;
      paid += network.demands.amount[k] * (costShare * route.unitCost + route.payment(unitPrice));
    }
    double refund = 0;
    for (int i = 0; i < open.size(); i++) {
      int arc = open.getInt(i);
      refund += network.capacityRow[arc] == arc ? capacityPrice[arc] * capacity[arc] : 0;
    }
    double rounding = 0x1p-52 * (network.arcs + network.nodes + network.commodities + 12);
    return paid - refund - rounding * (paid + refund);
  }

  /**
   * Returns the closed arcs that would shorten a commodity's route, where an open arc's length is
   * its price and a closed one's is 0, and the open ones with a price that could have more units.
   * Without more of those, what the prices prove stays proved.
   */
  IntStream shortCuts(double[] capacityPrice) {
    boolean[] helps = new boolean[network.arcs];
    for (int k : IntStream.range(0, network.commodities).filter(k -> !mayStay(k)).toArray()) {
      setLengths(k, capacityPrice, 0);
      if (network.rules.bind(k)) {
        // Distances say nothing of the paths that a commodity may take.
        boolean alone = ruledPath(k, Double.POSITIVE_INFINITY).length == 0;
        for (int a = 0; a < helps.length; a++) {
          helps[a] = (helps[a] && !alone) || network.limit(a, k) > 0;
        }
        if (alone) {
          break;
        }
        continue;
      }
      paths.from(network.demands.source(k), length);
      clock.check(2L * network.arcs);
      double far = paths.distance(network.demands.sink(k));
      boolean cutOff = network.demands.isPair(k) && Double.isInfinite(far);
      // Distances say nothing of a commodity that needs a flow and not a path.
      boolean anyArc = !cutOff && !(network.demands.isPair(k) && tracePath(k));
      for (int a = 0; a < helps.length; a++) {
        boolean shortens =
            Math.min(far, paths.distance(network.head[a])) > paths.distance(network.tail[a]);
        helps[a] = (helps[a] && !cutOff) || (network.limit(a, k) > 0 && (anyArc || shortens));
      }
      if (cutOff) {
        break;
      }
    }
    open.forEach((int a) -> helps[a] = capacityPrice[a] > 0 && capacity[a] < network.capacity[a]);
    return IntStream.range(0, helps.length).filter(a -> helps[a]);
  }

  /**
   * Returns prices by balance row at which the QR function is at least L(α), on any part of the
   * present design. See {@link #evaluate} for the arguments.
   */
  double[] nodePrices(double[] capacityPrice, double costShare) {
    double[] prices = new double[network.balanceRows()];
    for (int k : order) {
      setLengths(k, capacityPrice, costShare);
      boolean carried = flows.solve(k, length, mostLength(k, costShare)) != null;
      if (!carried) {
        // The cut that is too small for this commodity is the whole proof.
        Arrays.fill(prices, 0);
        IntStream.range(0, network.nodes)
            .filter(flows::reached)
            .forEach(node -> prices[network.balanceRow(node, k)] = 1);
        break;
      }
      double[] own = flows.prices();
      for (int node = 0; node < own.length; node++) {
        prices[network.balanceRow(node, k)] = own[node];
      }
    }
    return prices;
  }

  /** Returns whether a commodity may go unserved. */
  private boolean mayStay(int k) {
    return network.demands.isOptional(k) && !bars.bar(k, Bars.UNSERVED);
  }

  private double mostLength(int k, double costShare) {
    return mayStay(k) ? costShare * network.demands.unservedCost[k] : Double.POSITIVE_INFINITY;
  }

  private void setLengths(int k, double[] unitPrice, double costShare) {
    for (int i = 0; i < open.size(); i++) {
      int a = open.getInt(i);
      double cost = network.cost(a, k);
      length[a] =
          Double.isFinite(cost) ? costShare * cost + unitPrice[network.capacityRow[a]] : cost;
    }
    paths.forget();
    clock.check(open.size());
  }

  private @Nullable Route cheapestRoute(int k, double most) {
    clock.check(40);
    if (!network.demands.isPair(k)) {
      return flows.solve(k, length, most);
    } else if (network.rules.bind(k)) {
      path.clear();
      path.addElements(0, ruledPath(k, most));
    } else if (paths.extendFrom(network.demands.source(k), network.demands.sink(k), length, most)
        >= most) {
      path.clear();
    } else if (!tracePath(k)) {
      return flows.solve(k, length, most);
    }
    if (path.isEmpty()) {
      return mayStay(k) ? Route.along(network, k, IntArrays.EMPTY_ARRAY) : null;
    }
    // Most paths stay as they were, and so the routings that are kept share them.
    Route last = lastPaths[k];
    if (last == null
        || !Arrays.equals(last.arcs, 0, last.arcs.length, path.elements(), 0, path.size())) {
      last = Route.along(network, k, path.toIntArray());
      lastPaths[k] = last;
    }
    return last;
  }

  /** Returns the shortest path below a length that a commodity with rules may take, or none. */
  private int[] ruledPath(int k, double most) {
    int sink = network.demands.sink(k);
    if (paths.extendFrom(network.demands.source(k), sink, length, most) >= most) {
      return IntArrays.EMPTY_ARRAY;
    }
    int[] shortest = paths.pathTo(sink);
    if (network.rules.allow(k, shortest) && bars.allow(k, shortest)) {
      return shortest;
    }
    allowed.find(k, bars.on(k, arc -> length[arc]), most);
    return allowed.path;
  }

  /** Notes a pair's shortest path, and returns whether its own limits let it all go there. */
  private boolean tracePath(int k) {
    path.clear();
    for (int arc = paths.via(network.demands.sink(k));
        arc >= 0;
        arc = paths.via(network.tail[arc])) {
      if (!network.uniform && network.hasOwnLimit(arc, k)) {
        return false;
      }
      path.add(arc);
    }
    return true;
  }

  /** See {@link MinCostFlow#solveAll}. */
  @Nullable Flows routeAsOneFlow(double[] surcharge, double[] capacityPrice) {
    setLengths(0, surcharge, 1);
    return flows.solveAll(length, capacity, capacityPrice);
  }
}
