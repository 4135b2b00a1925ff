package org.arcbound.certificate;

import org.arcbound.model.Arc;
import org.arcbound.model.TwoWay;
import org.jspecify.annotations.Nullable;

/**
 * An arc of the {@link Problem}.
 *
 * @param arc the instance's arc, or null for a gate, which is free and unlimited
 * @param capacity that of a unit, in steps
 * @param least the fewest units: 1 if it exists, and else 0
 * @param group the number that it shares with its alternatives, or −1
 * @param counted whether it counts in the budget
 */
record Link(
    @Nullable Arc arc,
    int tail,
    int head,
    TwoWay twoWay,
    long capacity,
    int least,
    int most,
    int group,
    boolean counted) {
  double fixedCost() {
    return arc == null ? 0 : arc.openingCost();
  }

  double unitCost(Demand demand) {
    return arc == null ? 0 : arc.unitCost(demand.original());
  }

  boolean hasTerms() {
    return arc != null && arc.hasCommodityTerms();
  }

  boolean isOneWay() {
    return twoWay == TwoWay.NO;
  }
}
