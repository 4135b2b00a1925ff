package org.arcbound.io.internal.planner;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.arcbound.io.internal.files.BadFile;
import org.arcbound.io.internal.table.Cells;
import org.arcbound.io.internal.table.Column;
import org.arcbound.io.internal.table.Headers;
import org.arcbound.io.internal.table.Table;
import org.arcbound.io.internal.table.TableNumbers;
import org.arcbound.io.internal.table.TableSource;
import org.arcbound.model.internal.Text;

/**
 * Refuses the columns that a table does not read and that could have been meant to change the
 * answer. A column is judged by its header and by its first few cells, and one with no cells never
 * matters.
 */
final class UnreadColumns {
  /** The columns that only some tables have, and those tables. */
  private static final Map<String, String> HOMES =
      Map.ofEntries(
          Map.entry("fixed_cost", "arcs, sources and hubs"),
          Map.entry("unit_cost", "arcs, sources and hubs"),
          Map.entry("capacity", "arcs, sources and hubs"),
          Map.entry("status", "arcs, sources and hubs"),
          Map.entry("one_of", "arcs, sources and hubs"),
          Map.entry("all_of", "arcs, sources and hubs"),
          Map.entry("requires", "arcs, sources and hubs"),
          Map.entry("max_units", "arcs"),
          Map.entry("two_way", "arcs"),
          Map.entry("fails_with", "arcs"),
          Map.entry("product", "demands and sources"),
          Map.entry("amount", "demands"),
          Map.entry("unserved_cost", "demands"),
          Map.entry("scenario", "demands"),
          Map.entry("max_time", "demands"),
          Map.entry("max_hops", "demands"),
          Map.entry("single_path", "demands"),
          Map.entry("weight", "scenarios"),
          Map.entry("at_least", "rules"),
          Map.entry("at_most", "rules"));

  /** Other headers for those, which are seldom a mere description. */
  private static final Map<String, String> SYNONYMS =
      Map.of(
          "commodity",
          "product",
          "sku",
          "product",
          "products",
          "product",
          "demand",
          "amount",
          "supply",
          "capacity",
          "probability",
          "weight",
          "srlg",
          "fails_with",
          "unsplittable",
          "single_path",
          "deadline",
          "max_time");

  /** The columns whose slips of the pen are no other word. */
  private static final List<String> OFTEN_MISTYPED =
      List.of(
          "fixed_cost",
          "unit_cost",
          "capacity",
          "one_of",
          "all_of",
          "requires",
          "max_units",
          "fails_with",
          "unserved_cost",
          "scenario",
          "single_path");

  private static final Set<String> UNMODELLED = words("allornothing period firstperiod lastperiod");

  private static final Set<String> COSTS =
      words(
          "cost costs price prices fee fees toll tolls charge charges tariff rate capex opex investment penalty revenue rent kosten preis");
  private static final Set<String> LIMITS =
      words(
          "max maximum min minimum limit limits cap capacity capacities bound quota budget upper lower available throughput bandwidth");
  private static final Set<String> WEIGHTS =
      words("weight weights probability prob likelihood multiplier discount");

  /** Beside these, a number is an identifier or describes the ground. */
  private static final Set<String> NO_QUANTITY =
      words(
          "id code center centre date speed elevation altitude height width depth slope grade lat lon x y");

  private static final Set<String> TIMES = words("time duration travel transit headway");
  private static final Set<String> STATES =
      words("status direction directions dir oneway twoway bidirectional unidirectional");

  /** These say so only over truth values, and not as in "year built". */
  private static final Set<String> FLAGS =
      words(
          "directed undirected way ways symmetric reverse reversible existing exists built build active inactive enabled disabled available allowed"
              + " open closed forbidden excluded exclude include included candidate selected mandatory required forced must optional");

  private static final Set<String> REMARKS =
      words(
          "note notes comment comments remark remarks description name label id date author owner source reason");
  private static final Set<String> FUTURES = words("scenario season forecast case year");

  private UnreadColumns() {}

  private static Set<String> words(String list) {
    return Set.of(list.split(" "));
  }

  private static boolean hasAny(Table.Ignored column, Set<String> words) {
    return Cells.words(column.title()).stream().anyMatch(words::contains);
  }

  /** Refuses the first such column of an instance's table. */
  static void refuse(Table table) throws BadFile {
    for (Table.Ignored column : table.ignored()) {
      Optional<String> concern = concern(table.name(), column);
      if (concern.isPresent()) {
        throw table.refusal(column.title(), concern.get());
      }
    }
  }

  /** Returns whether a table that lacks a required column has any that could change an answer. */
  static boolean areAnyIn(TableSource source, List<Column> columns) throws BadFile {
    List<String> telling =
        columns.stream()
            .filter(
                column ->
                    column.isRequired()
                        || !Set.of("name", "value", "measure").contains(column.name()))
            .map(Column::name)
            .toList();
    return Headers.haveAny(source, columns, telling)
        || Headers.unread(source, columns).stream()
            .anyMatch(column -> concern("", column).isPresent());
  }

  private static Optional<String> concern(String table, Table.Ignored column) {
    if (column.sample().isEmpty()) {
      return Optional.empty();
    }
    String key = Cells.key(column.title());
    String own =
        HOMES.keySet().stream()
            .filter(name -> Cells.key(name).equals(key))
            .findAny()
            .orElse(SYNONYMS.getOrDefault(key, ""));
    String homes = HOMES.getOrDefault(own, table);
    String slip = Labels.hint(column.title(), OFTEN_MISTYPED);
    if (own.equals("product") && table.equals("demands")) {
      // With no sources, all products share the links and nothing tells them apart.
      return Optional.empty();
    } else if (!homes.contains(table)) {
      return Optional.of(
          "%s is read in %s, but not in %s".formatted(Text.quote(own), homes, table));
    } else if (key.equals("splittable")) {
      return Optional.of("give the demands that may not split the single_path 'yes' instead");
    } else if (UNMODELLED.contains(key)) {
      return Optional.of("Arcbound does not model this");
    } else if (!slip.isEmpty()) {
      return Optional.of("it would not be read" + slip.replace("?", ", misspelled"));
    }
    return likeness(table, column)
        .map(
            kind ->
                "it looks like "
                    + kind
                    + ", but would not be read; docs/formats.md names the columns of "
                    + table);
  }

  private static Optional<String> likeness(String table, Table.Ignored column) {
    boolean remark = hasAny(column, REMARKS);
    boolean numbers =
        !hasAny(column, NO_QUANTITY)
            && column.sample().stream().anyMatch(TableNumbers::looksNumeric);
    boolean zeros = column.sample().stream().allMatch(cell -> cell.matches("0([.,]0+)?|-"));
    if (numbers && !zeros && (hasAny(column, COSTS) || isMoney(column))) {
      return Optional.of("a cost");
    } else if (numbers && isLimit(column, zeros)) {
      return Optional.of("a limit");
    } else if (numbers && (hasAny(column, WEIGHTS) || (table.equals("scenarios") && !remark))) {
      return Optional.of("a weight");
    } else if (isStatus(column)) {
      return Optional.of("a status or a direction");
    } else if (table.equals("demands")
        && hasAny(column, FUTURES)
        && column.sample().size() > 1
        && !hasAny(column, NO_QUANTITY)) {
      return Optional.of("a scenario");
    }
    return table.equals("rules") && !remark ? Optional.of("a part of the rule") : Optional.empty();
  }

  private static boolean isMoney(Table.Ignored column) {
    return Stream.concat(Stream.of(column.title()), column.sample().stream())
        .anyMatch(
            text ->
                text.codePoints().anyMatch(c -> Character.getType(c) == Character.CURRENCY_SYMBOL));
  }

  private static boolean isLimit(Table.Ignored column, boolean zeros) {
    List<String> words = Cells.words(column.title());
    boolean minutes = words.indexOf("min") > 0 && hasAny(column, TIMES);
    return words.stream()
        .filter(LIMITS::contains)
        .anyMatch(
            word -> !(word.equals("min") && minutes) && !(zeros && word.matches("min.*|lower")));
  }

  /** Returns whether a column seems to say which rows count, or which way they run. */
  static boolean isStatus(Table.Ignored column) {
    return !column.sample().isEmpty()
        && ((hasAny(column, STATES) && !hasAny(column, Set.of("date")))
            || (hasAny(column, FLAGS)
                && column.sample().stream().anyMatch(UnreadColumns::isTick)
                && !hasAny(column, NO_QUANTITY))
            || (!hasAny(column, REMARKS)
                && column.sample().stream().allMatch(Vocabulary::isStatusOrDirection)));
  }

  private static boolean isTick(String cell) {
    return Vocabulary.truth(cell).isPresent()
        || Vocabulary.isStatusOrDirection(cell)
        || cell.matches("(?i)x|-1|[\u2713\u2714]");
  }
}
