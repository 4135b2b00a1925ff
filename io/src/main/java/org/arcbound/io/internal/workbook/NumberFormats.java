package org.arcbound.io.internal.workbook;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.arcbound.io.internal.files.BadFile;
import org.arcbound.io.internal.table.Records;
import org.arcbound.model.internal.Numbers;

/** What a workbook's styles say about a number's meaning: that it is a date, or has a currency. */
final class NumberFormats {
  static final NumberFormats NONE = new NumberFormats();

  /** In a format, _ pads by the next character's width, and * repeats it. Neither shows a unit. */
  private static final Pattern PADDING = Pattern.compile("[_*].");

  private static final Pattern LITERAL = Pattern.compile("\"[^\"]*+\"|\\[[^\\]]*+\\]|\\\\.");
  private static final Pattern DATE =
      Pattern.compile("(?i)[dm][-/. ]+[dmy]|yy|h:m|m:s|^\\s*hh?\\b");
  private static final Pattern DURATION = Pattern.compile("(?i)\\[(h+|m+|s+)\\]");
  private static final Pattern CURRENCY = Pattern.compile("\\[\\$([^-\\]]*+)[^\\]]*+\\]|(\\p{Sc})");

  /** Excel allows no longer format. */
  private static final int LONGEST = 255;

  private record Meaning(boolean date, String currency) {}

  private static final Meaning PLAIN = new Meaning(false, "");
  private static final Meaning BUILT_IN_DATE = new Meaning(true, "");

  private final Map<Integer, Meaning> byId = new HashMap<>();
  private final List<Integer> idByStyle = new ArrayList<>();

  private NumberFormats() {}

  static NumberFormats read(XmlPart xml) throws BadFile {
    NumberFormats formats = new NumberFormats();
    while (xml.nextWithin(0)) {
      if (xml.is("numFmts") || xml.is("cellXfs")) {
        for (int list = xml.depth(); xml.nextWithin(list); ) {
          int id = xml.count(xml.attribute("numFmtId"), 0);
          if (xml.is("numFmt")) {
            formats.byId.put(id, meaning(xml.attribute("formatCode")));
          } else if (xml.is("xf")) {
            formats.idByStyle.add(id);
          }
        }
      }
    }
    return formats;
  }

  private static Meaning meaning(String format) {
    String shown =
        PADDING.matcher(format.substring(0, Math.min(LONGEST, format.length()))).replaceAll("");
    Matcher sign = CURRENCY.matcher(shown);
    String currency = "";
    // A bracket may name a locale and no currency.
    while (currency.isEmpty() && sign.find()) {
      currency = Objects.toString(sign.group(1), sign.group(2));
    }
    return new Meaning(
        DURATION.matcher(shown).find()
            || DATE.matcher(LITERAL.matcher(shown).replaceAll("")).find(),
        currency);
  }

  /**
   * Returns a number as a table's cell. A date, a time or a duration is stored as a number of days,
   * but is never meant as one.
   */
  String cell(double value, int style) {
    int id = style < idByStyle.size() ? idByStyle.get(style) : 0;
    boolean date = (id >= 14 && id <= 22) || (id >= 45 && id <= 47);
    Meaning meaning = byId.getOrDefault(id, date ? BUILT_IN_DATE : PLAIN);
    return meaning.date
        ? Records.DATE + Numbers.exact(value)
        : Records.TYPED
            + Numbers.exact(value)
            + (meaning.currency.isEmpty() ? "" : " " + meaning.currency);
  }
}
