package org.arcbound.core.internal.network;

import java.util.Arrays;
import org.arcbound.core.internal.statement.Link;
import org.arcbound.core.internal.statement.Statement;
import org.arcbound.core.internal.work.Clock;

/**
 * What each commodity pays on each directed arc, and how much of it may go there. Rows by commodity
 * are held only where they say something, or where the dense layout's loops read them.
 */
final class Terms {
  private static final double[] NONE = {};

  /** By directed arc and commodity; a row that is not held is empty. */
  final double[][] costs;

  final double[][] limits;

  /** By directed arc. */
  final double[] leastCost;

  final double[] capacity;

  /**
   * By scenario and directed arc. With one scenario it is {@link #capacity}, which otherwise is the
   * most in any.
   */
  final double[] byScenario;

  private Terms(
      double[][] costs, double[][] limits, double[] leastCost, double[] capacity, int scenarios) {
    this(
        costs,
        limits,
        leastCost,
        capacity,
        scenarios == 1 ? capacity : new double[scenarios * capacity.length]);
  }

  private Terms(
      double[][] costs,
      double[][] limits,
      double[] leastCost,
      double[] capacity,
      double[] byScenario) {
    this.byScenario = byScenario;
    this.costs = costs;
    this.limits = limits;
    this.leastCost = leastCost;
    this.capacity = capacity;
  }

  /** Starts with no directed arc usable. */
  Terms(int directedArcs, int scenarios) {
    this(
        new double[directedArcs][],
        new double[directedArcs][],
        new double[directedArcs],
        new double[directedArcs],
        scenarios);
    Arrays.fill(costs, NONE);
    Arrays.fill(limits, NONE);
    Arrays.fill(leastCost, Double.POSITIVE_INFINITY);
  }

  /** Lays out a problem's arcs. */
  void layOut(Statement problem, boolean uniform, Layout layout, Clock clock) {
    for (int a = 0; a < problem.arcs.size(); a++) {
      Link arc = problem.arcs.get(a);
      if (layout == Layout.DENSE) {
        clock.check(problem.commodities.size());
        layOutRows(problem, uniform, a);
      } else if (problem.rank(a) > 0) {
        capacity[a] = problem.rank(a);
        leastCost[a] = arc.unitCost();
      }
    }
  }

  private void layOutRows(Statement problem, boolean uniform, int a) {
    Link arc = problem.arcs.get(a);
    limits[a] = new double[problem.commodities.size()];
    costs[a] = uniform ? NONE : new double[limits[a].length];
    for (int s = 0; s < problem.scenarios; s++) {
      double usable = 0;
      for (int k = problem.firstCommodity[s]; k < problem.firstCommodity[s + 1]; k++) {
        limits[a][k] = problem.flowLimit(a, k);
        double cost =
            limits[a][k] > 0
                ? problem.commodities.get(k).weight() * arc.unitCost(k)
                : Double.POSITIVE_INFINITY;
        if (!uniform) {
          costs[a][k] = cost;
        }
        usable += limits[a][k];
        leastCost[a] = Math.min(leastCost[a], cost);
      }
      double own =
          usable == 0
              ? 0
              : Math.min(arc.units() * arc.sharedCapacity(problem.firstCommodity[s]), usable);
      byScenario[s * capacity.length + a] = own;
      capacity[a] = Math.max(capacity[a], own);
    }
  }

  void copy(int from, int to) {
    capacity[to] = capacity[from];
    for (int first = 0; first < byScenario.length; first += capacity.length) {
      byScenario[first + to] = byScenario[first + from];
    }
    leastCost[to] = leastCost[from];
    costs[to] = costs[from];
    limits[to] = limits[from];
  }

  Terms withFreeFlow() {
    return new Terms(
        Arrays.stream(costs).map(Terms::free).toArray(double[][]::new),
        limits,
        free(leastCost),
        capacity,
        byScenario);
  }

  /** Returns 0 for each cost, except those that bar. */
  static double[] free(double[] costs) {
    return Arrays.stream(costs).map(cost -> Double.isFinite(cost) ? 0 : cost).toArray();
  }
}
