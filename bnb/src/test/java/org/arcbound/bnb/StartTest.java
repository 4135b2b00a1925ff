package org.arcbound.bnb;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.arcbound.bnb.internal.search.Job;
import org.arcbound.bnb.internal.search.Observer;
import org.arcbound.bnb.internal.search.Search;
import org.arcbound.bnb.internal.settings.Settings;
import org.arcbound.core.internal.problem.Layout;
import org.arcbound.heuristics.internal.designs.Method;
import org.arcbound.model.Arc;
import org.arcbound.model.ArcStatus;
import org.arcbound.model.Commodity;
import org.arcbound.model.Instance;
import org.arcbound.model.Limits;
import org.arcbound.model.Result;
import org.arcbound.model.Solution;
import org.arcbound.model.Status;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StartTest {
  @TempDir Path directory;

  /**
   * Its demands cannot be merged, so its presolve and its layout take long enough for a stop to be
   * seen.
   */
  private static Instance wide() {
    List<Arc> arcs =
        IntStream.range(0, 1500)
            .mapToObj(a -> Arc.of(0, 1, 1 + a, 1, 9999))
            .collect(Collectors.toList());
    // Terms by commodity make the layout take long.
    arcs.set(
        1499,
        arcs.get(1499)
            .byCommodity(
                IntStream.range(0, 1500).asDoubleStream().toArray(),
                new Random(0).doubles(1500, 1, 2).toArray()));
    return Instance.of(
        2,
        arcs,
        IntStream.range(0, 1500)
            .mapToObj(k -> Commodity.of(0, 1, 1).withUnservedCost(5000 + k))
            .toList());
  }

  @Test
  void runThatStopsDuringItsLayoutKeepsItsStartAndItsCheckpoint() throws IOException {
    Instance instance = wide();
    Solution start =
        Solution.of(
            new int[] {7},
            IntStream.range(0, 1500).mapToObj(k -> new Solution.Flow(7, k, 1)).toList());
    Path file = directory.resolve("run");
    Options late =
        Options.defaults().withTimeLimit(Duration.ofSeconds(1)).withElapsed(Duration.ofSeconds(2));
    Result first =
        new Solver(instance, Limits.none(), late.withStart(start).withCheckpoint(file)).solve();
    Result second = new Solver(instance, Limits.none(), late).resume(file, new Listener() {});
    for (Result result : List.of(first, second)) {
      assertThat(result.status()).isEqualTo(Status.FEASIBLE);
      assertThat(result.objective()).hasValue(1508);
      // A search that had begun would have noted the start first.
      assertThat(result.history()).hasSize(1);
    }
    assertThat(
            new Solver(instance, Limits.none(), Options.defaults())
                .resume(file, new Listener() {})
                .objective())
        .hasValue(1501);
  }

  @Test
  void cityStartOverTheBudgetKeepsItsBusiestLinks() {
    List<Arc> arcs = new ArrayList<>();
    List<Commodity> trips = new ArrayList<>();
    for (int i = 0; i < 30; i++) {
      arcs.add(Arc.of(i, i + 1, 0, 10, 999).withStatus(ArcStatus.EXISTING));
    }
    for (int i = 0; i < 5; i++) {
      arcs.add(Arc.of(4 * i, 4 * i + 2, 1, 1, 999));
      trips.add(Commodity.of(4 * i, 4 * i + 2, 1 + i));
    }
    Instance city = Instance.of(31, arcs, trips);
    Solution start =
        new Solver(city, Limits.none(), Options.defaults()).solve().solution().orElseThrow();
    Settings settings =
        Settings.PLAIN
            .withLayout(Layout.CORRIDORS)
            .withStart(start)
            .withMethods(Set.of(Method.GREEDY));
    Result result = Search.run(new Job(city, Limits.none().withBudget(2), settings), Observer.DEAF);
    assertThat(result.method()).hasValue("start");
    assertThat(result.solution().orElseThrow().openArcs().select(arc -> arc >= 30).toArray())
        .containsExactly(33, 34);
  }
}
