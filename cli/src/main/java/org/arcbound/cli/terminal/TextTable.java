package org.arcbound.cli.terminal;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.arcbound.model.internal.Text;

/** Prints short tables with aligned columns. */
final class TextTable {
  private static final int LONGEST_NAME = 48;

  private TextTable() {}

  /** Returns a name that is safe for a terminal, and not too long. */
  static String name(String text) {
    return Text.printable(
        text.codePointCount(0, text.length()) <= LONGEST_NAME
            ? text
            : text.substring(0, text.offsetByCodePoints(0, LONGEST_NAME - 3)) + "...");
  }

  static void print(List<String> header, List<List<String>> rows, int most, PrintWriter out) {
    if (rows.isEmpty()) {
      return;
    }
    // A last line that stands for one row saves nothing.
    int shown = rows.size() == most + 1 ? rows.size() : Math.min(most, rows.size());
    List<List<String>> lines = new ArrayList<>(List.of(header));
    lines.addAll(rows.subList(0, shown));
    int[] width = new int[header.size()];
    Arrays.setAll(
        width, c -> lines.stream().mapToInt(line -> line.get(c).length()).max().orElse(0));
    for (List<String> line : lines) {
      StringBuilder text =
          new StringBuilder(line.get(0)).append(" ".repeat(width[0] - line.get(0).length()));
      for (int c = 1; c < width.length; c++) {
        text.append(" ".repeat(2 + width[c] - line.get(c).length())).append(line.get(c));
      }
      out.println(text);
    }
    if (shown < rows.size()) {
      out.println("and " + (rows.size() - shown) + " more; --csv and --report list all");
    }
    out.println();
  }
}
