package org.arcbound.lagrangian.internal.paths;

import org.jspecify.annotations.Nullable;

/**
 * Minimises τ y² / 2 − pull · y + Σ (x − z)² / 2h over one arc's flows x, with 0 ≤ x ≤ u y and a
 * capacity whose price is α. The search always ends. y is the root of a concave and piecewise
 * linear function, so Newton's method finds it. α then moves, by Newton's method inside a bracket,
 * until the capacity is met or α is 0.
 */
final class CapacitySearch {
  /** A step that is cut short only makes the master inexact, which no bound depends on. */
  private static final int MAX_ITERATIONS = 40;

  private static final double PRECISION = 1e-12;

  /**
   * A rough search takes its first step whatever the error, and more until the error is below this.
   */
  private static final double ROUGH_PRECISION = 1e-2;

  /** Turns of two capacity rows unless the search is rough, and a move of y that ends them. */
  private static final int MOST_TURNS = 3;

  private static final double SETTLED = 1e-7;

  private boolean rough;

  // The flows with a positive target.
  private final double[] target;
  private final double[] limit;
  private final double[] half;
  private final double[] stiffness;
  private int size;

  // Sums over the members at their cap u_k y, and over those strictly between 0 and it.
  private int capped;
  private double cappedLimit;
  private double cappedPull;
  private double cappedStiffness;
  private double innerFlow;
  private double innerHalf;

  private double least;
  private double most;

  double opening;
  double capacityPrice;

  /** The other capacity row of the arc, which pulls on the same y at a price that is held. */
  private @Nullable CapacitySearch partner;

  CapacitySearch(int flows) {
    target = new double[flows];
    limit = new double[flows];
    half = new double[flows];
    stiffness = new double[flows];
  }

  /** Starts with no flows, from a y and its bounds. */
  void begin(double y, double lowest, double highest) {
    least = lowest;
    most = highest;
    opening = clip(y);
    size = 0;
    partner = null;
    rough = false;
  }

  /** Adds a flow with a positive target z, a bound u and an h. Its stiffness is u / h. */
  void admit(double z, double bound, double h, double stiff) {
    target[size] = z;
    limit[size] = bound;
    half[size] = h;
    stiffness[size++] = stiff;
  }

  /**
   * Searches this capacity row and the arc's other one in turn. The next sweep goes on from where
   * they got to.
   */
  void searchWith(CapacitySearch back, double capacity, double pull, double tau, boolean roughly) {
    partner = back;
    back.partner = this;
    rough = roughly;
    back.rough = roughly;
    for (int turn = 0; turn < (roughly ? 1 : MOST_TURNS); turn++) {
      search(capacity, pull + back.capacityPrice * capacity, tau);
      double first = opening;
      back.opening = first;
      back.search(capacity, pull + capacityPrice * capacity, tau);
      opening = back.opening;
      if (Math.abs(opening - first) <= SETTLED) {
        break;
      }
    }
  }

  /** Moves y and α from where they are to the minimum. */
  void search(double capacity, double pull, double tau) {
    double low = -1;
    boolean halves = true;
    double high = Double.POSITIVE_INFINITY;
    for (int iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
      sum(partner);
      if (least < most) {
        findOpening(capacity, pull, tau);
      }
      double allowed =
          capacity
              * (rough && iteration > 0
                  ? ROUGH_PRECISION * opening
                  : PRECISION * Math.max(1, opening));
      double room = capacity - cappedLimit;
      double excess = innerFlow - room * opening;
      if (opening == 0 || (excess <= allowed && (capacityPrice == 0 || excess >= -allowed))) {
        return;
      }
      if (excess > 0) {
        low = capacityPrice;
      } else {
        high = capacityPrice;
      }
      double response = opening > least && opening < most ? room / (tau + cappedStiffness) : 0;
      double next = Math.max(0, capacityPrice + excess / (innerHalf + room * response));
      if (next <= low || next >= high) {
        double from = Math.max(0, low);
        double to = Double.isFinite(high) ? high : emptyingPrice();
        // A breakpoint moves with y, and could be approached for ever. So every other step halves.
        halves = !halves;
        next = halves ? (from + to) / 2 : inside(from, to);
      }
      opening = clip(opening + response * (next - capacityPrice));
      capacityPrice = next;
    }
  }

  /**
   * Returns the middle of a bracket, or a lower breakpoint of the flow that responds most to the
   * price. A tiny demand can make the bracket too wide for halving alone.
   */
  private double inside(double low, double high) {
    double middle = (low + high) / 2;
    double price = middle;
    double steepest = 0;
    for (int i = 0; i < size; i++) {
      double empty = target[i] / half[i];
      double breakpoint = empty < middle ? empty : (target[i] - limit[i] * opening) / half[i];
      if (half[i] > steepest && breakpoint > low && breakpoint < middle) {
        steepest = half[i];
        price = breakpoint;
      }
    }
    return price;
  }

  private void findOpening(double capacity, double pull, double tau) {
    for (int iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
      double force = pull + capacityPrice * capacity + cappedPull;
      double next = clip(force / (tau + cappedStiffness));
      boolean settled =
          Math.abs(next - opening) <= (rough ? ROUGH_PRECISION * Math.min(1, next) : PRECISION);
      opening = next;
      if (settled) {
        return;
      }
      int before = capped;
      sum(partner);
      if (capped == before) {
        return;
      }
    }
  }

  private void addPartner(CapacitySearch other) {
    other.opening = opening;
    other.sum(null);
    capped += other.capped;
    cappedPull += other.cappedPull;
    cappedStiffness += other.cappedStiffness;
  }

  private void sum(@Nullable CapacitySearch other) {
    int count = 0;
    double limits = 0;
    double pulls = 0;
    double stiffnesses = 0;
    double flows = 0;
    double halves = 0;
    for (int i = 0; i < size; i++) {
      double wish = target[i] - capacityPrice * half[i];
      if (wish > limit[i] * opening) {
        count++;
        limits += limit[i];
        pulls += stiffness[i] * wish;
        stiffnesses += stiffness[i] * limit[i];
      } else if (wish > 0) {
        flows += wish;
        halves += half[i];
      }
    }
    capped = count;
    cappedLimit = limits;
    cappedPull = pulls;
    cappedStiffness = stiffnesses;
    innerFlow = flows;
    innerHalf = halves;
    if (other != null) {
      addPartner(other);
    }
  }

  /** Returns the capacity price at which no flow is left. */
  private double emptyingPrice() {
    double price = 0;
    for (int i = 0; i < size; i++) {
      price = Math.max(price, target[i] / half[i]);
    }
    return price;
  }

  private double clip(double y) {
    return y < least ? least : y > most ? most : y;
  }
}
