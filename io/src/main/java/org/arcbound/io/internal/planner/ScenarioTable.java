package org.arcbound.io.internal.planner;

import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.arcbound.io.internal.files.BadFile;
import org.arcbound.io.internal.table.Cells;
import org.arcbound.io.internal.table.Notes;
import org.arcbound.io.internal.table.Table;
import org.arcbound.io.internal.table.TableNumbers;
import org.arcbound.io.internal.table.TableRow;
import org.arcbound.io.internal.table.TableSource;
import org.arcbound.model.Scenario;
import org.arcbound.model.internal.Text;
import org.jspecify.annotations.Nullable;

/** Reads the table of scenarios, and the scenario of each demand. */
final class ScenarioTable {
  private static final Set<String> EVERY = Set.of("all", "any", "every", "both", "always", "*");

  private final Labels labels;
  private final Notes notes;
  private final @Nullable Table table;
  private final TableNumbers like;

  /** The names in the table, and those that demands have. */
  private final Set<String> listed = new LinkedHashSet<>();

  private final Set<String> named = new HashSet<>();

  ScenarioTable(Optional<TableSource> source, TableNumbers like, Notes notes) throws BadFile {
    this.notes = notes;
    this.like = like;
    labels = new Labels(notes);
    table = source.isEmpty() ? null : Table.read(source.get(), Vocabulary.SCENARIOS, notes);
    if (table != null) {
      UnreadColumns.refuse(table);
      table.forEach(
          row -> {
            String name = labels.of(row, "name");
            if (name.isEmpty()) {
              throw row.fault("name", "is empty");
            } else if (!listed.add(name)) {
              throw row.fault("name", "the scenario " + Text.quote(name) + " is listed twice");
            }
          });
    }
  }

  /** Returns the scenario of a row of demands, which is empty for every one. */
  String of(TableRow row) throws BadFile {
    String name = labels.of(row, "scenario");
    if (name.isEmpty() || listed.contains(name)) {
      named.add(name);
      return name;
    }
    boolean every = Cells.isMissing(name) || EVERY.contains(name.toLowerCase(Locale.ROOT));
    if (every && named.add(name)) {
      notes.note(
          row.place(),
          "a demand with the scenario " + Text.quote(name) + " arises in every scenario");
    } else if (!every && !listed.isEmpty()) {
      throw row.fault(
          "scenario",
          Text.quote(name) + " is not in the table of scenarios" + Labels.hint(name, listed));
    }
    return every ? "" : name;
  }

  /** Returns the table's scenarios, once all demands are read. */
  List<Scenario> all() throws BadFile {
    labels.refuseLists("scenario");
    Table rows = table;
    if (rows == null) {
      return List.of();
    }
    rows.leaveOutTotals(key -> named.contains(labels.known(key)) || !Cells.isTotal(key), notes);
    TableNumbers numbers = new TableNumbers(rows, notes);
    numbers.learnFrom(like);
    Map<String, Double> weights = new LinkedHashMap<>();
    rows.forEach(
        row -> {
          String name = labels.of(row, "name");
          weights.put(name, numbers.share(row, "weight"));
          if (!named.contains(name) && notes.admits("scenarios with no demand of their own")) {
            notes.note(
                row.place(),
                "no demand names the scenario "
                    + Text.quote(name)
                    + ", so it has only those of every scenario");
          }
        });
    double scale = scale(rows, numbers, weights.values());
    return weights.entrySet().stream()
        .map(entry -> new Scenario(entry.getKey(), entry.getValue() / scale))
        .toList();
  }

  /**
   * Returns 100 for percentages, and else 1. Probabilities can be nothing else if one is above 1. A
   * workbook stores a cell that shows 70% as 0.7, so a header with that sign is not enough.
   */
  private double scale(Table rows, TableNumbers numbers, Collection<Double> weights)
      throws BadFile {
    String title = rows.title("weight");
    boolean percent =
        title.matches("(?is).*(%|per ?cent|pct).*") || numbers.unit("weight").equals("%");
    if (!(percent || title.matches("(?is)prob.*|likelihood.*"))
        || weights.stream().allMatch(weight -> weight <= 1)) {
      return 1;
    } else if (!percent
        && Math.abs(weights.stream().mapToDouble(weight -> weight).sum() - 100) > 1) {
      throw new BadFile(
          rows.headerPlace(),
          "column "
              + Text.quote(title)
              + ": a probability is at most 1; for other weights, call the column 'weight'");
    }
    notes.note(rows.headerPlace(), "column " + Text.quote(title) + " is read as percentages");
    return 100;
  }
}
