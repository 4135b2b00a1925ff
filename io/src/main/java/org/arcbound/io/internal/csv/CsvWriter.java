package org.arcbound.io.internal.csv;

import java.util.Iterator;
import java.util.List;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.QuoteMode;
import org.arcbound.io.internal.files.AtomicFiles;
import org.arcbound.io.internal.table.Cells;
import org.arcbound.model.internal.Numbers;
import org.jspecify.annotations.Nullable;

/** Writes tables that a spreadsheet opens without running any cell as a formula. */
public final class CsvWriter {
  /** Where a spreadsheet that splits on something other than commas would begin a new cell. */
  private static final Pattern MAY_SPLIT = Pattern.compile("[;\\t|]| [=@]| [-+]\\S");

  private static final CSVFormat QUOTED =
      CSVFormat.DEFAULT.builder().setQuoteMode(QuoteMode.ALL).get();

  private CsvWriter() {}

  /** Returns the content of a file with rows of text, numbers and nulls. */
  public static AtomicFiles.Content of(List<List<? extends @Nullable Object>> rows) {
    return of(rows::stream);
  }

  /** Does so for rows that are made as they are needed, which is twice. */
  public static AtomicFiles.Content of(Supplier<Stream<List<? extends @Nullable Object>>> rows) {
    return AtomicFiles.utf8(
        out -> {
          // Without the mark, Excel takes UTF-8 for the local code page.
          if (rows.get()
              .flatMap(List::stream)
              .anyMatch(
                  cell -> !(cell instanceof Number) && text(cell).chars().anyMatch(c -> c > 127))) {
            out.write(0xfeff);
          }
          for (Iterator<List<? extends @Nullable Object>> left = rows.get().iterator();
              left.hasNext(); ) {
            boolean first = true;
            for (Object cell : left.next()) {
              String text = text(cell);
              boolean splits = !(cell instanceof Number) && MAY_SPLIT.matcher(text).find();
              (splits ? QUOTED : CSVFormat.DEFAULT).print(text, out, first);
              first = false;
            }
            out.write('\n');
          }
        });
  }

  private static String text(@Nullable Object cell) {
    if (cell instanceof Number number) {
      return Double.isFinite(number.doubleValue()) ? Numbers.exact(number.doubleValue()) : "";
    }
    String text = cell == null ? "" : cell.toString();
    return Cells.escape(text);
  }
}
