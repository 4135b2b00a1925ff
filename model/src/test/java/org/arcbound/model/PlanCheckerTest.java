package org.arcbound.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.arcbound.model.Solution.Flow;
import org.arcbound.model.Solution.Supply;
import org.arcbound.model.Solution.Units;
import org.junit.jupiter.api.Test;

/**
 * Gives the checker a solution with units, a source, hubs and rules, and then spoils it in each
 * way.
 */
class PlanCheckerTest {
  private static final Instance INSTANCE =
      Instance.of(
              3,
              List.of(
                  Arc.of(0, 1, 10, 1, 4).withMaxUnits(3).withAllOf("line").withTag("zone", "a"),
                  Arc.of(2, 1, 5, 0, 20)
                      .withTwoWay(TwoWay.YES)
                      .withAllOf("line")
                      .withTag("zone", "a"),
                  Arc.of(0, 2, 1, 9, 20).withRequires("dear hub")),
              List.of(Commodity.fromSources(2, 6).withProduct("salt"), Commodity.of(0, 1, 3)))
          .withSources(
              List.of(
                  Source.at(0, 7, 2, 6).withProduct("salt"),
                  Source.at(2, 0, 0, 9).withProduct("sand")))
          .withHubs(
              List.of(
                  Hub.at(1, 20, 5, 9).withName("dear hub"),
                  Hub.at(1, 0, 1, 4).withStatus(ArcStatus.EXISTING)))
          .withRules(List.of(Rule.on("zone", "", Rule.Measure.COUNT).withAtLeast(1).withAtMost(1)));
  private static final List<Flow> FLOWS =
      List.of(new Flow(0, 0, 6), new Flow(1, 0, -6), new Flow(0, 1, 3));

  private static Solution opening(int... arcs) {
    return Solution.of(arcs, FLOWS)
        .withUnits(List.of(new Units(0, 3)))
        .withSources(new int[] {0}, List.of(new Supply(0, 0, 6)))
        .withHubs(new int[] {0});
  }

  private static String faults(Solution solution) {
    return String.join("\n", Checker.violations(INSTANCE, Limits.none(), solution));
  }

  @Test
  void onlyThroughTrafficIsChargedAndTheCheapestHubFillsFirst() {
    Solution solution = opening(0, 1);
    assertThat(faults(solution)).isEmpty();
    assertThat(solution.hubLoads(INSTANCE)).containsExactly(2, 4);
    assertThat(solution.cost(INSTANCE)).isEqualTo((30 + 5 + 7 + 20) + 9 + 12 + (2 * 5 + 4));
    assertThat(solution.candidateCount(INSTANCE)).isEqualTo(3);
  }

  @Test
  void eachFaultIsFound() {
    Solution good = opening(0, 1);
    assertThat(faults(good.withUnits(List.of(new Units(0, 2)))))
        .contains("carries 9, over its capacity of 8");
    assertThat(faults(good.withUnits(List.of(new Units(0, 4)))))
        .contains("has 4 units, but may have only 3");
    assertThat(faults(good.withUnits(List.of(new Units(2, 1)))))
        .contains("has units, but is not open");
    assertThat(faults(good.withHubs(new int[0])))
        .contains("6 passes through node 2, over its hubs' capacity of 4");
    assertThat(faults(good.withHubs(new int[] {0, 2})))
        .contains("open hub 3 is not in the instance");
    assertThat(faults(good.withSources(new int[0], good.supplied())))
        .contains("supplies 6 but is not open");
    assertThat(faults(good.withSources(new int[] {0}, List.of()))).contains("net outflow");
    assertThat(faults(good.withSources(new int[] {1}, List.of(new Supply(1, 0, 6)))))
        .contains("another product");
    assertThat(faults(good.withSources(new int[] {0}, List.of(new Supply(0, 1, 3)))))
        .contains("its own origin");
    assertThat(faults(opening(0))).contains("the project 'line' is built without arc 2");
    assertThat(faults(opening(0, 1, 2).withHubs(new int[0])))
        .contains("without 'dear hub', which it requires");
    assertThat(faults(Solution.of(new int[0], List.of())))
        .contains("breaks the rule (build at least 1 and at most 1 where zone is 'a') with 0");
    assertThat(Checker.violations(INSTANCE, Limits.none().withBudget(2).withSpendLimit(61), good))
        .containsExactly(
            "the design spends 62, over the limit of 61",
            "the design opens 3 candidates, over the budget of 2");
  }
}
