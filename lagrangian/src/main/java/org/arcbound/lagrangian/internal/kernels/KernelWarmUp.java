package org.arcbound.lagrangian.internal.kernels;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.locks.LockSupport;

/**
 * Runs kernels on made-up arcs until the JIT has compiled them. It takes every branch, since
 * compiled code is thrown away when it meets a new one.
 */
final class KernelWarmUp {
  private static final int WIDTH = Batches.WIDTH;

  /** Each batch's flows to an arc. */
  private static final int[] DEPTHS = {0, 1, 2, 3, 6, 18};

  /** Rounds at most, and the pause between them in which the JIT has the core. */
  private static final int ROUNDS = 2000;

  private static final long PAUSE_NANOS = 2_000_000;
  private static final int TURNS = 6;

  private final Batches batches = new Batches(DEPTHS.length);
  private final Step step = new Step(DEPTHS[DEPTHS.length - 1]);
  private final Pricing[] arcs = {new Pricing(3), new Pricing(8), new Pricing(58)};
  private final double[] prices = new SplittableRandom(1).doubles(116).toArray();
  private final double[] trial = new double[33];
  private final double[] centre = new double[trial.length];
  private final double[] mean = new double[trial.length];

  KernelWarmUp() {
    for (int batch = 0; batch < DEPTHS.length; batch++) {
      batches.start[batch + 1] = batches.start[batch] + WIDTH * DEPTHS[batch];
    }
    batches.reserve(batches.start[DEPTHS.length]);
    for (double[] ones :
        List.of(
            batches.limit,
            batches.step,
            batches.weight,
            batches.most,
            batches.backSign,
            batches.live,
            batches.fixedCost,
            batches.priceReach)) {
      Arrays.fill(ones, 1);
    }
    for (double[] halves : List.of(batches.half, batches.meanHalf, batches.cost, batches.inertia)) {
      Arrays.fill(halves, 0.5);
    }
    Arrays.fill(batches.capacity, 2);
    Arrays.setAll(batches.size, slot -> DEPTHS[slot / WIDTH]);
    // This arc never settles.
    batches.priceReach[WIDTH] = Double.POSITIVE_INFINITY;
  }

  /**
   * Returns true as soon as some kernels keep up with the plain ones, and false if they never do.
   */
  boolean becomesQuick(Kernels kernels) {
    Kernels plain = new PlainKernels();
    long toBeat = Long.MAX_VALUE;
    for (int round = 0; round < ROUNDS; round++) {
      toBeat = Math.min(toBeat, time(plain));
      if (time(kernels) < 2 * toBeat) {
        return true;
      }
      LockSupport.parkNanos(PAUSE_NANOS);
    }
    return false;
  }

  private long time(Kernels kernels) {
    long start = System.nanoTime();
    for (int turn = 0; turn < TURNS; turn++) {
      play(kernels, turn);
    }
    return System.nanoTime() - start;
  }

  private void play(Kernels kernels, int turn) {
    Arrays.fill(batches.opening, turn % 2);
    for (int batch = 0; batch < DEPTHS.length; batch++) {
      Arrays.fill(step.pull, 0);
      System.arraycopy(prices, turn, step.reward, 0, step.reward.length);
      kernels.settle(batches, batch, trial, 0, step);
      kernels.apply(batches, batch, trial, step);
      Pricing arc = arcs[batch % arcs.length];
      arc.headRow = arc.reduced.length;
      arc.eitherWay = turn % 2 == 0;
      kernels.price(arc, prices, 0);
      kernels.list(arc, -0.1, 0.1);
      kernels.moveCentre(centre, trial, mean, 0.5, 0, centre.length);
    }
  }
}
