package org.arcbound.lagrangian.internal.network;

import org.arcbound.model.Arc;
import org.arcbound.model.Instance;
import org.arcbound.model.internal.Sizes;

/**
 * How the relaxation is held. Both have the same value, so the choice is one of speed and memory.
 */
public enum Layout {
  /**
   * A price for each node and commodity, and cuts: the quickest where commodities may go anywhere.
   */
  DENSE,

  /** A few paths for each commodity, and prices along those alone. */
  CORRIDORS;

  /** The prices past which the dense layout takes gigabytes for each thread. */
  private static final long MOST_SLOTS = 20_000_000;

  /**
   * Chooses corridors where a network exists and works, or where nothing else fits. The property
   * {@code arcbound.layout} may name a layout for all instances that it can hold.
   */
  public static Layout of(Instance instance) {
    if (!CORRIDORS.canHold(instance)) {
      return DENSE;
    } else if (!DENSE.canHold(instance)) {
      return CORRIDORS;
    }
    return switch (System.getProperty("arcbound.layout", "")) {
      case "dense" -> DENSE;
      case "corridors" -> CORRIDORS;
      default -> slots(instance) > MOST_SLOTS || Existing.leadsTheWay(instance) ? CORRIDORS : DENSE;
    };
  }

  static long slots(Instance instance) {
    return (long) instance.nodeCount() * instance.commodities().size();
  }

  public boolean canHold(Instance instance) {
    return this == DENSE
        ? Sizes.fitsDensely(
            instance.nodeCount(), instance.arcs().size(), instance.commodities().size())
        : instance.arcs().noneSatisfy(Arc::hasCommodityTerms)
            && instance
                .commodities()
                .allSatisfy(commodity -> commodity.supplies().count(supply -> supply != 0) <= 2);
  }
}
