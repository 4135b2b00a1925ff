package org.arcbound.lagrangian.internal.paths;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.arcbound.core.internal.problem.FlowNetwork;
import org.arcbound.core.internal.problem.Problem;
import org.arcbound.lagrangian.internal.corridors.Corridors;
import org.arcbound.routing.internal.balance.PricedLoads;

/**
 * The arcs that are always open and may fill. They need no linking rows, so all commodities pay one
 * price there, and an arc with room does not hold their flows back.
 */
final class FixedCapacities extends PricedLoads {
  /**
   * ρ u is the mean α, plus these shares of a typical unit cost and of the row's own α. More makes
   * the prices too noisy for a good bound.
   */
  private static final double STIFFNESS = 0.1;

  private static final double PROPORTION = 0.15;

  /**
   * A price that has crept one way for so many evaluations gets a larger ρ, by a factor for each
   * further one.
   */
  private static final int CREEPING = 30;

  private static final double SPEED_UP = 1.5;
  private static final double MOST_SPEED = 1e6;

  final int[] rows;

  /** By capacity row, the running mean of the price. */
  final double[] mean;

  private double stiffness;

  // By capacity row: α at the last evaluation, the signed count of its moves in one direction, and
  // the factor on ρ.
  private final double[] earlier;
  private final int[] streak;
  private final double[] speed;

  FixedCapacities(Problem problem, Corridors corridors) {
    super(problem.network.capacity);
    FlowNetwork network = problem.network;
    rows =
        IntStream.range(0, network.arcs)
            .filter(
                row ->
                    network.capacityRow[row] == row
                        && problem.isAlwaysOpen(row)
                        && !corridors.free[row])
            .toArray();
    mean = new double[network.arcs];
    earlier = new double[mean.length];
    streak = new int[mean.length];
    speed = new double[mean.length];
  }

  /** Begins a run from the present α. */
  void begin() {
    for (int row : rows) {
      earlier[row] = multiplier[row];
      streak[row] = 0;
      speed[row] = 1;
    }
  }

  /** Speeds up the prices that creep, after an evaluation. */
  void adapt() {
    for (int row : rows) {
      int direction = (int) Math.signum(multiplier[row] - earlier[row]);
      streak[row] = direction * streak[row] > 0 ? streak[row] + direction : direction;
      speed[row] =
          Math.abs(streak[row]) > CREEPING
              ? Math.min(MOST_SPEED, SPEED_UP * speed[row])
              : Math.max(1, speed[row] / (SPEED_UP * SPEED_UP));
      earlier[row] = multiplier[row];
    }
  }

  /** Takes the loads of a bundle, and returns the work. */
  long fill(Paths paths, double unitCost) {
    long work = 2L * rows.length;
    for (int row : rows) {
      load[row] = 0;
    }
    for (int p = 0; rows.length > 0 && p < paths.amount().length; p++) {
      for (int row : paths.fixed()[p]) {
        load[row] += paths.amount()[p];
      }
      work += paths.fixed()[p].length;
    }
    stiffness = STIFFNESS * unitCost + meanMultiplier(rows);

    for (int row : rows) {
      set(row, multiplier[row], speed[row] * stiffness, PROPORTION);
      mean[row] = multiplier[row];
    }
    return work;
  }

  void sweep(double meanShare) {

    for (int row : rows) {
      step(row, speed[row] * stiffness, PROPORTION);
      mean[row] += meanShare * (multiplier[row] - mean[row]);
    }
  }

  /** Returns Σ α (l − u). */
  double pricedExcess() {
    double sum = 0;
    for (int row : rows) {
      sum += multiplier[row] * (load[row] - capacity[row]);
    }
    return sum;
  }

  /**
   * Returns what the overloads, and the unused capacity that has a price, are worth at α and a
   * least price more.
   */
  double imbalance(double least) {
    double sum = 0;
    for (int row : rows) {
      sum += (multiplier[row] + least) * Math.abs(price[row] - multiplier[row]) / rho[row];
    }
    return sum;
  }

  /** Returns Σ α u at the mean prices. */
  double worth() {
    return Arrays.stream(rows).mapToDouble(row -> mean[row] * capacity[row]).sum();
  }
}
