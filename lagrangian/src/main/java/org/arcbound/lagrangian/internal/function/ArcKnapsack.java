package org.arcbound.lagrangian.internal.function;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.arcbound.lagrangian.internal.kernels.KernelChoice;
import org.arcbound.lagrangian.internal.kernels.Pricing;
import org.arcbound.lagrangian.internal.network.Network;

/**
 * One arc's continuous knapsack at prices λ, with reduced costs r_k = c_k − λ_tail,k + λ_head,k:
 *
 * <pre>g = min { Σ r_k x_k : Σ x_k ≤ u, 0 ≤ x_k ≤ u_k }</pre>
 *
 * <p>The value is taken from the dual, r*·u + Σ u_k min(0, r_k − r*), which is a lower bound for
 * any r* ≤ 0. The best r* is the split item's cost. It is first sought in a band where it is
 * expected, so that only the few items there need a weighted quickselect.
 *
 * <p>On a two-way arc a commodity gains by one way at most. So a shared capacity is one knapsack
 * over each commodity's better direction, and two capacities are two knapsacks. Each scenario has
 * its own.
 */
public final class ArcKnapsack {
  /** Widens the rows' rewards past their rounding, since thousands may be taken off one r_k. */
  private static final double REWARD_ROUNDING = 0x1p-38;

  /** The band's reach on each side of the expected split, as a share of it. */
  private static final double BAND = 0.3;

  private final Network network;
  private final Pricing pricing;

  /** By directed arc. */
  private final double[] expectedSplit;

  /** Costs by commodity: all 0, and less the rows' rewards. */
  private final double[] none;

  private final double[] rewarded;

  /** The reduced cost of every commodity. A caller may spoil them. */
  public final double[] reducedCost;

  /** The split item's reduced cost r*, or 0 if the knapsack has room. */
  public double splitCost;

  /** The listed items' costs and weights, in the first {@link #size} places. */
  private final double[] cost;

  private final double[] weight;
  private int size;

  private final Splitter splitter;

  /** The first direction's costs, while the second's knapsack is solved. */
  private final double[] forwardCost;

  final UnitKnapsack units;

  public ArcKnapsack(Network network) {
    this.network = network;
    pricing = new Pricing(network.commodities);
    expectedSplit = new double[network.directedArcs];
    none = pricing.cost;
    rewarded = new double[network.commodities];
    forwardCost = new double[network.commodities];
    reducedCost = pricing.reduced;
    cost = new double[network.commodities];
    weight = new double[network.commodities];
    splitter = new Splitter(network.commodities);
    int[] first = network.problem.firstCommodity;
    units =
        new UnitKnapsack(
            IntStream.range(0, network.hasUnits ? 2 * network.scenarios : 0)
                .map(row -> first[row / 2 + 1] - first[row / 2])
                .toArray());
  }

  /**
   * Says where a directed arc's split is likely to be. Otherwise it is expected where it was last.
   */
  public void expect(int directed, double split) {
    expectedSplit[directed] = split;
  }

  /** Returns g for an arc, given the prices by balance row. */
  public double solve(int arc, double[] prices) {
    aim(arc);
    return priceAndPack(arc, prices);
  }

  /** Returns g for an arc whose flows the rows pay for. */
  double solve(int arc, Prices prices) {
    aim(arc);
    deductRewards(arc, prices);
    double value = priceAndPack(arc, prices.nodes());
    return network.backRow(arc) < 0
        ? value
        : value + packBack(network.backRow(arc), prices.nodes());
  }

  /**
   * Packs the way back, and leaves each commodity's better cost over that direction's own split.
   */
  private double packBack(int directed, double[] prices) {
    for (int k = 0; k < forwardCost.length; k++) {
      forwardCost[k] = reducedCost[k] - splitCost;
    }
    double value = solve(directed, prices);
    for (int k = 0; k < forwardCost.length; k++) {
      reducedCost[k] = Math.min(forwardCost[k], reducedCost[k] - splitCost);
    }
    splitCost = 0;
    return value;
  }

  /** Gives {@link #units} the items of an arc with units, with their unit costs or without. */
  void listUnits(int arc, Prices prices, boolean withCosts) {
    Arrays.fill(units.size, 0);
    for (int row = 0, directed = arc;
        row < 2 && directed >= 0;
        row++, directed = network.backRow(arc)) {
      System.arraycopy(reducedCost, 0, forwardCost, 0, row * forwardCost.length);
      aim(directed);
      if (!withCosts) {
        pricing.base = 0;
        pricing.cost = none;
      }
      if (row == 0) {
        deductRewards(arc, prices);
      }
      KernelChoice.kernels().price(pricing, prices.nodes(), Double.NEGATIVE_INFINITY);
      int count = listBelow(0);
      for (int i = 0; i < count; i++) {
        int own = 2 * network.demands.scenario[item(i)] + row;
        units.cost[own][units.size[own]] = reducedCost[item(i)];
        units.weight[own][units.size[own]++] = pricing.limit[item(i)];
      }
    }
  }

  /** Leaves the reduced costs and the split as {@link #solve} does, once the units are chosen. */
  void finishUnits(int arc) {
    boolean twoWays = network.backRow(arc) >= 0;
    boolean severalRows = twoWays || network.scenarios > 1;
    splitCost = severalRows ? 0 : units.fractionalSplit();
    for (int k = 0; severalRows && k < forwardCost.length; k++) {
      int row = 2 * network.demands.scenario[k];
      reducedCost[k] =
          twoWays
              ? Math.min(forwardCost[k] - units.split(row), reducedCost[k] - units.split(row + 1))
              : reducedCost[k] - units.fractionalSplit(row);
    }
  }

  /** Writes a best solution for any costs of the commodities into an array that is all 0. */
  public void minimise(int arc, double[] costs, double[] flow) {
    System.arraycopy(costs, 0, reducedCost, 0, reducedCost.length);
    pricing.limit = network.flowLimits(arc);
    double room = network.capacity[arc];
    splitCost =
        take(Double.NEGATIVE_INFINITY, 0) > room ? splitter.select(cost, weight, size, room) : 0;
    for (int i = 0; i < size; i++) {
      if (costs[item(i)] < splitCost) {
        flow[item(i)] = pricing.limit[item(i)];
        room -= flow[item(i)];
      }
    }
    for (int i = 0; i < size && room > 0; i++) {
      if (costs[item(i)] == splitCost) {
        flow[item(i)] = Math.min(room, pricing.limit[item(i)]);
        room -= flow[item(i)];
      }
    }
  }

  /** Lists the commodities whose reduced cost is below a level, and returns their number. */
  public int listBelow(double level) {
    return KernelChoice.kernels().list(pricing, Double.NEGATIVE_INFINITY, level);
  }

  public int item(int index) {
    return pricing.items[index];
  }

  /**
   * Sets the terms for a directed arc. A commodity that may not use it can get a finite cost, but
   * has no weight.
   */
  private void aim(int directed) {
    pricing.tailRow = network.balanceRow(network.tail[directed], 0);
    pricing.headRow = network.balanceRow(network.head[directed], 0);
    pricing.eitherWay =
        network.opposite[directed] >= 0
            && network.capacityRow[network.opposite[directed]] == network.capacityRow[directed];
    pricing.limit = network.flowLimits(directed);
    pricing.base = network.uniform ? network.leastUnitCost[directed] : 0;
    pricing.cost = network.uniform ? none : network.unitCosts(directed);
  }

  private void deductRewards(int arc, Prices prices) {
    int[] rows = prices.rows().withFlow[arc];
    for (int i = 0; i < rows.length; i++) {
      double price = prices.rowPrices()[rows[i]];
      double reward = price * prices.rows().flowWeights[arc][i];
      reward += REWARD_ROUNDING * Math.abs(reward);
      if (price > 0 && prices.rows().countsAll[rows[i]]) {
        pricing.base -= reward;
      } else if (price > 0) {
        if (pricing.cost != rewarded) {
          System.arraycopy(pricing.cost, 0, rewarded, 0, rewarded.length);
          pricing.cost = rewarded;
        }
        for (int k : prices.rows().list.get(rows[i]).commodities()) {
          rewarded[k] -= reward;
        }
      }
    }
  }

  /** Returns g for a directed arc whose unit costs are taken as 0. */
  double solveWithoutCosts(int directed, Prices prices) {
    aim(directed);
    pricing.base = 0;
    pricing.cost = none;
    if (directed >= network.arcs) {
      return priceAndPack(directed, prices.nodes());
    }
    deductRewards(directed, prices);
    double value = priceAndPack(directed, prices.nodes());
    return network.backRow(directed) < 0
        ? value
        : value + solveWithoutCosts(network.backRow(directed), prices);
  }

  /**
   * Packs each scenario's knapsack, and leaves each commodity's cost over its own scenario's split.
   */
  private double packScenarios(int directed, double[] prices) {
    KernelChoice.kernels().price(pricing, prices, Double.NEGATIVE_INFINITY);
    int count = listBelow(0);
    int[] first = network.problem.firstCommodity;
    double value = 0;
    for (int i = 0; i < count; ) {
      int scenario = network.demands.scenario[item(i)];
      double total = 0;
      for (size = 0; i < count && item(i) < first[scenario + 1]; i++) {
        cost[size] = reducedCost[item(i)];
        weight[size] = pricing.limit[item(i)];
        total += weight[size++];
      }
      double room = network.rowCapacity[scenario * network.directedArcs + directed];
      double split = total > room ? splitter.select(cost, weight, size, room) : 0;
      value += split * room;
      for (int j = 0; j < size; j++) {
        value += weight[j] * Math.min(0, cost[j] - split);
      }
      for (int k = first[scenario]; split < 0 && k < first[scenario + 1]; k++) {
        reducedCost[k] -= split;
      }
    }
    splitCost = 0;
    return value;
  }

  private double priceAndPack(int directed, double[] prices) {
    if (network.scenarios > 1) {
      return packScenarios(directed, prices);
    }
    double low = (1 + BAND) * expectedSplit[directed];
    KernelChoice.kernels().price(pricing, prices, low);
    double value = pricing.value();
    double room = network.capacity[directed] - pricing.amount();
    double listed = 0;
    size = 0;
    if (room < 0) {
      value = 0;
      room = network.capacity[directed];
      listed = take(Double.NEGATIVE_INFINITY, low);
    } else if (low < 0) {
      listed = take(low, (1 - BAND) * expectedSplit[directed]);
      if (listed <= room) {
        listed = take(low, 0);
      }
    }
    // Two sums of the same weights may round to either side of the capacity.
    splitCost =
        listed > room
            ? splitter.select(cost, weight, size, room)
            : pricing.amount() > network.capacity[directed] ? low : 0;
    expectedSplit[directed] = splitCost;
    value += splitCost * room;
    for (int i = 0; i < size; i++) {
      double below = cost[i] - splitCost;
      // Twice its negative part, with no branch to mispredict.
      value += 0.5 * weight[i] * (below - Math.abs(below));
    }
    return value;
  }

  /** Lists the items in a range of costs, and returns their weight. */
  private double take(double low, double high) {
    size = KernelChoice.kernels().list(pricing, low, high);
    double total = 0;
    for (int i = 0; i < size; i++) {
      cost[i] = reducedCost[item(i)];
      weight[i] = pricing.limit[item(i)];
      total += weight[i];
    }
    return total;
  }
}
