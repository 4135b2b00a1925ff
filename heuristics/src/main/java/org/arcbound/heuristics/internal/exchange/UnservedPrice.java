package org.arcbound.heuristics.internal.exchange;

/**
 * The price at which the search may leave demand unserved. It rises while some is, and else falls.
 * It lasts from run to run.
 */
final class UnservedPrice {
  /** The rise of its logarithm at a look that finds demand unserved, and its fall at another. */
  private static final double RISE = 0.3;

  private static final double FALL = 0.008;

  /** Its range, over the mean cost of serving a unit. */
  private static final double LEAST = 5;

  private static final double MOST = 150;

  /**
   * In a hot run the range ends here at first, and widens late. A higher price would freeze the
   * search.
   */
  private static final double HOT = 12;

  /** The mean cost of serving a unit. */
  double servingCost;

  private double factor = LEAST;

  double value() {
    return factor * servingCost;
  }

  /** Moves it at a share of its full pace, in a run that has cooled by a share. */
  void move(boolean unserved, double pace, double cooled) {
    double most = HOT * StrictMath.pow(MOST / HOT, cooled * cooled * cooled);
    factor =
        Math.max(LEAST, Math.min(most, factor * StrictMath.exp(pace * (unserved ? RISE : -FALL))));
  }
}
