package org.arcbound.cli.terminal;

import static org.arcbound.model.internal.Numbers.format;

import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import org.arcbound.model.Baseline;
import org.arcbound.model.Result;
import org.arcbound.model.Solution;
import org.arcbound.model.internal.shown.ChangeRow;

/** What changes from the baseline, and how the next best designs differ from the best. */
final class ComparisonList {
  private static final int MOST_SHOWN = 20;
  private static final int MOST_DIFFERENCES = 6;

  private ComparisonList() {}

  static void print(Result result, PrintWriter out) {
    Solution design = result.solution().orElse(null);
    if (design == null) {
      return;
    }
    result
        .baseline()
        .ifPresent(
            baseline ->
                print(
                    "changes from the baseline",
                    ChangeRow.between(result.instance(), baseline.plan(), design),
                    MOST_SHOWN,
                    out));
    for (int i = 1; i < Math.min(MOST_SHOWN, result.alternatives().size()); i++) {
      Result other = result.alternatives().get(i);
      double cost = other.objective().orElseThrow();
      print(
          "design %s: %s (+%s)"
              .formatted(i + 1, format(cost), difference(cost, result.objective().orElseThrow())),
          ChangeRow.between(result.instance(), design, other.solution().orElseThrow()),
          MOST_DIFFERENCES,
          out);
    }
  }

  private static void print(String title, List<ChangeRow> changes, int most, PrintWriter out) {
    TextTable.print(
        List.of(title, "change", "size before", "size"),
        changes.stream()
            .map(
                row ->
                    List.of(
                        TextTable.name(
                            (row.label().kind().equals("arc") ? "" : row.label().kind() + " ")
                                + row.label().fullName()),
                        row.change(),
                        row.before().text(),
                        row.after().text()))
            .toList(),
        most,
        out);
  }

  /** Says what the baseline costs, and what the answer saves. */
  static String describe(Baseline baseline, Result result) {
    String fault = baseline.reason().orElse("");
    if (baseline.objective().isEmpty()) {
      return fault;
    }
    double cost = baseline.objective().getAsDouble();
    double own = result.objective().orElse(Double.NaN);
    return format(cost)
        + (Double.isNaN(own)
            ? ""
            : own > cost
                ? "; this design costs " + difference(own, cost) + " more"
                : "; this design saves " + difference(cost, own))
        + (fault.isEmpty() ? "" : "; in the baseline, " + fault);
  }

  /** Leaves out the digits that are only the two costs' rounding. */
  private static String difference(double larger, double smaller) {
    MathContext shown = new MathContext(12);
    return format(
        new BigDecimal(larger, shown).subtract(new BigDecimal(smaller, shown)).doubleValue());
  }
}
