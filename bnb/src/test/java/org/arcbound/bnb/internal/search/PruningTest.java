package org.arcbound.bnb.internal.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.LongStream;
import org.arcbound.bnb.internal.settings.Settings;
import org.arcbound.core.internal.presolve.Presolve;
import org.arcbound.core.internal.presolve.Reductions;
import org.arcbound.core.internal.problem.Layout;
import org.arcbound.model.Limits;
import org.arcbound.model.Result;
import org.arcbound.model.Status;
import org.arcbound.model.testing.BranchingCase;
import org.arcbound.model.testing.CityCase;
import org.arcbound.model.testing.FutureCase;
import org.arcbound.model.testing.LinkedCase;
import org.arcbound.model.testing.Oracle;
import org.arcbound.model.testing.PlanCase;
import org.arcbound.model.testing.RandomCase;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Searches with the heuristics off, so that only the tree can find the optimum, and holds SCIP's
 * design against every step. Set the property {@code cases} for more than the quick part.
 */
class PruningTest {
  private static final int MOST_SUBPROBLEMS = 300;

  private static final AtomicLong CUTS = new AtomicLong();
  private static final AtomicLong FIXINGS = new AtomicLong();
  private static final AtomicLong SUBPROBLEMS = new AtomicLong();

  static LongStream seeds() {
    return LongStream.range(Long.getLong("first", 0), Long.getLong("cases", 30));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void optimumSurvivesCutsAndTrees(long seed) {
    search(BranchingCase.of(seed), seed);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void optimumSurvivesWithEveryFeature(long seed) {
    search(RandomCase.planned(seed), seed);
    search(LinkedCase.of(seed), seed);
    search(CityCase.of(seed), seed);
  }

  static LongStream planSeeds() {
    return LongStream.range(Long.getLong("first", 0), Long.getLong("cases", 60));
  }

  @ParameterizedTest
  @MethodSource("planSeeds")
  void optimumSurvivesWithUnitsSitesAndRules(long seed) {
    search(PlanCase.of(seed), seed);
  }

  @ParameterizedTest
  @MethodSource("planSeeds")
  void optimumSurvivesWithScenariosAndFailures(long seed) {
    search(FutureCase.of(seed), seed);
  }

  @AfterAll
  static void searchesHadSomethingToGetWrong() {
    assertThat(List.of(CUTS, FIXINGS, SUBPROBLEMS)).allMatch(count -> count.get() > 200);
  }

  private static void search(RandomCase problem, long seed) {
    Optional<int[]> design = Oracle.design(problem.plain(), problem.plainLimits());
    for (Layout layout : Layout.values()) {
      if (new Presolve(problem.instance(), Limits.none(), layout, Reductions.PLAIN).layout
          == layout) {
        Settings settings =
            Settings.PLAIN
                .withMethods(Set.of())
                .withGap(1e-6)
                .withNodeLimit(MOST_SUBPROBLEMS)
                .withThreads(1 + 2 * (int) (seed / 2 % 2))
                .withLayout(layout);
        search(new Job(problem.instance(), problem.limits(), settings), design);
      }
    }
  }

  private static void search(Job job, Optional<int[]> design) {
    Search search = new Search(job);
    if (design.isEmpty()) {
      assertThat(search.run(Observer.DEAF).solution()).isEmpty();
      return;
    }
    KnownOptimum known = new KnownOptimum(job.presolve(), design.get());
    Result result = search.auditedBy(known).run(Observer.DEAF);
    assertThat(result.bound().orElseThrow()).isLessThanOrEqualTo(known.cost * (1 + 1e-9));
    if (result.nodes() < MOST_SUBPROBLEMS) {
      assertThat(result.status()).isEqualTo(Status.OPTIMAL);
      assertThat(result.objective().orElseThrow())
          .isBetween(known.cost * (1 - 1e-6), known.cost * (1 + 2e-6));
    }
    CUTS.addAndGet(known.cuts.get());
    FIXINGS.addAndGet(known.fixings.get());
    SUBPROBLEMS.addAndGet(result.nodes());
  }
}
