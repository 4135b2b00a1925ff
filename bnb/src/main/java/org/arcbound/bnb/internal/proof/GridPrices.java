package org.arcbound.bnb.internal.proof;

import org.arcbound.lagrangian.internal.bundle.Evaluation;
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

  /** Returns the finest grid that holds a price. */
  static int bitsFor(double largest) {
    return Math.max(-MOST_BITS, Math.min(MOST_BITS - 1, PRECISION - 1 - Math.getExponent(largest)));
  }
}
