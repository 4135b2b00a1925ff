package org.arcbound.model;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.arcbound.model.internal.Numbers;
import org.jspecify.annotations.Nullable;

/** What a design may open. Immutable. */
public final class Limits {
  private static final Limits NONE =
      new Limits(OptionalInt.empty(), OptionalDouble.empty(), Optional.empty());

  private record ChangeLimit(Solution baseline, int most) {}

  private final OptionalInt budget;

  private final OptionalDouble spendLimit;
  private final Optional<ChangeLimit> changes;

  private Limits(OptionalInt budget, OptionalDouble spendLimit, Optional<ChangeLimit> changes) {
    this.changes = changes;
    this.spendLimit = spendLimit;
    this.budget = budget;
  }

  /** Returns limits that allow every design. */
  public static Limits none() {
    return NONE;
  }

  /** Returns these limits with at most so many candidate arcs open. */
  public Limits withBudget(int arcs) {
    if (arcs < 0) {
      throw new IllegalArgumentException("the budget is negative: " + arcs);
    }
    return new Limits(OptionalInt.of(arcs), spendLimit, changes);
  }

  /** Returns these limits with a cap on the fixed costs of the candidates that are opened. */
  public Limits withSpendLimit(double amount) {
    return new Limits(
        budget, OptionalDouble.of(Numbers.nonNegative("spend limit", amount)), changes);
  }

  /**
   * Returns these limits with at most so many {@link Changes} from a design of the same instance.
   */
  public Limits withMaxChanges(Solution baseline, int most) {
    if (most < 0) {
      throw new IllegalArgumentException("the limit on changes is negative: " + most);
    }
    return new Limits(budget, spendLimit, Optional.of(new ChangeLimit(baseline, most)));
  }

  /** Returns the most changes that a design may make, if there is such a limit. */
  public OptionalInt maxChanges() {
    return changes.stream().mapToInt(ChangeLimit::most).findAny();
  }

  /** Returns the design from which those are counted. */
  public Optional<Solution> baseline() {
    return changes.map(ChangeLimit::baseline);
  }

  /** Returns the cap on the fixed costs, if there is one. */
  public OptionalDouble spendLimit() {
    return spendLimit;
  }

  /** Returns the most candidates that a design may open, if there is such a limit. */
  public OptionalInt budget() {
    return budget;
  }

  private List<Object> parts() {
    return List.of(budget, spendLimit, changes);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Limits that && parts().equals(that.parts());
  }

  @Override
  public int hashCode() {
    return parts().hashCode();
  }

  @Override
  public String toString() {
    return "Limits[budget %s, spend limit %s%s]"
        .formatted(
            budget.isPresent() ? Integer.toString(budget.getAsInt()) : "none",
            spendLimit.isPresent() ? Numbers.format(spendLimit.getAsDouble()) : "none",
            changes.map(limit -> ", at most " + Numbers.count(limit.most, "change")).orElse(""));
  }
}
