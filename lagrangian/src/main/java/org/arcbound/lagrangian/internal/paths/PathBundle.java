package org.arcbound.lagrangian.internal.paths;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.arcbound.core.internal.problem.Bars;
import org.arcbound.core.internal.problem.FlowNetwork;
import org.arcbound.core.internal.problem.LinearRow;
import org.arcbound.core.internal.problem.Problem;
import org.arcbound.core.internal.work.Clock;
import org.arcbound.core.internal.work.Team;
import org.arcbound.lagrangian.internal.bundle.Bundle;
import org.arcbound.lagrangian.internal.bundle.DualAscent;
import org.arcbound.lagrangian.internal.bundle.WarmStart;
import org.arcbound.lagrangian.internal.corridors.Corridors;
import org.arcbound.lagrangian.internal.kernels.Bank;
import org.arcbound.lagrangian.internal.master.DualPoint;
import org.arcbound.lagrangian.internal.master.FrozenLane;
import org.arcbound.lagrangian.internal.master.LaneValues;
import org.arcbound.lagrangian.internal.master.LinkingRows;
import org.arcbound.lagrangian.internal.master.Master;
import org.arcbound.lagrangian.internal.master.MasterLane;

/**
 * The proximal bundle method on corridors. A commodity's model is the paths that evaluations have
 * found for it, and an arc's is the commodities that pay a multiplier on it. A sweep steps the arcs
 * and then the commodities, which is the alternating direction method on the copies x = z. So time
 * and memory follow the multipliers, and not arcs times commodities.
 *
 * <p>A commodity pays on an arc the greater of its own multiplier and the knapsack's price α, or α
 * alone where it has none. The node prices behind a bound are the routes' distances, so it is exact
 * for the arcs with no multiplier too:
 *
 * <pre>QR(w) = Σ d_k (k's cheapest route) + min { Σ value_j over the variables that are not 0 }
 * </pre>
 *
 * <p>Where there is no design the prices never settle. Then ρ grows, and the bound soon passes the
 * ceiling.
 */
public final class PathBundle extends MasterLane implements Bundle {
  /** Sweeps to an evaluation, which grow to a share of the sweeps so far. */
  private static final int SHORTEST_ITERATION = 5;

  private static final double ITERATION_SHARE = 0.1;
  private static final int LONGEST_ITERATION = 20;

  /**
   * While an evaluation adds this share of new multipliers, it gains more than further sweeps
   * would.
   */
  private static final double GROWING = 0.01;

  /** The mean prices weigh those after n sweeps about as n to this power. */
  private static final double RECENCY = 5;

  /** How near to the cheapest a path must be to stay, over ρ0: fewer misses, more work. */
  private static final double MARGIN = 0.1;

  /**
   * The stopping test's factor on the estimate's lead, and its least price for an imbalance, over
   * ρ0.
   */
  private static final double CAUTION = 1.3;

  private static final double IMBALANCE_SHARE = 0.01;

  /**
   * An unused path stays for so many evaluations, and one more for so many sweeps, or they would
   * cycle.
   */
  private static final int PATIENCE = 2;

  private static final int SWEEPS_FOR_PATIENCE = 30;

  /** A warm run keeps its ρ for so many sweeps. */
  private static final int SETTLED_SWEEPS = 100;

  /** With its slots and its scratch, a bundle takes about so many times the bytes of its paths. */
  private static final int COPIES = 7;

  /** A state for a child to start from. */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  private record State(
      Paths paths, FrozenLane lane, double[] fixed, BitSet used, ProximalWeights weights)
      implements WarmStart {
    @Override
    public List<LinearRow> cuts() {
      return lane.cuts();
    }

    @Override
    public long bytes() {
      return 300 + paths.bytes() + lane.bytes() + 8L * fixed.length;
    }
  }

  private final FlowNetwork network;
  private final Corridors corridors;
  private final long memory;
  private final Clock clock;
  private final LinkingMultipliers linking;
  private final FixedCapacities fixed;
  private final FlowShifter shifter;
  private final ColumnUpdate columns;
  private final LaneValues values;
  private final Team team = new Team();
  private final ProximalWeights firstWeights;
  private ProximalWeights weights;
  private double error;

  /** Not a number until it is asked for. */
  private double estimate;

  private int sweeps;

  /** The sweeps since the multipliers were laid out. */
  private int moves;

  private boolean warm;

  /**
   * Prepares a bundle that cuts its iterations short when a run is stopped.
   *
   * @param memory the bytes past which it takes no more paths; its bounds stay valid
   */
  public PathBundle(
      Problem problem,
      Corridors corridors,
      ProximalWeights weights,
      long memory,
      BooleanSupplier stopped) {
    this(new LinkingRows(problem, weights.loadScale()), corridors, weights, memory, stopped);
  }

  private PathBundle(
      LinkingRows rows,
      Corridors corridors,
      ProximalWeights weights,
      long memory,
      BooleanSupplier stopped) {
    super(rows.master, 0);
    this.memory = memory;
    this.corridors = corridors;
    this.weights = weights;
    firstWeights = weights;
    network = master.network;
    clock = new Clock(stopped);
    linking = new LinkingMultipliers(rows, corridors.affected);
    fixed = new FixedCapacities(master.problem, corridors);
    shifter = new FlowShifter(linking, fixed, clock);
    columns = new ColumnUpdate(master.problem, corridors, memory / COPIES, clock);
    values = new LaneValues(master, team, () -> false);
  }

  @Override
  public Bundle twin(Problem copy, BooleanSupplier stopped) {
    return new PathBundle(copy, corridors, firstWeights, memory, stopped);
  }

  @Override
  public void startCold() {
    weights = firstWeights;
    load(new FrozenLane(master, new double[0], weights.priceScale(), 1));
    Arrays.fill(fixed.multiplier, 0);
    begin(
        DualAscent.suits(network)
            ? Paths.of(DualAscent.of(master.problem, clock), corridors.affected)
            : Paths.none(corridors.affected.length),
        false);
    evaluate();
  }

  @Override
  public void startCold(List<LinearRow> cuts) {
    startCold();
    renewRows(cuts);
    warm = false;
  }

  private void load(FrozenLane state) {
    state.prepare(master);
    state.load(master, lane, fixings);
    columns.pricer.bars = Bars.of(fixings, network);
    best.dropEvidence();
  }

  @Override
  public void renewRows(List<LinearRow> added) {
    master.dropCuts(1, 0);
    master.addCuts(added.stream().filter(this::canPrice).toList());
    begin(linking.current(), true);
  }

  private boolean canPrice(LinearRow cut) {
    return Arrays.stream(cut.arcWeights()).allMatch(weight -> weight < 0)
        && Arrays.stream(cut.arcs()).noneMatch(master.problem::isAlwaysOpen);
  }

  @Override
  public Team team() {
    return team;
  }

  @Override
  public void start(WarmStart warmStart) {
    State state = (State) warmStart;
    weights = state.weights;
    load(state.lane);
    for (int i = 0; i < fixed.rows.length; i++) {
      fixed.multiplier[fixed.rows[i]] = state.fixed[i];
    }
    columns.keep(MARGIN * weights.priceScale(), PATIENCE);
    begin(underFixings(state), true);
  }

  /** Takes flow off the arcs that have been closed at once, where prices would take many sweeps. */
  private Paths underFixings(State state) {
    boolean[] changed = new boolean[network.arcs];
    boolean any = fixings.decidesRoutes();
    for (int arc = 0; arc < network.arcs; arc++) {
      boolean closed = fixings.isClosed(network.owner[arc]);
      changed[arc] = closed && state.used.get(network.owner[arc]);
      any |= changed[arc];
      columns.pricer.commonPrice[arc] =
          closed ? Double.POSITIVE_INFINITY : capacityPrice(network.capacityRow[arc]);
    }
    return any ? columns.run(state.paths, state.paths.price(), changed) : state.paths;
  }

  private void begin(Paths paths, boolean fromState) {
    best.reset();
    error = Double.POSITIVE_INFINITY;
    estimate = Double.NaN;
    sweeps = 0;
    warm = fromState;
    fixed.begin();
    fill(paths);
  }

  private void fill(Paths paths) {
    master.weights.setRho(weights.rho());
    linking.fill(paths);
    clock.work += fixed.fill(paths, weights.arcCost()) + paths.entry().length;
    shifter.begin();
    moves = 0;
  }

  @Override
  public WarmStart save() {
    BitSet used = new BitSet();
    IntStream.range(0, master.space.size).filter(j -> opening(j) > 0).forEach(used::set);
    return new State(
        moves == 0 ? linking.paths : linking.current(),
        new FrozenLane(master, lane),
        Arrays.stream(fixed.rows).mapToDouble(row -> fixed.multiplier[row]).toArray(),
        used,
        weights);
  }

  @Override
  public void iterate() {
    int longest = columns.newMultipliers > GROWING * linking.size() ? 0 : LONGEST_ITERATION;
    advance(Math.max(SHORTEST_ITERATION, Math.min(longest, (int) (ITERATION_SHARE * sweeps))));
    evaluate();
  }

  @Override
  public void advance(int length) {
    for (int i = 0; i < length && !clock.isUp(linking.size() + 2L * fixed.rows.length); i++) {
      master.sweep();
      master.moveCentre();
      fixed.sweep(RECENCY / (RECENCY + moves++));
      shifter.sweep(linking.rows.bank(), sweeps + i);
    }
    sweeps += length;
    estimate = Double.NaN;
  }

  @Override
  public void evaluate() {
    double lagrangian = estimate();
    boolean swept = moves > 0;
    double imbalance =
        linking.imbalance(IMBALANCE_SHARE * weights.priceScale()) + master.rows.imbalance();
    double onFixed = fixed.imbalance(IMBALANCE_SHARE * weights.arcCost());
    DualPoint point = master.publish(Master.Point.MEAN);
    values.evaluateAndRefresh(point);
    Arrays.setAll(columns.pricer.commonPrice, this::commonPrice);
    columns.keep(MARGIN * weights.priceScale(), PATIENCE + sweeps / SWEEPS_FOR_PATIENCE);
    double[] own = linking.byMultiplier(point.nodes());
    Paths next = columns.run(linking.current(), own, null);
    // A search that prunes by rounded distances may miss as much again as a sum does.
    double rounding = 0x1p-51 * (network.commodities + network.arcs + network.nodes + 8);
    double value =
        values.complete(
            lane,
            columns.paid * (1 - rounding) - fixed.worth() * (1 + rounding),
            fixings,
            evaluation);
    best.raise(
        columns.paid == Double.POSITIVE_INFINITY ? columns.paid : value,
        proved -> columns.evidence(proved, linking.paths, own, values.rowPrices(lane)));
    if (swept && (!warm || sweeps >= SETTLED_SWEEPS)) {
      weights =
          weights.adapted(linking.travelRatio(), imbalance / Math.abs(lagrangian - value), sweeps);
    }
    error =
        swept
            ? CAUTION * Math.abs(lagrangian - best.value()) + imbalance + onFixed
            : Double.POSITIVE_INFINITY;
    fixed.adapt();
    // Long paths take seconds to fill in, and a stopped run needs only its bound.
    if (!clock.isUp(0)) {
      fill(next);
    }
  }

  private double commonPrice(int arc) {
    return fixings.isClosed(network.owner[arc])
        ? Double.POSITIVE_INFINITY
        : master.problem.isAlwaysOpen(arc)
            ? fixed.mean[network.capacityRow[arc]]
            : linking.rows.commonPrice(arc, values);
  }

  @Override
  public double[] tryOut(int[] literals, int length) {
    double[][] state = {linking.amount, fixed.load, fixed.price, fixed.multiplier, fixed.rho};
    double[][] before = Arrays.stream(state).map(double[]::clone).toArray(double[][]::new);
    double[] estimates = new double[literals.length];
    for (int i = 0; i < literals.length; i++) {
      estimates[i] = tryOut(new int[] {literals[i]}, length, this::sweepTrial)[0] + costOfPaths();
      for (int part = 0; part < state.length; part++) {
        System.arraycopy(before[part], 0, state[part], 0, state[part].length);
      }
    }
    return estimates;
  }

  private void sweepTrial(Bank bank) {
    fixed.sweep(0);
    shifter.sweep(bank, sweeps);
  }

  private double costOfPaths() {
    return corridors.constant + shifter.cost() + fixed.pricedExcess();
  }

  @Override
  public double estimate() {
    if (Double.isNaN(estimate)) {
      double[] own = new double[1];
      master.estimate(own);
      estimate = own[0] + costOfPaths();
    }
    return estimate;
  }

  @Override
  public boolean converged(double tolerance) {
    // A relaxation whose value is 0 has no relative error to speak of.
    double allowed =
        tolerance * Math.max(best.value(), 1e-6 * weights.priceScale() * weights.loadScale());
    return error <= allowed && master.rowImbalance() <= allowed;
  }

  @Override
  public double capacityPrice(int row) {
    return master.problem.isAlwaysOpen(row) ? fixed.multiplier[row] : super.capacityPrice(row);
  }

  @Override
  public int sweeps() {
    return sweeps;
  }

  @Override
  public long work() {
    return master.work + clock.work;
  }
}
