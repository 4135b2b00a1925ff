package org.arcbound.io.internal.table;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Recognises the rows of a table that hold no data: its header again, units, and totals. */
final class StrayRows {
  private final HeaderRow header;
  private final List<Column> columns;

  StrayRows(HeaderRow header, List<Column> columns) {
    this.header = header;
    this.columns = columns;
  }

  boolean repeatsHeader(TableRow row) {
    return IntStream.range(0, header.cells.size())
        .allMatch(i -> row.at(i).equals(header.cells.get(i)));
  }

  /** Returns whether a row has only units where the numbers belong, and is about nothing. */
  boolean givesUnits(TableRow row) {
    return cells(row, Column.Kind.NUMBER).allMatch(StrayRows::isUnit)
        && cells(row, Column.Kind.NUMBER).anyMatch(cell -> !cell.isEmpty())
        && cells(row, Column.Kind.KEY).findAny().isPresent()
        && cells(row, Column.Kind.KEY).allMatch(StrayRows::isNoKey);
  }

  private static boolean isNoKey(String cell) {
    return Cells.key(cell).isEmpty() || cell.matches("[(\\[].*[)\\]]|(?i)units?|text|name");
  }

  private static boolean isUnit(String cell) {
    return cell.isEmpty()
        || !Units.split(cell).number().matches(".*\\d.*")
        || cell.matches(".*\\p{L}\\d\\W?");
  }

  /**
   * Returns whether a row lacks a key that it needs, and has nothing but numbers and the label of a
   * total.
   */
  boolean isBareTotal(TableRow row) {
    return columns.stream()
            .anyMatch(
                column ->
                    column.kind() == Column.Kind.KEY
                        && column.isRequired()
                        && Cells.key(row.text(column.name())).isEmpty())
        && (IntStream.range(0, row.cells.size()).anyMatch(i -> Cells.isTotal(row.at(i)))
            || cells(row, Column.Kind.KEY)
                .anyMatch(cell -> Cells.words(cell).size() > 1 && Cells.mayBeTotal(cell)))
        && cells(row, Column.Kind.KEY).filter(cell -> !Cells.key(cell).isEmpty()).count() <= 1
        && cells(row, Column.Kind.TEXT)
            .allMatch(cell -> Cells.isTotal(cell) || cell.chars().noneMatch(Character::isLetter));
  }

  /**
   * Returns whether a row has the label of a total or a subtotal as a key, and nothing is really
   * called so.
   */
  boolean isLabelledTotal(TableRow row, Predicate<String> isName) {
    return cells(row, Column.Kind.KEY)
        .anyMatch(
            cell ->
                !cell.isEmpty() && !isName.test(Cells.unescape(cell)) && Cells.mayBeTotal(cell));
  }

  private Stream<String> cells(TableRow row, Column.Kind kind) {
    return columns.stream()
        .filter(column -> column.kind() == kind)
        .map(column -> row.text(column.name()));
  }
}
