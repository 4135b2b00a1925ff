package org.arcbound.io.internal.workbook;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.arcbound.io.internal.table.Records;

/**
 * Gives each row of a merged cell its value. A number also fills the merged columns. A text does
 * not: across columns it is a title, or the label of a total.
 */
final class MergedCells {
  private record Open(CellRange range, String value) {}

  private final Deque<CellRange> coming;

  /** By first column. */
  private final Map<Integer, Open> open = new HashMap<>();

  /** Takes the ranges that begin below a table's header, from ranges in the order of their rows. */
  MergedCells(List<CellRange> ranges, long header) {
    coming = new ArrayDeque<>(ranges.stream().filter(range -> range.firstRow() > header).toList());
  }

  /** Fills in a row. Rows must come in their order. */
  void fill(long row, List<String> cells) {
    while (!coming.isEmpty() && coming.getFirst().firstRow() <= row) {
      CellRange range = coming.removeFirst();
      int column = range.firstColumn();
      if (range.firstRow() == row
          && column >= 0
          && column < cells.size()
          && !cells.get(column).isEmpty()) {
        open.put(column, new Open(range, cells.get(column)));
      }
    }
    open.values().removeIf(merged -> merged.range.lastRow() < row);
    for (Open merged : open.values()) {
      int first = merged.range.firstColumn();
      int last = merged.value.charAt(0) == Records.TYPED ? merged.range.lastColumn() : first;
      for (int column = first; column <= last; column++) {
        SheetRecords.put(cells, column, merged.value);
      }
    }
  }
}
