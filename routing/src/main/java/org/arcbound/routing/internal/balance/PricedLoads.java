package org.arcbound.routing.internal.balance;

/**
 * The loads l on some capacities u, with an augmented Lagrangian in place of l ≤ u. A unit pays
 *
 * <pre>p = max(0, α + ρ (l − u))</pre>
 *
 * <p>Flows move to paths that are cheaper at these prices, and each step α ← p brings that nearer
 * to the hard capacities. All arrays are by capacity row.
 */
public class PricedLoads {
  /**
   * The factor by which α may grow in a step. Until new paths are found, no price may relieve a
   * row.
   */
  private static final double MOST_GROWTH = 1.3;

  public final double[] capacity;
  public final double[] load;
  public final double[] price;
  public final double[] multiplier;
  public final double[] rho;

  /** For each row of a shift: 1 if it gains the flow, −1 if it loses it, and otherwise 0. */
  private final byte[] side;

  public PricedLoads(double[] capacity) {
    this.capacity = capacity;
    load = new double[capacity.length];
    price = new double[load.length];
    multiplier = new double[load.length];
    rho = new double[load.length];
    side = new byte[load.length];
  }

  private double unclipped(int row) {
    return multiplier[row] + rho[row] * (load[row] - capacity[row]);
  }

  /** Brings a row's price in line with its load, α and ρ. */
  public final void reprice(int row) {
    price[row] = positive(unclipped(row));
  }

  /** Has no branch to guess wrong. */
  public static double positive(double value) {
    return 0.5 * (value + Math.abs(value));
  }

  /**
   * Sets a row's α, and makes ρ u a stiffness plus a multiple of α, so that a high price is soon
   * reached and soon left.
   */
  public final void set(int row, double alpha, double stiffness, double proportion) {
    multiplier[row] = alpha;
    rho[row] = (stiffness + proportion * alpha) / capacity[row];
    reprice(row);
  }

  /** Takes the step α ← p on a row, as far as α may grow at once. */
  public final void step(int row, double stiffness, double proportion) {
    set(
        row,
        Math.min(price[row], MOST_GROWTH * multiplier[row] + stiffness),
        stiffness,
        proportion);
  }

  public final void add(int[] passed, double amount) {
    for (int row : passed) {
      side[row] = 0;
      load[row] += amount;
      reprice(row);
    }
  }

  public final double along(int[] passed) {
    double sum = 0;
    for (int row : passed) {
      sum += price[row];
    }
    return sum;
  }

  /**
   * Moves flow to a path that is shorter by a lead, until the two are about even, and returns how
   * much.
   *
   * @param otherSlope by how much each unit lessens the lead through prices other than these
   */
  public final double shift(int[] from, int[] to, double lead, double otherSlope, double most) {
    for (int row : to) {
      side[row] = 1;
    }
    double slope = otherSlope;
    for (int row : from) {
      slope += --side[row] != 0 && price[row] > 0 ? rho[row] : 0;
    }
    for (int row : to) {
      slope += side[row] != 0 && price[row] > 0 ? rho[row] : 0;
    }
    double amount = lead >= most * slope ? most : lead / slope;
    double rise = lead;
    // A row that fills on the way adds to the slope from there on.
    for (int row : to) {
      if (side[row] != 0 && price[row] == 0) {
        double raw = unclipped(row);
        if (raw + rho[row] * amount > 0) {
          rise -= raw;
          slope += rho[row];
          amount = Math.max(0, Math.min(amount, rise / slope));
        }
      }
    }
    add(from, -amount);
    add(to, amount);
    return amount;
  }

  /** Returns the mean α over all of some rows' capacity. */
  public final double meanMultiplier(int[] rows) {
    double worth = 0;
    double total = Double.MIN_NORMAL;
    for (int row : rows) {
      worth += multiplier[row] * capacity[row];
      total += capacity[row];
    }
    return worth / total;
  }
}
