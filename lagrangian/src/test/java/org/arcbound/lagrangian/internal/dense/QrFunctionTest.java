package org.arcbound.lagrangian.internal.dense;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.arcbound.core.internal.network.Fixings;
import org.arcbound.core.internal.network.Network;
import org.arcbound.core.internal.presolve.Presolve;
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
  private static double[] anyPrices(Network network, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double[] prices = new double[network.balanceRows()];
    double scale =
        StartingPrices.fill(network, new Fixings(network), prices, new Clock(() -> false));
    double noise = scale * Math.pow(10, random.nextInt(-3, 3));
    Arrays.setAll(prices, row -> prices[row] + noise * random.nextDouble(-1, 1));
    return prices;
  }

  @Property(tries = 200, seed = "1")
  void anyMultipliersGiveAValidBound(@ForAll long seed) {
    RandomCase problem = RandomCase.of(seed);
    Network network = new Presolve(problem.instance(), problem.limits()).network();
    double exact = Math.max(0, Oracle.relaxation(problem.plain(), problem.limits()));
    for (int i = 0; i < 20; i++) {
      double bound = new QrFunction(network).evaluate(anyPrices(network, i), new Fixings(network));
      assertThat(bound / problem.costUnit()).isLessThanOrEqualTo(exact + 1e-7);
    }
  }

  void anArcsValueAgreesWithSorting(@ForAll long seed) {
    Network network = new Presolve(RandomCase.of(seed).plain(), Limits.none()).network();
    double[] prices = anyPrices(network, seed);
    Fixings fixings = new Fixings(network);
    QrFunction function = new QrFunction(network);
    function.evaluate(prices, fixings);
    for (int a = 0; a < network.arcs; a++) {
      double[] reduced = new double[network.commodities];
      for (int k = 0; k < reduced.length; k++) {
        reduced[k] =
            network.unitCost(a, k)
                - prices[network.balanceRow(network.tail[a], k)]
                + prices[network.balanceRow(network.head[a], k)];
      }
      double room = network.capacity[a];
      double greedy = 0;
      for (int k :
          IntStream.range(0, reduced.length)
              .filter(item -> reduced[item] < 0)
              .boxed()
              .sorted(Comparator.comparingDouble(item -> reduced[item]))
              .toList()) {
        double amount = Math.min(room, network.flowLimit(a, k));
        greedy += amount * reduced[k];
        room -= amount;
      }
      if (!fixings.isClosed(a)) {
        assertThat(function.last().arcValue(a))
            .isCloseTo(
                network.fixedCost[a] + greedy, within(1e-9 * (1 + network.fixedCost[a] - greedy)));
      }
    }
  }

  @Property(tries = 200, seed = "3")
  void theBoundForOneMoreFixingIsThatFixingsEvaluation(@ForAll long seed) {
    RandomCase problem = RandomCase.of(seed);
    Network network = new Presolve(problem.plain(), problem.limits()).network();
    double[] prices = anyPrices(network, seed);
    Fixings fixings = new Fixings(network);
    QrFunction function = new QrFunction(network);
    double size = 1 + Math.abs(function.evaluate(prices, fixings));
    for (int literal = 0; literal < 2 * network.arcs; literal++) {
      int arc = Fixings.decisionOf(literal);
      if (fixings.isFree(arc)) {
        fixings.fix(arc, Fixings.opens(literal));
        assertThat(function.last().boundIf(arc, Fixings.opens(literal)))
            .isCloseTo(new QrFunction(network).evaluate(prices, fixings), within(1e-8 * size));
        fixings.undoTo(0);
      }
    }
  }

  @Test
  void hugePricesDoNotRoundABoundPastTheOptimum() {
    Instance instance =
        Instance.of(2, List.of(Arc.of(0, 1, 0.1, 0.7, 0.3)), List.of(Commodity.of(0, 1, 0.3)));
    Network network = new Presolve(instance, Limits.none()).network();
    SplittableRandom random = new SplittableRandom(4);
    for (int i = 0; i < 1000; i++) {
      double[] prices = {Math.pow(10, random.nextDouble(0, 18)), random.nextDouble(-1, 0)};
      assertThat(new QrFunction(network).evaluate(prices, new Fixings(network)))
          .isLessThanOrEqualTo(0.1 + 0.7 * 0.3);
    }
  }
}
