package org.arcbound.lagrangian.internal.master;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.arcbound.lagrangian.internal.kernels.Batches;
import org.arcbound.lagrangian.internal.kernels.Kernels;
import org.arcbound.lagrangian.internal.kernels.Step;
import org.arcbound.lagrangian.internal.network.Network;
import org.jspecify.annotations.Nullable;

/**
 * Steps batches of packed arcs, and keeps the trial prices in line with them. One thread owns it.
 */
final class Stepper {
  private static final int WIDTH = Batches.WIDTH;

  private final BatchPacking packing;
  private final Batches batches;
  private final ArcBundle[] bundles;
  private final RowPrices rows;
  private final double[] trial;
  private final Step step;
  private final ExactStep exact;
  private final @Nullable ScenarioStep scenarios;
  private final boolean severalCapacities;
  private final Network network;
  private final boolean allCounted;

  Stepper(
      Network network, BatchPacking packing, ArcBundle[] bundles, RowPrices rows, double[] trial) {
    this.packing = packing;
    this.bundles = bundles;
    this.rows = rows;
    this.trial = trial;
    batches = packing.batches;
    this.network = network;
    allCounted = IntStream.range(0, network.arcs).allMatch(network::isCounted);
    step = new Step(network.commodities);
    exact = new ExactStep(network.commodities);
    scenarios = network.scenarios > 1 ? new ScenarioStep(network) : null;
    severalCapacities =
        scenarios != null
            || IntStream.range(0, network.arcs).anyMatch(arc -> network.backRow(arc) >= 0);
  }

  /** Returns the change in the Σ y that the budget counts. */
  double step(Kernels kernels, int batch, double budgetPrice) {

    boolean priced = rows.terms() > 0;
    if (priced) {
      rows.pay(batches, batch, step);
    } else {
      Arrays.fill(step.pull, 0);
    }
    for (int j = 0; !allCounted && j < WIDTH; j++) {
      step.pull[j] += isUncounted(WIDTH * batch + j) ? budgetPrice : 0;
    }
    boolean settled = kernels.settle(batches, batch, trial, budgetPrice, step);
    if (!settled || severalCapacities) {
      finish(batch);
    }
    kernels.apply(batches, batch, trial, step);
    if (priced) {
      rows.count(batches, batch, step);
    }
    double change = 0;
    for (int j = 0; j < WIDTH; j++) {
      change +=
          !allCounted && isUncounted(WIDTH * batch + j)
              ? 0
              : batches.opening[WIDTH * batch + j] - step.before[j];
    }
    return change;
  }

  private boolean isUncounted(int slot) {
    return packing.arcAt[slot] >= 0 && !network.isCounted(packing.arcAt[slot]);
  }

  private void finish(int batch) {
    for (int j = 0, slot = WIDTH * batch; j < WIDTH; j++, slot++) {
      if (step.unsettled[j] > 0) {
        exact.settle(batches, slot, step);
      } else if (packing.arcAt[slot] >= 0 && scenarios != null) {
        scenarios.settle(batches, slot, step, bundles[packing.arcAt[slot]]);
      } else if (packing.arcAt[slot] >= 0 && batches.live[slot] == 0) {
        exact.settleBothCapacities(batches, slot, step, bundles[packing.arcAt[slot]]);
      }
    }
  }
}
