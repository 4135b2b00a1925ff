package org.arcbound.lagrangian.internal.dense;

import java.util.List;
import java.util.function.BooleanSupplier;
import org.arcbound.core.internal.problem.LinearRow;
import org.arcbound.core.internal.problem.Problem;
import org.arcbound.core.internal.work.Clock;
import org.arcbound.core.internal.work.Team;
import org.arcbound.lagrangian.internal.bundle.Bundle;
import org.arcbound.lagrangian.internal.bundle.Evaluation;
import org.arcbound.lagrangian.internal.bundle.WarmStart;
import org.arcbound.lagrangian.internal.master.DualPoint;
import org.arcbound.lagrangian.internal.master.FrozenLane;
import org.arcbound.lagrangian.internal.master.LaneValues;
import org.arcbound.lagrangian.internal.master.Master;
import org.arcbound.lagrangian.internal.master.MasterLane;
import org.arcbound.lagrangian.internal.master.Window;

/**
 * The structured proximal bundle method on the QR function, with a price for each node and
 * commodity.
 *
 * <p>An iteration is a few sweeps of the master, each with a centre move, and one exact evaluation.
 * That is fast but has no convergence proof, so when it stalls the iterations turn careful: the
 * centre is held, and moves only if the exact value at the trial prices earns it (otherwise a null
 * step).
 */
public final class QrBundle extends MasterLane implements Bundle {
  /** Sweeps to an evaluation: fewer find new bundle members sooner, more save evaluations. */
  private static final int SWEEPS_PER_ITERATION = 5;

  /**
   * The bundles settle as a run goes on, so an iteration grows to this share of the sweeps so far.
   */
  private static final double ITERATION_SHARE = 0.3;

  private static final int LONGEST_ITERATION = 40;

  /**
   * Most warm runs end within so many sweeps, and need no window. They are evaluated at the mean
   * centre.
   */
  private static final int FIRST_WINDOW = 100;

  /** The first ρ over the prices' scale: larger moves the prices faster and the flows slower. */
  private static final double FIRST_WEIGHT = 0.6;

  /** A window's least length in sweeps, and its length as a share of all sweeps so far. */
  private static final int LEAST_WINDOW = 25;

  private static final double WINDOW_SHARE = 0.2;

  /** Windows without a better bound or a smaller imbalance before the iterations turn careful. */
  private static final int STALL_WINDOWS = 3;

  /** The share of the promised rise that earns a serious step. */
  private static final double SERIOUS_SHARE = 0.1;

  /** The stopping test expects the prices to drift on for this many windows. */
  private static final double DRIFT_WINDOWS = 15;

  /** The share of the priced imbalance that the stopping test counts as error. */
  private static final double IMBALANCE_SHARE = 0.01;

  /** The mean flows' priced cost is a close estimate of the optimum; this allows for the rest. */
  private static final double CAUTION = 1.3;

  /**
   * With a priced imbalance below this share of the bound, ρ stays. What still moves then is tiny
   * demands among equally good routes, which would drive ρ too low for the subproblems.
   */
  private static final double SETTLED = 1e-4;

  /**
   * After so many sweeps ρ moves again, since it may have settled at a value at which the run only
   * creeps.
   */
  private static final int LONG_RUN = 3000;

  private final Clock clock;
  private final Widening widening;
  private final Team team;
  private final LaneValues values;
  private final Evaluation farkas;
  private final Window window;

  private double error;

  /** Not a number until it is asked for. */
  private double estimate;

  private int sweeps;
  private int moves;

  /** Negative until the first window opens. */
  private int windowEnd;

  private double boundAtWindowStart;
  private double lastRise;
  private double leastImbalance;
  private int stalledWindows;
  private boolean careful;
  private boolean warm;
  private boolean seeksInfeasibility = true;
  private double centreValue;
  private long nullSteps;

  /**
   * Prepares a bundle that cuts its iterations short when a run is stopped, and shares its long
   * passes with a team.
   */
  public QrBundle(Problem problem, BooleanSupplier stopped, Team team) {
    this(problem, new Widening(stopped), stopped, team);
  }

  private QrBundle(Problem problem, Widening widening, BooleanSupplier stopped, Team team) {
    super(new Master(problem, widening.kernels), 0);
    this.widening = widening;
    this.team = team;
    clock = new Clock(stopped);
    values = new LaneValues(master, team, stopped);
    farkas = new Evaluation(master.space);
    window = new Window(master);
  }

  @Override
  public Bundle twin(Problem copy, BooleanSupplier stopped) {
    return new QrBundle(copy, stopped, new Team());
  }

  @Override
  public void startCold() {
    double[] prices = new double[master.network.balanceRows()];
    double scale = StartingPrices.fill(master.problem, fixings, prices, clock);
    load(new FrozenLane(master, prices, scale, FIRST_WEIGHT));
    master.setPrices(prices);
    master.reweigh();
    centreValue = evaluate(Master.Point.CENTRE);
  }

  @Override
  public void start(WarmStart warmStart) {
    load((FrozenLane) warmStart);
    warm = true;
  }

  private void load(FrozenLane state) {
    state.prepare(master);
    state.load(master, lane, fixings);
    best.dropEvidence();
    begin();
  }

  @Override
  public void balance(double earlier, double estimate) {
    double lag = Math.abs(estimate - earlier) / Math.max(1e-9 * estimate, estimate - centreValue);
    master.weights.balance(lag);
    master.reweigh();
  }

  @Override
  public void renewRows(List<LinearRow> added) {
    master.dropCuts(1, 0);
    master.addCuts(added);
    begin();
    warm = true;
  }

  @Override
  public void startCold(List<LinearRow> cuts) {
    startCold();
    renewRows(cuts);
    warm = false;
  }

  private void begin() {
    best.reset();
    error = Double.POSITIVE_INFINITY;
    sweeps = 0;
    lastRise = 0;
    leastImbalance = Double.POSITIVE_INFINITY;
    stalledWindows = 0;
    careful = false;
    warm = false;
    moves = 0;
    master.forgetMean(lane);
    windowEnd = -1;
  }

  @Override
  public void seekInfeasibility(boolean wanted) {
    seeksInfeasibility = wanted;
  }

  @Override
  public void iterate() {
    advance(
        Math.max(
            SWEEPS_PER_ITERATION, Math.min(LONGEST_ITERATION, (int) (ITERATION_SHARE * sweeps))));
    evaluate();
  }

  @Override
  public void advance(int length) {
    widening.consider(master);
    if (windowEnd < 0 && (!warm || seeksInfeasibility || sweeps >= FIRST_WINDOW)) {
      openWindow();
    }
    for (int i = 0; i < length && sweep(); i++) {
      if (!careful) {
        moveCentre();
      }
    }
    sweeps += length;
    estimate = Double.NaN;
  }

  @Override
  public void evaluate() {

    if (careful) {
      stepCarefully();
    } else {
      centreValue = evaluate(windowEnd < 0 && moves > 0 ? Master.Point.MEAN : Master.Point.CENTRE);
    }
    if (windowEnd >= 0 && !clock.isUp(0)) {
      window.sampleCentre();
      if (sweeps >= windowEnd) {
        closeWindow();
        openWindow();
      }
    }
  }

  /** Sweeps once, and returns whether there is time for more. */
  private boolean sweep() {
    long before = master.work;
    master.sweep();
    return !clock.isUp(master.work - before);
  }

  private void stepCarefully() {
    double promised = master.objective(lane) - centreValue;
    double value = evaluate(Master.Point.TRIAL);
    if (promised <= 0 || value - centreValue >= SERIOUS_SHARE * promised) {
      moveCentre();
      centreValue = value;
    } else {
      nullSteps++;
    }
  }

  private void moveCentre() {
    master.moveCentre();
    moves++;
    window.countMove();
  }

  private double evaluate(Master.Point at) {
    DualPoint point = master.publish(at);
    values.evaluateAndRefresh(point);
    return takeIn(values, point);
  }

  private void openWindow() {
    window.open();
    windowEnd = sweeps + Math.max(LEAST_WINDOW, (int) (WINDOW_SHARE * sweeps));
    boundAtWindowStart = best.value();
  }

  private void closeWindow() {
    window.close();
    values.evaluate(window.meanCentre(), true);
    takeIn(values, window.meanCentre());
    double rise = best.value() - boundAtWindowStart;
    // Only a bound that does not level off can be on its way to infinity.
    if (seeksInfeasibility && rise > lastRise / 2) {
      values.evaluate(window.netMove(), false);
      raise(
          values.complete(lane, 0, fixings, farkas) > 0 ? Double.POSITIVE_INFINITY : 0,
          values,
          window.netMove());
    }
    lastRise = rise;

    // An evaluation counts units whole, and so may pass the master's optimum.
    double lead = window.meanValue() - best.value();
    error =
        CAUTION * Math.max(lead, master.space.hasCounts ? 0 : -lead)
            + DRIFT_WINDOWS * window.drift()
            + IMBALANCE_SHARE * window.imbalance();
    if (careful) {
      careful = false;
      return;
    }
    stalledWindows = rise > 0 || window.imbalance() < leastImbalance ? 0 : stalledWindows + 1;
    leastImbalance = Math.min(leastImbalance, window.imbalance());
    if (stalledWindows >= STALL_WINDOWS) {
      stalledWindows = 0;
      careful = true;
    }
    if ((!warm || sweeps >= FIRST_WINDOW)
        && (window.imbalance() > SETTLED * best.value() || sweeps > LONG_RUN)) {
      master.weights.adapt(window.travelRatio());
      master.fitWeights(lane);
      master.reweigh();
    }
  }

  @Override
  public double estimate() {
    if (Double.isNaN(estimate)) {
      double[] estimates = new double[1];
      master.estimate(estimates);
      estimate = estimates[0];
    }
    return estimate;
  }

  @Override
  public boolean converged(double tolerance) {
    // A relaxation whose value is 0 has no relative error to speak of.
    double least =
        1e-6 * master.weights.priceScale * master.weights.designScale * master.weights.costUnit();
    return error <= tolerance * Math.max(best.value(), least);
  }

  @Override
  public int sweeps() {
    return sweeps;
  }

  /** Returns all the null steps taken. */
  public long nullSteps() {
    return nullSteps;
  }

  @Override
  public long work() {
    return master.work;
  }

  @Override
  public Team team() {
    return team;
  }
}
