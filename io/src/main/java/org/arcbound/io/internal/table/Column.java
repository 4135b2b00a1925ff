package org.arcbound.io.internal.table;

import java.util.List;
import java.util.function.Predicate;

/**
 * A column that a reader asks for.
 *
 * @param aliases other headers that mean it; one that begins with * may stand among other words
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
  /** What a column holds. */
  public enum Kind {
    /** A place, without which a row means nothing. */
    END,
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
      case END, NAME -> false;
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
    List<String> words = Cells.words(bare);
    return isNamedBy(bare)
        || names.stream()
            .anyMatch(
                alias ->
                    alias.startsWith("*")
                        ? words.contains(alias.substring(1))
                        : Cells.key(alias).equals(Cells.key(bare))
                            || Cells.key(alias).equals(Cells.key(header)));
  }
}
