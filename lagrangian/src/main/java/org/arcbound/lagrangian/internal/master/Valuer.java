package org.arcbound.lagrangian.internal.master;

import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import org.arcbound.lagrangian.internal.kernels.Bank;
import org.arcbound.lagrangian.internal.kernels.Cells;
import org.arcbound.lagrangian.internal.kernels.Kernels;
import org.arcbound.lagrangian.internal.kernels.Listing;
import org.arcbound.lagrangian.internal.kernels.RowTerms;

/**
 * Values variables at some prices, in all lanes at once. With the gains g = λ_tail − λ_head − c +
 * what the linear rows pay, and F for the cost less what they pay, any prices α ≥ 0 of its capacity
 * rows give a line below the value of n ≥ 1 units:
 *
 * <pre>n · (F − Σ α u) − Σ limit · max(0, g − α)</pre>
 *
 * <p>The best α for some n make it touch there. The value is convex in n, so the last line that
 * falls and the last that rises close in on its least.
 *
 * <p><b>Rounding.</b> Let ε bound the relative error of an operation, T be the number of terms in a
 * gain beside the two prices, and R the sum of their magnitudes. Where g &gt; 0, the prices differ
 * by at most g + R. So every partial sum is at most g + 2 R in magnitude, and the computed gain is
 * within (T + 5) ε (g + 2 R) of g. Each gain is therefore raised by δ R, with δ = 2 (T + 6) ε,
 * after which g ≤ (1 + δ) × the computed gain. A knapsack's value is homogeneous in the gains, and
 * its dual is a sum of N terms that are not negative. So both parts of the dual are raised by the
 * share δ + (N + 6) ε. The screen leaves out a flow only if its raised gain is below 0 by a margin,
 * and rounds less than the gain does.
 */
final class Valuer {
  /**
   * How near to attractive a variable or a flow must be to be bundled: fewer misses, more work.
   * Lanes share much of that work.
   */
  private static final double LONE_MARGIN = 0.02;

  private static final double SHARED_MARGIN = 0.025;

  /**
   * After so many sweeps the prices move less and less, and a lone lane's margin follows, down to a
   * share.
   */
  private static final double SETTLING = 100;

  private static final double LEAST_NARROWING = 0.05;

  /** The lines that are tried for one variable, at most. Fewer only lower its value. */
  private static final int MOST_LINES = 40;

  /** More than any gain or amount, in a float's range. */
  private static final double HUGE = 1e30;

  /** Covers what underflows, in the master's units. */
  private static final double UNDERFLOW = 1e-37;

  private final Master master;
  private final LaneValues values;
  private final Kernels kernels;
  private final int lanes;
  private double nearness;
  private final Listing listing;
  private final Cells ones;
  private final Cells zeros;

  /** By lane: a number on its way to a kernel, and whether the lane wants the present variable. */
  private final Cells given;

  private final Cells wanting;

  private final RowTerms priced;
  private final RowTerms partial;

  /** By capacity row of the present variable: where its items begin, and the δ of its gains. */
  private int[] starts = {};

  private double[] errors = {};

  /**
   * By lane: F, what the rows that are kept exactly add to it, the count that is tried, and the
   * line there.
   */
  private final double[] charge;

  private final double[] exactCharge;
  private final double[] count;
  private final double[] slope;
  private final double[] intercept;

  private final double[] common;
  private final double[] size;
  private final Tangents[] tangents;

  private Cells nodePrices;
  private boolean withCosts;

  long work;

  Valuer(Master master, LaneValues values, Kernels kernels) {
    this.master = master;
    this.values = values;
    this.kernels = kernels;
    lanes = kernels.lanes;

    listing = new Listing(kernels);
    ones = kernels.cells(lanes);
    ones.fill(0, lanes, 1);
    zeros = kernels.cells(lanes);
    given = kernels.cells(lanes);
    wanting = kernels.cells(lanes);
    nodePrices = ones;
    priced = new RowTerms(kernels);
    partial = new RowTerms(kernels);
    charge = new double[lanes];
    exactCharge = new double[lanes];
    count = new double[lanes];
    slope = new double[lanes];
    intercept = new double[lanes];

    common = new double[lanes];
    size = new double[lanes];
    tangents = new Tangents[lanes];
    Arrays.setAll(tangents, lane -> new Tangents());
  }

  void begin(Cells prices, boolean costs) {
    nodePrices = prices;
    withCosts = costs;
    nearness =
        lanes > 1
            ? SHARED_MARGIN
            : LONE_MARGIN
                * Math.max(LEAST_NARROWING, Math.min(1, SETTLING / (master.moves[0] + 1.0)));
  }

  /** Values a variable, and if asked to says which of its flows the lanes want. */
  void value(Variable variable, boolean choosing) {
    boolean anyOpen = false;
    boolean several = false;
    for (int lane = 0; lane < lanes; lane++) {
      double most = master.main.most.get(variable.at + lane);

      anyOpen |= most > 0;
      several |= most > 1;
    }
    if (anyOpen) {
      charge(variable);
      list(variable);
      if (several) {
        valueCounts(variable);
      } else {
        Arrays.fill(count, 1);
        touch(variable, variable.rows.length == 1 && choosing);
        for (int lane = 0; lane < lanes; lane++) {
          values.value[variable.at + lane] = slope[lane] + intercept[lane];
        }
      }
    }
    if (choosing) {
      variable.wanted = anyOpen && choose(variable, several);
    }
  }

  private double cost(Variable variable) {
    return withCosts && variable.index < master.space.size
        ? master.space.cost[variable.index] / master.weights.costUnit()
        : 0;
  }

  private void charge(Variable variable) {
    Arrays.fill(charge, cost(variable) * (1 - 0x1p-49));
    if (values.pricedRows > 0 && variable.terms.size > variable.exact.size) {
      kernels.weigh(variable.terms, values.rowPrices);
      double error = (Math.min(values.pricedRows, variable.terms.size) + 6) * kernels.epsilon;
      for (int lane = 0; lane < lanes; lane++) {
        charge[lane] -=
            kernels.first.get(lane) + error * kernels.second.get(lane) + UNDERFLOW * (lanes - 1);
      }
    }
    kernels.weigh(variable.exact, master.main.rows.centre);
    for (int lane = 0; lane < lanes; lane++) {
      exactCharge[lane] = -kernels.first.get(lane);
    }
    work += 6 + variable.terms.size / 4;
  }

  private void list(Variable variable) {
    starts = IntArrays.grow(starts, variable.rows.length + 1);
    errors = DoubleArrays.grow(errors, variable.rows.length);
    listing.size = 0;
    for (int r = 0; r < variable.rows.length; r++) {
      RowBundle row = variable.rows[r];
      starts[r] = listing.size;
      errors[r] = 0;
      for (int w = 0; master.dense && w < row.ways.length; w++) {
        errors[r] = Math.max(errors[r], list(row, w, variable.at));
      }
      if (!master.dense) {
        work += LinkingRows.listGains(master, row, nodePrices, values.rowPrices, listing);
      }
      work += (master.dense ? (long) row.ways.length * row.span / 16 : 0) + row.size;
    }
    starts[variable.rows.length] = listing.size;
  }

  /** Lists the commodities that gain by a way, or nearly, and returns their δ. */
  private double list(RowBundle row, int w, int at) {
    Way way = row.ways[w];
    priced.size = 0;
    partial.size = 0;
    for (int t = 0; t < way.rows.size(); t++) {
      int number = way.rows.getInt(t);
      if (values.priced[number * lanes]) {
        (master.rows.get(number).countsAll ? priced : partial)
            .add(number * lanes, 0, way.weights.getDouble(t), 0);
      }
    }
    double error = 2 * (priced.size + partial.size + 8) * kernels.epsilon;
    double cost = withCosts ? way.leastCost / master.weights.priceUnit : 0;
    double margin = nearness * master.weights.priceScale;
    double level = cost * (1 - error) - margin;
    if (priced.size + partial.size == 0) {
      kernels.first.fill(0, lanes, -cost * (1 - error));
    } else {
      level = aimWithRewards(at, cost, error) - margin;
    }
    int from = listing.size;
    listing.reserve(row.span);
    for (int k = row.first, end = row.first + row.span, run = way.arc == Way.BYPASS ? 1 : row.span;
        k < end;
        k += run) {
      int tail = master.network.balanceRow(way.tail(k), k);
      int head = master.network.balanceRow(way.head(k), k);
      int item = w * row.span + k - row.first;
      int before = listing.size;
      kernels.screen(values.extremes, tail, head, run, row.eitherWay, level, item, listing);
      if (way.hasOwnCosts && withCosts) {
        dropDear(way, before, tail - item, head - item, k - item, level, error);
      }
      kernels.gain(nodePrices, tail - item, head - item, row.eitherWay, listing, before);
    }
    finishGains(way, from, row.first, row.first - w * row.span, error);
    return error;
  }

  /**
   * The screen knows only a way's least cost. This takes out the items from one on whose own cost
   * is beyond their fall, which in a facility location problem is nearly all.
   */
  private void dropDear(
      Way way, int from, int tail, int head, int toCommodity, double level, double error) {
    double perCost = (1 - 2 * error) / master.weights.priceUnit;
    int size = from;
    for (int i = from; i < listing.size; i++) {
      int item = listing.item[i];
      double fall = values.extremes.mostFall(tail + item, head + item);
      if (way.eitherWay) {
        fall = Math.max(fall, values.extremes.mostFall(head + item, tail + item));
      }
      if (fall > level + (way.cost(item + toCommodity) - way.leastCost) * perCost) {
        listing.item[size++] = item;
      }
    }
    listing.size = size;
  }

  /**
   * Sets what all commodities gain beside the fall of their prices. Returns the least fall at which
   * any may gain in a lane that may build the variable, even with the rows that count only some.
   */
  private double aimWithRewards(int at, double cost, double error) {
    kernels.weigh(priced, values.rowPrices);
    for (int lane = 0; lane < lanes; lane++) {
      common[lane] = kernels.first.get(lane);
      size[lane] = kernels.second.get(lane);
    }
    kernels.weigh(partial, values.rowPrices);
    double least = Double.POSITIVE_INFINITY;
    for (int lane = 0; lane < lanes; lane++) {
      double magnitude = kernels.second.get(lane);
      double most = (kernels.first.get(lane) + magnitude) / 2 + error * magnitude;
      double offset = common[lane] - cost + error * (cost + size[lane] + magnitude);
      kernels.first.set(lane, offset);
      least =
          master.main.most.get(at + lane) > 0 && -offset - most < least ? -offset - most : least;
    }
    return least;
  }

  /** Gives the items from one on their limits, their own costs and their own rewards. */
  private void finishGains(Way way, int from, int first, int toCommodity, double error) {
    double perUnit = 1 / master.weights.amountUnit;
    for (int i = from; i < listing.size; i++) {
      listing.limit.set(i, way.limit(listing.item[i] + toCommodity) * perUnit);
    }
    if (way.hasOwnCosts && withCosts) {
      for (int i = from; i < listing.size; i++) {
        int k = listing.item[i] + toCommodity;
        listing.factor.set(
            i,
            listing.limit.get(i) > 0
                ? Math.max(
                    -HUGE, (way.leastCost - way.cost(k)) * (1 - error) / master.weights.priceUnit)
                : 0);
      }
      kernels.reward(listing, from, ones, 0);
    }
    for (int t = 0; t < partial.size; t++) {
      double[] factors = master.rows.get(partial.row[t] / lanes).factors;
      double weight = partial.weight.get(t);
      for (int i = from; i < listing.size; i++) {
        listing.factor.set(i, factors[listing.item[i] + toCommodity - first] * weight);
      }
      kernels.reward(listing, from, values.rowPrices, partial.row[t]);
    }
    work += (long) (listing.size - from) * partial.size / 4;
  }

  /**
   * Finds each lane's line that touches at its count. If it may be loose, a variable that is far
   * from attractive gets less care.
   */
  private void touch(Variable variable, boolean loose) {
    for (int lane = 0; lane < lanes; lane++) {
      slope[lane] = charge[lane];
      intercept[lane] = 0;
    }
    for (int r = 0; r < variable.rows.length; r++) {
      RowBundle row = variable.rows[r];
      if (starts[r] == starts[r + 1]) {
        values.split.fill(row.at, lanes, 0);
        continue;
      }
      for (int lane = 0; lane < lanes; lane++) {
        double capacity = count[lane] * row.capacity;
        kernels.first.set(lane, capacity < HUGE ? capacity : HUGE);
        given.set(lane, loose ? charge[lane] + exactCharge[lane] : 0);
      }
      values.split.copy(row.at, kernels.second, 0, lanes);
      kernels.copyWhere(
          master.main.opening, variable.at, master.main.capacityPrice, row.at, kernels.second);
      kernels.copyWhere(master.main.least, variable.at, zeros, 0, given);
      give(master.main.most, variable.at, kernels.third);
      kernels.pack(listing, starts[r], starts[r + 1]);
      kernels.first.copy(0, values.split, row.at, lanes);
      int items = starts[r + 1] - starts[r];
      double raised = 1 + errors[r] + (items + variable.rows.length + 8) * kernels.epsilon;
      double dust = UNDERFLOW * (lanes - 1) * items * (1 + row.capacity);
      for (int lane = 0; lane < lanes; lane++) {
        slope[lane] -= raised * kernels.first.get(lane) * row.capacity + dust;
        intercept[lane] -= raised * kernels.second.get(lane);
      }
    }
  }

  private void valueCounts(Variable variable) {
    Arrays.fill(count, Double.POSITIVE_INFINITY);
    touch(variable, false);
    for (int lane = 0, at = variable.at; lane < lanes; lane++, at++) {
      tangents[lane].begin(
          master.main.least.get(at), master.main.most.get(at), slope[lane], intercept[lane]);
      count[lane] = tangents[lane].within(Math.rint(master.main.opening.get(at)));
    }
    boolean settled = false;
    for (int lines = 0; lines < MOST_LINES && !settled; lines++) {
      touch(variable, false);
      settled = true;
      for (int lane = 0; lane < lanes; lane++) {
        tangents[lane].add(count[lane], slope[lane], intercept[lane]);
        count[lane] = tangents[lane].best();
        settled &=
            master.main.most.get(variable.at + lane) == 0 || tangents[lane].touchesAt(count[lane]);
      }
      work += listing.size / 2 + 4;
    }
    for (int lane = 0, at = variable.at; lane < lanes; lane++, at++) {
      values.count[at] = (int) count[lane];
      values.value[at] = tangents[lane].at(count[lane]);
      values.below[at] = tangents[lane].at(count[lane] - 1);
      values.above[at] = tangents[lane].at(count[lane] + 1);
    }
  }

  /** Lists the flows that any lane wants, and returns whether any uses the variable or might. */
  private boolean choose(Variable variable, boolean several) {
    Bank main = master.main;
    double near = nearness * cost(variable);
    for (int lane = 0; lane < lanes; lane++) {
      given.set(lane, near - values.value[variable.at + lane] - exactCharge[lane]);
    }
    kernels.copyWhere(main.opening, variable.at, ones, 0, given);
    kernels.copyWhere(main.least, variable.at, ones, 0, given);
    wanting.fill(0, lanes, 0);
    kernels.copyWhere(main.most, variable.at, given, 0, wanting);
    boolean wanted = give(wanting, 0, kernels.first);
    double margin = nearness * master.weights.priceScale;
    for (int r = 0; r < variable.rows.length && wanted && master.dense; r++) {
      RowBundle row = variable.rows[r];
      for (int lane = 0; lane < lanes; lane++) {
        double price = values.split.get(row.at + lane);
        // Between two counts, the master's own price is the one that its flows see.
        price =
            several && main.opening.get(variable.at + lane) > 0
                ? Math.min(price, main.capacityPrice.get(row.at + lane))
                : price;
        given.set(lane, price - margin);
      }
      give(wanting, 0, kernels.first);
      row.wanted = IntArrays.grow(row.wanted, starts[r + 1] - starts[r] + 1, 0);
      row.wantedCount = kernels.select(listing, starts[r], starts[r + 1], row.wanted);
    }
    return wanted;
  }

  /**
   * Hands {@link #given} to a kernel, with a level that nothing reaches in the lanes that are not
   * marked.
   */
  private boolean give(Cells marks, int at, Cells target) {
    target.fill(0, lanes, HUGE);
    return kernels.copyWhere(marks, at, given, 0, target);
  }
}
