package org.arcbound.lagrangian.internal.bound;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.arcbound.core.internal.presolve.Presolve;
import org.arcbound.core.internal.problem.Problem;
import org.arcbound.core.internal.work.Team;
import org.arcbound.lagrangian.internal.dense.QrBundle;
import org.arcbound.model.Arc;
import org.arcbound.model.Bound;
import org.arcbound.model.Commodity;
import org.arcbound.model.Instance;
import org.arcbound.model.Limits;
import org.arcbound.model.testing.Dense;
import org.arcbound.model.testing.LinkedCase;
import org.arcbound.model.testing.Oracle;
import org.arcbound.model.testing.RandomCase;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RelaxationTest {
  @ParameterizedTest
  @CsvSource({"QR,0", "QR_VERTEX,0", "KR,4000", "KR,10", "FR,0"})
  void allMethodsReachTheLinearRelaxationAndNeverPassIt(Relaxation method, int size) {
    for (long seed = 0; seed < Long.getLong("cases", 20); seed++) {
      RandomCase drawn = seed % 3 == 2 ? RandomCase.planned(seed) : RandomCase.of(seed);
      double exact = Oracle.relaxation(drawn.plain(), drawn.plainLimits());
      double ceiling = (exact * (1 + 1e-9) + 1e-9) * drawn.costUnit();
      RootBound result =
          method.solve(
              new Presolve(drawn.instance(), drawn.limits()).problem(),
              1e-6,
              size == 0 ? OptionalInt.empty() : OptionalInt.of(size),
              1,
              (iterations, bound) -> {
                assertThat(bound <= ceiling).isTrue();
                return iterations < 1_000_000;
              },
              () -> false);
      assertThat(result.status())
          .as("seed " + seed)
          .isEqualTo(Double.isFinite(exact) ? Bound.Ending.CONVERGED : Bound.Ending.INFEASIBLE);
      assertThat(result.bound())
          .as("seed " + seed)
          .isBetween((exact * (1 - 1e-6) - 1e-9) * drawn.costUnit(), ceiling);
    }
  }

  @Test
  void chaptersBudgetIsFourFifthsOfTheArcsInUse() {
    List<Arc> arcs = IntStream.range(0, 9).mapToObj(a -> Arc.of(0, 1, 5, 1 + a, 10)).toList();
    Instance instance = Instance.of(2, arcs, List.of(Commodity.of(0, 1, 65)));
    assertThat(ChapterBudget.of(new Presolve(instance, Limits.none()).problem(), () -> false))
        .contains(new ChapterBudget(7, false));
    assertThat(new ChapterBudget(7, false).budget()).isEqualTo(5);
  }

  @Test
  void stoppedStartIsCutShortWithAValidBound() {
    Problem problem = new Presolve(Dense.of(70), Limits.none()).problem();
    QrBundle whole = new QrBundle(problem, () -> false, new Team());
    QrBundle stopped = new QrBundle(problem, () -> true, new Team());
    whole.startCold();
    stopped.startCold();
    assertThat(stopped.work()).isLessThan(whole.work() / 5);
    assertThat(stopped.bound()).isZero();
  }

  @Test
  void structuredBundleReachesTheLpWithLinksAndTheChaptersMethodsRefuse() {
    int compared = 0;
    for (long seed = 0; seed < 150; seed++) {
      RandomCase drawn = LinkedCase.of(seed);
      Problem problem = new Presolve(drawn.instance(), drawn.limits()).problem();
      double exact = Oracle.relaxation(drawn.plain(), drawn.plainLimits());
      if (Double.isFinite(exact)
          && (problem.isCoarse()
              || problem.network.demands.mandatory().length < problem.network.commodities)) {
        double bound =
            RootBound.structured(problem, 1e-6, (iterations, now) -> iterations < 5000, () -> false)
                .bound();
        assertThat(bound / drawn.costUnit()).isBetween(exact * (1 - 1e-4) - 1e-6, exact + 1e-6);
        assertThatThrownBy(
                () ->
                    Relaxation.KR.solve(
                        problem,
                        1e-6,
                        OptionalInt.empty(),
                        1,
                        (iterations, now) -> true,
                        () -> false))
            .hasMessageContaining("kr takes one-way arcs");
        compared++;
      }
    }
    assertThat(compared).isGreaterThan(80);
  }
}
