package org.arcbound.lagrangian.internal.cuts;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.arcbound.core.internal.problem.FlowNetwork;
import org.arcbound.core.internal.problem.LinearRow;
import org.arcbound.lagrangian.internal.bundle.CutPricing;
import org.jspecify.annotations.Nullable;

/**
 * Rounds the capacity rows that whole demands use. Such a demand k takes a row wholly or not at
 * all, so its share s_k there is 0 or 1, and
 *
 * <pre>Σ d_k s_k ≤ u y</pre>
 *
 * <p>is a knapsack. The shares of a set S are complemented, and the row is divided by some δ and
 * rounded: with b for the right side, each weight w becomes ⌊w⌋ + max(0, frac w − frac b) / (1 −
 * frac b). That gives lifted covers, and with units the c-strong inequalities of Brockmüller,
 * Günlük and Wolsey. Where y is 0 or 1, the row is rounded for y = 1, and its right side is then
 * multiplied by y.
 */
final class WholeDemandCuts implements CutFamily {
  /** A share that is this near to 0 or to its most is the master's noise. */
  private static final double NOISE = 0.02;

  /** A right side that is this near to a whole number gives a steep row, or none. */
  private static final double LEAST_FRACTION = 0.01;

  /** The sets S and the demands' divisors that are tried for one row, at most. */
  private static final int MOST_TRIED = 6;

  /** The parts of a unit that are tried as divisors. */
  private static final int MOST_PARTS = 4;

  private record User(int commodity, double amount, double share) {}

  /** One rounding of the present row, with so many first users complemented. */
  private final class Rounding {
    final int complemented;
    final double divisor;
    final double fraction;

    /** The row is Σ weight · s ≤ constant + slope · y. */
    final double constant;

    final double slope;

    Rounding(int complemented, double divisor) {
      this.complemented = complemented;
      this.divisor = divisor;
      double side = counted ? 0 : unit;
      for (int i = 0; i < complemented; i++) {
        side -= users.get(i).amount;
      }
      side = (side + MirCut.EASE * (unit - side + most)) / divisor;
      fraction = side - Math.floor(side);
      double sum = Math.floor(side);
      for (int i = 0; i < complemented; i++) {
        sum += weight(i, users.get(i).amount);
      }
      constant = counted ? sum : 0;
      slope = counted ? -round(-unit) : sum;
    }

    private double round(double weight) {
      double floor = Math.floor(weight / divisor);
      return floor + Math.max(0, weight / divisor - floor - fraction) / (1 - fraction);
    }

    /** Returns the weight of the demand at a place among the users, or beyond those. */
    double weight(int place, double amount) {
      return place < complemented ? -round(-amount) : round(amount);
    }

    double score() {
      double violation = -constant - slope * opening;
      for (int i = 0; i < users.size(); i++) {
        violation += weight(i, users.get(i).amount) * users.get(i).share;
      }
      work += 6L * users.size();
      return fraction < LEAST_FRACTION || fraction > 1 - LEAST_FRACTION || slope <= 0
          ? -1
          : violation / slope;
    }
  }

  private final CutPricing bundle;
  private final FlowNetwork network;

  // The present row: its whole users from the largest share, its y, and its capacity with one unit
  // and with all.
  private final List<User> users = new ArrayList<>();
  private double opening;
  private double unit;
  private double most;
  private boolean counted;
  private long work;

  WholeDemandCuts(CutPricing bundle) {
    this.bundle = bundle;
    network = bundle.problem().network;
  }

  @Override
  public long search(
      int part, int parts, long allowance, BooleanSupplier stopped, List<Candidate> found) {
    for (int row = part; row < network.arcs; row += parts) {
      if (network.capacityRow[row] == row
          && network.mayFill(row)
          && bundle.opening(network.owner[row]) > NOISE) {
        load(row);
        Rounding best = best();
        if (best != null) {
          found.add(new Candidate(cut(row, best), best.score()));
        }
      }
    }
    return work;
  }

  private void load(int row) {
    opening = bundle.opening(network.owner[row]);
    unit = network.unitCapacity[row];
    most = network.capacity[row];
    counted = bundle.problem().space.most[network.owner[row]] > 1;
    Map<Integer, Double> flows = new TreeMap<>();
    bundle.forEachFlow(
        row,
        (arc, k, amount) -> {
          if (network.demands.isWhole(k)) {
            flows.merge(k, amount, Double::sum);
          }
        });
    users.clear();
    flows.forEach(
        (k, flow) ->
            users.add(new User(k, network.demands.amount[k], flow / network.demands.amount[k])));
    users.sort(Comparator.comparingDouble(user -> -user.share));
    work += 20 + 20L * users.size();
  }

  private @Nullable Rounding best() {
    double full = Math.min(1, opening) * (1 - NOISE);
    int first = (int) users.stream().filter(user -> user.share >= full).count();
    double[] divisors =
        DoubleStream.concat(
                IntStream.rangeClosed(1, MOST_PARTS).mapToDouble(count -> unit / count),
                IntStream.range(0, users.size())
                    .mapToDouble(i -> users.get((first + i) % users.size()).amount)
                    .distinct()
                    .limit(MOST_TRIED))
            .toArray();
    Rounding best = null;
    double score = Candidate.LEAST_PARTITION_SCORE;
    for (int tried = -1; tried <= MOST_TRIED && first + tried <= users.size(); tried++) {
      for (double divisor : divisors) {
        Rounding rounding =
            new Rounding(
                tried < 0 ? 0 : tried == MOST_TRIED ? users.size() : first + tried, divisor);
        double own = rounding.score();
        if (own > score) {
          score = own;
          best = rounding;
        }
      }
    }
    return best;
  }

  /**
   * Returns the row of a rounding, with all whole demands that may use the arc, lest they stand in
   * for the users.
   */
  private LinearRow cut(int row, Rounding rounding) {
    int[] arcs = network.sharesRow(row) ? new int[] {row, network.reverse[row]} : new int[] {row};
    FlowNetwork.Layer layer = network.layers.get(network.layerAt(network.tail[row]));
    BitSet inSet = new BitSet();
    users.subList(0, rounding.complemented).forEach(user -> inSet.set(user.commodity));
    IntArrayList commodities = new IntArrayList();
    DoubleArrayList weights = new DoubleArrayList();
    for (int k = layer.firstCommodity();
        k < layer.firstCommodity() + layer.network().commodities;
        k++) {
      double amount = network.demands.amount[k];
      double weight =
          network.demands.isWhole(k) ? rounding.weight(inSet.get(k) ? 0 : users.size(), amount) : 0;
      if (weight > 1e-6
          && network.limit(arcs[0], k) + network.limit(arcs[arcs.length - 1], k) > 0) {
        commodities.add(k);
        weights.add(weight * (1 - MirCut.EASE) / amount / rounding.slope);
      }
    }
    work += 6L * layer.network().commodities;
    double heaviest = weights.doubleStream().max().orElse(1);
    return LinearRow.atLeast(
            new int[] {network.owner[row]},
            new double[] {1},
            -rounding.constant / rounding.slope - MirCut.EASE)
        .plusFlows(IntArrays.EMPTY_ARRAY, arcs, heaviest, commodities.toIntArray())
        .withFactors(weights.doubleStream().map(weight -> weight / heaviest).toArray());
  }
}
