package org.arcbound.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.Collections;
import java.util.List;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;

class InstanceTest {
  private static void refused(ThrowingCallable call, String cause) {
    assertThatIllegalArgumentException().isThrownBy(call).withMessageContaining(cause);
  }

  @Test
  void refusesWhatTheModelCannotHold() {
    refused(() -> Arc.of(0, 1, -1, 0, 1), "fixed cost is negative");
    refused(() -> Arc.of(0, 1, 1, Double.NaN, 1), "unit cost is not a number");
    refused(() -> Commodity.of(0, 1, 1e40), "outside the supported range");
    refused(() -> Commodity.of(new int[] {0, 1}, new double[] {2, -1}), "do not balance");
    refused(() -> Instance.of(2, List.of(Arc.of(0, 2, 1, 1, 1)), List.of()), "names node 2");
    refused(() -> Instance.of(2, List.of(), List.of(Commodity.of(-1, 0, 1))), "names node -1");
    refused(() -> Instance.checkSize(10, 200_000, 200_000), "too large");
    List<Commodity> pairs = Collections.nCopies(2_000, Commodity.of(0, 1, 1));
    assertThat(Instance.of(100_000, List.of(), pairs).commodities()).hasSize(2_000);
    Commodity spread = Commodity.of(new int[] {0, 1, 2}, new double[] {2, -1, -1});
    refused(
        () -> Instance.of(100_000, List.of(), Collections.nCopies(2_000, spread)),
        "several sources or sinks");
    refused(() -> Limits.none().withBudget(-1), "negative");
    Arc forOne = Arc.of(0, 1, 1, 1, 1).byCommodity(new double[1], new double[1]);
    refused(() -> Instance.of(2, List.of(forOne), List.of()), "one unit cost for each commodity");
  }

  @Test
  void acceptsSuppliesThatBalanceOnlyAsDecimals() {
    Commodity commodity = Commodity.of(new int[] {0, 1, 2}, new double[] {0.1, 0.2, -0.3});
    assertThat(commodity.demand()).isEqualTo(0.1 + 0.2);
  }

  @Test
  void commodityThatStaysWhereItIsHasNoDemand() {
    assertThat(Commodity.of(1, 1, 5).demand()).isZero();
  }

  @Test
  void doesNotShareTheCallersArrays() {
    double[] costs = {3};
    Arc arc = Arc.of(0, 1, 1, 1, 1).byCommodity(costs, new double[] {1});
    costs[0] = 4;
    assertThat(arc.unitCost(0)).isEqualTo(3);
  }

  private static Instance ferry(double capacity) {
    return Instance.builder()
        .arc("Oban", "Mull", 9, 1.5, capacity)
        .place(Place.named("Oban").at(1, 2))
        .commodity("Oban", "Iona", 3)
        .build();
  }

  @Test
  void builderNumbersPlacesAsTheyCome() {
    assertThat(ferry(4))
        .isEqualTo(
            Instance.of(
                List.of(Place.named("Oban").at(1, 2), Place.named("Mull"), Place.named("Iona")),
                List.of(Arc.of(0, 1, 9, 1.5, 4)),
                List.of(Commodity.of(0, 2, 3))));
  }

  @Test
  void valuesCompareAndPrint() {
    assertThat(ferry(4))
        .hasSameHashCodeAs(ferry(4))
        .isNotEqualTo(ferry(5))
        .isNotEqualTo(ferry(4).withoutNames());
    assertThat(ferry(4).arcs().get(0))
        .hasToString("Arc[0 to 1, candidate, fixed cost 9, unit cost 1.5, capacity 4]");
    assertThat(Limits.none().withBudget(2))
        .isEqualTo(Limits.none().withBudget(2))
        .isNotEqualTo(Limits.none())
        .hasToString("Limits[budget 2, spend limit none]");
    assertThat(Solution.of(new int[] {1}, List.of()))
        .isEqualTo(Solution.of(new int[] {1}, List.of()))
        .hasToString("Solution[open arcs [1], 0 flows]");
  }
}
