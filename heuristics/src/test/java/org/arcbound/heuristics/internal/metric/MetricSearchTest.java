package org.arcbound.heuristics.internal.metric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.arcbound.core.internal.presolve.Presolve;
import org.arcbound.core.internal.problem.FlowNetwork;
import org.arcbound.core.internal.problem.Problem;
import org.arcbound.core.internal.work.Clock;
import org.arcbound.heuristics.internal.CheckedIncumbent;
import org.arcbound.heuristics.internal.designs.Designs;
import org.arcbound.heuristics.internal.designs.Method;
import org.arcbound.heuristics.internal.designs.WorkerContext;
import org.arcbound.model.Arc;
import org.arcbound.model.Commodity;
import org.arcbound.model.Instance;
import org.arcbound.model.Limits;
import org.arcbound.model.TwoWay;
import org.arcbound.model.testing.Oracle;
import org.arcbound.routing.internal.congestion.CapacityOracle;
import org.arcbound.routing.internal.congestion.Shortage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MetricSearchTest {
  /** Returns a ring with chords, whose links have two or three sizes, and whose flow is free. */
  private static Instance backbone(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int nodes = 5;
    TwoWay way = TwoWay.values()[(int) (seed % 3)];
    List<Arc> arcs = new ArrayList<>();
    for (int link = 0; link < 2 * nodes; link++) {
      int length = random.nextInt(10, 30);
      for (int size = 0; size < 2 + link % 2; size++) {
        arcs.add(
            Arc.of(
                    link % nodes,
                    (link + 1 + link / nodes) % nodes,
                    length * (2 + size),
                    0,
                    20 << (2 * size))
                .withTwoWay(way)
                .withOneOf("link " + link));
      }
    }
    List<Commodity> demands = new ArrayList<>();
    for (int k = 0; k < 8; k++) {
      demands.add(
          Commodity.of(k % nodes, (k + random.nextInt(1, nodes)) % nodes, random.nextInt(1, 20)));
    }
    return Instance.of(nodes, arcs, demands);
  }

  @ParameterizedTest
  @ValueSource(longs = {0, 1, 2, 3, 4, 5})
  void aloneItFindsTheOptimumOfABackbone(long seed) {
    Instance instance = backbone(seed);
    Presolve presolve = new Presolve(instance, Limits.none());
    Designs designs = new Designs(new CheckedIncumbent(presolve));
    WorkerContext context = new WorkerContext(presolve.problem(), designs, seed, () -> false);
    context.evaluator.routeAndOfferAll(Method.GREEDY);
    double first = designs.bestCost();

    new MetricSearch(context).run(3_000_000);

    assertThat(designs.bestCost())
        .isLessThan(first)
        .isCloseTo(Oracle.optimum(instance, Limits.none()), within(1e-6));
  }

  @Test
  void aRoutingRefutesCapacitiesThatNoCutDoes() {
    // Okamura and Seymour's example: each demand needs two of the six links of capacity 1.
    List<Arc> arcs = new ArrayList<>();
    for (int link = 0; link < 6; link++) {
      arcs.add(Arc.of(link % 2, 2 + link / 2, 1, 0, 1).withTwoWay(TwoWay.SHARED));
    }
    List<Commodity> demands =
        List.of(
            Commodity.of(0, 1, 1),
            Commodity.of(2, 3, 1),
            Commodity.of(3, 4, 1),
            Commodity.of(4, 2, 1));
    Problem problem = new Presolve(Instance.of(5, arcs, demands), Limits.none()).problem();
    Clock clock = new Clock(() -> false);
    double[] ones = {1, 1, 1, 1, 1, 1};
    CapacityOracle oracle = new CapacityOracle(problem, clock);
    FlowNetwork graph = oracle.trunks(0).graph;

    assertThat(
            new CutSets(graph, problem.firstClosers(0), clock, new SplittableRandom(0))
                .find(ones, -1, 1e-6))
        .isEmpty();
    Shortage shortage = oracle.congestion(oracle.questions.get(0), ones, false).shortage(1e-6);
    assertThat(new Metric(shortage.byTrunk(), shortage.shortfall()).slack).isBetween(-2.0001, -0.1);
    assertThat(
            oracle
                .congestion(oracle.questions.get(0), new double[] {2, 2, 2, 2, 2, 2}, false)
                .shortage(1e-6))
        .isNull();
  }
}
