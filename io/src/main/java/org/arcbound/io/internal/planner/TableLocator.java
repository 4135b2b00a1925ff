package org.arcbound.io.internal.planner;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.arcbound.io.internal.csv.CsvFile;
import org.arcbound.io.internal.files.BadFile;
import org.arcbound.io.internal.files.TextFiles;
import org.arcbound.io.internal.table.Notes;
import org.arcbound.io.internal.table.Source;
import org.arcbound.io.internal.workbook.Sheet;
import org.arcbound.io.internal.workbook.Workbook;
import org.arcbound.model.internal.Text;

/**
 * Where a planner's three tables are: in a directory's files, or in a workbook's sheets.
 *
 * @param guessedNodes whether the nodes' table has another name, beside tables that have their own.
 *     It then only gives positions, so that such a directory keeps its meaning and its numbering.
 */
public record TableLocator(
    Path home, Source arcs, Source demands, Optional<Source> nodes, boolean guessedNodes) {
  private static final List<String> ARCS = List.of("arcs", "links", "edges");
  private static final List<String> DEMANDS =
      List.of("demands", "demand", "commodities", "trips", "od", "matrix");
  private static final List<String> NODES = List.of("nodes", "places", "sites", "locations");

  /**
   * The names of the General Modeling Network Specification, where no table of arcs has another.
   */
  private static final List<String> GMNS_ARCS = List.of("link");

  private static final List<String> GMNS_NODES = List.of("node");

  private static final Pattern TABLE_FILE =
      Pattern.compile("(?is)([^.~].*)\\.(?:[ct]sv(?:\\.gz)?|xls[xm]?)");

  /** Finds the tables that a path stands for; empty if it is some other kind of file. */
  public static Optional<TableLocator> at(Path path, Notes notes) throws BadFile {
    if (Files.isDirectory(path)) {
      return Optional.of(inDirectory(path, notes));
    } else if (Workbook.isWorkbook(path)) {
      List<Sheet> sheets = Workbook.sheets(path);
      boolean whole =
          Stream.of(ARCS, DEMANDS)
              .allMatch(names -> sheets.stream().anyMatch(sheet -> rank(sheet.name(), names) > 0));
      if (whole || !isTable(path)) {
        return Optional.of(inWorkbook(path, sheets, notes));
      }
    }
    return Files.exists(path) && isTable(path)
        ? Optional.of(inDirectory(path.resolveSibling("."), notes))
        : Optional.empty();
  }

  /** Returns whether a file has the name of one of the three tables. */
  public static boolean isTable(Path file) {
    return Stream.of(ARCS, DEMANDS, NODES).anyMatch(names -> rank(stem(file), names) > 0)
        || Stream.of(GMNS_ARCS, GMNS_NODES).anyMatch(names -> rank(stem(file), names) == 3);
  }

  private static String stem(Path file) {
    Matcher name = TABLE_FILE.matcher(String.valueOf(file.getFileName()));
    return name.matches() ? name.group(1) : "";
  }

  /**
   * Returns 3 for a table's own name, 2 for another of its names, and 1 for one after a project's.
   */
  private static int rank(String name, List<String> names) {
    String plain = name.strip().toLowerCase(Locale.ROOT).replaceFirst(" ?\\(\\d+\\)$", "");
    if (names.contains(plain)) {
      return name.equalsIgnoreCase(names.get(0)) ? 3 : 2;
    }
    // The table of an earlier answer is no input.
    return !plain.equals("open_arcs") && names.contains(plain.replaceFirst("(?s)^.*[-_ .]", ""))
        ? 1
        : 0;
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

  private static TableLocator inWorkbook(Path file, List<Sheet> sheets, Notes notes)
      throws BadFile {
    List<Optional<Sheet>> found = new ArrayList<>();
    boolean gmns = sheets.stream().noneMatch(sheet -> rank(sheet.name(), ARCS) > 0);
    for (List<String> names : List.of(ARCS, DEMANDS, NODES)) {
      List<String> wanted =
          !gmns || names.equals(DEMANDS)
              ? names
              : orElse(
                  names,
                  names.equals(ARCS) ? GMNS_ARCS : GMNS_NODES,
                  sheets.stream().map(Sheet::name));
      found.add(best(file, sheets, sheet -> sheetRank(sheet, wanted), Sheet::name));
      if (found.get(found.size() - 1).isEmpty() && !names.equals(NODES)) {
        throw new BadFile(
            file,
            "no sheet is called %s or %s; the sheets are %s"
                .formatted(names.get(0), names.get(1), names(sheets.stream())));
      }
    }
    String others = names(sheets.stream().filter(sheet -> !found.contains(Optional.of(sheet))));
    if (!others.isEmpty()) {
      notes.note(file.toString(), "these sheets are ignored: " + others);
    }
    return new TableLocator(
        file,
        found.get(0).orElseThrow().asTable(notes),
        found.get(1).orElseThrow().asTable(notes),
        found.get(2).isEmpty() ? Optional.empty() : Optional.of(found.get(2).get().asTable(notes)),
        false);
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

  private static List<String> orElse(
      List<String> usual, List<String> other, Stream<String> present) {
    return present.anyMatch(name -> rank(name, usual) > 0) ? usual : other;
  }

  private static TableLocator inDirectory(Path directory, Notes notes) throws BadFile {
    List<Path> files;
    try (Stream<Path> listed = Files.list(directory)) {
      files = listed.filter(file -> !stem(file).isEmpty()).sorted().toList();
    } catch (IOException e) {
      throw TextFiles.unreadable(directory, e);
    }
    List<String> arcNames = orElse(ARCS, GMNS_ARCS, files.stream().map(TableLocator::stem));
    List<String> nodeNames =
        arcNames.equals(ARCS)
            ? NODES
            : orElse(NODES, GMNS_NODES, files.stream().map(TableLocator::stem));
    Optional<Path> arcs =
        best(directory, files, file -> fileRank(file, arcNames), TableLocator::name);
    if (!arcNames.equals(ARCS) && files.size() == 1 && Workbook.isWorkbook(files.get(0))) {
      return inWorkbook(files.get(0), Workbook.sheets(files.get(0)), notes);
    }
    Path arcFile =
        arcs.orElseThrow(
            () -> new BadFile(directory, "is a directory with no arcs.csv or links.csv"));
    Path demandFile =
        best(directory, files, file -> fileRank(file, DEMANDS), TableLocator::name)
            .orElseThrow(() -> new BadFile(directory, "is a directory with no demands.csv"));
    boolean own =
        name(arcFile).equalsIgnoreCase("arcs.csv")
            && name(demandFile).equalsIgnoreCase("demands.csv");
    boolean guessed =
        own && files.stream().noneMatch(file -> name(file).equalsIgnoreCase("nodes.csv"));
    Optional<Source> nodes = Optional.empty();
    try {
      Optional<Path> nodeFile =
          best(directory, files, file -> fileRank(file, nodeNames), TableLocator::name);
      nodes = nodeFile.isEmpty() ? nodes : Optional.of(source(nodeFile.get(), NODES, notes));
    } catch (BadFile e) {
      if (!guessed) {
        throw e;
      }
      notes.warn(directory.toString(), "the places have no positions, since " + e.getMessage());
    }
    return new TableLocator(
        directory,
        source(arcFile, ARCS, notes),
        source(demandFile, DEMANDS, notes),
        nodes,
        guessed);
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

  private static Source source(Path file, List<String> names, Notes notes) throws BadFile {
    if (fileRank(file, names) < 3) {
      notes.note(file.toString(), "this is read as the table of " + names.get(0));
    }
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
