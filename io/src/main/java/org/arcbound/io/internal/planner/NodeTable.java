package org.arcbound.io.internal.planner;

import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.arcbound.io.internal.files.BadFile;
import org.arcbound.io.internal.table.Headers;
import org.arcbound.io.internal.table.Notes;
import org.arcbound.io.internal.table.Table;
import org.arcbound.io.internal.table.TableNumbers;
import org.arcbound.io.internal.table.TableRow;
import org.arcbound.io.internal.table.TableSource;
import org.arcbound.model.Place;
import org.arcbound.model.internal.Text;

/** Reads the table of nodes. */
final class NodeTable {
  private final Table table;
  private final TableNumbers numbers;
  private final Notes notes;
  private final String north;
  private final String east;

  /**
   * Finds the columns. Its numbers are written as another table's are, unless it shows otherwise.
   */
  NodeTable(TableSource source, TableNumbers like, Notes notes) throws BadFile {
    this.notes = notes;
    boolean numbered =
        !Headers.haveRequired(source, Vocabulary.NODES)
            && Headers.haveRequired(source, Vocabulary.NUMBERED_NODES);
    table = Table.read(source, numbered ? Vocabulary.NUMBERED_NODES : Vocabulary.NODES, notes);

    numbers = new TableNumbers(table, notes);
    numbers.learnFrom(like);
    north = Stream.of("lat", "latitude").filter(table::has).findFirst().orElse("y");
    east = north.equals("y") ? "x" : table.has("longitude") ? "longitude" : "lon";
    for (String unused : table.numberColumns()) {
      if (!unused.equals(north) && !unused.equals(east)) {
        notes.note(table.headerPlace(), "this column is ignored: " + Text.quote(unused));
      }
    }
    for (String column : List.of(north, east)) {
      if (numbers.unit(column).matches("°? ?[SWsw]")) {
        throw new BadFile(table.headerPlace(), "write south and west as negative numbers");
      }
    }
  }

  void refuseUnread() throws BadFile {
    UnreadColumns.refuse(table);
  }

  int size() {
    return table.size();
  }

  /** Makes a place of each row. */
  void declare(Gazetteer places) throws BadFile {
    table.forEach(
        row -> {
          int node = places.declare(row, table.has("name") ? "name" : "id", row.name("id"));
          places.putInZone(node, row.name("zone_id"));
          places.locate(node, positioned(row, places.all().get(node)));
        });
  }

  /** Gives their positions to the places that are known already. */
  void locate(Gazetteer places) throws BadFile {
    table.forEach(
        row -> {
          int node = places.named(row.name("name")).orElse(places.named(row.name("id")).orElse(-1));
          if (node >= 0) {
            places.locate(node, positioned(row, places.all().get(node)));
          }
        });
  }

  private Place positioned(TableRow row, Place place) throws BadFile {
    OptionalDouble x = coordinate(row, east);
    OptionalDouble y = coordinate(row, north);
    if (x.isPresent() != y.isPresent() && notes.admits("places with one coordinate")) {
      notes.warn(row.place(), "the place has only one coordinate, so it has no position");
    }
    if (x.isEmpty() || y.isEmpty()) {
      return place;
    }
    try {
      return east.equals("x")
          ? place.at(x.getAsDouble(), y.getAsDouble())
          : place.onEarth(y.getAsDouble(), x.getAsDouble());
    } catch (IllegalArgumentException e) {
      throw row.fault(Math.abs(y.orElse(0)) > 90 ? north : east, String.valueOf(e.getMessage()));
    }
  }

  private OptionalDouble coordinate(TableRow row, String column) throws BadFile {
    return TableNumbers.isDash(row, column)
        ? OptionalDouble.empty()
        : numbers.optional(row, column);
  }
}
