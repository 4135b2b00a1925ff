package org.arcbound.lagrangian.internal.dense;

import java.util.List;
import java.util.Map;
import org.arcbound.core.internal.problem.Fixings;
import org.arcbound.core.internal.problem.LinearRow;
import org.arcbound.core.internal.problem.Problem;
import org.arcbound.core.internal.work.Team;
import org.arcbound.lagrangian.internal.bundle.Evaluation;
import org.arcbound.lagrangian.internal.kernels.PlainKernels;
import org.arcbound.lagrangian.internal.master.LaneValues;
import org.arcbound.lagrangian.internal.master.Master;

/**
 * The QR function at prices that no master has found, such as those that a certificate has rounded.
 */
public final class QrFunction {
  private final Master master;
  private final LaneValues values;
  private final Evaluation last;

  /** The rows that the master has as its cuts. */
  private List<LinearRow> known = List.of();

  public QrFunction(Problem problem) {
    master = new Master(problem, new PlainKernels());
    values = new LaneValues(master, new Team(), () -> false);
    last = new Evaluation(problem.space);
  }

  /**
   * Returns a lower bound on every design that keeps to the fixings, from any prices of the balance
   * rows and of some rows that all designs keep.
   *
   * @param withCosts if not, a positive value proves that there is no such design
   */
  public double evaluate(
      double[] nodes, Map<LinearRow, Double> rowPrices, Fixings fixings, boolean withCosts) {
    List<LinearRow> rows = List.copyOf(rowPrices.keySet());
    if (!rows.equals(known)) {
      master.replaceCuts(rows);
      known = rows;
    }
    values.evaluate(
        master.pointAt(
            nodes, rowPrices.values().stream().mapToDouble(price -> price).toArray(), fixings),
        withCosts);
    return values.complete(0, 0, fixings, last);
  }

  /** Returns the last evaluation. */
  public Evaluation last() {
    return last;
  }
}
