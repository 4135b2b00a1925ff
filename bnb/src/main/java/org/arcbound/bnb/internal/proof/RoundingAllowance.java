package org.arcbound.bnb.internal.proof;

import java.util.Arrays;
import org.arcbound.core.internal.problem.FlowNetwork;
import org.arcbound.core.internal.problem.Problem;

/**
 * How far the checker's value of some prices may fall below the solver's. The checker rounds each
 * cost to the prices' grid, and each amount to 2^−55 of the total demand, which a tiny demand feels
 * most.
 */
final class RoundingAllowance {
  /** The checker also takes 2^−50 off each demand, which is so many steps in all. */
  private static final int SHORTFALL = 16;

  private final double step;
  private final double leastSupply;
  private final double total;
  private final double[] fixedCosts;
  private final int arcsAndNodes;

  RoundingAllowance(Problem problem) {
    FlowNetwork network = problem.network;
    total = network.demands.total();
    step = Math.scalb(total, -54);
    leastSupply =
        Arrays.stream(network.demands.supplies)
            .flatMapToDouble(Arrays::stream)
            .map(Math::abs)
            .min()
            .orElse(1);
    fixedCosts = problem.space.cost;
    arcsAndNodes = Math.max(network.arcs, problem.space.size) + network.nodes;
  }

  /**
   * Returns it for prices on a grid of 2^−bits.
   *
   * @param value the solver's; infinite for a proof that there is no design
   */
  double at(int bits, PricedRows rows, double value) {
    double terms = arcsAndNodes + rows.prices().size() + SHORTFALL;
    // A rounded amount changes what the flows pay for a variable, and they pay no more than this.
    double most = Math.scalb(total * (2 + rows.prices().size()), GridPrices.PRECISION - bits);
    double worth = Double.isFinite(value) ? 2 * value : 0;
    for (int j = 0; j < fixedCosts.length && Double.isFinite(value); j++) {
      worth += Math.min(fixedCosts[j], most);
    }
    return step * (Math.scalb(terms, GridPrices.PRECISION - bits) + worth / leastSupply);
  }
}
