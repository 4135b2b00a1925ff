package org.arcbound.bnb.internal.rounds;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import org.arcbound.bnb.internal.answers.CheckedDesign;
import org.arcbound.bnb.internal.settings.Memory;
import org.arcbound.bnb.internal.settings.Settings;
import org.arcbound.bnb.internal.stored.CheckpointFile;
import org.arcbound.bnb.internal.stored.ProblemCodec;
import org.arcbound.bnb.internal.stored.Snapshot;
import org.arcbound.bnb.internal.stored.SnapshotCodec;
import org.arcbound.bnb.internal.stored.SubproblemCodec;
import org.arcbound.bnb.internal.tree.Lineage;
import org.arcbound.bnb.internal.tree.PseudoCosts;
import org.arcbound.bnb.internal.tree.Subproblem;
import org.arcbound.bnb.internal.tree.Tree;
import org.arcbound.bnb.internal.workers.Job;
import org.arcbound.bnb.internal.workers.Observer;
import org.arcbound.bnb.internal.workers.Search;
import org.arcbound.core.internal.presolve.Presolve;
import org.arcbound.heuristics.internal.designs.Method;
import org.arcbound.io.InstanceFiles;
import org.arcbound.model.Arc;
import org.arcbound.model.Commodity;
import org.arcbound.model.Instance;
import org.arcbound.model.Limits;
import org.arcbound.model.Progress;
import org.arcbound.model.Result;
import org.arcbound.model.Scenario;
import org.arcbound.model.Solution;
import org.arcbound.model.Status;
import org.arcbound.model.testing.Dense;
import org.arcbound.model.testing.Oracle;
import org.arcbound.model.testing.PlanCase;
import org.arcbound.model.testing.RandomCase;
import org.junit.jupiter.api.Test;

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

  /** A task gets the instance as bytes, and must search the same problem. */
  @Test
  void plansReachATaskWhole() throws IOException {
    for (long seed = 0; seed < 60; seed++) {
      RandomCase given = PlanCase.of(seed);
      Instance instance = given.instance();
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      ProblemCodec.write(instance, given.limits(), new DataOutputStream(bytes));
      ProblemCodec.Problem read =
          ProblemCodec.read(new DataInputStream(new ByteArrayInputStream(bytes.toByteArray())));
      assertThat(new Presolve(read.instance(), read.limits()).statement)
          .usingRecursiveComparison()
          .ignoringFields("links.terms")
          .isEqualTo(new Presolve(instance, given.limits()).statement);
    }
  }

  /** Stops each task early, and runs it twice, as a cluster that loses machines might. */
  private static class Flaky implements Transport {
    int rounds;

    @Override
    public void open(String address) {}

    @Override
    public int slots() {
      return rounds == 0 ? 1 : 3;
    }

    @Override
    public Optional<List<byte[]>> run(byte[] problem, List<byte[]> tasks, BooleanSupplier stopped) {
      rounds++;
      List<byte[]> answers = new ArrayList<>();
      for (byte[] task : tasks) {
        AtomicInteger polls = new AtomicInteger(2000);
        try {
          TaskRunner.run(problem, task, () -> polls.decrementAndGet() < 1900);
          answers.add(TaskRunner.run(problem, task, () -> polls.decrementAndGet() < 0));
        } catch (IOException e) {
          throw new UncheckedIOException(e);
        }
      }
      return Optional.of(answers);
    }

    @Override
    public void close() {}
  }

  @Test
  void roundsOfRepeatedTasksReachTheSameOptimum() throws IOException {
    Instance instance = Dense.of(9);
    Settings options = Settings.PLAIN;
    Flaky transport = new Flaky();
    Result result = new Driver(new Job(instance, Limits.none(), options), transport).run(DEAF);
    Result alone = Search.run(new Job(instance, Limits.none(), options), DEAF);
    assertThat(transport.rounds).isGreaterThan(1);
    assertThat(result.status()).isEqualTo(Status.OPTIMAL);
    assertThat(result.objective().orElseThrow())
        .isCloseTo(alone.objective().orElseThrow(), withinPercentage(0.01));
  }

  /** The memory limit counts on this: a subproblem that is processed adds one lineage at most. */
  @Test
  void subproblemsThatComeBackFromTasksStillShareTheirAncestors() throws IOException {
    Job job = new Job(Dense.of(9), Limits.none(), Settings.PLAIN);
    List<Snapshot> states = new ArrayList<>();
    job = job.keptBy(new Job.Keeper(1e-9, states::add));
    Flaky transport = new Flaky();
    job = job.cancelledBy(() -> transport.rounds > 3);
    new Driver(job, transport).run(DEAF);
    Set<Lineage> seen = new HashSet<>();
    for (Snapshot state : states) {
      for (Subproblem subproblem : state.tree.open()) {
        for (Lineage lineage = subproblem.lineage();
            lineage != Lineage.EMPTY;
            lineage = lineage.parent) {
          seen.add(lineage);
        }
      }
    }
    assertThat(transport.rounds).isEqualTo(4);
    assertThat((long) seen.size()).isBetween(2L, states.get(states.size() - 1).subproblems());
  }

  @Test
  void sliceTooShortForOneSubproblemStillFinishesOne() throws IOException {
    Job job = new Job(Dense.of(9), Limits.none(), Settings.PLAIN.withNodeLimit(60));
    job = job.keptBy(new Job.Keeper(1e-9, state -> {}));
    Flaky transport = new Flaky();
    job = job.cancelledBy(() -> transport.rounds > 60);
    assertThat(new Driver(job, transport).run(DEAF).nodes()).isEqualTo(60);
  }

  /** Does no work, and takes as long as Spark would to schedule and run many tasks. */
  private static final class Crowded implements Transport {
    long nanos;
    int discarded;
    int rounds;

    @Override
    public void open(String address) {}

    @Override
    public int slots() {
      return rounds == 0 ? 1 : 128;
    }

    @Override
    public Optional<List<byte[]>> run(byte[] problem, List<byte[]> tasks, BooleanSupplier stopped) {
      rounds++;
      List<byte[]> answers = new ArrayList<>();
      try {
        DataInputStream first = new DataInputStream(new ByteArrayInputStream(tasks.get(0)));
        first.readDouble();
        first.readBoolean();
        nanos += (long) (1e9 * (first.readDouble() + 0.2 + 0.013 * 128));
        for (byte[] task : tasks) {
          answers.add(TaskRunner.run(problem, task, () -> true));
        }
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      discarded += stopped.getAsBoolean() ? 1 : 0;
      return Optional.of(answers);
    }

    @Override
    public long nanoTime() {
      return nanos;
    }

    @Override
    public void close() {}
  }

  @Test
  void driverSearchesAloneAndSaysSoWhileNoExecutorIsThere() throws IOException {
    for (int lostAfter : new int[] {0, 1}) {
      Flaky transport =
          new Flaky() {
            private long nanos;

            @Override
            public int slots() {
              return rounds < lostAfter ? 1 : 0;
            }

            @Override
            public long nanoTime() {
              return nanos += 20_000_000_000L;
            }
          };
      List<String> notes = new ArrayList<>();
      Observer listening =
          new Observer() {
            @Override
            public void observe(Progress progress, Result better) {}

            @Override
            public void note(String note) {
              notes.add(note);
            }
          };
      Result result =
          new Driver(new Job(INSTANCE, Limits.none(), Settings.PLAIN), transport).run(listening);
      assertThat(transport.rounds).isEqualTo(lostAfter);
      assertThat(notes).singleElement().asString().contains("no executor");
      assertThat(result.status()).isEqualTo(Status.OPTIMAL);
      assertThat(result.objective().orElseThrow()).isCloseTo(OPTIMUM, withinPercentage(0.01));
    }
  }

  @Test
  void lastRoundOfManyTasksIsNotDiscarded() throws IOException {
    Settings options = Settings.PLAIN.withTimeLimit(100);
    Crowded transport = new Crowded();
    new Driver(new Job(Dense.of(9), Limits.none(), options), transport).run(DEAF);
    assertThat(transport.rounds).isGreaterThan(1);
    assertThat(transport.discarded).isZero();
  }

  @Test
  void tasksShareTheirOwnHeapAndTheMemoryLimit() {
    assertThat(Memory.forTask(new Presolve(INSTANCE, Limits.none()), 1024, 1, Long.MAX_VALUE))
        .isEqualTo(341);
    assertThat(Memory.forTask(new Presolve(INSTANCE, Limits.none()), 1024, 2, 100)).isEqualTo(50);
    long crowded =
        Memory.forTask(new Presolve(INSTANCE, Limits.none()), 1024, 1000, Long.MAX_VALUE);
    Settings options = Settings.PLAIN.withMemoryLimit(crowded);
    assertThat(Memory.of(new Presolve(INSTANCE, Limits.none()), options).forTree()).isPositive();
  }

  @Test
  void driverRefusesATasksDesignThatFailsTheCheck() throws IOException {
    Job job = new Job(INSTANCE, Limits.none(), Settings.PLAIN);
    Snapshot wrong =
        new Snapshot(
            new Tree.Remainder(List.of(), 0, 1),
            new CheckedDesign(Solution.of(new int[0], List.of()), 0, Method.TREE),
            List.of(),
            new PseudoCosts(INSTANCE.arcs().size()),
            1e-4);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    SnapshotCodec.write(
        new Job(INSTANCE, Limits.none(), Settings.PLAIN).presolve(),
        wrong,
        new DataOutputStream(bytes));
    TaskRunner.Task task = new TaskRunner.Task(new byte[0], new SubproblemCodec());
    assertThatThrownBy(() -> task.answer(bytes.toByteArray(), job))
        .hasMessageContaining("fails the check");
  }

  @Test
  void roundsKeepLinksAlternativesAndUnservedDemand() throws IOException {
    Instance instance = InstanceFiles.read(Path.of("../instances/archipelago"));
    Limits limits = Limits.none().withSpendLimit(1200);
    Job job = new Job(instance, limits, Settings.PLAIN.withMethods(Set.of()));
    // With enough open subproblems from the start, the ramp-up cannot finish the proof alone.
    Search begun = new Search(new Job(instance, limits, job.settings().withNodeLimit(50)));
    begun.run(DEAF);
    Flaky transport = new Flaky();
    Result result =
        new Driver(job.inheriting(Job.Inheritance.of(begun.snapshot(), null)), transport).run(DEAF);
    assertThat(transport.rounds).isPositive();
    assertThat(result.status()).isEqualTo(Status.OPTIMAL);
    assertThat(result.solution().orElseThrow().unserved().castToList()).isNotEmpty();
    assertThat(result.objective().orElseThrow())
        .isCloseTo(Oracle.optimum(instance, limits), withinPercentage(0.01));
  }

  @Test
  void workersFailureLeavesALastSnapshotThatLeadsToTheOptimum() {
    List<Snapshot> kept = new ArrayList<>();
    AtomicInteger polls = new AtomicInteger(300);
    Job job = new Job(INSTANCE, Limits.none(), Settings.PLAIN.withMethods(Set.of()));
    Job failing =
        job.keptBy(new Job.Keeper(1e9, kept::add))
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

  @Test
  void roundsKeepScenariosAndFailures() throws IOException {
    List<Commodity> commodities =
        INSTANCE
            .commodities()
            .collectWithIndex((one, k) -> k % 3 == 0 ? one : one.withScenario("s" + k % 3))
            .castToList();
    List<Arc> arcs =
        INSTANCE
            .arcs()
            .collect(arc -> arc.withFailsWith(arc.tail() == 0 ? "" : Arc.NEVER_FAILS))
            .castToList();
    Instance instance =
        Instance.of(INSTANCE.nodeCount(), arcs, commodities)
            .withScenarios(List.of(new Scenario("s1", 0.25), new Scenario("s2", 2)))
            .withSurvival(true);
    Job job = new Job(instance, Limits.none(), Settings.PLAIN.withMethods(Set.of()));
    Flaky transport = new Flaky();
    Result result = new Driver(job, transport).run(DEAF);

    assertThat(transport.rounds).isPositive();
    assertThat(result.status()).isEqualTo(Status.OPTIMAL);
    assertThat(result.objective().orElseThrow())
        .isCloseTo(Search.run(job, DEAF).objective().orElseThrow(), withinPercentage(0.011));
  }
}
