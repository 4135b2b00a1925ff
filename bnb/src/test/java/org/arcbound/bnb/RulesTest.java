package org.arcbound.bnb;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.arcbound.model.Arc;
import org.arcbound.model.Commodity;
import org.arcbound.model.Instance;
import org.arcbound.model.Limits;
import org.arcbound.model.Result;
import org.arcbound.model.Rule;
import org.arcbound.model.Status;
import org.arcbound.model.testing.PlanCase;
import org.arcbound.model.testing.RandomCase;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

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
            new BoundSolver(problem.plain(), problem.plainLimits(), Options.defaults())
                .solve()
                .value(),
            withinPercentage(1e-3));
  }

  @Test
  void contradictionOnOneSumNeedsNoSearch() {
    RandomCase problem = PlanCase.of(3125);
    Result result =
        new Solver(problem.instance(), problem.limits(), Options.defaults().withNodeLimit(3))
            .solve();
    assertThat(result.status()).isEqualTo(Status.INFEASIBLE);
    assertThat(result.reason().orElseThrow()).contains("at least", "at most");
  }

  @Test
  void spendBetweenTwoMultiplesIsRoundedUp() {
    Arc link = Arc.of(0, 1, 10, 0, 1).withMaxUnits(9);
    Instance instance =
        Instance.of(2, List.of(link, link), List.of(Commodity.of(0, 1, 1)))
            .withRules(List.of(Rule.on(Rule.TABLE, "arcs", Rule.Measure.SPEND).withAtLeast(41)));
    assertThat(new BoundSolver(instance, Limits.none(), Options.defaults()).solve().value())
        .isCloseTo(50, within(1e-3));
  }

  @ParameterizedTest
  @ValueSource(longs = {1421, 1513, 2773, 3911})
  void freeArcsAreNotBranchedOnForEver(long seed) {
    RandomCase problem = PlanCase.of(seed);
    Options options = Options.defaults().withThreads(1).withGap(0).withNodeLimit(2000);
    assertThat(new Solver(problem.instance(), problem.limits(), options).solve().status())
        .isEqualTo(Status.OPTIMAL);
  }
}
