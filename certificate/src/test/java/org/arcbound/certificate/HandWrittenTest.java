package org.arcbound.certificate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.List;
import java.util.function.Supplier;
import org.arcbound.model.Arc;
import org.arcbound.model.Checker;
import org.arcbound.model.Commodity;
import org.arcbound.model.Instance;
import org.arcbound.model.Limits;
import org.arcbound.model.Solution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Certificates whose bounds can be worked out on paper. */
class HandWrittenTest {
  private static final double NONE = Double.POSITIVE_INFINITY;

  /**
   * Six units must cross. The first link holds four, so the second is needed, and the optimum is 30
   * + 6.
   */
  private static final Instance TWO_LINKS =
      Instance.of(
          2,
          List.of(Arc.of(0, 1, 8, 1, 4), Arc.of(0, 1, 30, 1, 6)),
          List.of(Commodity.of(0, 1, 6)));

  private static void assertProves(Script script, Instance instance, Limits limits, double bound)
      throws IOException {
    assertThat(script.bound(instance, limits)).isBetween(bound * (1 - 1e-12), bound);
  }

  /** At the price 6 the demand pays 36, and the links are worth 8 − 5 × 4 and 30 − 5 × 6. */
  private static Script root() {
    return Script.of(TWO_LINKS).evaluate(0, true).wholes(0).prices(1, 6, 0);
  }

  @Test
  void pricesGiveTheRelaxationsValue() throws IOException {
    assertProves(Script.of(TWO_LINKS), TWO_LINKS, Limits.none(), 0);
    assertProves(root(), TWO_LINKS, Limits.none(), 24);
    assertProves(root(), TWO_LINKS, Limits.none().withBudget(0), 36);
  }

  @Test
  void treeIsAsGoodAsItsWorstLeaf() throws IOException {
    Supplier<Script> oneSide =
        () -> root().branch(0, 1).evaluate(3, true).wholes(0).prices(1, -5, 0);
    assertProves(oneSide.get().wholes(5, 2), TWO_LINKS, Limits.none(), 24);
    // Without the second link, six units are paid for and only four can cross.
    assertProves(
        oneSide.get().evaluate(2, false).wholes(0).prices(1, 0, 0), TWO_LINKS, Limits.none(), 36);
  }

  @Test
  void cutRaisesTheBound() throws IOException {
    // Rounding 4 y + 6 z ≥ 6 by 4, from 1 − y, gives 2 z ≥ 2, at the price 15.
    Script cover =
        Script.of(TWO_LINKS).wholes(1, 7, 2, 0, 1, 0).real(6).real(6).wholes(1, 0).real(4);
    assertProves(
        cover.evaluate(0, true).wholes(1, 7).real(15).prices(1, 1, 0),
        TWO_LINKS,
        Limits.none(),
        36);
  }

  private static double noDesignBound(double capacity) throws IOException {
    Instance instance =
        Instance.of(
            2,
            List.of(Arc.of(0, 1, 1, 1, capacity), Arc.of(1, 0, 1, 1, 1)),
            List.of(Commodity.of(0, 1, 0.1), Commodity.of(0, 1, 0.2), Commodity.of(1, 0, 0.1)));
    return Script.of(instance)
        .evaluate(1, false)
        .wholes(0)
        .prices(3, 1, 1, 0, 0, 0, 0)
        .bound(instance, Limits.none());
  }

  @Test
  void decimalsThatFitAreNotProvedTooMuch() throws IOException {
    assertThat(noDesignBound(0.3)).isZero();
    assertThat(noDesignBound(0.3 - 1e-14)).isEqualTo(NONE);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 1e-12, 3e-12, 8e-12, 1e-9})
  void bothCheckersHoldTheSameSpendLimit(double excess) throws IOException {
    Instance instance =
        Instance.of(2, List.of(Arc.of(0, 1, 1 + excess, 0, 1)), List.of(Commodity.of(0, 1, 1)));
    Limits limits = Limits.none().withSpendLimit(1);
    Solution design = Solution.of(new int[] {0}, List.of(new Solution.Flow(0, 0, 1)));
    Script none =
        Script.of(instance).branch(1, 0).evaluate(2, false).wholes(0).prices(1, 1, 0).wholes(5, 3);
    assertThat(none.bound(instance, limits) == NONE)
        .isEqualTo(!Checker.violations(instance, limits, design).isEmpty())
        .isEqualTo(excess > 5e-12);
  }

  @Test
  void recordsThatReferToNothingAreRefused() {
    assertThatThrownBy(() -> root().wholes(5, 9).bound(TWO_LINKS, Limits.none()))
        .hasMessageContaining("part 9, which is not open");
    assertThatThrownBy(
            () -> root().evaluate(0, true).wholes(1, 3).real(1).bound(TWO_LINKS, Limits.none()))
        .hasMessageContaining("has not derived");
    assertThatThrownBy(
            () -> root().wholes(4, 0).set(0, 1).wholes(1).bound(TWO_LINKS, Limits.none()))
        .hasMessageContaining("no alternatives");
    assertThatThrownBy(() -> root().wholes(1, 0, 0).real(1).bound(TWO_LINKS, Limits.none()))
        .hasMessageContaining("none is given");
  }
}
