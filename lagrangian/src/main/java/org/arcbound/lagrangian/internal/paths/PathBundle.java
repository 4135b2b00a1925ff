package org.arcbound.lagrangian.internal.paths;

import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.arcbound.core.internal.network.Fixings;
import org.arcbound.core.internal.network.Network;
import org.arcbound.core.internal.network.Row;
import org.arcbound.core.internal.work.Clock;
import org.arcbound.core.internal.work.Team;
import org.arcbound.lagrangian.internal.bundle.BestBound;
import org.arcbound.lagrangian.internal.bundle.Bundle;
import org.arcbound.lagrangian.internal.bundle.DualAscent;
import org.arcbound.lagrangian.internal.bundle.WarmStart;
import org.arcbound.lagrangian.internal.corridors.Corridors;
import org.arcbound.lagrangian.internal.function.Evaluation;

/**
 * The proximal bundle method on corridors. A commodity's model is the paths that evaluations have
 * found for it, and an arc's is the commodities that pay a multiplier on it. A sweep steps the arcs
 * and then the commodities, which is the alternating direction method on the copies x = z. So time
 * and memory follow the multipliers, and not arcs times commodities.
 *
 * <p>Where there is no design the prices never settle. Then ρ grows, and the bound soon passes the
 * ceiling.
 */
public final class PathBundle implements Bundle {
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

  private final Network network;
  private final Fixings fixings;
  private final Corridors corridors;
  private final long memory;
  private final Clock clock;

  private final LinkingMultipliers linking;
  private final Openings openings;
  private final ExistingCapacities existing;
  private final FlowShifter shifter;
  private final ColumnUpdate columns;
  private final PathFunction function;
  private final BestBound best;
  private final Team team = new Team();

  private ProximalWeights weights = ProximalWeights.UNKNOWN;

  private double error;

  /** Not a number until it is asked for. */
  private double estimate;

  private int sweeps;

  /** The sweeps since the slots were filled. */
  private int moves;

  private boolean warm;
  private long work;

  /**
   * Prepares to bound the designs that keep to fixings. A stop cuts its iterations short.
   *
   * @param memory the bytes past which it takes no more paths; its bounds stay valid
   */
  public PathBundle(
      Network network, Fixings fixings, Corridors corridors, long memory, BooleanSupplier stopped) {
    this.memory = memory;
    this.network = network;
    this.fixings = fixings;
    this.corridors = corridors;
    clock = new Clock(stopped);
    linking = new LinkingMultipliers(network, corridors.affected);
    openings = new Openings(network, fixings, corridors, linking);
    existing = new ExistingCapacities(network, corridors);
    shifter = new FlowShifter(linking, existing);
    columns = new ColumnUpdate(network, corridors, memory / COPIES);
    function =
        new PathFunction(network, fixings, linking, openings, existing, corridors.affected.length);
    best = new BestBound(network.costCeiling());
  }

  @Override
  public Bundle twin(Network copy, BooleanSupplier stopped) {
    return new PathBundle(copy, new Fixings(copy), corridors, memory, stopped);
  }

  @Override
  public void startCold() {
    best.dropEvidence();
    Arrays.fill(openings.y, 0);
    Arrays.fill(openings.capacityPrice, 0);
    Arrays.fill(existing.multiplier, 0);
    openings.use(openings.ownRows);

    begin(
        DualAscent.suits(network)
            ? Paths.of(DualAscent.of(network, clock), corridors.affected)
            : Paths.none(corridors.affected.length),
        false);
    evaluate();
    double load = 0;
    double fixedCost = 0;
    int used = 0;
    for (int arc : openings.candidates) {
      load += load(arc);
      fixedCost += network.unitsFor(arc, load(arc)) * network.fixedCost[arc];
      used += load(arc) > 0 ? 1 : 0;
    }
    weights =
        ProximalWeights.first(
            shifter.cost(),
            fixedCost,
            used > 0 ? load : network.demands.mean(),
            Math.max(1, used),
            Math.max(network.demands.total(), load + existing.totalLoad()));
    fillUnlessStopped(linking.paths);
  }

  @Override
  public void startCold(List<Row> cuts) {
    startCold();
    renewRows(cuts);
    warm = false;
  }

  @Override
  public void renewRows(List<Row> added) {
    openings.renewRows(added);
    begin(linking.current(), true);
  }

  @Override
  public List<Share> flows(int arc) {
    return List.of();
  }

  @Override
  public Team team() {
    return team;
  }

  @Override
  public void start(WarmStart warmStart) {
    FrozenPaths state = (FrozenPaths) warmStart;
    best.dropEvidence();
    weights = state.weights();
    System.arraycopy(state.y(), 0, openings.y, 0, network.arcs);
    System.arraycopy(state.capacityPrice(), 0, openings.capacityPrice, 0, network.directedArcs);
    for (int row : existing.rows) {
      existing.multiplier[row] = state.capacityPrice()[row];
    }
    openings.adopt(state.rows(), state.rowPrice());
    columns.keep(MARGIN * weights.priceScale(), PATIENCE);
    begin(underFixings(state), true);
  }

  /** Takes flow off the arcs that have been closed at once, where prices would take many sweeps. */
  private Paths underFixings(FrozenPaths state) {
    boolean[] changed = new boolean[network.directedArcs];
    boolean any = false;
    for (int directed = 0; directed < network.directedArcs; directed++) {
      int arc = network.arcOf[directed];
      boolean closed = fixings.isClosed(arc);
      changed[directed] = closed && state.y()[arc] > 0;
      any |= changed[directed];
      columns.pricer.commonPrice[directed] =
          closed ? Double.POSITIVE_INFINITY : capacityPrice(network.capacityRow[directed]);
    }
    return any ? columns.run(state.paths(), state.paths().price(), changed, clock) : state.paths();
  }

  private void begin(Paths paths, boolean fromState) {
    best.reset();
    error = Double.POSITIVE_INFINITY;
    estimate = Double.NaN;
    sweeps = 0;
    warm = fromState;
    existing.begin();
    fill(paths);
  }

  /** Long paths take seconds to fill in, and a stopped run needs only its bound. */
  private void fillUnlessStopped(Paths paths) {
    if (!clock.isUp(0)) {
      fill(paths);
    }
  }

  private void fill(Paths paths) {
    linking.fill(paths, weights.rho());
    work += existing.fill(paths, weights.arcCost());
    shifter.begin();

    openings.tau = weights.tau();
    openings.follow();
    System.arraycopy(openings.rowPrice, 0, openings.meanRowPrice, 0, openings.rowPrice.length);
    moves = 0;
    work += 3L * linking.size() + paths.entry().length + network.directedArcs;
  }

  @Override
  public WarmStart save() {
    double[] capacityPrices = openings.capacityPrice.clone();
    for (int row : existing.rows) {
      capacityPrices[row] = existing.multiplier[row];
    }
    return new FrozenPaths(
        moves == 0 ? linking.paths : linking.current(),
        openings.y.clone(),
        capacityPrices,
        openings.rows,
        openings.rowPrice.clone(),
        weights);
  }

  @Override
  public void fix(int decision, boolean open) {
    fixings.fix(decision, open);
    openings.follow();
  }

  @Override
  public void iterate() {
    int longest = columns.newMultipliers > GROWING * linking.size() ? 0 : LONGEST_ITERATION;
    advance(Math.max(SHORTEST_ITERATION, Math.min(longest, (int) (ITERATION_SHARE * sweeps))));
    evaluate();
  }

  @Override
  public void advance(int length) {
    for (int i = 0; i < length && sweep(sweeps + i, RECENCY / (RECENCY + moves)); i++) {
      moves++;
    }
    sweeps += length;
    estimate = Double.NaN;
  }

  /** Sweeps once if there is time, and returns whether there was. */
  private boolean sweep(int turn, double meanShare) {
    long steps =
        2L * linking.size()
            + linking.amount.length
            + 8L * openings.candidates.length
            + 2L * existing.rows.length;
    if (clock.isUp(steps)) {
      return false;
    }
    openings.sweep(meanShare);
    existing.sweep(meanShare);
    shifter.sweep(turn);
    work += steps;
    return true;
  }

  @Override
  public void evaluate() {
    double lagrangian = estimate();
    double imbalance =
        linking.imbalance(IMBALANCE_SHARE * weights.priceScale()) + openings.imbalance();
    double onExisting = existing.imbalance(IMBALANCE_SHARE * weights.arcCost());
    boolean swept = moves > 0;

    function.valueArcs(linking.mean, openings.meanRowPrice, columns.pricer.commonPrice);
    columns.keep(MARGIN * weights.priceScale(), PATIENCE + sweeps / SWEEPS_FOR_PATIENCE);
    double[] own = linking.byMultiplier(linking.mean);
    Paths next = columns.run(linking.current(), own, null, clock);
    double value = function.total(columns.paid, openings.meanRowPrice);
    best.raise(value, proved -> columns.evidence(proved, linking.paths, own, openings));
    if (swept && (!warm || sweeps >= SETTLED_SWEEPS)) {
      weights =
          weights.adapted(linking.travelRatio(), imbalance / Math.abs(lagrangian - value), sweeps);
    }

    error =
        swept
            ? CAUTION * Math.abs(lagrangian - best.value()) + imbalance + onExisting
            : Double.POSITIVE_INFINITY;
    existing.adapt();
    fillUnlessStopped(next);
  }

  private double[][] probed() {
    return new double[][] {
      linking.price,
      linking.trial,
      linking.flow,
      linking.amount,
      openings.y,
      openings.capacityPrice,
      openings.rowPrice,
      existing.load,
      existing.price,
      existing.multiplier,
      existing.rho
    };
  }

  @Override
  public double[] tryOut(int[] literals, int length) {
    double[][] before = Arrays.stream(probed()).map(double[]::clone).toArray(double[][]::new);
    return Arrays.stream(literals).mapToDouble(literal -> probe(literal, length, before)).toArray();
  }

  private double probe(int literal, int length, double[][] beforeProbes) {
    int mark = fixings.mark();
    fixings.fix(Fixings.decisionOf(literal), Fixings.opens(literal));
    openings.follow();
    for (int i = 0; i < length; i++) {
      sweep(i, 0);
    }
    double value = lagrangian();
    fixings.undoTo(mark);
    double[][] state = probed();
    for (int i = 0; i < state.length; i++) {
      System.arraycopy(beforeProbes[i], 0, state[i], 0, state[i].length);
    }
    return value;
  }

  private double lagrangian() {
    return corridors.constant
        + shifter.cost()
        + openings.cost()
        + linking.pricedImbalance()
        + existing.pricedExcess();
  }

  @Override
  public double estimate() {
    if (Double.isNaN(estimate)) {
      estimate = lagrangian();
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
    return error
        <= tolerance * Math.max(best.value(), 1e-6 * weights.priceScale() * weights.loadScale());
  }

  @Override
  public Evaluation lastEvaluation() {
    return function.last;
  }

  @Override
  public double opening(int arc) {
    return openings.y[arc];
  }

  @Override
  public double load(int arc) {
    int other = network.backRow(arc);
    return rowLoad(arc) + (other < 0 ? 0 : rowLoad(other));
  }

  private double rowLoad(int capacityRow) {
    double load = Math.max(0, existing.load[capacityRow]);
    for (int b = linking.first[capacityRow]; b < linking.first[capacityRow + 1]; b++) {
      load += Math.max(0, linking.flow[b]);
    }
    return load;
  }

  @Override
  public double capacityPrice(int capacityRow) {
    int arc = network.arcOf[capacityRow];
    return network.existing[arc]
        ? existing.multiplier[capacityRow]
        : opening(arc) == 0 ? 0 : openings.capacityPrice[capacityRow];
  }

  @Override
  public double charge(int arc, Row.Kind kind) {
    return openings.rows.charge(arc, kind, openings.rowPrice);
  }

  @Override
  public double budgetPrice() {
    return openings.budgetPrice();
  }

  @Override
  public int sweeps() {
    return sweeps;
  }

  @Override
  public long work() {
    return work + columns.pricer.work + shifter.work;
  }

  @Override
  public Network network() {
    return network;
  }

  @Override
  public Fixings fixings() {
    return fixings;
  }
}
