package org.arcbound.lagrangian.internal.master;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.arcbound.core.internal.presolve.Presolve;
import org.arcbound.core.internal.presolve.Reductions;
import org.arcbound.core.internal.problem.Fixings;
import org.arcbound.core.internal.problem.FlowNetwork;
import org.arcbound.core.internal.problem.Layout;
import org.arcbound.core.internal.problem.LinearRow;
import org.arcbound.core.internal.problem.Problem;
import org.arcbound.core.internal.work.Team;
import org.arcbound.lagrangian.internal.kernels.KernelChoice;
import org.arcbound.lagrangian.internal.kernels.Kernels;
import org.arcbound.lagrangian.internal.kernels.PlainKernels;
import org.arcbound.model.testing.FutureCase;
import org.arcbound.model.testing.LinkedCase;
import org.arcbound.model.testing.PlanCase;
import org.arcbound.model.testing.RandomCase;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Holds each kernel's values against exact arithmetic, at prices that are made to cancel. Set the
 * property {@code cases} for more.
 */
class RoundingTest {
  private static final int MOST_COUNTED = 30;

  static LongStream seeds() {
    return LongStream.range(Long.getLong("first", 0), Long.getLong("cases", 40));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void valuesAreBelowTheExactOnesAndNearThem(long seed) {
    for (RandomCase drawn :
        List.of(RandomCase.of(seed), LinkedCase.of(seed), PlanCase.of(seed), FutureCase.of(seed))) {
      Problem problem =
          new Presolve(drawn.instance(), drawn.limits(), Layout.DENSE, Reductions.PLAIN).problem();
      for (Kernels kernels :
          List.of(new PlainKernels(), KernelChoice.LANES.get(() -> false).orElseThrow())) {
        check(problem, kernels, new SplittableRandom(seed));
      }
    }
  }

  private static void check(Problem problem, Kernels kernels, SplittableRandom random) {
    Master master = new Master(problem, kernels);
    if (master.network.commodities == 0 || master.network.arcs == 0) {
      return;
    }
    master.addCuts(Stream.generate(() -> anyRow(master, random)).limit(6).toList());
    Fixings free = new Fixings(problem.space);
    for (int lane = 0; lane < master.lanes; lane++) {
      new FrozenLane(master, new double[problem.network.balanceRows()], 1, 1)
          .load(master, lane, free);
    }
    DualPoint point = master.publish(Master.Point.CENTRE);
    double offset = Math.pow(10, random.nextInt(-1, 5));
    double spread = Math.pow(10, random.nextInt(-1, 3));
    for (int at = 0; at < problem.network.balanceRows() * master.lanes; at++) {
      point.nodes().set(at, offset + spread * random.nextDouble(-1, 1));
    }
    for (int at = 0; at < master.rows.size() * master.lanes; at++) {
      point.rows().set(at, spread * random.nextDouble(-1, 1));
    }
    LaneValues values = new LaneValues(master, new Team(), () -> false);
    values.evaluate(point, true);
    for (int lane = 0; lane < master.lanes; lane += 3) {
      ExactValues exact = new ExactValues(master, point, lane);
      assertThat(new BigDecimal(values.constant(lane))).isLessThanOrEqualTo(exact.constant());
      for (int j = 0; j < master.space.size; j++) {
        int most = (int) master.main.most.get(j * master.lanes + lane);
        BigDecimal least = null;
        int at = j * master.lanes + lane;
        double unit = master.weights.costUnit();
        for (int count = Math.max(1, free.least(j));
            count <= Math.min(most, MOST_COUNTED);
            count++) {
          BigDecimal value = exact.value(j, count);
          least = least == null ? value : least.min(value);
          if (most > 1 && count != values.count[at]) {
            assertThat(
                    new BigDecimal(
                        unit * (count > values.count[at] ? values.above : values.below)[at]))
                .isLessThanOrEqualTo(value);
          }
        }
        if (least != null) {
          assertThat(new BigDecimal(unit * values.value[at])).isLessThanOrEqualTo(least);
          double slack = (master.lanes == 1 ? 1e-9 : 2e-3) * exact.magnitude(j, most, spread);
          assertThat(most > MOST_COUNTED || unit * values.value[at] >= least.doubleValue() - slack)
              .isTrue();
        }
      }
    }
  }

  private static LinearRow anyRow(Master master, SplittableRandom random) {
    FlowNetwork.Layer layer =
        master.network.layers.get(random.nextInt(master.network.layers.size()));
    boolean all = random.nextBoolean();
    int[] commodities =
        IntStream.range(0, layer.network().commodities)
            .filter(k -> all || random.nextBoolean())
            .map(k -> layer.firstCommodity() + k)
            .toArray();
    int[] variables =
        IntStream.range(0, master.space.size).filter(j -> random.nextBoolean()).toArray();
    int[] arcs =
        IntStream.range(0, layer.network().arcs)
            .filter(
                a ->
                    commodities.length > 0 && !layer.network().sharesRow(a) && random.nextBoolean())
            .map(a -> layer.firstArc() + a)
            .toArray();
    double[] onFlows =
        random
            .doubles(arcs.length, -1, 1)
            .map(weight -> weight / master.weights.amountUnit)
            .toArray();
    return new LinearRow(
        variables,
        random.doubles(variables.length, -1, 1).toArray(),
        arcs,
        onFlows,
        commodities,
        new double[0],
        random.nextDouble(),
        null);
  }
}
