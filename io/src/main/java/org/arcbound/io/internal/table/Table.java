package org.arcbound.io.internal.table;

import static org.arcbound.model.internal.Text.quote;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.arcbound.io.internal.files.BadFile;
import org.arcbound.io.internal.files.TextFiles;
import org.jspecify.annotations.Nullable;

/**
 * A table as people keep it: a title above the header, headers in their own words, rows of units
 * and totals, empty rows and extra columns. The rows stay in the file, so that a table which is too
 * large is refused before it fills the memory.
 */
public final class Table {
  private static final int MAX_ROWS = 1_000_000;

  private final Source source;
  private final HeaderRow header;
  private final List<Column> columns;
  private final Map<String, Integer> places = new HashMap<>();

  /** The rows that hold no data, though they are not empty. */
  private final BitSet skipped = new BitSet();

  private List<String> units = List.of();
  private int size;

  /** Takes a table's rows one by one. */
  @FunctionalInterface
  public interface Visitor {
    void visit(Row row) throws IOException;
  }

  /** A row below the header. Its number is the one that a spreadsheet shows. */
  public final class Row {
    private final long number;
    private final List<String> cells;
    private final boolean hidden;

    private Row(long number, List<String> cells, boolean hidden) {
      this.hidden = hidden;
      this.number = number;
      this.cells = cells;
    }

    private String at(int index) {
      return index >= 0 && index < cells.size() ? Cells.clean(cells.get(index)) : "";
    }

    /** Returns a cell without its outer spaces; empty if the row or the table lacks it. */
    public String text(String column) {
      return at(places.getOrDefault(column, -1));
    }

    /** Returns a cell as a name, without the apostrophe that kept it from being a formula. */
    public String name(String column) {
      return Cells.unescape(text(column));
    }

    boolean isTyped(String column) {
      return beginsWith(column, Records.TYPED);
    }

    private boolean beginsWith(String column, char mark) {
      return !text(column).isEmpty()
          && cells.get(places.getOrDefault(column, -1)).charAt(0) == mark;
    }

    /** Returns the file and the row, for a message. */
    public String place() {
      return source.place() + ":" + number;
    }

    /** Reports a fault in a cell. */
    public BadFile fault(String column, String cause) {
      return new BadFile(place(), "column " + quote(title(column)) + ": " + cause);
    }
  }

  private Table(Source source, HeaderRow header, List<Column> columns) {
    this.source = source;
    this.header = header;
    this.columns = columns;
  }

  /** Finds a table's header and counts its rows, and says how it has read what is unusual. */
  public static Table read(Source source, List<Column> columns, Notes notes) throws BadFile {
    HeaderRow header =
        HeaderRow.find(source, one -> one.missing(columns).size())
            .orElseThrow(() -> new BadFile(source.place(), "the table is empty"));
    List<Column> missing = header.missing(columns);
    if (!missing.isEmpty()) {
      List<String> needed = columns.stream().filter(Column::required).map(Column::name).toList();
      throw new BadFile(
          source.place(),
          "no header row has the column %s; the table needs %s, and row %s has %s"
              .formatted(
                  quote(missing.get(0).name()),
                  String.join(", ", needed),
                  header.number,
                  header.listAll()));
    }
    Table table = new Table(source, header, columns);
    for (Column column : columns) {
      table.choose(column, notes);
    }
    table.survey(notes);
    return table;
  }

  /** Returns whether some row of a table has all the required columns. */
  public static boolean hasHeader(Source source, List<Column> columns) throws BadFile {
    return HeaderRow.find(source, one -> one.missing(columns).size())
        .filter(one -> one.missing(columns).isEmpty())
        .isPresent();
  }

  /**
   * Reads a table whose headers are mostly labels, and so are its first cells; empty if it is none.
   * The first column is named by {@code first}, and each other by its header.
   */
  public static Optional<Table> readMatrix(
      Source source, String first, Predicate<String> isLabel, Notes notes) throws BadFile {
    ToIntFunction<HeaderRow> lacks =
        one ->
            2 * one.cells.stream().skip(1).filter(isLabel).count()
                    > one.cells.stream()
                        .skip(1)
                        .filter(cell -> !cell.isEmpty() && !Strays.isTotal(cell))
                        .count()
                ? 0
                : 1;
    HeaderRow header =
        HeaderRow.find(source, lacks).filter(one -> lacks.applyAsInt(one) == 0).orElse(null);
    if (header == null) {
      return Optional.empty();
    }
    List<Column> columns = new ArrayList<>(List.of(Column.required(first, Column.Kind.END, "")));
    Table table = new Table(source, header, columns);
    table.places.put(first, 0);
    for (int i = 1; i < header.cells.size(); i++) {
      String label = header.cells.get(i);
      if (!label.isEmpty() && (isLabel.test(label) || !Strays.isTotal(label))) {
        columns.add(Column.required(label, Column.Kind.NUMBER, ""));
        if (table.places.putIfAbsent(label, i) != null) {
          throw new BadFile(table.headerPlace(), "column " + quote(label) + " appears twice");
        }
      }
    }
    table.forEach(
        row ->
            table.skipped.set(
                (int) row.number, Strays.isTotal(row.at(0)) && !isLabel.test(row.at(0))));
    table.skipped.stream()
        .forEach(
            row -> notes.note(source.place() + ":" + row, "this row is a total, and is left out"));
    table.survey(notes);
    return Optional.of(table);
  }

  private void choose(Column column, Notes notes) throws BadFile {
    int[] found = header.candidates(column, columns);
    boolean named = found.length > 0 && column.isNamedBy(header.cells.get(found[0]));
    if (!named && !column.required() && found.length > 0) {
      found = plausible(column, found);
    }
    if (found.length > 1) {
      throw new BadFile(
          headerPlace(),
          named
              ? "column " + quote(column.name()) + " appears twice"
              : "the columns %s could each be %s; rename all but one"
                  .formatted(header.list(Arrays.stream(found)), quote(column.name())));
    } else if (found.length == 1 && !places.containsValue(found[0])) {
      places.put(column.name(), found[0]);
      if (!named) {
        notes.note(
            headerPlace(),
            "column " + header.list(Arrays.stream(found)) + " is read as " + quote(column.name()));
      }
    }
  }

  private int[] plausible(Column column, int[] found) throws BadFile {
    BitSet seen = new BitSet();
    scan(
        row ->
            Arrays.stream(found)
                .filter(i -> !row.at(i).isEmpty() && column.plausible().test(row.at(i)))
                .forEach(seen::set));
    return seen.stream().toArray();
  }

  /** Counts the rows, finds those that hold no data, and names the columns that are ignored. */
  private void survey(Notes notes) throws BadFile {
    BitSet used = new BitSet();
    BitSet hidden = new BitSet();
    scan(
        row -> {
          checkShape(row);
          for (int i = 0; i < row.cells.size(); i++) {
            used.set(i, used.get(i) || !row.at(i).isEmpty());
          }
          String stray = holdsData(row) ? strayKind(row) : null;
          if (stray != null) {
            skipped.set((int) row.number);
            if (notes.admits("rows that are left out")) {
              notes.note(row.place(), "this row " + stray + ", and is left out");
            }
          } else if (holdsData(row)) {
            count(row, notes);
            checkCells(row);
            hidden.set((int) row.number, row.hidden);
          }
        });
    if (!hidden.isEmpty()) {
      notes.note(
          source.place() + ":" + hidden.nextSetBit(0),
          "hidden rows are read like the others: this one"
              + (hidden.cardinality() > 1 ? " and " + (hidden.cardinality() - 1) + " more" : ""));
    }
    BitSet ignored = new BitSet();
    IntStream.range(0, header.cells.size())
        .filter(i -> used.get(i) || !header.cells.get(i).isEmpty())
        .forEach(ignored::set);
    ignored.or(used);
    places.values().forEach(ignored::clear);
    if (!ignored.isEmpty()) {
      notes.note(
          headerPlace(),
          (ignored.cardinality() == 1 ? "this column is ignored: " : "these columns are ignored: ")
              + header.list(ignored.stream()));
    }
  }

  private void checkCells(Row row) throws BadFile {
    for (Column column : columns) {
      if (row.beginsWith(column.name(), Records.UNCOMPUTED)) {
        throw row.fault(
            column.name(),
            "the formula %s has no stored value; have a spreadsheet recalculate and save the workbook"
                .formatted(quote(row.text(column.name()))));
      }
    }
  }

  private void checkShape(Row row) throws BadFile {
    int width = header.cells.size();
    if (header.delimiter == Source.CELLS) {
      return;
    } else if (width > 1 && Strays.areMerged(row.cells, header.delimiter, width)) {
      throw new BadFile(
          row.place(),
          "a stray quotation mark joins this row to the next; remove it, or double it inside a quoted value");
    }
    for (int i = width; i < row.cells.size(); i++) {
      if (!row.at(i).isEmpty()) {
        throw new BadFile(
            row.place(),
            "the row has more cells than the header; put quotation marks round a value with "
                + quote(String.valueOf(header.delimiter)));
      }
    }
  }

  /** Says what a row is if it is no data. Only one that lacks a place can be such a row. */
  private @Nullable String strayKind(Row row) {
    if (row.at(0).equals(header.cells.get(0))
        && IntStream.range(0, header.cells.size())
            .allMatch(i -> row.at(i).equals(header.cells.get(i)))
        && places.size() > 1) {
      return "repeats the header";
    } else if (size == 0
        && units.isEmpty()
        && cellsOf(row, Column.Kind.NUMBER).allMatch(Strays::isUnit)
        && cellsOf(row, Column.Kind.NUMBER).anyMatch(cell -> !cell.isEmpty())
        && cellsOf(row, Column.Kind.END).findAny().isPresent()
        && cellsOf(row, Column.Kind.END).allMatch(Strays::isNoPlace)) {
      units = IntStream.range(0, header.cells.size()).mapToObj(row::at).toList();
      return "gives units";
    }
    boolean total =
        cellsOf(row, Column.Kind.END).anyMatch(cell -> Cells.key(cell).isEmpty())
            && IntStream.range(0, row.cells.size()).anyMatch(i -> Strays.isTotal(row.at(i)));
    return total ? "is a total" : null;
  }

  private Stream<String> cellsOf(Row row, Column.Kind kind) {
    return columns.stream()
        .filter(column -> column.kind() == kind)
        .map(column -> row.text(column.name()));
  }

  private void count(Row row, Notes notes) throws BadFile {
    if (++size > MAX_ROWS) {
      throw new BadFile(row.place(), "the table is too large: the limit is " + MAX_ROWS + " rows");
    }
    if (header.delimiter != Source.CELLS && row.cells.size() < header.cells.size()) {
      int[] lost =
          places.values().stream()
              .mapToInt(i -> i)
              .filter(i -> i >= row.cells.size())
              .sorted()
              .toArray();
      if (lost.length > 0 && notes.admits("rows that are cut short")) {
        boolean capacity = places.getOrDefault("capacity", -1) >= row.cells.size();
        notes.warn(
            row.place(),
            "the row is cut short before "
                + header.list(Arrays.stream(lost).limit(1))
                + (capacity ? ", so its capacity is unlimited" : ", and the rest counts as empty"));
      }
    }
  }

  private boolean holdsData(Row row) {
    return !skipped.get((int) row.number)
        && places.values().stream().anyMatch(i -> !row.at(i).isEmpty());
  }

  /** Reads the rows that hold data. */
  public void forEach(Visitor visitor) throws BadFile {
    scan(
        row -> {
          if (holdsData(row)) {
            visitor.visit(row);
          }
        });
  }

  private void scan(Visitor visitor) throws BadFile {
    try (Records records = source.open(header.delimiter, header.number)) {
      for (List<String> cells = records.next(); cells != null; cells = records.next()) {
        if (records.number() > header.number) {
          visitor.visit(new Row(records.number(), cells, records.isHidden()));
        }
      }
    } catch (BadFile e) {
      throw e;
    } catch (IOException e) {
      throw new BadFile(source.place(), TextFiles.cause(e));
    }
  }

  /** Returns the number of rows that hold data. */
  public int size() {
    return size;
  }

  public boolean has(String column) {
    return places.containsKey(column);
  }

  /** Returns the columns of numbers that the table has. */
  public List<String> numberColumns() {
    return columns.stream()
        .filter(column -> column.kind() == Column.Kind.NUMBER)
        .map(Column::name)
        .filter(this::has)
        .toList();
  }

  /** Returns the file and the header's row, for a message. */
  public String headerPlace() {
    return source.place() + ":" + header.number;
  }

  /** Returns a column as its own header spells it. */
  String title(String column) {
    String own = has(column) ? header.cells.get(places.getOrDefault(column, 0)) : "";
    return own.isEmpty() ? column : own;
  }

  /** Returns the unit that the header, or a row of units, gives a column; or nothing. */
  String statedUnit(String column) {
    String unit = Units.ofHeader(title(column));
    return unit.isEmpty() && !units.isEmpty()
        ? Units.ofHeader(
            "(" + units.get(places.getOrDefault(column, 0)).replaceAll("[()\\[\\]]", "") + ")")
        : unit;
  }

  char delimiter() {
    return header.delimiter;
  }
}
