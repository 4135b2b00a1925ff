package org.arcbound.io.internal.planner;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.arcbound.io.internal.csv.CsvFile;
import org.arcbound.io.internal.files.BadFile;
import org.arcbound.io.internal.files.TextFiles;
import org.arcbound.io.internal.table.IgnoreList;
import org.arcbound.io.internal.table.Notes;
import org.arcbound.io.internal.table.TableSource;
import org.arcbound.io.internal.workbook.Workbook;
import org.arcbound.model.internal.Text;

/**
 * The tables that lie together, as a directory's files or a workbook's sheets. Each is taken at
 * most once.
 */
final class TableSet {
  private static final int MOST_LISTED = 20;

  /** Opens a table. In a workbook among other files, that is the sheet with one of some names. */
  interface Opener {
    TableSource open(List<String> names, Notes notes) throws BadFile;
  }

  /**
   * A file or a sheet.
   *
   * @param stem its name without any extension
   */
  record Item(String name, String stem, boolean hidden, Opener opener) {}

  final Path home;
  private final boolean workbook;
  private final IgnoreList ignored;
  private final Notes notes;
  private final List<Item> left = new ArrayList<>();

  private TableSet(Path home, boolean workbook, List<Item> items, IgnoreList ignored, Notes notes) {
    this.home = home;
    this.workbook = workbook;
    this.ignored = ignored;
    this.notes = notes;
    items.stream()
        .filter(item -> !ignored.has(item.name) && !ignored.has(item.stem))
        .forEach(left::add);
  }

  static TableSet ofSheets(Path file, IgnoreList ignored, Notes notes) throws BadFile {
    List<Item> items =
        Workbook.sheets(file).stream()
            .map(
                sheet ->
                    new Item(
                        sheet.name(),
                        sheet.name(),
                        sheet.isHidden(),
                        (names, told) -> sheet.asTable(told)))
            .toList();
    return new TableSet(file, true, items, ignored, notes);
  }

  static TableSet ofFiles(Path directory, IgnoreList ignored, Notes notes) throws BadFile {
    try (Stream<Path> listed = Files.list(directory)) {
      List<Item> items =
          listed
              .filter(file -> !TableNames.stem(file).isEmpty())
              .sorted()
              .map(
                  file ->
                      new Item(
                          String.valueOf(file.getFileName()),
                          TableNames.stem(file),
                          false,
                          (names, told) -> tableIn(file, names, told)))
              .toList();
      return new TableSet(directory, false, items, ignored, notes);
    } catch (IOException e) {
      throw TextFiles.unreadable(directory, e);
    }
  }

  /**
   * Returns a CSV file's table. Of a workbook it is the sheet with one of some names, or else the
   * first.
   */
  static TableSource tableIn(Path file, List<String> names, Notes notes) throws BadFile {
    if (!Workbook.isWorkbook(file)) {
      return new CsvFile(file);
    }
    TableSet sheets = ofSheets(file, new IgnoreList(List.of()), notes);
    Item sheet =
        sheets
            .best(names)
            .filter(named -> !named.hidden)
            .or(() -> sheets.left.stream().min(Comparator.comparing(Item::hidden)))
            .orElseThrow(() -> new BadFile(file, "the workbook has no sheets"));
    TableSource table = sheet.opener.open(names, notes);
    if (sheets.left.size() > 1) {
      notes.note(table.place(), "the workbook's other sheets are ignored");
    }
    return table;
  }

  boolean isWorkbook() {
    return workbook;
  }

  /** Returns what has not been taken. */
  List<Item> left() {
    return List.copyOf(left);
  }

  boolean has(List<String> names) {
    return left.stream().anyMatch(item -> rank(item, names) > 0);
  }

  boolean hasFile(String name) {
    return left.stream().anyMatch(item -> item.name.equalsIgnoreCase(name));
  }

  /** Returns whether it has both of the tables that every instance needs. */
  boolean isInstance() {
    return (has(TableNames.ARCS) || has(TableNames.OTHER_ARCS))
        && (has(TableNames.DEMANDS) || has(TableNames.OTHER_DEMANDS));
  }

  /** Returns the one that is likeliest to be the table with some names. */
  Optional<Item> best(List<String> names) throws BadFile {
    int top = left.stream().mapToInt(item -> rank(item, names)).max().orElse(0);
    List<Item> found = left.stream().filter(item -> top > 0 && rank(item, names) == top).toList();
    if (found.size() > 1) {
      throw new BadFile(
          home,
          "%s and %s could be the same table; keep one, or pass %s"
              .formatted(
                  Text.quote(found.get(0).name),
                  Text.quote(found.get(1).name),
                  IgnoreList.option(found.get(1).name)));
    }
    return found.stream().findFirst();
  }

  /**
   * A sheet that the user sees beats a hidden one, whatever their names. A file with the table's
   * very name beats the same in another case, which beats any other kind of file.
   */
  private int rank(Item item, List<String> names) {
    int rank = TableNames.rank(item.stem, names);
    if (workbook) {
      return rank == 0 || item.hidden ? rank : rank + 3;
    }
    String own = names.get(0) + ".csv";
    return item.name.equals(own) ? 5 : item.name.equalsIgnoreCase(own) ? 4 : rank;
  }

  /** Takes a file or a sheet as the table whose own name is the first of some. */
  TableSource take(Item item, List<String> names) throws BadFile {
    left.remove(item);
    if (!workbook && rank(item, names) < 3) {
      notes.note(
          home.resolve(item.name).toString(), "this is read as the table of " + names.get(0));
    }
    return ignored.applyTo(names.get(0), item.opener.open(names, notes));
  }

  /** Opens one for a look at its headers, and says nothing. */
  TableSource peek(Item item, List<String> names) throws BadFile {
    return ignored.applyTo(names.get(0), item.opener.open(names, new Notes(note -> {})));
  }

  /** Lists what has not been taken, for a message. */
  String listLeft() {
    return left.stream()
        .limit(MOST_LISTED)
        .map(item -> Text.quote(item.name) + (item.hidden ? " (hidden)" : ""))
        .collect(Collectors.joining(", "));
  }
}
