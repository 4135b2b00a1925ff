package org.arcbound.io.internal.table;

import java.text.Normalizer;
import java.util.Locale;
import java.util.regex.Pattern;

/** The text of a cell, as every table treats it. */
public final class Cells {
  /** Text that gets a leading apostrophe; so does text that would otherwise look as if it had. */
  private static final Pattern FORMULA = Pattern.compile("(?s)'*\\s*[-=+@].*");

  private static final char END_OF_DOS_FILE = 0x1a;

  private static final String TYPED = String.valueOf(Records.TYPED);
  private static final String UNCOMPUTED = String.valueOf(Records.UNCOMPUTED);

  private Cells() {}

  /** Returns text so that no spreadsheet runs it as a formula. */
  public static String escape(String text) {
    return FORMULA.matcher(text).matches() ? "'" + text : text;
  }

  static String unescape(String cell) {
    return cell.startsWith("'") && FORMULA.matcher(cell).matches() ? cell.substring(1) : cell;
  }

  /** Returns a cell without its outer spaces. */
  public static String clean(String cell) {
    int from = cell.startsWith(TYPED) || cell.startsWith(UNCOMPUTED) ? 1 : 0;
    int to = cell.length();
    while (from < to && isBlank(cell.charAt(from))) {
      from++;
    }
    while (from < to && isBlank(cell.charAt(to - 1))) {
      to--;
    }
    return Normalizer.normalize(cell.substring(from, to), Normalizer.Form.NFC);
  }

  private static boolean isBlank(char c) {
    return (c >= '\t' && c <= '\r')
        || c == END_OF_DOS_FILE
        || Character.isSpaceChar(c)
        || Character.getType(c) == Character.FORMAT;
  }

  /** Returns a word without its case, its spacing and its punctuation. */
  public static String key(String header) {
    StringBuilder key = new StringBuilder();
    Normalizer.normalize(header, Normalizer.Form.NFKC)
        .codePoints()
        .filter(Character::isLetterOrDigit)
        .forEach(key::appendCodePoint);
    return key.toString().toLowerCase(Locale.ROOT);
  }
}
