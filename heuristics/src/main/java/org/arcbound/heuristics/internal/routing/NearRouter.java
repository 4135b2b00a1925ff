package org.arcbound.heuristics.internal.routing;

import org.arcbound.core.internal.network.Network;
import org.jspecify.annotations.Nullable;

/**
 * Routes plain pairs nearly at least cost with no LP, by a {@link PathEquilibrium} and an {@link
 * OverloadRepair}.
 */
final class NearRouter {
  /**
   * From so many searches for paths on, it repairs however far off the flows are. It gives up after
   * twice as many.
   */
  private static final int PATIENT_ROUNDS = 120;

  /** The searches between two repairs that have failed. */
  private static final int REPAIR_ROUNDS = 3;

  /**
   * The share of the capacities that is kept spare after a first repair has failed, and at most.
   */
  private static final double FIRST_SPARE = 1e-4;

  private static final double MOST_SPARE = 0.02;

  private final Network network;
  private final RoutingDual dual;
  private final PathEquilibrium flows;

  NearRouter(Network network, RoutingDual dual) {
    this.network = network;
    this.dual = dual;
    flows = new PathEquilibrium(network, dual.pricer.capacity);
  }

  /**
   * Repairs the flows once they are within a share of the bound, and returns the first repair that
   * fits. Returns null if none does, or the bound reaches the cutoff.
   */
  @Nullable Routing route(double cutoff, double share) {
    Pricer pricer = dual.pricer;
    dual.evaluate();
    flows.begin(pricer.isOpen, dual.surcharge, dual.capacityPrice, pricer.cheapest);
    double spare = 0;
    for (int round = 1, nextRepair = 1;
        dual.bound < cutoff && round <= 2 * PATIENT_ROUNDS;
        round++) {
      flows.improve(pricer.cheapest);
      System.arraycopy(flows.loads.price, 0, dual.capacityPrice, 0, dual.capacityPrice.length);
      dual.evaluate();
      boolean near =
          spare > 0 || round >= PATIENT_ROUNDS || flows.estimate() * (1 - share) <= dual.bound;
      if (near && round >= nextRepair && dual.bound < cutoff) {
        flows.press();
        Routing routing =
            new OverloadRepair(network, pricer.capacity, pricer.clock)
                .fit(flows.paths, pricer.isOpen, dual.unitPrice);
        if (routing != null || dual.provesInfeasible()) {
          return routing;
        }
        dual.evaluate();
        spare = Math.min(MOST_SPARE, Math.max(FIRST_SPARE, 3 * spare));
        flows.leaveSpare(spare);
        nextRepair = round + REPAIR_ROUNDS;
      }
    }
    return null;
  }

  long work() {
    return flows.work;
  }
}
