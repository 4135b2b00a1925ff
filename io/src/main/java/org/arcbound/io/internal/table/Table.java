package org.arcbound.io.internal.table;

import static org.arcbound.model.internal.Text.quote;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.arcbound.io.internal.files.BadFile;
import org.arcbound.io.internal.files.TextFiles;
import org.jspecify.annotations.Nullable;

/**
 * A table as people keep it: a title above the header, headers in their own words, rows of units
 * and totals, empty rows and extra columns. The rows stay in the file, so that a table which is too
 * large is refused before it fills the memory.
 */
public final class Table {
  /**
   * Begins the name of a column of the user's own. No header does, since cells lose their outer
   * spaces.
   */
  static final String OWN = " ";

  private static final int MAX_ROWS = 1_000_000;

  /** A column that is not read, and the first few of its different cells. */
  public record Ignored(String title, Set<String> sample) {}

  final TableSource source;
  private final HeaderRow header;
  private final List<Column> columns;
  private final StrayRows strays;
  private final Map<String, Column> byName = new HashMap<>();
  private final Map<String, Integer> places = new HashMap<>();

  /** The rows that hold no data, though they are not empty. */
  private final BitSet skipped = new BitSet();

  /** The columns in which a mark of a missing value has been noted. */
  private final Set<String> marked = new HashSet<>();

  private final List<Ignored> ignored = new ArrayList<>();

  private List<String> units = List.of();
  private int size;
  private boolean mayHaveTotals;

  /** Takes a table's rows one by one. */
  @FunctionalInterface
  public interface Visitor {
    void visit(TableRow row) throws IOException;
  }

  Table(TableSource source, HeaderRow header, List<Column> columns) {
    columns.forEach(column -> byName.put(column.name(), column));
    this.source = source;
    this.header = header;
    this.columns = columns;
    strays = new StrayRows(header, columns);
  }

  /** Finds a table's header and counts its rows, and says how it has read what is unusual. */
  public static Table read(TableSource source, List<Column> columns, Notes notes) throws BadFile {
    return read(source, columns, List.of(), notes);
  }

  /**
   * Does so, and also reads any columns with some titles of the user's own; see {@link
   * TableRow#own}.
   */
  public static Table read(
      TableSource source, List<Column> columns, Collection<String> titles, Notes notes)
      throws BadFile {
    HeaderRow header =
        Headers.likeliest(source, columns)
            .orElseThrow(() -> new BadFile(source.place(), "the table is empty"));
    if (!header.missing(columns).isEmpty()) {
      throw new BadFile(source.place(), Headers.lack(source, columns));
    }
    Table table = new Table(source, header, columns);
    for (Column column : columns) {
      table.choose(column, notes);
    }
    for (String title : titles) {
      table.chooseOwn(title);
    }
    table.survey(notes);
    return table;
  }

  /** Takes the column with that very header, or else the one that is read under that name. */
  private void chooseOwn(String title) throws BadFile {
    int[] found = header.candidates(Column.optional(title, Column.Kind.NAME, ""), columns);
    if (found.length > 1) {
      throw new BadFile(headerPlace(), "column " + quote(title) + " appears twice");
    } else if (found.length == 1 || has(title)) {
      places.put(OWN + title, found.length == 1 ? found[0] : indexOf(title));
    }
  }

  public boolean hasOwn(String title) {
    return has(OWN + title);
  }

  private void choose(Column column, Notes notes) throws BadFile {
    int[] found = header.candidates(column, columns);
    boolean named = found.length > 0 && column.isNamedBy(header.cells.get(found[0]));
    if (column.need() == Column.Need.IF_CLEAR && found.length > 0) {
      found = found.length == 1 && isClear(column, found[0]) ? found : new int[0];
    } else if (!named && !column.isRequired() && found.length > 0) {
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
      if (!named && column.need() != Column.Need.IF_CLEAR) {
        notes.note(
            headerPlace(),
            "column " + header.list(Arrays.stream(found)) + " is read as " + quote(column.name()));
      }
    }
  }

  /** Gives a column a place in the rows, and returns false if it has one already. */
  boolean place(String column, int index) {
    return places.putIfAbsent(column, index) == null;
  }

  private boolean isClear(Column column, int index) throws BadFile {
    Set<Boolean> verdicts = new HashSet<>();
    scan(
        row -> {
          String cell = row.at(index);
          if (!cell.isEmpty()
              && !column.lacksValue(cell)
              && !cell.equals(header.cells.get(index))) {
            verdicts.add(column.plausible().test(cell));
          }
        });
    return verdicts.equals(Set.of(true));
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
  void survey(Notes notes) throws BadFile {
    Samples samples = new Samples();
    BitSet read = new BitSet();
    places.values().forEach(read::set);
    BitSet hidden = new BitSet();
    Set<String> judged = new HashSet<>();
    scan(
        row -> {
          checkShape(row);
          String stray = holdsData(row) ? strayKind(row) : null;
          if (stray != null) {
            leaveOut(row, stray, notes);
          } else if (holdsData(row)) {
            samples.take(row, read);
            // Each key is judged once, since a city repeats its places many times.
            mayHaveTotals = mayHaveTotals || strays.isLabelledTotal(row, key -> !judged.add(key));
            count(row, notes);
            checkCells(row, notes);
            hidden.set((int) row.number, row.hidden);
          }
        });
    if (!hidden.isEmpty()) {
      notes.note(
          source.place() + ":" + hidden.nextSetBit(0),
          "hidden rows are read like the others: this one"
              + (hidden.cardinality() > 1 ? " and " + (hidden.cardinality() - 1) + " more" : ""));
    }
    ignored.addAll(samples.ignored(header, read));
    // pandas and R write their row labels first, with no header.
    int[] filled =
        Arrays.stream(samples.filled())
            .filter(i -> i > 0 || !header.cells.get(0).isEmpty())
            .toArray();
    if (filled.length > 0) {
      notes.note(
          headerPlace(),
          (filled.length == 1 ? "this column is ignored: " : "these columns are ignored: ")
              + header.list(Arrays.stream(filled)));
    }
  }

  private void checkCells(TableRow row, Notes notes) throws BadFile {
    for (Column column : columns) {
      row.checkFormula(column);
      String cell = row.written(column.name());
      if (column.lacksValue(cell) && marked.add(column.name())) {
        String text =
            "in column %s, %s is read as empty".formatted(quote(title(column.name())), quote(cell));
        if (column.name().equals("capacity")) {
          notes.warn(row.place(), text + ", so the capacity is unlimited");
        } else if (notes.admits("columns with missing values")) {
          notes.note(row.place(), text);
        }
      }
    }
  }

  private void checkShape(TableRow row) throws BadFile {
    int width = header.cells.size();
    if (header.delimiter == TableSource.CELLS) {
      return;
    } else if (width > 1 && MalformedRows.areMerged(row.cells, header.delimiter, width)) {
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

  /** Says what a row is if it is no data. */
  private @Nullable String strayKind(TableRow row) {
    if (places.size() > 1 && strays.repeatsHeader(row)) {
      return "repeats the header";
    } else if (size == 0 && units.isEmpty() && strays.givesUnits(row)) {
      units = IntStream.range(0, header.cells.size()).mapToObj(row::at).toList();
      return "gives units";
    }
    return strays.isBareTotal(row) ? "is a total" : null;
  }

  /**
   * Leaves out the totals and subtotals that have their label in place of a key. A customer may be
   * called Total, so this waits until the names are known.
   */
  public void leaveOutTotals(Predicate<String> isName, Notes notes) throws BadFile {
    if (mayHaveTotals) {
      forEach(
          row -> {
            if (strays.isLabelledTotal(row, isName)) {
              leaveOut(row, "is a total", notes);
              size--;
            }
          });
    }
  }

  private void leaveOut(TableRow row, String kind, Notes notes) {
    skipped.set((int) row.number);
    if (notes.admits("rows that are left out")) {
      notes.note(row.place(), "this row " + kind + ", and is left out");
    }
  }

  private void count(TableRow row, Notes notes) throws BadFile {
    if (++size > MAX_ROWS) {
      throw new BadFile(row.place(), "the table is too large: the limit is " + MAX_ROWS + " rows");
    }
    if (header.delimiter != TableSource.CELLS && row.cells.size() < header.cells.size()) {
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

  private boolean holdsData(TableRow row) {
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

  void scan(Visitor visitor) throws BadFile {
    try (Records records = source.open(header.delimiter, header.number)) {
      for (List<String> cells = records.next(); cells != null; cells = records.next()) {
        if (records.number() > header.number) {
          visitor.visit(new TableRow(this, records.number(), cells, records.isHidden()));
        }
      }
    } catch (BadFile e) {
      throw e;
    } catch (IOException e) {
      throw new BadFile(source.place(), TextFiles.cause(e));
    }
  }

  /** Returns whether a column that is read has a mark of a missing value. */
  boolean hasMarks() {
    return !marked.isEmpty();
  }

  /** Returns the number of rows that hold data. */
  public int size() {
    return size;
  }

  /** Returns which table it is, such as "arcs". */
  public String name() {
    return source.tableName();
  }

  /** Refuses a column, and says how to go on without it. */
  public BadFile refusal(String title, String cause) {
    return new BadFile(
        headerPlace(),
        "column %s: %s. If it does not matter, pass %s"
            .formatted(quote(title), cause, IgnoreList.option(name() + "." + title)));
  }

  /** Returns the columns that have a header and are not read, though the user has not said so. */
  public List<Ignored> ignored() {
    return ignored;
  }

  int indexOf(String column) {
    return places.getOrDefault(column, -1);
  }

  Column column(String name) {
    return Objects.requireNonNull(byName.get(name));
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
  public String title(String column) {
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
