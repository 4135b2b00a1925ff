package org.arcbound.heuristics.internal.exchange;

/**
 * The prices at which the search may break the rules: σ for an arc over the limits, and one for
 * unserved demand. Each rises while its rule is broken and falls while it is kept, so the search
 * crosses to and fro where designs are few. What they have learnt lasts from run to run.
 */
final class Penalties {
  /**
   * The rise of σ's logarithm for a batch of moves over the limits, and its fall for one within.
   */
  private static final double ARC_RISE = 0.13;

  private static final double ARC_FALL = 0.015;

  /** The same for the price of unserved demand. */
  private static final double DEMAND_RISE = 0.3;

  private static final double DEMAND_FALL = 0.008;

  /** The range of that price, over the mean cost of serving a unit. */
  private static final double LEAST_DEMAND_PRICE = 5;

  private static final double MOST_DEMAND_PRICE = 150;

  /**
   * In a hot run the range ends here at first, and widens late. A higher price would freeze the
   * search.
   */
  private static final double HOT_DEMAND_PRICE = 12;

  /** The range of σ, over the charge. */
  private static final double LEAST_ARC_PRICE = 0.01;

  private static final double MOST_ARC_PRICE = 1e3;

  /** The weight of each batch in σ's running mean, and that mean's weight in an arc's worth. */
  private static final double SMOOTHING = 0.02;

  private static final double IN_WORTH = 0.5;

  /** The share of its mean at which σ starts, for a design that has to work its way down. */
  private static final double LENIENCE = 0.3;

  /** With no design within the limits σ rises without end, which says nothing of an arc's worth. */
  private static final double MOST_MEAN = 10;

  private double charge;
  private double servingCost;
  private double arcPrice;
  private double meanArcPrice;
  private double demandPrice = LEAST_DEMAND_PRICE;

  /**
   * Begins a run.
   *
   * @param typicalCharge the cost of a typical open arc
   * @param unitCost the mean cost of serving a unit of demand
   */
  void begin(double typicalCharge, double unitCost, boolean overLimits) {
    charge = typicalCharge;
    servingCost = unitCost;
    arcPrice = Math.max(0.1, meanArcPrice * (overLimits ? LENIENCE : 1));
  }

  double forArc() {
    return arcPrice * charge;
  }

  double meanForArc() {
    return meanArcPrice * charge;
  }

  double forDemand() {
    return demandPrice * servingCost;
  }

  /** Returns what an arc is typically worth, which sets the scale of a move's gain or loss. */
  double worth() {
    return charge * (1 + IN_WORTH * meanArcPrice);
  }

  /** Moves σ, at a share of its full pace. */
  void noteArcs(boolean overLimits, double pace) {
    arcPrice *= StrictMath.exp(pace * (overLimits ? ARC_RISE : -ARC_FALL));
    arcPrice = Math.max(LEAST_ARC_PRICE, Math.min(MOST_ARC_PRICE, arcPrice));
    meanArcPrice +=
        SMOOTHING
            * (Math.min(Math.min(arcPrice, MOST_MEAN), 2 * (meanArcPrice + 1)) - meanArcPrice);
  }

  /**
   * Returns the running mean of σ over the charge: 0 where no limit binds, and 10 where it is hard
   * to keep.
   */
  double pressure() {
    return meanArcPrice;
  }

  /** Moves the price of unserved demand, in a run that has cooled by a share. */
  void noteDemand(boolean unserved, double pace, double cooled) {
    double most =
        HOT_DEMAND_PRICE
            * StrictMath.pow(MOST_DEMAND_PRICE / HOT_DEMAND_PRICE, cooled * cooled * cooled);
    demandPrice *= StrictMath.exp(pace * (unserved ? DEMAND_RISE : -DEMAND_FALL));
    demandPrice = Math.max(LEAST_DEMAND_PRICE, Math.min(most, demandPrice));
  }
}
