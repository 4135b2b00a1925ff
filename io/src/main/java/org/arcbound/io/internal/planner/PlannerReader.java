package org.arcbound.io.internal.planner;

import java.io.File;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.arcbound.io.internal.files.BadFile;
import org.arcbound.io.internal.table.Cells;
import org.arcbound.io.internal.table.Column;
import org.arcbound.io.internal.table.Headers;
import org.arcbound.io.internal.table.Matrix;
import org.arcbound.io.internal.table.Notes;
import org.arcbound.io.internal.table.Table;
import org.arcbound.io.internal.table.TableNumbers;
import org.arcbound.io.internal.table.TableRow;
import org.arcbound.io.internal.table.TableSource;
import org.arcbound.model.Arc;
import org.arcbound.model.ArcStatus;
import org.arcbound.model.Asset;
import org.arcbound.model.Commodity;
import org.arcbound.model.Hub;
import org.arcbound.model.Instance;
import org.arcbound.model.PathRule;
import org.arcbound.model.Source;
import org.arcbound.model.TwoWay;
import org.arcbound.model.internal.Text;

/**
 * Reads a planner's tables: arcs and demands, and perhaps nodes, sources, hubs, rules and
 * scenarios.
 */
public final class PlannerReader {
  private final TableLocator locator;
  private final Notes notes;
  private final Gazetteer places;
  private final InputWarnings warnings;
  private final References references;
  private final Table arcTable;
  private final PathRule usual;
  private final PathColumns paths;
  private final List<Arc> arcs = new ArrayList<>();
  private final List<Commodity> commodities = new ArrayList<>();

  /** By node, the first row of a link from it to itself that costs anything. */
  private final Map<Integer, String> pricedLoops = new HashMap<>();

  private PlannerReader(TableLocator locator, PathRule usual, Notes notes) throws BadFile {
    this.locator = locator;
    this.usual = usual;
    paths = new PathColumns(locator.demands(), demandColumns(), usual);
    this.notes = notes;
    places = new Gazetteer(notes);
    warnings = new InputWarnings(notes);
    references = new References(locator.rules(), notes);
    // Links that all exist need no fixed cost.
    boolean existing =
        !Headers.haveRequired(locator.arcs(), Vocabulary.ARCS)
            && Headers.haveRequired(locator.arcs(), Vocabulary.FREE_ARCS)
            && Headers.haveAny(locator.arcs(), Vocabulary.FREE_ARCS, List.of("status", "existing"));
    arcTable =
        references.read(
            locator.arcs(), paths.withTime(existing ? Vocabulary.FREE_ARCS : Vocabulary.ARCS));
  }

  /** Reads them, with a rule for the paths of each demand that does not say otherwise. */
  public static Instance read(TableLocator locator, PathRule usual, Notes notes) throws BadFile {
    try {
      Instance instance = new PlannerReader(locator, usual, notes).read();
      notes.finish(locator.home().toString());
      return instance;
    } catch (IllegalArgumentException e) {
      throw new BadFile(locator.home(), String.valueOf(e.getMessage()));
    }
  }

  private Instance read() throws BadFile {
    // A matrix is known by its places, so it has to wait for them.
    Table list =
        Headers.haveRequired(locator.demands(), demandColumns())
            ? Table.read(locator.demands(), demandColumns(), notes)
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
      nodes.refuseUnread();
      nodes.declare(places);
      places.close(tableName(locator.nodes().get()));
    }
    readArcs(arcNumbers, demandCount);
    ScenarioTable scenarios = new ScenarioTable(locator.scenarios(), amounts, notes);
    if (list == null) {
      readMatrix(arcNumbers);
    } else {
      UnreadColumns.refuse(list);
      list.leaveOutTotals(places::isLinked, notes);
      places.expect(list, list.has("origin") ? "origin" : "destination", "destination");
      list.forEach(row -> commodities.add(commodity(row, amounts, scenarios.of(row))));
      UnitCheck.ofDemands(
          arcTable.headerPlace(), arcNumbers, amounts, locator.scenarios().isPresent());
    }
    if (locator.nodes().isPresent() && locator.guessedNodes()) {
      locate(locator.nodes().get(), arcNumbers);
    }
    Instance instance = withOtherTables(arcNumbers, amounts).withScenarios(scenarios.all());
    paths.finish(arcTable);
    references.check(instance);
    refuseLocalLanes(instance);
    if (commodities.stream().allMatch(commodity -> commodity.demand() == 0)) {
      notes.warn(
          locator.demands().place(), "the table has no demand, so nothing needs to be built");
    }
    warnings.checkPlaces(
        locator.nodes().map(TableSource::place).orElse(locator.home().toString()), instance);
    return instance;
  }

  /**
   * Takes positions from a table that may be about something else, so that a fault in it only loses
   * those.
   */
  private void locate(TableSource source, TableNumbers like) throws BadFile {
    NodeTable nodes = null;
    try {
      nodes = new NodeTable(source, like, notes);
      nodes.locate(places);
    } catch (BadFile e) {
      notes.warn(
          locator.home().toString(), "places may lack their positions, since " + e.getMessage());
    }
    if (nodes != null) {
      nodes.refuseUnread();
    }
  }

  /** A plant serves its own place over no link, so the cost of a lane for that would be dropped. */
  private void refuseLocalLanes(Instance instance) throws BadFile {
    for (Source source : instance.sources()) {
      String row = pricedLoops.get(source.node());
      if (row != null
          && commodities.stream()
              .anyMatch(
                  one ->
                      !one.hasOrigin()
                          && one.product().equals(source.product())
                          && one.terminals().contains(source.node()))) {
        throw new BadFile(
            row,
            "a link from %s to itself is never used, and the source there would serve its demand for nothing. Give the source a place of its own, or remove this row"
                .formatted(Text.quote(places.all().get(source.node()).name())));
      }
    }
  }

  private List<Column> demandColumns() {
    return locator.sources().isPresent() ? Vocabulary.SUPPLIED_DEMANDS : Vocabulary.DEMANDS;
  }

  private Instance withOtherTables(TableNumbers like, TableNumbers amounts) throws BadFile {
    SiteTable sites = new SiteTable(places, references, like, amounts, notes);
    List<Source> sources =
        locator.sources().isPresent() ? sites.sources(locator.sources().get()) : List.of();
    List<Hub> hubs =
        locator.hubs().isPresent() ? sites.hubs(locator.hubs().get(), paths) : List.of();
    UnaryOperator<String> spelling =
        references.spelling(Stream.of(arcs, sources, hubs).flatMap(List::stream));
    return Instance.of(places.all(), respelled(arcs, spelling), commodities)
        .withSources(respelled(sources, spelling))
        .withHubs(respelled(hubs, spelling))
        .withRules(references.rules.stream().map(RuleTable.Listed::rule).toList());
  }

  private static <T extends Asset<T>> List<T> respelled(
      List<T> assets, UnaryOperator<String> spelling) {
    return assets.stream()
        .map(
            asset ->
                asset.requires().isEmpty()
                    ? asset
                    : asset.withRequires(spelling.apply(asset.requires())))
        .toList();
  }

  private static String tableName(TableSource source) {
    return source.place().substring(source.place().lastIndexOf(File.separatorChar) + 1);
  }

  private void readArcs(TableNumbers numbers, int demandCount) throws BadFile {
    ArcTable reader = new ArcTable(arcTable, numbers, references, notes);

    paths.check(arcTable, numbers);
    places.expect(arcTable, "from", "to");
    arcTable.forEach(
        row -> {
          Arc arc = reader.arc(row, places.find(row, "from"), places.find(row, "to"));
          arcs.add(arc);
          places.link(arc.tail());
          places.link(arc.head());
          warnings.sawArc(row, arc);
          // A two-way loop that is still to be built is a ring, and no lane to a customer.
          boolean lane = arc.twoWay() == TwoWay.NO || arc.openingCost() == 0;
          if (arc.tail() == arc.head()
              && lane
              && arc.status() != ArcStatus.FORBIDDEN
              && arc.unitCost(0) + arc.openingCost() > 0) {
            pricedLoops.putIfAbsent(arc.tail(), row.place());
          }
          Instance.checkSize(places.all().size(), arcTable.size(), demandCount);
        });
    reader.finish();
    places.close(tableName(locator.arcs()));
  }

  private Commodity commodity(TableRow row, TableNumbers numbers, String scenario) throws BadFile {
    String from = row.name("origin");
    boolean supplied =
        (from.isEmpty() || (Cells.isMissing(from) && !places.knows(from)))
            && !row.name("destination").isEmpty();
    if (supplied && locator.sources().isEmpty()) {
      throw row.fault("origin", "is empty; a demand with no origin needs a table of sources");
    }
    int origin = supplied ? -1 : places.find(row, "origin");
    int destination = places.find(row, "destination");
    double amount = numbers.amount(row, "amount");
    String product = references.products.of(row, "product");
    Commodity commodity =
        (supplied
                ? Commodity.fromSources(destination, amount)
                : Commodity.of(origin, destination, amount))
            .withProduct(product)
            .withScenario(scenario)
            .withPathRule(paths.rule(row, numbers))
            .withName(row.name("name"));
    warnings.sawDemand(
        row,
        origin,
        destination,
        commodity.name() + "\n" + product + "\n" + scenario + "\n" + commodity.pathRule());
    if (supplied) {
      references.sawDemand(product, row);
    }
    if (TableNumbers.isDash(row, "unserved_cost")) {
      throw row.fault(
          "unserved_cost", "a dash may mean free or never; write 0, or leave the cell empty");
    }
    return AssetColumns.isUnlimited(row.text("unserved_cost"))
        ? commodity
        : commodity.withUnservedCost(numbers.amount(row, "unserved_cost"));
  }

  private void readMatrix(TableNumbers like) throws BadFile {
    Optional<Table> found = Matrix.read(locator.demands(), places::isLabel, notes);
    if (found.isEmpty()) {
      throw noDemands();
    }
    new DemandMatrix(found.get(), places, like, notes)
        .forEach(
            (row, origin, destination, amount) -> {
              commodities.add(Commodity.of(origin, destination, amount).withPathRule(usual));
              warnings.sawDemand(row, origin, destination, "");
              Instance.checkSize(places.all().size(), arcs.size(), commodities.size());
            });
  }

  /**
   * Says which columns the table of demands lacks. If it lists places, says how to state their
   * supplies.
   */
  private BadFile noDemands() throws BadFile {
    boolean byPlace =
        Headers.haveRequired(locator.demands(), Vocabulary.SUPPLIED_DEMANDS.subList(1, 2));
    return new BadFile(
        locator.demands().place(),
        Headers.lack(locator.demands(), demandColumns())
            + (byPlace && locator.sources().isEmpty() ? ". " + TableLocator.BY_PLACE : ""));
  }
}
