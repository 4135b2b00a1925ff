package org.arcbound.io.internal.plans;

import static org.arcbound.io.internal.planner.PlanColumns.FROM;
import static org.arcbound.io.internal.planner.PlanColumns.NAME;
import static org.arcbound.io.internal.planner.PlanColumns.PLACE;
import static org.arcbound.io.internal.planner.PlanColumns.TO;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.arcbound.io.internal.files.BadFile;
import org.arcbound.io.internal.planner.PlaceKeys;
import org.arcbound.io.internal.planner.PlanColumns;
import org.arcbound.io.internal.planner.TableLocator;
import org.arcbound.io.internal.plans.PlanMatcher.Entry;
import org.arcbound.io.internal.table.Cells;
import org.arcbound.io.internal.table.Column;
import org.arcbound.io.internal.table.Headers;
import org.arcbound.io.internal.table.IgnoreList;
import org.arcbound.io.internal.table.Notes;
import org.arcbound.io.internal.table.Table;
import org.arcbound.io.internal.table.TableNumbers;
import org.arcbound.io.internal.table.TableRow;
import org.arcbound.io.internal.table.TableSource;
import org.arcbound.model.Instance;
import org.arcbound.model.Place;
import org.arcbound.model.internal.Text;
import org.arcbound.model.internal.shown.AssetLabel;

/** Reads a plan's entries from a table: the user's own, or one that {@code --csv} wrote. */
final class PlanTable {
  /**
   * Only the tables that Arcbound writes have one of these columns of row numbers, beside a load.
   */
  private static final List<String> KINDS = List.of("arc", "source", "hub");

  /** What Arcbound writes beside a plan's columns, which needs no note. */
  private static final List<String> WRITTEN =
      List.of("arc", "source", "hub", "flow", "amount", "load", "cost", "cost_without", "saving");

  /** A MIP solver's whole numbers may be off by so much. */
  private static final double INTEGRALITY = 1e-5;

  /** The names in the instance, without their case and spacing. */
  private final Set<String> names;

  private final TableNumbers numbers;
  private final boolean written;
  private final UnaryOperator<String> placeName;

  private PlanTable(Table table, boolean written, Instance instance, Notes notes) throws BadFile {
    this.written = written;
    names =
        Stream.concat(
                instance.places().stream().map(Place::name),
                instance.assets().stream().flatMap(asset -> Stream.of(asset.name(), asset.allOf())))
            .map(name -> PlaceKeys.fold(name, ""))
            .collect(Collectors.toSet());
    // Only the bare label counts, since the name that Arcbound gives a link may end in any place.
    table.leaveOutTotals(key -> !Cells.isTotal(key) || isName(key), notes);
    numbers = new TableNumbers(table, notes);
    Set<String> cells = new HashSet<>();
    table.forEach(
        row -> Collections.addAll(cells, row.name("from"), row.name("to"), row.name("place")));
    placeName = PlanColumns.placeNames(instance.places().castToList(), cells);
  }

  /** Reads the entries. A lenient reading refuses no column. */
  static List<Entry> read(
      Path file, Instance instance, IgnoreList ignored, boolean lenient, Notes notes)
      throws BadFile {
    TableSource source =
        ignored.applyTo("plan", TableLocator.tableIn(file, List.of("plan"), notes));
    boolean written = isWritten(source);
    Table table =
        Table.read(source, columnsOf(source, written), written ? WRITTEN : List.of(), notes);
    if (!lenient) {
      PlanColumns.refuseUnread(table);
    }
    PlanTable plan = new PlanTable(table, written, instance, notes);
    List<Entry> entries = new ArrayList<>();
    table.forEach(row -> plan.entry(row).ifPresent(entries::add));
    return entries;
  }

  private static boolean isWritten(TableSource source) throws BadFile {
    for (String kind : KINDS) {
      if (Headers.haveRequired(
          source,
          Stream.of(kind, "load", "status")
              .map(name -> Column.required(name, Column.Kind.TEXT, ""))
              .toList())) {
        return true;
      }
    }
    return false;
  }

  private Optional<Entry> entry(TableRow row) throws BadFile {
    String from = place(row, "from");
    String to = place(row, "to");
    boolean site = from.isEmpty() && to.isEmpty();
    String name = present(row.name("name"));
    if (site ? name.isEmpty() && place(row, "place").isEmpty() : from.isEmpty() || to.isEmpty()) {
      throw new BadFile(
          row.place(),
          "the row needs a name, both ends of a link, or the place of a source or a hub");
    }
    int units = units(row);
    if (units == 0 || !PlanColumns.isBuilt(row)) {
      return Optional.empty();
    }
    String kind =
        written ? KINDS.stream().filter(one -> !row.own(one).isEmpty()).findFirst().orElse("") : "";
    boolean stored = !kind.isEmpty();
    AssetLabel label =
        new AssetLabel(
            site ? kind : "arc",
            name,
            site ? place(row, "place") : from,
            site ? row.name("product") : to,
            stored ? row.text("status") : "",
            "",
            row.text("capacity").matches("(?i)inf|infinity|unlimited")
                ? Double.POSITIVE_INFINITY
                : numbers
                    .optional(row, "capacity")
                    .orElse(stored ? Double.POSITIVE_INFINITY : Double.NaN),
            numbers.optional(row, "fixed_cost").orElse(Double.NaN),
            Double.NaN);
    return Optional.of(new Entry(row.place(), label, units, stored, 0));
  }

  private boolean isName(String cell) {
    return names.contains(PlaceKeys.fold(cell, ""));
  }

  /** Returns a cell, or nothing for a mark of a missing value that is no name. */
  private String present(String cell) {
    return Cells.isMissing(cell) && !isName(cell) ? "" : cell;
  }

  private String place(TableRow row, String column) {
    return present(placeName.apply(row.name(column)));
  }

  private int units(TableRow row) throws BadFile {
    double units = numbers.optional(row, "units").orElse(1);
    double whole = Math.rint(units);
    if (Math.abs(units - whole) > INTEGRALITY || whole < 0 || whole > Integer.MAX_VALUE) {
      throw row.fault(
          "units",
          Text.quote(row.written("units")) + " is not a whole number that a link can have");
    }
    return (int) whole;
  }

  /**
   * The header is the row with both ends, or else with a name, or else with a place. In a written
   * table "source" is a row number, so only the columns' own names count there.
   */
  private static List<Column> columnsOf(TableSource source, boolean written) throws BadFile {
    for (List<Column> needed : List.of(List.of(FROM, TO), List.of(NAME), List.of(PLACE))) {
      Stream<Column> keys =
          needed.contains(FROM)
              ? Stream.of(NAME, FROM, TO, PLACE)
              : Stream.of(NAME, PLACE, FROM, TO);
      List<Column> columns =
          Stream.concat(
                  keys.map(column -> needed.contains(column) ? column.required() : column),
                  PlanColumns.OTHERS.stream())
              .map(column -> written ? column.withoutAliases() : column)
              .toList();
      if (Headers.haveRequired(source, columns)) {
        return columns;
      }
    }
    throw new BadFile(
        source.place(),
        "is no plan: a table needs the column 'name', or 'from' and 'to', or 'place'");
  }
}
