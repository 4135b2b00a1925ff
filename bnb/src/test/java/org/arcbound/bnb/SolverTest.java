package org.arcbound.bnb;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.arcbound.bnb.internal.search.Job;
import org.arcbound.bnb.internal.search.Observer;
import org.arcbound.bnb.internal.search.Search;
import org.arcbound.bnb.internal.settings.Settings;
import org.arcbound.model.Arc;
import org.arcbound.model.Commodity;
import org.arcbound.model.Instance;
import org.arcbound.model.Limits;
import org.arcbound.model.Progress;
import org.arcbound.model.Result;
import org.arcbound.model.Status;
import org.arcbound.model.testing.Dense;
import org.arcbound.model.testing.Oracle;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class SolverTest {
  private static final Instance SMALL = Dense.of(6);
  private static final Instance HARD = Dense.of(16);
  private static final Options ONE = Options.defaults().withThreads(1);
  private static final Options THREE = Options.defaults().withThreads(3);
  private static final Listener DEAF = new Listener() {};

  private static Result solve(Instance instance, Options options) {
    return new Solver(instance, Limits.none(), options).solve();
  }

  private static Listener onImprovement(Consumer<Result> action) {
    return new Listener() {
      @Override
      public void improved(Progress progress, Result result) {
        action.accept(result);
      }
    };
  }

  /** The kernels' warm-up belongs to the whole JVM, and may outlast a solve. */
  @AfterEach
  void noThreadIsLeft() {
    assertThat(Thread.getAllStackTraces().keySet())
        .noneMatch(thread -> thread.getName().matches("arcbound-(?!kernels).*"));
  }

  @Test
  void oneThreadRepeatsExactly() {
    Result first = solve(HARD, ONE.withSeed(7).withNodeLimit(15));
    Result second = solve(HARD, ONE.withSeed(7).withNodeLimit(15));
    assertThat(first.status()).isEqualTo(Status.FEASIBLE);
    assertThat(first.reason()).contains("the node limit was reached");
    assertThat(first.nodes()).isEqualTo(15);
    assertThat(second.bound()).isEqualTo(first.bound());
    assertThat(second.solution().get().flows()).isEqualTo(first.solution().get().flows());
  }

  @Test
  void stoppedAtAnyMomentItClaimsNothingFalse() {
    double optimum = Oracle.optimum(SMALL, Limits.none());
    Status status = Status.UNKNOWN;
    for (int polls = 1; status != Status.OPTIMAL; polls += 1 + polls / 3) {
      AtomicInteger left = new AtomicInteger(polls);
      Result result = stoppedBy(SMALL, () -> left.decrementAndGet() < 0);
      status = result.status();
      assertThat(status).isNotEqualTo(Status.INFEASIBLE);
      assertThat(result.bound().orElseThrow()).isLessThanOrEqualTo(optimum + 1e-6);
      if (status == Status.OPTIMAL) {
        assertThat(result.objective().orElseThrow()).isLessThanOrEqualTo(optimum * 1.00011);
      }
    }
  }

  @Test
  void timeLimitOfZeroGivesUnknown() {
    Result result = solve(HARD, THREE.withTimeLimit(Duration.ZERO));
    assertThat(result.status()).isEqualTo(Status.UNKNOWN);
    assertThat(result.reason()).contains("the time limit was reached");
    assertThat(result.objective()).isEmpty();
  }

  @Test
  void cancellingReturnsTheBestDesign() {
    Solver solver = new Solver(HARD, Limits.none(), THREE);
    List<Double> heard = new ArrayList<>();
    Result result =
        solver.solve(
            onImprovement(
                found -> {
                  heard.add(found.objective().orElseThrow());
                  solver.cancel();
                }));
    assertThat(result.status()).isEqualTo(Status.FEASIBLE);
    assertThat(result.objective().orElseThrow()).isLessThanOrEqualTo(heard.get(0));
  }

  @Test
  void interruptingCancelsAndKeepsTheFlag() {
    Listener listener = onImprovement(found -> Thread.currentThread().interrupt());
    Result result = new Solver(HARD, Limits.none(), THREE).solve(listener);
    assertThat(Thread.interrupted()).isTrue();
    assertThat(result.status()).isEqualTo(Status.FEASIBLE);
  }

  @Test
  void workersFailureEndsTheRunWithThatError() {
    for (int polls : new int[] {1, 30, 500}) {
      Error planted = new OutOfMemoryError("planted");
      AtomicInteger left = new AtomicInteger(polls);
      BooleanSupplier failing =
          () -> {
            boolean worker = Thread.currentThread().getName().startsWith("arcbound-worker");
            if (worker && left.decrementAndGet() == 0) {
              throw planted;
            }
            return false;
          };
      assertThatThrownBy(() -> stoppedBy(HARD, failing)).isSameAs(planted);
    }
  }

  @Test
  void listenersFailureEndsTheRun() {
    Listener failing =
        onImprovement(
            found -> {
              throw new IllegalStateException("planted");
            });
    assertThatThrownBy(() -> new Solver(HARD, Limits.none(), THREE).solve(failing))
        .hasMessage("planted");
  }

  @Test
  void withNothingToMoveNothingOpens() {
    for (List<Arc> arcs : List.of(List.<Arc>of(), List.of(Arc.of(0, 1, 5, 1, 9)))) {
      Result result = solve(Instance.of(2, arcs, List.of(Commodity.of(0, 1, 0))), ONE);
      assertThat(result.status()).isEqualTo(Status.OPTIMAL);
      assertThat(result.objective()).hasValue(0);
      assertThat(result.gap()).hasValue(0);
    }
  }

  @Test
  void cancelledSolveStopsDuringTheLayout() {
    // After the layout, the first thing found would be that the first demand has no path.

    Instance large =
        Instance.of(
            3,
            Collections.nCopies(1100, Arc.of(0, 1, 1, 1, 1)),
            IntStream.range(0, 1000)
                .mapToObj(
                    k ->
                        k == 0
                            ? Commodity.of(new int[] {0, 1, 2}, new double[] {2, -1, -1})
                            : Commodity.of(0, 2, 1).withUnservedCost(k))
                .toList());
    Solver solver = new Solver(large, Limits.none(), Options.defaults());
    solver.cancel();
    assertThat(solver.solve().status()).isEqualTo(Status.UNKNOWN);
  }

  private static Result stoppedBy(Instance instance, BooleanSupplier cancelled) {
    Job plan = new Job(instance, Limits.none(), Settings.PLAIN.withThreads(3));
    return Search.run(plan.cancelledBy(cancelled), Observer.DEAF);
  }
}
