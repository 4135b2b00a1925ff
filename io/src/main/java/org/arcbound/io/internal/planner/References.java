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
 * Follows the texts by which rows refer to each other across the tables. It refuses one that names
 * nothing, and warns of what is odd but clear.
 */
final class References {
  /** An asset with such a text, and its file and row. */
  private record Seen(Asset<?> asset, String place) {}

  /** The texts of one_of, of all_of, of products, and in the user's own columns. */
  final Labels groups;

  final Labels projects;
  final Labels products;
  final Labels values;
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
    groups = new Labels(notes);
    projects = new Labels(notes);
    products = new Labels(notes);
    values = new Labels(notes);
    rules = ruleTable.isPresent() ? RuleTable.read(ruleTable.get(), values, notes) : List.of();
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

  /**
   * Returns a way to give each prerequisite the spelling of the project or the name that it means.
   */
  UnaryOperator<String> spelling(Stream<Asset<?>> assets) {
    Map<String, String> meant = new HashMap<>();
    Set<String> exact = new HashSet<>();
    if (!by(Asset::requires).isEmpty()) {
      by(Asset::allOf).keySet().forEach(project -> meant.put(Labels.key(project), project));
      assets
          .map(Asset::name)
          .filter(exact::add)
          .forEach(name -> meant.putIfAbsent(Labels.key(name), name));
    }
    return text -> exact.contains(text) ? text : meant.getOrDefault(Labels.key(text), text);
  }

  private Map<String, List<Seen>> by(Function<Asset<?>, String> text) {
    return seen.stream()
        .filter(one -> !text.apply(one.asset).isEmpty())
        .collect(
            Collectors.groupingBy(
                one -> text.apply(one.asset), LinkedHashMap::new, Collectors.toList()));
  }

  /** Checks them, once all tables are read. */
  void check(Instance instance) throws BadFile {
    groups.refuseLists("one_of");
    projects.refuseLists("all_of");
    products.refuseLists("product");
    checkGroups("one_of", by(Asset::oneOf), Set.of());
    checkGroups(
        "all_of",
        by(Asset::allOf),
        by(Asset::requires).keySet().stream().map(projects::known).collect(Collectors.toSet()));
    by(Asset::allOf).forEach(this::checkProject);
    checkPrerequisites(instance);
    for (RuleTable.Listed listed : rules) {
      checkRule(listed.rule(), listed.place(), instance);
    }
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

  private void checkGroups(String column, Map<String, List<Seen>> byText, Set<String> required) {
    byText.forEach(
        (text, rows) -> {
          if (rows.size() == 1 && !required.contains(text)) {
            warn(
                "texts of " + column + " on one row",
                rows.get(0).place,
                () ->
                    "no other row has the %s %s%s"
                        .formatted(column, quote(text), Labels.hint(text, byText.keySet())));
          }
        });
  }

  private void checkProject(String text, List<Seen> rows) {
    Set<String> alternatives = new HashSet<>();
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
          && !alternatives.add(asset.oneOf())) {
        warn(
            "projects that cannot be built",
            row.place,
            () ->
                "the project %s cannot be built, since two of its rows have the one_of %s; to make it another's rival, give that text to one row of each"
                    .formatted(quote(text), quote(asset.oneOf())));
      }
    }
  }

  private void checkPrerequisites(Instance instance) throws BadFile {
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
    for (Map.Entry<String, List<Seen>> entry : requiring.entrySet()) {
      String text = entry.getKey();
      if (!known.contains(Labels.key(text))) {
        String hint =
            Labels.hint(
                text,
                instance.assets().stream()
                    .flatMap(asset -> Stream.of(asset.allOf(), asset.name()))
                    .filter(name -> !name.isEmpty())
                    .toList());
        throw new BadFile(
            entry.getValue().get(0).place,
            "column 'requires': %s is no row's all_of or name%s"
                .formatted(
                    quote(text),
                    hint.isEmpty() ? "; give one of those, or leave the cell empty" : hint));
      }
    }
    requiring.forEach(
        (text, rows) -> {
          if (!possible.contains(Labels.key(text))) {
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

  private void checkRule(Rule rule, String place, Instance instance) throws BadFile {
    Set<String> held =
        instance.assets().stream()
            .map(asset -> asset.tag(rule.column()))
            .collect(Collectors.toCollection(LinkedHashSet::new));
    boolean anyEmpty = held.remove("");
    String wanted =
        (rule.value().isEmpty() ? "a value" : quote(rule.value()))
            + " in the column "
            + quote(rule.column());
    if (!foundColumns.contains(rule.column())) {
      throw new BadFile(
          place,
          "column 'column': none of arcs, sources and hubs has the column "
              + quote(rule.column())
              + Labels.hint(rule.column(), unreadColumns));
    } else if (rule.value().isEmpty() ? held.isEmpty() : !held.contains(rule.value())) {
      String hint = Labels.hint(rule.value(), held);
      throw new BadFile(
          place,
          "column 'value': no row has "
              + wanted
              + (hint.isEmpty() ? "; correct the rule, or remove it" : hint));
    } else if (rule.value().isEmpty()
        && held.contains("NA")
        && !anyEmpty
        && rules.stream().noneMatch(other -> other.rule().value().equals("NA"))) {
      throw new BadFile(
          place,
          "in the column %s, 'NA' may be a value or the lack of one; spell it out, or leave those cells empty"
              .formatted(quote(rule.column())));
    } else if (instance.assets().stream()
        .filter(asset -> asset.status() == ArcStatus.CANDIDATE)
        .map(asset -> asset.tag(rule.column()))
        .noneMatch(own -> rule.value().isEmpty() ? !own.isEmpty() : own.equals(rule.value()))) {
      warn("rules on no candidate", place, () -> "no candidate has " + wanted);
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

  private void checkProducts() throws BadFile {
    Map<String, String> offered = new LinkedHashMap<>();
    for (Seen row : seen) {
      if (row.asset instanceof Source source) {
        offered.putIfAbsent(source.product(), row.place);
      }
    }
    // A product that nothing supplies, beside one that nothing wants, is most likely the same one.
    Optional<String> idle =
        offered.keySet().stream().filter(product -> !wanted.containsKey(product)).findFirst();
    for (Map.Entry<String, String> demand : wanted.entrySet()) {
      String product = demand.getKey();
      String letters = product.replaceAll("\\d", "");
      String slip =
          offered.containsKey(product) || letters.length() < 5
              ? ""
              : Labels.hint(
                  product,
                  offered.keySet().stream()
                      .filter(other -> !other.replaceAll("\\d", "").equals(letters))
                      .toList());
      if (!slip.isEmpty() && idle.isEmpty()) {
        throw new BadFile(
            demand.getValue(),
            "no source has "
                + described(product)
                + slip
                + " If not, add a source of it with the capacity 0");
      } else if (!offered.containsKey(product) && idle.isPresent()) {
        throw new BadFile(
            demand.getValue(),
            "no source has %s, and no demand without an origin has %s, as the source in %s does; name them alike, or remove that source"
                .formatted(described(product), described(idle.get()), offered.get(idle.get())));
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

  private static String described(String product) {
    return product.isEmpty() ? "an empty product" : "the product " + quote(product);
  }
}
