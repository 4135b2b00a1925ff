package org.arcbound.io.internal.csv;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.arcbound.io.internal.files.AtomicFiles;

/**
 * A table that is written column by column, with a row for each of some items.
 *
 * @param <T> the kind of item
 */
public final class CsvTable<T> {
  private final List<T> items;
  private final Map<String, Function<T, ?>> columns = new LinkedHashMap<>();

  public CsvTable(List<T> items) {
    this.items = items;
  }

  /** Adds a column of texts or numbers. A number that is not finite leaves its cell empty. */
  public CsvTable<T> column(String title, Function<T, ?> cell) {
    return columnIf(true, title, cell);
  }

  public CsvTable<T> columnIf(boolean wanted, String title, Function<T, ?> cell) {
    if (wanted) {
      columns.put(title, cell);
    }
    return this;
  }

  /** Returns whether a file begins with this table's header. */
  public boolean wasWrittenTo(Path file) throws IOException {
    if (!Files.isRegularFile(file)) {
      return false;
    }
    try (InputStream in = Files.newInputStream(file)) {
      return new String(in.readNBytes(200), StandardCharsets.UTF_8)
          .contains(String.join(",", columns.keySet()));
    }
  }

  public AtomicFiles.Content content() {
    return CsvWriter.of(
        () ->
            Stream.concat(
                Stream.of(List.copyOf(columns.keySet())),
                items.stream()
                    .map(
                        item -> columns.values().stream().map(cell -> cell.apply(item)).toList())));
  }
}
