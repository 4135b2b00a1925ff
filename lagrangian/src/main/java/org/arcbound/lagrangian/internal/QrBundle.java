package org.arcbound.lagrangian.internal;

/**
 * The structured proximal bundle method on the QR function, advanced one round at a time so that
 * the caller decides when a bound is good enough. One thread owns it.
 *
 * <p>A round is a few sweeps of the master, each with a centre move, and one exact evaluation. That
 * is fast but has no convergence proof, so when it stalls the rounds turn careful: the centre is
 * held, and moves only if the exact value at the trial prices earns it (otherwise a null step).
 */
public final class QrBundle {
  /** Sweeps to an evaluation: fewer find new bundle members sooner, more save evaluations. */
  private static final int SWEEPS_PER_ROUND = 5;

  /** A window's least length in sweeps, and its length as a share of all sweeps so far. */
  private static final int LEAST_WINDOW = 25;

  private static final double WINDOW_SHARE = 0.12;

  /** Windows without a better bound or a smaller imbalance before the rounds turn careful. */
  private static final int STALL_WINDOWS = 3;

  /** The share of the promised rise that earns a serious step. */
  private static final double SERIOUS_SHARE = 0.1;

  /** The stopping test expects the prices to drift on for this many windows. */
  private static final double DRIFT_WINDOWS = 20;

  /** The share of the priced imbalance that the stopping test counts as error. */
  private static final double IMBALANCE_SHARE = 0.03;

  private final Fixings fixings;
  private final Master master;
  private final QrFunction function;
  private final QrFunction farkas;
  private final Window window;
  private final double ceiling;

  private double bound;
  private double error;
  private int sweeps;
  private int windowEnd;
  private double boundAtWindowStart;
  private double lastRise;
  private double leastImbalance;
  private int stalledWindows;
  private boolean careful;
  private double centreValue;
  private long nullSteps;

  /** Prepares to bound the designs that keep to fixings, which the caller may change. */
  public QrBundle(Network network, Fixings fixings) {
    this.fixings = fixings;
    master = new Master(network, fixings);
    function = new QrFunction(network);
    farkas = new QrFunction(network);
    window = new Window(master);
    ceiling = network.costCeiling();
  }

  /** Starts from shortest-path prices, with a first evaluation. */
  public void startCold() {
    master.startCold();
    begin();
    centreValue = evaluate(master.centre);
  }

  /** Starts from an earlier state, under the present fixings. */
  public void start(WarmStart warmStart) {
    warmStart.restore(master);
    begin();
  }

  /** Goes on from the present state, after the fixings have changed in any way. */
  public void resume() {
    master.rebuild();
    begin();
  }

  private void begin() {
    bound = 0;
    error = Double.POSITIVE_INFINITY;
    sweeps = 0;
    lastRise = 0;
    leastImbalance = Double.POSITIVE_INFINITY;
    stalledWindows = 0;
    careful = false;
    openWindow();
  }

  public WarmStart save() {
    return new WarmStart(master);
  }

  /** Fixes a free arc in the middle of a run. The bound so far stays valid. */
  public void fix(int arc, boolean open) {
    fixings.fix(arc, open);
    master.applyFixing(arc);
  }

  /** Runs one round. */
  public void iterate() {
    if (careful) {
      carefulRound();
    } else {
      for (int i = 0; i < SWEEPS_PER_ROUND; i++) {
        master.sweep();
        moveCentre();
      }
      centreValue = evaluate(master.centre);
    }
    sweeps += SWEEPS_PER_ROUND;
    window.sampleCentre();
    if (sweeps >= windowEnd) {
      closeWindow();
      openWindow();
    }
  }

  private void carefulRound() {
    for (int i = 0; i < SWEEPS_PER_ROUND; i++) {
      master.sweep();
    }
    double promised = master.objective() - centreValue;
    double value = evaluate(master.trial);
    if (promised <= 0 || value - centreValue >= SERIOUS_SHARE * promised) {
      moveCentre();
      centreValue = value;
    } else {
      nullSteps++;
    }
  }

  private void moveCentre() {
    master.moveCentre();
    window.countMove();
  }

  private double evaluate(double[][] prices) {
    double value = function.evaluate(prices, fixings, master);
    raise(value);
    return value;
  }

  private void raise(double value) {
    if (value > bound) {
      bound = value > ceiling ? Double.POSITIVE_INFINITY : value;
    }
  }

  private void openWindow() {
    window.open();
    windowEnd = sweeps + Math.max(LEAST_WINDOW, (int) (WINDOW_SHARE * sweeps));
    boundAtWindowStart = bound;
  }

  private void closeWindow() {
    window.close();
    raise(function.evaluate(window.meanCentre(), fixings));
    double rise = bound - boundAtWindowStart;
    // Only a bound that does not level off can be on its way to infinity.
    if (rise > lastRise / 2 && farkas.provesInfeasible(window.netMove(), fixings)) {
      bound = Double.POSITIVE_INFINITY;
    }
    lastRise = rise;
    error =
        2 * Math.abs(window.meanValue() - bound)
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
    master.weights.adapt(window.travelRatio(), master.priceScale);
    master.rebuild();
  }

  /** Returns the best bound since the start; infinite if no design keeps to the fixings. */
  public double bound() {
    return bound;
  }

  /**
   * Returns whether the bound is judged to be within a relative tolerance of the relaxation's
   * optimum. That is an estimate; the bound is valid either way.
   */
  public boolean converged(double tolerance) {
    // A relaxation whose value is 0 has no relative error to speak of.
    double least = 1e-6 * master.priceScale * master.weights.designScale;
    return error <= tolerance * Math.max(bound, least);
  }

  /** Returns the last evaluation, with its arc values and its bounds for one more fixing. */
  public QrFunction lastEvaluation() {
    return function;
  }

  /** Returns the master's y for an arc. */
  public double opening(int arc) {
    return master.bundles[arc].opening;
  }

  /** Returns the master's flow on an arc: a convex combination of its knapsack solutions. */
  public double load(int arc) {
    ArcBundle bundle = master.bundles[arc];
    double load = 0;
    for (int i = 0; i < bundle.size; i++) {
      load += bundle.flow[i];
    }
    return load;
  }

  /** Returns the master's price for a unit of an arc's capacity. */
  public double capacityPrice(int arc) {
    return master.bundles[arc].capacityPrice;
  }

  /** Returns the price σ of opening one more arc. */
  public double budgetPrice() {
    return master.budgetPrice;
  }

  /** Returns the sweeps since the start. */
  public int sweeps() {
    return sweeps;
  }

  /** Returns all the null steps taken. */
  public long nullSteps() {
    return nullSteps;
  }

  /** Returns all the work done, in elementary steps: a clock that is the same in every run. */
  public long work() {
    return master.work;
  }
}
