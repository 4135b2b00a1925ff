package org.arcbound.io.internal;

import static org.arcbound.io.internal.TextFiles.quote;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.arcbound.io.InputException;

/**
 * A table as people save it: any common encoding and delimiter, a title above the header, empty
 * rows, extra columns, and headers in any order, case and spacing.
 */
public final class CsvTable {
  private static final List<Character> DELIMITERS = List.of(',', ';', '\t', '|');
  private static final int MAX_TITLE_ROWS = 30;
  private static final Pattern OUTER_SPACE =
      Pattern.compile("^[\\s\\p{Z}\\p{Cf}\\x1a]+|[\\s\\p{Z}\\p{Cf}\\x1a]+$");

  private final Path file;
  private final char delimiter;
  private final Map<String, Integer> columns = new HashMap<>();
  private final List<Row> rows = new ArrayList<>();
  private List<String> missing;

  /** A row below the header. Its number is the one that a spreadsheet shows. */
  public final class Row {
    private final long number;
    private final List<String> cells;

    private Row(long number, List<String> cells) {
      this.number = number;
      this.cells = cells;
    }

    /** Returns a cell without its outer spaces; empty if the row or the table lacks it. */
    public String text(String column) {
      int index = columns.getOrDefault(key(column), cells.size());
      return index < cells.size() ? cells.get(index) : "";
    }

    /** Returns a cell as a name, without the apostrophe that kept it from being a formula. */
    public String name(String column) {
      return CsvWriter.unescape(text(column));
    }

    /** Reports a fault in a cell. */
    public InputException fault(String column, String cause) {
      return new InputException(file, number, "column " + quote(column) + ": " + cause);
    }
  }

  private CsvTable(Path file, char delimiter, List<String> required) {
    this.file = file;
    this.delimiter = delimiter;
    missing = required;
  }

  /** Reads a table. No required or optional column may appear twice. */
  public static CsvTable read(Path file, List<String> required, List<String> optional)
      throws InputException {
    String text = TextFiles.readAll(file);
    List<String> fewestMissing = required;
    for (char delimiter : DELIMITERS) {
      CsvTable table = new CsvTable(file, delimiter, required);
      table.parse(text, required, optional);
      if (table.missing.isEmpty()) {
        return table;
      }
      fewestMissing = table.missing.size() < fewestMissing.size() ? table.missing : fewestMissing;
    }
    throw new InputException(
        file,
        "no header row has the column %s; the table needs %s"
            .formatted(quote(fewestMissing.get(0)), String.join(", ", required)));
  }

  private void parse(String text, List<String> required, List<String> optional)
      throws InputException {
    CSVFormat format =
        CSVFormat.DEFAULT
            .builder()
            .setDelimiter(delimiter)
            .setIgnoreEmptyLines(false)
            .setIgnoreSurroundingSpaces(delimiter != '\t')
            .setTrailingData(true)
            .get();
    long number = 0;
    int width = 0;
    try (CSVParser parser = CSVParser.parse(text, format)) {
      for (CSVRecord record : parser) {
        number++;
        List<String> cells = record.stream().map(CsvTable::clean).toList();
        if (missing.isEmpty()) {
          addRow(number, cells, width);
        } else if (number > MAX_TITLE_ROWS) {
          return;
        } else {
          tryHeader(number, cells, required, optional);
          width = cells.size();
        }
      }
    } catch (InputException e) {
      throw e;
    } catch (IOException | UncheckedIOException e) {
      if (missing.isEmpty()) {
        throw new InputException(file, number + 1, "a quotation mark is never closed");
      }
    }
  }

  private void tryHeader(
      long number, List<String> cells, List<String> required, List<String> optional)
      throws InputException {
    List<String> keys = cells.stream().map(CsvTable::key).toList();
    List<String> absent = required.stream().filter(name -> !keys.contains(key(name))).toList();
    missing = absent.size() < missing.size() ? absent : missing;
    if (missing.isEmpty()) {
      for (List<String> names : List.of(required, optional)) {
        for (String name : names) {
          int index = keys.indexOf(key(name));
          if (index != keys.lastIndexOf(key(name))) {
            throw new InputException(file, number, "column " + quote(name) + " appears twice");
          } else if (index >= 0) {
            columns.put(key(name), index);
          }
        }
      }
    }
  }

  private void addRow(long number, List<String> cells, int width) throws InputException {
    for (int i = width; i < cells.size(); i++) {
      if (!cells.get(i).isEmpty()) {
        throw new InputException(
            file,
            number,
            "the row has more cells than the header; put quotation marks round a value with "
                + quote(String.valueOf(delimiter)));
      }
    }
    if (columns.values().stream().anyMatch(i -> i < cells.size() && !cells.get(i).isEmpty())) {
      rows.add(new Row(number, cells));
    }
  }

  private static String clean(String cell) {
    return Normalizer.normalize(OUTER_SPACE.matcher(cell).replaceAll(""), Normalizer.Form.NFC);
  }

  private static String key(String header) {
    StringBuilder key = new StringBuilder();
    header.codePoints().filter(Character::isLetterOrDigit).forEach(key::appendCodePoint);
    return key.toString().toLowerCase(Locale.ROOT);
  }

  public List<Row> rows() {
    return rows;
  }

  public boolean has(String column) {
    return columns.containsKey(key(column));
  }

  char delimiter() {
    return delimiter;
  }
}
