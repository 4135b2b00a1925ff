package org.arcbound.io.internal.workbook;

import java.util.ArrayList;
import java.util.List;
import org.arcbound.io.internal.files.BadFile;
import org.arcbound.io.internal.table.Records;
import org.jspecify.annotations.Nullable;

/** Streams a sheet's rows. A formula gives the value that was stored with it. */
final class SheetRecords implements Records {
  private static final int LAST_ROW = 1 << 20;

  private final Workbook book;
  private final XmlPart xml;
  private final MergedCells merged;
  private long number;
  private boolean hidden;

  SheetRecords(Workbook book, XmlPart xml, MergedCells merged) {
    this.book = book;
    this.xml = xml;
    this.merged = merged;
  }

  @Override
  public @Nullable List<String> next() throws BadFile {
    do {
      if (!xml.nextWithin(0)) {
        return null;
      }
    } while (!xml.is("row") || xml.depth() != Sheet.ROW_DEPTH);
    number = Math.max(number + 1, Math.min(LAST_ROW, xml.count(xml.attribute("r"), 0)));
    hidden = xml.flag("hidden");
    List<String> cells = new ArrayList<>();
    for (int column = -1; xml.nextWithin(Sheet.ROW_DEPTH); ) {
      if (xml.is("c")) {
        int named = CellRange.column(xml.attribute("r"), book.archive.file);
        column = named < 0 ? column + 1 : named;
        if (column >= CellRange.COLUMNS) {
          throw xml.damaged();
        }
        put(cells, column, cell());
      }
    }
    merged.fill(number, cells);
    return cells;
  }

  static void put(List<String> cells, int column, String value) {
    while (cells.size() <= column) {
      cells.add("");
    }
    cells.set(column, value);
  }

  private String cell() throws BadFile {
    String type = xml.attribute("t");
    int style = xml.count(xml.attribute("s"), 0);
    String formula = null;
    String value = null;
    for (int cell = xml.depth(); xml.nextWithin(cell); ) {
      if (xml.is("f")) {
        formula = xml.text();
      } else if (xml.is("v")) {
        value = xml.text();
      } else if (xml.is("is")) {
        value = xml.richText();
      }
    }
    if (formula != null && !isComputed(type, value)) {
      return UNCOMPUTED + "=" + formula;
    } else if (value == null || value.isEmpty()) {
      return "";
    }
    return switch (type) {
      case "", "n" -> number(value, style);
      case "s" -> sharedText(xml.count(value, 0));
      case "b" -> String.valueOf(value.equals("1") || value.equals("true"));
      case "d" -> DATE + value;
      default -> value;
    };
  }

  /** A library that cannot calculate stores nothing, or 0, and asks the next reader to do it. */
  private boolean isComputed(String type, @Nullable String value) {
    if (value == null || value.isEmpty()) {
      return value != null && type.equals("str") && !book.awaitsCalculation();
    }
    return !(book.awaitsCalculation() && value.equals("0"));
  }

  private String number(String value, int style) {
    try {
      double amount = Double.parseDouble(value);
      return Double.isFinite(amount) ? book.formats().cell(amount, style) : value;
    } catch (NumberFormatException e) {
      return value;
    }
  }

  private String sharedText(int index) throws BadFile {
    if (index >= book.texts.size()) {
      throw xml.damaged();
    }
    return book.texts.get(index);
  }

  @Override
  public long number() {
    return number;
  }

  @Override
  public boolean isHidden() {
    return hidden;
  }

  @Override
  public void close() {
    xml.close();
  }
}
