package org.arcbound.lagrangian.internal.dense;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.arcbound.core.internal.presolve.Presolve;
import org.arcbound.core.internal.presolve.Reductions;
import org.arcbound.core.internal.problem.Fixings;
import org.arcbound.core.internal.problem.Layout;
import org.arcbound.core.internal.problem.Problem;
import org.arcbound.core.internal.work.Clock;
import org.arcbound.core.internal.work.Team;
import org.arcbound.lagrangian.internal.bundle.Evaluation;
import org.arcbound.lagrangian.internal.kernels.KernelChoice;
import org.arcbound.lagrangian.internal.kernels.PlainKernels;
import org.arcbound.lagrangian.internal.master.FrozenLane;
import org.arcbound.lagrangian.internal.master.LaneValues;
import org.arcbound.lagrangian.internal.master.Master;
import org.arcbound.model.Arc;
import org.arcbound.model.Commodity;
import org.arcbound.model.Instance;
import org.arcbound.model.Limits;
import org.junit.jupiter.api.Test;

class StridesTest {
  /**
   * Only the last sweep may take strides: after one, the last digit decides on which side a tie
   * counts.
   */
  private static double[] sweep(Problem problem, boolean wide) {
    PlainKernels kernels = new PlainKernels();
    Master master = new Master(problem, kernels);
    Fixings fixings = new Fixings(problem.space);
    double[] prices = new double[problem.network.balanceRows()];
    FrozenLane start =
        new FrozenLane(
            master,
            prices,
            StartingPrices.fill(problem, fixings, prices, new Clock(() -> false)),
            0.6);
    start.prepare(master);
    start.load(master, 0, fixings);
    LaneValues values = new LaneValues(master, new Team(), () -> false);
    for (int i = 0; i < 20; i++) {
      if (wide && i == 19) {
        kernels.widen(KernelChoice.STRIDES.get(() -> false).orElseThrow());
      }
      values.evaluateAndRefresh(master.publish(Master.Point.CENTRE));
      master.sweep();
      master.moveCentre();
    }
    assertThat(master.meanRow()).isGreaterThan(PlainKernels.LONG_ROW);
    return new double[] {
      master.objective(0), values.complete(0, 0, fixings, new Evaluation(problem.space))
    };
  }

  @Test
  void stridesChangeOnlyTheLastDigits() {
    SplittableRandom random = new SplittableRandom(1);
    List<Arc> arcs =
        IntStream.range(0, 40)
            .mapToObj(
                a ->
                    Arc.of(
                        a % 20,
                        (a % 20 + 1 + a / 20) % 20,
                        random.nextInt(1, 9),
                        random.nextInt(200, 900),
                        random.nextInt(300, 900)))
            .toList();
    List<Commodity> commodities =
        IntStream.range(0, 203)
            .mapToObj(k -> Commodity.of(k % 20, (k % 20 + 1 + k / 20) % 20, random.nextInt(1, 20)))
            .toList();
    Problem problem =
        new Presolve(
                Instance.of(20, arcs, commodities), Limits.none(), Layout.DENSE, Reductions.PLAIN)
            .problem();

    double[] plain = sweep(problem, false);
    assertThat(sweep(problem, true)).containsExactly(plain, within(1e-9 * plain[0]));
  }
}
