package org.arcbound.lagrangian.internal.cuts;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntToDoubleFunction;
import org.arcbound.core.internal.problem.LinearRow;

/**
 * Finds the best inequality on the variables across a cut that must hold a demand D in each lazy
 * layer. A variable's <i>closer</i> is a lazy layer that closes all its arcs. There are three
 * kinds:
 *
 * <ul>
 *   <li>The {@link CoverCut} of the cut without the variables of the closer that takes most.
 *   <li>With a module δ, each closer leaves Σ w y ≥ N = ⌈D / δ⌉, for the rounded weights w. The sum
 *       of these over t closers has a variable t − 1 times if one of them is its own, and else t
 *       times. That is rounded again, with the divisor t − 1.
 *   <li>The {@link SizeHull}, which is the stronger where links come in several sizes.
 * </ul>
 */
final class LazyCover {
  private static final int MOST_MODULES = 3;
  private static final double LEAST_REMAINDER = 0.02;

  private final double[] opening;
  private final CoverCut cover;
  private final SizeHull hull = new SizeHull();
  private final int[] closer;

  /**
   * By closer: the capacity that it takes from the cut, and its place by that; one that is not in
   * use has the place after all those.
   */
  private final double[] taken;

  private final int[] place;

  /** The closers in use, from the one that takes most. */
  private final IntArrayList ranked = new IntArrayList();

  private final IntArrayList left = new IntArrayList();
  private final BitSet seen = new BitSet();

  // The best inequality: its δ, or 0 for the first kind and −1 for the third, and its t.
  double score;
  private double module;
  private int summed;
  private long work;

  LazyCover(Support support) {
    opening = support.y;
    cover = new CoverCut(support.problem, opening);
    int[] byArc = support.problem.firstClosers(support.layer);
    closer =
        Arrays.stream(support.network.arcsOf)
            .mapToInt(
                own ->
                    own.length > 0 && Arrays.stream(own).allMatch(a -> byArc[a] == byArc[own[0]])
                        ? byArc[own[0]]
                        : -1)
            .toArray();
    taken = new double[support.problem.lazyLayers.size()];
    place = new int[taken.length];
    Arrays.fill(place, Integer.MAX_VALUE);
  }

  long work() {
    return work + cover.work + hull.work;
  }

  /** Searches a cut, given its variables in use and all its variables. */
  void search(IntArrayList used, IntArrayList all, IntToDoubleFunction width, double demand) {
    rank(used, width);
    left.clear();
    used.forEach(
        (int a) -> {
          if (!isClosedFirst(a)) {
            left.add(a);
          }
        });
    cover.search(left, width, demand);
    score = cover.score;
    module = 0;
    seen.clear();
    all.forEach(
        (int a) -> {
          if (closer[a] != -1) {
            seen.set(closer[a]);
          }
        });
    double[] modules = used.intStream().mapToDouble(width).distinct().limit(MOST_MODULES).toArray();
    for (double unit : modules) {
      for (int count = 2; count <= ranked.size(); count++) {
        consider(used, width, demand, unit, count);
      }
      if (seen.cardinality() > Math.max(1, ranked.size())) {
        consider(used, width, demand, unit, seen.cardinality());
      }
    }
    considerHull(used, all, width, demand);
    work += 4L * all.size() + 10L * used.size();
  }

  private void considerHull(
      IntArrayList used, IntArrayList all, IntToDoubleFunction width, double demand) {
    hull.clear();
    for (int i = 0; i < used.size(); i++) {
      int j = used.getInt(i);
      if (!hull.add(width.applyAsDouble(j), closer[j] != -1, opening[j])) {
        return;
      }
    }
    for (int i = 0; i < all.size(); i++) {
      hull.add(width.applyAsDouble(all.getInt(i)), closer[all.getInt(i)] != -1, 0);
    }
    if (!hull.solve(demand)) {
      return;
    }
    double violation = hull.least;
    double norm = 0;
    double heaviest = 0;
    for (int i = 0; i < used.size(); i++) {
      int j = used.getInt(i);
      double weight = hull.weight(width.applyAsDouble(j), closer[j] != -1);
      violation -= weight * opening[j];
      norm += weight * weight * Math.min(1, 2 * opening[j]);
      heaviest = Math.max(heaviest, weight);
    }
    double own = violation / Math.sqrt(norm + heaviest * heaviest / 4);
    if (own > score && heaviest > 0) {
      score = own;
      module = -1;
    }
  }

  private void rank(IntArrayList used, IntToDoubleFunction width) {
    ranked.forEach(
        (int f) -> {
          taken[f] = 0;
          place[f] = Integer.MAX_VALUE;
        });
    ranked.clear();
    for (int i = 0; i < used.size(); i++) {
      int a = used.getInt(i);
      if (closer[a] != -1) {
        if (place[closer[a]] == Integer.MAX_VALUE) {
          place[closer[a]] = 0;
          ranked.add(closer[a]);
        }
        taken[closer[a]] += width.applyAsDouble(a) * opening[a];
      }
    }
    ranked.unstableSort((f, g) -> Double.compare(taken[g], taken[f]));
    for (int i = 0; i < ranked.size(); i++) {
      place[ranked.getInt(i)] = i;
    }
  }

  private boolean isClosedFirst(int variable) {
    return closer[variable] != -1 && place[closer[variable]] == 0;
  }

  private void consider(
      IntArrayList used, IntToDoubleFunction width, double demand, double unit, int count) {
    Sum sum = new Sum(demand, unit, count);
    double violation = sum.least;
    double norm = 1;
    for (int i = 0; i < used.size(); i++) {
      int a = used.getInt(i);
      double weight = sum.weight(a, width.applyAsDouble(a));
      violation -= weight * opening[a];
      norm += weight * weight * Math.min(1, 2 * opening[a]);
    }
    work += 8L * used.size();
    if (violation / Math.sqrt(norm) > score && sum.remainder >= LEAST_REMAINDER * unit) {
      score = violation / Math.sqrt(norm);
      module = unit;
      summed = count;
    }
  }

  /**
   * An inequality of the second kind. Its closers are the t that take most, or all in the cut if
   * those are more than are in use.
   */
  private final class Sum {
    final double unit;
    final double remainder;
    final double needed;
    final int count;
    final double least;

    /** That of t N over t − 1. Where there is none, nothing is rounded. */
    final double rest;

    Sum(double demand, double unit, int count) {
      this.unit = unit;
      this.count = count;
      needed = Math.ceil(demand / unit);
      remainder = demand - unit * (needed - 1);
      least = Math.ceil(count * needed / (count - 1));
      rest = count * needed - (count - 1) * (least - 1);
    }

    double weight(int variable, double width) {
      boolean closed =
          closer[variable] != -1 && (count > ranked.size() || place[closer[variable]] < count);
      double modules = Math.min(needed, MirCut.coefficient(width, unit, remainder) / remainder);
      return Math.min(
          least,
          MirCut.coefficient((closed ? count - 1 : count) * modules, count - 1, rest) / rest);
    }
  }

  /** Returns the best inequality of the last search. */
  LinearRow row(IntArrayList all, IntToDoubleFunction width, double demand) {
    if (module < 0) {
      // The knapsack prunes within a far smaller share.
      return CoverCut.scaled(
          all,
          j -> hull.weight(width.applyAsDouble(j), closer[j] != -1),
          hull.least * (1 - 1e-8),
          null);
    } else if (module == 0) {
      return cover.row(
          left,
          IntArrayList.toList(all.intStream().filter(a -> !isClosedFirst(a))),
          width,
          demand,
          null);
    }
    Sum sum = new Sum(demand, module, summed);
    return CoverCut.scaled(
        all, a -> sum.weight(a, width.applyAsDouble(a)), sum.least * (1 - MirCut.EASE), null);
  }
}
