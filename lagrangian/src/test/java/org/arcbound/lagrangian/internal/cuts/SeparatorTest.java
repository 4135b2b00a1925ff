package org.arcbound.lagrangian.internal.cuts;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import org.arcbound.core.internal.presolve.Presolve;
import org.arcbound.core.internal.presolve.Reductions;
import org.arcbound.core.internal.problem.Design;
import org.arcbound.core.internal.problem.Layout;
import org.arcbound.core.internal.problem.LinearRow;
import org.arcbound.core.internal.problem.Problem;
import org.arcbound.core.internal.work.Team;
import org.arcbound.lagrangian.internal.bound.Bundles;
import org.arcbound.lagrangian.internal.bundle.Bundle;
import org.arcbound.lagrangian.internal.bundle.Evaluation;
import org.arcbound.lagrangian.internal.dense.QrBundle;
import org.arcbound.model.Arc;
import org.arcbound.model.Commodity;
import org.arcbound.model.Instance;
import org.arcbound.model.Limits;
import org.arcbound.model.Solution;
import org.arcbound.model.TwoWay;
import org.arcbound.model.testing.Oracle;
import org.arcbound.model.testing.RandomCase;
import org.junit.jupiter.api.Test;

class SeparatorTest {
  /** A small problem with tight capacities, whose designs can all be listed. */
  private static Instance tight(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    List<Arc> arcs = new ArrayList<>();
    for (int a = 0; a < 10; a++) {
      int tail = a % 3;
      arcs.add(
          Arc.of(
              tail,
              (tail + random.nextInt(1, 3)) % 3,
              random.nextInt(50, 200),
              random.nextInt(1, 9),
              random.nextInt(8, 30)));
    }
    List<Commodity> commodities = new ArrayList<>();
    for (int k = 0; k < 3; k++) {
      commodities.add(Commodity.of(k, (k + random.nextInt(1, 3)) % 3, random.nextInt(5, 25)));
    }
    return Instance.of(3, arcs, commodities);
  }

  private static Bundle cutDown(Bundle bundle, List<LinearRow> rows) {
    bundle.startCold();
    for (int pass = 0; pass < 4; pass++) {
      List<LinearRow> found =
          Separation.of(bundle, new CutMemory(), new SplittableRandom(pass), 20_000, () -> false)
              .rows();
      rows.addAll(found);
      bundle.renewRows(found);
      for (int round = 0; round < 15; round++) {
        bundle.iterate();
      }
    }
    return bundle;
  }

  @Test
  void cutsRaiseTheBoundButNeverPastTheOptimum() {
    int raised = 0;
    for (long seed = 0; seed < 80; seed++) {
      RandomCase drawn = RandomCase.of(seed);
      Problem problem = new Presolve(drawn.instance(), drawn.limits()).problem();
      double bound =
          cutDown(new QrBundle(problem, () -> false, new Team()), new ArrayList<>()).bound()
              / drawn.costUnit();
      assertThat(bound).isLessThanOrEqualTo(Oracle.optimum(drawn.plain(), drawn.limits()) + 1e-6);
      raised += bound > 1.001 * Oracle.relaxation(drawn.plain(), drawn.limits()) ? 1 : 0;
    }
    assertThat(raised).isGreaterThan(5);
  }

  @Test
  void onCorridorsCutsRaiseTheBoundButNeverPastTheOptimum() {
    int raised = 0;
    for (long seed = 0; seed < 24; seed++) {
      Instance instance = linked(seed);
      Bundle bundle =
          Bundles.single(
              new Presolve(instance, Limits.none(), Layout.CORRIDORS, Reductions.PLAIN).problem(),
              () -> false);
      double bound = cutDown(bundle, new ArrayList<>()).bound();
      assertThat(bound).isLessThanOrEqualTo(Oracle.optimum(instance, Limits.none()) + 1e-6);
      raised += bound > 1.01 * Oracle.relaxation(instance, Limits.none()) ? 1 : 0;
    }
    assertThat(raised).isGreaterThan(5);
  }

  @Test
  void byEnumerationNoCutOrFixingRemovesADesignThatItShouldKeep() {
    assertThat(enumerate(10, SeparatorTest::tight))
        .anyMatch(row -> Arrays.stream(row.arcWeights()).anyMatch(weight -> weight > 0))
        .anyMatch(row -> Arrays.stream(row.arcWeights()).anyMatch(weight -> weight < 0));
  }

  @Test
  void norWithLinksAlternativesAndUnservedDemand() {
    assertThat(enumerate(24, SeparatorTest::linked)).hasSizeGreaterThan(30);
  }

  /** Four nodes, with two sizes on three links, two rivals, and by the seed each kind of link. */
  private static Instance linked(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int[][] ends = {{0, 1}, {0, 1}, {1, 2}, {1, 2}, {2, 3}, {2, 3}, {3, 0}, {0, 2}, {3, 1}, {2, 0}};
    List<String> groups = List.of("a", "a", "b", "b", "c", "c", "", "r", "r", "");
    List<Arc> arcs = new ArrayList<>();
    for (int a = 0; a < ends.length; a++) {
      int capacity = random.nextInt(10, 45);
      TwoWay kind = TwoWay.values()[(int) (seed % 4 < 3 ? seed % 4 : a / 2 % 3)];
      arcs.add(
          Arc.of(
                  ends[a][0],
                  ends[a][1],
                  random.nextInt(50, 90) + 4 * capacity,
                  1 + a / 2 % 2,
                  capacity)
              .withTwoWay(kind)
              .withOneOf(groups.get(a)));
    }
    List<Commodity> commodities = new ArrayList<>();
    for (int k = 0; k < 5; k++) {
      Commodity commodity =
          Commodity.of(k % 4, (k + random.nextInt(1, 4)) % 4, random.nextInt(4, 16));
      commodities.add(k == 4 ? commodity.withUnservedCost(random.nextInt(30)) : commodity);
    }
    return Instance.of(4, arcs, commodities);
  }

  private static List<LinearRow> enumerate(int seeds, LongFunction<Instance> maker) {
    List<LinearRow> all = new ArrayList<>();
    for (long seed = 0; seed < seeds; seed++) {
      Instance instance = maker.apply(seed);
      Problem problem = new Presolve(instance, Limits.none()).problem();
      List<LinearRow> rows = new ArrayList<>();
      Evaluation last =
          cutDown(new QrBundle(problem, () -> false, new Team()), rows).lastEvaluation();
      all.addAll(rows);
      for (int design = 0; design < 1 << problem.space.size; design++) {
        int bits = design;
        IntPredicate open = arc -> (bits >> arc & 1) == 1;
        boolean beaten =
            IntStream.range(0, problem.space.size)
                .anyMatch(a -> open.test(a) && problem.space.most[a] == 0);
        if (beaten
            || !Design.of(problem.space, problem.space.clamp(a -> open.test(a) ? 1 : 0))
                .isAllowed()) {
          continue;
        }
        double cost = Oracle.designCost(instance, open);
        for (int g = 0; g < problem.space.cliques.length && Double.isFinite(cost); g++) {
          if (Arrays.stream(problem.space.cliques[g]).noneMatch(open)) {
            assertThat(last.boundWithout(g)).isLessThanOrEqualTo(cost + 1e-6);
          }
        }
        for (int a = 0; a < problem.space.size && Double.isFinite(cost); a++) {
          assertThat(problem.space.most[a] > 0 ? last.boundIf(a, open.test(a)) : 0)
              .isLessThanOrEqualTo(cost + 1e-6);
        }
        for (int j = 0; j < rows.size() && Double.isFinite(cost); j++) {
          assertThat(leastActivity(instance, rows.get(j), open))
              .isGreaterThan(rows.get(j).least() - 1e-7);
        }
      }
    }
    return all;
  }

  /** Returns the least left side over all routings of a design, or enough of it. */
  private static double leastActivity(Instance instance, LinearRow row, IntPredicate open) {
    double activity = 0;
    for (int i = 0; i < row.variables().length; i++) {
      activity += open.test(row.variables()[i]) ? row.weights()[i] : 0;
    }
    if (!row.hasFlows()
        || (activity >= row.least()
            && Arrays.stream(row.arcWeights()).allMatch(weight -> weight > 0))) {
      return activity;
    }
    Presolve presolve = new Presolve(instance, Limits.none());
    return activity
        + Oracle.leastOverRoutings(
            instance, open, (arc, k) -> weight(presolve, row, arc, merged(presolve, k)));
  }

  private static double weight(Presolve presolve, LinearRow row, int link, int commodity) {
    int arc = presolve.expansion(() -> false).arcOf(link, commodity);
    if (arc < 0 || presolve.problem().network.limit(arc, commodity) == 0) {
      return 1_000;
    }
    return has(row.commodities(), commodity)
        ? IntStream.range(0, row.arcs().length)
            .filter(i -> row.arcs()[i] == arc)
            .mapToDouble(i -> row.arcWeights()[i])
            .sum()
        : 0;
  }

  private static boolean has(int[] values, int value) {
    return Arrays.stream(values).anyMatch(one -> one == value);
  }

  private static int merged(Presolve presolve, int commodity) {
    Solution unit = Solution.of(new int[0], List.of(new Solution.Flow(0, commodity, 1)));
    return presolve.lower(unit).flows().get(0).commodity();
  }
}
