package org.arcbound.bnb.internal.proof;

import java.util.LinkedHashMap;
import java.util.Map;
import org.arcbound.core.internal.network.Network;
import org.arcbound.core.internal.network.Row;
import org.arcbound.lagrangian.internal.function.Rows;
import org.jspecify.annotations.Nullable;

/**
 * The rows that a record prices, with their prices as the checker states those rows: in amounts of
 * flow.
 *
 * @param kept by row of the evaluation, its own price; 0 if it is left out
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
record PricedRows(Map<Row, Double> prices, double[] kept) {
  /**
   * Takes the priced rows that have a derivation, and perhaps a limit's row at the price that makes
   * its weights the costs.
   */
  static PricedRows of(Network network, Rows all, double[] rowPrices, @Nullable Row asCosts) {
    PricedRows priced = new PricedRows(new LinkedHashMap<>(), new double[rowPrices.length]);
    if (asCosts != null) {
      priced.add(asCosts, 1 / CutRecords.derivation(asCosts).scale(), network);
    }
    for (int j = 0; j < rowPrices.length && priced.prices.size() < CutRecords.SLOTS; j++) {
      if (rowPrices[j] > 0 && all.list.get(j).derivation() != null) {
        priced.add(all.list.get(j), rowPrices[j], network);
        priced.kept[j] = rowPrices[j];
      }
    }
    return priced;
  }

  /** A bundle may hold one row twice. */
  private void add(Row row, double price, Network network) {
    prices.merge(
        row,
        price * CutRecords.derivation(row).scale() / CutRecords.amountOfOne(row, network),
        Double::sum);
  }

  double largest() {
    return prices.values().stream().mapToDouble(price -> price).max().orElse(0);
  }
}
