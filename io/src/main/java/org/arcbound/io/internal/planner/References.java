package org.arcbound.io.internal.planner;

import static org.arcbound.model.internal.Text.quote;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.arcbound.io.internal.files.BadFile;
import org.arcbound.io.internal.table.Column;
import org.arcbound.io.internal.table.Notes;
import org.arcbound.io.internal.table.Table;
import org.arcbound.io.internal.table.TableRow;
import org.arcbound.io.internal.table.TableSource;
import org.arcbound.model.ArcStatus;
import org.arcbound.model.Asset;
import org.arcbound.model.Instance;
import org.arcbound.model.Rule;
import org.arcbound.model.Source;

/**
 * Follows the texts by which rows refer to each other across the tables, and warns of those that
 * are likely to be mistyped.
 */
final class References {
  /** An asset with such a text, and its file and row. */
  private record Seen(Asset<?> asset, String place) {}

  final Labels labels = new Labels();
  final List<RuleTable.Listed> rules;

  /** The user's own columns that rules name. */
  final Set<String> columns = new LinkedHashSet<>();

  private final Notes notes;
  private final List<Seen> seen = new ArrayList<>();
  private final Set<String> foundColumns = new HashSet<>(Set.of(Rule.TABLE));
  private final Set<String> unreadColumns = new LinkedHashSet<>(List.of(Rule.TABLE));

  /** By product that is wanted from sources, the first row that wants it. */
  private final Map<String, String> wanted = new LinkedHashMap<>();

  References(Optional<TableSource> ruleTable, Notes notes) throws BadFile {
    this.notes = notes;
    rules = ruleTable.isPresent() ? RuleTable.read(ruleTable.get(), labels, notes) : List.of();
    rules.forEach(listed -> columns.add(listed.rule().column()));
    columns.remove(Rule.TABLE);
  }

  /** Reads a table of assets, with the columns that the rules name. */
  Table read(TableSource source, List<Column> known) throws BadFile {
    Table table = Table.read(source, known, columns, notes);
    columns.stream().filter(table::hasOwn).forEach(foundColumns::add);
    table.ignored().forEach(column -> unreadColumns.add(column.title()));
    UnreadColumns.refuse(table);
    return table;
  }

  void saw(Asset<?> asset, TableRow row) {
    if (asset instanceof Source || !(asset.oneOf() + asset.allOf() + asset.requires()).isEmpty()) {
      seen.add(new Seen(asset, row.place()));
    }
  }

  void sawDemand(String product, TableRow row) {
    wanted.putIfAbsent(product, row.place());
  }

  /** Returns a way to give each prerequisite the spelling of the name that it means. */
  UnaryOperator<String> spelling(Stream<Asset<?>> assets) {
    Set<String> texts = by(Asset::requires).keySet();
    Set<String> projects = by(Asset::allOf).keySet();
    Map<String, String> names = new HashMap<>();
    if (!texts.isEmpty()) {
      assets.forEach(
          asset ->
              names.merge(
                  Labels.key(asset.name()),
                  asset.name(),
                  (first, later) -> texts.contains(later) ? later : first));
    }
    return text ->
        text.isEmpty() || projects.contains(text)
            ? text
            : names.getOrDefault(Labels.key(text), text);
  }

  private Map<String, List<Seen>> by(Function<Asset<?>, String> text) {
    return seen.stream()
        .filter(one -> !text.apply(one.asset).isEmpty())
        .collect(
            Collectors.groupingBy(
                one -> text.apply(one.asset), LinkedHashMap::new, Collectors.toList()));
  }

  /** Warns, once all tables are read. */
  void check(Instance instance) {
    checkGroups("one_of", by(Asset::oneOf), Set.of());
    checkGroups("all_of", by(Asset::allOf), by(Asset::requires).keySet());
    by(Asset::allOf).forEach(this::checkProject);
    checkPrerequisites(instance);
    rules.forEach(listed -> checkRule(listed.rule(), listed.place(), instance));
    checkProducts();
  }

  /**
   * Warns if there is still room for one of a kind. A hint is slow to work out, so it is asked for
   * only then.
   */
  private void warn(String kind, String place, Supplier<String> text) {
    if (notes.admits(kind)) {
      notes.warn(place, text.get());
    }
  }

  private void checkGroups(String column, Map<String, List<Seen>> groups, Set<String> required) {
    Map<String, String> byLetters = new HashMap<>();
    groups.forEach(
        (text, rows) -> {
          String twin = byLetters.putIfAbsent(PlaceKeys.fold(text, ""), text);
          if (rows.size() == 1 && !required.contains(text)) {
            warn(
                "texts of " + column + " on one row",
                rows.get(0).place,
                () ->
                    "no other row has the %s %s%s"
                        .formatted(column, quote(text), Labels.hint(text, groups.keySet())));
          } else if (twin != null) {
            warn(
                "texts of " + column + " in two spellings",
                rows.get(0).place,
                () ->
                    "in %s, %s and %s are read as two texts"
                        .formatted(column, quote(twin), quote(text)));
          }
        });
  }

  private void checkProject(String text, List<Seen> rows) {
    Set<String> groups = new HashSet<>();
    for (Seen row : rows) {
      Asset<?> asset = row.asset;
      if (asset.status() == ArcStatus.FORBIDDEN
          && rows.stream().anyMatch(other -> other.asset.status() == ArcStatus.CANDIDATE)) {
        warn(
            "forbidden parts of projects",
            row.place,
            () ->
                "this row is forbidden, so the project "
                    + quote(text)
                    + " may be built without it");
      } else if (asset.status() == ArcStatus.CANDIDATE
          && !asset.oneOf().isEmpty()
          && !groups.add(asset.oneOf())) {
        warn(
            "projects that cannot be built",
            row.place,
            () ->
                "the project %s cannot be built, since two of its rows have the one_of %s; to make it another's rival, give that text to one row of each"
                    .formatted(quote(text), quote(asset.oneOf())));
      }
    }
  }

  private void checkPrerequisites(Instance instance) {
    Map<String, List<Seen>> requiring = by(Asset::requires);
    if (requiring.isEmpty()) {
      return;
    }
    Set<String> known = new LinkedHashSet<>();
    Set<String> possible = new HashSet<>();
    for (Asset<?> asset : instance.assets()) {
      for (String text : List.of(Labels.key(asset.allOf()), Labels.key(asset.name()))) {
        known.add(text);
        if (asset.status() != ArcStatus.FORBIDDEN) {
          possible.add(text);
        }
      }
    }
    known.remove("");
    requiring.forEach(
        (text, rows) -> {
          if (!known.contains(Labels.key(text))) {
            warn(
                "unknown prerequisites",
                rows.get(0).place,
                () ->
                    "requires %s, which is no row's all_of or name, so nothing is required%s"
                        .formatted(quote(text), Labels.hint(text, known)));
          } else if (!possible.contains(Labels.key(text))) {
            warn(
                "forbidden prerequisites",
                rows.get(0).place,
                () -> "requires " + quote(text) + ", which is forbidden, so this cannot be built");
          }
          rows.stream()
              .filter(row -> row.asset.status() == ArcStatus.EXISTING)
              .forEach(
                  row ->
                      warn(
                          "existing rows with prerequisites",
                          row.place,
                          () -> "this exists already, so it does not require " + quote(text)));
        });
  }

  private void checkRule(Rule rule, String place, Instance instance) {
    List<String> values =
        Rule.on(rule.column(), "", rule.measure()).byValue(instance).stream()
            .map(Rule::value)
            .toList();
    if (!foundColumns.contains(rule.column())) {
      warn(
          "rules on unknown columns",
          place,
          () ->
              "no table has the column "
                  + quote(rule.column())
                  + Labels.hint(rule.column(), unreadColumns));
    } else if (rule.value().isEmpty() ? values.isEmpty() : !values.contains(rule.value())) {
      warn(
          "rules on no candidate",
          place,
          () ->
              "no candidate has %s in the column %s%s"
                  .formatted(
                      rule.value().isEmpty() ? "a value" : quote(rule.value()),
                      quote(rule.column()),
                      Labels.hint(rule.value(), values)));
    } else if (rule.atLeast() > rule.atMost()
        || (rule.atLeast() == 0 && Double.isInfinite(rule.atMost()))) {
      warn(
          "rules with odd limits",
          place,
          () ->
              rule.atLeast() > 0
                  ? "at_least is above at_most, so no design can keep this rule"
                  : "this rule limits nothing");
    }
  }

  private void checkProducts() {
    Map<String, String> offered = new LinkedHashMap<>();
    for (Seen row : seen) {
      if (row.asset instanceof Source source) {
        offered.putIfAbsent(source.product(), row.place);
      }
    }
    wanted.forEach(
        (product, place) -> {
          if (!offered.containsKey(product)) {
            warn(
                "products with no source",
                place,
                () ->
                    (product.isEmpty()
                        ? "this demand has no origin and no product, and no source is without a product"
                        : "no source has the product "
                            + quote(product)
                            + Labels.hint(product, offered.keySet())));
          }
        });
    offered.forEach(
        (product, place) -> {
          if (!wanted.containsKey(product)) {
            warn(
                "products with no demand",
                place,
                () ->
                    "this source can serve no demand; a demand for it has no origin, and "
                        + (product.isEmpty() ? "no product" : "the product " + quote(product)));
          }
        });
  }
}
