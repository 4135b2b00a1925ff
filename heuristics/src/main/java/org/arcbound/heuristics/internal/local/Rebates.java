package org.arcbound.heuristics.internal.local;

import java.util.Arrays;
import org.arcbound.core.internal.problem.DesignSpace;
import org.arcbound.core.internal.problem.FlowNetwork;
import org.arcbound.core.internal.problem.Problem;
import org.arcbound.heuristics.internal.annealing.Occupancy;

/**
 * Lets a search see a unit that is nearly empty. With whole units the cost is flat between two
 * counts, so no move would seem to bring the lower one nearer. So the last unit of each variable
 * with counts gets a rebate, which is the larger the less of it is in use:
 *
 * <pre>share · cost · (1 − √fill)</pre>
 *
 * <p>That is concave, so it pays to move load from an emptier unit to a fuller one.
 */
final class Rebates {
  /** The share of its cost that an empty unit gets back; 0 for none. */
  double share;

  private final FlowNetwork network;
  private final DesignSpace space;
  private final Occupancy occupancy;

  /** By variable, its rebate at the share 1; and their sum. Empty where no demand is whole. */
  private final double[] rebate;

  private double sum;

  Rebates(Problem problem, Occupancy occupancy) {
    network = problem.network;
    space = problem.space;
    this.occupancy = occupancy;
    rebate = new double[network.rules.hasWhole && space.hasCounts ? space.size : 0];
  }

  boolean exist() {
    return rebate.length > 0;
  }

  void clear() {
    Arrays.fill(rebate, 0);
    sum = 0;
  }

  double total() {
    return share * sum;
  }

  /** Takes note of a new load on an arc. */
  void follow(int arc) {
    int variable = network.owner[arc];
    if (exist() && space.most[variable] > 1) {
      double now = with(network.capacityRow[arc], 0);
      sum += now - rebate[variable];
      rebate[variable] = now;
    }
  }

  /**
   * Returns what an amount more on a row would take off the rebates, which is below 0 if it begins
   * a new unit.
   */
  double loss(int row, double amount) {
    return share == 0 ? 0 : share * (rebate[network.owner[row]] - with(row, amount));
  }

  private double with(int row, double more) {
    int variable = network.owner[row];
    double units = 0;
    for (int own : network.rowsOf[variable]) {
      units = Math.max(units, Math.ceil(filled(own, row, more) - 1e-9));
    }
    double fill = 0;
    for (int own : network.rowsOf[variable]) {
      fill += Math.max(0, filled(own, row, more) - (units - 1));
    }
    return units == 0
        ? 0
        : space.cost[variable] * (1 - Math.sqrt(fill / network.rowsOf[variable].length));
  }

  private double filled(int own, int row, double more) {
    return (occupancy.load[own] + (own == row ? more : 0)) / network.unitCapacity[own];
  }
}
