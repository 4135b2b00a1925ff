package org.arcbound.lagrangian.internal.paths;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.arcbound.core.internal.problem.FlowNetwork;
import org.arcbound.core.internal.problem.Problem;
import org.arcbound.core.internal.work.Clock;
import org.arcbound.lagrangian.internal.corridors.Corridors;
import org.arcbound.lagrangian.internal.corridors.PathPricer;

/**
 * The proximal weights, all set by one number ρ: a commodity's multipliers move by ρ when all its
 * demand is out of balance. That makes the method the same in any units.
 *
 * @param priceScale ρ0, a usual multiplier
 * @param loadScale a candidate's usual load
 * @param arcCost a unit's usual cost on an arc
 */
public record ProximalWeights(double rho, double priceScale, double loadScale, double arcCost) {

  /** ρ0 spreads the fixed costs over the first flows, and this share of those flows' cost. */
  private static final double COST_SHARE = 0.1;

  /** Larger favours the prices over the flows in the choice of ρ. */
  private static final double BALANCE = 0.7;

  /** A new estimate's share in ρ, how far from ρ it is believed, and how far ρ may go from ρ0. */
  private static final double SMOOTHING = 0.3;

  private static final double MAX_RATIO = 16;
  private static final double MAX_DRIFT = 1e9;

  /** From so many sweeps on, ρ moves ever less: the method converges only if it settles. */
  private static final double COOLING = 200;

  /**
   * With an imbalance this many times the estimate's lead, the prices are only on their way, as
   * where there is no design. Then ρ grows even in a long run.
   */
  private static final double LAGGING = 300;

  /** Takes the scales from the flows on the cheapest routes at no prices. */
  public static ProximalWeights first(Problem problem, Corridors corridors, Clock clock) {
    FlowNetwork network = problem.network;
    PathPricer pricer = new PathPricer(network, corridors, clock);
    pricer.begin();
    double[] loads = new double[network.arcs];
    double flowCost = 0;
    for (int i = 0; i < corridors.affected.length && !clock.isUp(0); i++) {
      double amount = network.demands.amount[corridors.affected[i]];
      flowCost += Double.isFinite(pricer.find(corridors.affected[i])) ? amount * pricer.cost : 0;
      pricer.entries.forEach((int arc) -> loads[network.capacityRow[arc]] += amount);
    }
    int[] used =
        IntStream.range(0, problem.space.size)
            .filter(j -> problem.space.isChoice(j) && network.sumOver(j, loads) > 0)
            .toArray();
    double load =
        used.length > 0
            ? Arrays.stream(used).mapToDouble(j -> network.sumOver(j, loads)).sum()
            : network.demands.mean();
    double fixedCost =
        Arrays.stream(used)
            .mapToDouble(j -> network.unitsFor(j, loads, 1) * problem.space.cost[j])
            .sum();
    double worth = fixedCost + COST_SHARE * flowCost;
    double price = (worth > 0 ? worth : 1) / load;
    double allLoad = Math.max(load, Math.max(network.demands.total(), Arrays.stream(loads).sum()));
    return new ProximalWeights(
        price,
        price,
        load / Math.max(1, used.length),
        (worth > 0 ? flowCost + fixedCost : 1) / allLoad);
  }

  /**
   * Moves ρ towards the value at which the prices and the flows travel alike, and err alike. The
   * travel alone would run away, since a new path's first flow moves its prices by ρ.
   */
  ProximalWeights adapted(double travelRatio, double errorRatio, int sweeps) {
    boolean lags = errorRatio > LAGGING && sweeps > COOLING;
    double ratio = lags ? MAX_RATIO : BALANCE * Math.sqrt(travelRatio * errorRatio);
    if (Double.isNaN(ratio)) {
      return this;
    }
    double share = SMOOTHING * (lags ? 1 : Math.min(1, COOLING / sweeps));
    double next = rho * StrictMath.pow(Math.max(1 / MAX_RATIO, Math.min(MAX_RATIO, ratio)), share);
    return new ProximalWeights(
        Math.max(priceScale / MAX_DRIFT, Math.min(priceScale * MAX_DRIFT, next)),
        priceScale,
        loadScale,
        arcCost);
  }
}
