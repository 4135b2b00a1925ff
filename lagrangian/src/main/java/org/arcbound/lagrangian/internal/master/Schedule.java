package org.arcbound.lagrangian.internal.master;

import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.objects.ObjectArrays;
import java.util.Arrays;
import java.util.Random;
import org.arcbound.lagrangian.internal.kernels.Bank;
import org.arcbound.lagrangian.internal.kernels.Kernels;
import org.arcbound.lagrangian.internal.kernels.Members;
import org.arcbound.lagrangian.internal.kernels.RowTerms;

/**
 * What a sweep goes through: the variables that any lane may move, with their rows that are awake.
 * It is laid out anew whenever the structure has changed.
 */
final class Schedule {
  /**
   * The share that a flow's step allows for of the most that its rows could resist it; a half is
   * all.
   */
  private static final double RESISTANCE = 0.25;

  /**
   * A capacity price's damping, in members: more keeps Newton's steps from cycling, and lets
   * overloads last longer.
   */
  private static final double DAMPING = 3;

  /** The same on corridors, whose stopping test does not see an overload that lasts. */
  private static final double CORRIDOR_DAMPING = 0.3;

  /** In the order of a sweep, in the first {@link #size} places. */
  final Variable[] active;

  int size;

  /** The members, the capacity rows and the terms that a sweep passes. */
  int members;

  int filledRows;
  int terms;

  private final SharedBundles bundles;
  private final RowPool pool;
  private final Weights weights;
  private final Kernels kernels;
  private final Bank main;
  private final int lanes;

  /** All variables, in an order in which neighbours seldom follow each other. */
  private final Variable[] order;

  private double[] resistance = {};

  /** By slot, the members of the present variable that are in its balance row. */
  private int[] sharers = {};

  private int[] places = {};
  private final int laneBits;

  Schedule(SharedBundles bundles, RowPool pool, Weights weights, Kernels kernels, Bank main) {
    this.bundles = bundles;
    this.pool = pool;
    this.weights = weights;
    this.kernels = kernels;
    this.main = main;
    lanes = kernels.lanes;
    laneBits = Integer.numberOfTrailingZeros(lanes);
    order = ObjectArrays.shuffle(bundles.variables.clone(), new Random(1));
    active = new Variable[order.length];
  }

  /** Lays the sweeps out, and works out the linear rows' trial prices from scratch. */
  void layOut(double[] costs, boolean[] live) {
    bundles.balances.compact(bundles.rows);
    for (int row = 0; row < pool.size(); row++) {
      double rise = weights.rho * pool.step(row) * pool.get(row).row.least();
      for (int lane = 0, at = row * lanes; lane < lanes; lane++, at++) {
        main.rows.trial.set(at, live[lane] ? main.rows.centre.get(at) + rise : 0);
      }
    }
    size = 0;
    for (Variable variable : order) {
      if (gather(variable)) {
        active[size++] = variable;
        variable.cost =
            variable.index < costs.length ? costs[variable.index] / weights.costUnit() : 0;
        kernels.count(main.rows, variable.terms, main.opening, variable.at, weights.rho);
      }
    }
    for (int row = 0; row < pool.size(); row++) {
      boolean awake = row < pool.firstRow;
      for (int lane = 0; lane < lanes && !awake; lane++) {
        awake = live[lane] && pool.matters(row, lane);
      }
      pool.awake[row * lanes] = (byte) (awake ? 1 : 0);
      boolean used = lanes == 1 && awake;
      for (int lane = 0; lanes > 1 && lane < lanes && !used; lane++) {
        used = live[lane] && pool.pays(row, lane);
      }
      pool.idleFor[row] = used ? 0 : pool.idleFor[row] + 1;
    }
    members = 0;
    filledRows = 0;
    terms = 0;
    for (int i = 0; i < size; i++) {
      wake(active[i]);
    }
  }

  /**
   * Lists a variable's rows that have members and counts their flows. Returns whether a sweep must
   * step it.
   */
  private boolean gather(Variable variable) {
    variable.count = 0;
    variable.filled = null;
    int before = 0;
    for (RowBundle row : variable.rows) {
      if (row.size > 0) {
        before += row.size;
        variable.fill(row);
        listTerms(row);
        kernels.countFlows(main, row, weights.rho);
      }
    }
    kernels.reserve(before, variable.count);
    return variable.wanted || variable.count > 0;
  }

  private void listTerms(RowBundle row) {
    row.onLoad.size = 0;
    row.onShares.size = 0;
    for (int w = 0; w < row.ways.length; w++) {
      Way way = row.ways[w];
      for (int t = 0; t < way.rows.size(); t++) {
        int number = way.rows.getInt(t);
        PricedRow priced = pool.get(number);
        double weight = way.weights.getDouble(t);
        double effect = pool.step(number) * weight;
        int before = row.onShares.size;
        boolean all = priced.countsAll && row.ways.length == 1;
        for (int member = 0, first = w * row.span; member < row.size && !all; member++) {
          int k = row.item[member] - first;
          if (k >= 0 && k < row.span && priced.factors[k] > 0) {
            row.onShares.add(
                number * lanes,
                member * lanes,
                weight * priced.factors[k],
                effect * priced.factors[k] * row.constant(member, Members.LIMIT));
          }
        }
        if (all || (row.onShares.size - before == row.size && priced.row.factors().length == 0)) {
          row.onShares.size = before;
          row.onLoad.add(number * lanes, 0, weight, effect);
        }
      }
    }
  }

  /** Leaves a variable the terms of the rows that are awake, and makes its step allow for them. */
  private void wake(Variable variable) {
    boolean free = false;
    for (int at = variable.at; at < variable.at + lanes && !free; at++) {
      free = main.least.get(at) < main.most.get(at);
    }
    variable.awake.size = 0;
    variable.awake.floored = free ? variable.exact.size : 0;
    if (free) {
      keepAwake(variable.terms, variable.awake);
    }
    double inertia =
        weights.designScale
            * (variable.index < weights.openingInertia.length
                ? weights.openingInertia[variable.index]
                : 1);
    for (int t = 0; t < variable.awake.size; t++) {
      // The cardinality row's step is w itself.
      inertia +=
          variable.awake.row[t] < pool.firstClique * lanes
              ? 0
              : variable.awake.weight.get(t) * variable.awake.effect.get(t);
    }
    variable.inertia = weights.rho * inertia;
    terms += variable.awake.size;
    filledRows += variable.count;
    boolean crowded =
        bundles.balances.size > 0
            && (variable.count > 1 || (variable.count == 1 && variable.rows[0].ways.length > 1));
    boolean recount = false;
    for (RowBundle row : variable.rows) {
      recount |=
          crowded
              && row.size > 0
              && (row.changed || row.resisted || row.onLoad.size + row.onShares.size > 0);
    }
    if (recount) {
      countEnds(variable, 1);
    }
    for (RowBundle row : variable.rows) {
      if (row.size > 0) {
        keepAwake(row.onLoad, row.onLoad);
        keepAwake(row.onShares, row.onShares);
        if (recount || row.resisted || row.onLoad.size + row.onShares.size > 0) {
          resist(row, recount);
        }
        if (row.changed) {
          damp(row);
        }
        members += row.size;
        terms += row.onLoad.size + row.onShares.size;
      }
    }
    if (recount) {
      countEnds(variable, -1);
    }
  }

  private void keepAwake(RowTerms all, RowTerms kept) {
    if (all.size + kept.size > 0) {
      places = IntArrays.grow(places, all.size + 1, 0);
      kept.keep(all, pool.awake, places);
    }
  }

  private void countEnds(Variable variable, int change) {
    sharers = IntArrays.grow(sharers, bundles.balances.slots);
    for (RowBundle row : variable.rows) {
      for (int i = 0; i < 2 * row.size; i++) {
        sharers[row.ends[i] >> laneBits] += change;
      }
    }
  }

  /**
   * A step moves all of a variable's flows at once. So each is stiffened by all that share a
   * balance row or a linear row with it, or they would swing for ever.
   */
  private void resist(RowBundle row, boolean crowded) {
    double onLoad = 0;
    for (int t = 0; t < row.onLoad.size; t++) {
      onLoad += row.onLoad.weight.get(t) * row.onLoad.effect.get(t) * row.size;
    }
    resistance = DoubleArrays.grow(resistance, row.size, 0);
    Arrays.fill(resistance, 0, row.size, onLoad);
    RowTerms own = row.onShares;
    for (int from = 0, to = 0; from < own.size; from = to) {
      while (to < own.size && own.row[to] == own.row[from]) {
        to++;
      }
      double step = pool.step(own.row[from] / lanes);
      for (int t = from; t < to; t++) {
        resistance[own.member[t] / lanes] +=
            step * own.weight.get(t) * own.weight.get(t) * (to - from);
      }
    }
    for (int member = 0; member < row.size; member++) {
      double crowding =
          crowded
              ? 0.5
                  * (sharers[row.ends[2 * member] >> laneBits]
                      + sharers[row.ends[2 * member + 1] >> laneBits])
              : 1;
      bundles.weigh(row, member, crowding, RESISTANCE * resistance[member]);
    }
    for (int t = 0; t < own.size; t++) {
      own.weight.set(t, own.weight.get(t) * row.constant(own.member[t] / lanes, Members.REACH));
    }
    row.resisted = row.onLoad.size + own.size > 0;
    row.changed = true;
  }

  private void damp(RowBundle row) {
    double given = 0;
    double limits = 0;
    for (int member = 0; member < row.size; member++) {
      given += row.constant(member, Members.LIMIT) * row.constant(member, Members.REACH);
      limits += row.constant(member, Members.LIMIT);
    }
    row.damping = (bundles.balances.size > 0 ? DAMPING : CORRIDOR_DAMPING) * given / row.size;
    row.reach = given / limits;
    row.changed = false;
  }
}
