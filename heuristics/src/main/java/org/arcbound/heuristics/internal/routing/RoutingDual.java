package org.arcbound.heuristics.internal.routing;

import java.util.function.BooleanSupplier;
import org.arcbound.lagrangian.internal.network.Network;

/**
 * The capacity prices of the design that is being routed, and the best bound that they have given.
 */
final class RoutingDual {
  final Pricer pricer;

  /** By capacity row: α, and what a unit pays there beside its unit cost. */
  final double[] capacityPrice;

  final double[] unitPrice;

  /** By directed arc, what the caller adds to the unit cost. */
  double[] surcharge;

  /** Infinite once the design is proved to have no routing. */
  double bound;

  RoutingDual(Network network, BooleanSupplier stopped) {
    pricer = new Pricer(network, stopped);
    capacityPrice = new double[network.directedArcs];
    unitPrice = new double[network.directedArcs];
    surcharge = new double[network.directedArcs];
  }

  /** Raises the bound to the value at the present prices, and finds the cheapest columns there. */
  void evaluate() {
    for (int a = 0; a < unitPrice.length; a++) {
      unitPrice[a] = surcharge[a] + capacityPrice[a];
    }
    bound = Math.max(bound, pricer.evaluate(unitPrice, capacityPrice, 1));
  }

  /**
   * Returns whether the present prices prove that there is no routing, and then makes the bound
   * infinite.
   */
  boolean provesInfeasible() {
    boolean proved = pricer.evaluate(capacityPrice, capacityPrice, 0) > 0;
    bound = proved ? Double.POSITIVE_INFINITY : bound;
    return proved;
  }
}
