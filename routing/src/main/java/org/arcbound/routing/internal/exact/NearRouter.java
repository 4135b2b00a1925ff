package org.arcbound.routing.internal.exact;

import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.arcbound.core.internal.problem.FlowNetwork;
import org.arcbound.routing.internal.balance.Equilibrium;
import org.arcbound.routing.internal.balance.PricedLoads;
import org.arcbound.routing.internal.balance.Trip;
import org.arcbound.routing.internal.flows.Flows;
import org.arcbound.routing.internal.flows.Route;
import org.jspecify.annotations.Nullable;

/**
 * Routes plain pairs nearly at least cost with no LP, by the method of multipliers on an {@link
 * Equilibrium}. Its flows may overload a little at any time, which an {@link OverloadRepair} mends.
 * They carry over from one design to the next.
 */
final class NearRouter {
  /**
   * ρ u over a typical unit cost: more needs fewer steps of α, and more shifts of flow for each.
   */
  private static final double STIFFNESS = 1.5;

  /**
   * ρ u also grows by this multiple of the mean α and of its own, so that a high price is soon
   * reached.
   */
  private static final double PROPORTION = 3;

  /** Steps of α, and passes over the commodities for each, between two searches for paths. */
  private static final int STEPS = 3;

  private static final int PASSES = 3;

  /** How far, and in what steps, ρ grows before a repair. */
  private static final double MOST_BOOST = 1000;

  private static final double BOOST_GROWTH = 1.5;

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

  private final FlowNetwork network;
  private final RoutingDual dual;
  private final Pricer pricer;
  private final PricedLoads loads;
  private final Equilibrium flows;

  /** The open capacity rows that can fill. */
  private int[] rows = {};

  private double arcCost;
  private double stiffness;

  NearRouter(FlowNetwork network, RoutingDual dual) {
    this.network = network;
    this.dual = dual;
    pricer = dual.pricer;
    loads = new PricedLoads(network.capacity.clone());
    flows = new Equilibrium(loads, Trip.of(network), pricer.clock);
  }

  /**
   * Repairs the flows once they are within a share of the bound, and returns the first repair that
   * fits. Returns null if none does, or the bound reaches the cutoff.
   */
  @Nullable Flows route(double cutoff, double share) {
    dual.evaluate();
    begin();
    double spare = 0;
    for (int round = 1, nextRepair = 1;
        dual.bound < cutoff && round <= 2 * PATIENT_ROUNDS;
        round++) {
      offerCheapest();
      for (int step = 0; step < STEPS; step++) {
        stiffness = STIFFNESS * arcCost + PROPORTION * loads.meanMultiplier(rows);
        step(1);
      }
      System.arraycopy(loads.price, 0, dual.capacityPrice, 0, loads.price.length);
      dual.evaluate();

      boolean near = spare > 0 || round >= PATIENT_ROUNDS || estimate() * (1 - share) <= dual.bound;
      if (near && round >= nextRepair && dual.bound < cutoff) {
        press();
        Flows fitted =
            new OverloadRepair(network, pricer.capacity, pricer.clock)
                .fit(flows.trips, dual.unitPrice);
        if (fitted != null || dual.provesInfeasible()) {
          return fitted;
        }
        dual.evaluate();
        spare = Math.min(MOST_SPARE, Math.max(FIRST_SPARE, 3 * spare));
        leaveSpare(spare);
        nextRepair = round + REPAIR_ROUNDS;
      }
    }
    return null;
  }

  /** Takes up a design at the dual's prices. Flow on closed arcs moves to the cheapest routes. */
  private void begin() {
    rows =
        IntStream.range(0, network.arcs)
            .filter(row -> pricer.capacity[row] > 0 && pricer.capacity[row] < network.mostFlow[row])
            .toArray();
    flows.toll =
        Arrays.stream(dual.surcharge).anyMatch(toll -> toll > 0)
            ? dual.surcharge
            : DoubleArrays.EMPTY_ARRAY;
    flows.keepWithin(pricer.capacity);
    for (int row = 0; row < network.arcs; row++) {
      loads.set(row, 0, 0, 0);
    }
    for (Route cheapest : pricer.cheapest) {
      flows.serve(flows.trips[cheapest.commodity], cheapest);
    }
    double cost = flowCost();
    arcCost =
        cost > 0 ? cost / Math.max(network.demands.total(), Arrays.stream(loads.load).sum()) : 1;
    leaveSpare(0);
    for (int row : rows) {
      loads.set(row, dual.capacityPrice[row], arcCost, PROPORTION);
    }
  }

  private void offerCheapest() {
    flows.beginPass();
    for (Route cheapest : pricer.cheapest) {
      flows.offer(flows.trips[cheapest.commodity], cheapest);
    }
  }

  /** Aims at leaving a share of each capacity unused, which gives a repair room. */
  private void leaveSpare(double share) {
    for (int row : rows) {
      loads.capacity[row] = (1 - share) * pricer.capacity[row];
    }
  }

  private void step(double boost) {
    for (int row : rows) {
      loads.step(row, boost * stiffness, boost * PROPORTION);
    }
    for (int pass = 0; pass < PASSES; pass++) {
      flows.balance();
    }
  }

  /**
   * Presses the overloads out with ever stiffer prices, so that a repair has little to do. The
   * prices then return to what they were.
   */
  private void press() {
    double[] prices = loads.multiplier.clone();
    for (double boost = 1; boost < MOST_BOOST; boost *= BOOST_GROWTH) {
      step(boost);
    }
    for (int row : rows) {
      loads.set(row, prices[row], stiffness, PROPORTION);
    }
  }

  private double flowCost() {
    return flows.cost()
        + IntStream.range(0, network.arcs)
            .mapToDouble(row -> dual.surcharge[row] * loads.load[row])
            .sum();
  }

  /** Returns the cost of the flows with their surcharges, and of their overloads at the prices. */
  private double estimate() {
    return flowCost()
        + Arrays.stream(rows)
            .mapToDouble(
                row -> loads.price[row] * Math.max(0, loads.load[row] - pricer.capacity[row]))
            .sum();
  }
}
