package org.arcbound.lagrangian.internal.master;

import org.arcbound.lagrangian.internal.kernels.Batches;
import org.arcbound.lagrangian.internal.kernels.CapacitySearch;
import org.arcbound.lagrangian.internal.kernels.Step;

/**
 * Steps the arcs that the kernels leave: those on which Newton's method has not settled, and those
 * with a capacity for each direction, whose two prices are found in turn.
 */
final class ExactStep {
  private static final int WIDTH = Batches.WIDTH;

  private final CapacitySearch forward;
  private final CapacitySearch back;

  ExactStep(int flows) {
    forward = new CapacitySearch(flows);
    back = new CapacitySearch(flows);
  }

  void settle(Batches batches, int slot, Step step) {
    begin(batches, slot, step, false);
    forward.capacityPrice = batches.capacityPrice[slot];
    forward.search(batches.capacity[slot], step.pull[slot % WIDTH], batches.inertia[slot]);
    batches.opening[slot] = forward.opening;
    batches.capacityPrice[slot] = forward.capacityPrice;
  }

  /** The prices stay in the bundle, and are taken off the targets. */
  void settleBothCapacities(Batches batches, int slot, Step step, ArcBundle bundle) {
    begin(batches, slot, step, true);
    double pull = step.pull[slot % WIDTH];
    double capacity = batches.capacity[slot];

    forward.capacityPrice = bundle.capacityPrice;
    back.capacityPrice = bundle.backPrice;
    forward.searchWith(back, capacity, pull, batches.inertia[slot], true);
    batches.opening[slot] = forward.opening;
    bundle.capacityPrice = forward.capacityPrice;
    bundle.backPrice = back.capacityPrice;
    int from = batches.start[slot / WIDTH];
    for (int i = slot % WIDTH; i < WIDTH * batches.size[slot]; i += WIDTH) {
      step.target[i] -= (step.sign[i] < 0 ? back : forward).capacityPrice * batches.half[from + i];
    }
  }

  private void begin(Batches batches, int slot, Step step, boolean twoCapacities) {
    forward.begin(batches.opening[slot], batches.least[slot], batches.most[slot]);
    back.begin(batches.opening[slot], batches.least[slot], batches.most[slot]);
    int from = batches.start[slot / WIDTH];
    for (int i = slot % WIDTH; i < WIDTH * batches.size[slot]; i += WIDTH) {
      if (step.target[i] > 0) {
        (twoCapacities && step.sign[i] < 0 ? back : forward)
            .admit(
                step.target[i],
                batches.limit[from + i],
                batches.half[from + i],
                2 * batches.weight[from + i]);
      }
    }
  }
}
