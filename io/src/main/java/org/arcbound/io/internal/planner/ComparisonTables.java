package org.arcbound.io.internal.planner;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.arcbound.io.internal.csv.CsvTable;
import org.arcbound.model.Result;
import org.arcbound.model.internal.shown.ChangeRow;

/** The tables that set an answer beside a baseline, and beside its alternatives. */
final class ComparisonTables {
  /** A row for each change from the best design; the best itself has one with none. */
  record Difference(int rank, Result design, Optional<ChangeRow> change) {}

  private ComparisonTables() {}

  static CsvTable<ChangeRow> changes(Result result) {
    List<ChangeRow> rows =
        result
            .baseline()
            .flatMap(
                baseline ->
                    result
                        .solution()
                        .map(
                            design ->
                                ChangeRow.between(result.instance(), baseline.plan(), design)))
            .orElse(List.of());
    return withChange(new CsvTable<>(rows), Optional::of);
  }

  static CsvTable<Difference> alternatives(Result result) {
    List<Difference> rows = new ArrayList<>();
    for (int i = 0; i < result.alternatives().size(); i++) {
      Result other = result.alternatives().get(i);
      if (i == 0) {
        rows.add(new Difference(1, other, Optional.empty()));
      }
      for (ChangeRow change :
          ChangeRow.between(
              result.instance(), result.solution().orElseThrow(), other.solution().orElseThrow())) {
        rows.add(new Difference(i + 1, other, Optional.of(change)));
      }
    }
    return withChange(
        new CsvTable<>(rows)
            .column("rank", Difference::rank)
            .column("objective", row -> row.design.objective().orElseThrow()),
        Difference::change);
  }

  private static <T> CsvTable<T> withChange(
      CsvTable<T> table, Function<T, Optional<ChangeRow>> change) {
    Map<String, Function<ChangeRow, Object>> columns = new LinkedHashMap<>();
    columns.put("change", ChangeRow::change);
    columns.put("kind", row -> row.label().kind());
    columns.put("name", row -> row.label().fullName());
    columns.put("units_before", row -> row.before().units());
    columns.put("units", row -> row.after().units());
    columns.put("capacity_before", row -> row.before().units() * row.before().capacity());
    columns.put("capacity", row -> row.after().units() * row.after().capacity());
    columns.forEach(
        (title, cell) -> table.column(title, item -> change.apply(item).map(cell).orElse("")));
    return table;
  }
}
