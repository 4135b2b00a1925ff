package org.arcbound.bnb.internal.proof;

import java.util.Arrays;
import org.arcbound.core.internal.problem.Fixings;
import org.arcbound.core.internal.problem.FlowNetwork;
import org.arcbound.core.internal.problem.Problem;
import org.arcbound.lagrangian.internal.bundle.Evaluation;
import org.arcbound.lagrangian.internal.dense.QrFunction;
import org.jspecify.annotations.Nullable;

/**
 * Rounds node prices as coarsely as their bound allows, since each bit of them is written. It
 * evaluates what it has rounded, and tries a finer grid if that has lost too much.
 */
final class NodePriceRounder {
  /** What may be lost: of a bound's lead over the cutoff, or else of its distance from there. */
  private static final double LEAD_SHARE = 0.8;

  private static final double DISTANCE_SHARE = 0.005;

  /**
   * A proof that there is no design has no such measure, so it starts from this share of its
   * prices.
   */
  private static final double RAY_SHARE = 1e-3;

  /** The grids that are tried, beside the first. The last is the finest that the format has. */
  private static final double[] REFINEMENTS = {1, 0.2, 1e-2, 1e-5, 0};

  /** The first grid grows a little after it has done, and shrinks after it has not. */
  private static final double COARSER = 1.03;

  private static final double FINER = 0.5;
  private static final double MOST_COARSENESS = 64;

  /**
   * The rounded prices. Its arrays are used again by the next rounding.
   *
   * @param shift by commodity, the bits that its prices leave out
   * @param steps by balance row, without those bits
   */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  record NodePrices(
      int bits,
      PricedRows rows,
      double value,
      @Nullable Evaluation evaluation,
      int[] shift,
      long[] steps)
      implements GridPrices {}

  private final FlowNetwork network;
  private final Fixings fixings;
  private final RoundingAllowance rounding;
  private final QrFunction function;

  private final int[] shift;
  private final long[] steps;
  private final double[] rounded;

  // By commodity: its sink's price, from which the others count, its step, and the inverse of that.
  private final double[] origin;
  private final double[] step;
  private final double[] inverse;

  private double coarseness = 1;

  NodePriceRounder(Problem problem, Fixings fixings, RoundingAllowance rounding) {
    network = problem.network;
    this.fixings = fixings;
    this.rounding = rounding;
    function = new QrFunction(problem);

    shift = new int[network.commodities];
    origin = new double[shift.length];
    step = new double[shift.length];
    inverse = new double[shift.length];
    steps = new long[network.balanceRows()];
    rounded = new double[steps.length];
  }

  /**
   * Rounds prices whose value is known. An infinite one is that of a proof that there is no design.
   */
  NodePrices round(double[] prices, PricedRows rows, double known, double cutoff) {
    boolean ray = Double.isInfinite(known);
    double total = rows.total();
    double largest = Math.max(rows.largest(), largestPrice(prices));
    int bits = GridPrices.bitsFor(Math.max(largest, ray ? 0 : known / total));
    double allowed =
        ray
            ? RAY_SHARE * largest * total
            : known >= cutoff
                ? LEAD_SHARE * (known - cutoff)
                : DISTANCE_SHARE * Math.min(cutoff - known, 0.1 * known);
    double allowance = rounding.at(bits, rows, known);
    double value = 0;
    for (double refinement : REFINEMENTS) {
      putOnGrid(prices, bits, refinement * coarseness * allowed);
      if (ray) {
        value = function.evaluate(rounded, rows.kept(), fixings, false) > allowance ? known : 0;
      } else {
        function.evaluate(rounded, rows.kept(), fixings, true);
        value = function.last().lower(allowance);
      }
      boolean enough = value >= known - allowed - (known >= cutoff ? 0 : allowance);
      if (!ray && refinement == 1) {
        coarseness =
            Math.min(
                MOST_COARSENESS,
                Math.max(1 / MOST_COARSENESS, coarseness * (enough ? COARSER : FINER)));
      }
      if (enough) {
        break;
      }
    }
    return new NodePrices(bits, rows, value, ray ? null : function.last(), shift, steps);
  }

  private double largestPrice(double[] prices) {
    Arrays.setAll(origin, k -> prices[network.balanceRow(network.demands.sink(k), k)]);
    double largest = 0;
    for (int row = 0; row < steps.length; ) {
      for (int k = 0; k < origin.length; k++) {
        double size = Math.abs(prices[row++] - origin[k]);
        largest = size > largest ? size : largest;
      }
    }
    return largest;
  }

  /** Each commodity gets a step that is worth an equal share of a loss. */
  private void putOnGrid(double[] prices, int bits, double loss) {
    for (int k = 0; k < shift.length; k++) {
      shift[k] =
          Math.max(
              0,
              Math.min(
                  GridPrices.PRECISION,
                  Math.getExponent(loss / shift.length / network.demands.amount[k]) + bits));
      step[k] = Math.scalb(1.0, shift[k] - bits);
      inverse[k] = 1 / step[k];
    }
    for (int row = 0; row < steps.length; ) {
      for (int k = 0; k < shift.length; k++, row++) {
        double whole = Math.rint((prices[row] - origin[k]) * inverse[k]);
        steps[row] = (long) whole;
        rounded[row] = whole * step[k];
      }
    }
  }
}
