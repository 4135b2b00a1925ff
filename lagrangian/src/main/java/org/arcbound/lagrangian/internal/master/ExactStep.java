package org.arcbound.lagrangian.internal.master;

import org.arcbound.lagrangian.internal.kernels.Batches;
import org.arcbound.lagrangian.internal.kernels.LaneSearch;
import org.arcbound.lagrangian.internal.kernels.Step;

/**
 * Steps the arcs that the kernels leave: those on which Newton's method has not settled, and those
 * with a capacity for each way, whose two prices are found in turn.
 */
final class ExactStep {
  private static final int WIDTH = Batches.WIDTH;

  private final LaneSearch forward;
  private final LaneSearch back;

  ExactStep(int flows) {
    forward = new LaneSearch(flows);
    back = new LaneSearch(flows);
  }

  void settle(Batches batches, int seat, Step step) {
    begin(batches, seat, step, false);
    forward.capacityPrice = batches.capacityPrice[seat];
    forward.search(
        batches.capacity[seat],
        step.pull[seat % WIDTH],
        batches.inertia[seat],
        isFixed(batches, seat));
    batches.opening[seat] = forward.opening;
    batches.capacityPrice[seat] = forward.capacityPrice;
  }

  /** The prices stay in the bundle, and are taken off the targets. */
  void settleBothLanes(Batches batches, int seat, Step step, ArcBundle bundle) {
    begin(batches, seat, step, true);
    double pull = step.pull[seat % WIDTH];
    double capacity = batches.capacity[seat];
    boolean fixed = isFixed(batches, seat);
    forward.capacityPrice = bundle.capacityPrice;
    back.capacityPrice = bundle.backPrice;
    forward.searchWith(back, capacity, pull, batches.inertia[seat], fixed);
    batches.opening[seat] = forward.opening;
    bundle.capacityPrice = forward.capacityPrice;
    bundle.backPrice = back.capacityPrice;
    int from = batches.start[seat / WIDTH];
    for (int i = seat % WIDTH; i < WIDTH * batches.size[seat]; i += WIDTH) {
      step.target[i] -= (step.sign[i] < 0 ? back : forward).capacityPrice * batches.half[from + i];
    }
  }

  private static boolean isFixed(Batches batches, int seat) {
    return batches.least[seat] == batches.most[seat];
  }

  private void begin(Batches batches, int seat, Step step, boolean twoLanes) {
    forward.clear();
    back.clear();

    forward.opening = isFixed(batches, seat) ? batches.least[seat] : batches.opening[seat];
    int from = batches.start[seat / WIDTH];
    for (int i = seat % WIDTH; i < WIDTH * batches.size[seat]; i += WIDTH) {
      if (step.target[i] > 0) {
        (twoLanes && step.sign[i] < 0 ? back : forward)
            .admit(
                step.target[i],
                batches.limit[from + i],
                batches.half[from + i],
                2 * batches.weight[from + i]);
      }
    }
  }
}
