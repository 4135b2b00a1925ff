package org.arcbound.io.internal.table;

import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/**
 * A column that a reader asks for.
 *
 * @param aliases other headers that mean it; one that begins with * may stand among other words,
 *     and one that ends with / needs a unit of amount after it. If all begin with ~, they may have
 *     a unit of time after them.
 * @param fallbacks headers that mean it only where no other does
 * @param plausible what its cells look like. An optional column is taken from another header only
 *     if one of them does, so that an unrelated column stays ignored.
 */
public record Column(
    String name,
    Kind kind,
    Need need,
    List<String> aliases,
    List<String> fallbacks,
    Predicate<String> plausible) {
  /** What a header may say of a number without changing its role. */
  private static final Pattern QUALIFIER =
      Pattern.compile(
          "(?i)^(annual(i[sz]ed)?|yearly|monthly|weekly|daily|estimated)[\\s_-]*|[\\s_]*(/|[\\s_]per[\\s_])\\s*(year|yr|annum|month|week|day)$");

  /**
   * With one of these, a header such as "capacity cost" is about something else than its other
   * word.
   */
  private static final Set<String> OTHER_QUANTITIES =
      Set.of(
          "cost",
          "costs",
          "price",
          "min",
          "minimum",
          "used",
          "utilisation",
          "utilization",
          "factor",
          "ratio",
          "share",
          "date");

  /** What a column holds. */
  public enum Kind {
    /** What a row is about, such as a place. It may be any text. */
    KEY,
    NUMBER,
    /** Any text, even one such as NA. */
    NAME,
    TEXT
  }

  /** Whether a table must have a column. */
  public enum Need {
    REQUIRED,
    OPTIONAL,
    /**
     * It is read only if one header means it and all its cells are plausible; else it is ignored.
     */
    IF_CLEAR
  }

  /** Returns a column that every table must have; its aliases are parted by commas. */
  public static Column required(String name, Kind kind, String aliases) {
    return new Column(name, kind, Need.REQUIRED, split(aliases), List.of(), cell -> true);
  }

  public static Column optional(String name, Kind kind, String aliases) {
    return new Column(name, kind, Need.OPTIONAL, split(aliases), List.of(), cell -> true);
  }

  public static Column ifClear(String name, Kind kind, String aliases) {
    return new Column(name, kind, Need.IF_CLEAR, split(aliases), List.of(), cell -> true);
  }

  private static List<String> split(String aliases) {
    return aliases.isEmpty() ? List.of() : List.of(aliases.split(", "));
  }

  public Column required() {
    return new Column(name, kind, Need.REQUIRED, aliases, fallbacks, plausible);
  }

  public Column optional() {
    return new Column(name, kind, Need.OPTIONAL, aliases, fallbacks, plausible);
  }

  public Column withoutAliases() {
    return new Column(name, kind, need, List.of(), List.of(), plausible);
  }

  public Column holding(Predicate<String> cells) {
    return new Column(name, kind, need, aliases, fallbacks, cells);
  }

  public Column orElse(String headers) {
    return new Column(name, kind, need, aliases, split(headers), plausible);
  }

  public boolean isRequired() {
    return need == Need.REQUIRED;
  }

  /** Returns whether a cell is a mark for a missing value here, and so counts as empty. */
  boolean lacksValue(String cell) {
    return switch (kind) {
      case KEY, NAME -> false;
      // In a column of numbers, a person's "none" may mean 0.
      case NUMBER ->
          Cells.isMissing(cell) && !cell.equals("none") && !(isRequired() && Cells.isError(cell));
      case TEXT -> Cells.isMissing(cell) && !isRequired();
    };
  }

  /** Returns whether a header could stand for it, in a table that has no better one. */
  public boolean mayBeMeantBy(String header) {
    return isMeantBy(header, aliases) || isMeantBy(header, fallbacks);
  }

  boolean isNamedBy(String header) {
    return Cells.key(header).equals(Cells.key(name));
  }

  /** Returns whether a header is one of some names, or has a unit or a remark beside the name. */
  boolean isMeantBy(String header, List<String> names) {
    String bare = Units.withoutUnit(header);
    String plain = kind == Kind.NUMBER ? QUALIFIER.matcher(bare).replaceAll("") : bare;
    List<String> words = Cells.words(plain);
    String timeless =
        names.isEmpty() || !names.get(0).startsWith("~") ? "" : Units.keyWithoutTime(plain);
    return isNamedBy(plain)
        || names.stream()
            .anyMatch(
                alias ->
                    alias.startsWith("*")
                        ? words.contains(alias.substring(1))
                            && words.stream().noneMatch(OTHER_QUANTITIES::contains)
                        : alias.startsWith("~")
                            ? Cells.key(alias).equals(timeless)
                            : alias.endsWith("/")
                                ? Cells.key(alias).equals(Cells.key(plain))
                                    && Units.isPerAmount(header)
                                : Cells.key(alias).equals(Cells.key(plain))
                                    || Cells.key(alias).equals(Cells.key(header)));
  }
}
