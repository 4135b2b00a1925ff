package org.arcbound.io.internal.plans;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.arcbound.io.internal.files.BadFile;
import org.arcbound.io.internal.planner.TableLocator;
import org.arcbound.io.internal.plans.PlanMatcher.Entry;
import org.arcbound.io.internal.table.Column;
import org.arcbound.io.internal.table.Column.Kind;
import org.arcbound.io.internal.table.Notes;
import org.arcbound.io.internal.table.Table;
import org.arcbound.io.internal.table.TableNumbers;
import org.arcbound.io.internal.table.TableSource;
import org.arcbound.model.internal.Text;
import org.arcbound.model.internal.shown.AssetLabel;

/** Reads a plan's entries from a table: the user's own, or one that {@code --csv} wrote. */
final class PlanTable {
  /**
   * Only the tables that Arcbound writes have one of these columns of row numbers, beside a load.
   */
  private static final List<String> KINDS = List.of("arc", "source", "hub");

  private static final Column NAME =
      Column.optional("name", Kind.NAME, "link name, arc name, link, lane, project");
  private static final Column FROM =
      Column.optional("from", Kind.NAME, "origin, start, tail, from node, from place, from city");
  private static final Column TO =
      Column.optional(
          "to", Kind.NAME, "target, destination, dest, end, head, to node, to place, to city");
  private static final Column PLACE = Column.optional("place", Kind.NAME, "location, site");
  private static final List<Column> OTHERS =
      List.of(
          Column.optional("product", Kind.NAME, ""),
          Column.optional(
              "units", Kind.NUMBER, "count, modules, trucks, vehicles, number of units"),
          Column.optional("capacity", Kind.NUMBER, "size"),
          Column.optional("fixed_cost", Kind.NUMBER, ""),
          Column.optional("status", Kind.TEXT, ""));

  /** What Arcbound writes beside those, which needs no note. */
  private static final List<String> WRITTEN =
      List.of("arc", "source", "hub", "flow", "amount", "load", "cost", "cost_without", "saving");

  private PlanTable() {}

  static List<Entry> read(Path file, Notes notes) throws BadFile {
    TableSource source = TableLocator.tableIn(file, List.of("plan"), notes);
    Table table = Table.read(source, columnsOf(source), WRITTEN, notes);
    String kind =
        KINDS.stream()
            .filter(one -> table.hasOwn(one) && table.hasOwn("load"))
            .findFirst()
            .orElse("");
    TableNumbers numbers = new TableNumbers(table, notes);
    List<Entry> entries = new ArrayList<>();
    table.forEach(
        row -> {
          boolean site = row.name("from").isEmpty() && row.name("to").isEmpty();
          if (site
              ? row.name("name").isEmpty() && row.name("place").isEmpty()
              : row.name("from").isEmpty() || row.name("to").isEmpty()) {
            throw new BadFile(
                row.place(),
                "the row needs a name, both ends of a link, or the place of a source or a hub");
          }
          double units = numbers.optional(row, "units").orElse(1);
          if (units != (int) units) {
            throw row.fault(
                "units",
                Text.quote(row.written("units")) + " is not a whole number that a link can have");
          }
          boolean stored = !kind.isEmpty() && !row.own(kind).isEmpty();
          AssetLabel label =
              new AssetLabel(
                  site ? kind : "arc",
                  row.name("name"),
                  row.name(site ? "place" : "from"),
                  row.name(site ? "product" : "to"),
                  stored ? row.text("status") : "",
                  "",
                  numbers
                      .optional(row, "capacity")
                      .orElse(stored ? Double.POSITIVE_INFINITY : Double.NaN),
                  numbers.optional(row, "fixed_cost").orElse(Double.NaN),
                  Double.NaN);
          if (units > 0) {
            entries.add(new Entry(row.place(), label, (int) units, stored, 0));
          }
        });
    return entries;
  }

  /** The header is the row with both ends, or else with a name, or else with a place. */
  private static List<Column> columnsOf(TableSource source) throws BadFile {
    for (List<Column> needed : List.of(List.of(FROM, TO), List.of(NAME), List.of(PLACE))) {
      List<Column> columns =
          Stream.concat(
                  Stream.of(NAME, FROM, TO, PLACE)
                      .map(column -> needed.contains(column) ? column.required() : column),
                  OTHERS.stream())
              .toList();
      if (Table.hasHeader(source, columns)) {
        return columns;
      }
    }
    throw new BadFile(
        source.place(), "is no plan: a table needs the column 'name', or 'from' and 'to'");
  }
}
