package org.arcbound.bnb.internal.proof;

import java.util.LinkedHashMap;
import java.util.Map;
import org.arcbound.core.internal.problem.LinearRow;
import org.jspecify.annotations.Nullable;

/**
 * The rows that a record prices.
 *
 * @param prices as the checker states those rows: in amounts of flow
 * @param kept the evaluation's own prices for those of its rows that are among them
 * @param total the demand by which rows become amounts of flow
 */
record PricedRows(Map<LinearRow, Double> prices, Map<LinearRow, Double> kept, double total) {
  /**
   * Takes the priced rows that have a derivation, and perhaps a limit whose weights are the costs.
   */
  static PricedRows of(Map<LinearRow, Double> all, @Nullable LinearRow asCosts, double total) {
    PricedRows priced = new PricedRows(new LinkedHashMap<>(), new LinkedHashMap<>(), total);
    if (asCosts != null) {
      priced.add(asCosts, 1);
    }
    all.forEach(
        (row, price) -> {
          if (row.derivation() != null && priced.prices.size() < CutRecords.SLOTS) {
            priced.add(row, price);
            priced.kept.put(row, price);
          }
        });
    return priced;
  }

  private void add(LinearRow row, double price) {
    prices.put(
        row, price * CutRecords.derivation(row).scale() / CutRecords.amountOfOne(row, total));
  }

  double largest() {
    return prices.values().stream().mapToDouble(price -> price).max().orElse(0);
  }
}
