package org.arcbound.bnb.internal.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.locks.LockSupport;
import org.arcbound.bnb.internal.proof.ProofLog;
import org.arcbound.bnb.internal.settings.Settings;
import org.arcbound.bnb.internal.tree.Subproblem;
import org.arcbound.core.internal.problem.Layout;
import org.arcbound.model.Instance;
import org.arcbound.model.Limits;
import org.arcbound.model.Result;
import org.arcbound.model.testing.Dense;
import org.arcbound.model.testing.PlanCase;
import org.arcbound.model.testing.RandomCase;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The same seed and threads give the same run, however fast each thread is. */
class RepeatTest {

  /** Returns all that a run has done. With a disturbance, its threads are held up at random. */
  private static List<Object> run(Job job, boolean disturbed) {
    ByteArrayOutputStream records = new ByteArrayOutputStream();
    Job held =
        job.cancelledBy(
            () -> {
              if (disturbed && ThreadLocalRandom.current().nextInt(400) == 0) {
                LockSupport.parkNanos(ThreadLocalRandom.current().nextLong(2_000_000));
              }
              return false;
            });
    Search search =
        new Search(job.settings().certifies() ? held.provedIn(new ProofLog(records, 0)) : held);
    Outcome outcome = search.run(Observer.DEAF);
    return List.of(
        outcome.status(),
        outcome.nodes(),
        outcome.bound(),
        outcome.design(),
        outcome.nearest(),
        outcome.alternatives().stream().map(Result::solution).toList(),
        search.work(),
        search.snapshot().tree.open().stream().map(Subproblem::bound).toList(),
        Arrays.hashCode(records.toByteArray()));
  }

  private static void assertRepeats(Instance instance, Limits limits, Settings settings) {
    Job job = new Job(instance, limits, settings);
    assertThat(run(job, true)).isEqualTo(run(job, false));
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 5, 16})
  void proofRepeats(int threads) {
    assertRepeats(
        Dense.of(8), Limits.none(), Settings.PLAIN.withThreads(threads).withSeed(threads));
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 5, 16})
  void runThatEndsAtItsNodeLimitRepeats(int threads) {
    Settings settings = Settings.PLAIN.withThreads(threads).withNodeLimit(150);
    assertRepeats(Dense.of(14), Limits.none().withBudget(30), settings);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 5, 16})
  void rankingAndCertificateRepeat(int threads) {
    assertRepeats(Dense.of(7), Limits.none(), Settings.PLAIN.withThreads(threads).withBest(5));
    assertRepeats(
        Dense.of(7), Limits.none(), Settings.PLAIN.withThreads(threads).withCertifies(true));
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 5, 16})
  void everyKindOfInstanceRepeats(int threads) {
    for (long seed = 100L * threads; seed < 100L * threads + Long.getLong("repeats", 6); seed++) {
      RandomCase given = PlanCase.of(seed);
      assertRepeats(
          given.instance(),
          given.limits(),
          Settings.PLAIN
              .withThreads(threads)
              .withAnytime(seed % 3 == 0)
              .withLayout(Layout.values()[(int) seed % 2]));
    }
  }

  @Test
  void runRepeatsPastTheLastWorkersRest() {
    Settings settings = Settings.PLAIN.withThreads(2).withNodeLimit(3500);
    assertRepeats(Dense.of(16), Limits.none(), settings);
  }

  /** This root is long enough to be shared. */
  @Test
  void sharedRootRepeats() {
    Settings settings = Settings.PLAIN.withThreads(5).withNodeLimit(1);
    assertRepeats(Dense.of(20), Limits.none(), settings);
  }

  @Test
  void anotherSeedGivesAnotherRun() {
    Job job = new Job(Dense.of(7), Limits.none(), Settings.PLAIN.withThreads(2));
    assertThat(run(job.with(job.settings().withSeed(1)), false)).isNotEqualTo(run(job, false));
  }
}
