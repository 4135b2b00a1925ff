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
import static org.arcbound.io.internal.planner.TableNames.orElse;
import static org.arcbound.io.internal.planner.TableNames.rank;
import static org.arcbound.io.internal.planner.TableNames.stem;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.arcbound.io.internal.csv.CsvFile;
import org.arcbound.io.internal.files.BadFile;
import org.arcbound.io.internal.files.TextFiles;
import org.arcbound.io.internal.table.Column;
import org.arcbound.io.internal.table.Notes;
import org.arcbound.io.internal.table.Table;
import org.arcbound.io.internal.table.TableSource;
import org.arcbound.io.internal.workbook.Sheet;
import org.arcbound.io.internal.workbook.Workbook;
import org.arcbound.model.internal.Text;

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

  /** Finds the one table that has some names, if there is one. */
  private interface Finder {
    Optional<TableSource> find(List<String> names) throws BadFile;
  }

  /** Finds the tables that a path stands for; empty if it is some other kind of file. */
  public static Optional<TableLocator> at(Path path, Notes notes) throws BadFile {
    if (Files.isDirectory(path)) {
      return Optional.of(inDirectory(path, notes));
    } else if (Workbook.isWorkbook(path)) {
      List<Sheet> sheets = Workbook.sheets(path);
      List<String> present = sheets.stream().map(Sheet::name).toList();
      boolean whole =
          Stream.of(orElse(ARCS, OTHER_ARCS, present), orElse(DEMANDS, OTHER_DEMANDS, present))
              .allMatch(names -> present.stream().anyMatch(name -> rank(name, names) > 0));
      if (whole || !isTable(path)) {
        return Optional.of(inWorkbook(path, sheets, notes));
      }
    }
    return Files.exists(path) && isTable(path)
        ? Optional.of(inDirectory(path.resolveSibling("."), notes))
        : Optional.empty();
  }

  /** Returns whether a file has the name of one of the tables. */
  public static boolean isTable(Path file) {
    return TableNames.isTable(file);
  }

  private static <T> Optional<T> best(
      Path home, List<T> all, ToIntFunction<T> rank, Function<T, String> name) throws BadFile {
    int top = all.stream().mapToInt(rank).max().orElse(0);
    List<T> found = all.stream().filter(one -> top > 0 && rank.applyAsInt(one) == top).toList();
    if (found.size() > 1) {
      throw new BadFile(
          home,
          "%s and %s could be the same table; keep one"
              .formatted(
                  Text.quote(name.apply(found.get(0))), Text.quote(name.apply(found.get(1)))));
    }
    return found.stream().findFirst();
  }

  /**
   * Returns the names of the three first tables. Beside arcs and demands with their usual names,
   * those of the nodes' are the usual ones too.
   */
  private static List<List<String>> mainNames(List<String> present) {
    List<String> arcs = orElse(ARCS, OTHER_ARCS, present);
    List<String> demands = orElse(DEMANDS, OTHER_DEMANDS, present);
    return List.of(
        arcs,
        demands,
        orElse(NODES, arcs.equals(ARCS) ? List.of("terminals") : OTHER_NODES, present));
  }

  private static boolean onlyGivesPositions(List<List<String>> names) {
    return names.get(0).equals(ARCS) && names.get(1).equals(DEMANDS) && !names.get(2).equals(NODES);
  }

  private static TableLocator inWorkbook(Path file, List<Sheet> sheets, Notes notes)
      throws BadFile {
    List<Sheet> unread = new ArrayList<>(sheets);
    Finder finder =
        names -> {
          Optional<Sheet> found = best(file, unread, sheet -> sheetRank(sheet, names), Sheet::name);
          found.ifPresent(unread::remove);
          return found.isEmpty() ? Optional.empty() : Optional.of(found.get().asTable(notes));
        };
    List<List<String>> names = mainNames(sheets.stream().map(Sheet::name).toList());
    TableSource arcs = finder.find(names.get(0)).orElseThrow(() -> noSheet(file, ARCS, sheets));
    TableSource demands =
        finder.find(names.get(1)).orElseThrow(() -> noSheet(file, DEMANDS, sheets));
    TableLocator tables =
        withOthers(
            file,
            arcs,
            demands,
            finder.find(names.get(2)),
            onlyGivesPositions(names),
            finder,
            notes);
    if (!unread.isEmpty()) {
      notes.note(file.toString(), "these sheets are ignored: " + names(unread.stream()));
    }
    return tables;
  }

  private static BadFile noSheet(Path file, List<String> names, List<Sheet> sheets) {
    return new BadFile(
        file,
        "no sheet is called %s or %s; the sheets are %s%s"
            .formatted(
                names.get(0),
                names.get(1),
                names(sheets.stream()),
                names.equals(DEMANDS) ? ". " + BY_PLACE : ""));
  }

  private static TableLocator withOthers(
      Path home,
      TableSource arcs,
      TableSource demands,
      Optional<TableSource> nodes,
      boolean guessed,
      Finder finder,
      Notes notes) {
    return new TableLocator(
        home,
        arcs,
        demands,
        nodes,
        guessed,
        optional(home, SOURCES, Vocabulary.SOURCES, finder, notes),
        optional(home, HUBS, Vocabulary.HUBS, finder, notes),
        optional(home, RULES, Vocabulary.RULES, finder, notes),
        optional(home, TableNames.SCENARIOS, Vocabulary.SCENARIOS, finder, notes));
  }

  /**
   * A table of such a name may be about something else, as a list of the data's sources is. So one
   * without the columns is left out with a warning.
   */
  private static Optional<TableSource> optional(
      Path home, List<String> names, List<Column> columns, Finder finder, Notes notes) {
    try {
      Optional<TableSource> found = finder.find(names);
      if (found.isPresent()
          && !Table.hasHeader(
              found.get(),
              names.equals(SOURCES) || names.equals(HUBS)
                  ? SiteTable.columnsOf(found.get(), columns)
                  : columns)) {
        throw new BadFile(found.get().place(), Table.lack(found.get(), columns));
      }
      return found;
    } catch (BadFile e) {
      notes.warn(
          home.toString(), "no table of " + names.get(0) + " is read, since " + e.getMessage());
      return Optional.empty();
    }
  }

  /** A sheet that the user sees beats a hidden one, whatever their names. */
  private static int sheetRank(Sheet sheet, List<String> names) {
    int rank = rank(sheet.name(), names);
    return rank == 0 || sheet.isHidden() ? rank : rank + 3;
  }

  private static String names(Stream<Sheet> sheets) {
    return sheets
        .limit(20)
        .map(sheet -> Text.quote(sheet.name()) + (sheet.isHidden() ? " (hidden)" : ""))
        .collect(Collectors.joining(", "));
  }

  private static TableLocator inDirectory(Path directory, Notes notes) throws BadFile {
    List<Path> files;
    try (Stream<Path> listed = Files.list(directory)) {
      files = listed.filter(file -> !stem(file).isEmpty()).sorted().toList();
    } catch (IOException e) {
      throw TextFiles.unreadable(directory, e);
    }
    List<List<String>> names = mainNames(files.stream().map(TableNames::stem).toList());
    Optional<Path> arcs =
        best(directory, files, file -> fileRank(file, names.get(0)), TableLocator::name);
    if (!names.get(0).equals(ARCS) && files.size() == 1 && Workbook.isWorkbook(files.get(0))) {
      return inWorkbook(files.get(0), Workbook.sheets(files.get(0)), notes);
    }
    Path arcFile =
        arcs.orElseThrow(
            () -> new BadFile(directory, "is a directory with no arcs.csv or links.csv"));
    Path demandFile =
        best(directory, files, file -> fileRank(file, names.get(1)), TableLocator::name)
            .orElseThrow(
                () -> new BadFile(directory, "is a directory with no demands.csv. " + BY_PLACE));
    boolean own =
        name(arcFile).equalsIgnoreCase("arcs.csv")
            && name(demandFile).equalsIgnoreCase("demands.csv");
    boolean guessed =
        onlyGivesPositions(names)
            || (own && files.stream().noneMatch(file -> name(file).equalsIgnoreCase("nodes.csv")));
    Finder finder =
        wanted -> {
          Optional<Path> file =
              best(directory, files, one -> fileRank(one, wanted), TableLocator::name);
          return file.isEmpty()
              ? Optional.empty()
              : Optional.of(
                  source(file.get(), wanted.equals(names.get(2)) ? NODES : wanted, notes));
        };
    Optional<TableSource> nodes = Optional.empty();
    try {
      nodes = finder.find(names.get(2));
    } catch (BadFile e) {
      if (!guessed) {
        throw e;
      }
      notes.warn(directory.toString(), "the places have no positions, since " + e.getMessage());
    }
    return withOthers(
        directory,
        source(arcFile, ARCS, notes),
        source(demandFile, DEMANDS, notes),
        nodes,
        guessed,
        finder,
        notes);
  }

  /** A table's very name beats the same in another case, which beats any other kind of file. */
  private static int fileRank(Path file, List<String> names) {
    String own = names.get(0) + ".csv";
    return name(file).equals(own)
        ? 5
        : name(file).equalsIgnoreCase(own) ? 4 : rank(stem(file), names);
  }

  private static String name(Path file) {
    return String.valueOf(file.getFileName());
  }

  private static TableSource source(Path file, List<String> names, Notes notes) throws BadFile {
    if (fileRank(file, names) < 3) {
      notes.note(file.toString(), "this is read as the table of " + names.get(0));
    }
    return tableIn(file, names, notes);
  }

  /**
   * Returns a CSV file's table. Of a workbook it is the sheet with one of some names, or else the
   * first.
   */
  public static TableSource tableIn(Path file, List<String> names, Notes notes) throws BadFile {
    if (!Workbook.isWorkbook(file)) {
      return new CsvFile(file);
    }
    List<Sheet> sheets = Workbook.sheets(file);
    Sheet sheet =
        best(file, sheets, one -> one.isHidden() ? 0 : rank(one.name(), names), Sheet::name)
            .or(() -> sheets.stream().min(Comparator.comparing(Sheet::isHidden)))
            .orElseThrow(() -> new BadFile(file, "the workbook has no sheets"));
    if (sheets.size() > 1) {
      notes.note(sheet.place(), "the workbook's other sheets are ignored");
    }
    return sheet.asTable(notes);
  }
}
