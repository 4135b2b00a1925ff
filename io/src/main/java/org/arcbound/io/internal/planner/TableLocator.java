package org.arcbound.io.internal.planner;

import static org.arcbound.io.internal.planner.TableNames.ARCS;
import static org.arcbound.io.internal.planner.TableNames.DEMANDS;
import static org.arcbound.io.internal.planner.TableNames.HUBS;
import static org.arcbound.io.internal.planner.TableNames.NODES;
import static org.arcbound.io.internal.planner.TableNames.OTHER_ARCS;
import static org.arcbound.io.internal.planner.TableNames.OTHER_DEMANDS;
import static org.arcbound.io.internal.planner.TableNames.OTHER_NODES;
import static org.arcbound.io.internal.planner.TableNames.RULES;
import static org.arcbound.io.internal.planner.TableNames.SOURCES;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.arcbound.io.internal.files.BadFile;
import org.arcbound.io.internal.table.Column;
import org.arcbound.io.internal.table.Headers;
import org.arcbound.io.internal.table.IgnoreList;
import org.arcbound.io.internal.table.Notes;
import org.arcbound.io.internal.table.TableSource;
import org.arcbound.io.internal.workbook.Workbook;

/**
 * Where a planner's tables are: in a directory's files, or in a workbook's sheets.
 *
 * @param guessedNodes whether the nodes' table has another name, beside tables that have their own.
 *     It then only gives positions, so that such a directory keeps its meaning and its numbering.
 */
public record TableLocator(
    Path home,
    TableSource arcs,
    TableSource demands,
    Optional<TableSource> nodes,
    boolean guessedNodes,
    Optional<TableSource> sources,
    Optional<TableSource> hubs,
    Optional<TableSource> rules,
    Optional<TableSource> scenarios) {
  static final String BY_PLACE =
      "Supplies and demands by place are two tables: 'sources' with place and capacity, and 'demands' with destination and amount; see docs/modelling.md";

  /**
   * Finds the tables that a path stands for; empty if it is some other kind of file.
   *
   * @param allMeant whether a file with a table's name is that table, whatever its columns
   */
  public static Optional<TableLocator> at(
      Path path, IgnoreList ignored, boolean allMeant, Notes notes) throws BadFile {
    Optional<TableSet> set = tablesAt(path, ignored, notes);
    return set.isEmpty() ? Optional.empty() : Optional.of(on(set.get(), allMeant, notes));
  }

  private static Optional<TableSet> tablesAt(Path path, IgnoreList ignored, Notes notes)
      throws BadFile {
    if (!Files.isDirectory(path)) {
      if (Workbook.isWorkbook(path)) {
        TableSet sheets = TableSet.ofSheets(path, ignored, notes);
        if (sheets.isInstance() || !isTable(path)) {
          return Optional.of(sheets);
        }
      }
      return Files.exists(path) && isTable(path)
          ? tablesAt(path.resolveSibling("."), ignored, notes)
          : Optional.empty();
    }
    TableSet files = TableSet.ofFiles(path, ignored, notes);
    Path only =
        files.left().size() == 1 && !files.has(ARCS)
            ? path.resolve(files.left().get(0).name())
            : null;
    return Optional.of(
        only != null && Workbook.isWorkbook(only)
            ? TableSet.ofSheets(only, ignored, notes)
            : files);
  }

  /** Returns whether a file has the name of one of the tables. */
  public static boolean isTable(Path file) {
    return TableNames.isTable(file);
  }

  /**
   * Returns a CSV file's table. Of a workbook it is the sheet with one of some names, or else the
   * first.
   */
  public static TableSource tableIn(Path file, List<String> names, Notes notes) throws BadFile {
    return TableSet.tableIn(file, names, notes);
  }

  private static TableLocator on(TableSet set, boolean allMeant, Notes notes) throws BadFile {
    boolean usualArcs = set.has(ARCS);
    boolean usualDemands = set.has(DEMANDS);
    // Beside arcs with a usual name, the nodes' table has a usual one too.
    List<String> nodeNames =
        set.has(NODES) ? NODES : usualArcs ? List.of("terminals") : OTHER_NODES;
    boolean guessed =
        !allMeant
            && ((usualArcs && usualDemands && !nodeNames.equals(NODES))
                || (set.hasFile("arcs.csv")
                    && set.hasFile("demands.csv")
                    && !set.hasFile("nodes.csv")));
    TableSet.Item arcs =
        set.best(usualArcs ? ARCS : OTHER_ARCS).orElseThrow(() -> missing(set, ARCS));
    TableSet.Item demands =
        set.best(usualDemands ? DEMANDS : OTHER_DEMANDS).orElseThrow(() -> missing(set, DEMANDS));
    TableLocator tables =
        new TableLocator(
            set.home,
            set.take(arcs, ARCS),
            set.take(demands, DEMANDS),
            nodes(set, nodeNames, guessed, notes),
            guessed,
            optional(set, SOURCES, Vocabulary.SOURCES, allMeant, notes),
            optional(set, HUBS, Vocabulary.HUBS, allMeant, notes),
            optional(set, RULES, Vocabulary.RULES, allMeant, notes),
            optional(set, TableNames.SCENARIOS, Vocabulary.SCENARIOS, allMeant, notes));
    UnreadTables.refuse(set, notes);
    return tables;
  }

  private static BadFile missing(TableSet set, List<String> names) {
    return new BadFile(
        set.home,
        (set.isWorkbook()
                ? "no sheet is called %s or %s; the sheets are %s"
                    .formatted(names.get(0), names.get(1), set.listLeft())
                : names.equals(ARCS)
                    ? "is a directory with no arcs.csv or links.csv"
                    : "is a directory with no demands.csv")
            + (names.equals(DEMANDS) ? ". " + BY_PLACE : ""));
  }

  /**
   * A guessed table that could be sources or hubs as well is left for {@link UnreadTables} to
   * refuse.
   */
  private static Optional<TableSource> nodes(
      TableSet set, List<String> names, boolean guessed, Notes notes) throws BadFile {
    try {
      Optional<TableSet.Item> item = set.best(names);
      return item.isEmpty() || (guessed && UnreadTables.likeness(set, item.get()).isPresent())
          ? Optional.empty()
          : Optional.of(set.take(item.get(), NODES));
    } catch (BadFile e) {
      if (!guessed) {
        throw e;
      }
      notes.warn(set.home.toString(), "the places have no positions, since " + e.getMessage());
      return Optional.empty();
    }
  }

  /**
   * A table of such a name may be about something else, as a list of the data's sources is. So one
   * with none of the columns that could change an answer is left out.
   */
  private static Optional<TableSource> optional(
      TableSet set, List<String> names, List<Column> columns, boolean meant, Notes notes)
      throws BadFile {
    Optional<TableSet.Item> item = set.best(names);
    if (item.isEmpty()) {
      return Optional.empty();
    }
    TableSource source = set.take(item.get(), names);
    boolean sites = names.equals(SOURCES) || names.equals(HUBS);
    if (Headers.haveRequired(source, sites ? SiteTable.columnsOf(source, columns) : columns)) {
      return Optional.of(source);
    }
    String lack = Headers.lack(source, columns);
    if (meant) {
      throw new BadFile(source.place(), lack);
    } else if (UnreadColumns.areAnyIn(source, columns)) {
      throw new BadFile(
          source.place(),
          lack + ". If it is about something else, pass " + IgnoreList.option(item.get().name()));
    }
    notes.warn(source.place(), "no table of " + names.get(0) + " is read, since " + lack);
    return Optional.empty();
  }
}
