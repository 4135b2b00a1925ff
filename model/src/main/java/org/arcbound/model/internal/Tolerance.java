package org.arcbound.model.internal;

/**
 * By how much an amount may miss its capacity or its demand. That is a share of its own size, so
 * units do not matter, and also a share of the smallest demand, so that none is ever swallowed.
 */
public final class Tolerance {
  /** The relative error that sums of amounts may gather. Nothing finer can be decided. */
  public static final double ROUNDING = 0x1p-46;

  /**
   * The share by which a sum of fixed costs may pass a limit, so that 0.1 and 0.2 keep to 0.3. The
   * search and both checkers use it.
   */
  public static final double SPEND = 5e-12;

  /**
   * The share by which a path's time may pass its limit, for the same reason. The search allows a
   * tenth of it.
   */
  public static final double TIME = 1e-9;

  /** Demands up to this factor apart are well clear of that rounding. */
  public static final double DECIDED_RANGE = 1e11;

  private final double relative;
  private final double absolute;
  private final double smallest;

  private Tolerance(double smallest, double relative, double shareOfSmallest) {
    this.relative = relative;
    this.smallest = smallest;
    absolute = shareOfSmallest * smallest;
  }

  /** Returns the standard for what a search takes as its design, wherever that comes from. */
  public static Tolerance strict(double smallest) {
    return new Tolerance(smallest, 1e-11, 1e-3);
  }

  /** Returns the standard for a stored solution, which another solver may have routed. */
  public static Tolerance lenient(double smallest) {
    return new Tolerance(smallest, 1e-6, 0.25);
  }

  /** Returns the error allowed in an amount of some size. */
  public double at(double size) {
    return Math.max(ROUNDING * size, Math.min(relative * size, absolute));
  }

  /** Returns the rounding that any node's balance may gather from a commodity's whole demand. */
  public double ofBalance(double demand) {
    return Math.max(ROUNDING * demand, Math.min(1e-12 * demand, absolute));
  }

  /** Returns the overload allowed on all arcs together, over which a demand might be spread. */
  public double inAll() {
    return smallest / 2;
  }
}
