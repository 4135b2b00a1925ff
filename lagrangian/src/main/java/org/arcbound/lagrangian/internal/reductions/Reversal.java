package org.arcbound.lagrangian.internal.reductions;

import java.util.Arrays;
import java.util.Optional;
import org.arcbound.lagrangian.internal.problem.CoreCommodity;
import org.arcbound.lagrangian.internal.problem.CoreProblem;
import org.arcbound.lagrangian.internal.problem.OneFlow;

/**
 * Turns every arc and commodity round, where one flow has more sources than sinks. Later steps then
 * need to know only the other case.
 */
record Reversal(CoreProblem reduced) implements Reduction {
  static Optional<Reduction> of(CoreProblem problem) {
    if (!problem.uniform || Arrays.stream(OneFlow.supply(problem)).map(Math::signum).sum() <= 0) {
      return Optional.empty();
    }
    CoreProblem reversed =
        problem.with(
            problem.arcs.stream().map(arc -> arc.between(arc.head(), arc.tail())).toList(),
            problem.commodities.stream().map(CoreCommodity::reversed).toList());
    return OneFlow.isAll(reversed) ? Optional.of(new Reversal(reversed)) : Optional.empty();
  }
}
