package org.arcbound.lagrangian.internal.dense;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.arcbound.core.internal.network.Fixings;
import org.arcbound.core.internal.network.Network;
import org.arcbound.core.internal.network.Row;
import org.arcbound.core.internal.work.Team;
import org.arcbound.lagrangian.internal.function.Evaluation;
import org.arcbound.lagrangian.internal.function.Prices;
import org.arcbound.lagrangian.internal.function.Rows;
import org.arcbound.lagrangian.internal.kernels.PlainKernels;
import org.arcbound.lagrangian.internal.master.LaneValues;
import org.arcbound.lagrangian.internal.master.Master;

/**
 * The QR function at prices that no master has found, such as those that a certificate has rounded.
 */
public final class QrFunction {
  private final Network network;
  private final Master master;
  private final LaneValues values;
  private final Evaluation last;

  /** The rows that the master has as its cuts. */
  private List<Row> known = List.of();

  public QrFunction(Network network) {
    this.network = network;
    master = DenseLane.masterOf(network, new PlainKernels());
    values = new LaneValues(master, new Team(), () -> false);
    last = new Evaluation(network);
  }

  /**
   * Returns a lower bound on every design that keeps to the fixings, from any prices of the balance
   * rows.
   */
  public double evaluate(double[] prices, Fixings fixings) {
    return evaluate(new Prices(prices, new Rows(network, List.of()), new double[0]), fixings);
  }

  public double evaluate(Prices prices, Fixings fixings) {
    return evaluate(prices, fixings, true);
  }

  /** Returns whether a direction of the prices proves that no design keeps to the fixings. */
  public boolean provesInfeasible(Prices direction, Fixings fixings) {
    return evaluate(direction, fixings, false) > 0;
  }

  private double evaluate(Prices prices, Fixings fixings, boolean withCosts) {
    List<Row> all = prices.rows().list;
    int[] priced =
        IntStream.range(0, all.size())
            .filter(j -> prices.rowPrices()[j] > 0 && !all.get(j).kind().isKeptExactly())
            .toArray();
    List<Row> rows = Arrays.stream(priced).mapToObj(all::get).toList();
    if (!rows.equals(known)) {
      master.replaceCuts(Cut.of(rows, network, master));
      known = rows;
    }
    double[] cutPrices = Arrays.stream(priced).mapToDouble(j -> prices.rowPrices()[j]).toArray();
    values.evaluate(master.pointAt(prices.nodes(), cutPrices, fixings), withCosts);
    return DenseLane.complete(values, 0, master.space, fixings, last);
  }

  /** Returns the last evaluation. */
  public Evaluation last() {
    return last;
  }
}
