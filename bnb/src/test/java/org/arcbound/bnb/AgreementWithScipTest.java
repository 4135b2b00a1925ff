package org.arcbound.bnb;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import org.arcbound.bnb.internal.search.CertifiedSearch;
import org.arcbound.model.Arc;
import org.arcbound.model.ArcStatus;
import org.arcbound.model.Checker;
import org.arcbound.model.Instance;
import org.arcbound.model.Limits;
import org.arcbound.model.Result;
import org.arcbound.model.Savings;
import org.arcbound.model.Status;
import org.arcbound.model.testing.CityCase;
import org.arcbound.model.testing.FutureCase;
import org.arcbound.model.testing.LinkedCase;
import org.arcbound.model.testing.ModuleCase;
import org.arcbound.model.testing.Oracle;
import org.arcbound.model.testing.PlanCase;
import org.arcbound.model.testing.RandomCase;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Compares answers with SCIP's. Set the property {@code cases} for more than the quick part. */
class AgreementWithScipTest {
  @TempDir static Path directory;

  static LongStream seeds() {
    return LongStream.range(Long.getLong("first", 0), Long.getLong("cases", 160));
  }

  static LongStream planSeeds() {
    return LongStream.range(Long.getLong("first", 2), Long.getLong("cases", 90));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void sameStatusAndObjective(long seed) {
    agree(seed % 7 < 3 ? RandomCase.planned(seed) : RandomCase.of(seed), seed);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void withLinksAlternativesAndUnservedDemand(long seed) {
    agree(LinkedCase.of(seed), seed / 2);
  }

  @Test
  void whereACutCountsFromALinkThatNoDemandCanUse() {
    withLinksAlternativesAndUnservedDemand(20567);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void onCorridorsOfAnExistingNetwork(long seed) {
    agreeOnCorridors(CityCase.of(seed), seed);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void onCorridorsThatGrowFromLittle(long seed) {
    agreeOnCorridors(seed % 2 == 0 ? RandomCase.of(seed) : LinkedCase.of(seed / 2), seed / 2);
  }

  @ParameterizedTest
  @MethodSource("planSeeds")
  void withUnitsSitesAndRules(long seed) {
    if (seed % 11 < 8) {
      agree(PlanCase.of(seed), seed / 8);
    } else {
      agreeOnCorridors(PlanCase.of(seed), seed / 8);
    }
  }

  @ParameterizedTest
  @MethodSource("planSeeds")
  void withUnitsAlone(long seed) {
    if (seed % 5 < 3) {
      agree(Certified.withUnits(seed), seed / 5);
    } else {
      agreeOnCorridors(Certified.withUnits(seed), seed / 5);
    }
  }

  @Test
  void whereManyArcsAreFreeTheTreeDoesNotGoThroughTheirCounts() {
    RandomCase problem = Certified.withUnits(21007);
    Options options = Options.defaults().withGap(0).withThreads(1).withNodeLimit(5_000);
    Result result = new Solver(problem.instance(), problem.limits(), options).solve();
    agree(problem, result, Oracle.optimum(problem.plain(), problem.plainLimits()), 0);
  }

  static LongStream futureSeeds() {
    return LongStream.range(Long.getLong("first", 0), Long.getLong("cases", 60));
  }

  @ParameterizedTest
  @MethodSource("futureSeeds")
  void withScenariosAndFailures(long seed) {
    if (seed % 11 < 9) {
      agree(FutureCase.of(seed), seed / 7);
    } else {
      agreeOnCorridors(FutureCase.of(seed), seed / 7);
    }
  }

  static LongStream moduleSeeds() {
    return LongStream.range(Long.getLong("first", 0), Long.getLong("cases", 25));
  }

  @ParameterizedTest
  @MethodSource("moduleSeeds")
  void withSeveralModulesOnEachLink(long seed) {
    agree(ModuleCase.of(seed), seed / 4);
  }

  private static void agreeOnCorridors(RandomCase problem, long seed) {
    System.setProperty("arcbound.layout", "corridors");
    try {
      agree(problem, seed);
    } finally {
      System.clearProperty("arcbound.layout");
    }
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void sameCostWithoutANewLink(long seed) {
    RandomCase problem = RandomCase.planned(seed);
    Solver solver =
        new Solver(problem.instance(), problem.limits(), Options.defaults().withThreads(1));
    Result result = solver.solve();
    Savings savings = solver.savings(result, Duration.ofMinutes(1));
    Instance plain = problem.plain();
    int[] open = result.solution().map(design -> design.openArcs().toArray()).orElse(new int[0]);
    for (int left : Arrays.stream(open).limit(3).toArray()) {
      if (plain.arcs().get(left).status() == ArcStatus.EXISTING) {
        assertThat(savings.costWithout(left)).isEmpty();
        continue;
      }
      List<Arc> rest =
          Arrays.stream(open).filter(arc -> arc != left).mapToObj(plain.arcs()::get).toList();
      double routing =
          Oracle.optimum(
              Instance.of(
                  plain.nodeCount(),
                  rest.stream().map(arc -> arc.withStatus(ArcStatus.EXISTING)).toList(),
                  plain.commodities()),
              Limits.none());
      double cost = routing + rest.stream().mapToDouble(Arc::openingCost).sum();
      assertThat(savings.costWithout(left).orElseThrow() / problem.costUnit())
          .isBetween(cost * (1 - 1e-7) - 1e-7, cost * (1 + 1e-7) + 1e-7);
    }
  }

  private static void agree(RandomCase problem, long seed) {
    double gap = new double[] {1e-4, 0, 1e-7, 0.05}[(int) (seed % 4)];
    Options options =
        Options.defaults()
            .withGap(gap)
            .withTimeLimit(Duration.ofHours(1))
            .withThreads(1 + (int) (seed % 3))
            .withMode(seed % 5 == 0 ? Mode.ANYTIME : Mode.EXACT);
    double optimum = Oracle.optimum(problem.plain(), problem.plainLimits());
    agree(problem, new Solver(problem.instance(), problem.limits(), options).solve(), optimum, gap);
    if (CertifiedSearch.uncovered(problem.instance(), problem.limits()).isEmpty()) {
      Path file = directory.resolve("proof");
      Result certified =
          new Solver(problem.instance(), problem.limits(), options.withCertificate(file)).solve();
      agree(problem, certified, optimum, gap);
      Certified.assertSupported(certified, optimum * problem.costUnit());
    }
  }

  static void agree(RandomCase problem, Result result, double optimum, double gap) {
    if (Double.isInfinite(optimum)) {
      assertThat(result.status()).isEqualTo(Status.INFEASIBLE);
      assertThat(result.reason()).isPresent();
      return;
    }
    double slack = 1e-7 * (1 + optimum);
    assertThat(result.status()).isEqualTo(Status.OPTIMAL);
    assertThat(result.bound().orElseThrow() / problem.costUnit()).isLessThan(optimum + slack);
    assertThat(result.objective().orElseThrow() / problem.costUnit())
        .isBetween(optimum - slack, optimum / (1 - gap) + slack);
    assertThat(result.gap().orElseThrow()).isBetween(0.0, Math.max(gap, 1e-9));
    assertThat(Checker.violations(problem.instance(), problem.limits(), result.solution().get()))
        .isEmpty();
  }
}
