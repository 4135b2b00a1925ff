package org.arcbound.model;

import java.util.List;
import java.util.Locale;
import org.arcbound.model.internal.Numbers;
import org.arcbound.model.internal.Text;
import org.jspecify.annotations.Nullable;

/** Limits the candidates that have some value in a column; see {@link Asset#withTag}. Immutable. */
public final class Rule {
  /** The column that says whether an asset is one of the "arcs", the "sources" or the "hubs". */
  public static final String TABLE = "table";

  /** What a rule adds up. */
  public enum Measure {
    /**
     * The assets that are built, as a budget counts them: whatever their units, and a project once.
     */
    COUNT,
    /** Their fixed costs, for all their units. */
    SPEND;

    /** Returns the measure as files spell it. */
    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  private final String column;
  private final String value;
  private final Measure measure;
  private final double atLeast;
  private final double atMost;
  private final String name;

  private Rule(
      String column, String value, Measure measure, double atLeast, double atMost, String name) {
    this.column = column;
    this.value = value;
    this.measure = measure;
    this.atLeast = Numbers.nonNegative("lower limit", atLeast);
    this.atMost =
        atMost == Double.POSITIVE_INFINITY ? atMost : Numbers.nonNegative("upper limit", atMost);
    this.name = name;
  }

  /**
   * Returns a rule with no limits yet. An empty value stands for each value that a candidate has in
   * the column, one at a time.
   */
  public static Rule on(String column, String value, Measure measure) {
    return new Rule(column, value, measure, 0, Double.POSITIVE_INFINITY, "");
  }

  /**
   * Returns this rule with a lower limit.
   *
   * @throws IllegalArgumentException if that is negative, NaN or out of range
   */
  public Rule withAtLeast(double other) {
    return new Rule(column, value, measure, other, atMost, name);
  }

  /**
   * Returns this rule with an upper limit.
   *
   * @throws IllegalArgumentException if that is negative, NaN or out of range
   */
  public Rule withAtMost(double other) {
    return new Rule(column, value, measure, atLeast, other, name);
  }

  /** Returns this rule with a name; an empty one is none. */
  public Rule withName(String other) {
    return new Rule(column, value, measure, atLeast, atMost, other);
  }

  /**
   * Returns this rule if it has a value, and else one for each value that a candidate of an
   * instance has.
   */
  public List<Rule> byValue(Instance instance) {
    if (!value.isEmpty()) {
      return List.of(this);
    }
    return instance.assets().stream()
        .filter(asset -> asset.status() == ArcStatus.CANDIDATE)
        .map(asset -> asset.tag(column))
        .filter(own -> !own.isEmpty())
        .distinct()
        .map(own -> new Rule(column, own, measure, atLeast, atMost, name))
        .toList();
  }

  /** Returns the column by which it chooses the candidates. */
  public String column() {
    return column;
  }

  /** Returns the value that they have there, or an empty text. */
  public String value() {
    return value;
  }

  /** Returns what it adds up. */
  public Measure measure() {
    return measure;
  }

  /** Returns the lower limit, which is 0 if there is none. */
  public double atLeast() {
    return atLeast;
  }

  /** Returns the upper limit, which is infinite if there is none. */
  public double atMost() {
    return atMost;
  }

  /** Returns the name, which is empty if it has none. */
  public String name() {
    return name;
  }

  /** Returns the rule as a message shows it, safe for a terminal. */
  public String describe() {
    String least = atLeast > 0 ? "at least " + Numbers.format(atLeast) : "";
    String most = Double.isFinite(atMost) ? "at most " + Numbers.format(atMost) : "";
    String range =
        least.isEmpty() && most.isEmpty()
            ? "any"
            : least.isEmpty() || most.isEmpty() ? least + most : least + " and " + most;
    return "the rule %s(%s %s %s)"
        .formatted(
            name.isEmpty() ? "" : Text.quote(name) + " ",
            measure == Measure.COUNT ? "build" : "spend",
            range,
            value.isEmpty()
                ? "for each " + Text.printable(column)
                : "where " + Text.printable(column) + " is " + Text.quote(value));
  }

  private List<Object> parts() {
    return List.of(column, value, measure, atLeast, atMost, name);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Rule that && parts().equals(that.parts());
  }

  @Override
  public int hashCode() {
    return parts().hashCode();
  }

  @Override
  public String toString() {
    return "Rule[" + describe() + "]";
  }
}
