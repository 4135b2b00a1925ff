package org.arcbound.io.internal.table;

import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;

/** The first few different cells of each column that is not read. */
final class Samples {
  private static final int MOST_COLUMNS = 1000;
  private static final int SIZE = 8;
  private static final int LONGEST_CELL = 30;

  private final NavigableMap<Integer, Set<String>> byColumn = new TreeMap<>();

  void take(TableRow row, BitSet read) {
    for (int i = read.nextClearBit(0); i < row.cells.size(); i = read.nextClearBit(i + 1)) {
      String cell = row.at(i);
      if (!cell.isEmpty()) {
        Set<String> sample = byColumn.computeIfAbsent(i, first -> new HashSet<>(2));
        if (sample.size() < SIZE && i < MOST_COLUMNS && !Cells.isMissing(cell)) {
          sample.add(cell.substring(0, Math.min(LONGEST_CELL, cell.length())));
        }
      }
    }
  }

  /** Returns the columns that have any cell. */
  int[] filled() {
    return byColumn.keySet().stream().mapToInt(i -> i).toArray();
  }

  List<Table.Ignored> ignored(HeaderRow header, BitSet read) {
    return header
        .readable()
        .filter(i -> !read.get(i))
        .mapToObj(i -> new Table.Ignored(header.cells.get(i), byColumn.getOrDefault(i, Set.of())))
        .toList();
  }
}
