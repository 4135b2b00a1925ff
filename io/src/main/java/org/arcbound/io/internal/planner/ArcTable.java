package org.arcbound.io.internal.planner;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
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
  private final AssetColumns columns;
  private final Notes notes;
  private final Labels failures;

  /** In a table with a row for each direction of a street, the ends of the rows. */
  private final Set<List<String>> directions = new HashSet<>();

  ArcTable(Table table, TableNumbers numbers, References references, Notes notes) throws BadFile {
    columns = new AssetColumns(table, "link", numbers, references, notes);
    this.notes = notes;
    failures = new Labels(notes);
    // OSMnx marks such a table by this column, and its oneway is the street's and not the row's.
    if (table.has("reversed")) {
      table.forEach(
          row -> {
            directions.add(List.of(row.name("from"), row.name("to")));
            if (!table.has("oneway") && Vocabulary.truth(row.text("reversed")).orElse(false)) {
              throw table.refusal(
                  table.title("reversed"), "a link runs from 'from' to 'to', so swap its ends");
            }
          });
    }
    if (!table.has("capacity")) {
      notes.note(table.headerPlace(), "there is no column 'capacity', so every link is unlimited");
    } else if (Cells.key(table.title("from")).equals("fromnodeid")) {
      for (Table.Ignored column : table.ignored()) {
        if (Cells.key(column.title()).equals("lanes")
            && !Set.of("1").containsAll(column.sample())) {
          throw table.refusal(
              column.title(),
              "GMNS gives the capacity of one lane, but 'capacity' must be the whole link's; multiply it out");
        }
      }
    }
  }

  Arc arc(TableRow row, int tail, int head) throws BadFile {
    ArcStatus status = columns.status(row, ArcStatus.CANDIDATE);
    int units = maxUnits(row);
    if (status == ArcStatus.EXISTING && units != 1 && notes.admits("existing links with units")) {
      notes.warn(
          row.place(),
          "an existing link has its capacity once, whatever its max_units; to allow more, add a candidate beside it");
    }
    if (status == ArcStatus.CANDIDATE && !columns.table.has("fixed_cost")) {
      throw new BadFile(
          row.place(), "this link is a candidate, but the table has no column 'fixed_cost'");
    }
    double capacity = columns.capacity(row, status);
    Arc arc =
        Arc.of(
                tail,
                head,
                columns.cost(row, "fixed_cost", status != ArcStatus.CANDIDATE),
                columns.cost(row, "unit_cost", status == ArcStatus.FORBIDDEN),
                capacity)
            .withTwoWay(twoWay(row))
            .withFailsWith(failsWith(row))
            .withTime(PathColumns.time(row, columns.numbers))
            .withMaxUnits(status == ArcStatus.EXISTING ? 1 : Math.max(1, units));
    return columns.complete(
        arc, units == 0 && status == ArcStatus.CANDIDATE ? ArcStatus.FORBIDDEN : status, row);
  }

  /** Checks what only all rows together show. */
  void finish() throws BadFile {
    failures.refuseLists("fails_with");
    columns.finish();
  }

  private String failsWith(TableRow row) throws BadFile {
    String text = failures.of(row, "fails_with");
    if (text.isEmpty() || text.equalsIgnoreCase(Arc.NEVER_FAILS)) {
      return text.toLowerCase(Locale.ROOT);
    } else if (text.matches("(?i)no|false|nie|nev[a-z]?r|neve|never fails|does not fail")) {
      throw row.fault(
          "fails_with",
          "all rows with %s would fail together; write 'never' for a link that does not fail, or leave the cell empty"
              .formatted(Text.quote(text)));
    }
    return text;
  }

  private int maxUnits(TableRow row) throws BadFile {
    String text = row.text("max_units");
    if (text.isEmpty()) {
      return 1;
    } else if (text.equalsIgnoreCase("any") || AssetColumns.isUnlimited(text)) {
      return Arc.ANY_UNITS;
    }
    double count =
        TableNumbers.looksNumeric(text)
            ? columns.numbers.optional(row, "max_units").orElse(-1)
            : -1;
    if (count < 0 || count != Math.rint(count) || TableNumbers.isDash(row, "max_units")) {
      throw row.fault("max_units", Text.quote(text) + " is neither a whole number nor 'any'");
    }
    return (int) count;
  }

  private TwoWay twoWay(TableRow row) throws BadFile {
    Optional<TwoWay> given = columns.word(row, "two_way", Vocabulary::twoWay, "no, yes or shared");
    String meaning = "two-way, with its capacity in each direction";
    boolean notOneWay =
        !directions.contains(List.of(row.name("to"), row.name("from")))
            && columns.says(row, "oneway", false, meaning);
    boolean undirected = columns.says(row, "undirected", true, meaning);
    if ((notOneWay || undirected) && given.orElse(TwoWay.YES) == TwoWay.NO) {
      throw columns.disagreement(row, notOneWay ? "oneway" : "undirected", "two_way");
    }
    return given.orElse(notOneWay || undirected ? TwoWay.YES : TwoWay.NO);
  }
}
