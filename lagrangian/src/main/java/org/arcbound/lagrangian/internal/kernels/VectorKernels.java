package org.arcbound.lagrangian.internal.kernels;

import static jdk.incubator.vector.DoubleVector.fromArray;

import java.util.stream.IntStream;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * The kernels on the Vector API, operation for operation as {@link PlainKernels} has them. Vectors
 * stay within a method, since one that passes through a call of ours may be boxed. They are
 * compared and blended, since Java's min and max take several instructions.
 */
final class VectorKernels implements Kernels {
  private static final int WIDTH = Batches.WIDTH;

  /** A batch is one vector, or two where they are narrow. */
  private static final VectorSpecies<Double> SPECIES =
      DoubleVector.SPECIES_PREFERRED.length() >= WIDTH
          ? DoubleVector.SPECIES_256
          : DoubleVector.SPECIES_128;

  private static final int LENGTH = SPECIES.length();

  /** Powers of two, whose sums are exact: Java 17 has no quick way from a mask to its bits. */
  private static final double[] BITS =
      IntStream.range(0, 52).mapToDouble(i -> (double) (1L << i)).toArray();

  @Override
  public boolean settle(Batches batches, int batch, double[] trial, double budgetPrice, Step step) {
    gather(batches, batch, trial, step.shift);
    aim(batches, batch, budgetPrice, step);
    boolean settled = false;
    for (int i = 0; i < NEWTON_STEPS && !settled; i++) {
      for (int j = 0; j < WIDTH; j += LENGTH) {
        sum(batches, batch, j, step);
        newton(batches, WIDTH * batch + j, j, step);
      }
      double[] left = step.unsettled;
      settled = (left[0] + left[1]) + (left[2] + left[3]) == 0;
    }
    return settled;
  }

  /** The vector gather is no quicker, and there is no scatter before AVX-512. */
  private static void gather(Batches batches, int batch, double[] trial, double[] gain) {
    int[] tail = batches.tailRow;
    int[] head = batches.headRow;
    int from = batches.start[batch];
    for (int i = from, end = batches.start[batch + 1]; i < end; i++) {
      gain[i - from] = trial[tail[i]] - trial[head[i]];
    }
  }

  private static void scatter(Batches batches, int batch, double[] trial, double[] shift) {
    int[] tail = batches.tailRow;
    int[] head = batches.headRow;
    int from = batches.start[batch];
    for (int i = from, end = batches.start[batch + 1]; i < end; i++) {
      double amount = shift[i - from];
      trial[tail[i]] -= amount;
      trial[head[i]] += amount;
    }
  }

  private static void aim(Batches batches, int batch, double budgetPrice, Step step) {
    int from = batches.start[batch];
    int places = batches.start[batch + 1] - from;
    DoubleVector zero = DoubleVector.zero(SPECIES);
    DoubleVector one = DoubleVector.broadcast(SPECIES, 1.0);
    for (int j = 0; j < WIDTH; j += LENGTH) {
      int slot = WIDTH * batch + j;
      DoubleVector y = fromArray(SPECIES, batches.opening, slot);
      y.intoArray(step.before, j);
      fromArray(SPECIES, step.pull, j)
          .add(fromArray(SPECIES, batches.inertia, slot).mul(y))
          .sub(fromArray(SPECIES, batches.fixedCost, slot))
          .sub(DoubleVector.broadcast(SPECIES, budgetPrice))
          .intoArray(step.pull, j);
      fromArray(SPECIES, batches.live, slot).intoArray(step.unsettled, j);
      DoubleVector back = fromArray(SPECIES, batches.backSign, slot);
      for (int i = j; i < places; i += WIDTH) {
        DoubleVector half = fromArray(SPECIES, batches.half, from + i);
        DoubleVector wish =
            fromArray(SPECIES, batches.flow, from + i)
                .add(
                    fromArray(SPECIES, step.shift, i)
                        .add(fromArray(SPECIES, step.reward, i))
                        .mul(half));
        DoubleVector sign = one.blend(back, wish.lt(zero));
        sign.intoArray(step.sign, i);
        wish.mul(sign)
            .sub(fromArray(SPECIES, batches.cost, from + i).mul(half))
            .intoArray(step.target, i);
      }
    }
  }

  private static void sum(Batches batches, int batch, int j, Step step) {
    int from = batches.start[batch];
    int places = batches.start[batch + 1] - from;
    DoubleVector y = fromArray(SPECIES, batches.opening, WIDTH * batch + j);
    DoubleVector price = fromArray(SPECIES, batches.capacityPrice, WIDTH * batch + j);
    DoubleVector zero = DoubleVector.zero(SPECIES);
    DoubleVector over = zero;
    DoubleVector stiff = zero;
    DoubleVector capped = zero;
    DoubleVector load = zero;
    DoubleVector inner = zero;
    for (int i = j; i < places; i += WIDTH) {
      DoubleVector half = fromArray(SPECIES, batches.half, from + i);
      DoubleVector wish = fromArray(SPECIES, step.target, i).sub(price.mul(half));
      DoubleVector limit = fromArray(SPECIES, batches.limit, from + i);
      DoubleVector cap = limit.mul(y);
      VectorMask<Double> atCap = cap.lt(wish);
      VectorMask<Double> flows = zero.lt(wish);
      DoubleVector weight = zero.blend(fromArray(SPECIES, batches.weight, from + i), atCap);
      over = over.add(weight.mul(wish.sub(cap)));
      stiff = stiff.add(weight.mul(limit));
      capped = capped.add(zero.blend(limit, atCap));
      load = load.add(zero.blend(wish, flows).blend(cap, atCap));
      inner = inner.add(zero.blend(half, flows).blend(zero, atCap));
    }
    over.intoArray(step.sums, Step.OVER + j);
    stiff.intoArray(step.sums, Step.STIFF + j);
    capped.intoArray(step.sums, Step.CAPPED + j);
    load.intoArray(step.sums, Step.LOAD + j);
    inner.intoArray(step.sums, Step.INNER + j);
  }

  private static void newton(Batches batches, int slot, int j, Step step) {
    DoubleVector zero = DoubleVector.zero(SPECIES);
    DoubleVector y = fromArray(SPECIES, batches.opening, slot);
    DoubleVector price = fromArray(SPECIES, batches.capacityPrice, slot);
    DoubleVector capacity = fromArray(SPECIES, batches.capacity, slot);
    DoubleVector inertia = fromArray(SPECIES, batches.inertia, slot);
    DoubleVector least = fromArray(SPECIES, batches.least, slot);
    DoubleVector most = fromArray(SPECIES, batches.most, slot);
    DoubleVector over = fromArray(SPECIES, step.sums, Step.OVER + j);
    DoubleVector stiff = fromArray(SPECIES, step.sums, Step.STIFF + j);
    DoubleVector inner = fromArray(SPECIES, step.sums, Step.INNER + j);
    DoubleVector give = DoubleVector.broadcast(SPECIES, 1.0).div(inertia.add(stiff.add(stiff)));
    DoubleVector free =
        y.add(
            fromArray(SPECIES, step.pull, j)
                .add(price.mul(capacity))
                .sub(inertia.mul(y))
                .add(over.add(over))
                .mul(give));
    DoubleVector held = least.blend(free, least.lt(free)).blend(most, most.lt(free));
    DoubleVector room = capacity.sub(fromArray(SPECIES, step.sums, Step.CAPPED + j));
    DoubleVector response = room.mul(give);
    DoubleVector excess =
        fromArray(SPECIES, step.sums, Step.LOAD + j)
            .sub(capacity.mul(y))
            .sub(room.mul(held.sub(y)));
    DoubleVector slope =
        DoubleVector.broadcast(SPECIES, DAMPING)
            .mul(fromArray(SPECIES, batches.meanHalf, slot))
            .blend(inner, zero.lt(inner))
            .add(zero.blend(room.mul(response), held.eq(free)));
    DoubleVector move = excess.div(slope);
    DoubleVector drop = zero.sub(price);
    DoubleVector change = drop.blend(move, drop.lt(move));
    DoubleVector nextPrice = price.add(change);
    DoubleVector wanted = free.add(response.mul(change));
    DoubleVector next = least.blend(wanted, least.lt(wanted)).blend(most, most.lt(wanted));
    DoubleVector unsettled = fromArray(SPECIES, step.unsettled, j);
    VectorMask<Double> steps = zero.lt(unsettled);
    y.blend(next, steps).intoArray(batches.opening, slot);
    price.blend(nextPrice, steps).intoArray(batches.capacityPrice, slot);
    DoubleVector size =
        next.sub(y).abs().add(change.abs().mul(fromArray(SPECIES, batches.priceReach, slot)));
    DoubleVector left = unsettled.blend(zero, size.lt(DoubleVector.broadcast(SPECIES, SETTLED)));
    left.intoArray(step.unsettled, j);
  }

  @Override
  public void apply(Batches batches, int batch, double[] trial, Step step) {
    clip(batches, batch, step);
    scatter(batches, batch, trial, step.shift);
  }

  private static void clip(Batches batches, int batch, Step step) {
    int from = batches.start[batch];
    int places = batches.start[batch + 1] - from;
    DoubleVector zero = DoubleVector.zero(SPECIES);
    for (int j = 0; j < WIDTH; j += LENGTH) {
      int slot = WIDTH * batch + j;
      DoubleVector y = fromArray(SPECIES, batches.opening, slot);
      DoubleVector price = fromArray(SPECIES, batches.capacityPrice, slot);
      DoubleVector cost =
          fromArray(SPECIES, batches.fixedCost, slot)
              .mul(y)
              .sub(price.mul(fromArray(SPECIES, batches.capacity, slot)).mul(y));
      for (int i = j; i < places; i += WIDTH) {
        DoubleVector wish =
            fromArray(SPECIES, step.target, i)
                .sub(price.mul(fromArray(SPECIES, batches.half, from + i)));
        DoubleVector cap = fromArray(SPECIES, batches.limit, from + i).mul(y);
        DoubleVector amount = zero.blend(wish, zero.lt(wish)).blend(cap, cap.lt(wish));
        DoubleVector flow = amount.mul(fromArray(SPECIES, step.sign, i));
        fromArray(SPECIES, batches.step, from + i)
            .mul(flow.sub(fromArray(SPECIES, batches.flow, from + i)))
            .intoArray(step.shift, i);
        flow.intoArray(batches.flow, from + i);
        cost = cost.add(fromArray(SPECIES, batches.cost, from + i).add(price).mul(amount));
      }
      cost.intoArray(batches.arcCost, slot);
    }
  }

  @Override
  public void moveCentre(
      double[] centre, double[] trial, double[] mean, double share, int from, int to) {
    DoubleVector shares = DoubleVector.broadcast(SPECIES, share);
    int whole = from + ((to - from) & -LENGTH);
    for (int i = from; i < whole; i += LENGTH) {
      DoubleVector price = fromArray(SPECIES, trial, i);
      price.add(price.sub(fromArray(SPECIES, centre, i))).intoArray(trial, i);
      price.intoArray(centre, i);
      DoubleVector old = fromArray(SPECIES, mean, i);
      old.add(price.sub(old).mul(shares)).intoArray(mean, i);
    }
    PlainKernels.move(centre, trial, mean, share, whole, to);
  }

  @Override
  public void price(Pricing arc, double[] prices, double level) {
    DoubleVector zero = DoubleVector.zero(SPECIES);
    DoubleVector base = DoubleVector.broadcast(SPECIES, arc.base);
    DoubleVector widen = DoubleVector.broadcast(SPECIES, WIDEN);
    boolean eitherWay = arc.eitherWay;
    DoubleVector levels = DoubleVector.broadcast(SPECIES, level);
    int whole = arc.reduced.length & -WIDTH;
    int tail = arc.tailRow;
    int head = arc.headRow;
    for (int j = 0; j < WIDTH; j += LENGTH) {
      DoubleVector values = zero;
      DoubleVector amounts = zero;
      for (int k = j; k < whole; k += WIDTH) {
        DoubleVector gain =
            fromArray(SPECIES, prices, tail + k).sub(fromArray(SPECIES, prices, head + k));
        DoubleVector value =
            base.add(fromArray(SPECIES, arc.cost, k))
                .sub((eitherWay ? gain.abs() : gain).mul(widen));
        value.intoArray(arc.reduced, k);
        VectorMask<Double> below = value.lt(levels);
        DoubleVector limit = fromArray(SPECIES, arc.limit, k);
        values = values.add(zero.blend(limit.mul(value), below));
        amounts = amounts.add(zero.blend(limit, below));
      }
      values.intoArray(arc.values, j);
      amounts.intoArray(arc.amounts, j);
    }
    if (whole < arc.reduced.length) {
      PlainKernels.price(arc, prices, level, whole);
    }
  }

  @Override
  public int list(Pricing arc, double low, double high) {
    int whole = arc.reduced.length & -LENGTH;
    int count = 0;
    for (int from = 0; from < whole; from += BITS.length) {
      long within = mask(arc.reduced, low, high, from, Math.min(BITS.length, whole - from));
      for (; within != 0; within &= within - 1) {
        arc.items[count++] = from + Long.numberOfTrailingZeros(within);
      }
    }
    return whole == arc.reduced.length ? count : PlainKernels.list(arc, low, high, whole, count);
  }

  private static long mask(double[] values, double low, double high, int from, int length) {
    DoubleVector zero = DoubleVector.zero(SPECIES);
    DoubleVector lows = DoubleVector.broadcast(SPECIES, low);
    DoubleVector highs = DoubleVector.broadcast(SPECIES, high);
    DoubleVector bits = zero;
    for (int k = 0; k < length; k += LENGTH) {
      DoubleVector value = fromArray(SPECIES, values, from + k);
      bits =
          bits.add(
              zero.blend(fromArray(SPECIES, BITS, k), value.lt(highs)).blend(zero, value.lt(lows)));
    }
    return (long) bits.reduceLanes(VectorOperators.ADD);
  }
}
