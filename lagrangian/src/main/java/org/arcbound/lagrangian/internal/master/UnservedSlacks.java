package org.arcbound.lagrangian.internal.master;

import java.util.stream.IntStream;
import org.arcbound.lagrangian.internal.network.Network;

/** The master's unserved demand: for each commodity that may have some, a free arc of its own. */
final class UnservedSlacks {
  /** Beside {@link #commodities}, the amount that is not carried. */
  final double[] amount;

  final int[] commodities;
  private final Network network;
  private final Weights weights;

  UnservedSlacks(Network network, Weights weights) {
    this.network = network;
    this.weights = weights;
    commodities =
        IntStream.range(0, network.commodities).filter(network.demands::isOptional).toArray();
    amount = new double[commodities.length];
  }

  /** Takes the amounts into trial prices that do not have them yet. */
  void enter(double[] trial) {
    for (int i = 0; i < amount.length; i++) {
      shift(commodities[i], amount[i], trial);
    }
  }

  /** Moves each amount to its minimum, and returns their cost. */
  double sweep(double[] trial) {
    double cost = 0;
    for (int i = 0; i < amount.length; i++) {
      int k = commodities[i];
      double saving =
          trial[network.balanceRow(network.demands.source(k), k)]
              - trial[network.balanceRow(network.demands.sink(k), k)]
              - network.demands.unservedCost[k];
      double next =
          Math.max(
              0, Math.min(network.demands.amount[k], amount[i] + saving * weights.halfInverse[k]));
      shift(k, next - amount[i], trial);
      amount[i] = next;
      cost += next * network.demands.unservedCost[k];
    }
    return cost;
  }

  /** Returns what the amounts earn at some prices. */
  double earnings(double[] prices) {
    double sum = 0;
    for (int i = 0; i < amount.length; i++) {
      int k = commodities[i];
      sum +=
          amount[i]
              * (prices[network.balanceRow(network.demands.source(k), k)]
                  - prices[network.balanceRow(network.demands.sink(k), k)]);
    }
    return sum;
  }

  private void shift(int k, double change, double[] trial) {
    trial[network.balanceRow(network.demands.source(k), k)] -= weights.step[k] * change;
    trial[network.balanceRow(network.demands.sink(k), k)] += weights.step[k] * change;
  }
}
