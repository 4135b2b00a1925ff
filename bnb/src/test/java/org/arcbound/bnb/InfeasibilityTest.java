package org.arcbound.bnb;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.arcbound.model.Arc;
import org.arcbound.model.Commodity;
import org.arcbound.model.Instance;
import org.arcbound.model.Limits;
import org.arcbound.model.Result;
import org.arcbound.model.Status;
import org.junit.jupiter.api.Test;

class InfeasibilityTest {
  private static Result solve(Arc middle, int budget, Commodity... commodities) {
    List<Arc> chain = List.of(Arc.of(0, 1, 1, 1, 10), middle, Arc.of(2, 3, 1, 1, 10));
    Instance instance = Instance.of(4, chain, List.of(commodities));
    return new Solver(instance, Limits.none().withBudget(budget), Options.defaults()).solve();
  }

  private static String reason(Arc middle, int budget, Commodity commodity) {
    Result result = solve(middle, budget, commodity);
    assertThat(result.status()).isEqualTo(Status.INFEASIBLE);
    assertThat(result.bound()).isEmpty();
    return result.reason().orElseThrow();
  }

  private static Arc middle(double capacity) {
    return Arc.of(1, 2, 1, 1, capacity);
  }

  @Test
  void namesTheDemandWithoutAPath() {
    assertThat(reason(middle(10), 3, Commodity.of(3, 1, 5)))
        .isEqualTo("commodity 1 has no path from node 4 to node 2");
  }

  @Test
  void namesTheCapacityThatIsTooSmall() {
    assertThat(reason(middle(10), 3, Commodity.of(0, 3, 11)))
        .isEqualTo("node 1 must send 11, but the arcs out of it have a capacity of only 10");
    assertThat(reason(middle(4), 2, Commodity.of(0, 3, 5)))
        .isEqualTo("even with every arc open, the demands exceed the capacity of arc 2 (2 to 3)");
    Arc restricted = middle(10).byCommodity(new double[] {1}, new double[] {4});
    assertThat(reason(restricted, 3, Commodity.of(0, 3, 5))).endsWith("arc 2 (2 to 3)");
  }

  @Test
  void namesTheBudget() {
    assertThat(reason(middle(10), 2, Commodity.of(0, 3, 5)))
        .isEqualTo("the budget is too small: no design of at most 2 arcs can carry the demands");
  }

  @Test
  void decimalsThatFitExactlyAreFeasible() {
    Result result = solve(middle(0.3), 3, Commodity.of(1, 3, 0.1), Commodity.of(1, 2, 0.2));
    assertThat(result.status()).isEqualTo(Status.OPTIMAL);
  }

  @Test
  void blamesNoBudgetWhereTheLargestSizeIsTooSmall() {
    // The second size is beaten by the first, and must not count as a second link.
    Instance instance =
        Instance.of(
            4,
            List.of(
                Arc.of(0, 1, 1, 1, 999),
                Arc.of(1, 2, 10, 1, 100).withOneOf("m"),
                Arc.of(1, 2, 20, 1, 90).withOneOf("m"),
                Arc.of(1, 2, 30, 1, 200).withOneOf("m"),
                Arc.of(2, 3, 1, 1, 999)),
            List.of(Commodity.of(0, 3, 250)));
    assertThat(
            new Solver(instance, Limits.none().withBudget(3), Options.defaults()).solve().reason())
        .contains("even with every arc open, the demands exceed the capacity of arc 4 (2 to 3)");
  }
}
