package org.arcbound.io.internal.planner;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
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

/** Reads the table of scenarios, and the scenario of each demand. */
final class ScenarioTable {
  private static final Set<String> EVERY = Set.of("all", "any", "every", "both", "always", "*");

  private final Labels labels = new Labels();
  private final Notes notes;

  /** By name, with their files and rows. */
  private final Map<String, Scenario> listed = new LinkedHashMap<>();

  private final Map<String, String> listedAt = new HashMap<>();

  /** Those that demands name, and their first spellings by their letters alone. */
  private final Set<String> named = new HashSet<>();

  private final Map<String, String> byLetters = new HashMap<>();

  ScenarioTable(Optional<TableSource> source, TableNumbers like, Notes notes) throws BadFile {
    this.notes = notes;
    if (source.isPresent()) {
      Table table = Table.read(source.get(), Vocabulary.SCENARIOS, notes);
      UnreadColumns.refuse(table);
      TableNumbers numbers = new TableNumbers(table, notes);
      numbers.learnFrom(like);
      table.forEach(
          row -> {
            String name = labels.of(row.name("name"));
            if (name.isEmpty()) {
              throw row.fault("name", "is empty");
            } else if (listedAt.putIfAbsent(name, row.place()) != null) {
              throw row.fault("name", "the scenario " + Text.quote(name) + " is listed twice");
            }
            listed.put(name, new Scenario(name, numbers.amount(row, "weight")));
          });
    }
  }

  /** Returns the scenario of a row of demands, which is empty for every one. */
  String of(TableRow row) throws BadFile {
    String name = labels.of(row.name("scenario"));
    if (name.isEmpty() || !named.add(name)) {
      return name;
    }
    boolean meansEvery = EVERY.contains(name.toLowerCase(Locale.ROOT));
    String advice = "; for a demand of every scenario, leave the cell empty";
    if (!listed.isEmpty() && !listed.containsKey(name)) {
      throw row.fault(
          "scenario",
          Text.quote(name)
              + " is not in the table of scenarios"
              + (meansEvery ? advice : Labels.hint(name, listed.keySet())));
    }
    String twin = byLetters.putIfAbsent(PlaceKeys.fold(name, ""), name);
    if (listed.isEmpty() && (meansEvery || twin != null) && notes.admits("doubtful scenarios")) {
      notes.warn(
          row.place(),
          twin != null
              ? "%s and %s are read as two scenarios".formatted(Text.quote(twin), Text.quote(name))
              : Text.quote(name) + " is read as one scenario's name" + advice);
    }
    return name;
  }

  /** Returns the table's scenarios, once all demands are read. */
  List<Scenario> all() {
    for (String name : List.copyOf(listed.keySet())) {
      String place = listedAt.getOrDefault(name, "");
      if (named.contains(name)) {
        continue;
      }
      if (Cells.isTotal(name)) {
        listed.remove(name);
        notes.note(place, "this row is a total, and is left out");
      } else if (notes.admits("scenarios with no demand of their own")) {
        notes.note(
            place,
            "no demand names the scenario "
                + Text.quote(name)
                + ", so it has only those of every scenario");
      }
    }
    return List.copyOf(listed.values());
  }
}
