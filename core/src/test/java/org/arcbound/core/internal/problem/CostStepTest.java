package org.arcbound.core.internal.problem;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.arcbound.core.internal.presolve.Presolve;
import org.arcbound.model.Arc;
import org.arcbound.model.Commodity;
import org.arcbound.model.Instance;
import org.arcbound.model.Limits;
import org.junit.jupiter.api.Test;

class CostStepTest {
  private static double step(double capacity, double unitCost, Commodity... commodities) {
    List<Arc> arcs =
        List.of(
            Arc.of(0, 1, 30, unitCost, capacity),
            Arc.of(1, 2, 45, unitCost, capacity),
            Arc.of(2, 0, 60, unitCost, capacity));
    return CostStep.of(
            new Presolve(Instance.of(3, arcs, List.of(commodities)), Limits.none()).problem())
        .size();
  }

  @Test
  void isTheCommonDivisorWhereFlowsAreWhole() {
    assertThat(step(100, 2.5, Commodity.of(0, 1, 4), Commodity.of(1, 2, 6))).isEqualTo(5);
    assertThat(step(7, 2.5, Commodity.of(0, 1, 4), Commodity.of(0, 2, 6))).isEqualTo(2.5);
    assertThat(step(7, 0, Commodity.of(0, 1, 4.5), Commodity.of(1, 2, 6))).isEqualTo(15);
  }

  @Test
  void isUnknownWhereFlowsOrCostsMayBeFractions() {
    assertThat(step(7, 2.5, Commodity.of(0, 1, 4), Commodity.of(1, 2, 6))).isZero();
    assertThat(step(7.5, 1, Commodity.of(0, 1, 4), Commodity.of(0, 2, 6))).isZero();
    assertThat(step(100, 1 / 3.0, Commodity.of(0, 1, 4))).isZero();
  }

  @Test
  void roundsOnlyWhatIsPastAMultiple() {
    CostStep five = new CostStep(5);
    assertThat(five.roundUp(10 + 1e-12)).isLessThan(11);
    assertThat(five.roundUp(10.001)).isEqualTo(15);
    assertThat(five.roundUp(five.leastReaching(14.9))).isEqualTo(15);
    assertThat(five.leastReaching(14.9)).isLessThan(10.001);
  }
}
