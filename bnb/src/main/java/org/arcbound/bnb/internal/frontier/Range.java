package org.arcbound.bnb.internal.frontier;

import org.arcbound.model.Instance;
import org.arcbound.model.Limits;
import org.arcbound.model.internal.Numbers;

/**
 * The limits that a frontier is asked to cover.
 *
 * @param limits those that hold at every point
 * @param spendPoints those of a money curve; 0 for a frontier by budget, which goes down to {@code
 *     minBudget}
 */
public record Range(Limits limits, int minBudget, int spendPoints) {

  /** Returns limits of each kind that any point has, which hold nothing back. */
  public Limits widest(Instance instance) {
    return spendPoints > 0
        ? limits.withSpendLimit(Numbers.LARGEST)
        : limits.withBudget(instance.assets().size());
  }
}
