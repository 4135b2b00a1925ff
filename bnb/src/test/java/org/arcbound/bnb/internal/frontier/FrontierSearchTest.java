package org.arcbound.bnb.internal.frontier;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import org.arcbound.bnb.Options;
import org.arcbound.bnb.Solver;
import org.arcbound.bnb.internal.search.Job;
import org.arcbound.bnb.internal.search.Observer;
import org.arcbound.bnb.internal.search.Search;
import org.arcbound.bnb.internal.settings.Settings;
import org.arcbound.model.Arc;
import org.arcbound.model.ArcStatus;
import org.arcbound.model.Checker;
import org.arcbound.model.Commodity;
import org.arcbound.model.Frontier;
import org.arcbound.model.Instance;
import org.arcbound.model.Limits;
import org.arcbound.model.Result;
import org.arcbound.model.Status;
import org.arcbound.model.testing.Dense;
import org.arcbound.model.testing.LinkedCase;
import org.arcbound.model.testing.Oracle;
import org.arcbound.model.testing.RandomCase;
import org.junit.jupiter.api.Test;

class FrontierSearchTest {
  @Test
  void eachPointIsTheOptimumOfItsBudget() {
    int points = 0;
    for (long seed = 0; seed < 60; seed++) {
      RandomCase problem =
          seed >= 40
              ? LinkedCase.of(seed)
              : seed % 2 == 0 ? RandomCase.of(seed) : RandomCase.planned(seed);
      Limits limits =
          problem.plainLimits().spendLimit().isPresent()
              ? Limits.none().withSpendLimit(problem.plainLimits().spendLimit().getAsDouble())
              : Limits.none();
      Frontier curve =
          new FrontierSearch(
                  problem.plain(),
                  new Range(limits, 0, 0),
                  Settings.PLAIN.withThreads(3).withGap(0),
                  null,
                  () -> false)
              .run(point -> {});
      if (curve.points().isEmpty()) {
        assertThat(curve.status()).isEqualTo(Status.INFEASIBLE);
        assertThat(Oracle.optimum(problem.plain(), limits)).isInfinite();
        continue;
      }
      assertThat(curve.status()).isEqualTo(Status.OPTIMAL);
      int budget = curve.points().get(0).limits().budget().orElseThrow();
      assertThat(
              budget == 0
                  || Double.isInfinite(
                      Oracle.optimum(problem.plain(), limits.withBudget(budget - 1))))
          .isTrue();
      for (Result point : curve.points()) {
        double optimum = Oracle.optimum(problem.plain(), limits.withBudget(budget++));
        assertThat(point.objective().orElseThrow()).isCloseTo(optimum, within(1e-5));
        assertThat(
                Checker.violations(problem.plain(), point.limits(), point.solution().orElseThrow()))
            .isEmpty();
        points++;
      }
    }
    assertThat(points).isGreaterThan(40);
  }

  @Test
  void underATimeLimitTheWholeRangeComesFirstAndNoDesignIsRepeated() {
    // Each of 24 roads has a bypass that pays.
    List<Arc> arcs = new ArrayList<>();
    List<Commodity> trips = new ArrayList<>();
    for (int i = 0; i < 24; i++) {
      arcs.add(Arc.of(i, i + 1, 0, 10 + i, 100).withStatus(ArcStatus.EXISTING));
      arcs.add(Arc.of(i, i + 1, 1, 1, 100));
      trips.add(Commodity.of(i, i + 1, 1));
    }
    List<Result> searched = new ArrayList<>();
    Frontier curve =
        new FrontierSearch(
                Instance.of(25, arcs, trips),
                new Range(Limits.none(), 0, 0),
                Settings.PLAIN.withTimeLimit(1e6),
                null,
                () -> searched.size() == 4)
            .run(searched::add);
    assertThat(curve.points())
        .extracting(point -> point.limits().budget().orElseThrow())
        .containsExactly(0, 8, 16, 24);
    assertThat(curve.status()).isEqualTo(Status.FEASIBLE);
  }

  @Test
  void inheritedBoundLeavesTheTreeAsItIs() {
    Result alone = solve(Double.NEGATIVE_INFINITY);
    double optimum = alone.objective().orElseThrow();
    assertThat(alone.nodes()).isGreaterThan(50);
    assertThat(solve(0.999 * optimum).nodes()).isEqualTo(alone.nodes());
    Result spared = solve(optimum);
    assertThat(spared.status()).isEqualTo(Status.OPTIMAL);
    assertThat(spared.nodes()).isLessThan(alone.nodes());
  }

  private static Result solve(double floor) {
    Job plan =
        new Job(Dense.of(9), Limits.none(), Settings.PLAIN)
            .inheriting(new Job.Inheritance(null, null, List.of(), floor, null));
    return new Search(plan).run(Observer.DEAF);
  }

  @Test
  void severalDesignsAreRefusedAndNotDropped() {
    Instance instance = Instance.builder().arc("a", "b", 1, 1, 1).commodity("a", "b", 1).build();
    Solver solver = new Solver(instance, Limits.none(), Options.defaults().withBest(2));
    assertThatThrownBy(solver::frontier).hasMessageContaining("the best few");
  }
}
