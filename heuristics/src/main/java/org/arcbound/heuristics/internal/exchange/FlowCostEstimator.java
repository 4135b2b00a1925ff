package org.arcbound.heuristics.internal.exchange;

/**
 * Estimates the least cost of the flows on a changed design, and gives up as soon as that will not
 * be within a limit. Flows first settle at the old multipliers, which flatters a design; one that
 * is still within the limit must then stay so while the multipliers enforce the capacities.
 */
final class FlowCostEstimator {
  /** The passes to come are trusted to save this multiple of what the last one did. */
  private static final double HOPE = 0.8;

  /** After the first pass, they are trusted with this share of the rise in cost. */
  private static final double FIRST_HOPE = 0.3;

  private static final int MOST_PASSES = 30;

  /** After so many steps of the multipliers, each makes the capacity prices stiffer by a factor. */
  private static final double CALM_STEPS = 1;

  private static final double STIFFENING = 1.5;

  /** The wasted capacity may be worth this many times what the overload may. */
  private static final double WASTE = 1.5;

  /** The worth of an overload, as unserved demand, that counts as none. */
  double tolerance;

  /** The last estimate. If that was not within its limit, it errs on the low side. */
  double value;

  private final Traffic traffic;

  FlowCostEstimator(Traffic traffic) {
    this.traffic = traffic;
  }

  /** Reroutes in one pass, to see where the flow wants to go. */
  void glance() {
    traffic.follow();
    traffic.pass();
    traffic.flows.balance();
  }

  /** Returns whether the flows, which cost {@code old} before the change, settle within a limit. */
  boolean isWithin(double limit, double old) {
    traffic.follow();
    return settles(limit, old) && fits(limit);
  }

  private boolean settles(double limit, double old) {
    for (int pass = 0; pass < MOST_PASSES && !traffic.clock.isUp(0); pass++) {
      traffic.pass();
      double hope = pass == 0 ? FIRST_HOPE * Math.max(0, traffic.value() - old) : 0;
      traffic.flows.balance();
      traffic.flows.balance();
      double before = value;
      value = traffic.value();
      if (value <= limit) {
        return true;
      }
      hope = pass == 0 ? hope : HOPE * (before - value);
      if (value - hope > limit) {
        value -= hope;
        return false;
      }
    }
    return false;
  }

  private boolean fits(double limit) {
    CapacityPrices pricing = traffic.pricing;
    double boost = 1;
    for (int step = 0; step < MOST_PASSES && !traffic.clock.isUp(0); step++) {
      pricing.step(boost);
      double before = traffic.value();
      traffic.flows.balance();
      traffic.flows.balance();
      traffic.pass();
      traffic.flows.balance();
      value = traffic.value();
      double hope = HOPE * (before - value);
      if (value - hope > limit) {
        value -= hope;
        return false;
      }
      if (pricing.overload() * traffic.flows.unservedPrice < tolerance
          && pricing.waste() < WASTE * tolerance) {
        return value <= limit;
      }
      boost *= step < CALM_STEPS ? 1 : STIFFENING;
    }
    return false;
  }
}
