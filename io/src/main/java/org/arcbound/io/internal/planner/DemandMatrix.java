package org.arcbound.io.internal.planner;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.arcbound.io.internal.files.BadFile;
import org.arcbound.io.internal.table.Cells;
import org.arcbound.io.internal.table.Matrix;
import org.arcbound.io.internal.table.Notes;
import org.arcbound.io.internal.table.Table;
import org.arcbound.io.internal.table.TableNumbers;
import org.arcbound.io.internal.table.TableRow;
import org.arcbound.io.internal.table.Units;
import org.arcbound.model.internal.Text;

/**
 * Reads demands from a matrix, whose corner may say whether its rows are origins or destinations.
 */
final class DemandMatrix {
  private static final Pattern END =
      Pattern.compile(
          "(?i)(?<!\\p{L})(?:(from|origins?|orig|sources?|o)|to|destinations?|dest|targets?|sinks?|d)(?!\\p{L})");

  /** Takes a matrix's demands one by one. */
  @FunctionalInterface
  interface Visitor {
    void visit(TableRow row, int origin, int destination, double amount);
  }

  private final Table table;
  private final Gazetteer places;
  private final TableNumbers numbers;
  private String corner;
  private boolean begun;

  DemandMatrix(Table table, Gazetteer places, TableNumbers like, Notes notes) throws BadFile {
    this.table = table;
    this.places = places;
    corner = table.title(Matrix.LABELS);
    numbers = new TableNumbers(table, notes);
    numbers.learnFrom(like);
    List<String> units =
        table.numberColumns().stream().map(numbers::unit).filter(unit -> !unit.isEmpty()).toList();
    for (String unit : units) {
      if (!Units.agree(Units.parts(unit), Units.parts(units.get(0)))) {
        throw new BadFile(
            table.headerPlace(),
            "the matrix mixes %s and %s".formatted(Text.quote(units.get(0)), Text.quote(unit)));
      }
    }
    table.forEach(this::lookForCorner);
    notes.note(
        table.headerPlace(),
        "this is read as a matrix, with a row for each "
            + (rowsAreOrigins(corner)
                ? "origin and a column for each destination"
                : "destination and a column for each origin"));
  }

  /** pandas may name the columns in the corner, and the rows in a row of its own below that. */
  private void lookForCorner(TableRow row) {
    String label = row.name(Matrix.LABELS);
    if (!begun
        && !places.knows(label)
        && END.matcher(label).find()
        && table.numberColumns().stream().allMatch(column -> row.text(column).isEmpty())) {
      corner = label;
    }
    begun = true;
  }

  /** The first end that a corner names is the rows', unless an arrow says otherwise. */
  private static boolean rowsAreOrigins(String corner) {
    List<Boolean> origins = new ArrayList<>();
    int down = corner.indexOf('↓');
    for (Matcher end = END.matcher(corner); end.find(); ) {
      origins.add(end.end() <= down ? 0 : origins.size(), end.group(1) != null);
    }
    boolean namesColumns = origins.size() == 1 && down < 0 && corner.matches("(?s).*[→>].*");
    return origins.isEmpty() || origins.get(0) != namesColumns;
  }

  void forEach(Visitor visitor) throws BadFile {
    List<String> columns = table.numberColumns();
    places.expect(columns, false);
    boolean fromRow = rowsAreOrigins(corner);
    table.forEach(
        row -> {
          // A pivot table may have an empty row and column, such as "(blank)", that are no place.
          for (String column : columns) {
            if (!row.text(column).isEmpty()) {
              int own = places.find(row, Matrix.LABELS);
              int other = places.find(row, column, Cells.unescape(column));
              double amount = own == other ? 0 : numbers.amount(row, column);
              if (amount > 0) {
                visitor.visit(row, fromRow ? own : other, fromRow ? other : own, amount);
              }
            }
          }
        });
  }
}
