package org.arcbound.lagrangian.internal.bundle;

import org.arcbound.lagrangian.internal.function.Prices;
import org.arcbound.lagrangian.internal.function.Rows;

/**
 * The prices behind a bound, from which a certificate's checker can evaluate it again. No array of
 * it changes.
 */
@SuppressWarnings("ArrayRecordComponent") // None is compared.
public sealed interface Evidence {
  /**
   * Returns the bound. If it is infinite, the prices give a positive value with all costs taken as
   * 0.
   */
  double value();

  /** A price for each node and commodity. */
  record OnNodes(double value, Prices prices) implements Evidence {}

  /**
   * Prices for each unit on the directed arcs, at which each commodity takes its cheapest path.
   *
   * @param common by directed arc, what all commodities pay; infinite on a closed arc
   * @param paid an amount that the cheapest paths together do not exceed
   */
  record OnArcs(
      double value, double[] common, OwnPrices own, Rows rows, double[] rowPrices, double paid)
      implements Evidence {}

  /**
   * What some commodities pay on some directed arcs, unless the common price is higher.
   *
   * @param first where each commodity's arcs and prices begin, and then their number
   */
  record OwnPrices(int[] commodities, int[] first, int[] directed, double[] price) {
    public static final OwnPrices NONE =
        new OwnPrices(new int[0], new int[1], new int[0], new double[0]);
  }
}
