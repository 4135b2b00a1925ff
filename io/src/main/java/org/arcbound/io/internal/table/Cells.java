package org.arcbound.io.internal.table;

import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** The text of a cell, as every table treats it. */
public final class Cells {
  /** Text that gets a leading apostrophe; so does text that would otherwise look as if it had. */
  private static final Pattern FORMULA = Pattern.compile("(?s)'*\\s*[-=+@].*");

  private static final char END_OF_DOS_FILE = 0x1a;

  private static final String TYPED = String.valueOf(Records.TYPED);
  private static final String UNCOMPUTED = String.valueOf(Records.UNCOMPUTED);

  /** What R, pandas, databases and spreadsheets write for a missing value, in lower case. */
  private static final Set<String> MISSING =
      Set.of("na", "n/a", "#n/a", "<na>", "nan", "null", "none", "\\n");

  private static final Pattern ERROR =
      Pattern.compile(
          "#(N/A|NV|DIV/0!|NAME\\?|(VALUE|REF|NUM|NULL|SPILL|CALC|ERROR|FIELD|WERT|BEZUG)!)|Err:5\\d\\d");

  /** A whole number as a program writes a float. 1.000 is none, since it may be a thousand. */
  private static final Pattern FLOAT =
      Pattern.compile("-?\\d+[.,](0|00|0{4,})|\\d(\\.\\d+)?[eE]\\+\\d\\d");

  private static final Pattern TOTAL =
      Pattern.compile(
          "(grand|sub|row|column|zwischen|gesamt|sous)?(totals?|totale|sum|summe|gesamt|ergebnis)(general|général)?");

  private static final Pattern WORD_END =
      Pattern.compile("[^\\p{L}\\p{N}]+|(?<=\\p{Ll})(?=[\\p{Lu}\\p{N}])");

  private Cells() {}

  /** Returns whether a cell is the label of a row of totals. */
  public static boolean isTotal(String cell) {
    return cell.length() < 20 && TOTAL.matcher(key(cell)).matches();
  }

  /**
   * Returns whether a cell is that or a subtotal's label, such as "North Total". pandas and R call
   * their totals All.
   */
  static boolean mayBeTotal(String cell) {
    List<String> words = words(cell);
    return isTotal(cell)
        || words.equals(List.of("all"))
        || (words.size() > 1 && (isTotal(words.get(0)) || isTotal(words.get(words.size() - 1))));
  }

  /** Returns whether a cell is a mark for a missing value. Na is sodium. */
  public static boolean isMissing(String cell) {
    return cell.length() >= 2
        && cell.length() <= 4
        && !Character.isDigit(cell.charAt(0))
        && !cell.equals("Na")
        && MISSING.contains(cell.toLowerCase(Locale.ROOT));
  }

  /** Returns whether a cell is what a spreadsheet shows for a formula that failed. */
  static boolean isError(String cell) {
    return (cell.startsWith("#") || cell.startsWith("Err:")) && ERROR.matcher(cell).matches();
  }

  /**
   * Returns an identifier such as 2.0 or 1e+05 as the whole number that it was, and any other as it
   * is.
   */
  public static String asIdentifier(String cell) {
    if (!FLOAT.matcher(cell).matches()) {
      return cell;
    }
    return cell.contains("+")
        ? new BigDecimal(cell).stripTrailingZeros().toPlainString()
        : cell.replaceFirst("[.,]0+", "");
  }

  /**
   * Returns the words of a header, in lower case. A capital or a digit after a small letter begins
   * a word.
   */
  public static List<String> words(String header) {
    return WORD_END
        .splitAsStream(header)
        .filter(word -> !word.isEmpty())
        .map(word -> word.toLowerCase(Locale.ROOT))
        .toList();
  }

  /** Returns text so that no spreadsheet runs it as a formula. */
  public static String escape(String text) {
    return FORMULA.matcher(text).matches() ? "'" + text : text;
  }

  /** Undoes {@link #escape}. */
  public static String unescape(String cell) {
    return cell.startsWith("'") && FORMULA.matcher(cell).matches() ? cell.substring(1) : cell;
  }

  /** Returns a cell without its outer spaces. */
  public static String clean(String written) {
    // Some programs pass on a workbook's escape for a carriage return.
    String cell = written.replace("_x000D_", "\r");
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
