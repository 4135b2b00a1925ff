package org.arcbound.io.internal.planner;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import org.arcbound.io.internal.files.BadFile;
import org.arcbound.io.internal.table.Cells;
import org.arcbound.io.internal.table.Notes;
import org.arcbound.io.internal.table.Table;
import org.arcbound.io.internal.table.TableNumbers;
import org.arcbound.io.internal.table.TableRow;
import org.arcbound.io.internal.table.TableSource;
import org.arcbound.model.Rule;
import org.arcbound.model.internal.Text;

/** Reads the table of rules. */
final class RuleTable {
  /** A rule, and its file and row. */
  record Listed(Rule rule, String place) {}

  private RuleTable() {}

  static List<Listed> read(TableSource source, Labels labels, Notes notes) throws BadFile {
    Table table = Table.read(source, Vocabulary.RULES, notes);
    UnreadColumns.refuse(table);
    // A column of the user's own may well be called "total cost".
    table.leaveOutTotals(key -> Cells.words(key).size() > 1 && !Cells.isTotal(key), notes);
    TableNumbers numbers = new TableNumbers(table, notes);
    List<Listed> rules = new ArrayList<>();
    Map<String, String> columns = new HashMap<>(Map.of(Rule.TABLE, Rule.TABLE));
    table.forEach(
        row -> {
          if (row.name("column").isEmpty()) {
            throw row.fault("column", "is empty");
          }
          String column =
              columns.computeIfAbsent(Cells.key(row.name("column")), first -> row.name("column"));
          String value = labels.of(row, "value", row.value("value"));
          Rule rule =
              Rule.on(
                      column,
                      column.equals(Rule.TABLE) ? value.toLowerCase(Locale.ROOT) : value,
                      measure(row))
                  .withName(row.name("name"));
          rules.add(
              new Listed(
                  rule.withAtLeast(limit(row, "at_least", numbers).orElse(0))
                      .withAtMost(limit(row, "at_most", numbers).orElse(Double.POSITIVE_INFINITY)),
                  row.place()));
        });
    return rules;
  }

  private static Rule.Measure measure(TableRow row) throws BadFile {
    String text = row.text("measure");
    return text.isEmpty()
        ? Rule.Measure.COUNT
        : Vocabulary.measure(text)
            .orElseThrow(() -> row.fault("measure", Text.quote(text) + " is not count or spend"));
  }

  private static OptionalDouble limit(TableRow row, String column, TableNumbers numbers)
      throws BadFile {
    String text = row.text(column);
    if (column.equals("at_most") && TableNumbers.isDash(row, column)) {
      throw row.fault(column, "a dash may mean none or no limit; write 0, or leave the cell empty");
    }
    return text.isEmpty() || (column.equals("at_most") && AssetColumns.isUnlimited(text))
        ? OptionalDouble.empty()
        : OptionalDouble.of(numbers.amount(row, column));
  }
}
