package org.arcbound.io.internal.planner;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.arcbound.io.internal.table.Cells;
import org.arcbound.io.internal.table.Column;
import org.arcbound.io.internal.table.Column.Kind;
import org.arcbound.io.internal.table.TableNumbers;
import org.arcbound.model.ArcStatus;
import org.arcbound.model.Rule;
import org.arcbound.model.TwoWay;

/** The columns of a planner's tables, and the words that people use for them and in them. */
final class Vocabulary {
  private static final Map<String, ArcStatus> STATUSES =
      words(
          Map.of(
              ArcStatus.CANDIDATE,
                  "candidate, proposed, proposal, planned, new, possible, potential, optional, option",
              ArcStatus.EXISTING,
                  "existing, exists, built, open, in service, operational, current, installed",
              ArcStatus.FORBIDDEN,
                  "forbidden, closed, excluded, banned, blocked, prohibited, not allowed, rejected, cancelled"));

  private static final Map<String, TwoWay> WAYS =
      words(
          Map.of(
              TwoWay.NO,
              "one way",
              TwoWay.YES,
              "both, two way, bidirectional",
              TwoWay.SHARED,
              "shared"));

  private static final Map<String, Boolean> TRUTHS =
      words(
          Map.of(
              true,
              "yes, y, true, t, 1, ja, wahr, oui, vrai",
              false,
              "no, n, false, f, 0, nein, falsch, non, faux"));

  private static final String FROM =
      "from, source, origin, start, tail, from node, from place, source node, origin node, start node, node a, from city";
  private static final String TO =
      "to, target, destination, dest, end, head, sink, to node, to place, target node, destination node, end node, node b, to city";

  private static final String FIXED_COST =
      "fixed costs, fixed, fixed charge, build cost, building cost, construction cost, capital cost, capex, investment, opening cost, setup cost";
  private static final String UNIT_COST =
      "unit costs, variable cost, variable costs, cost per unit, cost/, rate/";
  static final String CAPACITY = "*capacity, cap, max flow, maximum flow";
  private static final String PLACE =
      "location, site, node, city, town, facility, place name, node name, place id, node id";

  /** The columns that arcs, sources and hubs all have. */
  private static final List<Column> CHOICES =
      List.of(
          Column.optional("status", Kind.TEXT, "*status, state")
              .holding(cell -> status(cell).isPresent()),
          Column.optional("one_of", Kind.TEXT, ""),
          Column.optional(
              "all_of",
              Kind.TEXT,
              "project, project id, project name, all or none, all or nothing"),
          Column.optional(
              "requires", Kind.TEXT, "require, prerequisite, prerequisites, depends on, needs"),
          flag("existing", "is existing, exists, built, is built, already built"),
          flag("active", "is active, enabled, available, allowed"),
          flag("forbidden", "is forbidden, excluded, closed, disabled, inactive"));

  static final List<Column> ARCS =
      joined(
          List.of(
              Column.required("from", Kind.KEY, FROM).orElse("from node id, from id, u"),
              Column.required("to", Kind.KEY, TO).orElse("to node id, to id, v"),
              Column.required("fixed_cost", Kind.NUMBER, FIXED_COST),
              Column.required(
                  "unit_cost",
                  Kind.NUMBER,
                  UNIT_COST + ", routing cost, flow cost, transport cost, shipping cost"),
              Column.optional("capacity", Kind.NUMBER, CAPACITY + ", bandwidth"),
              Column.optional(
                  "max_units",
                  Kind.NUMBER,
                  "maximum units, max modules, max trucks, max vehicles, max count, unit limit"),
              Column.optional("name", Kind.NAME, "link name, arc name"),
              Column.optional(
                      "two_way",
                      Kind.TEXT,
                      "bidirectional, both ways, both directions, two ways, is two way, 2 way")
                  .holding(cell -> twoWay(cell).isPresent()),
              Column.optional(
                  "fails_with",
                  Kind.TEXT,
                  "fail with, failure group, srlg, shared risk group, risk group"),
              flag("oneway", "is oneway, directed, is directed, unidirectional"),
              flag("undirected", "is undirected"),
              Column.optional("reversed", Kind.TEXT, "")),
          CHOICES);

  /** The same table where it has no fixed costs. */
  static final List<Column> FREE_ARCS =
      ARCS.stream()
          .map(column -> column.name().equals("fixed_cost") ? column.optional() : column)
          .toList();

  private static final Column PRODUCT =
      Column.optional(
          "product", Kind.TEXT, "commodity, item, sku, good, goods, material, product name");

  static final List<Column> SOURCES =
      joined(
          List.of(
              Column.required(
                      "place", Kind.KEY, PLACE + ", plant, factory, supplier, source, origin")
                  .orElse(codes("plant, factory, supplier, source, site, facility, location")),
              PRODUCT,
              Column.optional(
                      "capacity",
                      Kind.NUMBER,
                      CAPACITY + ", supply, max supply, output, max output")
                  .orElse("amount, quantity"),
              Column.optional(
                  "unit_cost",
                  Kind.NUMBER,
                  UNIT_COST + ", production cost, supply cost, price, unit price"),
              Column.optional("fixed_cost", Kind.NUMBER, FIXED_COST),
              Column.optional("name", Kind.NAME, "source name")),
          CHOICES);

  static final List<Column> HUBS =
      joined(
          List.of(
              Column.required("place", Kind.KEY, PLACE + ", hub, depot, warehouse, terminal")
                  .orElse(codes("hub, depot, warehouse, terminal, dc, site, facility, location")),
              Column.optional("capacity", Kind.NUMBER, CAPACITY + ", throughput, max throughput"),
              Column.optional(
                  "unit_cost",
                  Kind.NUMBER,
                  UNIT_COST + ", handling cost, handling, transfer cost, transshipment cost"),
              Column.optional("fixed_cost", Kind.NUMBER, FIXED_COST),
              Column.optional("name", Kind.NAME, "hub name")),
          CHOICES);

  static final List<Column> RULES =
      List.of(
          Column.required("column", Kind.KEY, "field, attribute, column name, group by"),
          Column.optional("value", Kind.NAME, "equals"),
          Column.optional("measure", Kind.TEXT, "metric, type, kind"),
          Column.optional(
              "at_least", Kind.NUMBER, "min, minimum, least, lower, lower bound, lower limit"),
          Column.optional(
              "at_most", Kind.NUMBER, "max, maximum, most, upper, upper bound, upper limit, limit"),
          Column.optional("name", Kind.NAME, "rule, rule name"));

  private static final Map<String, Rule.Measure> MEASURES =
      words(
          Map.of(
              Rule.Measure.COUNT,
              "count, number",
              Rule.Measure.SPEND,
              "spend, spending, cost, fixed cost, money, investment, capex"));

  static final List<Column> DEMANDS =
      joined(
          List.of(
              Column.required("origin", Kind.KEY, FROM)
                  .orElse("o zone id, o node id, origin id, from node id, from id"),
              Column.required("destination", Kind.KEY, TO)
                  .orElse("d zone id, d node id, destination id, to node id, to id"),
              Column.required(
                      "amount",
                      Kind.NUMBER,
                      "demand, volume, quantity, qty, trips, flow, traffic, tonnage, tonnes")
                  .orElse(
                      "sum of amount, sum of demand, sum of volume, sum of quantity, sum of trips"),
              Column.optional("name", Kind.NAME, "demand name, commodity name"),
              Column.optional("unserved_cost", Kind.NUMBER, "unmet cost, shortage cost")
                  .holding(TableNumbers::looksNumeric),
              Column.optional("scenario", Kind.NAME, "scenario name, scenario id")),
          PathColumns.RULES);

  static final List<Column> SCENARIOS =
      List.of(
          Column.required("name", Kind.KEY, "scenario, scenario name, scenario id"),
          Column.required(
              "weight",
              Kind.NUMBER,
              "probability, prob, likelihood, hours, days, duration, weights, percent, percentage, probability percent, probability pct, weight percent, weight pct"));

  /** The same table beside a table of sources, where a demand need have no origin. */
  static final List<Column> SUPPLIED_DEMANDS =
      joined(
          List.of(
              Column.optional("origin", Kind.KEY, FROM)
                  .orElse("o zone id, o node id, origin id, from node id, from id"),
              DEMANDS
                  .get(1)
                  .orElse(
                      "d zone id, d node id, destination id, to node id, to id, place, customer, "
                          + PLACE),
              PRODUCT),
          DEMANDS.subList(2, DEMANDS.size()));

  private static final String IDS = "node id, place id, site id, location id, code";

  static final List<Column> NODES =
      nodes(
          Column.required(
              "name",
              Kind.KEY,
              "place, node, site, location, city, town, terminal, place name, node name"),
          Column.ifClear("id", Kind.NAME, IDS));

  /** The same table where it has no names. */
  static final List<Column> NUMBERED_NODES = nodes(Column.required("id", Kind.KEY, IDS));

  private Vocabulary() {}

  /** Returns the headers of the identifiers of some things. */
  private static String codes(String nouns) {
    return Stream.of(nouns.split(", "))
        .map(noun -> noun + " code, " + noun + " id")
        .collect(Collectors.joining(", "));
  }

  private static List<Column> joined(List<Column> some, List<Column> more) {
    return Stream.concat(some.stream(), more.stream()).toList();
  }

  /**
   * Returns the columns of sources or hubs that are listed by name alone, which is then their
   * place.
   */
  static List<Column> placedByName(List<Column> columns) {
    return joined(
        List.of(
            columns
                .get(0)
                .orElse("name, plant name, site name, hub name, depot name, warehouse name")),
        columns.stream().skip(1).filter(column -> !column.name().equals("name")).toList());
  }

  /** Returns whether a header could be taken for one of the columns of arcs, sources or hubs. */
  static boolean isTaken(String header) {
    return Stream.of(ARCS, SOURCES, HUBS, List.of(PathColumns.TIME))
        .flatMap(List::stream)
        .anyMatch(column -> column.mayBeMeantBy(header));
  }

  static Optional<Rule.Measure> measure(String cell) {
    return Optional.ofNullable(MEASURES.get(Cells.key(cell)));
  }

  private static List<Column> nodes(Column... keys) {
    return Stream.concat(
            Stream.of(keys),
            Stream.of(
                Column.ifClear("zone_id", Kind.TEXT, ""),
                coordinate("x", "easting").orElse("x coord"),
                coordinate("y", "northing").orElse("y coord"),
                coordinate("lat", ""),
                coordinate("latitude", ""),
                coordinate("lon", "lng, long"),
                coordinate("longitude", "")))
        .toList();
  }

  static Column flag(String name, String aliases) {
    return Column.ifClear(name, Kind.TEXT, aliases).holding(cell -> truth(cell).isPresent());
  }

  private static Column coordinate(String name, String aliases) {
    return Column.optional(name, Kind.NUMBER, aliases).holding(TableNumbers::looksNumeric);
  }

  private static <T> Map<String, T> words(Map<T, String> lists) {
    Map<String, T> meanings = new HashMap<>();
    lists.forEach(
        (meaning, list) ->
            Stream.of(list.split(", ")).forEach(word -> meanings.put(Cells.key(word), meaning)));
    return meanings;
  }

  /** A question mark makes a doubt of any word. */
  static Optional<ArcStatus> status(String cell) {
    return Optional.ofNullable(cell.contains("?") ? null : STATUSES.get(Cells.key(cell)));
  }

  /** A sign is no punctuation here: in map data, -1 is one way, backwards. */
  static Optional<Boolean> truth(String cell) {
    boolean doubtful = cell.contains("?") || cell.startsWith("-") || cell.matches("[.,]\\d");
    return Optional.ofNullable(doubtful ? null : TRUTHS.get(Cells.key(Cells.asIdentifier(cell))));
  }

  static Optional<TwoWay> twoWay(String cell) {
    return truth(cell)
        .map(both -> both ? TwoWay.YES : TwoWay.NO)
        .or(() -> Optional.ofNullable(cell.contains("?") ? null : WAYS.get(Cells.key(cell))));
  }

  static boolean isStatusOrDirection(String cell) {
    return STATUSES.containsKey(Cells.key(cell)) || WAYS.containsKey(Cells.key(cell));
  }
}
