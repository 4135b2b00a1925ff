package org.arcbound.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class FutureCheckerTest {
  private static final Instance INSTANCE =
      Instance.of(
              2,
              List.of(Arc.of(0, 1, 10, 1, 5), Arc.of(0, 1, 20, 2, 5).withFailsWith("other")),
              List.of(
                  Commodity.of(0, 1, 2),
                  Commodity.of(0, 1, 3).withScenario("a"),
                  Commodity.of(0, 1, 4).withScenario("b")))
          .withScenarios(List.of(new Scenario("a", 3), new Scenario("b", 0.5)))
          .withSurvival(true);

  private static Solution routing(Solution.Flow... flows) {
    return Solution.of(new int[] {0, 1}, List.of(flows));
  }

  private static Solution design(int arcOfB) {
    return routing()
        .withScenarios(
            List.of(
                routing(new Solution.Flow(0, 0, 2), new Solution.Flow(0, 1, 3)),
                routing(new Solution.Flow(0, 0, 2), new Solution.Flow(arcOfB, 2, 4))));
  }

  @Test
  void eachScenarioHasTheWholeCapacityAndItsWeight() {
    assertThat(Checker.violations(INSTANCE, Limits.none(), design(1))).isEmpty();
    assertThat(design(1).cost(INSTANCE)).isEqualTo(30 + 3 * 5 + 0.5 * 10);
    assertThat(design(1).loads(INSTANCE)).containsExactly(5, 4);
    assertThat(Checker.violations(INSTANCE, Limits.none(), design(0)))
        .containsExactly("in scenario 'b', arc 1 carries 6, over its capacity of 5");
  }

  @Test
  void oneRoutingForAllScenariosIsRefused() {
    assertThat(Checker.violations(INSTANCE, Limits.none(), design(1).byScenario().get(0)))
        .containsExactly("the instance has 2 scenarios, but the solution has flows for 0");
    assertThat(Checker.violations(INSTANCE, Limits.none(), routing()))
        .anyMatch(text -> text.startsWith("in scenario 'b', commodity 3"));
  }

  @Test
  void failedArcCarriesNothing() {
    assertThat(Checker.violationsAfter(INSTANCE, INSTANCE.failures().get(1), design(1)))
        .containsExactly("arc 2 carries 4 but has failed");
  }
}
