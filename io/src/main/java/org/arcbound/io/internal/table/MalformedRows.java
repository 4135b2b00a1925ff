package org.arcbound.io.internal.table;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;

/** Recognises rows that stray quotation marks have run together. */
final class MalformedRows {
  private static final Pattern NUMBER = Pattern.compile("\\s*+\\p{Sc}?[-+]?\\d[\\d.,]*+\\s*+");

  private MalformedRows() {}

  /**
   * Returns whether a row is several. A cell may well have line breaks, but not with as many
   * delimiters as whole rows have, and numbers between them.
   */
  static boolean areMerged(List<String> cells, char delimiter, int width) {
    long breaks = 0;
    long delimiters = cells.size() - 1L;
    boolean wholeRow = false;
    boolean numbers = false;
    for (String cell : cells) {
      if (cell.indexOf('\n') >= 0 || cell.indexOf('\r') >= 0) {
        List<String> lines = List.of(cell.split("\\R", -1));
        breaks +=
            lines.stream().skip(1).limit(lines.size() - 2L).filter(line -> !line.isBlank()).count()
                + 1;
        for (String line : lines) {
          String[] fields = line.split(Pattern.quote(String.valueOf(delimiter)), -1);
          delimiters += fields.length - 1;
          wholeRow |= fields.length == width;
          numbers |=
              fields.length > 1
                  && Arrays.stream(fields).anyMatch(field -> NUMBER.matcher(field).matches());
        }
      }
    }
    return numbers && (wholeRow || delimiters == (breaks + 1) * (width - 1));
  }
}
