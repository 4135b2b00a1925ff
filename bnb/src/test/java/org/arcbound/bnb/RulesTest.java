package org.arcbound.bnb;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.arcbound.model.testing.Oracle;
import org.arcbound.model.testing.PlanCase;
import org.arcbound.model.testing.RandomCase;
import org.junit.jupiter.api.Test;

class RulesTest {
  @Test
  void boundDoesNotDependOnTheUnitOfFlow() {
    // Its rules may ask for loops, which no flow can use.
    RandomCase problem = PlanCase.of(3184);
    assertThat(
            new BoundSolver(problem.instance(), problem.limits(), Options.defaults())
                .solve()
                .value())
        .isCloseTo(
            Oracle.relaxation(problem.plain(), problem.plainLimits()), withinPercentage(1e-3));
  }
}
