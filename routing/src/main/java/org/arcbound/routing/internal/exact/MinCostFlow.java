package org.arcbound.routing.internal.exact;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.arcbound.core.internal.graph.FlowDecomposition;
import org.arcbound.core.internal.problem.FlowNetwork;
import org.arcbound.core.internal.work.Clock;
import org.arcbound.model.internal.Tolerance;
import org.arcbound.routing.internal.flows.Flows;
import org.arcbound.routing.internal.flows.Route;
import org.jspecify.annotations.Nullable;

/** The cheapest flow of one commodity alone, or of all together where they add up to one flow. */
public final class MinCostFlow {
  /** Amounts below this share of the demand are rounding. */
  private static final double DUST = 0x1p-50;

  private final FlowNetwork network;
  private final Clock clock;
  private final NetworkSimplex simplex;

  /** By arc, its number in the simplex, or −1. */
  private final int[] number;

  public MinCostFlow(FlowNetwork network, Clock clock) {
    this.network = network;
    this.clock = clock;
    simplex = new NetworkSimplex(network.nodes, network.arcs + network.commodities, clock);
    number = new int[network.arcs];
  }

  private void begin(double[] supply, double[] length, IntToDoubleFunction limit) {
    clock.check(2L * network.arcs + 10L * network.nodes);
    simplex.begin(supply);
    for (int a = 0; a < number.length; a++) {
      number[a] =
          Double.isFinite(length[a])
              ? simplex.add(network.tail[a], network.head[a], length[a], limit.applyAsDouble(a))
              : -1;
    }
  }

  private int addUnserved(int k, double cost) {
    return Double.isFinite(cost)
        ? simplex.add(
            network.demands.source(k), network.demands.sink(k), cost, network.demands.amount[k])
        : -1;
  }

  private double flow(int arc) {
    return arc < 0 ? 0 : simplex.flow(arc);
  }

  /**
   * Returns a commodity's cheapest flow within its own limits, on the arcs of finite length; null
   * if there is none.
   *
   * @param mostLength the length from which a unit is left unserved; infinite if none may be
   */
  @Nullable Route solve(int k, double[] length, double mostLength) {
    begin(
        network.demands.supply(network.nodes, k),
        length,
        a -> network.hasOwnLimit(a, k) ? network.limit(a, k) : Double.POSITIVE_INFINITY);
    int unserved = addUnserved(k, mostLength);
    double dust = DUST * network.demands.amount[k];
    if (simplex.solve() > dust * (network.nodes + network.demands.terminals[k].length)) {
      return null;
    }
    int[] used = IntStream.range(0, number.length).filter(a -> flow(number[a]) > dust).toArray();
    return Route.spread(
        network,
        k,
        used,
        Arrays.stream(used).mapToDouble(a -> flow(number[a])).toArray(),
        flow(unserved) > dust ? flow(unserved) : 0);
  }

  /**
   * After a commodity's cheapest flow has been found, returns the nodes' prices that prove it so.
   */
  double[] prices() {
    double levelCost = simplex.levelCost();
    return IntStream.range(0, network.nodes)
        .mapToDouble(node -> simplex.price(node, levelCost))
        .toArray();
  }

  /** Returns whether a commodity has a flow over all arcs. */
  public boolean exists(int k) {
    return solve(k, new double[network.arcs], Double.POSITIVE_INFINITY) != null;
  }

  /** After a failure, returns whether a node is on the sources' side of a cut that is too small. */
  public boolean reached(int node) {
    return simplex.isSupplied(node);
  }

  /**
   * Routes one flow within the shared capacities, and writes their prices. Returns null if some
   * demand is left; the prices are then 1 on a cut that is too small.
   */
  @Nullable Flows solveAll(double[] length, double[] capacity, double[] capacityPrice) {
    double[] supply =
        network.demands.supply(network.nodes, IntStream.range(0, network.commodities).toArray());
    begin(
        supply,
        length,
        a -> capacity[a] < network.mostFlow[a] ? capacity[a] : Double.POSITIVE_INFINITY);
    int[] unserved =
        IntStream.range(0, network.commodities)
            .map(k -> addUnserved(k, network.demands.unservedCost[k]))
            .toArray();
    double dust = Tolerance.ROUNDING * network.demands.total();
    boolean carried = simplex.solve() <= dust;
    double levelCost = simplex.levelCost();
    Arrays.fill(capacityPrice, 0);
    FlowDecomposition paths = new FlowDecomposition(supply, dust);
    for (int a = 0; a < number.length; a++) {
      if (number[a] >= 0) {
        capacityPrice[network.capacityRow[a]] +=
            carried
                ? simplex.capacityPrice(number[a], levelCost)
                : reached(network.tail[a]) && !reached(network.head[a]) ? 1 : 0;
        double back = network.reverse[a] < 0 ? 0 : flow(number[network.reverse[a]]);
        paths.add(a, network.tail[a], network.head[a], Math.max(0, flow(number[a]) - back));
      }
    }
    Flows flows = new Flows(network);
    for (int k = 0; carried && k < network.commodities; k++) {
      int commodity = k;
      paths.serve(
          network.demands.terminals[k],
          network.demands.supplies[k],
          flow(unserved[k]),
          (path, amount) -> flows.add(Route.along(network, commodity, path), amount));
      clock.work += 40;
    }
    return carried ? flows : null;
  }
}
