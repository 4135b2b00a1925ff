package org.arcbound.bnb.internal.settings;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import org.arcbound.core.internal.presolve.Presolve;
import org.arcbound.model.Limits;
import org.arcbound.model.testing.Dense;
import org.junit.jupiter.api.Test;

class HeapShareTest {
  private static final long THIRD = HeapShare.heap() / 3;

  @Test
  void solvesShareWhatTheyDoNotNeed() {
    Memory alone = new Memory(1, 2 * THIRD, 0, 0, false);
    HeapShare first = HeapShare.take(THIRD, () -> false, () -> {});
    try (first) {
      assertThat(alone.forTreeNow()).isEqualTo(2 * THIRD);
      HeapShare second = HeapShare.take(THIRD, () -> false, () -> {});
      try (second) {
        assertThat(alone.forTreeNow()).isLessThanOrEqualTo(THIRD / 2);
      }
      assertThat(alone.forTreeNow()).isEqualTo(2 * THIRD);
    }
  }

  @Test
  void lanesComeBeforeTheTreeOnManyThreads() {
    Presolve presolve = new Presolve(Dense.of(20), Limits.none());
    Settings many = Settings.PLAIN.withThreads(32);
    assertThat(Memory.of(presolve, many.withMemoryLimit(500)).holdsLanes()).isTrue();
    assertThat(Memory.of(presolve, many.withMemoryLimit(200)).holdsLanes()).isFalse();
  }

  @Test
  void solveThatDoesNotFitBesideAnotherWaitsForIt() throws InterruptedException {
    CountDownLatch waiting = new CountDownLatch(1);
    CompletableFuture<HeapShare> second;
    HeapShare first = HeapShare.take(2 * THIRD, () -> false, () -> {});
    try (first) {
      second =
          CompletableFuture.supplyAsync(
              () -> HeapShare.take(2 * THIRD, () -> false, waiting::countDown),
              job -> new Thread(job).start());
      waiting.await();
      assertThat(second).isNotDone();
    }
    second.join().close();
  }
}
