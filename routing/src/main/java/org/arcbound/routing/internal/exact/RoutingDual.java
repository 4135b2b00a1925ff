package org.arcbound.routing.internal.exact;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.arcbound.core.internal.problem.FlowNetwork;
import org.arcbound.core.internal.problem.Layout;
import org.arcbound.core.internal.work.Clock;

/**
 * The capacity prices of the design that is being routed, and the best bound that they have given.
 */
final class RoutingDual {
  final Pricer pricer;

  /** By capacity row: α, and what a unit pays there beside its unit cost. */
  final double[] capacityPrice;

  final double[] unitPrice;

  /** By arc, what the caller adds to the unit cost. */
  double[] surcharge;

  /** Infinite once the design is proved to have no routing. */
  double bound;

  /** The α that gave the bound. */
  private final double[] bestPrice;

  private final FlowNetwork network;

  RoutingDual(FlowNetwork network, Clock clock) {
    this.network = network;
    bestPrice = new double[network.arcs];
    pricer = new Pricer(network, clock);
    capacityPrice = new double[network.arcs];
    unitPrice = new double[network.arcs];
    surcharge = new double[network.arcs];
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

  /** See {@link Router#provingPrices}. May throw {@link Stopped}. */
  double[] provingPrices(Layout layout) {
    return layout == Layout.DENSE
        ? pricer.nodePrices(bestPrice, Double.isInfinite(bound) ? 0 : 1)
        : IntStream.range(0, network.arcs)
            .mapToDouble(
                a ->
                    pricer.capacity[a] > 0
                        ? bestPrice[network.capacityRow[a]]
                        : Double.POSITIVE_INFINITY)
            .toArray();
  }
}
