package org.arcbound.lagrangian.internal.master;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.arcbound.core.internal.problem.Demands;
import org.arcbound.core.internal.problem.DesignSpace;
import org.arcbound.core.internal.problem.FlowNetwork;
import org.arcbound.core.internal.problem.LinearRow;
import org.arcbound.core.internal.problem.Problem;

/**
 * The master's units, and its proximal weights. All are set by one number ρ, a cost per unit of
 * flow: the price steps t_k = ρ / m_k, and the weight τ = ρ w of y, where w is a share of the mean
 * demand. That makes the method the same in any units.
 *
 * <p>The inertia m_k is d_k for most commodities. But a tiny demand may have to pay for whole arcs,
 * at prices far above the others'. So it counts as the demand e_k that would pay as much at usual
 * prices, and m_k = d_k² / e_k.
 */
public final class Weights {
  /**
   * The share of what a commodity pays that counts towards its e_k, and the least e_k over the mean
   * demand.
   */
  private static final double PAID_SHARE = 0.3;

  private static final double LEAST_SIZE = 0.02;

  /** w over the mean demand: larger damps y more, and moves the cardinality row's price faster. */
  private static final double DESIGN_SHARE = 0.04;

  /** The same with cliques or large counts, between which an undamped y swings to and fro. */
  private static final double SIZED_DESIGN_SHARE = 0.15;

  /** On corridors, w over a usual load. The paths follow y slowly, so it is damped more. */
  private static final double CORRIDOR_DESIGN_SHARE = 0.4;

  /**
   * Where the cardinality row leaves each variable more than so many demands, its price must move
   * faster: w gains a share of the further load.
   */
  private static final double USUAL_USERS = 10;

  private static final double LOAD_SHARE = 0.1;

  /** A linear row's step over ρ, as a share of the mean demand: larger moves its price faster. */
  private static final double STEP_SHARE = 0.2;

  /** The same where a variable carries more commodities, and so is harder to move. */
  private static final double HEAVY_STEP_SHARE = 1.5;

  /** The most that a row may resist a change of its flows, as a share of what the balances do. */
  private static final double FLOW_STEP_SHARE = 0.3;

  /** The best ρ over the ratio of the prices' travel to the flows'. */
  private static final double BALANCE = 0.9;

  /** A new estimate's share in ρ: larger follows sooner, and follows noise too. */
  private static final double SMOOTHING = 0.3;

  /** How far from ρ an estimate is believed. */
  private static final double MAX_RATIO = 16;

  /**
   * ρ stays within this factor of the prices' scale, where the trial prices still have digits to
   * spare.
   */
  private static final double MAX_DRIFT = 1e9;

  /** The lag (see {@link #balance}) at which subproblems close soonest, and how fast ρ seeks it. */
  private static final double BEST_LAG = 0.03;

  private static final double LAG_GAIN = 0.1;

  /**
   * The master counts amounts and prices in these, so that any instance fits a float. They are
   * powers of two, which round nothing.
   */
  public final double amountUnit;

  public final double priceUnit;

  /** The amount of flow, w, that a unit of y weighs as. */
  public final double designScale;

  /** The mean cost of moving a unit of demand. */
  public double priceScale = 1;

  double rho = 1;

  /** By commodity: m_k, and a typical flow. */
  final double[] inertia;

  final double[] typical;

  /**
   * By variable, the share of τ that its y has. Units that are small beside a usual amount must
   * move by many at once.
   */
  final double[] openingInertia;

  private final FlowNetwork network;
  private final double meanDemand;
  private final double longestStep;
  private final boolean oneOrigin;

  /**
   * Weighs a problem.
   *
   * @param usualLoad on corridors, what a variable that is built carries; else 0. Those need no
   *     units, since they have no floats.
   */
  Weights(Problem problem, double usualLoad) {
    DesignSpace space = problem.space;
    network = problem.network;
    Demands demands = network.demands;
    amountUnit = usualLoad > 0 ? 1 : powerOfTwo(demands.mean());
    priceUnit = usualLoad > 0 ? 1 : powerOfTwo(medianLength(space, network));
    meanDemand = demands.mean() / amountUnit;
    typical = Arrays.stream(demands.typical).map(amount -> amount / amountUnit).toArray();
    inertia = new double[typical.length];
    Arrays.setAll(inertia, k -> inertia(k, 0));
    openingInertia = new double[space.size];
    double mean = demands.mean();
    for (int j = 0; j < space.size; j++) {
      double size =
          space.most[j] > 1 && network.rowsOf[j].length > 0
              ? Math.min(1, network.sizeOf(j) / mean)
              : 1;
      openingInertia[j] = size * size;
    }
    double load =
        space.hasCardinality ? demands.total() / amountUnit / Math.max(1, space.allowance(0)) : 0;
    designScale =
        usualLoad > 0
            ? CORRIDOR_DESIGN_SHARE * usualLoad
            : (space.hasCounts || space.cliques.length > 0 ? SIZED_DESIGN_SHARE : DESIGN_SHARE)
                    * meanDemand
                + LOAD_SHARE * Math.max(0, load - USUAL_USERS * meanDemand);
    longestStep =
        usualLoad > 0
            ? designScale
            : (problem.isCoarse() ? HEAVY_STEP_SHARE : STEP_SHARE) * meanDemand;
    oneOrigin =
        network.commodities == 1
            || IntStream.range(0, network.commodities)
                .allMatch(
                    k -> demands.source(k) == demands.source(0) && demands.supplies[k][1] < 0);
  }

  private static double powerOfTwo(double near) {
    return near > 0 && Double.isFinite(near)
        ? Math.scalb(1.0, Math.getExponent(near * Math.sqrt(2)))
        : 1;
  }

  /** Returns the median cost of a unit on a full capacity row. */
  private static double medianLength(DesignSpace space, FlowNetwork network) {
    double[] lengths =
        IntStream.range(0, network.arcs)
            .mapToDouble(
                a -> network.leastCost[a] + space.cost[network.owner[a]] / network.unitCapacity[a])
            .filter(length -> length > 0)
            .sorted()
            .toArray();
    return lengths.length == 0 ? 1 : lengths[lengths.length / 2];
  }

  /** Returns the unit of the costs, and of the linear rows' prices. */
  public double costUnit() {
    return amountUnit * priceUnit;
  }

  private double inertia(int k, double paidAs) {
    return typical[k] * Math.min(1, typical[k] / Math.max(LEAST_SIZE * meanDemand, paidAs));
  }

  /** Sizes each commodity by what it pays for all its amount. */
  void fit(double[] paid) {
    double total = 0;
    for (int k = 0; k < paid.length; k++) {
      paid[k] = Math.max(0, paid[k]) * (typical[k] * amountUnit / network.demands.amount[k]);
      total += paid[k];
    }
    double scale = total > 0 ? PAID_SHARE * meanDemand * paid.length / total : 0;
    for (int k = 0; k < paid.length; k++) {
      inertia[k] = inertia(k, scale * paid[k]);
    }
  }

  /**
   * Returns the step over ρ, in the user's amounts, for a row whose largest weight on a variable is
   * about 1.
   */
  double stepOf(LinearRow row) {
    double heaviest = 1;
    for (int i = 0; i < row.variables().length; i++) {
      double own = openingInertia[row.variables()[i]];
      heaviest = own < 1 ? Math.max(heaviest, row.weights()[i] * row.weights()[i] / own) : heaviest;
    }
    double demand = 0;
    for (int i = 0; i < row.commodities().length; i++) {
      demand += inertia(row.commodities()[i], 0) * row.factor(i) * row.factor(i);
    }
    // A row of one flow may name all commodities, but few of them pass its arcs.
    demand = oneOrigin ? Math.min(demand, meanDemand) : demand;
    double onFlows = 0;
    for (double weight : row.arcWeights()) {
      onFlows = Math.max(onFlows, Math.abs(weight) * amountUnit);
    }
    return amountUnit
        * Math.min(longestStep / heaviest, FLOW_STEP_SHARE / (onFlows * onFlows * demand));
  }

  /** Moves ρ towards the value that a window's travel suggests, if anything moved. */
  public void adapt(double travelRatio) {
    double ratio = BALANCE * travelRatio / rho;
    if (!Double.isNaN(ratio)) {
      setRho(rho * StrictMath.pow(Math.max(1 / MAX_RATIO, Math.min(MAX_RATIO, ratio)), SMOOTHING));
    }
  }

  /**
   * Moves ρ by the lag: the estimate's last move over its lead on the exact value. A ρ too small
   * leaves the estimate creeping, and one too large leaves the prices noisy and the value behind.
   */
  public void balance(double lag) {
    if (!Double.isNaN(lag)) {
      setRho(rho * StrictMath.pow(Math.max(0.1, Math.min(10, lag / BEST_LAG)), LAG_GAIN));
    }
  }

  public double rho() {
    return rho;
  }

  /** Sets ρ. The master must then be reweighed. */
  public void setRho(double other) {
    rho = Math.max(priceScale / MAX_DRIFT, Math.min(priceScale * MAX_DRIFT, other));
  }
}
