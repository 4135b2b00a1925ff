package org.arcbound.io.internal.planner;

import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.commons.text.similarity.LevenshteinDistance;
import org.arcbound.io.internal.table.Cells;
import org.arcbound.model.internal.Text;

/**
 * The texts by which rows refer to each other. Those that differ only in their kind of spaces, or
 * in what cannot be seen, are one.
 */
public final class Labels {
  private static final Pattern SPACES = Pattern.compile("[\\s\\p{Z}]+");
  private static final Pattern UNSEEN = Pattern.compile("[\\p{Cf}\\x00]");
  private static final Pattern DASH = Pattern.compile("[-\u2013\u2014]");

  /** Each text's first spelling. */
  private final Map<String, String> spellings = new HashMap<>();

  /** Returns a text in its first spelling. A dash is no text. */
  String of(String text) {
    if (text.isEmpty() || DASH.matcher(text).matches()) {
      return "";
    }
    return spellings.computeIfAbsent(key(text), first -> Cells.asIdentifier(text));
  }

  static String key(String text) {
    return Cells.asIdentifier(SPACES.matcher(UNSEEN.matcher(text).replaceAll("")).replaceAll(" "));
  }

  /**
   * Returns a question that offers the text which another is a likely slip for, or else nothing.
   */
  public static String hint(String text, Collection<String> known) {
    String wanted = Gazetteer.shortened(text);
    LevenshteinDistance distance = new LevenshteinDistance(wanted.length() >= 5 ? 2 : 1);
    return known.stream()
        .filter(
            other -> !other.equals(text) && distance.apply(wanted, Gazetteer.shortened(other)) >= 0)
        .min(Comparator.comparing(other -> distance.apply(wanted, Gazetteer.shortened(other))))
        .map(other -> "; is it " + Text.quote(other) + "?")
        .orElse("");
  }
}
