package org.arcbound.io.internal.table;

import java.util.List;
import java.util.Optional;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.arcbound.io.internal.files.BadFile;
import org.arcbound.model.internal.Text;
import org.jspecify.annotations.Nullable;

/** A table's header row, and which of its cells may stand for each column. */
final class HeaderRow {
  private static final int MAX_TITLE_ROWS = 30;
  private static final int MOST_LISTED = 12;

  final long number;
  final char delimiter;
  final List<String> cells;

  private final TableSource source;

  private HeaderRow(TableSource source, long number, char delimiter, List<String> cells) {
    this.source = source;
    this.number = number;
    this.delimiter = delimiter;
    this.cells = cells.stream().map(Cells::clean).toList();
  }

  /**
   * Returns the first row, by any delimiter, that lacks nothing; or else the one that lacks least.
   */
  static Optional<HeaderRow> find(TableSource source, ToIntFunction<HeaderRow> lacks)
      throws BadFile {
    HeaderRow best = null;
    int least = Integer.MAX_VALUE;
    List<Character> delimiters = source.delimiters();
    for (int d = 0; d < delimiters.size() && least > 0; d++) {
      try (Records records = source.open(delimiters.get(d), Long.MAX_VALUE)) {
        for (int row = 0; row < MAX_TITLE_ROWS && least > 0; row++) {
          List<String> cells = next(records, d == delimiters.size() - 1);
          if (cells == null) {
            break;
          }
          HeaderRow header = new HeaderRow(source, records.number(), delimiters.get(d), cells);
          int lack = lacks.applyAsInt(header);
          if (header.filled() > 0
              && (best == null
                  || lack < least
                  || (lack == least && header.filled() > best.filled()))) {
            best = header;
            least = lack;
          }
        }
      }
    }
    return Optional.ofNullable(best);
  }

  private static @Nullable List<String> next(Records records, boolean last) throws BadFile {
    try {
      return records.next();
    } catch (BadFile e) {
      if (records.isOverlong() && last) {
        throw e;
      }
      // Another delimiter may pair the quotation marks.
      return null;
    }
  }

  private long filled() {
    return cells.stream().filter(cell -> !cell.isEmpty()).count();
  }

  /** Returns the cells that have a column's own name; if none has, those that mean it. */
  int[] candidates(Column column, List<Column> all) {
    int[] named = readable().filter(i -> column.isNamedBy(cells.get(i))).toArray();
    if (named.length > 0) {
      return named;
    }
    int[] meant = meaning(column, column.aliases(), all);
    return meant.length > 0 ? meant : meaning(column, column.fallbacks(), all);
  }

  private int[] meaning(Column column, List<String> names, List<Column> all) {
    return readable()
        .filter(
            i ->
                column.isMeantBy(cells.get(i), names)
                    && all.stream().noneMatch(other -> other.isNamedBy(cells.get(i))))
        .toArray();
  }

  /** Returns the columns that have a header, but for those that the user ignores. */
  IntStream readable() {
    return IntStream.range(0, cells.size())
        .filter(i -> !cells.get(i).isEmpty() && !source.ignores(cells.get(i)));
  }

  List<Column> missing(List<Column> columns) {
    return columns.stream()
        .filter(column -> column.isRequired() && candidates(column, columns).length == 0)
        .toList();
  }

  /** Lists some of the cells for a message. */
  String list(IntStream places) {
    List<String> names =
        places
            .mapToObj(
                i ->
                    i >= cells.size() || cells.get(i).isEmpty()
                        ? "number " + (i + 1)
                        : Text.quote(cells.get(i)))
            .toList();
    return String.join(", ", names);
  }

  String listAll() {
    return list(
            IntStream.range(0, cells.size())
                .filter(i -> !cells.get(i).isEmpty())
                .limit(MOST_LISTED))
        + (filled() > MOST_LISTED ? " and more" : "");
  }
}
