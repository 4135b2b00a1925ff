package org.arcbound.core.internal.presolve;

import java.util.Optional;
import java.util.stream.IntStream;
import org.arcbound.core.internal.statement.Link;
import org.arcbound.core.internal.statement.Statement;
import org.arcbound.core.internal.work.Clock;

/**
 * Where commodities have capacities of their own and share none, makes each a scenario. It can then
 * be split, and its cuts know its capacities.
 */
record SeparateCommodities(Statement reduced) implements Reduction {
  static Optional<Reduction> of(Statement problem, Clock clock) {
    int count = problem.commodities.size();
    if (problem.uniform || count < 2 || problem.hasUnits) {
      return Optional.empty();
    }
    boolean anyBinds = false;
    for (Link arc : problem.arcs) {
      clock.check(count);
      double sum = 0;
      for (int k = 0; k < count && arc.isUsable(); k++) {
        double demand = problem.commodities.get(k).demand();
        sum += Math.min(arc.capacity(k), demand);
        anyBinds |= arc.capacity(k) > 0 && arc.capacity(k) < demand;
      }
      if (sum > arc.capacity()) {
        return Optional.empty();
      }
    }
    if (!anyBinds) {
      return Optional.empty();
    }
    return Optional.of(
        new SeparateCommodities(
            problem.with(
                problem.arcs.stream()
                    .map(
                        arc ->
                            arc.terms() == null
                                ? arc
                                : arc.with(
                                    arc.status(),
                                    new Link.Terms(arc::unitCost, arc::capacity, true)))
                    .toList(),
                IntStream.range(0, count)
                    .mapToObj(
                        k -> problem.commodities.get(k).in(k, problem.commodities.get(k).weight()))
                    .toList())));
  }

  @Override
  public String summary() {
    return "took " + reduced.scenarios + " commodities that share no capacity as scenarios";
  }
}
