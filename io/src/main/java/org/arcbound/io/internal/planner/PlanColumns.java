package org.arcbound.io.internal.planner;

import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.arcbound.io.internal.files.BadFile;
import org.arcbound.io.internal.table.Cells;
import org.arcbound.io.internal.table.Column;
import org.arcbound.io.internal.table.Column.Kind;
import org.arcbound.io.internal.table.Table;
import org.arcbound.io.internal.table.TableRow;
import org.arcbound.model.ArcStatus;
import org.arcbound.model.Place;
import org.arcbound.model.internal.Text;

/** The columns of a plan's table. They go by the same words as those of the instance's tables. */
public final class PlanColumns {
  public static final Column NAME =
      Column.optional(
          "name", Kind.KEY, "link name, arc name, link, lane, project, source name, hub name");
  public static final Column FROM = Vocabulary.ARCS.get(0).optional();
  public static final Column TO = Vocabulary.ARCS.get(1).optional();

  public static final Column PLACE =
      new Column(
          "place",
          Kind.KEY,
          Column.Need.OPTIONAL,
          ofSites(Column::aliases),
          Stream.concat(ofSites(Column::fallbacks).stream(), Stream.of("source")).toList(),
          cell -> true);

  public static final List<Column> OTHERS =
      Stream.concat(
              Stream.of(
                  Vocabulary.SOURCES.get(1),
                  Column.optional(
                      "units",
                      Kind.NUMBER,
                      "count, modules, trucks, vehicles, number of units, quantity, qty"),
                  Column.optional(
                      "capacity", Kind.NUMBER, Vocabulary.CAPACITY + ", size, bandwidth"),
                  Column.optional("fixed_cost", Kind.NUMBER, ""),
                  Vocabulary.flag(
                      "open",
                      "is open, opened, build, built, is built, selected, chosen, active, is active, enabled, include, included, use, used")),
              Vocabulary.ARCS.stream()
                  .filter(column -> Set.of("status", "forbidden").contains(column.name())))
          .toList();

  private PlanColumns() {}

  /**
   * Returns the headers for the place of a source or a hub, but for those that may mean a link's
   * end.
   */
  private static List<String> ofSites(Function<Column, List<String>> headers) {
    return Stream.of(Vocabulary.SOURCES, Vocabulary.HUBS)
        .flatMap(columns -> headers.apply(columns.get(0)).stream())
        .filter(header -> !FROM.aliases().contains(header))
        .toList();
  }

  /** Returns whether a row's status and truth values leave it in the plan. */
  public static boolean isBuilt(TableRow row) throws BadFile {
    String status = row.text("status");
    ArcStatus meaning =
        status.isEmpty()
            ? ArcStatus.CANDIDATE
            : Vocabulary.status(status)
                .orElseThrow(
                    () ->
                        row.fault(
                            "status",
                            Text.quote(status)
                                + " says neither that it is built nor that it is not; write built or closed"));
    return meaning != ArcStatus.FORBIDDEN
        && !Vocabulary.truth(row.text("forbidden")).orElse(false)
        && Vocabulary.truth(row.text("open")).orElse(!row.has("open"));
  }

  /**
   * Refuses a column that is not read, and may say which rows are built or how often. Costs and
   * limits cannot change a plan.
   */
  public static void refuseUnread(Table table) throws BadFile {
    for (Table.Ignored column : table.ignored()) {
      boolean chooses =
          UnreadColumns.isStatus(column)
              || (column.sample().size() > 1
                  && column.sample().stream().allMatch(cell -> Vocabulary.truth(cell).isPresent()))
              || (!column.sample().isEmpty()
                  && Cells.words(column.title()).stream()
                      .anyMatch(Set.of("units", "modules", "trucks", "vehicles")::contains));
      boolean describes =
          Vocabulary.isTaken(column.title())
              && !Cells.key(column.title()).matches(".*(status|built|active|enabled|closed)");
      if (chooses && !describes) {
        throw table.refusal(
            column.title(),
            "it may say what is built, but would not be read; a plan takes that from 'units', 'open' or 'status'");
      }
    }
  }

  /**
   * Returns a way to turn a plan's cells into the names of places. They are ids if more of them
   * match those than the names.
   */
  public static UnaryOperator<String> placeNames(List<Place> places, Collection<String> cells) {
    PlaceKeys names = new PlaceKeys();
    PlaceKeys ids = new PlaceKeys();
    for (int node = 0; node < places.size(); node++) {
      names.add(places.get(node).name(), node);
      ids.add(
          places.get(node).id().isEmpty() ? places.get(node).name() : places.get(node).id(), node);
    }
    return ids.countKnown(cells) > names.countKnown(cells)
        ? cell ->
            ids.matches(cell).stream()
                .map(entry -> places.get(entry.node()).name())
                .findFirst()
                .orElse(cell)
        : UnaryOperator.identity();
  }
}
