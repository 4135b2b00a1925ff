package org.arcbound.lagrangian.internal.cuts;

import static org.assertj.core.api.Assertions.assertThat;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.arcbound.core.internal.presolve.Presolve;
import org.arcbound.core.internal.presolve.Reductions;
import org.arcbound.core.internal.problem.CoreSolution.Flow;
import org.arcbound.core.internal.problem.Design;
import org.arcbound.core.internal.problem.DesignSpace;
import org.arcbound.core.internal.problem.Layout;
import org.arcbound.core.internal.problem.LinearRow;
import org.arcbound.core.internal.problem.Problem;
import org.arcbound.core.internal.work.Clock;
import org.arcbound.lagrangian.internal.bound.Bundles;
import org.arcbound.lagrangian.internal.bundle.Bundle;
import org.arcbound.model.Arc;
import org.arcbound.model.Commodity;
import org.arcbound.model.Instance;
import org.arcbound.model.Limits;
import org.arcbound.model.TwoWay;
import org.arcbound.routing.internal.exact.Router;
import org.arcbound.routing.internal.flows.Routing;
import org.junit.jupiter.api.Test;

/**
 * Holds all that each family finds, and not only what a search takes, against all designs of tiny
 * instances.
 */
class CutFamiliesTest {
  private static final int NODES = 4;
  private static final int ARCS = 8;

  /**
   * By the seed, it has two-way links, one origin, units, sizes, a project, scenarios or failures.
   */
  private static Instance tiny(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    boolean twoWay = random.nextBoolean();
    boolean oneOrigin = random.nextInt(3) == 0;
    boolean scenarios = random.nextInt(4) == 0;
    int choices = random.nextInt(4);
    List<Arc> arcs = new ArrayList<>();
    for (int a = 0; a < ARCS; a++) {
      int tail = a % NODES;
      Arc arc =
          Arc.of(
                  tail,
                  (tail + (a < NODES ? 1 : random.nextInt(1, NODES))) % NODES,
                  random.nextInt(50, 200),
                  random.nextInt(1, 4),
                  random.nextInt(15, 45))
              .withTwoWay(twoWay ? TwoWay.values()[random.nextInt(1, 3)] : TwoWay.NO);
      arcs.add(
          choices == 1 && a < 3
              ? Arc.of(arc.tail(), arc.head(), 40, 1, random.nextInt(7, 15))
                  .withTwoWay(arc.twoWay())
                  .withMaxUnits(3)
              : choices == 2 && a % 3 == 1
                  ? arc.withAllOf("project")
                  : choices == 3 && a > 5 ? arc.withOneOf("rivals") : arc);
    }
    List<Commodity> demands = new ArrayList<>();
    for (int k = 0; k < 4; k++) {
      int origin = oneOrigin ? 0 : k;
      demands.add(
          Commodity.of(origin, (origin + random.nextInt(1, NODES)) % NODES, random.nextInt(4, 16))
              .withScenario(scenarios && k > 0 ? "s" + k % 2 : ""));
    }
    return Instance.of(NODES, arcs, demands).withSurvival(twoWay && random.nextBoolean());
  }

  @Test
  void noRowCutsOffARoutedDesign() {
    Map<String, Integer> rowsByFamily = new TreeMap<>();
    for (long seed = 0; seed < Long.getLong("cases", 60); seed++) {
      Problem problem =
          new Presolve(tiny(seed), Limits.none(), Layout.DENSE, Reductions.PLAIN).problem();
      Map<LinearRow, String> rows = rowsOf(problem, new SplittableRandom(seed));
      rows.values().forEach(family -> rowsByFamily.merge(family, 1, Integer::sum));
      for (Routing routing : allDesigns(problem)) {
        long own = seed;
        List<Flow> flows = routing.flows.toList();
        rows.forEach(
            (row, family) ->
                assertThat(leftSide(row, routing.units, flows))
                    .as("%s on seed %s", family, own)
                    .isGreaterThan(row.least() - 1e-7));
      }
    }
    assertThat(rowsByFamily)
        .containsOnlyKeys(
            "ConnectivityCuts",
            "CutSetSearch",
            "LazyCuts",
            "PartitionSearch",
            "ResidualCapacityCuts")
        .allSatisfy((family, count) -> assertThat(count).as(family).isGreaterThan(5));
  }

  private static Map<LinearRow, String> rowsOf(Problem problem, SplittableRandom random) {
    Map<LinearRow, String> rows = new LinkedHashMap<>();
    Bundle bundle = Bundles.single(problem, () -> false);
    bundle.startCold();
    CutMemory known = new CutMemory();
    for (int pass = 0; pass < 3 && Double.isFinite(bundle.bound()); pass++) {
      IntStream.range(0, 10).forEach(iteration -> bundle.iterate());
      List<Support> supports =
          IntStream.range(0, problem.network.layers.size())
              .mapToObj(layer -> new Support(bundle, layer))
              .toList();
      List<Separation.Share> families = new ArrayList<>(Separation.acrossLayers(supports, known));
      supports.forEach(support -> families.addAll(Separation.families(support, known, random)));
      for (Separation.Share share : families) {
        List<Candidate> found = new ArrayList<>();
        share.family().search(0, 1, 20_000, () -> false, found);
        found.forEach(
            candidate -> rows.put(candidate.row(), share.family().getClass().getSimpleName()));
      }
      bundle.renewRows(Separation.of(bundle, known, random, 20_000, () -> false).rows());
    }
    return rows;
  }

  private static List<Routing> allDesigns(Problem problem) {
    DesignSpace space = problem.space;
    Router router = new Router(problem, Clock.endless());
    List<Routing> routings = new ArrayList<>();
    int[] units = space.least.clone();
    for (int digit = 0; digit < space.size; ) {
      Routing routing =
          Design.of(space, units).isAllowed()
              ? router.route(units.clone(), Double.POSITIVE_INFINITY)
              : null;
      if (routing != null) {
        routings.add(routing);
      }
      for (digit = 0; digit < space.size && ++units[digit] > space.most[digit]; digit++) {
        units[digit] = space.least[digit];
      }
    }
    return routings;
  }

  private static double leftSide(LinearRow row, int[] units, List<Flow> flows) {
    double sum =
        IntStream.range(0, row.variables().length)
            .mapToDouble(i -> row.weights()[i] * units[row.variables()[i]])
            .sum();
    for (Flow flow : flows) {
      for (int i = 0;
          i < row.arcs().length
              && Arrays.stream(row.commodities()).anyMatch(k -> k == flow.commodity());
          i++) {
        int place = IntArrayList.wrap(flow.arcs()).indexOf(row.arcs()[i]);
        sum += place < 0 ? 0 : row.arcWeights()[i] * flow.amounts()[place];
      }
    }
    return sum;
  }
}
