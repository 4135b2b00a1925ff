package org.arcbound.lagrangian.internal.dense;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.arcbound.core.internal.presolve.Presolve;
import org.arcbound.core.internal.problem.Fixings;
import org.arcbound.core.internal.problem.FlowNetwork;
import org.arcbound.core.internal.problem.Problem;
import org.arcbound.core.internal.work.Clock;
import org.arcbound.model.Arc;
import org.arcbound.model.Commodity;
import org.arcbound.model.Instance;
import org.arcbound.model.Limits;
import org.arcbound.model.testing.Oracle;
import org.arcbound.model.testing.RandomCase;
import org.junit.jupiter.api.Test;

class QrFunctionTest {
  /** Returns good prices with noise of any size on them. */
  private static double[] anyPrices(Problem problem, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double[] prices = new double[problem.network.balanceRows()];
    double scale =
        StartingPrices.fill(problem, new Fixings(problem.space), prices, new Clock(() -> false));
    double noise = scale * Math.pow(10, random.nextInt(-3, 3));
    Arrays.setAll(prices, row -> prices[row] + noise * random.nextDouble(-1, 1));
    return prices;
  }

  @Property(tries = 200, seed = "1")
  void anyMultipliersGiveAValidBound(@ForAll long seed) {
    RandomCase drawn = RandomCase.of(seed);
    Problem problem = new Presolve(drawn.instance(), drawn.limits()).problem();
    double exact = Math.max(0, Oracle.relaxation(drawn.plain(), drawn.limits()));
    for (int i = 0; i < 20; i++) {
      double bound =
          new QrFunction(problem)
              .evaluate(anyPrices(problem, i), Map.of(), new Fixings(problem.space), true);
      assertThat(bound / drawn.costUnit()).isLessThanOrEqualTo(exact + 1e-7);
    }
  }

  @Property(tries = 200, seed = "2")
  void anArcsValueAgreesWithSorting(@ForAll long seed) {
    Problem problem = new Presolve(RandomCase.of(seed).plain(), Limits.none()).problem();
    double[] prices = anyPrices(problem, seed);
    Fixings fixings = new Fixings(problem.space);
    QrFunction function = new QrFunction(problem);
    function.evaluate(prices, Map.of(), fixings, true);
    FlowNetwork network = problem.network;
    for (int a = 0; a < network.arcs; a++) {
      double[] reduced = new double[problem.network.commodities];
      for (int k = 0; k < reduced.length; k++) {
        reduced[k] =
            network.cost(a, k)
                - prices[problem.network.balanceRow(network.tail[a], k)]
                + prices[problem.network.balanceRow(network.head[a], k)];
      }
      double room = network.capacity[a];
      double greedy = 0;
      for (int k :
          IntStream.range(0, reduced.length)
              .filter(item -> reduced[item] < 0)
              .boxed()
              .sorted(Comparator.comparingDouble(item -> reduced[item]))
              .toList()) {
        double amount = Math.min(room, network.limit(a, k));
        greedy += amount * reduced[k];
        room -= amount;
      }
      if (!fixings.isClosed(network.owner[a])) {
        assertThat(function.last().valueOf(network.owner[a]))
            .isCloseTo(
                problem.space.cost[network.owner[a]] + greedy,
                within(1e-9 * (1 + problem.space.cost[network.owner[a]] - greedy)));
      }
    }
  }

  @Property(tries = 200, seed = "3")
  void theBoundForOneMoreFixingIsThatFixingsEvaluation(@ForAll long seed) {
    RandomCase drawn = RandomCase.of(seed);
    Problem problem = new Presolve(drawn.plain(), drawn.limits()).problem();
    double[] prices = anyPrices(problem, seed);
    Fixings fixings = new Fixings(problem.space);
    QrFunction function = new QrFunction(problem);
    double size = 1 + Math.abs(function.evaluate(prices, Map.of(), fixings, true));
    for (int literal = 0; literal < 2 * problem.space.size; literal++) {
      int arc = Fixings.decisionOf(literal);
      if (fixings.isFree(arc)) {
        fixings.fix(arc, Fixings.takes(literal));
        assertThat(function.last().boundIf(arc, Fixings.takes(literal)))
            .isCloseTo(
                new QrFunction(problem).evaluate(prices, Map.of(), fixings, true),
                within(1e-8 * size));
        fixings.undoTo(0);
      }
    }
  }

  @Test
  void hugePricesDoNotRoundABoundPastTheOptimum() {
    Instance instance =
        Instance.of(2, List.of(Arc.of(0, 1, 0.1, 0.7, 0.3)), List.of(Commodity.of(0, 1, 0.3)));
    Problem problem = new Presolve(instance, Limits.none()).problem();
    SplittableRandom random = new SplittableRandom(4);
    for (int i = 0; i < 1000; i++) {
      double[] prices = {Math.pow(10, random.nextDouble(0, 18)), random.nextDouble(-1, 0)};
      assertThat(
              new QrFunction(problem).evaluate(prices, Map.of(), new Fixings(problem.space), true))
          .isLessThanOrEqualTo(0.1 + 0.7 * 0.3);
    }
  }
}
