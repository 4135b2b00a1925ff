package org.arcbound.core.internal.presolve;

import java.util.Arrays;
import java.util.Optional;
import org.arcbound.core.internal.statement.Demand;
import org.arcbound.core.internal.statement.OneFlow;
import org.arcbound.core.internal.statement.Statement;

/**
 * Turns every arc and commodity round, where one flow has more sources than sinks. Later steps then
 * need to know only the other case.
 */
record Reversal(Statement reduced) implements Reduction {
  static Optional<Reduction> of(Statement statement) {
    if (!statement.uniform
        || Arrays.stream(OneFlow.supply(statement)).map(Math::signum).sum() <= 0) {
      return Optional.empty();
    }
    Statement reversed =
        statement.with(
            statement.links.stream().map(arc -> arc.between(arc.head(), arc.tail())).toList(),
            statement.commodities.stream().map(Demand::reversed).toList());
    return OneFlow.isAll(reversed) ? Optional.of(new Reversal(reversed)) : Optional.empty();
  }
}
