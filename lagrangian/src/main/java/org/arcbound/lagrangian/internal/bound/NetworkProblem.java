package org.arcbound.lagrangian.internal.bound;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.arcbound.core.internal.network.Fixings;
import org.arcbound.core.internal.network.Network;
import org.arcbound.core.internal.work.Clock;
import org.arcbound.lagrangian.BlockOracle;
import org.arcbound.lagrangian.BundleMethod;
import org.arcbound.lagrangian.BundleResult;
import org.arcbound.lagrangian.DesignOracle;
import org.arcbound.lagrangian.QuasiSeparableProblem;
import org.arcbound.lagrangian.internal.dense.QrFunction;
import org.arcbound.lagrangian.internal.dense.StartingPrices;
import org.arcbound.lagrangian.internal.function.Prices;
import org.arcbound.lagrangian.internal.function.Rows;
import org.arcbound.model.Bound;

/**
 * Network design as a quasi-separable problem: a block for each arc, and a row for each balance.
 */
final class NetworkProblem {
  private final Network network;
  private final QuasiSeparableProblem problem;
  private final Rows limits;

  /** The size of a row on y alone, at which its price keeps pace with the others. */
  private final double openingSize;

  private int rows;

  /** Lays the problem out, with the forcing rows if a master will price them. */
  NetworkProblem(Network network, boolean forcing) {
    this.network = network;
    problem = new QuasiSeparableProblem(DesignOracle.atMost(network.limits.budget));
    double[] supply = new double[network.balanceRows()];
    for (int k = 0; k < network.commodities; k++) {
      for (int i = 0; i < network.demands.terminals[k].length; i++) {
        supply[network.balanceRow(network.demands.terminals[k][i], k)] =
            network.demands.supplies[k][i];
      }
    }
    for (int row = 0; row < supply.length; row++) {
      problem.setSize(
          problem.addEquality(supply[row]), network.demands.amount[row % network.commodities]);
    }
    limits = new Rows(network, network.limits.rows());
    openingSize = 10 / network.demands.mean();
    for (double least : limits.least) {
      problem.setSize(problem.addAtLeast(least), openingSize);
    }
    rows = supply.length + limits.size();

    for (int a = 0; a < network.arcs; a++) {
      int arc = a;
      if (network.capacity[a] > 0) {
        addArc(arc, (cost, flow) -> pack(arc, cost, flow), forcing);
      }
    }
  }

  /** Writes a best solution of an arc's knapsack into an array that is all 0. */
  private void pack(int arc, double[] costs, double[] flow) {
    double[] limit = network.flowLimits(arc);
    int[] gaining = IntStream.range(0, costs.length).filter(k -> costs[k] < 0).toArray();
    IntArrays.quickSort(gaining, (one, other) -> Double.compare(costs[one], costs[other]));
    double room = network.capacity[arc];
    for (int k : gaining) {
      flow[k] = Math.min(room, limit[k]);
      room -= flow[k];
    }
  }

  private void addArc(int arc, BlockOracle oracle, boolean forcing) {
    double[] limit = network.flowLimits(arc);
    int[] users = IntStream.range(0, limit.length).filter(k -> limit[k] > 0).toArray();
    double[] cost = new double[limit.length];
    Arrays.setAll(cost, k -> limit[k] > 0 ? network.unitCost(arc, k) : 0);
    QuasiSeparableProblem.Block block = problem.addBlock(network.fixedCost[arc], cost, oracle);
    for (int i = 0; i < limits.withOpening[arc].length; i++) {
      block.linkOpening(network.balanceRows() + limits.withOpening[arc][i], limits.weights[arc][i]);
    }
    if (network.existing[arc]) {
      problem.setSize(problem.addAtLeast(1), openingSize);
      block.linkOpening(rows++, 1);
    }
    for (int k : users) {
      block
          .link(network.balanceRow(network.tail[arc], k), k, 1)
          .link(network.balanceRow(network.head[arc], k), k, -1);
      if (forcing) {
        block.force(new int[] {k}, new double[] {1}, limit[k]);
      }
    }
    if (forcing) {
      double[] ones = new double[users.length];
      Arrays.fill(ones, 1);
      block.force(users, ones, network.capacity[arc]);
    }
  }

  /** Solves from the structured bundle's starting prices. */
  RootBound solve(BundleMethod method, BundleMethod.Monitor monitor, Clock clock) {
    Fixings free = new Fixings(network);
    double[] prices = new double[network.balanceRows()];
    StartingPrices.fill(network, free, prices, clock);
    double ceiling = network.costCeiling();
    BundleResult result =
        method.solve(
            problem,
            Arrays.copyOf(prices, rows),
            (iterations, bound) ->
                bound <= 2 * ceiling && monitor.goOn(iterations, Math.max(0, bound)));
    double[] multipliers = result.multipliers();
    System.arraycopy(multipliers, 0, prices, 0, prices.length);
    // No master's value is above QR's at the same prices, whose rounding is bounded rigorously.
    Prices point =
        new Prices(
            prices,
            limits,
            Arrays.copyOfRange(multipliers, prices.length, prices.length + limits.size()));
    double bound =
        Math.max(0, Math.min(result.bound(), new QrFunction(network).evaluate(point, free)));
    if (bound > ceiling) {
      return new RootBound(Bound.Ending.INFEASIBLE, Double.POSITIVE_INFINITY, result.iterations());
    }
    Bound.Ending status = result.converged() ? Bound.Ending.CONVERGED : Bound.Ending.STOPPED;
    return new RootBound(status, bound, result.iterations());
  }
}
