package org.arcbound.io.internal.table;

import static org.arcbound.model.internal.Text.quote;

import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.arcbound.io.internal.files.BadFile;

/** Looks at a table's headers, to tell which table it is before it is read. */
public final class Headers {
  private Headers() {}

  /** Returns the row that lacks the fewest required columns, unless the table is empty. */
  static Optional<HeaderRow> likeliest(TableSource source, List<Column> columns) throws BadFile {
    return HeaderRow.find(source, one -> one.missing(columns).size());
  }

  /** Returns all columns of a table in which no row has all the required ones. */
  public static List<Table.Ignored> unread(TableSource source, List<Column> columns)
      throws BadFile {
    Optional<HeaderRow> header = likeliest(source, columns);
    if (header.isEmpty()) {
      return List.of();
    }
    Samples samples = new Samples();
    new Table(source, header.get(), List.of()).scan(row -> samples.take(row, new BitSet()));
    return samples.ignored(header.get(), new BitSet());
  }

  /** Says what such a table lacks. */
  public static String lack(TableSource source, List<Column> columns) throws BadFile {
    HeaderRow header = likeliest(source, columns).orElse(null);
    if (header == null) {
      return "the table is empty";
    }
    List<String> needed = columns.stream().filter(Column::isRequired).map(Column::name).toList();
    return "no header row has the column %s; the table needs %s, and row %s has %s"
        .formatted(
            quote(header.missing(columns).get(0).name()),
            String.join(", ", needed),
            header.number,
            header.listAll());
  }

  /** Returns whether some row of a table has all the required columns. */
  public static boolean haveRequired(TableSource source, List<Column> columns) throws BadFile {
    return likeliest(source, columns).filter(one -> one.missing(columns).isEmpty()).isPresent();
  }

  /** Returns whether the row that is most like a table's header has one of some of its columns. */
  public static boolean haveAny(TableSource source, List<Column> columns, Collection<String> wanted)
      throws BadFile {
    return likeliest(source, columns)
        .filter(
            header ->
                columns.stream()
                    .anyMatch(
                        column ->
                            wanted.contains(column.name())
                                && header.candidates(column, columns).length > 0))
        .isPresent();
  }
}
