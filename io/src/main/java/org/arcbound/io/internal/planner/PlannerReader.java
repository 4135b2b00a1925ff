package org.arcbound.io.internal.planner;

import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.arcbound.io.internal.files.BadFile;
import org.arcbound.io.internal.table.Matrix;
import org.arcbound.io.internal.table.Notes;
import org.arcbound.io.internal.table.Source;
import org.arcbound.io.internal.table.Table;
import org.arcbound.io.internal.table.TableNumbers;
import org.arcbound.io.internal.table.TableRow;
import org.arcbound.model.Arc;
import org.arcbound.model.Commodity;
import org.arcbound.model.Instance;

/** Reads a planner's tables: arcs, demands, and perhaps nodes. */
public final class PlannerReader {
  private final TableLocator locator;
  private final Notes notes;
  private final Gazetteer places;
  private final InputWarnings warnings;
  private final Table arcTable;
  private final List<Arc> arcs = new ArrayList<>();
  private final List<Commodity> commodities = new ArrayList<>();

  private PlannerReader(TableLocator locator, Notes notes) throws BadFile {
    this.locator = locator;
    this.notes = notes;
    places = new Gazetteer(notes);
    warnings = new InputWarnings(notes);
    arcTable = Table.read(locator.arcs(), Vocabulary.ARCS, notes);
  }

  public static Instance read(TableLocator locator, Notes notes) throws BadFile {
    try {
      Instance instance = new PlannerReader(locator, notes).read();
      notes.finish(locator.home().toString());
      return instance;
    } catch (IllegalArgumentException e) {
      throw new BadFile(locator.home(), String.valueOf(e.getMessage()));
    }
  }

  private Instance read() throws BadFile {
    // A matrix is known by its places, so it has to wait for them.
    Table list =
        Table.hasHeader(locator.demands(), Vocabulary.DEMANDS)
            ? Table.read(locator.demands(), Vocabulary.DEMANDS, notes)
            : null;
    int demandCount = list == null ? 0 : list.size();
    Instance.checkSize(1, arcTable.size(), demandCount);
    TableNumbers arcNumbers = new TableNumbers(arcTable, notes);
    TableNumbers amounts = list == null ? arcNumbers : new TableNumbers(list, notes);
    arcNumbers.learnFrom(amounts);
    amounts.learnFrom(arcNumbers);
    if (locator.nodes().isPresent() && !locator.guessedNodes()) {
      NodeTable nodes = new NodeTable(locator.nodes().get(), arcNumbers, notes);
      Instance.checkSize(Math.max(1, nodes.size()), arcTable.size(), demandCount);
      nodes.declare(places);
      places.close(tableName(locator.nodes().get()));
    }
    readArcs(arcNumbers, demandCount);
    if (list == null) {
      readMatrix(arcNumbers);
    } else {
      warnings.checkIgnored(list);
      places.expect(list, "origin", "destination");
      list.forEach(row -> commodities.add(commodity(row, amounts)));
      warnings.checkUnits(arcTable.headerPlace(), arcNumbers, amounts);
    }
    if (locator.nodes().isPresent() && locator.guessedNodes()) {
      try {
        new NodeTable(locator.nodes().get(), arcNumbers, notes).locate(places);
      } catch (BadFile e) {
        notes.warn(
            locator.home().toString(), "places may lack their positions, since " + e.getMessage());
      }
    }
    Instance instance = Instance.of(places.all(), arcs, commodities);
    if (commodities.stream().allMatch(commodity -> commodity.demand() == 0)) {
      notes.warn(
          locator.demands().place(), "the table has no demand, so nothing needs to be built");
    }
    warnings.checkPlaces(
        locator.nodes().map(Source::place).orElse(locator.home().toString()), instance);
    return instance;
  }

  private static String tableName(Source source) {
    return source.place().substring(source.place().lastIndexOf(File.separatorChar) + 1);
  }

  private void readArcs(TableNumbers numbers, int demandCount) throws BadFile {
    ArcTable reader = new ArcTable(arcTable, numbers, notes);
    warnings.checkIgnored(arcTable);
    places.expect(arcTable, "from", "to");
    arcTable.forEach(
        row -> {
          Arc arc = reader.arc(row, places.find(row, "from"), places.find(row, "to"));
          arcs.add(arc);
          warnings.sawArc(row, arc);
          Instance.checkSize(places.all().size(), arcTable.size(), demandCount);
        });
    places.close(tableName(locator.arcs()));
  }

  private Commodity commodity(TableRow row, TableNumbers numbers) throws BadFile {
    int origin = places.find(row, "origin");
    int destination = places.find(row, "destination");
    Commodity commodity =
        Commodity.of(origin, destination, numbers.amount(row, "amount")).withName(row.name("name"));
    warnings.sawDemand(row, origin, destination, commodity.name());
    if (TableNumbers.isDash(row, "unserved_cost")) {
      throw row.fault(
          "unserved_cost", "a dash may mean free or never; write 0, or leave the cell empty");
    }
    return row.text("unserved_cost").isEmpty()
        ? commodity
        : commodity.withUnservedCost(numbers.amount(row, "unserved_cost"));
  }

  private void readMatrix(TableNumbers like) throws BadFile {
    Optional<Table> found = Matrix.read(locator.demands(), places::knows, notes);
    // Reading it as a list fails, with the columns that it lacks.
    Table matrix =
        found.isPresent() ? found.get() : Table.read(locator.demands(), Vocabulary.DEMANDS, notes);
    new DemandMatrix(matrix, places, like, notes)
        .forEach(
            (row, origin, destination, amount) -> {
              commodities.add(Commodity.of(origin, destination, amount));
              warnings.sawDemand(row, origin, destination, "");
              Instance.checkSize(places.all().size(), arcs.size(), commodities.size());
            });
  }
}
