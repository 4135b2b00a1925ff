package org.arcbound.lagrangian.internal.paths;

import java.util.Arrays;
import org.arcbound.core.internal.network.Fixings;
import org.arcbound.core.internal.network.Network;
import org.arcbound.lagrangian.internal.function.Evaluation;
import org.arcbound.lagrangian.internal.function.UnitKnapsack;
import org.arcbound.lagrangian.internal.kernels.Splitter;

/**
 * The exact value of the QR relaxation at multipliers w. Each arc's knapsack gives its capacity a
 * price α, and a commodity pays the greater of that and its own multiplier, or α alone where it has
 * none:
 *
 * <pre>
 * g_a = −α u − Σ u_k max(0, w_k − α)
 * QR(w) = Σ d_k (k's cheapest route) + min { Σ (f_a + g_a) y_a : y in the design set }
 * </pre>
 *
 * <p>The node prices behind it are the routes' distances, so it is exact for directed arcs with no
 * multiplier too.
 */
final class PathFunction {
  final Evaluation last;

  private final Network network;
  private final Fixings fixings;
  private final LinkingMultipliers linking;
  private final Openings openings;
  private final ExistingCapacities existing;
  private final double[] cost;
  private final double[] weight;
  private final Splitter splitter;
  private final UnitKnapsack units;

  PathFunction(
      Network network,
      Fixings fixings,
      LinkingMultipliers linking,
      Openings openings,
      ExistingCapacities existing,
      int commodities) {
    this.existing = existing;
    this.network = network;
    this.fixings = fixings;
    this.linking = linking;
    this.openings = openings;
    last = new Evaluation(network);
    cost = new double[(network.directedArcs > network.arcs ? 2 : 1) * commodities];
    weight = new double[cost.length];
    splitter = new Splitter(cost.length);
    units = network.hasUnits ? new UnitKnapsack(cost.length, cost.length) : new UnitKnapsack();
  }

  /** Values the arcs at prices by slot, and writes each directed arc's α. */
  void valueArcs(double[] prices, double[] rowPrices, double[] commonPrice) {
    for (int a = 0; a < network.arcs; a++) {
      int other = network.backRow(a);
      if (!fixings.isClosed(a) && fixings.hasUnits(a)) {
        listUnits(a, 0, prices);
        listUnits(other, 1, prices);
        last.setUnits(a, network.fixedCost[a], units, fixings, openings.rows, rowPrices);
        commonPrice[a] = 0 - units.split(0);
        if (other >= 0) {
          commonPrice[other] = 0 - units.split(1);
        }
      } else if (!fixings.isClosed(a)) {
        double gain =
            pack(a, prices, commonPrice) + (other < 0 ? 0 : pack(other, prices, commonPrice));
        last.setArc(a, network.fixedCost[a], gain, openings.rows, rowPrices);
      }
    }
    for (int directed = 0; directed < network.directedArcs; directed++) {
      commonPrice[directed] =
          fixings.isClosed(network.arcOf[directed])
              ? Double.POSITIVE_INFINITY
              : commonPrice[network.capacityRow[directed]];
    }
  }

  /** Lists the items of one of an arc's two capacity rows, which is −1 if it has no such row. */
  private void listUnits(int capacityRow, int side, double[] prices) {
    units.size[side] = 0;
    for (int b = capacityRow < 0 ? 0 : linking.first[capacityRow];
        b < linking.first[capacityRow + 1];
        b++) {
      if (prices[b] > 0) {
        units.cost[side][units.size[side]] = -prices[b];
        units.weight[side][units.size[side]++] = linking.whole[b];
      }
    }
  }

  private double pack(int capacityRow, double[] prices, double[] commonPrice) {
    if (network.existing[network.arcOf[capacityRow]]) {
      commonPrice[capacityRow] = existing.mean[capacityRow];
      return -existing.mean[capacityRow] * network.capacity[capacityRow];
    }
    int size = 0;
    double total = 0;
    for (int b = linking.first[capacityRow]; b < linking.first[capacityRow + 1]; b++) {
      if (prices[b] > 0) {
        cost[size] = -prices[b];
        weight[size++] = linking.limit[b];
        total += linking.limit[b];
      }
    }
    double capacity = network.capacity[capacityRow];
    double split = total > capacity ? splitter.select(cost, weight, size, capacity) : 0;
    commonPrice[capacityRow] = 0 - split;
    double gain = split * capacity;
    for (int i = 0; i < size; i++) {
      gain += cost[i] < split ? weight[i] * (cost[i] - split) : 0;
    }
    return gain;
  }

  /** Returns the value, given what the commodities pay. */
  double total(double paid, double[] rowPrices) {
    if (Double.isInfinite(paid)) {
      last.abandon();
      return paid;
    }
    last.begin(fixings, openings.rows, Arrays.copyOf(rowPrices, openings.rows.size()));
    // A search that prunes by rounded distances may miss as much again as a sum does.
    last.add(paid * (1 - last.rounding));
    return last.finish(fixings);
  }
}
