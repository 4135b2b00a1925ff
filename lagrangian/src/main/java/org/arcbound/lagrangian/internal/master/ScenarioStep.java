package org.arcbound.lagrangian.internal.master;

import org.arcbound.lagrangian.internal.kernels.Batches;
import org.arcbound.lagrangian.internal.kernels.Step;
import org.arcbound.lagrangian.internal.network.Network;

/**
 * Steps an arc that has a capacity row in each scenario, or two. With targets z, it minimises
 *
 * <pre>τ y² / 2 − pull · y + Σ (x − z)² / (2 h)   over   0 ≤ x ≤ u y,  Σ x ≤ U y on each row</pre>
 *
 * <p>At any y each row's price α is found exactly. The force on y that follows from them is
 * piecewise linear and falls, and Newton's method inside a bracket finds its root.
 */
final class ScenarioStep {
  private static final int WIDTH = Batches.WIDTH;
  private static final int MOST_ITERATIONS = 8;

  /** A move of y that is this small for its size is the last. */
  private static final double SETTLED = 1e-2;

  /** At y = 0 the prices are not defined, so the force is taken here. */
  private static final double NEARLY_CLOSED = 1e-6;

  private final Network network;

  /**
   * The rows that have a flow with a positive target. Row 2 s is scenario s's, and the next its way
   * back.
   */
  private final int[] rows;

  private int rowCount;

  /**
   * By row: where its flows begin and end, its capacity U, and by how much α falls for each unit of
   * y.
   */
  private final int[] start;

  private final int[] end;
  private final double[] capacity;
  private final double[] response;

  // The flows, by row: the place of each, the α at which it is 0, how far below that it is full for
  // each unit of y, and its u and h.
  private final int[] place;
  private final double[] emptyAt;
  private final double[] span;
  private final double[] limit;
  private final double[] half;

  // What the rows add to the force on y, and how fast that falls.
  private double force;
  private double stiffness;

  ScenarioStep(Network network) {
    this.network = network;
    rows = new int[2 * network.scenarios];
    start = new int[rows.length];
    end = new int[rows.length];
    capacity = new double[rows.length];
    response = new double[rows.length];
    emptyAt = new double[network.commodities];
    span = new double[emptyAt.length];
    place = new int[emptyAt.length + 1];
    limit = new double[emptyAt.length];
    half = new double[emptyAt.length];
  }

  /** The prices stay in the bundle, and are taken off the targets. */
  void settle(Batches batches, int slot, Step step, ArcBundle bundle) {
    double[] price = bundle.rowPrices;
    list(batches, slot, step, bundle);
    if (batches.opening[slot] == 0
        && batches.least[slot] == 0
        && staysClosed(step.pull[slot % WIDTH], price)) {
      return;
    }
    double low = Math.max(batches.least[slot], NEARLY_CLOSED);
    double high = batches.most[slot];
    double y = Math.max(low, Math.min(high, batches.opening[slot]));
    double next = 0;
    boolean lowTried = false;
    for (int iteration = 1; high > 0; iteration++) {
      force = step.pull[slot % WIDTH] - batches.inertia[slot] * y;
      stiffness = batches.inertia[slot];
      for (int r = 0; r < rowCount; r++) {
        int row = rows[r];
        if (price[row] > 0 || !addUnpricedForce(row, y)) {
          price[row] = addForce(row, findPrice(row, price[row], y), y);
        }
      }
      next = Math.max(low, Math.min(high, y + force / stiffness));
      if (Math.abs(next - y) <= SETTLED * Math.min(1, y) || iteration == MOST_ITERATIONS) {
        break;
      }
      lowTried |= force > 0;
      low = force > 0 ? y : low;
      high = force > 0 ? high : y;
      y =
          (next == low && lowTried) || (next == high && high < batches.most[slot])
              ? (low + high) / 2
              : next;
    }
    for (int r = 0; r < rowCount; r++) {
      price[rows[r]] = Math.max(0, price[rows[r]] - response[rows[r]] * (next - y));
    }
    batches.opening[slot] = next <= NEARLY_CLOSED ? batches.least[slot] : next;
    int from = batches.start[slot / WIDTH];
    for (int r = 0; r < rowCount; r++) {
      for (int j = start[rows[r]]; price[rows[r]] > 0 && j < end[rows[r]]; j++) {
        step.target[place[j]] -= price[rows[r]] * batches.half[from + place[j]];
      }
    }
  }

  /** Lists the flows that have a positive target, by row. */
  private void list(Batches batches, int slot, Step step, ArcBundle bundle) {
    int from = batches.start[slot / WIDTH];
    int filled = 0;
    rowCount = 0;
    for (int row = 0; row < rows.length; row += bundle.twoCapacities ? 1 : 2) {
      double unwanted = !bundle.twoCapacities ? 0 : row % 2 == 0 ? -1 : 1;
      start[row] = filled;
      for (int i = slot % WIDTH + WIDTH * bundle.firstMember(row / 2),
              last = WIDTH * bundle.firstMember(row / 2 + 1);
          i < last;
          i += WIDTH) {
        place[filled] = i;
        filled += step.target[i] > 0 && step.sign[i] != unwanted ? 1 : 0;
      }
      end[row] = filled;
      if (filled > start[row]) {
        rows[rowCount++] = row;
        capacity[row] =
            Math.min(
                batches.capacity[slot],
                network.rowCapacity[row / 2 * network.directedArcs + bundle.arc]);
      }
    }
    for (int j = 0; j < filled; j++) {
      half[j] = batches.half[from + place[j]];
      limit[j] = batches.limit[from + place[j]];
      span[j] = 2 * batches.weight[from + place[j]];
      emptyAt[j] = step.target[place[j]] / half[j];
    }
  }

  /**
   * Any prices give a force that the true one is not above, so the last ones mostly show that a
   * closed arc stays so.
   */
  private boolean staysClosed(double pull, double[] price) {
    double most = pull;
    for (int r = 0; r < rowCount; r++) {
      int row = rows[r];
      most += price[row] * capacity[row];
      for (int i = start[row]; i < end[row]; i++) {
        most += limit[i] * Math.max(0, emptyAt[i] - price[row]);
      }
    }
    return most <= 0;
  }

  /**
   * Adds the force of a row that has room at the price 0, as most have, and returns whether it has.
   */
  private boolean addUnpricedForce(int row, double y) {
    double load = 0;
    double pulls = 0;
    double resistance = 0;
    for (int i = start[row]; i < end[row]; i++) {
      double over = emptyAt[i] - span[i] * y;
      load += over > 0 ? limit[i] * y : emptyAt[i] * half[i];
      pulls += over > 0 ? limit[i] * over : 0;
      resistance += over > 0 ? limit[i] * span[i] : 0;
    }
    if (load > capacity[row] * y) {
      return false;
    }
    force += pulls;
    stiffness += resistance;
    response[row] = 0;
    return true;
  }

  /** Walks from a price over the breakpoints of a row's load, until that fits or the price is 0. */
  private double findPrice(int row, double from, double y) {
    double price = from;
    for (double direction = 0; ; ) {
      double excess = -capacity[row] * y;
      double above = Double.POSITIVE_INFINITY;
      double below = 0;
      double slopeAbove = 0;
      double slopeBelow = 0;
      for (int i = start[row]; i < end[row]; i++) {
        double empty = emptyAt[i];
        double full = empty - span[i] * y;
        if (price < full) {
          excess += limit[i] * y;
          above = full < above ? full : above;
        } else if (price > empty) {
          below = empty > below ? empty : below;
        } else {
          excess += (empty - price) * half[i];
          if (price < empty) {
            slopeAbove += half[i];
            above = empty < above ? empty : above;
          }
          if (price > full) {
            slopeBelow += half[i];
            below = full > below ? full : below;
          }
        }
      }
      if (excess == 0 || excess * direction < 0 || (excess < 0 && price == 0)) {
        return price;
      }
      direction = Math.signum(excess);
      double root = price + excess / (excess > 0 ? slopeAbove : slopeBelow);
      if (root > below && root < above) {
        return root;
      }
      price = excess > 0 ? above : below;
    }
  }

  /** Adds a row's force at its price, and returns that. */
  private double addForce(int row, double price, double y) {
    double room = capacity[row];
    double inner = 0;
    force += price * room;
    for (int i = start[row]; i < end[row]; i++) {
      double over = emptyAt[i] - span[i] * y - price;
      if (over > 0) {
        force += limit[i] * over;
        stiffness += limit[i] * span[i];
        room -= limit[i];
      } else if (price < emptyAt[i]) {
        inner += half[i];
      }
    }
    response[row] = price > 0 && inner > 0 ? room / inner : 0;
    stiffness += room * response[row];
    return price;
  }
}
