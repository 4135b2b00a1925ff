package org.arcbound.io.internal.table;

import static org.arcbound.model.internal.Text.quote;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.regex.Pattern;
import org.arcbound.io.internal.files.BadFile;
import org.arcbound.model.internal.Numbers;

/**
 * Reads a table's numbers, with a decimal point or comma, any thousands separators, and one unit to
 * a column. A cell such as 1,234 can be read both ways. It is read like the table's unambiguous
 * cells. If there are none, a point in a comma-separated file is the decimal mark. Otherwise the
 * cell is refused.
 */
public final class TableNumbers {
  private enum Mark {
    POINT("\\.", ","),
    COMMA(",", "\\.");

    @SuppressWarnings("ImmutableEnumChecker") // A Pattern is immutable.
    private final Pattern number;

    Mark(String decimal, String grouping) {
      String grouped = "[1-9]\\d{0,2}(?:[" + grouping + "'\u2019\\p{Zs}]\\d{3})++";
      String fraction = decimal + "\\d++";
      number =
          Pattern.compile(
              "[-+\u2212]?(?:(?:%s|\\d++)(?:%s\\d*+)?|%s)(?:[eE][-+]?\\d++)?"
                  .formatted(grouped, decimal, fraction));
    }

    OptionalDouble parse(String text) {
      if (!number.matcher(text).matches()) {
        return OptionalDouble.empty();
      }
      String digits = this == POINT ? text : text.replace(".", "").replace(',', '.');
      return OptionalDouble.of(
          Double.parseDouble(digits.replace('\u2212', '-').replaceAll("[^-+.\\deE]", "")));
    }
  }

  private final Set<Mark> seen = new HashSet<>();
  private final char delimiter;
  private final Map<String, Tally> tallies = new LinkedHashMap<>();

  /** What one column's cells have beside their numbers. */
  private static final class Tally {
    final String title;
    String unit;
    String firstPlace = "";
    String firstDash = "";
    int bare;
    boolean nonzero;

    Tally(String title, String stated) {
      this.title = title;
      unit = stated;
    }
  }

  /** Gathers the clues in a table's columns of numbers, and refuses one with mixed units. */
  public TableNumbers(Table table, Notes notes) throws BadFile {
    delimiter = table.delimiter();
    table
        .numberColumns()
        .forEach(
            column ->
                tallies.put(column, new Tally(table.title(column), table.statedUnit(column))));
    table.forEach(
        row -> {
          for (Map.Entry<String, Tally> column : tallies.entrySet()) {
            survey(row, column.getKey(), column.getValue());
          }
        });
    for (String column : tallies.keySet()) {
      if (column.endsWith("_cost")
          && (Units.isPerLength(table.title(column)) || Units.isPerLength(unit(column)))) {
        throw new BadFile(
            table.headerPlace(),
            "column "
                + quote(table.title(column))
                + ": a cost must be for the whole link; multiply it by the length");
      }
    }
    tallies.forEach(
        (column, tally) -> {
          if (!tally.firstPlace.isEmpty()
              && (Units.isKnown(tally.unit) || tally.bare == 0)
              && notes.admits("columns with units")) {
            notes.note(
                tally.firstPlace,
                "column %s is in %s; its numbers are taken as they stand"
                    .formatted(quote(table.title(column)), quote(tally.unit)));
          }
          if (!tally.firstDash.isEmpty() && notes.admits("columns with dashes")) {
            notes.note(
                tally.firstDash,
                "in column " + quote(table.title(column)) + " a dash is read as nothing");
          }
        });
  }

  private void survey(TableRow row, String column, Tally tally) throws BadFile {
    String text = row.text(column);
    tally.nonzero = tally.nonzero || text.chars().anyMatch(c -> c >= '1' && c <= '9');
    if (isPlain(text)) {
      tally.bare += text.isEmpty() ? 0 : 1;
      return;
    }
    Units.Quantity cell = Units.split(text);
    tally.firstDash = cell.isDash() && tally.firstDash.isEmpty() ? row.place() : tally.firstDash;
    boolean point = Mark.POINT.number.matcher(cell.number()).matches();
    boolean comma = Mark.COMMA.number.matcher(cell.number()).matches();
    if (point != comma && !row.isTyped(column)) {
      seen.add(point ? Mark.POINT : Mark.COMMA);
    }
    if (cell.unit().isEmpty() || Units.isScaled(cell.unit()) || !(cell.known() || cell.apart())) {
      tally.bare += point || comma ? 1 : 0;
    } else if (!Units.agree(Units.parts(tally.unit), Units.parts(cell.unit()))) {
      throw row.fault(
          column,
          "mixes %s and %s; give all its numbers in one unit"
              .formatted(quote(tally.unit), quote(cell.unit())));
    } else {
      tally.unit = cell.unit().length() > tally.unit.length() ? cell.unit() : tally.unit;
      tally.firstPlace = tally.firstPlace.isEmpty() ? row.place() : tally.firstPlace;
    }
  }

  /** Returns a column's unit, which is empty if nothing states it. */
  public String unit(String column) {
    Tally tally = tallies.get(column);
    return tally == null ? "" : tally.unit;
  }

  /** Returns the period that a column is for, such as "year"; empty if nothing states it. */
  public String period(String column) {
    Tally tally = tallies.get(column);
    return tally == null ? "" : Units.period(tally.title + " " + tally.unit);
  }

  /** Returns whether the table has a column, with a number other than 0 in it. */
  public boolean hasNonzero(String column) {
    Tally tally = tallies.get(column);
    return tally != null && tally.nonzero;
  }

  /** Returns whether a cell is an accountant's dash, which {@link #optional} reads as 0. */
  public static boolean isDash(TableRow row, String column) {
    return !isPlain(row.text(column)) && Units.split(row.text(column)).isDash();
  }

  /** Returns whether a cell may be a number, with or without a unit. */
  public static boolean looksNumeric(String cell) {
    String number = Units.split(cell).number();
    return Mark.POINT.parse(number).isPresent() || Mark.COMMA.parse(number).isPresent();
  }

  /** Most cells are digits alone, which need no pattern. */
  private static boolean isPlain(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) < '0' || text.charAt(i) > '9') {
        return false;
      }
    }
    return true;
  }

  /** Takes another table's clues, if this has none and both were saved alike. */
  public void learnFrom(TableNumbers other) {
    if (seen.isEmpty() && delimiter == other.delimiter) {
      seen.addAll(other.seen);
    }
  }

  /** Returns a cost, an amount or a capacity, which must be given and is never negative. */
  public double amount(TableRow row, String column) throws BadFile {
    OptionalDouble value = optional(row, column);
    if (value.isEmpty()) {
      String cell = row.written(column);
      throw row.fault(column, cell.isEmpty() ? "is empty" : quote(cell) + " is not a number");
    }
    try {
      return column.equals("capacity")
          ? Numbers.capacity(value.getAsDouble())
          : Numbers.nonNegative(
              column.endsWith("_cost") ? column.replace('_', ' ') : "amount", value.getAsDouble());
    } catch (IllegalArgumentException e) {
      throw row.fault(column, String.valueOf(e.getMessage()));
    }
  }

  /** Returns an amount, or the fraction for one such as 70%. */
  public double share(TableRow row, String column) throws BadFile {
    Units.Quantity cell = Units.split(row.text(column));
    return cell.unit().equals("%") && !cell.number().matches("[-\u2212].*")
        ? parse(row, column, cell.number()).orElseThrow() / 100
        : amount(row, column);
  }

  /** Returns a cell's number, or nothing if the cell is empty. */
  public OptionalDouble optional(TableRow row, String column) throws BadFile {
    String text = row.text(column);
    if (isPlain(text)) {
      return text.isEmpty() ? OptionalDouble.empty() : OptionalDouble.of(Double.parseDouble(text));
    }
    Units.Quantity cell = Units.split(text);
    Tally tally = tallies.get(column);
    // A word that only some cells have is a remark, or a slip, and no unit.
    boolean unit =
        cell.unit().isEmpty() || cell.known() || (cell.apart() && tally != null && tally.bare == 0);
    if (text.startsWith(Records.DATE)) {
      throw row.fault(
          column,
          "is a date, a time or a duration, and has no unit; give a plain number, such as the hours");
    } else if (Units.isScaled(cell.unit())) {
      throw row.fault(column, quote(text) + " is not a plain number; write it out in full");
    } else if (!unit) {
      throw row.fault(column, quote(text) + " is not a number");
    } else if (cell.isDash()) {
      return OptionalDouble.of(0);
    }
    return row.isTyped(column)
        ? Mark.POINT.parse(cell.number())
        : parse(row, column, cell.number());
  }

  private OptionalDouble parse(TableRow row, String column, String text) throws BadFile {
    OptionalDouble point = Mark.POINT.parse(text);
    OptionalDouble comma = Mark.COMMA.parse(text);
    if (point.isEmpty() && comma.isEmpty()) {
      throw row.fault(column, quote(text) + " is not a number");
    } else if (point.isEmpty() || comma.isEmpty() || point.equals(comma)) {
      return point.isPresent() ? point : comma;
    } else if (seen.size() == 1) {
      return seen.contains(Mark.POINT) ? point : comma;
    } else if (seen.isEmpty() && delimiter == ',' && text.contains(".")) {
      // No spreadsheet separates cells by commas where the comma is the decimal mark.
      return point;
    }
    throw row.fault(
        column,
        "%s may have a decimal mark or a thousands separator; write %s, or %s0 for the fraction"
            .formatted(quote(text), text.replaceAll("[.,]", ""), text));
  }
}
