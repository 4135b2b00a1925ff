package org.arcbound.heuristics.internal.routing;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.arcbound.core.internal.network.Network;
import org.arcbound.core.internal.network.ShortestPaths;
import org.arcbound.core.internal.work.Clock;
import org.jspecify.annotations.Nullable;

/**
 * Evaluates the routing's relaxation in which shared capacities are priced by α ≥ 0:
 *
 * <pre>L(α) = Σ_k (k's cheapest flow at unit costs c + α) − α·u</pre>
 */
final class Pricer {
  private final Network network;
  final Clock clock;
  private final ShortestPaths paths;
  private final MinCostFlow flows;
  private final double[] length;
  private final IntArrayList openDirected = new IntArrayList();
  private final IntArrayList path = new IntArrayList();

  /** The commodities by source, so that those with equal costs share a shortest-path tree. */
  private final int[] order;

  /** Each commodity's cheapest column at the last prices. */
  final Column[] cheapest;

  private final @Nullable Column[] lastPaths;

  /**
   * The cheapest columns with no prices, in a design that contains the present one; empty if none
   * is known.
   */
  private Column[] unbeaten = {};

  /** The directed arcs of the present design. */
  final boolean[] isOpen;

  /** By directed arc, with the present design's units; on a closed arc, with all. */
  final double[] capacity;

  Pricer(Network network, BooleanSupplier stopped) {
    clock = new Clock(stopped);
    this.network = network;
    paths = new ShortestPaths(network);
    flows = new MinCostFlow(network, clock);
    length = new double[network.directedArcs];
    isOpen = new boolean[network.directedArcs];
    capacity = network.capacity.clone();
    cheapest = new Column[network.commodities];
    lastPaths = new Column[network.commodities];
    order = network.demands.bySource();
  }

  void setDesign(int[] units) {
    Arrays.fill(length, Double.POSITIVE_INFINITY);
    for (int a = 0; a < units.length; a++) {
      isOpen[a] = units[network.ties.leader[a]] > 0 || network.existing[a];
    }
    openDirected.clear();
    for (int directed = 0; directed < isOpen.length; directed++) {
      isOpen[directed] = isOpen[network.arcOf[directed]] && network.capacity[directed] > 0;
      if (isOpen[directed]) {
        openDirected.add(directed);
      }
      int count = units[network.arcOf[directed]];
      capacity[directed] =
          count == 0
              ? network.capacity[directed]
              : Math.min(network.capacity[directed], count * network.unitCapacity[directed]);
    }
  }

  /**
   * Takes all later designs to be parts of the present one. A commodity whose best column here
   * stays open and free of charge then needs no search.
   */
  void keepCheapestColumns() {
    unbeaten = new Column[0];
    double[] none = new double[network.directedArcs];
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
    double paid = costShare * network.problem.constant;
    int root = -1;
    for (int k : order) {
      if (unbeaten.length > 0
          && costShare == 1
          && unbeaten[k].liesWithin(isOpen)
          && unbeaten[k].payment(unitPrice) == 0) {
        cheapest[k] = unbeaten[k];
        paid += unbeaten[k].cost;
        continue;
      }
      if (!network.uniform || root < 0) {
        setLengths(k, unitPrice, costShare);
        clock.check(openDirected.size());
      }
      if (!network.uniform || network.demands.source(k) != root) {
        root = network.demands.source(k);
        paths.begin(true, length, root);
      }
      Column column = cheapestColumn(k, costShare);
      if (column == null) {
        return Double.POSITIVE_INFINITY;
      }
      cheapest[k] = column;
      paid += costShare * column.cost + column.payment(unitPrice);
    }
    double refund = 0;
    for (int i = 0; i < openDirected.size(); i++) {
      int directed = openDirected.getInt(i);
      refund +=
          network.capacityRow[directed] == directed
              ? capacityPrice[directed] * capacity[directed]
              : 0;
    }
    clock.work += 40L * order.length;
    double rounding = 0x1p-52 * (network.directedArcs + network.nodes + network.commodities + 8);
    return paid - refund - rounding * (paid + refund);
  }

  /**
   * Returns the closed arcs that would shorten a commodity's route, where an open arc's length is
   * its price and a closed one's is 0. Without them, and without more units where there is a price,
   * what those prices prove stays proved.
   */
  int[] shortCuts(double[] capacityPrice) {
    boolean[] helps = new boolean[network.directedArcs];
    for (int k : order) {
      if (network.demands.isOptional(k)) {
        continue;
      }
      setLengths(k, capacityPrice, 0);
      paths.from(network.demands.source(k), length);

      clock.check(2L * network.arcs + 20L * network.nodes);
      double far = paths.distance(network.demands.sink(k));
      boolean cutOff = network.demands.isPair(k) && Double.isInfinite(far);
      // Distances say nothing of a commodity that needs a flow and not a path.
      boolean anyArc = !cutOff && !(network.demands.isPair(k) && tracePath(k));
      for (int a = 0; a < helps.length; a++) {
        boolean shortens =
            Math.min(far, paths.distance(network.head[a])) > paths.distance(network.tail[a]);
        helps[a] = (helps[a] && !cutOff) || (network.flowLimit(a, k) > 0 && (anyArc || shortens));
      }
      if (cutOff) {
        break;
      }
    }
    openDirected.forEach(
        (int a) -> helps[a] = capacityPrice[a] > 0 && capacity[a] < network.capacity[a]);
    return IntStream.range(0, helps.length)
        .filter(a -> helps[a])
        .map(a -> network.arcOf[a])
        .distinct()
        .toArray();
  }

  /**
   * Returns prices by balance row at which the QR function is at least L(α), on any part of the
   * present design. See {@link #evaluate} for the arguments.
   */
  double[] nodePrices(double[] capacityPrice, double costShare) {
    double[] prices = new double[network.balanceRows()];
    for (int k : order) {
      setLengths(k, capacityPrice, costShare);
      boolean carried = cheapestFlow(k, mostLength(k, costShare)) != null;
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

  private double mostLength(int k, double costShare) {
    return network.demands.isOptional(k)
        ? costShare * network.demands.unservedCost[k]
        : Double.POSITIVE_INFINITY;
  }

  private void setLengths(int k, double[] unitPrice, double costShare) {
    for (int i = 0; i < openDirected.size(); i++) {
      int a = openDirected.getInt(i);
      double cost = network.plainCost(a, k);
      length[a] =
          Double.isFinite(cost) ? costShare * cost + unitPrice[network.capacityRow[a]] : cost;
    }
  }

  private @Nullable Column cheapestColumn(int k, double costShare) {
    double most = mostLength(k, costShare);
    if (!network.demands.isPair(k)) {
      return cheapestFlow(k, most);
    }
    clock.check(paths.extendTo(network.demands.sink(k), most));
    if (paths.distance(network.demands.sink(k)) >= most) {
      return network.demands.isOptional(k)
          ? Column.along(k, new int[0], network.demands.amount[k], network)
          : null;
    }
    return tracePath(k) ? pathColumn(k) : cheapestFlow(k, most);
  }

  /** Most paths stay as they were, and so the routings that are kept share their columns. */
  private Column pathColumn(int k) {
    Column last = lastPaths[k];
    if (last == null
        || !Arrays.equals(
            last.directedArcs, 0, last.directedArcs.length, path.elements(), 0, path.size())) {
      last = Column.along(k, path.toIntArray(), network.demands.amount[k], network);
      lastPaths[k] = last;
    }
    return last;
  }

  /** Notes a pair's shortest path, and returns whether its own capacities let it all go there. */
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

  private @Nullable Column cheapestFlow(int k, double mostLength) {
    clock.check(2L * network.arcs + 10L * network.nodes);
    return flows.solve(k, length, mostLength);
  }

  /** See {@link MinCostFlow#solveAll}. */
  @Nullable Routing routeAsOneFlow(double[] surcharge, double[] capacityPrice) {
    clock.check(4L * network.arcs + 40L * network.commodities);
    setLengths(0, surcharge, 1);
    return flows.solveAll(length, capacity, capacityPrice);
  }
}
