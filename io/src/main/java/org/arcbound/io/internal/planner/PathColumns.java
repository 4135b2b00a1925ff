package org.arcbound.io.internal.planner;

import java.util.List;
import java.util.stream.Stream;
import org.arcbound.io.internal.files.BadFile;
import org.arcbound.io.internal.table.Column;
import org.arcbound.io.internal.table.Headers;
import org.arcbound.io.internal.table.Notes;
import org.arcbound.io.internal.table.Table;
import org.arcbound.io.internal.table.TableNumbers;
import org.arcbound.io.internal.table.TableRow;
import org.arcbound.io.internal.table.TableSource;
import org.arcbound.io.internal.table.Units;
import org.arcbound.model.PathRule;
import org.arcbound.model.internal.Text;
import org.jspecify.annotations.Nullable;

/**
 * The columns on paths: the demands' rules, and the times of arcs and hubs. Times are read only if
 * some demand limits them.
 */
final class PathColumns {
  static final Column TIME =
      timed(
          "time",
          "travel time, transit time, handling time, transfer time, duration, latency, delay");

  static final List<Column> RULES =
      List.of(
          timed(
              "max_time",
              "maximum time, time limit, deadline, max travel time, max transit time, max duration, max latency, latency limit, max delay"),
          Column.optional(
              "max_hops", Column.Kind.NUMBER, "maximum hops, hop limit, max hop count, max legs"),
          Column.optional("single_path", Column.Kind.TEXT, "unsplittable"));

  private final PathRule usual;

  /** The unit that the limits on time state, if any; null if no demand has such a limit. */
  private final @Nullable String unit;

  private boolean anyTimes;

  /** Looks at the table of demands. An empty cell there means what a usual rule says. */
  PathColumns(TableSource demands, List<Column> columns, PathRule usual) throws BadFile {
    this.usual = usual;
    String stated = null;
    if (Headers.haveAny(demands, columns, List.of("max_time"))
        && Headers.haveRequired(demands, columns)) {
      Notes unheard = new Notes(note -> {});
      Table table = Table.read(demands, columns, unheard);
      boolean[] limited = {false};
      table.forEach(row -> limited[0] |= !isNoLimit(row, "max_time"));
      stated = limited[0] ? unitOf(table, new TableNumbers(table, unheard), "max_time") : null;
    }
    unit = stated;
  }

  private static Column timed(String name, String aliases) {
    return Column.optional(
        name, Column.Kind.NUMBER, "~" + name + ", ~" + aliases.replace(", ", ", ~"));
  }

  private static String unitOf(Table table, TableNumbers numbers, String column) {
    return Units.ofTime(table.title(column) + " " + numbers.unit(column));
  }

  private static boolean isNoLimit(TableRow row, String column) {
    return AssetColumns.isUnlimited(row.text(column)) || row.text(column).equalsIgnoreCase("any");
  }

  /** Returns the columns of arcs or hubs, with the time if that is read. */
  List<Column> withTime(List<Column> columns) {
    return unit == null ? columns : Stream.concat(columns.stream(), Stream.of(TIME)).toList();
  }

  /** Takes note of a table of arcs or hubs, and refuses times in another unit than the limits'. */
  void check(Table table, TableNumbers numbers) throws BadFile {
    String own = table.has("time") ? unitOf(table, numbers, "time") : "";
    anyTimes |= table.has("time");
    if (unit != null && !unit.isEmpty() && !own.isEmpty() && !own.equals(unit)) {
      throw new BadFile(
          table.headerPlace(),
          "time is in %s, but max_time in %s; nothing is converted, so give both in one unit"
              .formatted(Text.quote(own), Text.quote(unit)));
    }
  }

  /** Refuses limits on time where no table has any times. */
  void finish(Table arcs) throws BadFile {
    if (unit != null && !anyTimes) {
      throw new BadFile(
          arcs.headerPlace(),
          "some demands have a max_time, but there is no column 'time' for what each link takes");
    }
  }

  static double time(TableRow row, TableNumbers numbers) throws BadFile {
    return row.has("time") && !row.text("time").isEmpty() ? numbers.amount(row, "time") : 0;
  }

  PathRule rule(TableRow row, TableNumbers numbers) throws BadFile {
    double hops = limit(row, "max_hops", numbers, usual.maxHops());
    if (hops != Math.rint(hops)) {
      throw row.fault("max_hops", Text.quote(row.text("max_hops")) + " is not a whole number");
    }
    String single = row.text("single_path");
    return new PathRule(
        limit(row, "max_time", numbers, usual.maxTime()),
        (int) hops,
        single.isEmpty()
            ? usual.singlePath()
            : Vocabulary.truth(single)
                .orElseThrow(
                    () -> row.fault("single_path", Text.quote(single) + " is not yes or no")));
  }

  private static double limit(TableRow row, String column, TableNumbers numbers, double otherwise)
      throws BadFile {
    if (TableNumbers.isDash(row, column)) {
      throw row.fault(column, "a dash may mean 0 or no limit; write 0, or leave the cell empty");
    }
    return row.text(column).isEmpty()
        ? otherwise
        : isNoLimit(row, column) ? Double.POSITIVE_INFINITY : numbers.amount(row, column);
  }
}
