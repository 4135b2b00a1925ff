package org.arcbound.lagrangian.internal.kernels;

import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;
import static jdk.incubator.vector.VectorOperators.ASHR;
import static org.arcbound.lagrangian.internal.kernels.Members.COST;
import static org.arcbound.lagrangian.internal.kernels.Members.LIMIT;
import static org.arcbound.lagrangian.internal.kernels.Members.REACH;
import static org.arcbound.lagrangian.internal.kernels.Members.SHIFT;
import static org.arcbound.lagrangian.internal.kernels.Members.STIFFNESS;

import it.unimi.dsi.fastutil.floats.FloatArrays;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorSpecies;

/**
 * The vector form of a step's kernels; {@link PlainSteps} is the easier one to read.
 *
 * <p>No vector is passed to or from a method of ours: where the JIT does not inline that method, it
 * allocates the vector. Java's max and min of floats order zeros and NaN, and Java 17's masks take
 * four operations. So the hot loops work on the floats' bits: as integers, a float that is not
 * negative compares rightly with any other.
 */
abstract class VectorSteps extends Kernels {
  static final VectorSpecies<Float> S = FloatVector.SPECIES_PREFERRED;
  static final int W = S.length();
  static final VectorSpecies<Integer> BITS = S.withLanes(int.class);
  private static final int ONE = Float.floatToIntBits(1);

  /** A float's bits but for its sign, and the shift that spreads its sign over all of them. */
  static final int MAGNITUDE = Integer.MAX_VALUE;

  static final int SIGN_PLACE = Float.SIZE - 1;

  /**
   * Of y in a Newton step: its range, 1 if it caps the shares there or else 0, and how far it has
   * fallen.
   */
  private static final int LOW = 0;

  private static final int HIGH = W;
  private static final int CAPPING = 2 * W;
  private static final int FALL = 3 * W;
  private final float[] newton = new float[4 * W];

  /**
   * A capacity row's sums in a step: over its capped members, of W (z − y), W and the limits; its
   * load; what that gives way to α; α₀; and the last change of α.
   */
  private static final int OVER = 0;

  private static final int CAPPED_WEIGHT = 1;
  private static final int CAPPED_LIMIT = 2;
  private static final int LOAD = 3;
  private static final int YIELD = 4;
  private static final int FIRST_PRICE = 5;
  private static final int LAST_CHANGE = 6;
  private static final int SUMS = 7;
  private float[] sums = {};

  /** Of the present block: what pulls its y up, and its y before the step. */
  private final float[] pull = new float[W];

  private final float[] firstOpening = new float[W];

  VectorSteps() {
    super(W, 0x1p-23);
  }

  @Override
  public final void reserve(int members, int rows) {
    super.reserve(members, rows);
    sums = FloatArrays.grow(sums, rows * SUMS * W, 0);
  }

  @Override
  public final void step(Bank bank, Block block, double rho) {
    begin(bank, block);
    for (Members members = block.filled; members != null; members = members.next) {
      if (members.onShares.size > 0) {
        payShares(bank, members);
      }
    }
    int steps = 0;

    double trust = FIRST_TRUST;
    do {
      if (block.counted) {
        confineCount(bank, block, trust);
      } else {
        confine(bank, block, trust);
      }
      trust *= TRUST_KEPT;

      for (Members members = block.filled; members != null; members = members.next) {
        aim(bank, block, members);
      }
      newton(bank, block);
    } while (follow(bank, block) && ++steps < NEWTON_STEPS);
    for (Members members = block.filled; members != null; members = members.next) {
      apply(bank, block, members);
      if (members.onLoad.size > 0) {
        count(bank.rows, members.onLoad, first, 0, rho);
      }
      if (members.onShares.size > 0) {
        countShares(bank, members.onShares, wishes, members.before * lanes, rho);
      }
    }
    end(bank, block, rho);
  }

  /** Notes y, each α, and what pulls y. */
  private void begin(Bank bank, Block block) {
    float[] trial = bank.rows.trial.floats;
    float[] weights = block.awake.weight.floats;
    int[] row = block.awake.row;
    FloatVector y = fromArray(S, bank.opening.floats, block.at);
    y.intoArray(firstOpening, 0);
    FloatVector sum = y.fma(broadcast(S, (float) block.inertia), broadcast(S, (float) -block.cost));
    for (int t = 0, size = block.awake.floored; t < size; t++) {
      FloatVector price = fromArray(S, trial, row[t]);
      FloatVector floor = fromArray(S, bank.rows.floor.floats, row[t]);
      sum = floor.blend(price, floor.lt(price)).fma(broadcast(S, weights[t]), sum);
    }
    for (int t = block.awake.floored, size = block.awake.size; t < size; t++) {
      FloatVector price = fromArray(S, trial, row[t]);
      sum = sum.add(price.add(price.abs()).mul(broadcast(S, 0.5f * weights[t])));
    }
    sum.intoArray(pull, 0);
    for (Members members = block.filled; members != null; members = members.next) {
      fromArray(S, bank.capacityPrice.floats, members.at)
          .intoArray(sums, (members.place * SUMS + FIRST_PRICE) * W);
      broadcast(S, 0f).intoArray(sums, (members.place * SUMS + LAST_CHANGE) * W);
    }
  }

  private void payShares(Bank bank, Members members) {
    RowTerms terms = members.onShares;
    float[] trial = bank.rows.trial.floats;
    float[] weights = terms.weight.floats;
    float[] shares = nudged.floats;
    int before = members.before * W;
    System.arraycopy(members.shares[bank.index].floats, 0, shares, before, members.size * W);
    for (int t = 0, size = terms.size; t < size; t++) {
      FloatVector price = fromArray(S, trial, terms.row[t]);
      int at = before + terms.member[t];
      price
          .add(price.abs())
          .fma(broadcast(S, 0.5f * weights[t]), fromArray(S, shares, at))
          .intoArray(shares, at);
    }
  }

  /** Finds the range of y in a Newton step, given how far it may fall. */
  private void confine(Bank bank, Block block, double trust) {
    IntVector most = fromArray(S, bank.most.floats, block.at).reinterpretAsInts();
    fromArray(S, bank.opening.floats, block.at)
        .sub(broadcast(S, (float) trust))
        .reinterpretAsInts()
        .max(fromArray(S, bank.least.floats, block.at).reinterpretAsInts())
        .min(most)
        .reinterpretAsFloats()
        .intoArray(newton, LOW);
    most.reinterpretAsFloats().intoArray(newton, HIGH);
    broadcast(S, 1f).intoArray(newton, CAPPING);
  }

  /** Does so where y may pass 1. */
  private void confineCount(Bank bank, Block block, double trust) {
    FloatVector zero = broadcast(S, 0f);
    FloatVector one = broadcast(S, 1f);
    FloatVector earned = zero;
    for (Members members = block.filled; members != null; members = members.next) {
      earned =
          fromArray(S, bank.capacityPrice.floats, members.at)
              .fma(broadcast(S, (float) members.capacity), earned);
    }
    FloatVector y = fromArray(S, bank.opening.floats, block.at);
    FloatVector least = fromArray(S, bank.least.floats, block.at);
    FloatVector most = fromArray(S, bank.most.floats, block.at);
    FloatVector force = y.fma(broadcast(S, (float) -block.inertia), fromArray(S, pull, 0));
    VectorMask<Float> above =
        one.lt(most)
            .and(one.lt(y).or(one.eq(y).and(zero.lt(least).or(zero.lt(force.add(earned))))));
    FloatVector high = one.blend(most, above.or(one.lt(least)).or(most.lt(one)));
    FloatVector trusted = one.blend(y, one.lt(y)).fma(broadcast(S, (float) -trust), y);
    FloatVector low = least.blend(one, above.and(least.lt(one)));
    low = low.blend(trusted, low.lt(trusted));
    low.blend(high, high.lt(low)).intoArray(newton, LOW);
    high.intoArray(newton, HIGH);
    one.blend(zero, above).intoArray(newton, CAPPING);
  }

  /** Finds the members' wishes, and their row's sums. */
  private void aim(Bank bank, Block block, Members members) {
    float[] trial = bank.nodes.trial.floats;
    float[] constants = members.constants.floats;
    float[] wish = wishes.floats;
    int[] ends = members.ends;
    int room = members.room;
    int before = members.before * W;
    float[] shares = members.onShares.size > 0 ? nudged.floats : members.shares[bank.index].floats;
    int start = members.onShares.size > 0 ? before : 0;
    FloatVector zero = broadcast(S, 0f);
    FloatVector reward = zero;
    for (int t = 0, size = members.onLoad.size; t < size; t++) {
      FloatVector price = fromArray(S, bank.rows.trial.floats, members.onLoad.row[t]);
      reward =
          price.add(price.abs()).fma(broadcast(S, 0.5f * members.onLoad.weight.floats[t]), reward);
    }
    FloatVector cap =
        fromArray(S, bank.opening.floats, block.at)
            .reinterpretAsInts()
            .min(ONE)
            .reinterpretAsFloats();
    FloatVector rebate = zero.sub(fromArray(S, bank.capacityPrice.floats, members.at));
    IntVector kept = IntVector.broadcast(BITS, members.eitherWay ? MAGNITUDE : -1);
    FloatVector over = zero;
    FloatVector cappedWeight = zero;
    FloatVector cappedLimit = zero;
    FloatVector load = zero;
    FloatVector given = zero;
    for (int j = 0, size = members.size; j < size; j++) {
      FloatVector reach = broadcast(S, constants[REACH * room + j]);
      FloatVector free =
          fromArray(S, trial, ends[2 * j])
              .sub(fromArray(S, trial, ends[2 * j + 1]))
              .add(reward)
              .fma(reach, fromArray(S, shares, start + j * W));
      free.intoArray(wish, before + j * W);
      FloatVector z =
          rebate
              .sub(broadcast(S, constants[COST * room + j]))
              .fma(reach, free.reinterpretAsInts().and(kept).reinterpretAsFloats());
      FloatVector limit = broadcast(S, constants[LIMIT * room + j]);
      IntVector limits = limit.reinterpretAsInts();
      FloatVector slack = cap.sub(z);
      FloatVector capped =
          slack.reinterpretAsInts().lanewise(ASHR, SIGN_PLACE).and(limits).reinterpretAsFloats();
      FloatVector loose =
          limit
              .sub(capped)
              .sub(
                  z.reinterpretAsInts()
                      .lanewise(ASHR, SIGN_PLACE)
                      .and(limits)
                      .reinterpretAsFloats());
      FloatVector weight = capped.mul(broadcast(S, constants[STIFFNESS * room + j]));
      over = weight.fma(slack, over);
      cappedWeight = cappedWeight.add(weight);
      cappedLimit = cappedLimit.add(capped);
      load = loose.fma(z, load);
      given = loose.fma(reach, given);
    }
    float[] sum = sums;
    int at = members.place * SUMS * W;
    zero.sub(over).intoArray(sum, at + OVER * W);
    cappedWeight.intoArray(sum, at + CAPPED_WEIGHT * W);
    cappedLimit.intoArray(sum, at + CAPPED_LIMIT * W);
    cappedLimit.fma(cap, load).intoArray(sum, at + LOAD * W);
    given.intoArray(sum, at + YIELD * W);
  }

  /** Moves y, allowing for what each α will do. */
  private void newton(Bank bank, Block block) {
    float[] sum = sums;
    float[] prices = bank.capacityPrice.floats;
    FloatVector zero = broadcast(S, 0f);
    FloatVector y = fromArray(S, bank.opening.floats, block.at);
    FloatVector low = fromArray(S, newton, LOW);
    FloatVector high = fromArray(S, newton, HIGH);
    FloatVector capping = fromArray(S, newton, CAPPING);
    FloatVector force = y.fma(broadcast(S, (float) -block.inertia), fromArray(S, pull, 0));
    FloatVector earned = zero;
    FloatVector curvature = broadcast(S, (float) block.inertia);
    FloatVector cappedEarned = zero;
    for (Members members = block.filled; members != null; members = members.next) {
      int at = members.place * SUMS * W;
      FloatVector price = fromArray(S, prices, members.at);
      earned = price.fma(broadcast(S, (float) members.capacity), earned);
      cappedEarned = price.fma(fromArray(S, sum, at + CAPPED_LIMIT * W), cappedEarned);
      force = capping.fma(fromArray(S, sum, at + OVER * W), force);
      curvature = capping.fma(fromArray(S, sum, at + CAPPED_WEIGHT * W), curvature);
    }
    IntVector lowest = low.reinterpretAsInts();
    IntVector highest = high.reinterpretAsInts();
    FloatVector unpriced =
        capping
            .fma(cappedEarned, force)
            .div(curvature)
            .add(y)
            .reinterpretAsInts()
            .max(lowest)
            .min(highest)
            .reinterpretAsFloats()
            .sub(y);
    force = force.add(earned);
    for (Members members = block.filled; members != null; members = members.next) {
      int at = members.place * SUMS * W;
      FloatVector capacity = broadcast(S, (float) members.capacity);
      FloatVector damping = broadcast(S, (float) members.damping);
      FloatVector price = fromArray(S, prices, members.at);
      FloatVector room = capacity.sub(capping.mul(fromArray(S, sum, at + CAPPED_LIMIT * W)));
      FloatVector excess =
          fromArray(S, sum, at + FIRST_PRICE * W)
              .sub(price)
              .fma(damping, fromArray(S, sum, at + LOAD * W).sub(capacity.mul(y)));
      FloatVector slope = fromArray(S, sum, at + YIELD * W).add(damping);
      FloatVector inverse = broadcast(S, 1f).div(slope);
      VectorMask<Float> priced = room.mul(unpriced).lt(price.fma(slope, excess));
      force = room.fma(zero.sub(price).blend(inverse.mul(excess), priced), force);
      curvature = room.fma(zero.blend(room.mul(inverse), priced), curvature);
      room.mul(inverse).intoArray(sum, at + CAPPED_LIMIT * W);
      excess.fma(inverse, price).intoArray(sum, at + LOAD * W);
    }
    FloatVector next =
        force
            .div(curvature)
            .add(y)
            .reinterpretAsInts()
            .max(lowest)
            .min(highest)
            .reinterpretAsFloats();
    next.intoArray(bank.opening.floats, block.at);
    y.sub(next).intoArray(newton, FALL);
  }

  /** Moves each α after y, and returns whether any lane has moved much. */
  private boolean follow(Bank bank, Block block) {
    float[] sum = sums;
    float[] prices = bank.capacityPrice.floats;
    FloatVector zero = broadcast(S, 0f);
    FloatVector fall = fromArray(S, newton, FALL);
    IntVector moved = zero.reinterpretAsInts();
    for (Members members = block.filled; members != null; members = members.next) {
      int at = members.place * SUMS * W;
      FloatVector price = fromArray(S, prices, members.at);
      FloatVector last = fromArray(S, sum, at + LAST_CHANGE * W);
      FloatVector back = last.mul(broadcast(S, (float) -TURN));
      FloatVector change =
          fromArray(S, sum, at + CAPPED_LIMIT * W)
              .fma(fall, fromArray(S, sum, at + LOAD * W))
              .reinterpretAsInts()
              .max(0)
              .reinterpretAsFloats()
              .sub(price);
      change = change.blend(back, last.mul(change.sub(back)).lt(zero));
      change.intoArray(sum, at + LAST_CHANGE * W);
      price.add(change).intoArray(prices, members.at);
      moved = moved.max(change.abs().mul(broadcast(S, (float) members.reach)).reinterpretAsInts());
    }
    return broadcast(S, (float) SETTLED)
        .lt(moved.reinterpretAsFloats().add(fall.abs()))
        .and(zero.lt(fromArray(S, newton, HIGH)))
        .anyTrue();
  }

  /** Moves the shares, and leaves the load's change in {@link #first}. */
  private void apply(Bank bank, Block block, Members members) {
    float[] trial = bank.nodes.trial.floats;
    float[] shares = members.shares[bank.index].floats;
    float[] constants = members.constants.floats;
    float[] wish = wishes.floats;
    int[] ends = members.ends;
    int room = members.room;
    FloatVector y = fromArray(S, bank.opening.floats, block.at);
    IntVector cap = y.reinterpretAsInts().min(ONE);
    FloatVector price = fromArray(S, bank.capacityPrice.floats, members.at);
    FloatVector load = broadcast(S, 0f);
    FloatVector rebate = load.sub(price);
    FloatVector cost = fromArray(S, bank.paid.floats, 0);
    IntVector kept = IntVector.broadcast(BITS, members.eitherWay ? MAGNITUDE : -1);
    IntVector sign = IntVector.broadcast(BITS, members.eitherWay ? ~MAGNITUDE : 0);
    boolean counted = members.onShares.size > 0;
    for (int j = 0, size = members.size, before = members.before * W; j < size; j++) {
      IntVector free = fromArray(S, wish, before + j * W).reinterpretAsInts();
      FloatVector own = broadcast(S, constants[COST * room + j]);
      IntVector share =
          rebate
              .sub(own)
              .fma(broadcast(S, constants[REACH * room + j]), free.and(kept).reinterpretAsFloats())
              .reinterpretAsInts()
              .max(0)
              .min(cap);
      FloatVector signed = share.or(free.and(sign)).reinterpretAsFloats();
      FloatVector change = signed.sub(fromArray(S, shares, j * W));
      FloatVector shift = change.mul(broadcast(S, constants[SHIFT * room + j]));
      signed.intoArray(shares, j * W);
      if (counted) {
        change.intoArray(wish, before + j * W);
      }
      int tail = ends[2 * j];
      int head = ends[2 * j + 1];
      fromArray(S, trial, tail).sub(shift).intoArray(trial, tail);
      fromArray(S, trial, head).add(shift).intoArray(trial, head);
      FloatVector flow = share.reinterpretAsFloats().mul(broadcast(S, constants[LIMIT * room + j]));
      load = load.add(flow);
      cost = flow.fma(own, cost);
    }
    load.sub(fromArray(S, bank.load.floats, members.at)).intoArray(first.floats, 0);
    load.intoArray(bank.load.floats, members.at);
    y.fma(broadcast(S, (float) -members.capacity), load)
        .fma(price, cost)
        .intoArray(bank.paid.floats, 0);
  }

  /** Pays for y, and takes its change off its rows. */
  private void end(Bank bank, Block block, double rho) {
    FloatVector y = fromArray(S, bank.opening.floats, block.at);
    y.fma(broadcast(S, (float) block.cost), fromArray(S, bank.paid.floats, 0))
        .intoArray(bank.paid.floats, 0);
    if (block.awake.size > 0) {
      y.sub(fromArray(S, firstOpening, 0)).intoArray(first.floats, 0);
      count(bank.rows, block.awake, first, 0, rho);
    }
  }

  @Override
  public final void count(Multipliers prices, RowTerms terms, Cells amounts, int at, double rho) {
    float[] trial = prices.trial.floats;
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
