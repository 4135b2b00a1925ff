package org.arcbound.io.internal.workbook;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.arcbound.io.internal.files.BadFile;
import org.arcbound.io.internal.table.Notes;
import org.arcbound.io.internal.table.Records;
import org.arcbound.io.internal.table.TableSource;
import org.arcbound.model.internal.Text;

/** One sheet of a workbook, as a table's source. */
public final class Sheet implements TableSource {
  /** The depth of a row, and of a merged range, in a sheet's XML. */
  static final int ROW_DEPTH = 3;

  private static final int MOST_MERGED = 1_000_000;

  private final Workbook book;
  private final String name;
  private final String part;
  private final boolean hidden;
  private List<CellRange> merged = List.of();

  Sheet(Workbook book, String name, String part, boolean hidden) {
    this.book = book;
    this.name = name;
    this.part = part;
    this.hidden = hidden;
  }

  public String name() {
    return name;
  }

  public boolean isHidden() {
    return hidden;
  }

  /** Prepares the sheet to be read as a table, and says what the user may not expect of it. */
  public TableSource asTable(Notes notes) throws BadFile {
    List<CellRange> ranges = new ArrayList<>();
    // The ranges follow the rows, so they need a pass of their own.
    try (XmlPart xml = book.archive.open(part, ROW_DEPTH)) {
      while (xml.nextWithin(0)) {
        if (xml.is("mergeCell") && ranges.size() == MOST_MERGED) {
          throw new BadFile(place(), "the sheet has over " + MOST_MERGED + " merged cells");
        } else if (xml.is("mergeCell")) {
          ranges.add(CellRange.parse(xml.attribute("ref"), book.archive.file));
        }
      }
    }
    ranges.sort(Comparator.comparingInt(CellRange::firstRow));
    merged = ranges;
    if (hidden) {
      notes.note(place(), "this sheet is hidden, and is read all the same");
    }
    ranges.stream()
        .filter(range -> range.lastRow() > range.firstRow())
        .findFirst()
        .ifPresent(
            range ->
                notes.note(
                    place() + ":" + range.firstRow(),
                    "a merged cell counts in full in each of its rows"));
    return this;
  }

  @Override
  public String place() {
    return book.archive.file + "[" + Text.printable(name) + "]";
  }

  @Override
  public List<Character> delimiters() {
    return List.of(CELLS);
  }

  @Override
  public Records open(char delimiter, long header) throws BadFile {
    return new SheetRecords(
        book, book.archive.open(part, ROW_DEPTH), new MergedCells(merged, header));
  }
}
