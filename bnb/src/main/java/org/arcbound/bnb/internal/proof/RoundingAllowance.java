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
  private final double fixedCosts;
  private final int arcsAndNodes;

  RoundingAllowance(Problem problem) {
    FlowNetwork network = problem.network;
    step = Math.scalb(network.demands.total(), -54);
    leastSupply =
        Arrays.stream(network.demands.supplies)
            .flatMapToDouble(Arrays::stream)
            .map(Math::abs)
            .min()
            .orElse(1);
    fixedCosts = Arrays.stream(problem.space.cost).sum();
    arcsAndNodes = Math.max(network.arcs, problem.space.size) + network.nodes;
  }

  /**
   * Returns it for prices on a grid of 2^−bits.
   *
   * @param value the solver's; infinite for a proof that there is no design
   */
  double at(int bits, PricedRows rows, double value) {
    double terms = arcsAndNodes + rows.prices().size() + SHORTFALL;
    double worth = Double.isFinite(value) ? 2 * value + fixedCosts : 0;
    return step * (Math.scalb(terms, GridPrices.PRECISION - bits) + worth / leastSupply);
  }
}
