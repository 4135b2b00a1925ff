package org.arcbound.lagrangian.internal.cuts;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.arcbound.core.internal.network.Derivation;
import org.arcbound.core.internal.network.Network;
import org.arcbound.core.internal.network.Row;
import org.jspecify.annotations.Nullable;

/**
 * Mixed-integer rounding of Σ w_a y_a ≥ D, where the arcs of a group exclude each other. Each
 * group, or lone arc, is counted from a base b, which is the w of one of its arcs or 0; with units
 * it is 0. With the function φ of {@link MirCut}, an arc then weighs φ(w − b) − φ(−b), and D − Σ b
 * is rounded up.
 */
final class CoverCut {
  /** An arc with more y than one of these is its group's base. */
  private static final double[] THRESHOLDS = {0.999, 0.5};

  /** A smaller remainder over its divisor makes weights too unequal to price well. */
  private static final double LEAST_REMAINDER = 0.02;

  private static final int MOST_DIVISORS = 8;

  private final Network network;
  private final double[] opening;

  /** By arc, but a group keeps its own at its first arc. */
  private final double[] base;

  private final double[] divisors = new double[MOST_DIVISORS];
  private int divisorCount;

  // The best inequality since the score was last reset.
  double score;
  private double divisor;
  private double threshold;

  long work;

  CoverCut(Network network, double[] opening) {
    this.network = network;
    this.opening = opening;
    base = new double[network.arcs];
  }

  /** Finds the best inequality on the arcs in use, given each arc's w. */
  void search(IntArrayList used, IntToDoubleFunction width, double demand) {
    score = -1;
    for (double above : THRESHOLDS) {
      double rest = rebase(used, width, demand, above);
      listDivisors(used, width);
      for (int d = 0; d < divisorCount; d++) {
        double unit = divisors[d];
        double floor = Math.floor(rest / unit);
        double remainder = rest - unit * floor;
        if (remainder >= LEAST_REMAINDER * unit) {
          consider(used, width, above, unit, remainder, remainder * (floor + 1));
        }
      }
      work += (4L * divisorCount + 6) * used.size();
    }
  }

  private void consider(
      IntArrayList used,
      IntToDoubleFunction width,
      double above,
      double unit,
      double remainder,
      double rounded) {
    double least = rounded - baseWeights(used, width, above, unit, remainder);
    double violation = least;
    double norm = remainder * remainder;
    for (int i = 0; i < used.size(); i++) {
      int a = used.getInt(i);
      double weight = Math.min(least, weight(a, width, unit, remainder));
      violation -= weight * opening[a];
      norm += weight * weight * Math.min(1, 2 * opening[a]);
    }
    if (least > 0 && violation / Math.sqrt(norm) > score) {
      score = violation / Math.sqrt(norm);
      divisor = unit;
      threshold = above;
    }
  }

  /** Returns the best inequality over all of the cut's arcs. */
  Row row(
      IntArrayList used,
      IntArrayList all,
      IntToDoubleFunction width,
      double demand,
      Derivation.@Nullable Rule rule) {
    all.forEach((int a) -> base[leader(a)] = 0);
    double rest = rebase(used, width, demand, threshold);
    double floor = Math.floor(rest / divisor);
    double remainder = rest - divisor * floor;
    double least =
        remainder * (floor + 1) - baseWeights(used, width, threshold, divisor, remainder);
    return scaled(
        all, a -> weight(a, width, divisor, remainder), least, MirCut.EASE * demand, rule);
  }

  /** Returns how the best inequality is rounded. */
  Derivation.Rounding rounding(IntArrayList used, IntToDoubleFunction width) {
    int[] bases = used.intStream().filter(a -> isBase(a, threshold)).toArray();
    return new Derivation.Rounding(
        divisor, bases, Arrays.stream(bases).mapToDouble(width).toArray());
  }

  /**
   * Returns Σ weight · y ≥ least, with no weight above that and the largest 1. The rule that gives
   * it is null if no certificate knows it.
   */
  static Row scaled(
      IntArrayList all, IntToDoubleFunction weight, double least, Derivation.@Nullable Rule rule) {
    return scaled(all, weight, least, 0, rule);
  }

  /**
   * The right side is eased last, so that the row is no stronger than the one that a checker
   * derives.
   */
  private static Row scaled(
      IntArrayList all,
      IntToDoubleFunction weight,
      double least,
      double ease,
      Derivation.@Nullable Rule rule) {
    int[] arcs = all.intStream().filter(a -> weight.applyAsDouble(a) > 0).toArray();
    double[] weights =
        Arrays.stream(arcs).mapToDouble(a -> Math.min(least, weight.applyAsDouble(a))).toArray();
    double most = Arrays.stream(weights).max().orElse(least);
    Row row =
        new Row(
            Row.Kind.CUT,
            arcs,
            Arrays.stream(weights).map(one -> one / most).toArray(),
            (least - ease) / most * (1 - 1e-12));
    return rule == null ? row : row.derivedBy(rule, 1 / most);
  }

  private boolean isBase(int arc, double above) {
    return opening[arc] > above && network.units[arc] == 1;
  }

  private int leader(int arc) {
    return network.alternatives.groupOf[arc] < 0 ? arc : network.alternatives.around(arc)[0];
  }

  /** Sets the bases, and returns what they leave of the demand. */
  private double rebase(IntArrayList used, IntToDoubleFunction width, double demand, double above) {
    for (int i = 0; i < used.size(); i++) {
      base[leader(used.getInt(i))] = 0;
    }
    double rest = demand;
    for (int i = 0; i < used.size(); i++) {
      int a = used.getInt(i);
      if (isBase(a, above)) {
        base[leader(a)] = width.applyAsDouble(a);
        rest -= base[leader(a)];
      }
    }
    return rest;
  }

  private double baseWeights(
      IntArrayList used, IntToDoubleFunction width, double above, double unit, double remainder) {
    double sum = 0;
    for (int i = 0; i < used.size(); i++) {
      int a = used.getInt(i);
      sum += isBase(a, above) ? MirCut.coefficient(-width.applyAsDouble(a), unit, remainder) : 0;
    }
    return sum;
  }

  private double weight(int arc, IntToDoubleFunction width, double unit, double remainder) {
    double from = base[leader(arc)];
    return MirCut.coefficient(width.applyAsDouble(arc) - from, unit, remainder)
        - MirCut.coefficient(-from, unit, remainder);
  }

  /**
   * Tries the widths that are in doubt, their distances from their bases, and the two smallest
   * sizes.
   */
  private void listDivisors(IntArrayList used, IntToDoubleFunction width) {
    divisorCount = 0;
    for (int i = 0; i < used.size(); i++) {
      int a = used.getInt(i);
      if (!isBase(a, THRESHOLDS[0])) {
        addDivisor(width.applyAsDouble(a));
        addDivisor(Math.abs(width.applyAsDouble(a) - base[leader(a)]));
        addDivisor(width.applyAsDouble(leader(a)));
        if (network.alternatives.isSize(a)) {
          addDivisor(width.applyAsDouble(network.alternatives.around(a)[1]));
        }
      }
    }
  }

  private void addDivisor(double unit) {
    for (int d = 0; d < divisorCount; d++) {
      if (divisors[d] == unit) {
        return;
      }
    }
    if (unit > 0 && divisorCount < MOST_DIVISORS) {
      divisors[divisorCount++] = unit;
    }
  }
}
