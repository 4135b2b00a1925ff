package org.arcbound.bnb.internal.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.LongStream;
import org.arcbound.bnb.Options;
import org.arcbound.bnb.Solver;
import org.arcbound.bnb.internal.settings.Settings;
import org.arcbound.core.internal.presolve.Presolve;
import org.arcbound.core.internal.presolve.Reductions;
import org.arcbound.core.internal.problem.Layout;
import org.arcbound.model.Instance;
import org.arcbound.model.Result;
import org.arcbound.model.Status;
import org.arcbound.model.testing.FutureCase;
import org.arcbound.model.testing.ModuleCase;
import org.arcbound.model.testing.Oracle;
import org.arcbound.model.testing.PlantCase;
import org.arcbound.model.testing.RandomCase;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Compares problems with one plant or a few with SCIP. Set the property {@code cases} for more than
 * the quick part.
 */
class ReformulationTest {
  private static final Set<Presolve.Step> APPLIED = new HashSet<>();

  /**
   * On seed 701 the estimate swings from one pass of cuts to the next. Seed 1259 has no limit, and
   * a first routing that opens two alternatives.
   */
  static LongStream seeds() {
    return LongStream.concat(
        LongStream.range(Long.getLong("first", 0), Long.getLong("cases", 80)),
        LongStream.of(701, 1259));
  }

  static LongStream fewSeeds() {
    return LongStream.range(0, 80);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void optimumIsTheSameWithAndWithoutEachPart(long seed) {
    checkWithAndWithoutEachPart(PlantCase.of(seed), seed);
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3, 4, 6, 7})
  void optimumIsTheSameForCommoditiesThatShareNoCapacity(long seed) {
    checkWithAndWithoutEachPart(FutureCase.separate(seed), seed);
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3})
  void optimumIsTheSameWithModulesCombinedOrNot(long seed) {
    RandomCase problem = ModuleCase.of(seed);
    Job job = new Job(problem.instance(), problem.limits(), Settings.PLAIN.withGap(0));
    Job apart =
        new Job(problem.instance(), problem.limits(), job.settings().withReductions(List.of()));
    APPLIED.addAll(job.presolve().steps);
    assertThat(Search.run(job, Observer.DEAF).objective().orElseThrow())
        .isCloseTo(Search.run(apart, Observer.DEAF).objective().orElseThrow(), within(1e-6));
  }

  private static void checkWithAndWithoutEachPart(RandomCase problem, long seed) {
    Optional<int[]> design = Oracle.design(problem.plain(), problem.plainLimits());
    double optimum =
        design
            .map(open -> Oracle.designCost(problem.plain(), arc -> open[arc] > 0))
            .orElse(Double.POSITIVE_INFINITY);
    Settings all =
        Settings.PLAIN
            .withGap(1e-6)
            .withSeed(seed)
            .withLayout(seed % 5 == 0 ? Layout.CORRIDORS : null);
    List<Presolve.Step> applied = check(problem, all, design, optimum).steps;
    check(problem, all.withMethods(Set.of()), design, optimum);
    for (Presolve.Step step : new LinkedHashSet<>(Reductions.STRONG)) {
      if (applied.contains(step)) {
        APPLIED.add(step);
        List<Presolve.Step> others =
            Reductions.STRONG.stream().filter(other -> other != step).toList();
        check(
            problem,
            all.withReductions(others).withMethods(seed % 2 == 0 ? Set.of() : all.methods()),
            design,
            optimum);
      }
    }
  }

  @ParameterizedTest
  @MethodSource("fewSeeds")
  void exportedModelHasTheSameOptimum(long seed) {
    RandomCase problem = PlantCase.of(seed);
    Instance restated =
        new Solver(problem.plain(), problem.plainLimits(), Options.defaults()).reformulated();
    double optimum = Math.min(1e9, Oracle.optimum(problem.plain(), problem.plainLimits()));
    assertThat(Math.min(1e9, Oracle.optimum(restated, problem.plainLimits())))
        .isCloseTo(optimum, within(1e-6 * (1 + optimum)));
  }

  @AfterAll
  static void everyReductionWasTried() {
    assertThat(APPLIED)
        .containsAll(
            Reductions.STRONG.stream()
                .filter(
                    step ->
                        step != Reductions.UNIFORM_TERMS && step != Reductions.DOMINATED_MODULES)
                .toList());
  }

  private static Presolve check(
      RandomCase problem, Settings settings, Optional<int[]> design, double optimum) {
    Job job = new Job(problem.instance(), problem.limits(), settings.withTimeLimit(20));
    Search search = new Search(job);
    String steps = job.presolve().steps.toString();
    if (design.isPresent()) {
      KnownOptimum known = new KnownOptimum(job.presolve(), design.get());
      assertThat(known.cost / problem.costUnit())
          .as("the lowered optimum after %s", steps)
          .isCloseTo(optimum, within(1e-6 * (1 + optimum)));
      search.auditedBy(known);
    }
    Result result = search.run(Observer.DEAF);
    assertThat(result.status())
        .as(steps)
        .isEqualTo(design.isPresent() ? Status.OPTIMAL : Status.INFEASIBLE);
    if (design.isPresent()) {
      assertThat(result.objective().orElseThrow() / problem.costUnit())
          .as(steps)
          .isCloseTo(optimum, within(3e-6 * (1 + optimum)));
    }
    return job.presolve();
  }
}
