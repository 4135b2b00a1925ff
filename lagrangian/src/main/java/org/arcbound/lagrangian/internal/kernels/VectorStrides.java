package org.arcbound.lagrangian.internal.kernels;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorSpecies;

/** Strides as wide as the machine's vectors. */
final class VectorStrides implements Strides {
  private static final VectorSpecies<Double> S = DoubleVector.SPECIES_PREFERRED;
  private static final int W = S.length();

  /**
   * Vectors whose lanes are to be added up. The Vector API would not say in which order, and a run
   * would not repeat.
   */
  private final double[] parts = new double[PlainSteps.SUMS * W];

  @Override
  public Strides twin() {
    return new VectorStrides();
  }

  private void addUp(int vectors, double[] sums) {
    for (int i = 0; i < vectors; i++) {
      double sum = 0;
      for (int lane = 0; lane < W; lane++) {
        sum += parts[i * W + lane];
      }
      sums[i] = sum;
    }
  }

  @Override
  public int covered(int members) {
    return members / W * W;
  }

  @Override
  public void sum(Members members, double[] wishes, double cap, double[] sums) {
    double[] constants = members.constants.doubles;
    int end = covered(members.size);
    DoubleVector zero = broadcast(S, 0.0);
    DoubleVector caps = broadcast(S, cap);
    DoubleVector rebate = broadcast(S, -members.price);
    DoubleVector back = broadcast(S, members.eitherWay ? 0 : Double.NEGATIVE_INFINITY);
    DoubleVector over = zero;
    DoubleVector cappedWeight = zero;
    DoubleVector cappedLimit = zero;
    DoubleVector load = zero;
    DoubleVector given = zero;
    for (int j = 0, room = members.room, before = members.before; j < end; j += W) {
      DoubleVector reach = fromArray(S, constants, Members.REACH * room + j);
      DoubleVector limit = fromArray(S, constants, Members.LIMIT * room + j);
      DoubleVector wish = fromArray(S, wishes, before + j);
      DoubleVector z =
          reach
              .mul(rebate.sub(fromArray(S, constants, Members.COST * room + j)))
              .add(wish.blend(wish.neg(), wish.lt(back)));
      DoubleVector capped = zero.blend(limit, caps.lt(z));
      DoubleVector free = zero.blend(limit, zero.lt(z)).sub(capped);
      DoubleVector weight = capped.mul(fromArray(S, constants, Members.STIFFNESS * room + j));
      over = weight.fma(z.sub(caps), over);
      cappedWeight = cappedWeight.add(weight);
      cappedLimit = cappedLimit.add(capped);
      load = free.fma(z, load);
      given = free.fma(reach, given);
    }
    over.intoArray(parts, 0);
    cappedWeight.intoArray(parts, W);
    cappedLimit.intoArray(parts, 2 * W);
    load.intoArray(parts, 3 * W);
    given.intoArray(parts, 4 * W);
    addUp(PlainSteps.SUMS, sums);
  }

  @Override
  public void apply(Members members, double[] shares, double[] wishes, double cap, double[] sums) {
    double[] constants = members.constants.doubles;
    int end = covered(members.size);
    DoubleVector zero = broadcast(S, 0.0);
    DoubleVector caps = broadcast(S, cap);
    DoubleVector rebate = broadcast(S, -members.price);
    DoubleVector back = broadcast(S, members.eitherWay ? 0 : Double.NEGATIVE_INFINITY);
    DoubleVector load = zero;
    DoubleVector cost = zero;
    for (int j = 0, room = members.room, before = members.before; j < end; j += W) {
      DoubleVector wish = fromArray(S, wishes, before + j);
      VectorMask<Double> turned = wish.lt(back);
      DoubleVector z =
          fromArray(S, constants, Members.REACH * room + j)
              .mul(rebate.sub(fromArray(S, constants, Members.COST * room + j)))
              .add(wish.blend(wish.neg(), turned));
      DoubleVector share = zero.blend(z, zero.lt(z)).blend(caps, caps.lt(z));
      DoubleVector flow = share.mul(fromArray(S, constants, Members.LIMIT * room + j));
      DoubleVector signed = share.blend(share.neg(), turned);
      signed.sub(fromArray(S, shares, j)).intoArray(wishes, before + j);
      signed.intoArray(shares, j);
      load = load.add(flow);
      cost = flow.fma(fromArray(S, constants, Members.COST * room + j), cost);
    }
    load.intoArray(parts, 0);
    cost.intoArray(parts, W);
    addUp(2, sums);
  }

  @Override
  public int screen(
      double[] prices, int tail, int head, int count, double level, int item, Listing listing) {
    int[] items = listing.item;
    int size = listing.size;
    DoubleVector levels = broadcast(S, level);
    for (int from = 0, end = covered(count); from < end; from += W) {
      if (levels
          .lt(fromArray(S, prices, tail + from).sub(fromArray(S, prices, head + from)))
          .anyTrue()) {
        for (int k = from; k < from + W; k++) {
          items[size] = item + k;
          size += PlainSteps.isNegative(level - (prices[tail + k] - prices[head + k]));
        }
      }
    }
    return size;
  }
}
