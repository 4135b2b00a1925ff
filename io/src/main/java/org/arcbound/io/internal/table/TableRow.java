package org.arcbound.io.internal.table;

import java.util.List;
import org.arcbound.io.internal.files.BadFile;
import org.arcbound.model.internal.Text;

/** A row below a table's header. Its number is the one that a spreadsheet shows. */
public final class TableRow {
  final long number;
  final List<String> cells;
  final boolean hidden;
  private final Table table;

  TableRow(Table table, long number, List<String> cells, boolean hidden) {
    this.table = table;
    this.number = number;
    this.cells = cells;
    this.hidden = hidden;
  }

  String at(int index) {
    return index >= 0 && index < cells.size() ? Cells.clean(cells.get(index)) : "";
  }

  /** Returns a cell without its outer spaces; empty if the row or the table lacks it. */
  public String written(String column) {
    return at(table.indexOf(column));
  }

  /** Returns the same, but empty for a mark of a missing value, such as NA. */
  public String text(String column) {
    String cell = written(column);
    return Cells.isMissing(cell) && table.column(column).lacksValue(cell) ? "" : cell;
  }

  /** Returns a cell as a name, without the apostrophe that kept it from being a formula. */
  public String name(String column) {
    return Cells.unescape(text(column));
  }

  /** Returns the cell in a column of the user's own. */
  public String own(String title) {
    return value(Table.OWN + title);
  }

  /**
   * Returns a cell that may hold any text but a mark of a missing value. NA is North America,
   * unless the table has such marks elsewhere.
   */
  public String value(String column) {
    String cell = written(column);
    return Cells.isMissing(cell) && (table.hasMarks() || !cell.equals("NA"))
        ? ""
        : Cells.unescape(cell);
  }

  /** Returns whether its table has a column. */
  public boolean has(String column) {
    return table.has(column);
  }

  boolean isTyped(String column) {
    return beginsWith(column, Records.TYPED);
  }

  private boolean beginsWith(String column, char mark) {
    int index = table.indexOf(column);
    return index >= 0 && index < cells.size() && cells.get(index).indexOf(mark) == 0;
  }

  /** Refuses a cell whose formula has failed, or was never calculated. */
  void checkFormula(Column column) throws BadFile {
    String name = column.name();
    if (beginsWith(name, Records.UNCOMPUTED)) {
      throw fault(
          name,
          "the formula %s has no stored value; have a spreadsheet recalculate and save the workbook"
              .formatted(Text.quote(written(name))));
    } else if (column.kind() != Column.Kind.NAME && Cells.isError(text(name))) {
      throw fault(name, Text.quote(written(name)) + " is the error of a formula, and no value");
    }
  }

  /** Returns the file and the row, for a message. */
  public String place() {
    return table.source.place() + ":" + number;
  }

  /** Reports a fault in a cell. */
  public BadFile fault(String column, String cause) {
    return new BadFile(place(), "column " + Text.quote(table.title(column)) + ": " + cause);
  }
}
