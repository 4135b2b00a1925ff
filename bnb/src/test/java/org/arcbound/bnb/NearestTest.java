package org.arcbound.bnb;

import static org.assertj.core.api.Assertions.assertThat;

import org.arcbound.model.Checker;
import org.arcbound.model.Instance;
import org.arcbound.model.Limits;
import org.arcbound.model.Result;
import org.arcbound.model.Solution;
import org.arcbound.model.Status;
import org.arcbound.model.testing.Dense;
import org.arcbound.model.testing.Oracle;
import org.arcbound.model.testing.RandomCase;
import org.junit.jupiter.api.Test;

class NearestTest {
  private static final Options OPTIONS = Options.defaults().withThreads(1);

  @Test
  void nearestDesignAndProvedCountEncloseTheFewestArcs() {
    int misses = 0;
    int tight = 0;
    for (long seed = 0; seed < 80; seed++) {
      RandomCase problem = RandomCase.planned(seed);
      Instance instance = problem.instance();
      Result result = new Solver(instance, Limits.none().withBudget(1), OPTIONS).solve();
      if (result.status() == Status.OPTIMAL
          || Double.isInfinite(Oracle.optimum(problem.plain(), Limits.none()))) {
        assertThat(result.nearest()).isEmpty();
        assertThat(result.leastArcs()).isEmpty();
        continue;
      }
      Solution nearest = result.nearest().orElseThrow();
      int least = result.leastArcs().orElseThrow();
      assertThat(Checker.violations(instance, Limits.none(), nearest)).isEmpty();
      assertThat(least).isBetween(2, nearest.candidateCount(instance));
      assertThat(Oracle.optimum(problem.plain(), Limits.none().withBudget(least - 1))).isInfinite();
      misses++;
      tight += least == nearest.candidateCount(instance) ? 1 : 0;
    }
    assertThat(misses).isGreaterThan(20);
    assertThat(tight).isGreaterThan(9 * misses / 10);
  }

  @Test
  void spendLimitHasANearestDesignAndNoCount() {
    Instance instance = Dense.of(7);
    Result result = new Solver(instance, Limits.none().withSpendLimit(100), OPTIONS).solve();
    double spend = result.nearest().orElseThrow().fixedCost(instance);
    Result free = new Solver(instance, Limits.none(), OPTIONS).solve();
    assertThat(spend).isBetween(101.0, 1.05 * free.solution().orElseThrow().fixedCost(instance));
    assertThat(result.leastArcs()).isEmpty();
  }
}
