package org.arcbound.heuristics.internal.annealing;

import org.arcbound.core.internal.problem.Design;
import org.arcbound.core.internal.work.Clock;
import org.arcbound.heuristics.internal.designs.WorkerContext;

/**
 * Simulated annealing, for any kind of move. It sets the temperature, and the price σ of breaking
 * the limits. That rises while they are broken and falls while they are kept, so a search crosses
 * to and fro where designs are few. What σ has learnt lasts from run to run.
 */
public final class Annealer {
  /**
   * What differs from one kind of move to another.
   *
   * @param cold the last temperature, over a variable's {@link #worth}
   * @param rise that of σ's logarithm after a batch that ends over the limits
   * @param fall that after any other batch
   * @param priceInWorth the weight of σ's running mean in the worth
   */
  public record Tuning(double cold, double rise, double fall, double priceInWorth) {}

  /** A design with its moves. */
  public interface Walk {
    /** Tries a batch of moves, when a share of the run is done. */
    void advance(double temperature, double done);

    /** Called halfway, since a hot run leaves its start and should answer with where it got to. */
    void forgetBest();
  }

  /**
   * A run cools slowly by at most this factor, and the rest of the way in this share of its work.
   */
  private static final double SLOW_COOLING = 7;

  private static final double QUENCH = 0.1;

  /** The prices' pace at the end of a run, where their swings would undo the cooling. */
  private static final double LAST_PACE = 0.2;

  /** The range of σ, over the charge. */
  private static final double LEAST_PRICE = 0.01;

  private static final double MOST_PRICE = 1e3;

  /** The weight of each batch in σ's running mean. */
  private static final double SMOOTHING = 0.02;

  /** The share of its mean at which σ starts, for a design that has to work its way down. */
  private static final double LENIENCE = 0.3;

  /**
   * With no design within the limits σ rises without end, which says nothing of a variable's worth.
   */
  private static final double MOST_MEAN = 10;

  private final Tuning tuning;
  private final Design design;
  private final WorkerContext context;
  private double charge;
  private double meanPrice;

  public Annealer(Tuning tuning, Design design, WorkerContext context) {
    this.tuning = tuning;
    this.design = design;
    this.context = context;
  }

  /** Takes the cost of a typical variable for the runs to come, and gives σ its first value. */
  public void begin(double typicalCharge) {
    charge = typicalCharge;
    design.penalty = charge * Math.max(0.1, meanPrice * (design.excess() > 0 ? LENIENCE : 1));
  }

  /** Cools from a temperature over the worth. */
  public void cool(Walk walk, double heat, long work) {
    Clock clock = context.clock;
    long begun = clock.work;
    boolean early = heat > tuning.cold && design.excess() == 0;
    for (double done = 0; done < 1 && !clock.isUp(0); done = (double) (clock.work - begun) / work) {
      if (early && done > 0.5) {
        early = false;
        walk.forgetBest();
      }
      walk.advance(worth() * heatAfter(heat, done), done);
      movePrice(pace(done));
    }
  }

  private double heatAfter(double first, double done) {
    double last = Math.min(first, tuning.cold);
    double cool = Math.max(last, first / SLOW_COOLING);
    return done < 1 - QUENCH
        ? first * StrictMath.pow(cool / first, done / (1 - QUENCH))
        : last * StrictMath.pow(cool / last, (1 - done) / QUENCH);
  }

  /** Returns the share of its full pace at which a price moves when a share of a run is done. */
  public static double pace(double done) {
    return StrictMath.pow(LAST_PACE, done);
  }

  private void movePrice(double pace) {
    double price =
        design.penalty
            / charge
            * StrictMath.exp(pace * (design.excessOverAim() > 0 ? tuning.rise : -tuning.fall));
    price = Math.max(LEAST_PRICE, Math.min(MOST_PRICE, price));
    meanPrice +=
        SMOOTHING * (Math.min(Math.min(price, MOST_MEAN), 2 * (meanPrice + 1)) - meanPrice);
    design.penalty = price * charge;
  }

  /** Draws the greatest rise in cost that the next move may bring. */
  public double allowance(double temperature) {
    return -temperature * StrictMath.log(1 - context.random.nextDouble());
  }

  /** Returns what a variable is typically worth, which sets the scale of a move's gain or loss. */
  public double worth() {
    return charge * (1 + tuning.priceInWorth * meanPrice);
  }

  /**
   * Returns the running mean of σ over the charge: 0 where no limit binds, and 10 where it is hard
   * to keep.
   */
  public double pressure() {
    return meanPrice;
  }

  /** Returns the running mean of σ. */
  public double meanPenalty() {
    return meanPrice * charge;
  }
}
