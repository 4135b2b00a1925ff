package org.arcbound.io.internal.planner;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.arcbound.io.internal.files.BadFile;
import org.arcbound.io.internal.table.Cells;
import org.arcbound.io.internal.table.Notes;
import org.arcbound.io.internal.table.Table;
import org.arcbound.io.internal.table.TableNumbers;
import org.arcbound.io.internal.table.TableRow;
import org.arcbound.model.Arc;
import org.arcbound.model.ArcStatus;
import org.arcbound.model.TwoWay;
import org.arcbound.model.internal.Text;

/** Reads the rows of the table of arcs. */
final class ArcTable {
  private static final List<String> UNLIMITED =
      List.of("", "inf", "infinity", "infinite", "unlimited", "no limit", "\u221e");

  private static final Pattern SPACES = Pattern.compile("[\\s\\p{Z}]+");
  private static final Pattern UNSEEN = Pattern.compile("[\\p{Cf}\\x00]");

  /** Each group's first spelling. */
  private final Map<String, String> groups = new HashMap<>();

  private final Table table;
  private final TableNumbers numbers;
  private final Notes notes;

  /** The columns and words whose reading has been noted. */
  private final Set<String> noted = new HashSet<>();

  ArcTable(Table table, TableNumbers numbers, Notes notes) {
    this.table = table;
    this.numbers = numbers;
    this.notes = notes;
    if (!table.has("capacity")) {
      notes.note(table.headerPlace(), "there is no column 'capacity', so every link is unlimited");
    } else if (table.ignored().stream()
        .anyMatch(column -> Cells.key(column.title()).equals("lanes"))) {
      notes.warn(
          table.headerPlace(),
          "the capacity is taken as the whole link's, and is not multiplied by 'lanes'");
    }
  }

  Arc arc(TableRow row, int tail, int head) throws BadFile {
    ArcStatus status = status(row);
    boolean noFixedCost = status != ArcStatus.CANDIDATE && row.text("fixed_cost").isEmpty();
    boolean noUnitCost = status == ArcStatus.FORBIDDEN && row.text("unit_cost").isEmpty();
    String oneOf = row.name("one_of").matches("[-\u2013\u2014]") ? "" : group(row.name("one_of"));
    if (TableNumbers.isDash(row, "capacity") && status != ArcStatus.FORBIDDEN) {
      throw row.fault(
          "capacity", "a dash may mean none or no limit; write 0, or leave the cell empty");
    } else if (status == ArcStatus.EXISTING && !oneOf.isEmpty()) {
      throw row.fault("one_of", "an existing arc cannot be one of several alternatives");
    }
    boolean unlimited = UNLIMITED.contains(row.text("capacity").toLowerCase(Locale.ROOT));
    return Arc.of(
            tail,
            head,
            noFixedCost ? 0 : numbers.amount(row, "fixed_cost"),
            noUnitCost ? 0 : numbers.amount(row, "unit_cost"),
            unlimited ? Double.POSITIVE_INFINITY : numbers.amount(row, "capacity"))
        .withStatus(status)
        .withTwoWay(twoWay(row))
        .withOneOf(oneOf)
        .withName(row.name("name"));
  }

  /** Texts that differ only in their kind of spaces, or in what cannot be seen, name one group. */
  private String group(String text) {
    if (text.isEmpty()) {
      return text;
    }
    String seen = SPACES.matcher(UNSEEN.matcher(text).replaceAll("")).replaceAll(" ");
    return groups.computeIfAbsent(Cells.asIdentifier(seen), first -> Cells.asIdentifier(text));
  }

  private ArcStatus status(TableRow row) throws BadFile {
    Optional<ArcStatus> given =
        word(row, "status", Vocabulary::status, "candidate, existing or forbidden");
    boolean inactive = says(row, "active", false, "forbidden");
    boolean forbidden = says(row, "forbidden", true, "forbidden");
    boolean existing = says(row, "existing", true, "existing");
    if (inactive || forbidden) {
      return ArcStatus.FORBIDDEN;
    } else if (existing && given.orElse(ArcStatus.EXISTING) != ArcStatus.EXISTING) {
      overruled(row, "existing", "status");
    }
    return given.orElse(existing ? ArcStatus.EXISTING : ArcStatus.CANDIDATE);
  }

  private TwoWay twoWay(TableRow row) throws BadFile {
    Optional<TwoWay> given = word(row, "two_way", Vocabulary::twoWay, "no, yes or shared");
    String meaning = "two-way, with its capacity in each direction";
    boolean notOneWay = says(row, "oneway", false, meaning);
    boolean undirected = says(row, "undirected", true, meaning);
    if ((notOneWay || undirected) && given.orElse(TwoWay.YES) == TwoWay.NO) {
      overruled(row, notOneWay ? "oneway" : "undirected", "two_way");
    }
    return given.orElse(notOneWay || undirected ? TwoWay.YES : TwoWay.NO);
  }

  private void overruled(TableRow row, String flag, String column) {
    if (notes.admits("rows whose columns disagree")) {
      notes.warn(
          row.place(),
          "the columns %s and %s disagree, and the second is followed"
              .formatted(Text.quote(table.title(flag)), Text.quote(table.title(column))));
    }
  }

  /** Returns whether a column of truth values has one of them, which makes a link something. */
  private boolean says(TableRow row, String flag, boolean value, String meaning) {
    if (!table.has(flag)) {
      return false;
    }
    Optional<Boolean> truth = Vocabulary.truth(row.text(flag));
    boolean says = truth.equals(Optional.of(value));
    if (says && noted.add(flag)) {
      notes.note(
          row.place(),
          "a link with %s in column %s is read as %s"
              .formatted(Text.quote(row.text(flag)), Text.quote(table.title(flag)), meaning));
    } else if (truth.isEmpty() && !value && noted.add("empty " + flag)) {
      // Where only the true cells are filled in, the empty ones are meant as false.
      notes.warn(
          row.place(),
          "an empty cell in column %s is read as true; write false to make a link %s"
              .formatted(Text.quote(table.title(flag)), meaning));
    }
    return says;
  }

  private <T extends Enum<T>> Optional<T> word(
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
