package org.arcbound.model;

import java.util.OptionalInt;

/** What a design may open. Immutable. */
public final class Limits {
  private static final Limits NONE = new Limits(OptionalInt.empty());

  private final OptionalInt budget;

  private Limits(OptionalInt budget) {
    this.budget = budget;
  }

  /** Returns limits that allow every design. */
  public static Limits none() {
    return NONE;
  }

  /** Returns these limits with at most so many arcs open. */
  public Limits withBudget(int arcs) {
    if (arcs < 0) {
      throw new IllegalArgumentException("the budget is negative: " + arcs);
    }
    return new Limits(OptionalInt.of(arcs));
  }

  /** Returns the most arcs that a design may open, if there is such a limit. */
  public OptionalInt budget() {
    return budget;
  }
}
