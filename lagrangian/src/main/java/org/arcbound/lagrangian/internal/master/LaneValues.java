package org.arcbound.lagrangian.internal.master;

import it.unimi.dsi.fastutil.booleans.BooleanArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.arcbound.core.internal.problem.Fixings;
import org.arcbound.core.internal.problem.FlowNetwork;
import org.arcbound.core.internal.problem.LinearRow;
import org.arcbound.core.internal.work.Team;
import org.arcbound.lagrangian.internal.bundle.Evaluation;
import org.arcbound.lagrangian.internal.kernels.Cells;
import org.arcbound.lagrangian.internal.kernels.Extremes;

/**
 * The QR function in each lane of a master, but for the choice of a design:
 *
 * <pre>
 * QR = constant + min { Σ value_j over the variables that are not 0 : the design keeps to the fixings, the cliques and the cardinality row }
 * </pre>
 *
 * <p>The constant is what the supplies and the linear rows' right sides are worth, less what the
 * bypass gains. It and every value have had a bound on their rounding taken off; see {@link
 * Valuer}. Nothing else gives a bound.
 */
public final class LaneValues {
  /** The pairs of an arc and a commodity from which an evaluation is long enough to share. */
  private static final long SHARED_PAIRS = 100_000;

  /** The variables that a part takes at a time, so that parts seldom write to one cache line. */
  private static final int RUN = 32;

  /**
   * Evaluations that an unused member stays for: less re-entry against longer sweeps. Several lanes
   * keep each other's.
   */
  private static final int LONE_PATIENCE = 4;

  private static final int PATIENCE = 2;

  /** By variable and lane, in the master's units: its least value with one unit or more. */
  final double[] value;

  /**
   * The same where several units are possible: the best count, and values that fewer and more units
   * are not below.
   */
  final int[] count;

  final double[] below;
  final double[] above;

  /** By capacity row and lane, its knapsack's last price. */
  final Cells split;

  /**
   * By linear row and lane, with 0 for those that are kept exactly; and where a row's lanes begin,
   * whether any is above 0.
   */
  final Cells rowPrices;

  boolean[] priced = {};
  int pricedRows;
  final Extremes extremes;
  private final Cells sound;

  private final Master master;
  private final FlowNetwork network;
  private final Team team;
  private final BooleanSupplier stopped;
  private final int lanes;
  private final double[] constant;
  private final double[] size;
  private final List<Valuer> valuers = new ArrayList<>();
  private volatile boolean cutShort;

  /**
   * Prepares a function that shares its long passes with a team, and gives no bound once a run is
   * stopped.
   */
  public LaneValues(Master master, Team team, BooleanSupplier stopped) {
    this.master = master;
    network = master.network;
    this.team = team;
    this.stopped = stopped;
    lanes = master.lanes;
    value = new double[master.bundles.variables.length * lanes];
    count = new int[value.length];
    below = new double[value.length];
    above = new double[value.length];
    split = master.kernels.cells(master.bundles.rows.length * lanes);
    rowPrices = master.kernels.cells(0);
    sound = master.kernels.cells(lanes);
    extremes = new Extremes(master.kernels);
    constant = new double[lanes];
    size = new double[lanes];
  }

  /** Evaluates at the master's own prices, and updates its bundles from the knapsacks. */
  public void evaluateAndRefresh(DualPoint point) {
    evaluate(point, true, true);
    if (!cutShort && master.dense) {
      for (RowBundle row : master.bundles.rows) {
        if (row.size + row.wantedCount > 0) {
          master.bundles.refresh(row, master.kernels, lanes == 1 ? LONE_PATIENCE : PATIENCE);
        }
      }
    }
    master.change();
  }

  /**
   * Evaluates at any prices. With all costs taken as 0, every design costs 0, so a positive value
   * proves that there is none.
   */
  public void evaluate(DualPoint point, boolean withCosts) {
    evaluate(point, withCosts, false);
  }

  private void evaluate(DualPoint point, boolean withCosts, boolean choosing) {
    sumConstants(point, withCosts);
    for (int lane = 0; lane < lanes; lane++) {
      sound.set(lane, point.sound()[lane] ? 1 : 0);
    }
    master.kernels.bracket(point.nodes(), master.bundles.balances.size, sound, extremes);
    int parts =
        !master.dense
                || (long) network.arcs * network.commodities < SHARED_PAIRS * network.layers.size()
            ? 1
            : team.size();
    while (valuers.size() < parts) {
      valuers.add(
          new Valuer(master, this, valuers.isEmpty() ? master.kernels : master.kernels.twin()));
    }
    cutShort = false;
    master.work += team.run(parts, part -> valueVariables(part, parts, point, withCosts, choosing));
    double rounding = 0x1p-52 * (master.bundles.balances.slots + master.rows.size() + 8);
    for (int lane = 0; lane < lanes; lane++) {
      double bypass = value[master.space.size * lanes + lane];
      double sum = constant[lane] + bypass - rounding * (size[lane] + Math.abs(bypass));
      constant[lane] =
          !cutShort && point.sound()[lane] && Double.isFinite(sum) ? sum : Double.NEGATIVE_INFINITY;
    }
  }

  private long valueVariables(
      int part, int parts, DualPoint point, boolean withCosts, boolean choosing) {
    Valuer valuer = valuers.get(part);
    valuer.begin(point.nodes(), withCosts);
    valuer.work = 0;
    Variable[] variables = master.bundles.variables;
    long nextLook = SHARED_PAIRS;
    for (int j = RUN * part;
        j < variables.length;
        j += (j + 1) % RUN == 0 ? RUN * (parts - 1) + 1 : 1) {
      if (valuer.work > nextLook) {
        nextLook += SHARED_PAIRS;
        if (stopped.getAsBoolean()) {
          cutShort = true;
          break;
        }
      }
      valuer.value(variables[j], choosing);
    }
    return valuer.work;
  }

  private void sumConstants(DualPoint point, boolean withCosts) {
    Arrays.fill(constant, withCosts ? master.space.constant / master.weights.costUnit() : 0);
    for (int lane = 0; lane < lanes; lane++) {
      size[lane] = Math.abs(constant[lane]);
    }
    for (int k = 0; master.dense && k < network.commodities; k++) {
      int sink = network.balanceRow(network.demands.sink(k), k) * lanes;
      for (int i = 0; i < network.demands.terminals[k].length - 1; i++) {
        int terminal = network.balanceRow(network.demands.terminals[k][i], k) * lanes;
        double supply = network.demands.supplies[k][i] / master.weights.amountUnit;
        for (int lane = 0; lane < lanes; lane++) {
          add(lane, supply * (point.nodes().get(terminal + lane) - point.nodes().get(sink + lane)));
        }
      }
    }
    RowPool pool = master.rows;
    pricedRows = 0;
    rowPrices.reserve(pool.size() * lanes);
    priced = BooleanArrays.grow(priced, pool.size() * lanes);
    for (int row = 0; row < pool.size(); row++) {
      double least = pool.get(row).row.least();
      boolean any = false;
      for (int lane = 0, at = row * lanes; lane < lanes; lane++, at++) {
        double given = point.rows().get(at);
        double price = row >= pool.firstRow && given > 0 ? given : 0;
        rowPrices.set(at, price);
        add(lane, price * least);
        any |= price > 0;
      }
      priced[row * lanes] = any;
      pricedRows += any ? 1 : 0;
    }
  }

  private void add(int lane, double term) {
    constant[lane] += term;
    size[lane] += Math.abs(term);
  }

  /** Returns a lane's constant in the user's costs; −∞ if the evaluation gives it no bound. */
  public double constant(int lane) {
    return constant[lane] * master.weights.costUnit();
  }

  /** Returns the sum of the magnitudes of that constant's terms. */
  public double magnitude(int lane) {
    return size[lane] * master.weights.costUnit();
  }

  /** Returns a lane's prices above 0 of the rows that are not kept exactly. */
  public Map<LinearRow, Double> rowPrices(int lane) {
    Map<LinearRow, Double> prices = new LinkedHashMap<>();
    for (int row = master.rows.firstRow; row < master.rows.size(); row++) {
      if (rowPrices.get(row * lanes + lane) > 0) {
        prices.merge(
            master.rows.get(row).row,
            rowPrices.get(row * lanes + lane) * master.weights.costUnit(),
            Double::sum);
      }
    }
    return prices;
  }

  /**
   * Chooses the best design for a lane's values, and returns the bound with a further constant that
   * has been rounded down.
   */
  public double complete(int lane, double further, Fixings fixings, Evaluation into) {
    double unit = master.weights.costUnit();
    for (int j = 0, at = lane; j < master.space.size; j++, at += lanes) {
      into.setValue(j, master.space.most[j] > 0 ? value[at] * unit : 0);
      if (master.space.most[j] > 1 && fixings.most(j) > 1) {
        into.setCounts(j, count[at], below[at] * unit, above[at] * unit, fixings);
      } else if (master.space.most[j] > 1) {
        into.setCounts(j, 1, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY, fixings);
      }
    }
    return into.finish(
        further == 0 ? constant(lane) : Math.nextDown(constant(lane) + further), fixings);
  }
}
