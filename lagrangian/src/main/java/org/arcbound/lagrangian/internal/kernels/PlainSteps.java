package org.arcbound.lagrangian.internal.kernels;

import static org.arcbound.lagrangian.internal.kernels.Members.COST;
import static org.arcbound.lagrangian.internal.kernels.Members.LIMIT;
import static org.arcbound.lagrangian.internal.kernels.Members.REACH;
import static org.arcbound.lagrangian.internal.kernels.Members.SHIFT;
import static org.arcbound.lagrangian.internal.kernels.Members.STIFFNESS;

import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** The plain form of a step's kernels. */
abstract class PlainSteps extends Kernels {

  /** Shared with its twins, which only screen. */
  final AtomicReference<@Nullable Strides> wide;

  /** What strides give back. */
  static final int SUMS = 5;

  private final double[] sums = new double[SUMS];

  /**
   * In a Newton step: over all capped members, the sums of W (z − y) and of W; and how far it has
   * moved.
   */
  private double over;

  private double cappedWeight;
  private double moved;

  PlainSteps(AtomicReference<@Nullable Strides> wide) {
    super(1, 0x1p-52);
    this.wide = wide;
  }

  final @Nullable Strides stridesFor(int length) {
    return length < PlainKernels.LONG_ROW ? null : wide.getPlain();
  }

  /** Math.max orders zeros and NaN, which takes several times as long. */
  static double max(double one, double other) {
    return one > other ? one : other;
  }

  private static double min(double one, double other) {
    return one < other ? one : other;
  }

  /** Returns 1 for a number below 0, with no branch to mispredict. */
  static int isNegative(double value) {
    return (int) (Double.doubleToRawLongBits(value) >>> 63);
  }

  /** Returns a value if a test is below 0, and else 0. */
  private static double ifNegative(double test, double value) {
    return Double.longBitsToDouble(
        Double.doubleToRawLongBits(test) >> 63 & Double.doubleToRawLongBits(value));
  }

  /** Holds a value between 0 and a cap. As integers, their bits compare as they do. */
  private static double clip(double value, double cap) {
    long bits = Double.doubleToRawLongBits(value);
    long excess = (bits & ~(bits >> 63)) - Double.doubleToRawLongBits(cap);
    return Double.longBitsToDouble(Double.doubleToRawLongBits(cap) + (excess & excess >> 63));
  }

  static double positivePart(double value) {
    return 0.5 * (value + Math.abs(value));
  }

  private static double payment(Multipliers rows, RowTerms terms) {
    double[] trial = rows.trial.doubles;
    double[] weights = terms.weight.doubles;
    int[] row = terms.row;
    double sum = 0;
    for (int t = 0; t < terms.floored; t++) {
      sum += weights[t] * max(rows.floor.doubles[row[t]], trial[row[t]]);
    }
    for (int t = terms.floored; t < terms.size; t++) {
      sum += weights[t] * positivePart(trial[row[t]]);
    }
    return sum;
  }

  @Override
  public final void step(Bank bank, Block block, double rho) {
    double[] prices = bank.capacityPrice.doubles;
    double before = bank.opening.doubles[block.at];
    double pull = block.inertia * before - block.cost + payment(bank.rows, block.awake);
    for (Members members = block.filled; members != null; members = members.next) {
      members.firstPrice = prices[members.at];
      members.price = members.firstPrice;
      members.change = 0;
      members.reward = members.onLoad.size > 0 ? payment(bank.rows, members.onLoad) : 0;
      if (members.onShares.size > 0) {
        payShares(bank, members);
      }
    }
    double y = before;
    double trust = FIRST_TRUST;
    int steps = 0;
    do {
      y = newton(bank, block, y, pull - block.inertia * y, trust);
      trust *= TRUST_KEPT;
    } while (moved > SETTLED && ++steps < NEWTON_STEPS);
    double paid = block.cost * y;
    for (Members members = block.filled; members != null; members = members.next) {
      prices[members.at] = members.price;
      paid += y + before > 0 ? apply(bank, members, y, rho) : 0;
    }
    bank.paid.doubles[0] += paid;
    if (y != before) {
      bank.opening.doubles[block.at] = y;
      count(bank.rows, block.awake, rho * (y - before));
    }
  }

  private void payShares(Bank bank, Members members) {
    RowTerms terms = members.onShares;
    double[] shares = nudged.doubles;
    double[] weights = terms.weight.doubles;
    double[] trial = bank.rows.trial.doubles;
    System.arraycopy(members.shares[bank.index].doubles, 0, shares, members.before, members.size);
    for (int t = 0; t < terms.size; t++) {
      shares[members.before + terms.member[t]] += weights[t] * positivePart(trial[terms.row[t]]);
    }
  }

  /**
   * Moves each α, and returns the next y. It is given the force on y without the rows and their
   * members.
   */
  private double newton(Bank bank, Block block, double y, double pull, double trust) {
    over = 0;
    cappedWeight = 0;
    double earned = 0;
    double cappedEarned = 0;
    for (Members members = block.filled; members != null; members = members.next) {
      aim(bank, members, min(1, y));
      earned += members.price * members.capacity;
      cappedEarned += members.price * members.cappedLimit;
    }
    double least = bank.least.doubles[block.at];
    double most = bank.most.doubles[block.at];
    // From 1 on, y no longer caps the shares. A step stays on one side of that kink.
    boolean above = most > 1 && (y > 1 || (y == 1 && (least > 0 || pull + earned > 0)));
    double capping = above ? 0 : 1;
    double high = above || least > 1 ? most : min(1, most);
    double low = min(high, max(max(least, 1 - capping), y - trust * max(1, y)));
    double force = pull + capping * over;
    double curvature = block.inertia + capping * cappedWeight;
    // The rows that keep a price are those that would be overloaded if none had any.
    double unpriced = max(low, min(high, y + (force + capping * cappedEarned) / curvature)) - y;
    force += earned;
    for (Members members = block.filled; members != null; members = members.next) {
      double room = members.capacity - capping * members.cappedLimit;
      double excess =
          members.load
              - members.capacity * y
              - members.damping * (members.price - members.firstPrice);
      double slope = members.given + members.damping;
      double inverse = 1 / slope;
      if (members.price * slope + excess > room * unpriced) {
        force += room * inverse * excess;
        curvature += room * inverse * room;
      } else {
        force -= room * members.price;
      }
      // From here on, α's step with y held, and its step back for a unit of y.
      members.load = excess * inverse;
      members.given = room * inverse;
    }
    double next = max(low, min(high, y + force / curvature));
    double shares = 0;
    for (Members members = block.filled; members != null; members = members.next) {
      double change = max(-members.price, members.load - members.given * (next - y));
      change =
          members.change * (change + TURN * members.change) < 0 ? -TURN * members.change : change;
      members.change = change;
      members.price += change;
      shares = max(shares, Math.abs(change) * members.reach);
    }
    moved = high > 0 ? shares + Math.abs(next - y) : 0;
    return next;
  }

  /** Finds the members' wishes, and adds up over, cappedWeight, cappedLimit, load and given. */
  private void aim(Bank bank, Members members, double cap) {
    double[] trial = bank.nodes.trial.doubles;
    double[] constants = members.constants.doubles;
    double[] wish = wishes.doubles;
    int[] ends = members.ends;
    int room = members.room;
    int before = members.before;
    double[] shares =
        members.onShares.size > 0 ? nudged.doubles : members.shares[bank.index].doubles;
    int start = members.onShares.size > 0 ? before : 0;
    double reward = members.reward;
    double price = members.price;
    double ownOver = over;
    double ownWeight = cappedWeight;
    double cappedLimit = 0;
    double load = 0;
    double given = 0;
    Strides strides = stridesFor(members.size);
    int from = 0;
    if (strides != null) {
      from = strides.covered(members.size);
      for (int j = 0; j < from; j++) {
        wish[before + j] =
            shares[start + j]
                + constants[REACH * room + j]
                    * (trial[ends[2 * j]] - trial[ends[2 * j + 1]] + reward);
      }
      strides.sum(members, wish, cap, sums);
      ownOver += sums[0];
      ownWeight += sums[1];
      cappedLimit = sums[2];
      load = sums[3];
      given = sums[4];
    }
    for (int j = from, size = members.size; j < size; j++) {
      double reach = constants[REACH * room + j];
      double free =
          shares[start + j] + reach * (trial[ends[2 * j]] - trial[ends[2 * j + 1]] + reward);
      wish[before + j] = free;
      double z =
          (members.eitherWay ? Math.abs(free) : free)
              - reach * (constants[COST * room + j] + price);
      double limit = constants[LIMIT * room + j];
      double capped = ifNegative(cap - z, limit);
      double loose = ifNegative(0 - z, limit) - capped;
      double weight = capped * constants[STIFFNESS * room + j];
      ownOver += weight * (z - cap);
      ownWeight += weight;
      cappedLimit += capped;
      load += loose * z;
      given += loose * reach;
    }
    over = ownOver;
    cappedWeight = ownWeight;
    members.cappedLimit = cappedLimit;
    members.load = load + cappedLimit * cap;
    members.given = given;
  }

  /** Moves the shares, and returns their cost with their overload at α. */
  private double apply(Bank bank, Members members, double y, double rho) {
    double[] trial = bank.nodes.trial.doubles;
    double[] shares = members.shares[bank.index].doubles;
    double[] constants = members.constants.doubles;
    double[] wish = wishes.doubles;
    int[] ends = members.ends;
    int room = members.room;
    int before = members.before;
    double cap = min(1, y);
    double price = members.price;
    double load = 0;
    double cost = 0;
    Strides strides = stridesFor(members.size);
    int from = 0;
    if (strides != null) {
      from = strides.covered(members.size);
      strides.apply(members, shares, wish, cap, sums);
      load = sums[0];
      cost = sums[1];
      for (int j = 0; j < from; j++) {
        double shift = constants[SHIFT * room + j] * wish[before + j];
        trial[ends[2 * j]] -= shift;
        trial[ends[2 * j + 1]] += shift;
      }
    }
    for (int j = from, size = members.size; j < size; j++) {
      double free = wish[before + j];
      double own = constants[COST * room + j];
      double z =
          (members.eitherWay ? Math.abs(free) : free) - constants[REACH * room + j] * (own + price);
      double share = clip(z, cap);
      double flow = constants[LIMIT * room + j] * share;
      load += flow;
      cost += own * flow;
      double signed = members.eitherWay ? Math.copySign(share, free) : share;
      double change = signed - shares[j];
      double shift = constants[SHIFT * room + j] * change;
      wish[before + j] = change;
      shares[j] = signed;
      trial[ends[2 * j]] -= shift;
      trial[ends[2 * j + 1]] += shift;
    }
    if (members.onLoad.size > 0) {
      count(bank.rows, members.onLoad, rho * (load - bank.load.doubles[members.at]));
      bank.load.doubles[members.at] = load;
    }
    if (members.onShares.size > 0) {
      countShares(bank, members.onShares, wishes, before, rho);
    }
    return cost + price * (load - members.capacity * y);
  }

  @Override
  void addUpLoad(Bank bank, Members members) {
    double load = 0;
    for (int j = 0; j < members.size; j++) {
      load +=
          members.constants.doubles[LIMIT * members.room + j]
              * members.shares[bank.index].doubles[j];
    }
    bank.load.doubles[members.at] = load;
  }

  @Override
  public void count(Multipliers prices, RowTerms terms, Cells amounts, int at, double rho) {
    count(prices, terms, rho * amounts.doubles[at]);
  }

  private static void count(Multipliers prices, RowTerms terms, double amount) {
    double[] trial = prices.trial.doubles;
    for (int t = 0; amount != 0 && t < terms.size; t++) {
      trial[terms.row[t]] -= terms.effect.doubles[t] * amount;
    }
  }

  @Override
  void countShares(Bank bank, RowTerms terms, Cells amounts, int at, double rho) {
    double[] trial = bank.rows.trial.doubles;
    for (int t = 0; t < terms.size; t++) {
      trial[terms.row[t]] -= rho * terms.effect.doubles[t] * amounts.doubles[at + terms.member[t]];
    }
  }
}
