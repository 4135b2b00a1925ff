package org.arcbound.io.internal.planner;

import java.text.Normalizer;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.text.similarity.LevenshteinDistance;
import org.arcbound.io.internal.files.BadFile;
import org.arcbound.io.internal.table.Cells;
import org.arcbound.io.internal.table.Notes;
import org.arcbound.io.internal.table.TableRow;
import org.arcbound.model.internal.Text;

/**
 * The texts of one kind by which rows refer to each other, such as the names of projects. Those
 * that differ only in case, in spacing or in what cannot be seen are one.
 */
public final class Labels {
  private static final Pattern SPACES = Pattern.compile("[\\s\\p{Z}]+");
  private static final Pattern UNSEEN = Pattern.compile("[\\p{Cf}\\x00]");
  private static final Pattern DASH = Pattern.compile("[-\u2013\u2014]");

  /** A space that parts neither two words nor two numbers. "1 12" is not "11 2". */
  private static final Pattern IDLE_SPACE =
      Pattern.compile("(?<![\\p{L}\\d]) |(?<=\\p{L}) (?!\\p{L})|(?<=\\d) (?!\\d)");

  /** A text as it was first spelled, and where. */
  private record First(String text, String place) {}

  private final Map<String, First> byKey = new LinkedHashMap<>();

  /** The texts by their letters alone. */
  private final Map<String, String> byLetters = new HashMap<>();

  /** Each cell that has been seen, and its text. */
  private final Map<String, String> texts = new HashMap<>();

  private final Notes notes;

  Labels(Notes notes) {
    this.notes = notes;
  }

  /** Returns a cell's text in its first spelling. A dash is no text. */
  String of(TableRow row, String column) throws BadFile {
    return of(row, column, row.name(column));
  }

  String of(TableRow row, String column, String cell) throws BadFile {
    String text = cell.isEmpty() ? cell : texts.get(cell);
    if (text == null) {
      text = isDash(cell) ? "" : enter(row, column, Cells.asIdentifier(cell));
      texts.put(cell, text);
    }
    return text;
  }

  static boolean isDash(String cell) {
    return DASH.matcher(cell).matches();
  }

  private String enter(TableRow row, String column, String cell) throws BadFile {
    String key = key(cell);
    String text = byKey.computeIfAbsent(key, first -> new First(cell, row.place())).text;
    String twin = byLetters.putIfAbsent(key.replace(" ", ""), text);
    if (twin != null && key(twin).length() != key.length()) {
      throw row.fault(
          column,
          "%s may or may not be %s; spell them alike, or further apart"
              .formatted(Text.quote(cell), Text.quote(twin)));
    } else if (!text.equals(cell) && notes.admits("texts in another spelling")) {
      notes.note(row.place(), Text.quote(cell) + " is read as " + Text.quote(text));
    }
    return text;
  }

  /** Returns the spelling of a text that has been seen, and any other as it is. */
  String known(String cell) {
    First first = byKey.get(key(cell));
    return first == null ? cell : first.text;
  }

  /** Refuses a text that lists others, since it would be read as one more. */
  void refuseLists(String column) throws BadFile {
    for (First first : byKey.values()) {
      if (knownParts(first.text, "[;|]") > 0 || knownParts(first.text, "[,+/&]") > 1) {
        throw new BadFile(
            first.place,
            "column %s: %s looks like a list, but a cell can hold only one text"
                .formatted(Text.quote(column), Text.quote(first.text)));
      }
    }
  }

  private long knownParts(String text, String separators) {
    String[] parts = text.split(separators);
    return parts.length < 2
        ? 0
        : Stream.of(parts).filter(part -> byKey.containsKey(key(part))).count();
  }

  static String key(String text) {
    String spaced =
        SPACES
            .matcher(
                UNSEEN.matcher(Normalizer.normalize(text, Normalizer.Form.NFKC)).replaceAll(""))
            .replaceAll(" ")
            .strip();
    return IDLE_SPACE.matcher(Cells.asIdentifier(spaced)).replaceAll("").toLowerCase(Locale.ROOT);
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
