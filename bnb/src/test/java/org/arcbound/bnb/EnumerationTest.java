package org.arcbound.bnb;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.arcbound.bnb.EnumeratedCase.Listed;
import org.arcbound.model.Arc;
import org.arcbound.model.Asset;
import org.arcbound.model.Changes;
import org.arcbound.model.Checker;
import org.arcbound.model.Commodity;
import org.arcbound.model.Frontier;
import org.arcbound.model.Instance;
import org.arcbound.model.Limits;
import org.arcbound.model.Result;
import org.arcbound.model.Route;
import org.arcbound.model.Solution;
import org.arcbound.model.Status;
import org.arcbound.model.TwoWay;
import org.assertj.core.data.Offset;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Compares a planner's questions with a list of all designs. Set the property {@code cases} for
 * more than the quick part.
 */
class EnumerationTest {
  private static final Listener DEAF = new Listener() {};
  private static final double TOLERANCE = 1e-6;

  static LongStream seeds() {
    return LongStream.range(Long.getLong("first", 0), Long.getLong("cases", 28));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void everyAnswerAgrees(long seed) {
    EnumeratedCase all = new EnumeratedCase(seed);
    Options options = Options.defaults().withGap(1e-8).withThreads(1 + 2 * (int) (seed / 8 % 2));
    SplittableRandom random = new SplittableRandom(seed);
    System.setProperty("arcbound.layout", seed % 3 == 0 ? "corridors" : "dense");
    try {
      checkRanking(all, options, random.nextInt(1, 9));
      for (int i = 0; i < 3; i++) {
        List<Listed> from =
            i == 0 || all.feasible(Limits.none()).isEmpty()
                ? all.designs
                : all.feasible(Limits.none());
        Listed plan = from.get(random.nextInt(from.size()));
        checkEvaluation(all, options, plan);
        checkChanges(all, options, plan, random.nextInt(4));
      }
      checkMoneyCurve(all, options, random.nextInt(2, 7));
    } finally {
      System.clearProperty("arcbound.layout");
    }
  }

  private static Offset<Double> near(double cost) {
    return within(TOLERANCE * (1 + cost));
  }

  private static void assertBest(Result result, List<Listed> feasible) {
    assertThat(result.status()).isEqualTo(feasible.isEmpty() ? Status.INFEASIBLE : Status.OPTIMAL);
    if (!feasible.isEmpty()) {
      assertThat(result.objective().orElseThrow())
          .isCloseTo(feasible.get(0).cost(), near(feasible.get(0).cost()));
    }
  }

  private static void checkEvaluation(EnumeratedCase all, Options options, Listed plan) {
    Result result = new Solver(all.instance, all.limits, options).evaluate(plan.plan());
    Solution routed = result.solution().or(result::attempt).orElseThrow();
    assertThat(routed.unitsByAsset(all.instance)).isEqualTo(plan.units());
    if (all.feasible(all.limits).contains(plan)) {
      assertThat(result.objective().orElseThrow()).isCloseTo(plan.cost(), near(plan.cost()));
      assertThat(Checker.violations(all.instance, all.limits, routed)).isEmpty();
      checkRoutes(all.instance, routed);
    } else {
      assertThat(result.status()).isEqualTo(Status.INFEASIBLE);
      assertThat(result.reason().orElseThrow().contains("cannot carry"))
          .isEqualTo(Double.isInfinite(plan.flowCost()));
    }
  }

  private static void checkRoutes(Instance instance, Solution design) {
    double[] left = instance.commodities().collectDouble(Commodity::demand).toArray();
    design.unserved().forEach(unserved -> left[unserved.commodity()] -= unserved.amount());
    double cost = 0;
    for (Route route : design.routes(instance)) {
      assertThat(route.amount()).isPositive();
      left[route.commodity()] -= route.amount();
      for (int i = 0; i < route.arcs().size(); i++) {
        Arc arc = instance.arcs().get(route.arcs().get(i));
        assertThat(List.of(route.nodes().get(i), route.nodes().get(i + 1)))
            .isIn(
                List.of(arc.tail(), arc.head()),
                arc.twoWay() == TwoWay.NO ? List.of() : List.of(arc.head(), arc.tail()));
        cost += route.amount() * arc.unitCost(route.commodity());
      }
    }
    assertThat(Arrays.stream(left)).allMatch(amount -> Math.abs(amount) < TOLERANCE);
    assertThat(cost).isCloseTo(design.routingCost(instance), near(cost));
  }

  /** Counts the rows that differ, less one for each link that has swapped one size for another. */
  private static long changes(Instance instance, int[] before, int[] after) {
    List<Asset<?>> assets = instance.assets();
    int[] differing =
        IntStream.range(0, before.length).filter(i -> before[i] != after[i]).toArray();
    return differing.length
        - Arrays.stream(differing)
            .filter(i -> before[i] == 0)
            .filter(
                i -> {
                  int[] sizes =
                      IntStream.range(0, before.length)
                          .filter(j -> before[j] > 0 && assets.get(j).isSizeOf(assets.get(i)))
                          .toArray();
                  return sizes.length == 1 && after[sizes[0]] == 0;
                })
            .count();
  }

  private static void checkChanges(EnumeratedCase all, Options options, Listed baseline, int most) {
    Result result =
        new Solver(all.instance, all.limits.withMaxChanges(baseline.plan(), most), options).solve();
    assertBest(
        result,
        all.feasible(all.limits).stream()
            .filter(one -> changes(all.instance, baseline.units(), one.units()) <= most)
            .toList());
    assertThat(result.baseline().orElseThrow().objective().orElse(-1))
        .isCloseTo(
            Double.isFinite(baseline.cost()) ? baseline.cost() : -1,
            near(Math.min(1e6, baseline.cost())));
    result
        .solution()
        .ifPresent(
            design ->
                assertThat((long) Changes.between(all.instance, baseline.plan(), design).count())
                    .isEqualTo(
                        changes(
                            all.instance, baseline.units(), design.unitsByAsset(all.instance))));
  }

  private static void checkRanking(EnumeratedCase all, Options options, int count) {
    List<Listed> feasible = all.feasible(all.limits);
    List<Listed> lean =
        feasible.stream()
            .filter(
                one ->
                    feasible.stream()
                        .noneMatch(
                            other ->
                                other != one
                                    && other.flowCost() <= one.flowCost() + 1e-9 * one.cost()
                                    && IntStream.range(0, one.units().length)
                                        .allMatch(i -> other.units()[i] <= one.units()[i])))
            .toList();
    Result result = new Solver(all.instance, all.limits, options.withBest(count)).solve();
    assertBest(result, feasible);
    assertThat(result.alternatives()).hasSize(Math.min(count, lean.size()));
    List<Listed> found =
        result.alternatives().stream().map(one -> all.find(one.solution().orElseThrow())).toList();
    assertThat(found).doesNotHaveDuplicates().allMatch(feasible::contains);
    for (int i = 0; i < found.size(); i++) {
      assertBest(result.alternatives().get(i), lean.subList(i, lean.size()));
      assertThat(found.get(i).cost()).isCloseTo(lean.get(i).cost(), near(lean.get(i).cost()));
      assertThat(lean).contains(found.get(i));
    }
  }

  private static void checkMoneyCurve(EnumeratedCase all, Options options, int points) {
    List<Listed> feasible = all.feasible(all.limits);
    Frontier curve = new Solver(all.instance, all.limits, options).frontierBySpend(points, DEAF);
    assertThat(curve.status()).isEqualTo(feasible.isEmpty() ? Status.INFEASIBLE : Status.OPTIMAL);
    for (Result point : curve.points()) {
      assertBest(point, all.feasible(point.limits()));
    }
    if (!feasible.isEmpty()) {
      double least = feasible.stream().mapToDouble(Listed::spend).min().orElseThrow();
      assertThat(curve.points().get(0).limits().spendLimit().orElseThrow())
          .isCloseTo(least, near(least));
      assertBest(curve.points().get(curve.points().size() - 1), feasible);
      assertThat(curve.points()).hasSizeLessThanOrEqualTo(points);
    }
  }
}
