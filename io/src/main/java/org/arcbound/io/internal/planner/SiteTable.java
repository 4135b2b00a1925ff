package org.arcbound.io.internal.planner;

import java.util.ArrayList;
import java.util.List;
import org.arcbound.io.internal.files.BadFile;
import org.arcbound.io.internal.table.Column;
import org.arcbound.io.internal.table.Headers;
import org.arcbound.io.internal.table.Notes;
import org.arcbound.io.internal.table.Table;
import org.arcbound.io.internal.table.TableNumbers;
import org.arcbound.io.internal.table.TableRow;
import org.arcbound.io.internal.table.TableSource;
import org.arcbound.model.ArcStatus;
import org.arcbound.model.Asset;
import org.arcbound.model.Hub;
import org.arcbound.model.Source;

/** Reads the table of sources, or that of hubs. */
final class SiteTable {
  private interface Maker<T> {
    T make(
        TableRow row,
        AssetColumns columns,
        int node,
        double fixedCost,
        double unitCost,
        double capacity)
        throws BadFile;
  }

  private final Gazetteer places;
  private final References references;
  private final TableNumbers like;
  private final TableNumbers amounts;
  private final Notes notes;

  /**
   * Prepares to read tables whose numbers are written as another's are, unless they show otherwise.
   */
  SiteTable(
      Gazetteer places,
      References references,
      TableNumbers like,
      TableNumbers amounts,
      Notes notes) {
    this.amounts = amounts;

    this.places = places;
    this.references = references;
    this.like = like;

    this.notes = notes;
  }

  /** Returns the columns by which a table can be read, of those for sources or for hubs. */
  static List<Column> columnsOf(TableSource source, List<Column> usual) throws BadFile {
    return Headers.haveRequired(source, usual) ? usual : Vocabulary.placedByName(usual);
  }

  List<Source> sources(TableSource source) throws BadFile {
    return read(
        source,
        Vocabulary.SOURCES,
        "source",
        (row, columns, node, fixedCost, unitCost, capacity) ->
            Source.at(node, fixedCost, unitCost, capacity)
                .withProduct(references.products.of(row, "product")));
  }

  List<Hub> hubs(TableSource source, PathColumns paths) throws BadFile {
    return read(
        source,
        paths.withTime(Vocabulary.HUBS),
        "hub",
        (row, columns, node, fixedCost, unitCost, capacity) -> {
          paths.check(columns.table, columns.numbers);
          return Hub.at(node, fixedCost, unitCost, capacity)
              .withTime(PathColumns.time(row, columns.numbers));
        });
  }

  private <T extends Asset<T>> List<T> read(
      TableSource source, List<Column> usual, String noun, Maker<T> maker) throws BadFile {
    Table table = references.read(source, columnsOf(source, usual));
    table.leaveOutTotals(places::isLinked, notes);
    TableNumbers numbers = new TableNumbers(table, notes);
    numbers.learnFrom(like);

    UnitCheck.ofSites(table, like, amounts, numbers);
    places.expect(table, "place", "place");
    AssetColumns columns = new AssetColumns(table, noun, numbers, references, notes);
    List<T> sites = new ArrayList<>();
    table.forEach(
        row -> {
          ArcStatus status =
              columns.status(
                  row, row.text("fixed_cost").isEmpty() ? ArcStatus.EXISTING : ArcStatus.CANDIDATE);
          sites.add(
              columns.complete(
                  maker.make(
                      row,
                      columns,
                      places.find(row, "place"),
                      columns.cost(row, "fixed_cost", true),
                      columns.cost(row, "unit_cost", true),
                      columns.capacity(row, status)),
                  status,
                  row));
        });
    columns.finish();
    return sites;
  }
}
