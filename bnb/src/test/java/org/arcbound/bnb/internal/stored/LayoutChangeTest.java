package org.arcbound.bnb.internal.stored;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.arcbound.bnb.internal.search.Job;
import org.arcbound.bnb.internal.search.Observer;
import org.arcbound.bnb.internal.search.Search;
import org.arcbound.bnb.internal.settings.Settings;
import org.arcbound.core.internal.presolve.Presolve;
import org.arcbound.core.internal.problem.Layout;
import org.arcbound.model.Arc;
import org.arcbound.model.Commodity;
import org.arcbound.model.Instance;
import org.arcbound.model.Limits;
import org.arcbound.model.Result;
import org.arcbound.model.Status;
import org.arcbound.model.TwoWay;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Stops searches again and again, and resumes each from its file in the other layout. */
class LayoutChangeTest {
  @TempDir Path directory;

  static LongStream seeds() {
    return LongStream.range(0, Long.getLong("cases", 40));
  }

  /** Few origins and destinations, so that the dense layout finds much capacity unusable. */
  private static Instance instance(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int nodes = random.nextInt(6, 9);
    List<Arc> arcs = new ArrayList<>();
    for (int link = 0; link < 4 * nodes; link++) {
      int tail = link % nodes;
      int head = (tail + (link < nodes ? 1 : random.nextInt(1, nodes))) % nodes;
      TwoWay twoWay = TwoWay.values()[Math.max(0, random.nextInt(-3, 3))];
      String group =
          link >= nodes && random.nextInt(3) == 0 ? "site " + random.nextInt(4) : "link " + link;
      int unitCost = random.nextInt(3);
      for (int size = random.nextInt(1, 4); size > 0; size--) {
        int capacity = link < nodes && size == 1 ? 99 : random.nextInt(4, 50);
        arcs.add(
            Arc.of(tail, head, capacity + random.nextInt(10, 40), unitCost, capacity)
                .withTwoWay(twoWay)
                .withOneOf(seed % 3 == 0 && size == 1 ? "" : group));
      }
    }
    List<Commodity> demands = new ArrayList<>();
    for (int k = 0; k < 6; k++) {
      demands.add(
          Commodity.of(
              random.nextInt(1 + (int) (seed % 2) * 2),
              random.nextInt(3, nodes),
              random.nextInt(3, 16)));
    }
    return Instance.of(nodes, arcs, demands);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void optimumSurvives(long seed) throws IOException {
    Instance instance = instance(seed);
    Path file = directory.resolve("run");
    Checkpoints files =
        new Checkpoints(
            instance,
            Limits.none(),
            note -> {
              throw new AssertionError(note);
            });
    Result result;
    int leg = 0;
    do {
      Settings settings =
          Settings.PLAIN
              .withMethods(Set.of())
              .withNodeLimit(2L << leg)
              .withLayout(Layout.values()[(int) (seed / 2 + leg) % 2]);
      Checkpoints.Stored stored = leg++ == 0 ? null : files.read(file, settings);
      Snapshot earlier = stored == null ? null : stored.snapshot();
      Presolve presolve =
          stored == null
              ? new Job(instance, Limits.none(), settings).presolve()
              : stored.presolve();
      result =
          Search.run(
              new Job(presolve, settings)
                  .inheriting(Job.Inheritance.of(earlier, null))
                  .keptBy(new Job.Keeper<>(1e9, snapshot -> files.write(file, presolve, snapshot))),
              Observer.DEAF);
    } while (result.status() != Status.OPTIMAL && leg < 20);
    Result unbroken = Search.run(new Job(instance, Limits.none(), Settings.PLAIN), Observer.DEAF);
    assertThat(result.status()).isEqualTo(Status.OPTIMAL);
    assertThat(result.objective().orElseThrow())
        .isCloseTo(unbroken.objective().orElseThrow(), withinPercentage(0.02));
  }
}
