package org.arcbound.heuristics.internal.routing;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.arcbound.core.internal.network.Network;
import org.arcbound.core.internal.statement.FlowDecomposition;
import org.arcbound.core.internal.statement.OneFlow;
import org.arcbound.core.internal.work.Clock;
import org.jspecify.annotations.Nullable;

/** The cheapest flow of one commodity alone, or of all together where they add up to one flow. */
public final class MinCostFlow {
  /** Amounts below this share of the demand are rounding. */
  private static final double DUST = 0x1p-50;

  private final Network network;
  private final NetworkSimplex simplex;

  /** By directed arc, its number in the simplex, or −1. */
  private final int[] number;

  public MinCostFlow(Network network, Clock clock) {
    this.network = network;
    simplex = new NetworkSimplex(network.nodes, network.directedArcs + network.commodities, clock);
    number = new int[network.directedArcs];
  }

  private void begin(double[] supply, double[] length, IntToDoubleFunction limit) {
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
  @Nullable Column solve(int k, double[] length, double mostLength) {
    begin(
        OneFlow.supply(network.nodes, List.of(network.problem.commodities.get(k))),
        length,
        a -> network.hasOwnLimit(a, k) ? network.flowLimit(a, k) : Double.POSITIVE_INFINITY);
    int unserved = addUnserved(k, mostLength);
    double dust = DUST * network.demands.amount[k];
    if (simplex.solve() > dust * (network.nodes + network.demands.terminals[k].length)) {
      return null;
    }
    int[] used = IntStream.range(0, number.length).filter(a -> flow(number[a]) > dust).toArray();
    return new Column(
        k,
        used,
        Arrays.stream(used).mapToDouble(a -> flow(number[a])).toArray(),
        flow(unserved) > dust ? flow(unserved) : 0,
        network);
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
    return solve(k, new double[network.directedArcs], Double.POSITIVE_INFINITY) != null;
  }

  /** After a failure, returns whether a node is on the sources' side of a cut that is too small. */
  public boolean reached(int node) {
    return simplex.isSupplied(node);
  }

  /**
   * Routes one flow within the shared capacities, and writes their prices. Returns null if some
   * demand is left; the prices are then 1 on a cut that is too small.
   */
  @Nullable Routing solveAll(double[] length, double[] capacity, double[] capacityPrice) {
    double[] supply = OneFlow.supply(network.problem);
    begin(
        supply,
        length,
        a -> capacity[a] < network.problem.totalDemand ? capacity[a] : Double.POSITIVE_INFINITY);
    int[] unserved =
        IntStream.range(0, network.commodities)
            .map(k -> addUnserved(k, network.demands.unservedCost[k]))
            .toArray();
    double dust = OneFlow.dust(network.problem);
    boolean carried = simplex.solve() <= dust;
    double levelCost = simplex.levelCost();
    Arrays.fill(capacityPrice, 0);
    double[] net = new double[network.arcs];
    for (int a = 0; a < number.length; a++) {
      if (number[a] >= 0) {
        capacityPrice[network.capacityRow[a]] +=
            carried
                ? simplex.capacityPrice(number[a], levelCost)
                : reached(network.tail[a]) && !reached(network.head[a]) ? 1 : 0;
        net[network.arcOf[a]] += a < network.arcs ? flow(number[a]) : -flow(number[a]);
      }
    }
    return carried
        ? split(new FlowDecomposition(network.problem, supply, dust).addAll(net), unserved)
        : null;
  }

  private Routing split(FlowDecomposition paths, int[] unserved) {
    Routing routing = new Routing(network);
    for (int k = 0; k < network.commodities; k++) {
      for (FlowDecomposition.Path path :
          paths.serve(network.problem.commodities.get(k), flow(unserved[k]))) {
        int[] directed = path.arcs();
        for (int j = 0; j < directed.length; j++) {
          directed[j] = directed[j] < 0 ? network.opposite[~directed[j]] : directed[j];
        }
        routing.addPath(k, directed, path.amount());
      }
    }
    return routing;
  }
}
