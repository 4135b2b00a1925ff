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

  private final double[] totals = new double[2];

  /** The range of y in a Newton step, and 1 if y caps the shares there or else 0. */
  private double low;

  private double high;
  private double capping;

  PlainSteps(AtomicReference<@Nullable Strides> wide) {
    super(1, 0x1p-52);
    this.wide = wide;
  }

  @Override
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
  void begin(Bank bank, Block block) {
    double y = bank.opening.doubles[block.at];
    firstOpening.doubles[0] = y;
    pull.doubles[0] = block.inertia * y - block.cost + payment(bank.rows, block.awake);
    for (int r = 0; r < block.count; r++) {
      sums.doubles[r * SUMS + FIRST_PRICE] = bank.capacityPrice.doubles[block.filled[r].at];
    }
  }

  @Override
  void payShares(Bank bank, Members members) {
    RowTerms terms = members.onShares;
    System.arraycopy(
        members.shares[bank.index].doubles, 0, nudged.doubles, members.before, members.size);
    for (int t = 0; t < terms.size; t++) {
      nudged.doubles[members.before + terms.member[t]] +=
          terms.weight.doubles[t] * positivePart(bank.rows.trial.doubles[terms.row[t]]);
    }
  }

  @Override
  void confine(Bank bank, Block block, double trust) {
    double y = bank.opening.doubles[block.at];
    double least = bank.least.doubles[block.at];
    double most = bank.most.doubles[block.at];
    // From 1 on, y no longer caps the shares. A step stays on one side of that kink.
    boolean above = most > 1 && (y > 1 || (y == 1 && (least > 0 || isPulledUp(bank, block))));
    capping = above ? 0 : 1;
    high = above || least > 1 ? most : min(1, most);
    low = min(high, max(max(least, 1 - capping), y - trust * max(1, y)));
  }

  private boolean isPulledUp(Bank bank, Block block) {
    double force = pull.doubles[0] - block.inertia;
    for (int r = 0; r < block.count; r++) {
      force += bank.capacityPrice.doubles[block.filled[r].at] * block.filled[r].capacity;
    }
    return force > 0;
  }

  @Override
  void aim(Bank bank, Block block, Members members) {
    double[] trial = bank.nodes.trial.doubles;
    double[] constants = members.constants.doubles;
    double[] wish = wishes.doubles;
    int[] ends = members.ends;
    int room = members.room;
    int before = members.before;
    double[] shares =
        members.onShares.size > 0 ? nudged.doubles : members.shares[bank.index].doubles;
    int start = members.onShares.size > 0 ? before : 0;
    double reward = members.onLoad.size > 0 ? payment(bank.rows, members.onLoad) : 0;
    double cap = min(1, bank.opening.doubles[block.at]);
    double price = bank.capacityPrice.doubles[members.at];
    double over = 0;
    double cappedWeight = 0;
    double cappedLimit = 0;
    double load = 0;
    double given = 0;
    int at = members.place * SUMS;
    double[] sum = sums.doubles;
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
      strides.sum(members, wish, cap, price, sum, at);
      over = sum[at + OVER];
      cappedWeight = sum[at + CAPPED_WEIGHT];
      cappedLimit = sum[at + CAPPED_LIMIT];
      load = sum[at + LOAD];
      given = sum[at + YIELD];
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
      double capped = limit * isNegative(cap - z);
      double loose = limit * isNegative(0 - z) - capped;
      double weight = capped * constants[STIFFNESS * room + j];
      over += weight * (z - cap);
      cappedWeight += weight;
      cappedLimit += capped;
      load += loose * z;
      given += loose * reach;
    }
    sum[at + OVER] = over;
    sum[at + CAPPED_WEIGHT] = cappedWeight;
    sum[at + CAPPED_LIMIT] = cappedLimit;
    sum[at + LOAD] = load + cappedLimit * cap;
    sum[at + YIELD] = given;
  }

  @Override
  boolean newton(Bank bank, Block block) {
    double[] sum = sums.doubles;
    double[] prices = bank.capacityPrice.doubles;
    double y = bank.opening.doubles[block.at];
    double force = pull.doubles[0] - block.inertia * y;
    double curvature = block.inertia;
    double earned = 0;
    double cappedEarned = 0;
    for (int r = 0, at = 0; r < block.count; r++, at += SUMS) {
      double price = prices[block.filled[r].at];
      earned += price * block.filled[r].capacity;
      cappedEarned += price * sum[at + CAPPED_LIMIT];
      force += capping * sum[at + OVER];
      curvature += capping * sum[at + CAPPED_WEIGHT];
    }
    // The rows that keep a price are those that would be overloaded if none had any.
    double unpriced = max(low, min(high, y + (force + capping * cappedEarned) / curvature)) - y;
    force += earned;
    for (int r = 0, at = 0; r < block.count; r++, at += SUMS) {
      Members members = block.filled[r];
      double price = prices[members.at];
      double room = members.capacity - capping * sum[at + CAPPED_LIMIT];
      double excess =
          sum[at + LOAD] - members.capacity * y - members.damping * (price - sum[at + FIRST_PRICE]);
      double slope = sum[at + YIELD] + members.damping;
      double inverse = 1 / slope;
      if (price * slope + excess > room * unpriced) {
        force += room * inverse * excess;
        curvature += room * inverse * room;
      } else {
        force -= room * price;
      }
      sum[at + CAPPED_LIMIT] = room;
      sum[at + LOAD] = excess;
      sum[at + YIELD] = inverse;
    }
    double next = max(low, min(high, y + force / curvature));
    double moved = 0;
    for (int r = 0, at = 0; r < block.count; r++, at += SUMS) {
      Members members = block.filled[r];
      double change =
          max(
              -prices[members.at],
              (sum[at + LOAD] - sum[at + CAPPED_LIMIT] * (next - y)) * sum[at + YIELD]);
      prices[members.at] += change;
      moved = max(moved, Math.abs(change) * members.reach);
    }
    bank.opening.doubles[block.at] = next;
    return high > 0 && moved + Math.abs(next - y) > SETTLED;
  }

  @Override
  void apply(Bank bank, Block block, Members members) {
    double[] trial = bank.nodes.trial.doubles;
    double[] shares = members.shares[bank.index].doubles;
    double[] constants = members.constants.doubles;
    double[] wish = wishes.doubles;
    int[] ends = members.ends;
    int room = members.room;
    int before = members.before;
    double y = bank.opening.doubles[block.at];
    double cap = min(1, y);
    double price = bank.capacityPrice.doubles[members.at];
    double load = 0;
    double cost = 0;
    Strides strides = stridesFor(members.size);
    int from = 0;
    if (strides != null) {
      from = strides.covered(members.size);
      strides.apply(members, shares, wish, cap, price, totals);
      load = totals[0];
      cost = totals[1];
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
      int capped = isNegative(cap - z);
      double share = capped * cap + (1 - capped) * positivePart(z);
      double flow = constants[LIMIT * room + j] * share;
      load += flow;
      cost += own * flow;
      double signed = members.eitherWay ? Math.copySign(share, free) : share;
      double change = signed - shares[j];
      wish[before + j] = change;
      shares[j] = signed;
      double shift = constants[SHIFT * room + j] * change;
      trial[ends[2 * j]] -= shift;
      trial[ends[2 * j + 1]] += shift;
    }
    first.doubles[0] = load - bank.load.doubles[members.at];
    bank.load.doubles[members.at] = load;
    bank.paid.doubles[0] += cost + price * (load - members.capacity * y);
  }

  @Override
  void end(Bank bank, Block block, double rho) {
    double y = bank.opening.doubles[block.at];
    bank.paid.doubles[0] += block.cost * y;
    if (y != firstOpening.doubles[0]) {
      first.doubles[0] = y - firstOpening.doubles[0];
      count(bank.rows, block.awake, first, 0, rho);
    }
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
    double[] trial = prices.trial.doubles;
    double amount = rho * amounts.doubles[at];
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
