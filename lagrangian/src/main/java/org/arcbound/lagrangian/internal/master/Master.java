package org.arcbound.lagrangian.internal.master;

import it.unimi.dsi.fastutil.floats.FloatArrays;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.arcbound.core.internal.problem.Bars;
import org.arcbound.core.internal.problem.DesignSpace;
import org.arcbound.core.internal.problem.Fixings;
import org.arcbound.core.internal.problem.FlowNetwork;
import org.arcbound.core.internal.problem.LinearRow;
import org.arcbound.core.internal.problem.Problem;
import org.arcbound.lagrangian.internal.kernels.Bank;
import org.arcbound.lagrangian.internal.kernels.Cells;
import org.arcbound.lagrangian.internal.kernels.Kernels;
import org.arcbound.lagrangian.internal.kernels.Members;
import org.arcbound.lagrangian.internal.kernels.Multipliers;
import org.jspecify.annotations.Nullable;

/**
 * The proximal master in its primal form, with one subproblem in each lane: flows x and openings y
 * on the bundles, a centre λ, and trial prices that always satisfy
 *
 * <pre>π_ik = λ_ik + t_k (b_ik − outflow_ik + inflow_ik)</pre>
 *
 * <p>and the like for each linear row. It may be solved as inexactly as suits the speed, since no
 * bound is taken from it. One thread owns it.
 */
public final class Master {
  /**
   * Each {@link Members} has shares for the subproblems, for trials of one of them, and with one
   * lane for a {@link Window}.
   */
  static final int TRIALS = 1;

  static final int MARKED = 2;

  /** The mean weighs the centre after n sweeps about as n to this power. */
  private static final double RECENCY = 5;

  /** A centre this far beyond the unit of the prices has run away. */
  private static final double MOST_PRICE = 1e30;

  /** Which of a row's prices is meant. */
  public enum Point {
    CENTRE,
    MEAN,
    TRIAL
  }

  public final Problem problem;
  public final DesignSpace space;
  public final FlowNetwork network;
  public final int lanes;
  public final Weights weights;
  public final RowPool rows;

  /** Elementary steps done, a clock that is the same in every run. */
  public long work;

  /** Whether its members run between balance rows. Else each has a row of {@link LinkingRows}. */
  final boolean dense;

  final Kernels kernels;
  final Bank main;
  final SharedBundles bundles;
  final Schedule schedule;

  /** See {@link Problem#costCeiling}. */
  final double ceiling;

  /** By lane: whether it holds a subproblem, and the centre's moves since that began. */
  final boolean[] live;

  final int[] moves;

  private final Loader loader;
  private final Cells rowPrices;
  private @Nullable Trials trials;
  private boolean stale = true;

  /**
   * Whether a bound has moved a y since the last layout. The other lanes' trials need not wait for
   * a new one.
   */
  private boolean moved;

  private int[] items = {};
  private float[] shares = {};

  /** Makes a master in the dense layout. */
  public Master(Problem problem, Kernels kernels) {
    this(problem, kernels, 0);
  }

  /**
   * Makes one for {@link LinkingRows}, where a variable that is built carries a usual load above 0.
   */
  Master(Problem problem, Kernels kernels, double usualLoad) {
    this.problem = problem;
    this.kernels = kernels;
    space = problem.space;
    network = problem.network;
    dense = usualLoad == 0;
    lanes = kernels.lanes;
    weights = new Weights(problem, usualLoad);
    main = newBank(0);
    bundles = new SharedBundles(problem, dense, kernels, main, weights);
    rows = new RowPool(problem, kernels, main.rows, weights, bundles);
    schedule = new Schedule(bundles, rows, weights, kernels, main);
    live = new boolean[lanes];
    moves = new int[lanes];
    rowPrices = kernels.cells(0);
    loader = new Loader(this);
    ceiling = problem.costCeiling();
  }

  Trials trials() {
    trials = trials == null ? new Trials(this) : trials;
    return trials;
  }

  Bank newBank(int index) {
    return new Bank(
        index,
        kernels,
        space.size + 1,
        1
            + (int)
                IntStream.range(0, network.arcs).filter(a -> network.capacityRow[a] == a).count());
  }

  /** Says that the bundles, the rows, the weights or a lane have changed since the last sweep. */
  void change() {
    stale = true;
  }

  /** Returns scratch room for a {@link FrozenLane}. */
  int[] itemRoom(int length) {
    items = IntArrays.grow(items, length, 0);
    return items;
  }

  float[] shareRoom(int length) {
    shares = FloatArrays.grow(shares, length, 0);
    return shares;
  }

  /** Begins a lane, whose flows and node prices are still to be loaded from a state. */
  void begin(int lane, FrozenLane state) {
    live[lane] = true;
    moves[lane] = 0;
    openBypass(lane);
    loader.replace(lane, state);
    stale = true;
  }

  void finishLoading() {
    if (loader.run()) {
      addUpShortfalls();
    }
  }

  private void openBypass(int lane) {
    int at = space.size * lanes + lane;
    main.opening.set(at, 1);
    main.least.set(at, 1);
    main.most.set(at, 1);
  }

  /** Returns whether a lane holds a subproblem. */
  public boolean isLive(int lane) {
    return live[lane];
  }

  /** Takes a lane's subproblem out, so that it keeps no member and no row in the structure. */
  public void empty(int lane) {
    if (live[lane]) {
      live[lane] = false;
      loader.replace(lane, null);
      for (int at = lane; at < space.size * lanes + lanes; at += lanes) {
        main.opening.set(at, 0);
        main.least.set(at, 0);
        main.most.set(at, 0);
      }
      for (int row = 0; row < rows.size(); row++) {
        main.rows.set(row * lanes + lane, 0);
      }
      stale = true;
    }
  }

  /** Gives a lane a fixings. */
  public void restrict(int lane, Fixings fixings) {
    bundles.bars = lanes == 1 && dense ? Bars.of(fixings, network) : Bars.NONE;
    for (int j = 0; j < space.size; j++) {
      restrict(lane, j, fixings);
    }
    requireCliques(main, lane, fixings);
  }

  /** Does so for one variable, and holds its y to that. One that is closed loses its flows. */
  public void restrict(int lane, int variable, Fixings fixings) {
    int at = variable * lanes + lane;
    int most = fixings.most(variable);
    int least = fixings.least(variable);
    main.least.set(at, least);
    main.most.set(at, most);
    double y = main.opening.get(at);
    Variable own = bundles.variables[variable];
    if (y < least || y > most) {
      main.opening.set(at, y < least ? least : most);
      stale |= lanes == 1 || !own.wanted;
      moved = true;
      own.wanted = true;
      for (int r = 0; most == 0 && r < own.rows.length; r++) {
        own.rows[r].takeOff(lane, lanes, main.nodes);
      }
    }
  }

  /** A clique that is required is an equality, whose price has no floor. */
  public void require(int lane, int clique) {
    main.rows.floor.set((rows.firstClique + clique) * lanes + lane, -MOST_PRICE);
  }

  void requireCliques(Bank bank, int lane, Fixings fixings) {
    for (int row = rows.firstClique; row < rows.firstRow; row++) {
      bank.rows.floor.set(
          row * lanes + lane, fixings.isRequired(row - rows.firstClique) ? -MOST_PRICE : 0);
    }
  }

  /**
   * Takes in new weights, or for one lane a new centre, and works out the trial prices from
   * scratch.
   */
  public void reweigh() {
    loader.run();
    bundles.balances.reweigh();
    for (RowBundle row : bundles.rows) {
      for (int member = 0; member < row.size; member++) {
        bundles.weigh(row, member, 1, 0);
      }
      row.changed = true;
    }
    addUpShortfalls();
    stale = true;
  }

  private void addUpShortfalls() {
    main.nodes.centre.copy(0, main.nodes.trial, 0, bundles.balances.slots * lanes);
    for (int lane = 0; lane < lanes; lane++) {
      kernels.first.set(lane, live[lane] ? 1 : 0);
    }
    kernels.count(main.nodes, bundles.balances.supplies, kernels.first, 0, weights.rho);
    for (RowBundle row : bundles.rows) {
      kernels.countEnds(main, row);
    }
  }

  /** Sizes each commodity by what it pays at a lane's published prices. Reweigh after that. */
  public void fitWeights(int lane) {
    weights.fit(bundles.balances.paid(lane));
  }

  /** Adds cuts for all lanes. */
  public void addCuts(List<LinearRow> cuts) {
    cuts.forEach(rows::add);
    stale |= !cuts.isEmpty();
  }

  public void replaceCuts(List<LinearRow> cuts) {
    rows.keepCuts(row -> false);
    addCuts(cuts);
  }

  /**
   * Gives a lone lane some fixings, and returns a point with the given prices of the balance rows
   * and the cuts. It can then be evaluated, but not swept.
   */
  public DualPoint pointAt(double[] nodePrices, double[] cutPrices, Fixings fixings) {
    openBypass(0);
    restrict(0, fixings);
    setPrices(nodePrices);
    rowPrices.reserve(rows.size());
    for (int row = 0; row < rows.size(); row++) {
      rowPrices.set(
          row, row < rows.firstCut ? 0 : cutPrices[row - rows.firstCut] / weights.costUnit());
    }
    return new DualPoint(bundles.balances.prices, rowPrices, new boolean[] {true});
  }

  /**
   * Gives a lone lane prices of the balance rows in all their digits. It must be reweighed before a
   * sweep.
   */
  public void setPrices(double[] nodePrices) {
    for (int row = 0; row < nodePrices.length; row++) {
      bundles.balances.prices.set(row, nodePrices[row] / weights.priceUnit);
    }
    for (int slot = 0; slot < bundles.balances.slots; slot++) {
      main.nodes.set(slot, bundles.balances.prices.get(bundles.balances.place[slot]));
    }
  }

  /**
   * Drops the cuts that have been idle for so many layouts, if they are at least a share of all.
   */
  public void dropCuts(int layouts, double share) {
    layOutForSweeps();
    int idle = 0;
    for (int row = rows.firstCut; row < rows.size(); row++) {
      idle += rows.idleFor[row] >= layouts ? 1 : 0;
    }
    if (idle > share * (rows.size() - rows.firstCut)) {
      rows.keepCuts(row -> rows.idleFor[row] < layouts);
      stale = true;
    }
  }

  private void layOutForSweeps() {
    stale |= moved;
    layOut();
  }

  void layOut() {
    if (stale) {
      finishLoading();
      schedule.layOut(space.cost, live);
      work += schedule.members / 2 + 2L * schedule.size + schedule.terms;
      stale = false;
      moved = false;
    }
  }

  /** Takes one step on each variable that may move. */
  public void sweep() {
    layOutForSweeps();
    sweep(main);
  }

  void sweep(Bank bank) {
    bank.paid.fill(0, lanes, 0);
    for (int i = 0; i < schedule.size; i++) {
      step(bank, schedule.active[i]);
    }
    work += schedule.members / 2 + 3L * schedule.size + schedule.filledRows + schedule.terms / 3;
  }

  void step(Bank bank, Variable variable) {
    if (!dense) {
      bank.nodes.trial.set(LinkingRows.GROUND, 0);
    }
    kernels.step(bank, variable, weights.rho);
  }

  /** A serious step: the trial prices become the centre. */
  public void moveCentre() {
    for (int lane = 0; lane < lanes; lane++) {
      kernels.first.set(lane, RECENCY / (RECENCY + moves[lane]++));
    }
    moveCentre(main);
  }

  void moveCentre(Bank bank) {
    kernels.moveCentre(bank.nodes, 0, bundles.balances.slots * lanes);
    kernels.moveCentre(bank.rows, 0, rows.size() * lanes);
    work += bundles.balances.slots / 16 + rows.size() / 4;
  }

  /** Has a lane's mean begin anew with its next move. */
  public void forgetMean(int lane) {
    moves[lane] = 0;
  }

  /**
   * Writes for each lane the cost of its flows and openings after the last sweep, with their
   * shortfalls at the centre's prices. Its distance from the optimum is the product of the flows'
   * and the prices' errors, and so is small long before the bound's is. It is no bound.
   */
  public void estimate(double[] estimates) {
    estimate(main, estimates);
  }

  void estimate(Bank bank, double[] estimates) {
    bank.paid.copy(0, kernels.first, 0, lanes);
    kernels.priceShortfalls(
        bank.nodes, bundles.balances.inertia, bundles.balances.slots, weights.rho);
    kernels.priceShortfalls(bank.rows, rows.inverseStep, rows.size(), weights.rho);
    for (int lane = 0; lane < lanes; lane++) {
      estimates[lane] = space.constant + weights.costUnit() * kernels.first.get(lane);
    }
  }

  /** Returns a lane's objective, which is at least what the master promises at its trial prices. */
  public double objective(int lane) {
    double sum = 0;
    for (int slot = 0; slot < bundles.balances.slots; slot++) {
      double centre = main.nodes.centre.get(slot * lanes + lane);
      double trial = main.nodes.trial.get(slot * lanes + lane);
      sum += (trial - centre) * (trial + centre) * bundles.balances.inertia.get(slot);
    }
    for (int row = 0, at = lane; row < rows.size(); row++, at += lanes) {
      double centre = main.rows.centre.get(at);
      double trial = Math.max(main.rows.floor.get(at), main.rows.trial.get(at));
      sum += (trial - centre) * (trial + centre) / rows.step(row);
    }
    return space.constant + weights.costUnit() * (main.paid.get(lane) + sum / (2 * weights.rho));
  }

  /** Returns all prices at one point. They are good until the next call. */
  public DualPoint publish(Point point) {
    Function<Multipliers, Cells> chosen =
        point == Point.CENTRE
            ? own -> own.centre
            : point == Point.MEAN ? own -> own.mean : own -> own.trial;
    kernels.scatter(
        chosen.apply(main.nodes),
        dense ? bundles.balances.slots : 0,
        bundles.balances.prices,
        bundles.balances.place);
    boolean[] sound = new boolean[lanes];
    for (int lane = 0; lane < lanes; lane++) {
      sound[lane] =
          live[lane] && kernels.first.get(lane) < (lanes > 1 ? MOST_PRICE : Double.MAX_VALUE);
    }
    rowPrices.reserve(rows.size() * lanes);
    chosen.apply(main.rows).copy(0, rowPrices, 0, rows.size() * lanes);
    return new DualPoint(
        dense ? bundles.balances.prices : chosen.apply(main.nodes), rowPrices, sound);
  }

  /**
   * Returns what the rows' shortfalls and slacks are worth. A sleeping row is only counted in a new
   * layout.
   */
  public double rowImbalance() {
    stale = true;
    layOut();
    return rows.imbalance();
  }

  /** Returns the mean number of members of the capacity rows that have any. */
  public double meanRow() {
    return schedule.members / (double) Math.max(1, schedule.filledRows);
  }
}
