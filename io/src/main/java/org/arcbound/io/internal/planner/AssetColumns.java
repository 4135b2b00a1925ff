package org.arcbound.io.internal.planner;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.arcbound.io.internal.files.BadFile;
import org.arcbound.io.internal.table.Cells;
import org.arcbound.io.internal.table.IgnoreList;
import org.arcbound.io.internal.table.Notes;
import org.arcbound.io.internal.table.Table;
import org.arcbound.io.internal.table.TableNumbers;
import org.arcbound.io.internal.table.TableRow;
import org.arcbound.model.ArcStatus;
import org.arcbound.model.Asset;
import org.arcbound.model.internal.Text;

/** Reads the columns that arcs, sources and hubs have in common. */
final class AssetColumns {
  private static final List<String> UNLIMITED =
      List.of("", "inf", "+inf", "infinity", "infinite", "unlimited", "no limit", "\u221e");

  final Table table;
  final TableNumbers numbers;
  private final String noun;
  private final References references;
  private final Notes notes;

  /** The columns and words that have been seen, so that each is noted once. */
  private final Set<String> noted = new HashSet<>();

  /** By column of truth values, the refusal of its first empty cell. */
  private final Map<String, BadFile> emptyFlags = new LinkedHashMap<>();

  AssetColumns(Table table, String noun, TableNumbers numbers, References references, Notes notes) {
    this.table = table;
    this.noun = noun;
    this.numbers = numbers;
    this.references = references;
    this.notes = notes;
  }

  /** Returns an asset with its status, its name, and the texts that tie it to others. */
  <T extends Asset<T>> T complete(T plain, ArcStatus status, TableRow row) throws BadFile {
    String oneOf = references.groups.of(row, "one_of");
    if (status == ArcStatus.EXISTING && !oneOf.isEmpty()) {
      throw row.fault(
          "one_of", "an existing " + plain.kind() + " cannot be one of several alternatives");
    }
    T asset =
        plain
            .withStatus(status)
            .withName(row.name("name"))
            .withOneOf(oneOf)
            .withAllOf(references.projects.of(row, "all_of"))
            .withRequires(Labels.isDash(row.name("requires")) ? "" : row.name("requires"));
    for (String column : references.columns) {
      asset = asset.withTag(column, references.values.of(row, column, row.own(column)));
    }
    references.saw(asset, row);
    return asset;
  }

  static boolean isUnlimited(String cell) {
    return UNLIMITED.contains(cell.toLowerCase(Locale.ROOT));
  }

  double capacity(TableRow row, ArcStatus status) throws BadFile {
    if (TableNumbers.isDash(row, "capacity") && status != ArcStatus.FORBIDDEN) {
      throw row.fault(
          "capacity", "a dash may mean none or no limit; write 0, or leave the cell empty");
    }
    return isUnlimited(row.text("capacity"))
        ? Double.POSITIVE_INFINITY
        : numbers.amount(row, "capacity");
  }

  /** Returns a cost, which is 0 if its cell is empty and may be. */
  double cost(TableRow row, String column, boolean mayBeEmpty) throws BadFile {
    return mayBeEmpty && row.text(column).isEmpty() ? 0 : numbers.amount(row, column);
  }

  ArcStatus status(TableRow row, ArcStatus otherwise) throws BadFile {
    Optional<ArcStatus> given =
        word(row, "status", Vocabulary::status, "candidate, existing or forbidden");
    boolean inactive = says(row, "active", false, "forbidden");
    boolean forbidden = says(row, "forbidden", true, "forbidden");
    boolean existing = says(row, "existing", true, "existing");
    if (inactive || forbidden) {
      return ArcStatus.FORBIDDEN;
    } else if (existing && given.orElse(ArcStatus.EXISTING) != ArcStatus.EXISTING) {
      throw disagreement(row, "existing", "status");
    }
    boolean planned =
        !existing && table.has("existing") && Vocabulary.truth(row.text("existing")).isPresent();
    if (planned && given.equals(Optional.of(ArcStatus.EXISTING))) {
      throw disagreement(row, "existing", "status");
    }
    return given.orElse(existing ? ArcStatus.EXISTING : planned ? ArcStatus.CANDIDATE : otherwise);
  }

  BadFile disagreement(TableRow row, String flag, String column) {
    return new BadFile(
        row.place(),
        "the columns %s and %s disagree; correct one, or pass %s"
            .formatted(
                Text.quote(table.title(flag)),
                Text.quote(table.title(column)),
                IgnoreList.option(table.name() + "." + table.title(flag))));
  }

  /**
   * Refuses a column in which only the true cells are filled in, where an empty one would count as
   * true.
   */
  void finish() throws BadFile {
    for (Map.Entry<String, BadFile> flag : emptyFlags.entrySet()) {
      if (noted.contains("true " + flag.getKey()) && !noted.contains(flag.getKey())) {
        throw flag.getValue();
      }
    }
  }

  /** Returns whether a column of truth values has one of them, which makes a row something. */
  boolean says(TableRow row, String flag, boolean value, String meaning) {
    if (!table.has(flag)) {
      return false;
    }
    Optional<Boolean> truth = Vocabulary.truth(row.text(flag));
    boolean says = truth.equals(Optional.of(value));
    if (says && noted.add(flag)) {
      notes.note(
          row.place(),
          "a %s with %s in column %s is read as %s"
              .formatted(noun, Text.quote(row.text(flag)), Text.quote(table.title(flag)), meaning));
    } else if (!value && truth.isEmpty()) {
      emptyFlags.computeIfAbsent(
          flag,
          first ->
              row.fault(
                  flag,
                  "an empty cell may mean true or false; write false to make a %s %s, and else true"
                      .formatted(noun, meaning)));
    } else if (!value && !says) {
      noted.add("true " + flag);
    }
    return says;
  }

  <T extends Enum<T>> Optional<T> word(
      TableRow row, String column, Function<String, Optional<T>> vocabulary, String choices)
      throws BadFile {
    String text = row.text(column);
    if (text.isEmpty()) {
      return Optional.empty();
    }
    T meaning =
        vocabulary
            .apply(text)
            .orElseThrow(() -> row.fault(column, Text.quote(text) + " is not " + choices));
    if (!text.equalsIgnoreCase(meaning.name()) && noted.add(column + " " + Cells.key(text))) {
      notes.note(
          row.place(),
          "the %s %s is read as %s"
              .formatted(column, Text.quote(text), meaning.name().toLowerCase(Locale.ROOT)));
    }
    return Optional.of(meaning);
  }
}
