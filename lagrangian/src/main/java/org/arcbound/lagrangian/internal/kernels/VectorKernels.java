package org.arcbound.lagrangian.internal.kernels;

import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;
import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.MAX;
import static jdk.incubator.vector.VectorOperators.MIN;
import static jdk.incubator.vector.VectorOperators.OR;
import static jdk.incubator.vector.VectorOperators.XOR;

import java.util.Arrays;
import java.util.stream.IntStream;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorMask;

/** The kernels for a vector of floats. */
final class VectorKernels extends VectorSteps {
  /**
   * A knapsack's dual may be above its least by this share: more saves passes, and lets fewer
   * subproblems close.
   */
  private static final float EXACT = 1e-4f;

  /** And by this share of what it lacks to matter. */
  private static final float LOOSE = 0.2f;

  private static final int MOST_TANGENTS = 12;
  private static final int[] POWERS = IntStream.range(0, Integer.SIZE).map(i -> 1 << i).toArray();
  private static final int LARGEST = Float.floatToIntBits(Float.MAX_VALUE);

  /**
   * What {@link #pack} knows: of the last tangent that falls and the last that does not, the value
   * at 0 and the amount taken; the least dual, its α and its sum; and the α to try next.
   */
  private static final int FALLING = 0;

  private static final int FALLING_TAKEN = W;
  private static final int RISING = 2 * W;
  private static final int RISING_TAKEN = 3 * W;
  private static final int LEAST = 4 * W;
  private static final int BEST = 5 * W;
  private static final int BEST_SUM = 6 * W;
  private static final int NEXT = 7 * W;

  /** The sum and the amount taken at that α. */
  private static final int SUM = 8 * W;

  private static final int TAKEN = 9 * W;

  private final float[] search = new float[10 * W];

  @Override
  public Kernels twin() {
    return new VectorKernels();
  }

  @Override
  public void moveCentre(Multipliers prices, int from, int to) {
    if (prices.floored) {
      moveAboveFloor(prices, from, to);
    } else {
      moveFreely(prices, from, to);
    }
  }

  private void moveAboveFloor(Multipliers prices, int from, int to) {
    float[] centre = prices.centre.floats;
    float[] trial = prices.trial.floats;
    float[] means = prices.mean.floats;
    FloatVector share = fromArray(S, first.floats, 0);
    for (int i = from; i < to; i += W) {
      FloatVector price = fromArray(S, trial, i);
      FloatVector floor = fromArray(S, prices.floor.floats, i);
      FloatVector next = floor.blend(price, floor.lt(price));
      FloatVector mean = fromArray(S, means, i);
      price.add(next.sub(fromArray(S, centre, i))).intoArray(trial, i);
      next.intoArray(centre, i);
      next.sub(mean).fma(share, mean).intoArray(means, i);
    }
  }

  private void moveFreely(Multipliers prices, int from, int to) {
    float[] centre = prices.centre.floats;
    float[] trial = prices.trial.floats;
    float[] means = prices.mean.floats;
    FloatVector share = fromArray(S, first.floats, 0);
    for (int i = from; i < to; i += W) {
      FloatVector next = fromArray(S, trial, i);
      FloatVector mean = fromArray(S, means, i);
      next.add(next.sub(fromArray(S, centre, i))).intoArray(trial, i);
      next.intoArray(centre, i);
      next.sub(mean).fma(share, mean).intoArray(means, i);
    }
  }

  @Override
  public void priceShortfalls(Multipliers prices, Cells inverseSteps, int count, double rho) {
    float[] centre = prices.centre.floats;
    float[] trial = prices.trial.floats;
    float[] inverse = inverseSteps.floats;
    FloatVector sum = broadcast(S, 0f);
    for (int i = 0; i < count; i++) {
      FloatVector price = fromArray(S, centre, i * W);
      sum = fromArray(S, trial, i * W).sub(price).mul(price).fma(broadcast(S, inverse[i]), sum);
    }
    sum.fma(broadcast(S, (float) (1 / rho)), fromArray(S, first.floats, 0))
        .intoArray(first.floats, 0);
  }

  @Override
  public void scatter(Cells values, int count, Cells target, int[] places) {
    float[] from = values.floats;
    float[] to = target.floats;
    FloatVector size = broadcast(S, 0f);
    for (int i = 0; i < count; i++) {
      FloatVector value = fromArray(S, from, i * W);
      value.intoArray(to, places[i]);
      size = size.add(value.abs());
    }
    size.intoArray(first.floats, 0);
  }

  @Override
  public void spread(Cells values, int at, int count, int lane, Cells target) {
    float[] from = values.floats;
    float[] to = target.floats;
    for (int i = 0; i < count; i++) {
      broadcast(S, from[at + i * W + lane]).intoArray(to, at + i * W);
    }
  }

  @Override
  public void weigh(RowTerms terms, Cells prices) {
    float[] weights = terms.weight.floats;
    FloatVector sum = broadcast(S, 0f);
    FloatVector size = sum;
    for (int t = 0, count = terms.size; t < count; t++) {
      FloatVector term = fromArray(S, prices.floats, terms.row[t]).mul(broadcast(S, weights[t]));
      sum = sum.add(term);
      size = size.add(term.abs());
    }
    sum.intoArray(first.floats, 0);
    size.intoArray(second.floats, 0);
  }

  @Override
  public void bracket(Cells prices, int count, Cells marked, Extremes extremes) {
    extremes.highest.reserve(count + Integer.SIZE);
    extremes.lowest.reserve(count + Integer.SIZE);
    float[] highest = extremes.highest.floats;
    float[] lowest = extremes.lowest.floats;
    float[] price = prices.floats;
    VectorMask<Integer> ignored = fromArray(S, marked.floats, 0).reinterpretAsInts().eq(0);
    for (int i = 0; i < count; i++) {
      IntVector bits = fromArray(S, price, i * W).reinterpretAsInts();
      // With the magnitudes of negative floats flipped, all are in order as integers.
      IntVector ordered = bits.lanewise(XOR, bits.lanewise(ASHR, SIGN_PLACE).and(MAGNITUDE));
      highest[i] = floatOf(ordered.blend(Integer.MIN_VALUE, ignored).reduceLanes(MAX));
      lowest[i] = floatOf(ordered.blend(Integer.MAX_VALUE, ignored).reduceLanes(MIN));
    }
  }

  /**
   * One lane's price that is no number must not hide the others' gains, so it counts as the most
   * extreme.
   */
  private static float floatOf(int ordered) {
    int held = Math.max(~LARGEST, Math.min(LARGEST, ordered));
    return Float.intBitsToFloat(held ^ (held >> SIGN_PLACE & MAGNITUDE));
  }

  /**
   * Java 17 has no quick way from a mask to its bits, so each lane that passes keeps a bit of its
   * own.
   */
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
    float[] high = prices.highest.floats;
    float[] low = prices.lowest.floats;
    int[] items = listing.item;
    int size = listing.size;
    FloatVector forth = broadcast(S, (float) level);
    FloatVector back = broadcast(S, eitherWay ? (float) level : Float.POSITIVE_INFINITY);
    for (int from = 0; from < count; from += Integer.SIZE) {
      IntVector passed = IntVector.broadcast(BITS, 0);
      for (int i = 0; i < Integer.SIZE; i += W) {
        int k = from + i;
        IntVector falls =
            forth
                .sub(fromArray(S, high, tail + k).sub(fromArray(S, low, head + k)))
                .reinterpretAsInts();
        IntVector rises =
            back.sub(fromArray(S, high, head + k).sub(fromArray(S, low, tail + k)))
                .reinterpretAsInts();
        passed =
            passed.or(
                falls
                    .or(rises)
                    .lanewise(ASHR, SIGN_PLACE)
                    .and(IntVector.fromArray(BITS, POWERS, i)));
      }
      for (int bits = passed.reduceLanes(OR) & -1 >>> Math.max(0, from + Integer.SIZE - count);
          bits != 0;
          bits &= bits - 1) {
        items[size++] = item + from + Integer.numberOfTrailingZeros(bits);
      }
    }
    listing.size = size;
  }

  @Override
  public void gain(Cells prices, int tail, int head, boolean eitherWay, Listing listing, int from) {
    float[] price = prices.floats;
    float[] gains = listing.gain.floats;
    int[] items = listing.item;
    FloatVector offset = fromArray(S, first.floats, 0);
    IntVector kept = IntVector.broadcast(BITS, eitherWay ? MAGNITUDE : -1);
    for (int i = from, size = listing.size; i < size; i++) {
      fromArray(S, price, (tail + items[i]) * W)
          .sub(fromArray(S, price, (head + items[i]) * W))
          .reinterpretAsInts()
          .and(kept)
          .reinterpretAsFloats()
          .add(offset)
          .intoArray(gains, i * W);
    }
  }

  @Override
  public void reward(Listing listing, int from, Cells prices, int at) {
    float[] gains = listing.gain.floats;
    float[] factors = listing.factor.floats;
    FloatVector price = fromArray(S, prices.floats, at);
    for (int i = from, size = listing.size; i < size; i++) {
      price.fma(broadcast(S, factors[i]), fromArray(S, gains, i * W)).intoArray(gains, i * W);
    }
  }

  /** Each lane's dual is convex in α, so it tries where the last two tangents cross. */
  @Override
  public void pack(Listing listing, int from, int to) {
    Arrays.fill(search, NEXT, NEXT + W, 0);
    touch(listing, from, to);
    boolean more = openBracket();
    for (int i = 0; more && i < MOST_TANGENTS; i++) {
      touch(listing, from, to);
      more = narrow();
    }
    System.arraycopy(search, BEST, first.floats, 0, W);
    System.arraycopy(search, BEST_SUM, second.floats, 0, W);
  }

  private void touch(Listing listing, int from, int to) {
    float[] gains = listing.gain.floats;
    float[] limits = listing.limit.floats;
    FloatVector zero = broadcast(S, 0f);
    FloatVector price = fromArray(S, search, NEXT);
    FloatVector sum = zero;
    FloatVector taken = zero;
    for (int i = from; i < to; i++) {
      FloatVector surplus = fromArray(S, gains, i * W).sub(price);
      FloatVector amount =
          zero.sub(surplus)
              .reinterpretAsInts()
              .lanewise(ASHR, SIGN_PLACE)
              .and(broadcast(S, limits[i]).reinterpretAsInts())
              .reinterpretAsFloats();
      taken = taken.add(amount);
      sum = amount.fma(surplus, sum);
    }
    sum.intoArray(search, SUM);
    taken.intoArray(search, TAKEN);
  }

  /**
   * Begins with the tangents at 0 and at infinity, and returns whether any lane's knapsack
   * overflows.
   */
  private boolean openBracket() {
    FloatVector zero = broadcast(S, 0f);
    FloatVector sum = fromArray(S, search, SUM);
    FloatVector taken = fromArray(S, search, TAKEN);
    FloatVector guess = fromArray(S, second.floats, 0);
    VectorMask<Float> full = fromArray(S, first.floats, 0).lt(taken);
    sum.intoArray(search, FALLING);
    taken.intoArray(search, FALLING_TAKEN);
    zero.intoArray(search, RISING);
    zero.intoArray(search, RISING_TAKEN);
    sum.intoArray(search, LEAST);
    zero.intoArray(search, BEST);
    sum.intoArray(search, BEST_SUM);
    zero.blend(sum.div(taken).blend(guess, zero.lt(guess)), full).intoArray(search, NEXT);
    return full.anyTrue();
  }

  /** Takes in a tangent, and returns whether any lane wants another. */
  private boolean narrow() {
    FloatVector zero = broadcast(S, 0f);
    FloatVector capacity = fromArray(S, first.floats, 0);
    FloatVector price = fromArray(S, search, NEXT);
    FloatVector sum = fromArray(S, search, SUM);
    FloatVector taken = fromArray(S, search, TAKEN);
    FloatVector dual = price.fma(capacity, sum);
    VectorMask<Float> better = dual.lt(fromArray(S, search, LEAST));
    FloatVector least = fromArray(S, search, LEAST).blend(dual, better);
    least.intoArray(search, LEAST);
    fromArray(S, search, BEST).blend(price, better).intoArray(search, BEST);
    fromArray(S, search, BEST_SUM).blend(sum, better).intoArray(search, BEST_SUM);

    VectorMask<Float> falls = capacity.lt(taken);
    FloatVector intercept = price.fma(taken, sum);
    FloatVector falling = fromArray(S, search, FALLING).blend(intercept, falls);
    FloatVector fallingTaken = fromArray(S, search, FALLING_TAKEN).blend(taken, falls);
    FloatVector rising = intercept.blend(fromArray(S, search, RISING), falls);
    FloatVector risingTaken = taken.blend(fromArray(S, search, RISING_TAKEN), falls);
    falling.intoArray(search, FALLING);
    fallingTaken.intoArray(search, FALLING_TAKEN);
    rising.intoArray(search, RISING);
    risingTaken.intoArray(search, RISING_TAKEN);

    FloatVector cross = falling.sub(rising).div(fallingTaken.sub(risingTaken));
    // A price below 0 would give no bound.
    VectorMask<Float> full = capacity.lt(fallingTaken).and(zero.lt(cross));
    zero.blend(cross, full).intoArray(search, NEXT);
    FloatVector lacking = fromArray(S, third.floats, 0).sub(least);
    FloatVector allowed =
        zero.blend(lacking, zero.lt(lacking))
            .fma(broadcast(S, LOOSE), least.mul(broadcast(S, EXACT)));
    return cross
        .fma(capacity.sub(fallingTaken), falling)
        .add(allowed)
        .lt(least)
        .and(full)
        .anyTrue();
  }

  @Override
  public int select(Listing listing, int from, int to, int[] items) {
    float[] gains = listing.gain.floats;
    int[] listed = listing.item;
    FloatVector level = fromArray(S, first.floats, 0);
    int size = 0;
    for (int i = from; i < to; i++) {
      items[size] = listed[i];
      size += level.lt(fromArray(S, gains, i * W)).anyTrue() ? 1 : 0;
    }
    return size;
  }

  @Override
  public void age(Bank bank, Members members) {
    float[] shares = members.shares[bank.index].floats;
    byte[] idle = members.idle;
    FloatVector zero = broadcast(S, 0f);
    for (int j = 0, size = members.size; j < size; j++) {
      idle[j] =
          (byte) ((idle[j] + 1) * (zero.lt(fromArray(S, shares, j * W).abs()).anyTrue() ? 0 : 1));
    }
  }

  @Override
  public void countEnds(Bank bank, Members members) {
    float[] trial = bank.nodes.trial.floats;
    float[] shares = members.shares[bank.index].floats;
    float[] constants = members.constants.floats;
    int[] ends = members.ends;
    for (int j = 0, size = members.size, shifts = Members.SHIFT * members.room; j < size; j++) {
      FloatVector shift = fromArray(S, shares, j * W).mul(broadcast(S, constants[shifts + j]));
      int tail = ends[2 * j];
      int head = ends[2 * j + 1];
      fromArray(S, trial, tail).sub(shift).intoArray(trial, tail);
      fromArray(S, trial, head).add(shift).intoArray(trial, head);
    }
  }

  @Override
  public void clear(Cells values, int count, Cells marked) {
    float[] own = values.floats;
    FloatVector zero = broadcast(S, 0f);
    VectorMask<Float> chosen = zero.lt(fromArray(S, marked.floats, 0));
    for (int i = 0; i < count; i++) {
      fromArray(S, own, i * W).blend(zero, chosen).intoArray(own, i * W);
    }
  }

  @Override
  public void restart(Multipliers prices, int count, Cells values, int[] places, Cells marked) {
    float[] centre = prices.centre.floats;
    float[] mean = prices.mean.floats;
    float[] given = values.floats;
    VectorMask<Float> chosen = broadcast(S, 0f).lt(fromArray(S, marked.floats, 0));
    for (int i = 0; i < count; i++) {
      FloatVector price = fromArray(S, given, places[i]);
      fromArray(S, centre, i * W).blend(price, chosen).intoArray(centre, i * W);
      fromArray(S, mean, i * W).blend(price, chosen).intoArray(mean, i * W);
    }
  }

  @Override
  public boolean copyWhere(Cells marks, int marksAt, Cells values, int at, Cells target) {
    VectorMask<Float> marked = broadcast(S, 0f).lt(fromArray(S, marks.floats, marksAt));
    fromArray(S, target.floats, 0)
        .blend(fromArray(S, values.floats, at), marked)
        .intoArray(target.floats, 0);
    return marked.anyTrue();
  }

  @Override
  void addUpLoad(Bank bank, Members members) {
    float[] shares = members.shares[bank.index].floats;
    float[] constants = members.constants.floats;
    int room = members.room;
    FloatVector load = broadcast(S, 0f);
    for (int j = 0, size = members.size; j < size; j++) {
      load =
          fromArray(S, shares, j * W).fma(broadcast(S, constants[Members.LIMIT * room + j]), load);
    }
    load.intoArray(bank.load.floats, members.at);
  }
}
