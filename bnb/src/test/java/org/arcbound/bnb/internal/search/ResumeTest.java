package org.arcbound.bnb.internal.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.arcbound.bnb.Listener;
import org.arcbound.bnb.Options;
import org.arcbound.bnb.Solver;
import org.arcbound.bnb.internal.settings.Settings;
import org.arcbound.bnb.internal.stored.CheckpointFile;
import org.arcbound.bnb.internal.stored.Snapshot;
import org.arcbound.bnb.internal.stored.SnapshotCodec;
import org.arcbound.bnb.internal.stored.SubproblemCodec;
import org.arcbound.core.internal.presolve.Presolve;
import org.arcbound.core.internal.presolve.Reductions;
import org.arcbound.model.Instance;
import org.arcbound.model.Limits;
import org.arcbound.model.Result;
import org.arcbound.model.Status;
import org.arcbound.model.testing.Dense;
import org.arcbound.model.testing.ModuleCase;
import org.arcbound.model.testing.Oracle;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ResumeTest {
  private static final Instance INSTANCE = Dense.of(7);
  private static final double OPTIMUM = Oracle.optimum(INSTANCE, Limits.none());
  private static final Observer DEAF = Observer.DEAF;

  private static Snapshot stored(Snapshot snapshot) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    SnapshotCodec.write(
        new Job(INSTANCE, Limits.none(), Settings.PLAIN).presolve(),
        snapshot,
        new DataOutputStream(bytes));
    return SnapshotCodec.read(
        new DataInputStream(new ByteArrayInputStream(bytes.toByteArray())),
        CheckpointFile.FORMAT,
        new Presolve(INSTANCE, Limits.none()),
        Settings.PLAIN,
        new SubproblemCodec());
  }

  /**
   * With no heuristics, the optimum is found late, and only if no subproblem was lost on the way.
   */
  @Test
  void snapshotsTakenWhileWorkersRunLeadToTheOptimum() throws IOException {
    Snapshot last = null;
    double bound = 0;
    Result result;
    int legs = 0;
    do {
      Settings settings =
          Settings.PLAIN.withThreads(1 + ++legs % 3).withNodeLimit(4L * legs).withMethods(Set.of());
      List<Snapshot> taken = Collections.synchronizedList(new ArrayList<>());
      Search[] running = new Search[1];
      Search search =
          new Search(
              new Job(INSTANCE, Limits.none(), settings)
                  .inheriting(Job.Inheritance.of(last == null ? null : stored(last), null))
                  .cancelledBy(
                      () -> {
                        if (Thread.currentThread().getName().endsWith("worker-0")) {
                          taken.add(running[0].snapshot());
                        }
                        return false;
                      }));
      running[0] = search;
      result = search.run(DEAF);
      last = taken.get(taken.size() * 9 / 10);
      assertThat(last.bound()).isBetween(bound, OPTIMUM + 1e-6);
      bound = last.bound();
    } while (result.status() != Status.OPTIMAL);
    assertThat(legs).isGreaterThan(2);
    assertThat(result.objective().orElseThrow()).isCloseTo(OPTIMUM, withinPercentage(0.01));
  }

  @Test
  void modulesThatWereCombinedComeBackFromACheckpoint(@TempDir Path directory) throws IOException {
    Instance instance = ModuleCase.of(3).instance();
    assertThat(new Presolve(instance, Limits.none(), null, Reductions.STRONG).steps)
        .contains(Reductions.COMBINED_MODULES);
    Path file = directory.resolve("run");
    Options options = Options.defaults().withThreads(1);
    new Solver(instance, Limits.none(), options.withCheckpoint(file).withNodeLimit(1)).solve();
    Result resumed = new Solver(instance, Limits.none(), options).resume(file, new Listener() {});
    assertThat(resumed.objective().orElseThrow())
        .isCloseTo(
            new Solver(instance, Limits.none(), options).solve().objective().orElseThrow(),
            withinPercentage(0.01));
  }

  @Test
  void workersFailureLeavesALastSnapshotThatLeadsToTheOptimum() {
    List<Snapshot> kept = new ArrayList<>();
    AtomicInteger polls = new AtomicInteger(300);
    Job job = new Job(INSTANCE, Limits.none(), Settings.PLAIN.withMethods(Set.of()));
    Job failing =
        job.keptBy(new Job.Keeper<>(1e9, kept::add))
            .cancelledBy(
                () -> {
                  if (Thread.currentThread().getName().contains("worker")
                      && polls.decrementAndGet() < 0) {
                    throw new IllegalStateException("planted");
                  }
                  return false;
                });
    assertThatThrownBy(() -> Search.run(failing, DEAF)).hasMessage("planted");
    assertThat(kept).hasSize(1);
    Result result = Search.run(job.inheriting(Job.Inheritance.of(kept.get(0), null)), DEAF);
    assertThat(result.objective().orElseThrow()).isCloseTo(OPTIMUM, withinPercentage(0.01));
  }
}
