package org.arcbound.bnb.internal.frontier;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import org.arcbound.model.Instance;
import org.arcbound.model.Limits;
import org.arcbound.model.Solution;
import org.arcbound.model.internal.Tolerance;

/** The limits along a frontier, numbered from the tightest. */
interface Axis {
  int first();

  /** Returns the first step whose limits allow a design. */
  int stepOf(Solution design);

  /** Returns a step's limits, given the cheapest design that is known. */
  Limits limitsAt(int step, Solution cheapest);

  /** Each step is a budget. */
  record Budgets(Instance instance, Limits limits, int first) implements Axis {
    @Override
    public int stepOf(Solution design) {
      return design.candidateCount(instance);
    }

    @Override
    public Limits limitsAt(int step, Solution cheapest) {
      return limits.withBudget(step);
    }
  }

  /**
   * Each step is a spend limit. The last is what the cheapest design spends, and so moves with it.
   */
  record Spending(Instance instance, Limits limits, List<Double> amounts) implements Axis {
    /**
     * Spreads some points evenly between two amounts, and rounds those between to a hundredth of
     * their distance or less.
     */
    static Spending between(
        Instance instance, Limits limits, double least, double most, int points) {
      List<Double> amounts = new ArrayList<>();
      double distance = (most - least) / (points - 1);
      for (int i = 0; distance > 1e-9 * most && i < points - 1; i++) {
        int decimals = 2 - (int) Math.floor(Math.log10(distance));
        amounts.add(
            i == 0
                ? least
                : BigDecimal.valueOf(least + i * distance)
                    .setScale(decimals, RoundingMode.HALF_UP)
                    .doubleValue());
      }
      return new Spending(instance, limits, amounts);
    }

    @Override
    public int first() {
      return 0;
    }

    @Override
    public int stepOf(Solution design) {
      double spend = design.fixedCost(instance) * (1 - 2 * Tolerance.SPEND);
      return (int) amounts.stream().filter(amount -> amount < spend).count();
    }

    @Override
    public Limits limitsAt(int step, Solution cheapest) {
      return limits.withSpendLimit(
          step < amounts.size() ? amounts.get(step) : cheapest.fixedCost(instance));
    }
  }
}
