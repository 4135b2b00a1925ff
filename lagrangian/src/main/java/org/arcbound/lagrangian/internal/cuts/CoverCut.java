package org.arcbound.lagrangian.internal.cuts;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.arcbound.core.internal.problem.Derivation;
import org.arcbound.core.internal.problem.DesignSpace;
import org.arcbound.core.internal.problem.LinearRow;
import org.arcbound.core.internal.problem.Problem;
import org.jspecify.annotations.Nullable;

/**
 * Mixed-integer rounding of Σ w_j y_j ≥ D, where the variables of a clique exclude each other. Each
 * clique, or lone variable, is counted from a base b, which is the w of one of its variables or 0;
 * above 1 it is 0. With the function φ of {@link MirCut}, a variable then weighs φ(w − b) − φ(−b),
 * and D − Σ b is rounded up.
 */
final class CoverCut {
  /** A variable with more y than one of these is its clique's base. */
  private static final double[] THRESHOLDS = {0.999, 0.5};

  /** A smaller remainder over its divisor makes weights too unequal to price well. */
  private static final double LEAST_REMAINDER = 0.02;

  private static final int MOST_DIVISORS = 8;

  private final Problem problem;
  private final DesignSpace space;
  private final double[] opening;

  /** By variable, but a clique keeps its own at its first variable. */
  private final double[] base;

  private final double[] divisors = new double[MOST_DIVISORS];
  private int divisorCount;

  // The best inequality since the score was last reset.
  double score;
  private double divisor;
  private double threshold;

  long work;

  CoverCut(Problem problem, double[] opening) {
    this.problem = problem;
    space = problem.space;
    this.opening = opening;
    base = new double[space.size];
  }

  /** Finds the best inequality on the variables in use, given each variable's w. */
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
      int j = used.getInt(i);
      double weight = Math.min(least, weight(j, width, unit, remainder));
      violation -= weight * opening[j];
      norm += weight * weight * Math.min(1, 2 * opening[j]);
    }
    if (least > 0 && violation / Math.sqrt(norm) > score) {
      score = violation / Math.sqrt(norm);
      divisor = unit;
      threshold = above;
    }
  }

  /** Returns the best inequality over all of the cut's variables. */
  LinearRow row(
      IntArrayList used,
      IntArrayList all,
      IntToDoubleFunction width,
      double demand,
      Derivation.@Nullable Rule rule) {
    all.forEach((int j) -> base[firstOfClique(j)] = 0);
    double rest = rebase(used, width, demand, threshold);
    double floor = Math.floor(rest / divisor);
    double remainder = rest - divisor * floor;
    double least =
        remainder * (floor + 1) - baseWeights(used, width, threshold, divisor, remainder);
    return scaled(
        all, j -> weight(j, width, divisor, remainder), least, MirCut.EASE * demand, rule);
  }

  /** Returns how the best inequality is rounded. */
  Derivation.Rounding rounding(IntArrayList used, IntToDoubleFunction width) {
    int[] bases = used.intStream().filter(j -> isBase(j, threshold)).toArray();
    return new Derivation.Rounding(
        divisor, bases, Arrays.stream(bases).mapToDouble(width).toArray());
  }

  /**
   * Returns Σ weight · y ≥ least, with no weight above that and the largest 1. The rule that gives
   * it is null if no certificate knows it.
   */
  static LinearRow scaled(
      IntArrayList all, IntToDoubleFunction weight, double least, Derivation.@Nullable Rule rule) {
    return scaled(all, weight, least, 0, rule);
  }

  /**
   * The right side is eased last, so that the row is no stronger than the one that a checker
   * derives.
   */
  private static LinearRow scaled(
      IntArrayList all,
      IntToDoubleFunction weight,
      double least,
      double ease,
      Derivation.@Nullable Rule rule) {
    int[] variables = all.intStream().filter(j -> weight.applyAsDouble(j) > 0).toArray();
    double[] weights =
        Arrays.stream(variables)
            .mapToDouble(j -> Math.min(least, weight.applyAsDouble(j)))
            .toArray();
    double most = Arrays.stream(weights).max().orElse(least);
    LinearRow row =
        LinearRow.atLeast(
            variables,
            Arrays.stream(weights).map(one -> one / most).toArray(),
            (least - ease) / most * (1 - 1e-12));
    return rule == null ? row : row.derivedBy(rule, 1 / most);
  }

  private boolean isBase(int variable, double above) {
    return opening[variable] > above && space.most[variable] == 1;
  }

  private int firstOfClique(int variable) {
    return space.cliqueOf[variable] < 0 ? variable : space.cliqueAround(variable)[0];
  }

  /** Sets the bases, and returns what they leave of the demand. */
  private double rebase(IntArrayList used, IntToDoubleFunction width, double demand, double above) {
    for (int i = 0; i < used.size(); i++) {
      base[firstOfClique(used.getInt(i))] = 0;
    }
    double rest = demand;
    for (int i = 0; i < used.size(); i++) {
      int j = used.getInt(i);
      if (isBase(j, above)) {
        base[firstOfClique(j)] = width.applyAsDouble(j);
        rest -= base[firstOfClique(j)];
      }
    }
    return rest;
  }

  private double baseWeights(
      IntArrayList used, IntToDoubleFunction width, double above, double unit, double remainder) {
    double sum = 0;
    for (int i = 0; i < used.size(); i++) {
      int j = used.getInt(i);
      sum += isBase(j, above) ? MirCut.coefficient(-width.applyAsDouble(j), unit, remainder) : 0;
    }
    return sum;
  }

  private double weight(int variable, IntToDoubleFunction width, double unit, double remainder) {
    double from = base[firstOfClique(variable)];
    return MirCut.coefficient(width.applyAsDouble(variable) - from, unit, remainder)
        - MirCut.coefficient(-from, unit, remainder);
  }

  /**
   * Tries the widths that are in doubt, their distances from their bases, and the two smallest
   * sizes.
   */
  private void listDivisors(IntArrayList used, IntToDoubleFunction width) {
    divisorCount = 0;
    for (int i = 0; i < used.size(); i++) {
      int j = used.getInt(i);
      if (!isBase(j, THRESHOLDS[0])) {
        addDivisor(width.applyAsDouble(j));
        addDivisor(Math.abs(width.applyAsDouble(j) - base[firstOfClique(j)]));
        addDivisor(width.applyAsDouble(firstOfClique(j)));
        if (problem.isNested(j)) {
          addDivisor(width.applyAsDouble(space.cliqueAround(j)[1]));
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
