package org.arcbound.io.internal.workbook;

import java.nio.file.Path;
import org.arcbound.io.internal.files.BadFile;

/** A rectangle of cells, such as B2:C5. Rows count from 1, and columns from 0. */
record CellRange(int firstRow, int firstColumn, int lastRow, int lastColumn) {
  static final int COLUMNS = 1 << 14;

  static CellRange parse(String text, Path file) throws BadFile {
    String first = text.substring(0, Math.max(0, text.indexOf(':')));
    String last = text.substring(text.indexOf(':') + 1);
    first = first.isEmpty() ? last : first;
    return new CellRange(row(first), column(first, file), row(last), column(last, file));
  }

  private static int row(String reference) {
    String digits = reference.replaceAll("\\D", "");
    return digits.isEmpty() || digits.length() > 9 ? 0 : Integer.parseInt(digits);
  }

  /** Returns the column of a reference such as AB12, or −1 if it has no letters. */
  static int column(String reference, Path file) throws BadFile {
    int column = 0;
    for (int i = 0; i < reference.length() && column <= COLUMNS; i++) {
      char letter = Character.toUpperCase(reference.charAt(i));
      column = letter >= 'A' && letter <= 'Z' ? 26 * column + letter - 'A' + 1 : column;
    }
    if (column > COLUMNS) {
      throw new BadFile(file, "a cell lies beyond a sheet's last column");
    }
    return column - 1;
  }
}
