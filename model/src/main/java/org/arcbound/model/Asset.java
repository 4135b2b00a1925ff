package org.arcbound.model;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.arcbound.model.internal.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * What a design may build: an arc, a source or a hub. Immutable.
 *
 * @param <T> the kind of asset, which each {@code with} method returns
 */
public abstract sealed class Asset<T extends Asset<T>> permits Arc, Source, Hub {
  /** What says whether an asset may be built, and together with which others. */
  record Choice(
      ArcStatus status,
      String name,
      String oneOf,
      String allOf,
      String requires,
      Map<String, String> tags) {
    static final Choice FREE = new Choice(ArcStatus.CANDIDATE, "", "", "", "", Map.of());
  }

  final Choice choice;
  private final double fixedCost;
  private final double capacity;

  Asset(double fixedCost, double capacity, Choice choice) {
    this.fixedCost = Numbers.nonNegative("fixed cost", fixedCost);
    this.capacity = Numbers.capacity(capacity);
    this.choice = choice;
    if (choice.status == ArcStatus.EXISTING && !choice.oneOf.isEmpty()) {
      throw new IllegalArgumentException(
          "an existing " + kind() + " cannot be one of several alternatives");
    }
  }

  abstract T with(Choice other);

  /** Returns "arc", "source" or "hub". */
  public abstract String kind();

  /** Returns this as a candidate, as existing or as forbidden. */
  public T withStatus(ArcStatus other) {
    return with(new Choice(other, name(), oneOf(), allOf(), requires(), tags()));
  }

  /** Returns this with a name; an empty one is none. */
  public T withName(String other) {
    return with(new Choice(status(), other, oneOf(), allOf(), requires(), tags()));
  }

  /**
   * Returns this as one of some alternatives, such as the sizes of a link. Of the assets with the
   * same text at most one is built; an empty text is none.
   *
   * @throws IllegalArgumentException if it exists already
   */
  public T withOneOf(String other) {
    return with(new Choice(status(), name(), other, allOf(), requires(), tags()));
  }

  /**
   * Returns this as a part of a project. The candidates with the same text are all built, or none,
   * and count once in a budget.
   */
  public T withAllOf(String other) {
    return with(new Choice(status(), name(), oneOf(), other, requires(), tags()));
  }

  /**
   * Returns this with a prerequisite: the {@link #allOf()} text, or else the name, of what must be
   * built if this candidate is. Of several assets with that name all are needed, but only one of
   * any alternatives. A text that names nothing asks for nothing.
   */
  public T withRequires(String other) {
    return with(new Choice(status(), name(), oneOf(), allOf(), other, tags()));
  }

  /**
   * Returns this with a value in a column of the user's own, by which a {@link Rule} can choose it;
   * an empty value is none.
   */
  public T withTag(String column, String value) {
    Map<String, String> more = new TreeMap<>(tags());
    more.compute(column, (same, old) -> value.isEmpty() ? null : value);
    return with(new Choice(status(), name(), oneOf(), allOf(), requires(), Map.copyOf(more)));
  }

  /** Returns whether a design may choose it. */
  public ArcStatus status() {
    return choice.status;
  }

  /** Returns the name, which is empty if it has none. */
  public String name() {
    return choice.name;
  }

  /** Returns the text that it shares with its alternatives, which is empty if it has none. */
  public String oneOf() {
    return choice.oneOf;
  }

  /**
   * Returns the text that it shares with the rest of its project, which is empty if it has none.
   */
  public String allOf() {
    return choice.allOf;
  }

  /** Returns the text that names its prerequisite, which is empty if it has none. */
  public String requires() {
    return choice.requires;
  }

  /** Returns its values in the user's own columns. */
  public Map<String, String> tags() {
    return choice.tags;
  }

  /**
   * Returns its value in a column, or an empty text. The column {@link Rule#TABLE} holds "arcs",
   * "sources" or "hubs".
   */
  public String tag(String column) {
    return column.equals(Rule.TABLE) ? kind() + "s" : tags().getOrDefault(column, "");
  }

  /** Returns the cost of building it as a candidate; on an arc, of each unit. */
  public double fixedCost() {
    return fixedCost;
  }

  /** Returns what a design pays for it: its fixed cost, or 0 if it exists already. */
  public double openingCost() {
    return status() == ArcStatus.EXISTING ? 0 : fixedCost;
  }

  /**
   * Returns the limit on all commodities together; on an arc, for each unit. It may be infinite.
   */
  public double capacity() {
    return capacity;
  }

  /** Returns the most units that may be built, which is 1 except on some arcs. */
  public int maxUnits() {
    return 1;
  }

  /** Returns the time that it takes to cross an arc, or to pass through a hub. */
  public double time() {
    return 0;
  }

  /** Returns all that makes two of a kind equal. */
  abstract List<Object> parts();

  /** Describes what ties it to other assets, for {@code toString}. */
  final String ties() {
    return (oneOf().isEmpty() ? "" : ", one of " + oneOf())
        + (allOf().isEmpty() ? "" : ", all of " + allOf())
        + (requires().isEmpty() ? "" : ", requires " + requires());
  }

  /** Describes a source or a hub, for {@code toString}. */
  final String atNode(int node, double unitCost) {
    return "%sat %s, %s, fixed cost %s, unit cost %s, capacity %s"
        .formatted(
            name().isEmpty() ? "" : name() + ": ",
            node,
            status().label() + ties(),
            Numbers.format(fixedCost),
            Numbers.format(unitCost),
            Numbers.format(capacity));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Asset<?> that
        && kind().equals(that.kind())
        && parts().equals(that.parts());
  }

  @Override
  public int hashCode() {
    return parts().hashCode();
  }

  /**
   * Returns whether this and another asset are alternatives in one place, as the sizes of a link
   * are.
   */
  public boolean isSizeOf(Asset<?> other) {
    return !oneOf().isEmpty()
        && oneOf().equals(other.oneOf())
        && position().equals(other.position());
  }

  /** Returns its kind, and where it lies. */
  abstract List<Object> position();
}
