package org.arcbound.io.internal.planner;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.arcbound.io.internal.canad.CanadWriter;
import org.arcbound.io.internal.csv.CsvTable;
import org.arcbound.io.internal.files.AtomicFiles;
import org.arcbound.io.internal.table.Cells;
import org.arcbound.model.Arc;
import org.arcbound.model.Asset;
import org.arcbound.model.Commodity;
import org.arcbound.model.Hub;
import org.arcbound.model.Instance;
import org.arcbound.model.Names;
import org.arcbound.model.PathRule;
import org.arcbound.model.Place;
import org.arcbound.model.Rule;
import org.arcbound.model.Scenario;
import org.arcbound.model.Source;
import org.arcbound.model.internal.Text;

/**
 * Writes an instance whose commodities {@code .dow} could hold as a directory of CSV files, names
 * and all.
 */
public final class PlannerWriter {
  private final Instance instance;
  private final Names names;
  private final List<String> features;

  private PlannerWriter(Instance instance) {
    this.instance = instance;
    names = new Names(instance);
    features = instance.features();
  }

  public static void write(Instance instance, Path directory) throws IOException {
    refuseTwins(directory, instance.assets().stream().map(Asset::oneOf));
    refuseTwins(directory, instance.assets().stream().map(Asset::allOf));
    refuseTwins(
        directory,
        instance.assets().stream()
            .flatMap(asset -> asset.tags().entrySet().stream())
            .map(tag -> tag.getKey() + ": " + tag.getValue()));
    refuseTwins(directory, instance.arcs().stream().map(Arc::failsWith));
    refuseTwins(directory, instance.scenarios().stream().map(Scenario::name));
    refuseTwins(
        directory,
        Stream.concat(
            instance.sources().stream().map(Source::product),
            instance.commodities().stream().map(Commodity::product)));
    PlannerWriter writer = new PlannerWriter(instance);
    Map<Path, AtomicFiles.Content> files = new LinkedHashMap<>();
    files.put(directory.resolve("nodes.csv"), writer.nodes().content());
    files.put(directory.resolve("arcs.csv"), writer.arcs().content());
    files.put(directory.resolve("demands.csv"), writer.demands().content());
    Map.of(
            "sources",
            writer.sources(),
            "hubs",
            writer.hubs(),
            "rules",
            writer.rules(),
            "scenarios",
            writer.scenarios())
        .forEach(
            (name, table) -> {
              // Another instance's table would be read with these, so it is emptied.
              if (writer.features.contains(name)
                  || Files.exists(directory.resolve(name + ".csv"))) {
                files.put(directory.resolve(name + ".csv"), table.content());
              }
            });
    AtomicFiles.makeDirectory(directory);
    AtomicFiles.writeAll(files);
  }

  /** Refuses texts that reading would take for one. */
  private static void refuseTwins(Path directory, Stream<String> texts) throws IOException {
    Map<String, String> byKey = new HashMap<>();
    for (String text : texts.distinct().toList()) {
      String twin = byKey.put(Labels.key(text), text);
      if (twin != null) {
        throw new IOException(
            "%s: tables would lose the difference between %s and %s"
                .formatted(directory, Text.quote(twin), Text.quote(text)));
      }
    }
  }

  private CsvTable<Integer> nodes() {
    boolean geographic = instance.places().anySatisfy(Place::isGeographic);
    IntFunction<Place> place =
        node -> instance.places().isEmpty() ? Place.named("") : instance.places().get(node);
    return new CsvTable<>(IntStream.range(0, instance.nodeCount()).boxed().toList())
        .column("name", names::node)
        .columnIf(
            instance.places().anySatisfy(one -> !one.id().isEmpty()),
            "id",
            node -> place.apply(node).id())
        .column(geographic ? "lon" : "x", node -> place.apply(node).x().orElse(Double.NaN))
        .column(geographic ? "lat" : "y", node -> place.apply(node).y().orElse(Double.NaN));
  }

  private CsvTable<Arc> arcs() {
    return withTies(
        new CsvTable<>(instance.arcs().castToList())
            .column("from", arc -> names.node(arc.tail()))
            .column("to", arc -> names.node(arc.head()))
            .column("fixed_cost", Arc::fixedCost)
            .column(
                "unit_cost",
                arc ->
                    arc.hasCommodityTerms() && instance.commodities().isEmpty()
                        ? 0
                        : arc.unitCost(0))
            .column("capacity", Arc::capacity)
            .column("status", arc -> arc.status().label())
            .column("name", Arc::name)
            .columnIf(!features.isEmpty(), "two_way", arc -> arc.twoWay().label())
            .columnIf(
                features.contains("max_units"),
                "max_units",
                arc -> arc.maxUnits() == Arc.ANY_UNITS ? "any" : arc.maxUnits())
            .columnIf(features.contains("fails_with"), "fails_with", Arc::failsWith)
            .columnIf(features.contains("max_time"), "time", Arc::time));
  }

  private CsvTable<Commodity> demands() {
    return new CsvTable<>(instance.commodities().castToList())
        .column("origin", one -> one.hasOrigin() ? names.node(CanadWriter.ends(one)[0]) : "")
        .column("destination", one -> names.node(CanadWriter.ends(one)[1]))
        .column("amount", Commodity::demand)
        .column("name", Commodity::name)
        .columnIf(
            !features.isEmpty(), "unserved_cost", one -> one.unservedCost().orElse(Double.NaN))
        .columnIf(features.contains("sources"), "product", Commodity::product)
        .columnIf(features.contains("scenarios"), "scenario", Commodity::scenario)
        .columnIf(features.contains("max_time"), "max_time", one -> one.pathRule().maxTime())
        .columnIf(
            features.contains("max_hops"),
            "max_hops",
            one -> one.pathRule().maxHops() == PathRule.ANY_HOPS ? "" : one.pathRule().maxHops())
        .columnIf(
            features.contains("single_path"),
            "single_path",
            one -> one.pathRule().singlePath() ? "yes" : "no");
  }

  private CsvTable<Scenario> scenarios() {
    return new CsvTable<>(instance.scenarios().castToList())
        .column("name", Scenario::name)
        .column("weight", Scenario::weight);
  }

  private CsvTable<Source> sources() {
    return site(
        new CsvTable<>(instance.sources().castToList())
            .column("place", source -> names.node(source.node()))
            .column("product", Source::product)
            .column("unit_cost", Source::unitCost));
  }

  private CsvTable<Hub> hubs() {
    return site(
        new CsvTable<>(instance.hubs().castToList())
            .column("place", hub -> names.node(hub.node()))
            .column("unit_cost", Hub::unitCost)
            .columnIf(features.contains("max_time"), "time", Hub::time));
  }

  private <T extends Asset<T>> CsvTable<T> site(CsvTable<T> table) {
    return withTies(
        table
            .column("fixed_cost", Asset::fixedCost)
            .column("capacity", Asset::capacity)
            .column("status", asset -> asset.status().label())
            .column("name", Asset::name));
  }

  private <T extends Asset<T>> CsvTable<T> withTies(CsvTable<T> table) {
    table
        .columnIf(!features.isEmpty(), "one_of", Asset::oneOf)
        .columnIf(features.contains("all_of"), "all_of", Asset::allOf)
        .columnIf(features.contains("requires"), "requires", Asset::requires);
    instance.assets().stream()
        .flatMap(asset -> asset.tags().keySet().stream())
        .distinct()
        .sorted()
        .forEach(
            column -> table.column(title(column), asset -> asset.tags().getOrDefault(column, "")));
    return table;
  }

  /**
   * A rule may look at a column that has a meaning of its own. Its cells then stand a second time,
   * as they were spelled.
   */
  private static String title(String column) {
    return Vocabulary.isTaken(column) ? "rule" + Cells.key(column) : column;
  }

  private CsvTable<Rule> rules() {
    return new CsvTable<>(instance.rules().castToList())
        .column("column", rule -> title(rule.column()))
        .column("value", Rule::value)
        .column("measure", rule -> rule.measure().label())
        .column("at_least", Rule::atLeast)
        .column("at_most", Rule::atMost)
        .column("name", Rule::name);
  }
}
