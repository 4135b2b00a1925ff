package org.arcbound.io.internal.planner;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.arcbound.io.internal.csv.CsvTable;
import org.arcbound.io.internal.files.AtomicFiles;
import org.arcbound.model.Failure;
import org.arcbound.model.Frontier;
import org.arcbound.model.Instance;
import org.arcbound.model.Names;
import org.arcbound.model.PathRule;
import org.arcbound.model.Result;
import org.arcbound.model.Route;
import org.arcbound.model.Savings;
import org.arcbound.model.Solution;
import org.arcbound.model.Solution.Flow;
import org.arcbound.model.Solution.Supply;
import org.arcbound.model.Solution.Unserved;
import org.arcbound.model.internal.shown.InScenario;
import org.arcbound.model.internal.shown.OpenLink;
import org.arcbound.model.internal.shown.OpenSite;
import org.arcbound.model.internal.shown.ScenarioRow;

/** Writes results as CSV files in a directory. */
public final class ResultTables {
  private final Instance instance;
  private final Solution solution;
  private final Names names;
  private final Path directory;
  private final Map<Path, AtomicFiles.Content> files = new LinkedHashMap<>();

  private ResultTables(Result result, Path directory) {
    this.directory = directory;
    instance = result.instance();
    solution = result.solution().or(result::attempt).orElse(Solution.of(new int[0], List.of()));
    names = new Names(instance);
  }

  /** Writes what is open and what moves; with no design, the headers alone. */
  public static void write(Result result, Savings savings, Path directory) throws IOException {
    ResultTables tables = new ResultTables(result, directory);
    List<String> features = tables.instance.features();
    tables.add("open_arcs", true, tables.arcs(savings));
    tables.add("flows", true, tables.flows());
    tables.add("routes", true, tables.routes());
    tables.add("changes", result.baseline().isPresent(), ComparisonTables.changes(result));
    tables.add(
        "alternatives", !result.alternatives().isEmpty(), ComparisonTables.alternatives(result));
    tables.add(
        "unserved",
        features.contains("unserved_cost") || tables.solution.unserved().notEmpty(),
        tables.unserved());
    tables.add(
        "open_sources",
        features.contains("sources"),
        tables.sites(
            "source",
            OpenSite.sources(tables.instance, tables.solution),
            savings,
            tables.instance.arcs().size()));
    tables.add("supplied", features.contains("sources"), tables.supplied());
    tables.add(
        "open_hubs",
        features.contains("hubs"),
        tables.sites(
            "hub",
            OpenSite.hubs(tables.instance, tables.solution),
            savings,
            tables.instance.arcs().size() + tables.instance.sources().size()));
    tables.add("scenario_costs", features.contains("scenarios"), tables.scenarios(result));
    tables.add("failures", !result.losses().isEmpty(), tables.failures(result));
    AtomicFiles.writeAll(tables.files);
  }

  /**
   * An earlier answer's table must not pass for this one's, so it is emptied if it is not wanted.
   */
  private void add(String name, boolean wanted, CsvTable<?> table) throws IOException {
    Path file = directory.resolve(name + ".csv");
    if (wanted || table.wasWrittenTo(file)) {
      files.put(file, table.content());
    }
  }

  private CsvTable<OpenLink> arcs(Savings savings) {
    return new CsvTable<>(OpenLink.of(instance, solution))
        .column("arc", link -> link.index() + 1)
        .column("name", link -> names.arc(link.index()))
        .column("from", link -> names.node(link.arc().tail()))
        .column("to", link -> names.node(link.arc().head()))
        .column("status", link -> link.arc().status().label())
        .column("fixed_cost", OpenLink::cost)
        .column("flow", OpenLink::flow)
        .column("capacity", OpenLink::capacity)
        .column("load", OpenLink::load)
        .column("cost_without", link -> savings.costWithout(link.index()).orElse(Double.NaN))
        .column("saving", link -> saving(savings.saving(link.index()).orElse(Double.NaN)))
        .columnIf(instance.features().contains("max_units"), "units", OpenLink::units);
  }

  private static Object saving(double amount) {
    return Double.isInfinite(amount) ? "indispensable" : amount;
  }

  /** Lists some parts of each scenario's routing by commodity. The scenario's column comes last. */
  private <T> CsvTable<InScenario<T>> byCommodity(
      Function<Solution, List<T>> parts,
      ToIntFunction<T> commodity,
      Consumer<BiConsumer<String, Function<T, ?>>> columns) {
    CsvTable<InScenario<T>> table =
        new CsvTable<>(
                InScenario.of(
                    solution,
                    routing ->
                        parts.apply(routing).stream()
                            .sorted(Comparator.comparingInt(commodity))
                            .toList()))
            .column("commodity", row -> commodity.applyAsInt(row.item()) + 1)
            .column("commodity_name", row -> names.commodity(commodity.applyAsInt(row.item())));
    columns.accept((title, cell) -> table.column(title, row -> cell.apply(row.item())));
    return table.columnIf(instance.scenarios().notEmpty(), "scenario", row -> row.name(instance));
  }

  private CsvTable<?> flows() {
    return byCommodity(
        routing -> routing.flows().castToList(),
        Flow::commodity,
        column -> {
          column.accept("arc", flow -> flow.arc() + 1);
          column.accept("from", flow -> names.node(instance.arcs().get(flow.arc()).tail()));
          column.accept("to", flow -> names.node(instance.arcs().get(flow.arc()).head()));
          column.accept("amount", Flow::amount);
          column.accept(
              "cost",
              flow ->
                  Math.abs(flow.amount())
                      * instance.arcs().get(flow.arc()).unitCost(flow.commodity()));
        });
  }

  private CsvTable<?> routes() {
    return byCommodity(
        routing -> routing.routes(instance),
        Route::commodity,
        column -> {
          column.accept("from", route -> names.node(route.nodes().getFirst()));
          column.accept("to", route -> names.node(route.nodes().getLast()));
          column.accept("amount", Route::amount);
          column.accept(
              "places", route -> joined(route.nodes().primitiveStream().mapToObj(names::node)));
          column.accept(
              "arcs",
              route ->
                  joined(
                      route.arcs().primitiveStream().mapToObj(arc -> Integer.toString(arc + 1))));
          column.accept(
              "cost",
              route ->
                  route.amount()
                      * route
                          .arcs()
                          .primitiveStream()
                          .mapToDouble(arc -> instance.arcs().get(arc).unitCost(route.commodity()))
                          .sum());
          if (instance.hasPathRules()) {
            Function<Route, PathRule> rule =
                route -> instance.commodities().get(route.commodity()).pathRule();
            column.accept("time", Route::time);
            column.accept("max_time", route -> rule.apply(route).maxTime());
            column.accept("hops", route -> route.arcs().size());
            column.accept(
                "max_hops",
                route ->
                    rule.apply(route).maxHops() == PathRule.ANY_HOPS
                        ? ""
                        : rule.apply(route).maxHops());
          }
          if (instance.sources().notEmpty()) {
            column.accept(
                "source",
                route ->
                    route.source().isPresent()
                        ? names.asset(instance.arcs().size() + route.source().getAsInt())
                        : "");
          }
        });
  }

  private static String joined(Stream<String> steps) {
    return steps.collect(Collectors.joining(" > "));
  }

  private CsvTable<?> unserved() {
    return byCommodity(
        routing -> routing.unserved().castToList(),
        Unserved::commodity,
        column -> {
          column.accept("demand", left -> instance.commodities().get(left.commodity()).demand());
          column.accept("amount", Unserved::amount);
          column.accept(
              "cost",
              left ->
                  left.amount()
                      * instance
                          .commodities()
                          .get(left.commodity())
                          .unservedCost()
                          .orElse(Double.NaN));
        });
  }

  private CsvTable<?> supplied() {
    return byCommodity(
        routing -> routing.supplied().castToList(),
        Supply::commodity,
        column -> {
          column.accept("source", supply -> supply.source() + 1);
          column.accept(
              "source_name", supply -> names.asset(instance.arcs().size() + supply.source()));
          column.accept("amount", Supply::amount);
          column.accept(
              "cost",
              supply -> supply.amount() * instance.sources().get(supply.source()).unitCost());
        });
  }

  private CsvTable<ScenarioRow> scenarios(Result result) {
    return new CsvTable<>(
            result.solution().or(result::attempt).isEmpty()
                ? List.of()
                : ScenarioRow.of(instance, solution))
        .column("scenario", ScenarioRow::name)
        .column("weight", ScenarioRow::weight)
        .column("cost", ScenarioRow::cost)
        .column("demand", ScenarioRow::demand)
        .column("unserved", ScenarioRow::unserved)
        .column("greatest_load", ScenarioRow::load);
  }

  private CsvTable<Failure.Loss> failures(Result result) {
    return new CsvTable<>(result.losses())
        .column("failure", loss -> loss.failure().name())
        .column("scenario", loss -> new InScenario<>(loss.scenario(), loss).name(instance))
        .column("demand_lost", loss -> loss.amount().orElse(Double.NaN));
  }

  private CsvTable<OpenSite> sites(
      String kind, List<OpenSite> open, Savings savings, int firstAsset) {
    return new CsvTable<>(open)
        .column(kind, site -> site.index() + 1)
        .column("name", OpenSite::name)
        .column("place", site -> names.node(site.node()))
        .columnIf(kind.equals("source"), "product", OpenSite::product)
        .column("status", site -> site.asset().status().label())
        .column("fixed_cost", site -> site.asset().openingCost())
        .column("amount", OpenSite::amount)
        .column("capacity", site -> site.asset().capacity())
        .column("load", OpenSite::load)
        .column("cost", site -> site.amount() * site.unitCost())
        .column(
            "cost_without",
            site -> savings.costWithout(firstAsset + site.index()).orElse(Double.NaN))
        .column(
            "saving", site -> saving(savings.saving(firstAsset + site.index()).orElse(Double.NaN)));
  }

  /** Writes a row for each point. */
  public static void writeFrontier(Frontier frontier, Path directory) throws IOException {
    AtomicFiles.write(
        directory.resolve("frontier.csv"),
        new CsvTable<>(frontier.points())
            .columnIf(!frontier.bySpend(), "budget", point -> point.limits().budget().orElseThrow())
            .columnIf(
                frontier.bySpend(),
                "spend_limit",
                point -> point.limits().spendLimit().orElseThrow())
            .column("status", point -> point.status().label())
            .column("objective", point -> point.objective().orElse(Double.NaN))
            .column("bound", point -> point.bound().orElse(Double.NaN))
            .column(
                "spend",
                point ->
                    point
                        .solution()
                        .map(design -> design.fixedCost(point.instance()))
                        .orElse(Double.NaN))
            .content());
  }
}
