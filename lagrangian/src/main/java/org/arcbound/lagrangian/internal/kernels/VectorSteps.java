package org.arcbound.lagrangian.internal.kernels;

import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;
import static org.arcbound.lagrangian.internal.kernels.Members.COST;
import static org.arcbound.lagrangian.internal.kernels.Members.LIMIT;
import static org.arcbound.lagrangian.internal.kernels.Members.REACH;
import static org.arcbound.lagrangian.internal.kernels.Members.SHIFT;
import static org.arcbound.lagrangian.internal.kernels.Members.STIFFNESS;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorSpecies;

/**
 * The vector form of a step's kernels; {@link PlainSteps} is the easier one to read.
 *
 * <p>No vector is passed to or from a method of ours: where the JIT does not inline that method, it
 * allocates the vector. And Java's max and min order zeros and NaN, so a comparison and a blend
 * stand in for them.
 */
abstract class VectorSteps extends Kernels {
  static final VectorSpecies<Float> S = FloatVector.SPECIES_PREFERRED;
  static final int W = S.length();
  private static final float[] ONES = broadcast(S, 1f).toArray();

  /** Sums over a block's rows in a Newton step, and the range of its y. */
  private static final int FORCE = 0;

  private static final int CURVATURE = W;
  private static final int CAPPING = 2 * W;
  private static final int LOW = 3 * W;
  private static final int HIGH = 4 * W;
  private static final int UNPRICED = 5 * W;

  private final float[] newton = new float[6 * W];

  VectorSteps() {
    super(W, 0x1p-23);
  }

  /** Leaves in {@link #first} what some terms' rows pay at their trial prices. */
  private void payment(Multipliers rows, RowTerms terms) {
    float[] trial = rows.trial.floats;
    float[] floors = rows.floor.floats;
    float[] weights = terms.weight.floats;
    int[] row = terms.row;
    FloatVector zero = broadcast(S, 0f);
    FloatVector sum = zero;
    for (int t = 0, size = terms.floored; t < size; t++) {
      FloatVector price = fromArray(S, trial, row[t]);
      FloatVector floor = fromArray(S, floors, row[t]);
      sum = floor.blend(price, floor.lt(price)).fma(broadcast(S, weights[t]), sum);
    }
    for (int t = terms.floored, size = terms.size; t < size; t++) {
      FloatVector price = fromArray(S, trial, row[t]);
      sum = sum.add(price.add(price.abs()).mul(broadcast(S, 0.5f * weights[t])));
    }
    sum.intoArray(first.floats, 0);
  }

  @Override
  final void begin(Bank bank, Block block) {
    payment(bank.rows, block.awake);
    FloatVector y = fromArray(S, bank.opening.floats, block.at);
    y.intoArray(firstOpening.floats, 0);
    y.fma(broadcast(S, (float) block.inertia), fromArray(S, first.floats, 0))
        .sub(broadcast(S, (float) block.cost))
        .intoArray(pull.floats, 0);
  }

  @Override
  final void aim(Bank bank, Members members) {
    payment(bank.rows, members.onLoad);
    float[] trial = bank.nodes.trial.floats;
    float[] shares = members.shares[bank.index].floats;
    float[] constants = members.constants.floats;
    int room = members.room;
    float[] wish = wishes.floats;
    int[] ends = members.ends;
    int before = members.before;
    fromArray(S, bank.capacityPrice.floats, members.at)
        .intoArray(sums.floats, (members.place * SUMS + FIRST_PRICE) * W);
    FloatVector reward = fromArray(S, first.floats, 0);
    for (int j = 0, size = members.size; j < size; j++) {
      fromArray(S, trial, ends[2 * j])
          .sub(fromArray(S, trial, ends[2 * j + 1]))
          .add(reward.sub(broadcast(S, constants[COST * room + j])))
          .fma(broadcast(S, constants[REACH * room + j]), fromArray(S, shares, j * W))
          .intoArray(wish, (before + j) * W);
    }
  }

  @Override
  final void turn(Members members) {
    float[] constants = members.constants.floats;
    float[] wish = wishes.floats;
    float[] sign = signs.floats;
    FloatVector zero = broadcast(S, 0f);
    for (int j = 0, size = members.size, room = members.room, before = members.before;
        j < size;
        j++) {
      FloatVector toll = broadcast(S, constants[REACH * room + j] * constants[COST * room + j]);
      FloatVector free = fromArray(S, wish, (before + j) * W).add(toll);
      broadcast(S, 1f).blend(broadcast(S, -1f), free.lt(zero)).intoArray(sign, (before + j) * W);
      free.abs().sub(toll).intoArray(wish, (before + j) * W);
    }
  }

  @Override
  final void payShares(Bank bank, Members members) {
    RowTerms terms = members.onShares;
    float[] trial = bank.rows.trial.floats;

    float[] weights = terms.weight.floats;
    float[] wish = wishes.floats;
    for (int t = 0, size = terms.size, before = members.before * W; t < size; t++) {
      FloatVector price = fromArray(S, trial, terms.row[t]);

      int at = before + terms.member[t];
      price
          .add(price.abs())
          .fma(broadcast(S, 0.5f * weights[t]), fromArray(S, wish, at))
          .intoArray(wish, at);
    }
  }

  @Override
  final void sum(Bank bank, Block block, Members members) {
    float[] constants = members.constants.floats;
    int room = members.room;
    float[] wish = wishes.floats;
    FloatVector zero = broadcast(S, 0f);
    FloatVector one = broadcast(S, 1f);
    FloatVector y = fromArray(S, bank.opening.floats, block.at);
    FloatVector cap = one.blend(y, y.lt(one));
    FloatVector rebate = zero.sub(fromArray(S, bank.capacityPrice.floats, members.at));
    FloatVector over = zero;
    FloatVector cappedWeight = zero;
    FloatVector cappedLimit = zero;
    FloatVector load = zero;
    FloatVector given = zero;
    for (int j = 0, size = members.size, before = members.before; j < size; j++) {
      FloatVector reach = broadcast(S, constants[REACH * room + j]);
      FloatVector limit = broadcast(S, constants[LIMIT * room + j]);
      FloatVector z = reach.fma(rebate, fromArray(S, wish, (before + j) * W));
      FloatVector capped = zero.blend(limit, cap.lt(z));
      FloatVector free = zero.blend(limit, zero.lt(z)).sub(capped);
      FloatVector weight = capped.mul(broadcast(S, constants[STIFFNESS * room + j]));
      over = weight.fma(z.sub(cap), over);
      cappedWeight = cappedWeight.add(weight);
      cappedLimit = cappedLimit.add(capped);
      load = free.fma(z, load);
      given = free.fma(reach, given);
    }
    float[] sum = sums.floats;
    int at = members.place * SUMS * W;
    over.intoArray(sum, at + OVER * W);
    cappedWeight.intoArray(sum, at + CAPPED_WEIGHT * W);
    cappedLimit.intoArray(sum, at + CAPPED_LIMIT * W);
    cappedLimit.fma(cap, load).intoArray(sum, at + LOAD * W);
    given.intoArray(sum, at + YIELD * W);
  }

  @Override
  final boolean newton(Bank bank, Block block) {
    weighOpening(bank, block);
    for (int r = 0; r < block.count; r++) {
      weighPrice(bank, block, block.filled[r]);
    }
    return move(bank, block);
  }

  /** Finds the force on y and its range, with the prices α held. */
  private void weighOpening(Bank bank, Block block) {
    float[] sum = sums.floats;
    FloatVector zero = broadcast(S, 0f);
    FloatVector one = broadcast(S, 1f);
    FloatVector over = zero;
    FloatVector cappedWeight = zero;
    FloatVector earned = zero;
    FloatVector cappedEarned = zero;
    for (int r = 0, at = 0; r < block.count; r++, at += SUMS * W) {
      FloatVector price = fromArray(S, bank.capacityPrice.floats, block.filled[r].at);
      earned = price.fma(broadcast(S, (float) block.filled[r].capacity), earned);
      cappedEarned = price.fma(fromArray(S, sum, at + CAPPED_LIMIT * W), cappedEarned);
      over = over.add(fromArray(S, sum, at + OVER * W));
      cappedWeight = cappedWeight.add(fromArray(S, sum, at + CAPPED_WEIGHT * W));
    }
    FloatVector y = fromArray(S, bank.opening.floats, block.at);
    FloatVector least = fromArray(S, bank.least.floats, block.at);
    FloatVector most = fromArray(S, bank.most.floats, block.at);
    FloatVector inertia = broadcast(S, (float) block.inertia);
    FloatVector force = fromArray(S, pull.floats, 0).sub(inertia.mul(y));
    VectorMask<Float> above =
        one.lt(most)
            .and(one.lt(y).or(one.eq(y).and(zero.lt(least).or(zero.lt(force.add(earned))))));
    FloatVector capping = one.blend(zero, above);
    FloatVector high = one.blend(most, above.or(one.lt(least)).or(most.lt(one)));
    FloatVector trusted = one.blend(y, one.lt(y)).fma(broadcast(S, (float) -trust), y);
    FloatVector low = least.blend(one, above.and(least.lt(one)));
    low = low.blend(trusted, low.lt(trusted));
    low = low.blend(high, high.lt(low));
    force = capping.fma(over, force);
    FloatVector curvature = capping.fma(cappedWeight, inertia);
    FloatVector free = capping.fma(cappedEarned, force).div(curvature).add(y);
    low.blend(free, low.lt(free)).blend(high, high.lt(free)).sub(y).intoArray(newton, UNPRICED);
    force.add(earned).intoArray(newton, FORCE);
    curvature.intoArray(newton, CURVATURE);
    capping.intoArray(newton, CAPPING);
    low.intoArray(newton, LOW);
    high.intoArray(newton, HIGH);
  }

  /** Adds what a row's α does to that force. */
  private void weighPrice(Bank bank, Block block, Members members) {
    float[] sum = sums.floats;
    int at = members.place * SUMS * W;
    FloatVector capacity = broadcast(S, (float) members.capacity);
    FloatVector damping = broadcast(S, (float) members.damping);
    FloatVector price = fromArray(S, bank.capacityPrice.floats, members.at);
    FloatVector room =
        capacity.sub(fromArray(S, newton, CAPPING).mul(fromArray(S, sum, at + CAPPED_LIMIT * W)));
    FloatVector excess =
        fromArray(S, sum, at + FIRST_PRICE * W)
            .sub(price)
            .fma(
                damping,
                fromArray(S, sum, at + LOAD * W)
                    .sub(capacity.mul(fromArray(S, bank.opening.floats, block.at))));
    FloatVector slope = fromArray(S, sum, at + YIELD * W).add(damping);
    FloatVector inverse = broadcast(S, 1f).div(slope);
    FloatVector zero = broadcast(S, 0f);
    VectorMask<Float> priced =
        room.mul(fromArray(S, newton, UNPRICED)).lt(price.fma(slope, excess));
    room.fma(zero.sub(price).blend(inverse.mul(excess), priced), fromArray(S, newton, FORCE))
        .intoArray(newton, FORCE);
    room.fma(zero.blend(room.mul(inverse), priced), fromArray(S, newton, CURVATURE))
        .intoArray(newton, CURVATURE);
    room.intoArray(sum, at + CAPPED_LIMIT * W);
    excess.intoArray(sum, at + LOAD * W);
    inverse.intoArray(sum, at + YIELD * W);
  }

  private boolean move(Bank bank, Block block) {
    float[] sum = sums.floats;
    float[] prices = bank.capacityPrice.floats;
    FloatVector zero = broadcast(S, 0f);
    FloatVector y = fromArray(S, bank.opening.floats, block.at);
    FloatVector low = fromArray(S, newton, LOW);
    FloatVector high = fromArray(S, newton, HIGH);
    FloatVector free = fromArray(S, newton, FORCE).div(fromArray(S, newton, CURVATURE)).add(y);
    FloatVector next = low.blend(free, low.lt(free)).blend(high, high.lt(free));
    FloatVector fall = y.sub(next);
    FloatVector moved = zero;
    for (int r = 0, at = 0; r < block.count; r++, at += SUMS * W) {
      Members members = block.filled[r];
      FloatVector price = fromArray(S, prices, members.at);
      FloatVector wanted =
          fromArray(S, sum, at + CAPPED_LIMIT * W)
              .fma(fall, fromArray(S, sum, at + LOAD * W))
              .fma(fromArray(S, sum, at + YIELD * W), price);
      FloatVector held = zero.blend(wanted, zero.lt(wanted));
      held.intoArray(prices, members.at);
      FloatVector own = held.sub(price).abs().mul(broadcast(S, (float) members.reach));
      moved = moved.blend(own, moved.lt(own));
    }
    next.intoArray(bank.opening.floats, block.at);
    return broadcast(S, (float) SETTLED).lt(moved.add(fall.abs())).and(zero.lt(high)).anyTrue();
  }

  @Override
  final void apply(Bank bank, Block block, Members members) {
    float[] trial = bank.nodes.trial.floats;
    float[] shares = members.shares[bank.index].floats;
    float[] constants = members.constants.floats;
    int room = members.room;
    float[] wish = wishes.floats;
    int[] ends = members.ends;
    FloatVector zero = broadcast(S, 0f);
    FloatVector one = broadcast(S, 1f);
    FloatVector y = fromArray(S, bank.opening.floats, block.at);
    FloatVector cap = one.blend(y, y.lt(one));
    FloatVector price = fromArray(S, bank.capacityPrice.floats, members.at);
    FloatVector rebate = zero.sub(price);
    FloatVector load = zero;
    FloatVector cost = fromArray(S, bank.paid.floats, 0);
    // A branch between two vectors would allocate them.
    float[] factors = members.eitherWay ? signs.floats : ONES;
    int along = members.eitherWay ? -1 : 0;
    boolean counted = members.onShares.size > 0;
    for (int j = 0, size = members.size, before = members.before; j < size; j++) {
      FloatVector z =
          broadcast(S, constants[REACH * room + j])
              .fma(rebate, fromArray(S, wish, (before + j) * W));
      FloatVector share = zero.blend(z, zero.lt(z)).blend(cap, cap.lt(z));
      FloatVector signed = share.mul(fromArray(S, factors, (before + j) * W & along));
      FloatVector change = signed.sub(fromArray(S, shares, j * W));
      FloatVector shift = change.mul(broadcast(S, constants[SHIFT * room + j]));
      signed.intoArray(shares, j * W);
      if (counted) {
        change.intoArray(wish, (before + j) * W);
      }
      int tail = ends[2 * j];
      int head = ends[2 * j + 1];
      fromArray(S, trial, tail).sub(shift).intoArray(trial, tail);
      fromArray(S, trial, head).add(shift).intoArray(trial, head);
      FloatVector flow = share.mul(broadcast(S, constants[LIMIT * room + j]));
      load = load.add(flow);
      cost = flow.fma(broadcast(S, constants[COST * room + j]), cost);
    }
    load.sub(fromArray(S, bank.load.floats, members.at)).intoArray(first.floats, 0);
    load.intoArray(bank.load.floats, members.at);
    y.fma(broadcast(S, (float) -members.capacity), load)
        .fma(price, cost)
        .intoArray(bank.paid.floats, 0);
  }

  @Override
  final void end(Bank bank, Block block, double rho) {
    FloatVector y = fromArray(S, bank.opening.floats, block.at);
    y.fma(broadcast(S, (float) block.cost), fromArray(S, bank.paid.floats, 0))
        .intoArray(bank.paid.floats, 0);
    y.sub(fromArray(S, firstOpening.floats, 0)).intoArray(first.floats, 0);
    count(bank, block.awake, first, 0, rho);
  }

  @Override
  final void addUpLoad(Bank bank, Members members) {
    float[] shares = members.shares[bank.index].floats;
    float[] constants = members.constants.floats;
    int room = members.room;
    FloatVector load = broadcast(S, 0f);
    for (int j = 0, size = members.size; j < size; j++) {
      load = fromArray(S, shares, j * W).fma(broadcast(S, constants[LIMIT * room + j]), load);
    }
    load.intoArray(bank.load.floats, members.at);
  }

  @Override
  public final void count(Bank bank, RowTerms terms, Cells amounts, int at, double rho) {
    float[] trial = bank.rows.trial.floats;
    float[] effects = terms.effect.floats;
    int[] row = terms.row;
    FloatVector amount = fromArray(S, amounts.floats, at).mul(broadcast(S, (float) -rho));
    for (int t = 0, size = terms.size; t < size; t++) {
      amount.fma(broadcast(S, effects[t]), fromArray(S, trial, row[t])).intoArray(trial, row[t]);
    }
  }

  @Override
  final void countShares(Bank bank, RowTerms terms, Cells amounts, int at, double rho) {
    float[] trial = bank.rows.trial.floats;
    float[] effects = terms.effect.floats;
    float[] amount = amounts.floats;
    int[] row = terms.row;
    float factor = (float) -rho;
    for (int t = 0, size = terms.size; t < size; t++) {
      fromArray(S, amount, at + terms.member[t])
          .fma(broadcast(S, factor * effects[t]), fromArray(S, trial, row[t]))
          .intoArray(trial, row[t]);
    }
  }
}
