package org.arcbound.io.internal.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.arcbound.io.internal.files.BadFile;
import org.arcbound.model.internal.Text;

/** Reads a table whose headers are mostly labels, and so are its first cells: a pivot table. */
public final class Matrix {
  /** The name of the first column. No label can be this, since cells lose their outer spaces. */
  public static final String LABELS = " place";

  private final Predicate<String> isLabel;

  private Matrix(Predicate<String> isLabel) {
    this.isLabel = isLabel;
  }

  /**
   * Returns the table without its totals, and with each column named by its header, if it is one.
   */
  public static Optional<Table> read(TableSource source, Predicate<String> isLabel, Notes notes)
      throws BadFile {
    Matrix matrix = new Matrix(isLabel);
    Optional<HeaderRow> header =
        HeaderRow.find(source, one -> matrix.isHeader(one) ? 0 : 1).filter(matrix::isHeader);
    return header.isEmpty()
        ? Optional.empty()
        : Optional.of(matrix.read(source, header.get(), notes));
  }

  private boolean isHeader(HeaderRow row) {
    List<String> heads = row.cells.stream().skip(1).filter(this::isHead).toList();
    return 2 * heads.stream().filter(isLabel).count() > heads.size();
  }

  private boolean isHead(String cell) {
    return !cell.isEmpty() && !isTotal(cell);
  }

  private boolean isTotal(String cell) {
    return !isLabel.test(cell) && Cells.mayBeTotal(cell);
  }

  private Table read(TableSource source, HeaderRow header, Notes notes) throws BadFile {
    int[] heads =
        IntStream.range(1, header.cells.size())
            .filter(i -> isHead(header.cells.get(i)))
            .filter(i -> isLabel.test(header.cells.get(i)) || !source.ignores(header.cells.get(i)))
            .toArray();
    List<Column> columns = new ArrayList<>(List.of(Column.required(LABELS, Column.Kind.KEY, "")));
    for (int i : heads) {
      columns.add(Column.required(header.cells.get(i), Column.Kind.NUMBER, ""));
    }
    Table table = new Table(source, header, columns);
    table.place(LABELS, 0);
    for (int i : heads) {
      if (!table.place(header.cells.get(i), i)) {
        throw new BadFile(
            table.headerPlace(), "column " + Text.quote(header.cells.get(i)) + " appears twice");
      }
    }
    table.survey(notes);
    table.leaveOutTotals(isLabel, notes);
    return table;
  }
}
