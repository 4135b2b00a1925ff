package org.arcbound.lagrangian.internal.master;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.IntToDoubleFunction;
import org.arcbound.lagrangian.internal.bundle.BestBound;
import org.arcbound.lagrangian.internal.bundle.Bundle;
import org.arcbound.lagrangian.internal.bundle.Evidence;
import org.arcbound.lagrangian.internal.bundle.WarmStart;
import org.arcbound.lagrangian.internal.function.Evaluation;
import org.arcbound.lagrangian.internal.function.Prices;
import org.arcbound.lagrangian.internal.function.QrFunction;
import org.arcbound.lagrangian.internal.network.Clock;
import org.arcbound.lagrangian.internal.network.Fixings;
import org.arcbound.lagrangian.internal.network.Network;
import org.arcbound.lagrangian.internal.network.Row;
import org.arcbound.lagrangian.internal.team.Team;

/**
 * The structured proximal bundle method on the QR function, with a price for each node and
 * commodity.
 *
 * <p>An iteration is a few sweeps of the master, each with a centre move, and one exact evaluation.
 * That is fast but has no convergence proof, so when it stalls the iterations turn careful: the
 * centre is held, and moves only if the exact value at the trial prices earns it (otherwise a null
 * step).
 */
public final class QrBundle implements Bundle {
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

  /** That mean weighs the centre after n sweeps about as n to this power. */
  private static final double RECENCY = 5;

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

  private final Fixings fixings;
  private final Clock clock;
  private final Master master;
  private final QrFunction function;
  private final QrFunction farkas;
  private final Window window;
  private final Prober prober;
  private final PriceShifts shifts;
  private final BestBound best;

  private double error;

  /** Not a number until it is asked for. */
  private double estimate;

  private int sweeps;
  private int moves;

  /** Whether the flows are in the batches, and the bundles out of date. */
  private boolean packed;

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

  /** Prepares to bound the designs that keep to fixings, which the caller may change. */
  public QrBundle(Network network, Fixings fixings) {
    this(network, fixings, () -> false, new Team(), 0);
  }

  /**
   * Prepares one that cuts its iterations short when a run is stopped, and shares its long passes
   * with a team. It may take so many bytes to remember what branchings do.
   */
  public QrBundle(
      Network network, Fixings fixings, BooleanSupplier stopped, Team team, long memory) {
    clock = new Clock(stopped);
    this.fixings = fixings;
    master = new Master(network, fixings, team);
    function = new QrFunction(network, clock, team);
    farkas = new QrFunction(network, clock, team);
    window = new Window(master);
    prober = new Prober(master);
    shifts = new PriceShifts(master, memory);
    best = new BestBound(network.costCeiling());
  }

  @Override
  public Bundle twin(Network copy, BooleanSupplier stopped) {
    return new QrBundle(copy, new Fixings(copy), stopped, new Team(), 0);
  }

  @Override
  public void startCold() {
    master.startCold(clock);
    best.dropEvidence();
    begin();
    centreValue = evaluate(master.centrePrices());
  }

  @Override
  public void start(WarmStart warmStart) {
    ((FrozenMaster) warmStart).restore(master);
    best.dropEvidence();
    begin();
    warm = true;
  }

  @Override
  public void anticipate(int literal) {
    shifts.apply(literal);
  }

  @Override
  public void learn(int literal) {
    if (moves > 0 && Double.isFinite(best.value())) {
      shifts.learn(literal);
    }
  }

  @Override
  public IntToDoubleFunction beginProbes() {
    prober.begin();
    return length -> prober.probe(length, clock);
  }

  @Override
  public void balance(double earlier, double estimate) {
    double lag = Math.abs(estimate - earlier) / Math.max(1e-9 * estimate, estimate - centreValue);
    master.weights.balance(lag, master.priceScale);
    master.rebuild();
  }

  @Override
  public void renewRows(List<Row> added) {
    master.renewRows(added);
    begin();
    warm = true;
  }

  @Override
  public void startCold(List<Row> cuts) {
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
    packed = false;
    moves = 0;
    windowEnd = -1;
  }

  @Override
  public void seekInfeasibility(boolean wanted) {
    seeksInfeasibility = wanted;
  }

  @Override
  public WarmStart save() {
    return new FrozenMaster(master);
  }

  @Override
  public void fix(int decision, boolean open) {
    int mark = fixings.mark();
    fixings.fix(decision, open);
    fixings.forEachFixedSince(mark, master::applyFixing);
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
    if (!packed) {
      if (windowEnd < 0 && (!warm || seeksInfeasibility || sweeps >= FIRST_WINDOW)) {
        openWindow();
      }
      master.pack();
      packed = true;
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
    master.unpack();
    packed = false;
    if (careful) {
      stepCarefully();
    } else {
      centreValue =
          evaluate(windowEnd < 0 && moves > 0 ? master.meanPrices() : master.centrePrices());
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
    double promised = master.objective() - centreValue;
    double value = evaluate(master.trialPrices());
    if (promised <= 0 || value - centreValue >= SERIOUS_SHARE * promised) {
      moveCentre();
      centreValue = value;
    } else {
      nullSteps++;
    }
  }

  private void moveCentre() {
    master.moveCentre(RECENCY / (RECENCY + moves++));
    window.countMove();
  }

  private double evaluate(Prices prices) {
    double value = master.evaluate(function, prices);
    raise(value, prices);
    return value;
  }

  private void raise(double value, Prices prices) {
    best.raise(value, proved -> new Evidence.OnNodes(proved, prices.copy()));
  }

  private void openWindow() {
    window.open();
    windowEnd = sweeps + Math.max(LEAST_WINDOW, (int) (WINDOW_SHARE * sweeps));
    boundAtWindowStart = best.value();
  }

  private void closeWindow() {
    window.close();
    raise(function.evaluate(window.meanCentre(), fixings, null), window.meanCentre());
    double rise = best.value() - boundAtWindowStart;
    // Only a bound that does not level off can be on its way to infinity.
    if (seeksInfeasibility
        && rise > lastRise / 2
        && farkas.provesInfeasible(window.netMove(), fixings)) {
      raise(Double.POSITIVE_INFINITY, window.netMove());
    }
    lastRise = rise;

    error =
        CAUTION * Math.abs(window.meanValue() - best.value())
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
      master.weights.adapt(window.travelRatio(), master.priceScale);
      master.rebuild();
    }
  }

  @Override
  public double estimate() {
    if (Double.isNaN(estimate)) {
      estimate = master.lagrangian();
    }
    return estimate;
  }

  @Override
  public BestBound best() {
    return best;
  }

  @Override
  public boolean converged(double tolerance) {
    // A relaxation whose value is 0 has no relative error to speak of.
    double least = 1e-6 * master.priceScale * master.weights.designScale;
    return error <= tolerance * Math.max(best.value(), least);
  }

  @Override
  public Evaluation lastEvaluation() {
    return function.last();
  }

  @Override
  public double opening(int arc) {
    return master.bundles[arc].opening;
  }

  @Override
  public double load(int arc) {
    ArcBundle bundle = master.bundles[arc];
    double load = 0;
    for (int i = 0; i < bundle.size; i++) {
      load += Math.abs(bundle.flow[i]);
    }
    return load;
  }

  @Override
  public List<Share> flows(int arc) {
    ArcBundle bundle = master.bundles[arc];
    List<Share> shares = new ArrayList<>();
    for (int i = 0; i < bundle.size; i++) {
      if (bundle.flow[i] != 0) {
        shares.add(new Share(bundle.commodity(i), bundle.flow[i]));
      }
    }
    return shares;
  }

  @Override
  public double capacityPrice(int capacityRow) {
    ArcBundle bundle = master.bundles[master.network.arcOf[capacityRow]];
    return bundle.opening == 0
        ? 0
        : capacityRow == bundle.arc ? bundle.capacityPrice : bundle.backPrice;
  }

  @Override
  public double charge(int arc, Row.Kind kind) {
    return master.rows.rows.charge(arc, kind, master.rows.price);
  }

  @Override
  public double budgetPrice() {
    return master.budgetPrice;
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
    return master.team;
  }

  @Override
  public Network network() {
    return master.network;
  }

  @Override
  public Fixings fixings() {
    return fixings;
  }
}
