package org.arcbound.bnb.internal.remote;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.arcbound.bnb.Certified;
import org.arcbound.bnb.internal.answers.CheckedDesign;
import org.arcbound.bnb.internal.search.CertifiedSearch;
import org.arcbound.bnb.internal.search.Job;
import org.arcbound.bnb.internal.search.Observer;
import org.arcbound.bnb.internal.search.Outcome;
import org.arcbound.bnb.internal.search.Remote;
import org.arcbound.bnb.internal.search.Search;
import org.arcbound.bnb.internal.settings.Memory;
import org.arcbound.bnb.internal.settings.Settings;
import org.arcbound.bnb.internal.stored.ProblemCodec;
import org.arcbound.bnb.internal.stored.Snapshot;
import org.arcbound.bnb.internal.stored.SnapshotCodec;
import org.arcbound.bnb.internal.stored.SubproblemCodec;
import org.arcbound.bnb.internal.tree.Lineage;
import org.arcbound.bnb.internal.tree.Subproblem;
import org.arcbound.core.internal.presolve.Presolve;
import org.arcbound.heuristics.internal.designs.Method;
import org.arcbound.io.InstanceFiles;
import org.arcbound.model.Arc;
import org.arcbound.model.Commodity;
import org.arcbound.model.Instance;
import org.arcbound.model.Limits;
import org.arcbound.model.Result;
import org.arcbound.model.Scenario;
import org.arcbound.model.Solution;
import org.arcbound.model.Status;
import org.arcbound.model.testing.Dense;
import org.arcbound.model.testing.PlanCase;
import org.arcbound.model.testing.RandomCase;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LenderTest {
  private static final Instance INSTANCE = Dense.of(7);

  /**
   * Stops each task early, and runs it twice or loses it, as a cluster that loses machines might.
   */
  private static class Flaky implements Transport {
    final AtomicInteger tasks = new AtomicInteger();

    @Override
    public void open(String address) {}

    @Override
    public int slots() {
      return 2;
    }

    @Override
    public Optional<byte[]> run(byte[] problem, byte[] task, BooleanSupplier stopped) {
      AtomicInteger polls = new AtomicInteger(4000);
      try {
        TaskRunner.run(problem, task, () -> polls.decrementAndGet() < 3900);
        return Optional.of(TaskRunner.run(problem, task, () -> polls.decrementAndGet() < 0))
            .filter(any -> tasks.incrementAndGet() % 3 != 0);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }

    @Override
    public void close() {}

    /**
     * Returns a job whose own thread is slow until some tasks have run, so that it cannot finish
     * alone.
     */
    Job helping(Job job) {
      return job.helpedBy(Lender.over(this))
          .cancelledBy(
              () -> {
                if (tasks.get() < 4 && Thread.currentThread().getName().contains("worker")) {
                  LockSupport.parkNanos(100_000);
                }
                return false;
              });
    }
  }

  private static Outcome helped(Job job) {
    Flaky transport = new Flaky();
    Outcome outcome = Search.run(transport.helping(job), Observer.DEAF);
    assertThat(transport.tasks).hasPositiveValue();
    return outcome;
  }

  private static void assertSameOptimum(Job job) {
    Result result = helped(job);
    assertThat(result.status()).isEqualTo(Status.OPTIMAL);
    assertThat(result.objective().orElseThrow())
        .isCloseTo(
            Search.run(job, Observer.DEAF).objective().orElseThrow(), withinPercentage(0.011));
  }

  @Test
  void repeatedAndLostTasksReachTheSameOptimum() {
    assertSameOptimum(new Job(Dense.of(8), Limits.none(), Settings.PLAIN.withMethods(Set.of())));
  }

  @Test
  void tasksKeepToTheNodeLimit() {
    assertThat(
            helped(new Job(Dense.of(12), Limits.none(), Settings.PLAIN.withNodeLimit(200))).nodes())
        .isEqualTo(200);
  }

  @Test
  void tasksRankTheSameDesigns() {
    Job job = new Job(Dense.of(7), Limits.none(), Settings.PLAIN.withBest(6).withGap(0));
    Outcome outcome = helped(job);
    assertThat(outcome.status()).isEqualTo(Status.OPTIMAL);
    assertThat(
            outcome.alternatives().stream()
                .mapToDouble(one -> one.objective().orElseThrow())
                .toArray())
        .containsExactly(
            Search.run(job, Observer.DEAF).alternatives().stream()
                .mapToDouble(one -> one.objective().orElseThrow())
                .toArray(),
            within(1e-5));
  }

  @Test
  void tasksAddToOneCertificate(@TempDir Path directory) throws IOException {
    Instance instance = Dense.of(8);
    Flaky transport = new Flaky();
    Job job =
        transport.helping(new Job(instance, Limits.none(), Settings.PLAIN.withCertifies(true)));
    Result result =
        new CertifiedSearch(job, Observer.DEAF, null).run(directory.resolve("proof"), null);
    assertThat(transport.tasks).hasPositiveValue();
    assertThat(result.status()).isEqualTo(Status.OPTIMAL);
    Certified.assertSupported(result, result.objective().orElseThrow());
  }

  /** The memory limit counts on this: a subproblem that is processed adds one lineage at most. */
  @Test
  void subproblemsThatComeBackStillShareTheirAncestors() {
    List<Snapshot> kept = new ArrayList<>();
    helped(
        new Job(Dense.of(12), Limits.none(), Settings.PLAIN.withNodeLimit(200))
            .keptBy(new Job.Keeper<>(1e9, kept::add)));
    Set<Lineage> seen = new HashSet<>();
    for (Subproblem subproblem : kept.get(0).tree.open()) {
      Stream.iterate(subproblem.lineage(), Objects::nonNull, lineage -> lineage.parent)
          .forEach(seen::add);
    }
    assertThat(seen).hasSizeBetween(2, 202);
  }

  @Test
  void driverSearchesAloneWhileNoExecutorIsThere() {
    Flaky transport =
        new Flaky() {
          @Override
          public int slots() {
            return 0;
          }
        };
    Result result =
        Search.run(
            new Job(INSTANCE, Limits.none(), Settings.PLAIN).helpedBy(Lender.over(transport)),
            Observer.DEAF);
    assertThat(transport.tasks).hasValue(0);
    assertThat(result.status()).isEqualTo(Status.OPTIMAL);

    List<String> notes = new CopyOnWriteArrayList<>();
    Remote minuteLater =
        (job, sequencer, elapsed, unused) ->
            Lender.over(transport).work(job, sequencer, () -> 60, notes::add);
    Search.run(
        new Job(Dense.of(16), Limits.none(), Settings.PLAIN.withTimeLimit(60))
            .helpedBy(minuteLater)
            .cancelledBy(() -> !notes.isEmpty()),
        Observer.DEAF);
    assertThat(notes).singleElement().asString().contains("no executor");
  }

  @Test
  void answerWhoseDesignFailsTheCheckIsRefused() throws IOException {
    Job job = new Job(INSTANCE, Limits.none(), Settings.PLAIN);
    Snapshot wrong =
        Snapshot.atRoot(
            job.presolve().statement,
            0,
            1e-4,
            List.of(new CheckedDesign(Solution.of(new int[0], List.of()), 0, Method.TREE)));
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    SnapshotCodec.write(job.presolve(), wrong, new DataOutputStream(bytes));
    TaskRunner.Parcel parcel = new TaskRunner.Parcel(new byte[0], new SubproblemCodec());
    assertThatThrownBy(() -> parcel.open(bytes.toByteArray(), job))
        .hasMessageContaining("fails the check");
  }

  @Test
  void tasksKeepLinksAlternativesAndUnservedDemand() throws IOException {
    Instance instance = InstanceFiles.read(Path.of("../instances/archipelago"));
    assertSameOptimum(
        new Job(
            instance, Limits.none().withSpendLimit(1200), Settings.PLAIN.withMethods(Set.of())));
  }

  @Test
  void tasksKeepScenariosAndFailures() {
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
    assertSameOptimum(new Job(instance, Limits.none(), Settings.PLAIN.withMethods(Set.of())));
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
}
