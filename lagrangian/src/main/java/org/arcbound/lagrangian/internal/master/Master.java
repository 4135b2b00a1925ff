package org.arcbound.lagrangian.internal.master;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.arcbound.lagrangian.internal.function.ArcKnapsack;
import org.arcbound.lagrangian.internal.function.Prices;
import org.arcbound.lagrangian.internal.function.QrFunction;
import org.arcbound.lagrangian.internal.function.Rows;
import org.arcbound.lagrangian.internal.kernels.Batches;
import org.arcbound.lagrangian.internal.kernels.KernelChoice;
import org.arcbound.lagrangian.internal.kernels.Kernels;
import org.arcbound.lagrangian.internal.network.Clock;
import org.arcbound.lagrangian.internal.network.Fixings;
import org.arcbound.lagrangian.internal.network.Network;
import org.arcbound.lagrangian.internal.network.Row;
import org.arcbound.lagrangian.internal.team.Team;

/**
 * The proximal master in its primal form: flows x and openings y on the bundled arcs, a centre λ, a
 * budget price σ, and trial prices that always satisfy
 *
 * <pre>π_ik = λ_ik + t_k (b_ik − outflow_ik + inflow_ik)</pre>
 *
 * <p>It may be solved as inexactly as suits the speed, since no bound is taken from it. Sweeps work
 * on a copy of the bundles, between {@link #pack} and {@link #unpack}.
 */
final class Master implements QrFunction.Witness {
  /** How near to attractive an arc or commodity must be to be bundled: fewer misses, more work. */
  private static final double MARGIN = 0.02;

  /** The first ρ over ρ0: larger moves the prices faster and the flows slower. */
  private static final double FIRST_WEIGHT = 0.6;

  /** The prices from which a pass over them is long enough to share. */
  private static final int SHARED_ROWS = 40_000;

  final Team team;
  final Network network;
  final Fixings fixings;
  final Weights weights;
  final ArcBundle[] bundles;

  /** By balance row, and then the padding's spare balance rows. */
  final double[] centre;

  final double[] trial;

  /** The recent centres' mean. They circle the optimum, so it is nearer than they are. */
  final double[] mean;

  final RowPrices rows;
  private final List<Row> ownRows;
  final UnservedSlacks slacks;
  final BatchPacking packing;
  double budgetPrice;

  /** The scale ρ0 of the prices. */
  double priceScale;

  /** Σ y over the arcs that count in the budget. */
  double opened;

  /** The cost of the flows and openings after the last sweep; they are only nearly feasible. */
  double cost;

  /** Elementary steps done, a clock that is the same in every run. */
  long work;

  private final Stepper stepper;
  private final int[] uncounted;

  Master(Network network, Fixings fixings, Team team) {
    this.team = team;

    this.network = network;
    this.fixings = fixings;
    weights = new Weights(network);
    slacks = new UnservedSlacks(network, weights);
    bundles = new ArcBundle[network.arcs];
    for (int a = 0; a < bundles.length; a++) {
      bundles[a] = new ArcBundle(network, a);
    }
    centre = new double[network.balanceRows() + BatchPacking.SPARE_ROWS];
    trial = new double[centre.length];
    mean = new double[centre.length];
    ownRows = network.limits.rows();
    uncounted = IntStream.range(0, network.arcs).filter(a -> !network.isCounted(a)).toArray();
    rows = new RowPrices(new Rows(network, List.of()), network.arcs);
    packing = new BatchPacking(network, weights, bundles);
    stepper = new Stepper(network, packing, bundles, rows, trial);
  }

  void startCold(Clock clock) {
    for (ArcBundle bundle : bundles) {
      bundle.clear();
    }
    rows.use(new Rows(network, ownRows));
    budgetPrice = 0;
    Arrays.fill(slacks.amount, 0);
    priceScale = StartingPrices.fill(network, fixings, centre, clock);
    weights.set(FIRST_WEIGHT * priceScale);
    rebuild();
  }

  /** Brings the state in line with the fixings and the weights, and recomputes π from scratch. */
  void rebuild() {
    weights.fit(centre);
    System.arraycopy(centre, 0, trial, 0, centre.length);
    for (int k = 0; k < network.commodities; k++) {
      for (int i = 0; i < network.demands.terminals[k].length; i++) {
        trial[network.balanceRow(network.demands.terminals[k][i], k)] +=
            weights.step[k] * network.demands.supplies[k][i];
      }
    }
    slacks.enter(trial);
    for (ArcBundle bundle : bundles) {
      if (!fixings.isClosed(bundle.arc)) {
        keepToFixings(bundle);
      } else if (bundle.active) {
        bundle.clear();
      }
      shiftPrices(bundle, -1);
    }
  }

  /** Adds rows, and drops the cuts that have much slack. */
  void renewRows(List<Row> added) {
    use(rows.rows.renewed(network, rows.price, rows::slack, added));
  }

  /**
   * Rebuilds a state that was restored. One from a network with other limits gets this network's
   * own.
   */
  void adopt() {
    if (rows.rows.beginsWith(ownRows)) {
      rebuild();
    } else {
      use(rows.rows.behind(network, ownRows, rows.price));
    }
  }

  private void use(Rows.Change change) {
    rows.use(change.rows());
    System.arraycopy(change.prices(), 0, rows.price, 0, rows.price.length);
    rebuild();
  }

  /** Takes in an arc that has just been fixed, without a rebuild. */
  void applyFixing(int arc) {
    ArcBundle bundle = bundles[arc];
    if (fixings.isClosed(arc)) {
      shiftPrices(bundle, 1);
      bundle.clear();
    } else {
      keepToFixings(bundle);
    }
  }

  private void keepToFixings(ArcBundle bundle) {
    bundle.active |= fixings.isOpen(bundle.arc);
    bundle.opening = fixings.clamp(bundle.arc, bundle.opening);
  }

  private void shiftPrices(ArcBundle bundle, int sign) {
    for (int i = 0; i < bundle.size; i++) {
      int k = bundle.commodity(i);
      double shift = sign * weights.step[k] * bundle.flow[i];
      trial[bundle.tailRow + k] += shift;
      trial[bundle.headRow + k] -= shift;
    }
  }

  /** Lays the bundles out for sweeps. */
  void pack() {
    KernelChoice.working();
    packing.fill(fixings);
    opened = sum(packing.batches.opening);
    for (int a : uncounted) {
      opened -= bundles[a].opening;
    }
    work +=
        rows.pack(packing, bundles, weights.rho, fixings)
            + packing.places() / 2
            + 2L * packing.slots();
  }

  void unpack() {
    packing.empty();
  }

  private double sum(double[] bySlot) {
    double sum = 0;
    for (int slot = 0; slot < packing.slots(); slot++) {
      sum += bySlot[slot];
    }
    return sum;
  }

  /** Takes one step on each packed arc. */
  void sweep() {
    Kernels kernels = KernelChoice.kernels();
    double unserved = slacks.sweep(trial);
    for (int batch = 0; batch < packing.batches.count; batch++) {
      step(kernels, batch);
    }
    cost = network.problem.constant + unserved + sum(packing.batches.arcCost);
    // A step with scenarios has no vector kernel.
    work +=
        slacks.amount.length
            + (network.scenarios > 1 ? 3L * packing.places() : packing.places() / 2)
            + 3L * packing.slots()
            + rows.terms() / 3;
  }

  void step(Kernels kernels, int batch) {
    opened += stepper.step(kernels, batch, trialBudgetPrice());
  }

  Prices centrePrices() {
    return new Prices(centre, rows.rows, rows.price);
  }

  Prices meanPrices() {
    return new Prices(mean, rows.rows, rows.mean);
  }

  Prices trialPrices() {
    return new Prices(trial, rows.rows, rows.trialPrices());
  }

  double trialBudgetPrice() {
    double price = budgetPrice + weights.tau * (opened - network.limits.budget);
    return price > 0 ? price : 0;
  }

  /** A serious step: the trial prices become the centre. */
  void moveCentre(double meanShare) {
    int parts = centre.length < SHARED_ROWS ? 1 : team.size();
    team.run(
        parts,
        part ->
            KernelChoice.kernels()
                .moveCentre(
                    centre,
                    trial,
                    mean,
                    meanShare,
                    Team.from(part, parts, centre.length),
                    Team.from(part + 1, parts, centre.length)));
    budgetPrice = trialBudgetPrice();
    rows.moveCentre(meanShare);
    work += centre.length / 32 + rows.price.length / 4;
  }

  /** Evaluates a function, and updates the bundles from its knapsacks. */
  double evaluate(QrFunction function, Prices prices) {
    long whole = 0;
    for (ArcBundle bundle : bundles) {
      whole += fixings.isClosed(bundle.arc) ? 0 : network.commodities / 16 + 6 + bundle.size;
    }
    double value = function.evaluate(prices, fixings, this);
    work += function.wasCutShort() ? 0 : whole;
    return value;
  }

  @Override
  public void prepare(int arc, ArcKnapsack knapsack) {
    if (bundles[arc].opening > 0) {
      knapsack.expect(arc, -bundles[arc].capacityPrice);
    }
  }

  /** Updates an arc's bundle from its knapsack's solution, whose value with f_a is given. */
  @Override
  public void refresh(int arc, double arcValue, ArcKnapsack knapsack) {
    ArcBundle bundle = bundles[arc];
    if (bundle.opening > 0 || isAttractive(arc, arcValue)) {
      bundle.active = true;
      bundle.idleEvaluations = 0;
    } else if (bundle.active && ++bundle.idleEvaluations >= ArcBundle.PATIENCE) {
      bundle.clear();
    }
    if (bundle.active) {
      bundle.refresh(knapsack, MARGIN * priceScale);
    }
  }

  private boolean isAttractive(int arc, double arcValue) {
    double price =
        (network.units[arc] > 1 ? 0 : budgetPrice)
            + (ownRows.isEmpty() ? 0 : rows.rows.charge(arc, Row.Kind.GROUP, rows.price));
    return arcValue + price < MARGIN * network.fixedCost[arc]
        || (!ownRows.isEmpty() && network.ties.members(arc).length > 1);
  }

  /**
   * Returns the cost of the flows and openings after the last sweep, with their imbalance at the
   * centre's prices. Its distance from the optimum is the product of the flows' and the prices'
   * errors, and so is small long before the bound's is. It is no bound.
   */
  double lagrangian() {
    double value = cost + budgetPrice * (opened - network.limits.budget) + rows.pricedShortfall();
    for (int k = 0; k < network.commodities; k++) {
      for (int i = 0; i < network.demands.terminals[k].length; i++) {
        value +=
            network.demands.supplies[k][i]
                * centre[network.balanceRow(network.demands.terminals[k][i], k)];
      }
    }
    Batches batches = packing.batches;
    for (int i = 0; i < packing.places(); i++) {
      value -= batches.flow[i] * (centre[batches.tailRow[i]] - centre[batches.headRow[i]]);
    }
    return value - slacks.earnings(centre);
  }

  /** Returns the master's objective, which is at least what it promises at the trial prices. */
  double objective() {
    double price = trialBudgetPrice();
    double value =
        cost + (price * price - budgetPrice * budgetPrice) / (2 * weights.tau) + rows.penalty();
    for (int node = 0, row = 0; node < network.nodes; node++) {
      for (int k = 0; k < network.commodities; k++, row++) {
        double move = trial[row] - centre[row];
        value += move * (2 * centre[row] + move) * weights.halfInverse[k];
      }
    }
    return value;
  }
}
