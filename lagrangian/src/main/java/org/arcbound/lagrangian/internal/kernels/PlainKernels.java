package org.arcbound.lagrangian.internal.kernels;

import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** The kernels for one lane of doubles. */
public final class PlainKernels extends PlainSteps {
  /** A shorter row gains nothing by strides. */
  public static final int LONG_ROW = 16;

  /** A knapsack's items that gain, with the sign of costs. */
  private double[] costs = {};

  private double[] weights = {};
  private Splitter splitter = new Splitter(0);

  public PlainKernels() {
    this(new AtomicReference<>());
  }

  private PlainKernels(AtomicReference<@Nullable Strides> wide) {
    super(wide);
  }

  @Override
  public Kernels twin() {
    return new PlainKernels(wide);
  }

  /** Takes long loops in strides from now on. That changes the last digits of a sweep. */
  public void widen(Strides strides) {
    wide.set(strides);
  }

  @Override
  public void moveCentre(Multipliers prices, int from, int to) {
    double[] centre = prices.centre.doubles;
    double[] trial = prices.trial.doubles;
    double[] mean = prices.mean.doubles;
    double share = first.doubles[0];
    for (int i = from; prices.floored && i < to; i++) {
      double next = max(prices.floor.doubles[i], trial[i]);
      trial[i] += next - centre[i];
      centre[i] = next;
      mean[i] += share * (next - mean[i]);
    }
    if (!prices.floored) {
      moveFreely(centre, trial, mean, share, from, to);
    }
  }

  /** The JIT vectorises this loop by itself. */
  private static void moveFreely(
      double[] centre, double[] trial, double[] mean, double share, int from, int to) {
    for (int i = from; i < to; i++) {
      double next = trial[i];
      trial[i] = next + (next - centre[i]);
      centre[i] = next;
      mean[i] += share * (next - mean[i]);
    }
  }

  @Override
  public void priceShortfalls(Multipliers prices, Cells inverseSteps, int count, double rho) {
    double[] centre = prices.centre.doubles;
    double[] trial = prices.trial.doubles;
    double sum = 0;
    for (int i = 0; i < count; i++) {
      sum += inverseSteps.doubles[i] * centre[i] * (trial[i] - centre[i]);
    }
    first.doubles[0] += sum / rho;
  }

  @Override
  public void scatter(Cells values, int count, Cells target, int[] places) {
    double size = 0;
    for (int i = 0; i < count; i++) {
      target.doubles[places[i]] = values.doubles[i];
      size += Math.abs(values.doubles[i]);
    }
    first.doubles[0] = size;
  }

  @Override
  public void spread(Cells values, int at, int count, int lane, Cells target) {
    values.copy(at, target, at, count);
  }

  @Override
  public void weigh(RowTerms terms, Cells prices) {
    double sum = 0;
    double size = 0;
    for (int t = 0; t < terms.size; t++) {
      double term = terms.weight.doubles[t] * prices.doubles[terms.row[t]];
      sum += term;
      size += Math.abs(term);
    }
    first.doubles[0] = sum;
    second.doubles[0] = size;
  }

  @Override
  public void bracket(Cells prices, int count, Cells marked, Extremes extremes) {
    extremes.highest = prices;
    extremes.lowest = prices;
  }

  @Override
  public void screen(
      Extremes prices,
      int tail,
      int head,
      int count,
      boolean eitherWay,
      double level,
      int item,
      Listing listing) {
    double[] price = prices.highest.doubles;
    int[] items = listing.item;
    Strides strides = eitherWay ? null : stridesFor(count);
    int size =
        strides == null
            ? listing.size
            : strides.screen(price, tail, head, count, level, item, listing);
    for (int k = strides == null ? 0 : strides.covered(count); k < count; k++) {
      double fall = price[tail + k] - price[head + k];
      items[size] = item + k;
      size += isNegative(level - (eitherWay ? Math.abs(fall) : fall));
    }
    listing.size = size;
  }

  @Override
  public void gain(Cells prices, int tail, int head, boolean eitherWay, Listing listing, int from) {
    double[] price = prices.doubles;
    double offset = first.doubles[0];
    for (int i = from; i < listing.size; i++) {
      double fall = price[tail + listing.item[i]] - price[head + listing.item[i]];
      listing.gain.doubles[i] = (eitherWay ? Math.abs(fall) : fall) + offset;
    }
  }

  @Override
  public void reward(Listing listing, int from, Cells prices, int at) {
    double price = prices.doubles[at];
    for (int i = from; i < listing.size; i++) {
      listing.gain.doubles[i] += listing.factor.doubles[i] * price;
    }
  }

  /** With one lane, selecting the best price is quicker than closing in on it. */
  @Override
  public void pack(Listing listing, int from, int to) {
    if (costs.length <= to - from) {
      costs = new double[2 * (to - from) + 1];
      weights = new double[costs.length];
      splitter = new Splitter(costs.length);
    }
    int size = 0;
    double wanted = 0;
    for (int i = from; i < to; i++) {
      int gains = isNegative(0 - listing.gain.doubles[i]);
      costs[size] = -listing.gain.doubles[i];
      weights[size] = listing.limit.doubles[i];
      wanted += gains * weights[size];
      size += gains;
    }
    double price =
        wanted > first.doubles[0] ? -splitter.select(costs, weights, size, first.doubles[0]) : 0;
    double surplus = 0;
    for (int i = 0; i < size; i++) {
      surplus += weights[i] * positivePart(-costs[i] - price);
    }
    first.doubles[0] = price;
    second.doubles[0] = surplus;
  }

  @Override
  public int select(Listing listing, int from, int to, int[] items) {
    double level = first.doubles[0];
    int size = 0;
    for (int i = from; i < to; i++) {
      items[size] = listing.item[i];
      size += isNegative(level - listing.gain.doubles[i]);
    }
    return size;
  }

  @Override
  public void age(Bank bank, Members members) {
    double[] shares = members.shares[bank.index].doubles;
    for (int j = 0; j < members.size; j++) {
      members.idle[j] = (byte) ((members.idle[j] + 1) * (1 - isNegative(0 - Math.abs(shares[j]))));
    }
  }

  @Override
  public void countEnds(Bank bank, Members members) {
    double[] trial = bank.nodes.trial.doubles;
    double[] shares = members.shares[bank.index].doubles;
    for (int j = 0; j < members.size; j++) {
      double shift = members.constants.doubles[Members.SHIFT * members.room + j] * shares[j];
      trial[members.ends[2 * j]] -= shift;
      trial[members.ends[2 * j + 1]] += shift;
    }
  }

  @Override
  public void clear(Cells values, int count, Cells marked) {
    values.fill(0, marked.doubles[0] > 0 ? count : 0, 0);
  }

  @Override
  public void restart(Multipliers prices, int count, Cells values, int[] places, Cells marked) {
    for (int i = 0; marked.doubles[0] > 0 && i < count; i++) {
      prices.set(i, values.doubles[places[i]]);
    }
  }

  @Override
  public boolean copyWhere(Cells marks, int marksAt, Cells values, int at, Cells target) {
    boolean marked = marks.doubles[marksAt] > 0;
    target.doubles[0] = marked ? values.doubles[at] : target.doubles[0];
    return marked;
  }
}
