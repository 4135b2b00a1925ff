package org.arcbound.bnb;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import org.arcbound.model.Commodity;
import org.arcbound.model.Instance;
import org.arcbound.model.Limits;
import org.arcbound.model.Progress;
import org.arcbound.model.Result;
import org.arcbound.model.Solution;
import org.arcbound.model.Solution.Flow;
import org.arcbound.model.Status;
import org.arcbound.model.testing.Dense;
import org.arcbound.model.testing.Oracle;
import org.arcbound.model.testing.RandomCase;
import org.junit.jupiter.api.Test;

class AnytimeTest {
  private static final Options ANYTIME =
      Options.defaults().withMode(Mode.ANYTIME).withThreads(1).withTimeLimit(Duration.ofHours(1));
  private static final Instance SMALL = Dense.of(7);

  private static Result solve(Instance instance, Limits limits, Options options) {
    return new Solver(instance, limits, options).solve();
  }

  @Test
  void stopsAfterTenSecondsUnlessToldOtherwise() {
    assertThat(Options.defaults().withMode(Mode.ANYTIME).timeLimit())
        .contains(Duration.ofSeconds(10));
    assertThat(ANYTIME.timeLimit()).contains(Duration.ofHours(1));
  }

  @Test
  void provesSmallInstancesAndTellsHowItGotThere() {
    Result result = solve(SMALL, Limits.none(), ANYTIME);
    assertThat(result.status()).isEqualTo(Status.OPTIMAL);
    assertThat(result.objective().orElseThrow())
        .isCloseTo(Oracle.optimum(SMALL, Limits.none()), withinPercentage(0.01));
    assertThat(result.method()).isPresent();
    List<Progress> history = result.history();
    assertThat(history)
        .hasSizeGreaterThan(1)
        .isSortedAccordingTo(Comparator.comparingDouble(Progress::seconds))
        .isSortedAccordingTo(Comparator.comparingDouble(Progress::bound))
        .isSortedAccordingTo(Comparator.comparingDouble(point -> -point.objective().orElse(1e300)));
    assertThat(history.get(history.size() - 1).objective()).isEqualTo(result.objective());
  }

  @Test
  void feasibleStartIsNeverMadeWorseEvenWithNoTime() {
    Result best = solve(SMALL, Limits.none(), ANYTIME);
    Result again =
        solve(
            SMALL,
            Limits.none(),
            ANYTIME.withStart(best.solution().get()).withTimeLimit(Duration.ZERO));
    assertThat(again.objective()).isEqualTo(best.objective());
    assertThat(again.method()).contains("start");
  }

  @Test
  void startIsRepairedForFewerArcsOrMoreDemand() {
    Instance instance = Dense.of(10);
    Solution start = solve(Dense.withFreeArcs(10), Limits.none(), ANYTIME).solution().get();
    Options onlyTheStart = ANYTIME.withStart(start).withNodeLimit(0);
    List<Commodity> more = new ArrayList<>(instance.commodities().castToList());
    more.add(Commodity.of(0, 1, 70));
    Instance grown = Instance.of(instance.nodeCount(), instance.arcs().castToList(), more);
    assertThat(solve(grown, Limits.none(), onlyTheStart).method()).contains("start");
    Limits fewer = Limits.none().withBudget(25);
    assertThat(start.openArcs().size()).isGreaterThan(35);
    assertThat(solve(instance, fewer, onlyTheStart).method()).contains("start");
  }

  @Test
  void startFromAnotherInstanceChangesNoAnswer() {
    for (long seed = 0; seed < 60; seed++) {
      RandomCase problem = RandomCase.of(seed);
      SplittableRandom random = new SplittableRandom(seed);
      int arcs = problem.instance().arcs().size();
      List<Flow> flows = new ArrayList<>();
      for (int i = 0; i < 30; i++) {
        flows.add(
            new Flow(
                random.nextInt(-1, arcs + 1), random.nextInt(-1, 9), random.nextDouble(-5, 40)));
      }
      Solution start = Solution.of(random.ints(arcs / 2, 0, arcs).toArray(), flows);
      Result result = solve(problem.instance(), problem.limits(), ANYTIME.withStart(start));
      Result plain = solve(problem.instance(), problem.limits(), Options.defaults());
      assertThat(result.status()).isEqualTo(plain.status());
      assertThat(result.objective().orElse(0))
          .isCloseTo(plain.objective().orElse(0), withinPercentage(0.011));
    }
  }
}
