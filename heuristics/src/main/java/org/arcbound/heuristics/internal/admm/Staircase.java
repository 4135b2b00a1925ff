package org.arcbound.heuristics.internal.admm;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.arcbound.core.internal.problem.Design;
import org.arcbound.core.internal.problem.FlowNetwork;
import org.arcbound.core.internal.problem.Level;
import org.arcbound.core.internal.problem.Problem;
import org.arcbound.heuristics.internal.sites.Site;
import org.arcbound.routing.internal.balance.PricedLoads;

/**
 * A site's cost as a function of its load, and the level that it is at. All its flow runs on the
 * arcs of one of its variables.
 */
final class Staircase {
  /** The most levels by which it falls at once. */
  private static final int MOST_FALL = 3;

  /** The weight of the smallest variable beside the most economical one, in the scale of ρ. */
  private static final double SMALL = 0.8;

  /** The variable whose arcs stand for all. */
  final int variable;

  /** What its smallest variable costs, and what capacity costs at best. */
  double step;

  private double slope;

  int level;

  private final Problem problem;
  private final Site site;
  private final int[] rows;

  /** By row, its share of a level's capacity. */
  private final double[] share;

  /** The counts around which the levels were made, by variable of the site. */
  private int[] centre = {};

  /**
   * By level: its capacity, the cost that a run sees, and a unit of flow's cost over the arcs' own.
   */
  private Level[] levels = {};

  private double[] capacity = {};
  private double[] charge = {};
  private double[] unitCost = {};

  /** The ρ at a stiffness of 1, and the toll that keeps flow from wasting spare capacity. */
  private double rho;

  private double toll;

  Staircase(Problem problem, Site site) {
    this.problem = problem;
    this.site = site;
    FlowNetwork network = problem.network;
    variable = least(network::sizeOf);
    rows = network.rowsOf[variable];
    share =
        Arrays.stream(rows)
            .mapToDouble(row -> network.unitCapacity[row] / network.sizeOf(variable))
            .toArray();
  }

  private int least(IntToDoubleFunction value) {
    int best = site.variables()[0];
    for (int j : site.variables()) {
      best = value.applyAsDouble(j) < value.applyAsDouble(best) ? j : best;
    }
    return best;
  }

  /** Makes sure that it has levels on either side of a design's, and returns the work. */
  int centreOn(int[] design) {
    int[] own = site.variables();
    boolean near = centre.length > 0;
    for (int i = 0; near && i < own.length; i++) {
      near = Math.abs(centre[i] - design[own[i]]) <= Site.REACH / 2;
    }
    if (near) {
      return own.length;
    }
    FlowNetwork network = problem.network;
    centre = Arrays.stream(own).map(j -> design[j]).toArray();
    levels = site.levels(problem, design);
    capacity = new double[levels.length];
    charge = new double[levels.length];
    unitCost = new double[levels.length];
    for (int l = levels.length - 1; l >= 0; l--) {
      capacity[l] = levels[l].capacity();
      double whole = levels[l].sum(network::sizeOf);
      unitCost[l] =
          whole > 0
              ? levels[l].sum(j -> network.sizeOf(j) * flowCost(j)) / whole - flowCost(variable)
              : unitCost[Math.min(l + 1, levels.length - 1)];
    }
    level = 0;
    return 100 * levels.length * own.length;
  }

  private double flowCost(int of) {
    return problem.network.leastCost[problem.network.arcsOf[of][0]];
  }

  /** Returns the capacity that a design gives it, and that of its present level. */
  double capacityIn(int[] design) {
    return site.capacity(problem.network, design);
  }

  double capacity() {
    return capacity[level];
  }

  /**
   * Takes the scales of a run.
   *
   * @param charges by variable
   * @param typicalLoad no step of capacity counts as larger
   * @param leastStep nor as cheaper
   */
  void scale(
      double[] charges, double typicalLoad, double leastStep, double tollShare, double noise) {
    IntToDoubleFunction size = j -> Math.min(typicalLoad, problem.network.sizeOf(j));
    IntToDoubleFunction cost = j -> Math.max(leastStep, charges[j]);
    int economical = least(j -> cost.applyAsDouble(j) / size.applyAsDouble(j));
    step = cost.applyAsDouble(variable);
    slope = cost.applyAsDouble(economical) / size.applyAsDouble(economical) / rows.length;
    double large = slope / size.applyAsDouble(economical);
    double small = step / size.applyAsDouble(variable) / size.applyAsDouble(variable) / rows.length;
    rho = noise * large * StrictMath.pow(small / large, SMALL);
    toll = levels.length > 1 ? tollShare * slope : 0;
  }

  /**
   * Sets the costs that a run sees: the charges, and a pull towards each of some capacities.
   * Returns the work.
   */
  int price(double[] charges, double pull, double... parents) {
    for (int l = 0; l < levels.length; l++) {
      charge[l] = levels[l].sum(j -> charges[j]);
    }
    double[] wanted = Arrays.stream(parents).map(own -> charge[lowestWith(own)]).toArray();
    for (int l = 0; l < levels.length; l++) {
      double distance = 0;
      for (double one : wanted) {
        distance += Math.abs(charge[l] - one);
      }
      charge[l] += pull * distance;
    }
    return 50 + 10 * levels.length;
  }

  private int lowestWith(double wanted) {
    int place = Arrays.binarySearch(capacity, wanted * (1 - 1e-9));
    return Math.min(levels.length - 1, place < 0 ? -place - 1 : place);
  }

  /** Gives its rows the prices at which capacity pays for itself, as in a linear relaxation. */
  void startPrices(PricedLoads loads, double[] tolls) {
    for (int row : rows) {
      loads.multiplier[row] = levels.length > 1 ? Math.max(0, slope - toll) : 0;
      loads.rho[row] = rho;
      loads.reprice(row);
      tolls[row] = toll + unitCost[level];
    }
  }

  /**
   * Goes to the level that is cheapest with the augmented Lagrangian of its loads, and then moves
   * the multipliers. Returns what its overload would cost in capacity.
   *
   * @param inertia what a change must gain
   */
  double choose(PricedLoads loads, double[] tolls, double stiffness, double pace, double inertia) {
    double own = stiffness * rho;
    int before = level;
    double least = value(loads, own, before) - own * inertia;
    for (int l = before + 1; l < charge.length && own * charge[l] < least; l++) {
      double value = value(loads, own, l);
      level = value < least ? l : level;
      least = value < least ? value : least;
    }
    // Where the first capacity is dear, only giving up all of it may pay.
    for (int l = before - 1; l >= 0; l = l > before - MOST_FALL ? l - 1 : Math.min(0, l - 1)) {
      double value = value(loads, own, l);
      level = value < least ? l : level;
      least = value < least ? value : least;
    }
    double overload = 0;
    for (int i = 0; i < rows.length; i++) {
      int row = rows[i];
      loads.capacity[row] = share[i] * capacity[level];
      loads.rho[row] = own;
      loads.reprice(row);
      loads.multiplier[row] += pace * (loads.price[row] - loads.multiplier[row]);
      loads.reprice(row);
      tolls[row] = toll + unitCost[level];
      overload += PricedLoads.positive(loads.load[row] - loads.capacity[row]);
    }
    return overload * slope;
  }

  /** Returns ρ times the augmented Lagrangian of a level, but for a constant. */
  private double value(PricedLoads loads, double own, int of) {
    double sum = own * charge[of];
    for (int i = 0; i < rows.length; i++) {
      double load = loads.load[rows[i]];
      double price =
          PricedLoads.positive(loads.multiplier[rows[i]] + own * (load - share[i] * capacity[of]));
      sum += price * price / 2 + own * load * unitCost[of];
    }
    return sum;
  }

  /** Returns the cost of its level, with what that adds to the cost of the flows. */
  double cost(PricedLoads loads) {
    return levels[level].cost() + unitCost[level] * problem.network.sumOver(variable, loads.load);
  }

  /** Rises until it holds its loads. */
  void roundUp(PricedLoads loads) {
    for (int i = 0; i < rows.length; i++) {
      level =
          Math.max(
              level,
              lowestWith(loads.load[rows[i]] / share[i] - 1e-9 * capacity[capacity.length - 1]));
    }
  }

  void addTo(Design design) {
    levels[level].addTo(design, 1);
  }
}
