package org.arcbound.lagrangian.internal.bundle;

import java.util.Map;
import org.arcbound.core.internal.problem.Layout;
import org.arcbound.core.internal.problem.LinearRow;
import org.arcbound.routing.internal.exact.Router;
import org.jspecify.annotations.Nullable;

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

  /**
   * Returns the prices above 0 of the rows that an evaluation does not keep exactly, cuts included.
   */
  Map<LinearRow, Double> rowPrices();

  /** A price for each balance row. */
  record OnNodes(double value, double[] nodes, Map<LinearRow, Double> rowPrices)
      implements Evidence {}

  /**
   * Prices for each unit on the arcs, at which each commodity takes its cheapest path.
   *
   * @param common by arc, what all commodities pay; infinite on a closed arc
   * @param paid an amount that the cheapest paths together do not exceed
   */
  record OnArcs(
      double value, double[] common, OwnPrices own, Map<LinearRow, Double> rowPrices, double paid)
      implements Evidence {}

  /**
   * What some commodities pay on some arcs, unless the common price is higher.
   *
   * @param first where each commodity's arcs and prices begin, and then their number
   */
  record OwnPrices(int[] commodities, int[] first, int[] arcs, double[] price) {}

  /** Returns a router's proof of a bound on its last design; null if the run was stopped. */
  static @Nullable Evidence of(Router router, Layout layout, double value) {
    double[] prices = router.provingPrices();
    OwnPrices none = new OwnPrices(new int[0], new int[1], new int[0], new double[0]);
    return prices == null
        ? null
        : layout == Layout.DENSE
            ? new OnNodes(value, prices, Map.of())
            : new OnArcs(value, prices, none, Map.of(), Double.POSITIVE_INFINITY);
  }
}
