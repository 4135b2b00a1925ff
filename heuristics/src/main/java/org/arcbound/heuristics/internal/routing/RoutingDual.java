package org.arcbound.heuristics.internal.routing;

import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.arcbound.core.internal.network.Layout;
import org.arcbound.core.internal.network.Network;
import org.arcbound.lagrangian.internal.bundle.Evidence;
import org.arcbound.lagrangian.internal.function.Prices;
import org.arcbound.lagrangian.internal.function.Rows;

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

  /** The α that gave the bound. */
  private final double[] bestPrice;

  private final Network network;

  RoutingDual(Network network, BooleanSupplier stopped) {
    this.network = network;
    bestPrice = new double[network.directedArcs];
    pricer = new Pricer(network, stopped);
    capacityPrice = new double[network.directedArcs];
    unitPrice = new double[network.directedArcs];
    surcharge = new double[network.directedArcs];
  }

  /** Starts on another design. */
  void begin() {
    bound = 0;
    Arrays.fill(bestPrice, 0);
  }

  /** Raises the bound to the value at the present prices, and finds the cheapest columns there. */
  void evaluate() {
    for (int a = 0; a < unitPrice.length; a++) {
      unitPrice[a] = surcharge[a] + capacityPrice[a];
    }
    raise(pricer.evaluate(unitPrice, capacityPrice, 1));
  }

  private void raise(double value) {
    if (value > bound) {
      bound = value;
      System.arraycopy(capacityPrice, 0, bestPrice, 0, bestPrice.length);
    }
  }

  /**
   * Returns whether the present prices prove that there is no routing, and then makes the bound
   * infinite.
   */
  boolean provesInfeasible() {
    boolean proved = pricer.evaluate(capacityPrice, capacityPrice, 0) > 0;
    raise(proved ? Double.POSITIVE_INFINITY : 0);
    return proved;
  }

  /**
   * Returns the prices behind the bound of a routing with no surcharge, and what they prove with a
   * fixed cost. May throw {@link Stopped}.
   */
  Evidence evidence(double fixedCost) {
    double value = (fixedCost + bound) * (1 - 0x1p-52 * network.arcs);
    Rows none = new Rows(network, List.of());
    if (network.layout == Layout.DENSE) {
      return new Evidence.OnNodes(
          value,
          new Prices(
              pricer.nodePrices(bestPrice, Double.isInfinite(bound) ? 0 : 1), none, new double[0]));
    }
    double[] common = new double[network.directedArcs];
    Arrays.setAll(
        common,
        a -> pricer.isOpen[a] ? bestPrice[network.capacityRow[a]] : Double.POSITIVE_INFINITY);
    return new Evidence.OnArcs(
        value, common, Evidence.OwnPrices.NONE, none, new double[0], Double.POSITIVE_INFINITY);
  }
}
