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
  static Optional<Reduction> of(Statement statement, Clock clock) {
    int count = statement.commodities.size();
    if (statement.uniform || count < 2 || statement.hasUnits) {
      return Optional.empty();
    }
    boolean anyBinds = false;
    for (Link arc : statement.links) {
      clock.check(count);
      double sum = 0;
      for (int k = 0; k < count && arc.isUsable(); k++) {
        double demand = statement.commodities.get(k).demand();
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
            statement.with(
                statement.links.stream()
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
                        k ->
                            statement
                                .commodities
                                .get(k)
                                .in(k, statement.commodities.get(k).weight()))
                    .toList())));
  }

  @Override
  public String summary() {
    return "took " + reduced.scenarios + " commodities that share no capacity as scenarios";
  }
}
