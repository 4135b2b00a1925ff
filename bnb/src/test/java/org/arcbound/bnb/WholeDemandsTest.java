package org.arcbound.bnb;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.arcbound.bnb.internal.search.Job;
import org.arcbound.bnb.internal.search.Observer;
import org.arcbound.bnb.internal.search.Search;
import org.arcbound.bnb.internal.settings.Settings;
import org.arcbound.bnb.internal.tree.Audit;
import org.arcbound.core.internal.problem.FlowNetwork;
import org.arcbound.core.internal.problem.LinearRow;
import org.arcbound.model.Arc;
import org.arcbound.model.ArcStatus;
import org.arcbound.model.Commodity;
import org.arcbound.model.Instance;
import org.arcbound.model.Limits;
import org.arcbound.model.Result;
import org.arcbound.model.Status;
import org.arcbound.model.internal.flat.Variants;
import org.arcbound.model.testing.Oracle;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Searches that must branch on routes, with the other parts of a search. */
class WholeDemandsTest {
  private static final Options ONE = Options.defaults().withThreads(1).withGap(1e-7);

  /** Returns a few parallel pairs of arcs, whose capacities the demands nearly fill. */
  private static Instance packing(long seed, int ways, int demands) {
    SplittableRandom random = new SplittableRandom(seed);
    List<Arc> arcs = new ArrayList<>();
    for (int way = 0; way < ways; way++) {
      double capacity = random.nextInt(35, 55) * demands / (ways - 1);
      arcs.add(
          Arc.of(0, 2 + way, random.nextInt(5, 60), random.nextInt(1, 9), capacity)
              .withTime(random.nextInt(1, 5)));
      arcs.add(Arc.of(2 + way, 1, 0, 0, capacity).withStatus(ArcStatus.EXISTING));
    }
    return Instance.of(
        2 + ways,
        arcs,
        IntStream.range(0, demands)
            .mapToObj(
                k ->
                    Commodity.of(0, 1, random.nextInt(15, 50))
                        .withSinglePath(true)
                        .withUnservedCost(12)
                        .withMaxTime(seed % 2 == 0 && k % 3 == 0 ? 3 : Double.POSITIVE_INFINITY))
            .toList());
  }

  @ParameterizedTest
  @ValueSource(longs = {3, 4})
  void aCheckpointKeepsDecisionsOnRoutes(long seed, @TempDir Path directory) throws IOException {
    Instance instance = packing(seed, 4, 11);
    Options kept = ONE.withCheckpoint(directory.resolve("run")).withNodeLimit(25);
    Result result = new Solver(instance, Limits.none(), kept).solve();
    int resumed = 0;
    for (; result.status() != Status.OPTIMAL && resumed < 1000; resumed++) {
      result =
          new Solver(instance, Limits.none(), kept.withNodeLimit(25L << resumed))
              .resume(directory.resolve("run"), new Listener() {});
    }
    assertThat(resumed).isPositive();
    assertThat(result.objective().orElseThrow())
        .isCloseTo(Oracle.optimum(instance, Limits.none()), within(1e-5));
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3, 4, 5, 6})
  void theBestFewAreThoseOfAListOfAllDesigns(long seed) {
    Instance instance = packing(seed, 4, 6);
    double[] flows = new double[16];
    List<Double> costs = new ArrayList<>();
    for (int set = 0; set < flows.length; set++) {
      int own = set;
      int[] units = IntStream.range(0, 8).map(a -> a % 2 == 1 ? 1 : own >> (a / 2) & 1).toArray();
      flows[set] = Oracle.optimum(Variants.built(instance, units), Limits.none());
      if (IntStream.range(0, set)
          .noneMatch(part -> (part & own) == part && flows[part] <= flows[own] + 1e-6)) {
        costs.add(
            flows[set]
                + IntStream.range(0, 8)
                    .mapToDouble(a -> units[a] * instance.arcs().get(a).openingCost())
                    .sum());
      }
    }
    Result result = new Solver(instance, Limits.none(), ONE.withBest(4)).solve();
    assertThat(result.status()).isEqualTo(Status.OPTIMAL);
    assertThat(
            result.alternatives().stream()
                .mapToDouble(one -> one.objective().orElseThrow())
                .toArray())
        .containsExactly(
            costs.stream().mapToDouble(cost -> cost).sorted().limit(4).toArray(), within(1e-5));
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2})
  void frontierAndSavingsKeepDemandsWhole(long seed) {
    Instance instance = packing(seed, 4, 7);
    Solver solver = new Solver(instance, Limits.none(), ONE);
    for (Result point : solver.frontier().points()) {
      assertThat(point.objective().orElseThrow())
          .isCloseTo(Oracle.optimum(instance, point.limits()), within(1e-5));
    }
    Result result = solver.solve();
    int[] units = result.solution().orElseThrow().unitsByAsset(instance);
    int arc =
        IntStream.range(0, 8).filter(a -> a % 2 == 0 && units[a] > 0).findFirst().orElseThrow();
    double fixed =
        result.solution().orElseThrow().fixedCost(instance) - instance.arcs().get(arc).fixedCost();
    units[arc] = 0;
    assertThat(solver.savings(result, Duration.ofHours(1)).costWithout(arc).orElseThrow())
        .isCloseTo(
            fixed + Oracle.optimum(Variants.built(instance, units), Limits.none()), within(1e-5));
  }

  @Test
  void cutsHoldForEverySetOfWholeDemandsThatFits() {
    AtomicInteger tried = new AtomicInteger();
    for (long seed = 0; seed < 40; seed++) {
      Instance plain = packing(seed, 5, 10);
      Instance instance =
          seed % 4 < 2
              ? plain
              : Variants.withArcs(
                  plain,
                  plain.arcs().stream()
                      .map(
                          arc ->
                              arc.status() == ArcStatus.EXISTING
                                  ? arc
                                  : Arc.of(
                                          arc.tail(),
                                          arc.head(),
                                          3 * arc.fixedCost(),
                                          arc.unitCost(0),
                                          arc.capacity() / 2.5)
                                      .withMaxUnits(4))
                      .toList());
      Job job = new Job(instance, Limits.none(), Settings.PLAIN.withNodeLimit(15));
      new Search(job)
          .auditedBy(
              new Audit() {
                @Override
                public void cut(List<LinearRow> cuts) {
                  cuts.stream()
                      .filter(cut -> cut.factors().length > 0)
                      .forEach(
                          cut -> {
                            tried.incrementAndGet();
                            assertHolds(cut, job.presolve().problem().network);
                          });
                }
              })
          .run(Observer.DEAF);
    }
    assertThat(tried.get()).isGreaterThan(40);
  }

  private static void assertHolds(LinearRow cut, FlowNetwork network) {
    for (int set = 0; set < 1 << cut.commodities().length; set++) {
      double load = 0;
      double left = 0;
      for (int i = 0; i < cut.commodities().length; i++) {
        double amount = (set >> i & 1) * network.demands.amount[cut.commodities()[i]];
        load += amount;
        left += cut.arcWeights()[0] * cut.factor(i) * amount;
      }
      if (load <= network.capacity[cut.arcs()[0]]) {
        assertThat(left + cut.weights()[0] * network.unitsFor(cut.arcs()[0], load))
            .isGreaterThanOrEqualTo(cut.least());
      }
    }
  }
}
