package org.arcbound.certificate;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * The Lagrangian relaxation of a region at one record's prices. It falls apart into a constant, a
 * knapsack for each link, and a choice of links:
 *
 * <pre>
 * constant + min { Σ value_a y_a : y is in the region, and keeps to the groups and the budget }
 * </pre>
 *
 * <p>No design of the region costs less. Without costs, every design costs 0, so a positive value
 * proves that there is none.
 */
final class Relaxation {
  final Region region;
  final boolean withCosts;
  final Grid prices;

  /** What the demands and the cuts' right sides are worth. */
  final Sum constant = new Sum();

  /** The priced cuts that have flows in them, and their prices. */
  final List<Cut> flowCuts = new ArrayList<>();

  final List<Long> flowPrices = new ArrayList<>();

  /** Whether a demand has been found to have no path. */
  boolean disconnected;

  private final Problem problem;

  /** That of a price times an amount. */
  private final Grid values;

  /**
   * By link: what the cuts pay for each of its units, and its least value with one unit or more.
   */
  private final Sum[] reward;

  private final BigInteger[] value;
  private @Nullable BigInteger base;

  Relaxation(Problem problem, Region region, boolean withCosts, Grid prices) {
    this.problem = problem;
    this.region = region;
    this.withCosts = withCosts;
    this.prices = prices;
    values = new Grid(prices.bits() + problem.amounts.bits());
    reward = new Sum[problem.links.size()];
    value = new BigInteger[reward.length];
    Arrays.setAll(reward, a -> new Sum());
    Arrays.fill(value, BigInteger.ZERO);
  }

  /** Prices a cut, before the links are valued. */
  void add(Cut cut, long price) {
    constant.add(price, cut.least());
    for (int i = 0; i < cut.links().length; i++) {
      reward[cut.links()[i]].add(price, cut.weights()[i]);
    }
    if (cut.demands().length > 0) {
      flowCuts.add(cut);
      flowPrices.add(price);
    }
  }

  /** Returns a cost in steps of the prices' grid, rounded down; 0 if there are no costs. */
  long cost(double cost) {
    return withCosts ? prices.down(cost) : 0;
  }

  /**
   * Values a link by the knapsacks of its two directions. Where they share a capacity, the second
   * is empty.
   */
  void setKnapsacks(int index, Knapsack forward, Knapsack back) {
    Link link = problem.links.get(index);
    BigInteger charge =
        values.wideDown(withCosts ? link.fixedCost() : 0).subtract(reward[index].take());
    IntFunction<BigInteger> withUnits =
        units -> {
          long room =
              link.capacity() > problem.totalDemand / units
                  ? problem.totalDemand
                  : link.capacity() * units;
          return charge
              .multiply(BigInteger.valueOf(units))
              .add(forward.least(room))
              .add(back.least(room));
        };
    // That is convex in the units, so halving finds its least.
    int low = Math.max(1, region.least[index]);
    int high = region.most[index];
    while (low < high) {
      int middle = low + (high - low) / 2;
      if (withUnits.apply(middle + 1).compareTo(withUnits.apply(middle)) < 0) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    value[index] = withUnits.apply(low);
  }

  /** Returns a cost that no design is below, in the region or in a part of it. */
  double bound(Region part) {
    base = base == null ? constant.take() : base;
    BigInteger choice = disconnected || part.isPlainlyEmpty() ? null : cheapestChoice(part);
    if (choice == null) {
      return Double.POSITIVE_INFINITY;
    }
    BigInteger total = base.add(choice);
    return total.signum() <= 0 ? 0 : withCosts ? values.value(total) : Double.POSITIVE_INFINITY;
  }

  /**
   * Takes what must be open, and then the most negative values while the budget lasts. Returns null
   * if there is no choice.
   */
  private @Nullable BigInteger cheapestChoice(Region part) {
    BigInteger sum = BigInteger.ZERO;
    long room = problem.budget;
    List<BigInteger> gains = new ArrayList<>();
    @Nullable BigInteger[] bestOfGroup = new BigInteger[problem.groups];
    for (int a = 0; a < value.length; a++) {
      Link link = problem.links.get(a);
      if (part.most[a] == 0) {
        continue;
      }
      if (link.group() >= 0) {
        BigInteger best = bestOfGroup[link.group()];
        bestOfGroup[link.group()] = best == null ? value[a] : best.min(value[a]);
      } else if (part.least[a] > 0 || (!link.counted() && value[a].signum() < 0)) {
        sum = sum.add(value[a]);
        room -= link.counted() ? 1 : 0;
      } else if (value[a].signum() < 0) {
        gains.add(value[a]);
      }
    }
    for (int group = 0; group < bestOfGroup.length; group++) {
      BigInteger best = bestOfGroup[group];
      if (part.required.get(group)) {
        if (best == null) {
          return null;
        }
        sum = sum.add(best);
        room--;
      } else if (best != null && best.signum() < 0) {
        gains.add(best);
      }
    }
    if (room < 0) {
      return null;
    }
    if (gains.size() > room) {
      gains.sort(null);
    }
    for (int i = 0; i < Math.min(room, gains.size()); i++) {
      sum = sum.add(gains.get(i));
    }
    return sum;
  }
}
