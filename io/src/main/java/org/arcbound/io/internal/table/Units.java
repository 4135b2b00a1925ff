package org.arcbound.io.internal.table;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds units and currencies in headers and cells. Nothing is ever converted. */
public final class Units {
  private static final String CURRENCY =
      "(?:[A-Z]{0,2}\\p{Sc}|EUR|USD|GBP|CHF|JPY|CNY|INR|CAD|AUD|NZD|SEK|NOK|DKK|PLN|CZK|BRL|ZAR|kr\\.?)";
  private static final String MEASURE =
      "(?:[kM]?t|kg|lbs?|(?:kilo|mega)?(?:tonne|ton)s?|units?|teu|pax|trips|veh|vehicles|pallets|m3|l|litres|[kMG]Wh?|[kMGT]b(?:it|ps)?|deg|°)";
  private static final Pattern KNOWN =
      Pattern.compile("(?i)(?:%1$s|%2$s)(?: ?(?:/|per ) ?\\p{L}++)*+".formatted(CURRENCY, MEASURE));
  private static final String PER = "(?i)(?:/|(?<!\\p{L})per[ _])[ _]?";
  private static final Pattern PER_AMOUNT = Pattern.compile(PER + MEASURE + "[)\\]]?$");
  private static final Pattern PER_LENGTH =
      Pattern.compile(
          PER + "(?:\\p{L}++[-· ])?(?:t?km|m|mi|miles?|(?:kilo)?met(?:re|er)s?)(?![\\p{L}\\p{N}])");
  private static final Pattern PERIOD =
      Pattern.compile(
          "^(annual|yearly|monthly|weekly|daily)|"
              + PER
              + "(year|yr|y|a|annum|month|week|wk|day|d|hour|hr|h)(?!\\p{L})");
  private static final Pattern BRACKET = Pattern.compile("[(\\[]([^()\\[\\]]*+)[)\\]]");
  private static final Pattern TRAILING =
      Pattern.compile(
          "(?i)(?:[\\s_,](?:in|per))?[\\s_,/]((?:[km]? ?%s|%s)(?:[ _]?(?:/|per[ _])[ _]?\\p{L}++)*+)$"
              .formatted(CURRENCY, MEASURE));
  private static final Pattern CELL =
      Pattern.compile(
          "([-+−]?)(%s)?\\p{Zs}*+([-+−]?[\\d.,](?:[\\d.,'’\\p{Zs}]*\\d)?\\.?(?:[eE][-+]?\\d++)?|[-–—−]{1,2})(\\p{Zs}*+)([\\p{L}\\p{Sc}%%°].*)?"
              .formatted(CURRENCY));
  private static final Pattern SCALE =
      Pattern.compile(
          "(?i)(?:.*[^\\p{L}\\d])?(?:k|m|mn|mio|mln|b|bn|thousands?|millions?|billions?|1?000s?|%%|[km](?=%s))(?:%1$s|[^\\p{L}\\d].*)?"
              .formatted(CURRENCY));

  /** Each unit's spellings, the usual one first. */
  private static final Map<String, String> SYNONYMS =
      Stream.of(
              "€ eur euro euros",
              "$ usd us$",
              "£ gbp",
              "k€ keur teur",
              "m€ meur",
              "k$ kusd",
              "m$ musd",
              "t tonne tonnes ton tons",
              "kt kilotonnes kilotons",
              "mt megatonnes",
              "lb lbs",
              "l litres",
              "pallet pallets",
              "trip trips veh vehicle vehicles pax",
              "kb kbit kbps",
              "mb mbit mbps",
              "gb gbit gbps",
              "tb tbit tbps",
              "year yr y a annum annual yearly",
              "month monthly",
              "day d daily",
              "hour hr h",
              "s sec",
              "week wk weekly")
          .map(list -> List.of(list.split(" ")))
          .flatMap(list -> list.stream().map(spelling -> Map.entry(spelling, list.get(0))))
          .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));

  /** A longer text is no unit, and is not searched for one. */
  /** The units in which a path's time may be given, each with its other spellings. */
  private static final List<List<String>> TIMES =
      Stream.of(
              "h hr hrs hour hours",
              "min mins minute minutes",
              "s sec secs second seconds",
              "ms msec millisecond milliseconds",
              "d day days",
              "km kilometres kilometers",
              "mi miles")
          .map(list -> List.of(list.split(" ")))
          .toList();

  private static final int LONGEST = 100;

  /**
   * A cell's number, and the unit beside it.
   *
   * @param known whether the unit is a currency or a measure, and not just any word
   * @param apart whether a space parts it from the number
   */
  record Quantity(String number, String unit, boolean known, boolean apart) {
    boolean isDash() {
      return number.matches("[-–—−]++");
    }
  }

  private Units() {}

  static String withoutUnit(String header) {
    return header.length() > LONGEST
        ? header
        : TRAILING.matcher(BRACKET.matcher(header).replaceAll(" ").strip()).replaceAll("");
  }

  /** Returns the unit that a header states, or nothing. A year is no unit. */
  static String ofHeader(String header) {
    Matcher bracket = BRACKET.matcher(header);
    Matcher trailing = TRAILING.matcher(header);
    String unit =
        header.length() > LONGEST
            ? ""
            : bracket.find() ? bracket.group(1) : trailing.find() ? trailing.group(1) : "";
    return isKnown(unit.strip()) || isScaled(unit) ? unit.strip() : "";
  }

  /**
   * Returns the period that a header or a unit states, as "annual cost" and "t/yr" do; or nothing.
   */
  static String period(String text) {
    Matcher found = PERIOD.matcher(text.length() > LONGEST ? "" : text.toLowerCase(Locale.ROOT));
    if (!found.find()) {
      return "";
    }
    String word = Objects.toString(found.group(1), found.group(2));
    return SYNONYMS.getOrDefault(word, word);
  }

  /**
   * Returns whether a header gives its number for each unit of amount, as "cost/t" and "rate (€ per
   * pallet)" do.
   */
  static boolean isPerAmount(String header) {
    return header.length() <= LONGEST && PER_AMOUNT.matcher(header).find();
  }

  /** Returns whether a header or a unit gives its number for each unit of length. */
  static boolean isPerLength(String text) {
    return text.length() <= LONGEST && PER_LENGTH.matcher(text).find();
  }

  public static boolean isKnown(String unit) {
    return unit.length() <= LONGEST && KNOWN.matcher(unit).matches();
  }

  /** Returns whether a unit counts in thousands, millions or hundredths. */
  public static boolean isScaled(String unit) {
    return unit.length() <= LONGEST && SCALE.matcher(unit).matches();
  }

  static Quantity split(String cell) {
    String text = Normalizer.normalize(cell, Normalizer.Form.NFKC);
    Matcher parts = CELL.matcher(text);
    if (text.length() > LONGEST || !parts.matches()) {
      return new Quantity(text, "", false, false);
    }
    String unit = Objects.toString(parts.group(2), "") + Objects.toString(parts.group(5), "");
    return new Quantity(
        parts.group(1) + parts.group(3), unit, isKnown(unit), !parts.group(4).isEmpty());
  }

  /**
   * Returns a unit's parts in one spelling: what is counted, and then what it is counted per. A
   * mere "unit" says nothing.
   */
  public static List<String> parts(String unit) {
    return Arrays.stream(unit.toLowerCase(Locale.ROOT).split("/|[ _]per[ _]", -1))
        .map(String::strip)
        .map(part -> part.matches("units?") ? "" : SYNONYMS.getOrDefault(part, part))
        .toList();
  }

  /** Returns whether two units may be the same: neither says what the other denies. */
  public static boolean agree(List<String> one, List<String> other) {
    return IntStream.range(0, Math.min(one.size(), other.size()))
        .allMatch(
            i -> one.get(i).isEmpty() || other.get(i).isEmpty() || one.get(i).equals(other.get(i)));
  }

  /** Returns the unit of time that a text ends in, in one spelling; or nothing. */
  public static String ofTime(String text) {
    List<String> words = Cells.words(text);
    return TIMES.stream()
        .filter(spellings -> words.size() > 1 && spellings.contains(words.get(words.size() - 1)))
        .map(spellings -> spellings.get(0))
        .findAny()
        .orElse("");
  }

  /** Returns the key of a header without such a unit. */
  static String keyWithoutTime(String header) {
    List<String> words = Cells.words(header);
    return Cells.key(
        ofTime(header).isEmpty()
            ? header
            : String.join(" ", words.subList(0, words.size() - 1)).replaceAll(" in$", ""));
  }
}
