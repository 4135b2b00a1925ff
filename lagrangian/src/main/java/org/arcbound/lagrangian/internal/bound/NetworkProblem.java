package org.arcbound.lagrangian.internal.bound;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.arcbound.core.internal.problem.DesignSpace;
import org.arcbound.core.internal.problem.Fixings;
import org.arcbound.core.internal.problem.FlowNetwork;
import org.arcbound.core.internal.problem.LinearRow;
import org.arcbound.core.internal.problem.Problem;
import org.arcbound.core.internal.work.Clock;
import org.arcbound.lagrangian.BlockOracle;
import org.arcbound.lagrangian.BundleMethod;
import org.arcbound.lagrangian.BundleResult;
import org.arcbound.lagrangian.DesignOracle;
import org.arcbound.lagrangian.QuasiSeparableProblem;
import org.arcbound.lagrangian.internal.dense.QrFunction;
import org.arcbound.lagrangian.internal.dense.StartingPrices;
import org.arcbound.model.Bound;

/**
 * Network design as a quasi-separable problem: a block for each arc, which has a variable of its
 * own, and a row for each balance.
 */
final class NetworkProblem {
  private final Problem given;
  private final FlowNetwork network;
  private final QuasiSeparableProblem problem;
  private final List<LinearRow> limits;

  /** The size of a row on y alone, at which its price keeps pace with the others. */
  private final double openingSize;

  private int rows;

  /** Lays the problem out, with the forcing rows if a master will price them. */
  NetworkProblem(Problem given, boolean forcing) {
    this.given = given;
    network = given.network;
    DesignSpace space = given.space;
    int exact = space.hasCardinality ? 1 : 0;
    int open = Arrays.stream(space.least).sum();
    problem =
        new QuasiSeparableProblem(
            DesignOracle.atMost(
                space.hasCardinality ? open + (int) space.allowance(0) : network.arcs));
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
    limits = space.rows.subList(exact, space.rows.size());
    openingSize = 10 / network.demands.mean();
    for (LinearRow limit : limits) {
      problem.setSize(problem.addAtLeast(limit.least()), openingSize);
    }
    rows = supply.length + limits.size();

    for (int a = 0; a < network.arcs; a++) {
      int arc = a;
      addArc(arc, (cost, flow) -> pack(arc, cost, flow), forcing);
    }
  }

  /** Writes a best solution of an arc's knapsack into an array that is all 0. */
  private void pack(int arc, double[] costs, double[] flow) {
    int[] gaining = IntStream.range(0, costs.length).filter(k -> costs[k] < 0).toArray();
    IntArrays.quickSort(gaining, (one, other) -> Double.compare(costs[one], costs[other]));
    double room = network.capacity[arc];
    for (int k : gaining) {
      flow[k] = Math.min(room, network.limit(arc, k));
      room -= flow[k];
    }
  }

  private void addArc(int arc, BlockOracle oracle, boolean forcing) {
    double[] limit =
        IntStream.range(0, network.commodities).mapToDouble(k -> network.limit(arc, k)).toArray();
    int[] users = IntStream.range(0, limit.length).filter(k -> limit[k] > 0).toArray();
    double[] cost = new double[limit.length];
    Arrays.setAll(cost, k -> limit[k] > 0 ? network.cost(arc, k) : 0);
    QuasiSeparableProblem.Block block =
        problem.addBlock(given.space.cost[network.owner[arc]], cost, oracle);
    for (int i = 0; i < limits.size(); i++) {
      block.linkOpening(
          network.balanceRows() + i,
          given.space.weight(network.owner[arc], given.space.rows.size() - limits.size() + i));
    }
    if (given.isAlwaysOpen(arc)) {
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
    Fixings free = new Fixings(given.space);
    double[] prices = new double[network.balanceRows()];
    StartingPrices.fill(given, free, prices, clock);
    double ceiling = given.costCeiling();
    BundleResult result =
        method.solve(
            problem,
            Arrays.copyOf(prices, rows),
            (iterations, bound) ->
                bound <= 2 * ceiling && monitor.goOn(iterations, Math.max(0, bound)));
    double[] multipliers = result.multipliers();
    System.arraycopy(multipliers, 0, prices, 0, prices.length);
    // No master's value is above QR's at the same prices, whose rounding is bounded rigorously.
    Map<LinearRow, Double> rowPrices = new LinkedHashMap<>();
    IntStream.range(0, limits.size())
        .forEach(i -> rowPrices.put(limits.get(i), multipliers[prices.length + i]));
    double bound =
        Math.max(
            0,
            Math.min(
                result.bound(), new QrFunction(given).evaluate(prices, rowPrices, free, true)));
    if (bound > ceiling) {
      return new RootBound(Bound.Ending.INFEASIBLE, Double.POSITIVE_INFINITY, result.iterations());
    }
    Bound.Ending status = result.converged() ? Bound.Ending.CONVERGED : Bound.Ending.STOPPED;
    return new RootBound(status, bound, result.iterations());
  }
}
