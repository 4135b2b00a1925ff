package org.arcbound.heuristics.internal.schedule;

/** Foresees a proof. A tree's bound rises about as much with each doubling of its work. */
public final class Trend {
  /** Too little of a tree says nothing: it must have done this multiple of its root's work. */
  private static final double EVIDENCE = 1;

  private final double rootBound;
  private final double rootWork;

  public Trend(double rootBound, long rootWork) {
    this.rootBound = rootBound;
    this.rootWork = Math.max(1, rootWork);
  }

  /**
   * Returns how often the work must still double for the bound to reach a target; 0 until there is
   * something to go by.
   *
   * @param work the work below the root
   */
  public double doublings(long work, double bound, double target) {
    if (work < EVIDENCE * rootWork || bound >= target) {
      return 0;
    }
    double done = StrictMath.log1p(work / rootWork) / StrictMath.log(2);
    return done * (target - bound) / Math.max(0, bound - rootBound);
  }

  /** Returns 0 up to one number of doublings, 1 from another, and between them a share. */
  public static double remoteness(double doublings, double near, double far) {
    return Math.max(0, Math.min(1, (doublings - near) / (far - near)));
  }
}
