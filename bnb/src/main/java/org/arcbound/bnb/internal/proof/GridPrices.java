package org.arcbound.bnb.internal.proof;

import java.util.Arrays;
import org.arcbound.lagrangian.internal.function.Evaluation;
import org.arcbound.lagrangian.internal.network.Network;
import org.jspecify.annotations.Nullable;

/** Prices in whole steps of 2^−bits, ready to be written, and the bound that they then prove. */
sealed interface GridPrices permits NodePriceRounder.NodePrices, ArcPrices {
  /** The largest price takes about so many bits. The format allows two more. */
  int PRECISION = 58;

  /** The format's grids are no finer or coarser than 2 to this power. */
  int MOST_BITS = 400;

  int bits();

  PricedRows rows();

  double value();

  /** Returns an evaluation at these prices by which decisions can be made, if there is one. */
  @Nullable Evaluation evaluation();

  /**
   * Returns how far the checker's value may fall below the solver's. It rounds each cost to the
   * prices' grid, and each amount to 2^−55 of the total demand, which a tiny demand feels most.
   *
   * @param value the solver's; infinite for a proof that there is no design
   */
  static double allowance(Network network, int bits, PricedRows rows, double value) {
    double step = Math.scalb(network.problem.totalDemand, -54);
    double smallest =
        Arrays.stream(network.demands.supplies)
            .flatMapToDouble(Arrays::stream)
            .map(Math::abs)
            .min()
            .orElse(1);
    double terms = network.directedArcs + network.nodes + rows.prices().size();
    double worth = Double.isFinite(value) ? 2 * value + Arrays.stream(network.fixedCost).sum() : 0;
    return step * (Math.scalb(terms, PRECISION - bits) + worth / smallest);
  }

  /** Returns the finest grid that holds a price. */
  static int bitsFor(double largest) {
    return Math.max(-MOST_BITS, Math.min(MOST_BITS - 1, PRECISION - 1 - Math.getExponent(largest)));
  }
}
