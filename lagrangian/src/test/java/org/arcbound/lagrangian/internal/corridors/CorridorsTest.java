package org.arcbound.lagrangian.internal.corridors;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.arcbound.core.internal.graph.ShortestPaths;
import org.arcbound.core.internal.presolve.Presolve;
import org.arcbound.core.internal.presolve.Reductions;
import org.arcbound.core.internal.problem.Layout;
import org.arcbound.core.internal.problem.Problem;
import org.arcbound.core.internal.work.Clock;
import org.arcbound.model.Arc;
import org.arcbound.model.ArcStatus;
import org.arcbound.model.Commodity;
import org.arcbound.model.Instance;
import org.arcbound.model.Limits;
import org.arcbound.model.testing.CityCase;
import org.junit.jupiter.api.Test;

class CorridorsTest {
  private static final double ANY = Double.POSITIVE_INFINITY;

  private static Problem problem(Instance instance) {
    return new Presolve(instance, Limits.none(), Layout.CORRIDORS, Reductions.PLAIN).problem();
  }

  private static Arc road(int tail, int head, double unitCost, double capacity) {
    return Arc.of(tail, head, 0, unitCost, capacity).withStatus(ArcStatus.EXISTING);
  }

  /** A line of roads 0 to 4 with a bypass from 1 to 3, and an old short cut from 0 to 1. */
  private static Instance line(double shortCutCapacity) {
    return Instance.of(
        5,
        List.of(
            road(0, 1, 4, ANY),
            road(1, 2, 4, ANY),
            road(2, 3, 4, ANY),
            road(3, 4, 4, ANY),
            Arc.of(1, 3, 10, 5, ANY),
            road(0, 1, 1, shortCutCapacity),
            Arc.of(4, 0, 10, 1, ANY)),
        List.of(
            Commodity.of(0, 4, 6),
            Commodity.of(2, 4, 50),
            Commodity.of(0, 4, 4),
            Commodity.of(4, 1, 1).withUnservedCost(1)));
  }

  @Test
  void alikeCommoditiesMergeAndTheUnaffectedAreAConstant() {
    Corridors found = Corridors.of(problem(line(ANY)), () -> false);

    assertThat(found.affected).containsExactly(0);
    assertThat(found.width(0)).hasValue(1);
    assertThat(found.constant).isEqualTo(50 * 8 + 1);
    assertThat(found.summary())
        .contains("same in every design for 2, depends on a few arcs for 1 (1.0 on average)");
  }

  @Test
  void anExistingArcIsFreeOnlyIfItHoldsAllThatMayWantIt() {
    Corridors enough = Corridors.of(problem(line(10)), () -> false);
    Corridors tight = Corridors.of(problem(line(9.99)), () -> false);

    assertThat(enough.free[5]).isTrue();
    assertThat(enough.width(0)).hasValue(1);
    assertThat(tight.free[5]).isFalse();
    assertThat(tight.width(0)).hasValue(2);
  }

  @Test
  void routesAtAnyMultipliersAreAsShortAsOverTheWholeNetwork() {
    int[] searches = new int[2];
    for (long seed = 0; seed < 400; seed++) {
      Problem problem = problem(CityCase.of(seed).plain());
      Corridors corridors = Corridors.of(problem, () -> false);
      PathPricer pricer = new PathPricer(problem.network, corridors, Clock.endless());
      SplittableRandom random = new SplittableRandom(seed);
      Arrays.setAll(
          pricer.commonPrice,
          arc -> corridors.free[arc] ? 0 : new double[] {0, 0, 1, ANY}[random.nextInt(4)]);
      pricer.begin();
      double[] length = new double[problem.network.arcs];
      for (int arc = 0; arc < length.length; arc++) {
        pricer.multiplier[arc] += corridors.free[arc] ? 0 : random.nextInt(3);
        length[arc] = problem.network.leastCost[arc] + pricer.multiplier[arc];
      }
      ShortestPaths paths = new ShortestPaths(problem.network, Clock.endless());
      for (int k : corridors.affected) {
        paths.from(problem.network.demands.source(k), length);
        double shortest =
            Math.min(
                problem.network.demands.unservedCost[k],
                paths.distance(problem.network.demands.sink(k)));
        assertThat(pricer.find(k)).isBetween(shortest - 1e-9, shortest + 1e-9);
        assertThat(
                pricer.cost
                    + pricer.entries.intStream().mapToDouble(arc -> pricer.multiplier[arc]).sum())
            .isBetween(shortest - 1e-9, shortest + 1e-9);
        searches[corridors.width(k).isPresent() ? 0 : 1]++;
      }
    }
    assertThat(Arrays.stream(searches)).allMatch(count -> count > 500);
  }

  @Test
  void corridorsAreChosenWhereTheExistingNetworkWorks() {
    Instance roomy = line(ANY);
    Instance bare =
        Instance.of(
            5,
            roomy.arcs().collect(arc -> arc.withStatus(ArcStatus.CANDIDATE)),
            roomy.commodities());
    List<Commodity> served =
        List.of(Commodity.of(2, 4, 50), Commodity.of(0, 1, 50), Commodity.of(0, 4, 6));

    assertThat(layoutOf(Instance.of(500, roomy.arcs(), served))).isEqualTo(Layout.CORRIDORS);
    assertThat(layoutOf(Instance.of(5, roomy.arcs(), served))).isEqualTo(Layout.DENSE);
    assertThat(layoutOf(Instance.of(500, line(1).arcs(), served))).isEqualTo(Layout.DENSE);
    assertThat(layoutOf(Instance.of(500, bare.arcs(), served))).isEqualTo(Layout.DENSE);
    assertThat(
            layoutOf(
                Instance.of(
                    100_000,
                    bare.arcs(),
                    IntStream.range(1, 300).mapToObj(sink -> Commodity.of(0, sink, 1)).toList())))
        .isEqualTo(Layout.CORRIDORS);
  }

  private static Layout layoutOf(Instance instance) {
    return new Presolve(instance, Limits.none()).layout;
  }
}
