package org.arcbound.core.internal.problem;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Adds to a design what its rows ask for beyond the needs of its flows. */
public final class Completion {
  /** What is added for one row may break another. The first pass keeps to the limits. */
  private static final int PASSES = 3;

  private Completion() {}

  /**
   * Returns a design with at least some counts. It may still break a row.
   *
   * @param given the design that was routed, if there was one. If that is allowed, so is the
   *     result, and it costs no more.
   */
  public static Design of(DesignSpace space, int[] needed, int @Nullable [] given) {
    Design fresh = Design.of(space, needed);
    if (fresh.lack() == 0) {
      return fresh;
    }
    for (int pass = 0; pass < PASSES && fresh.lack() > 0; pass++) {
      for (int row = space.limits; row < space.rows.size(); row++) {
        mend(fresh, row, pass == 0);
      }
    }
    prune(fresh, needed);
    Design best = fresh;
    if (given != null) {
      Design kept = Design.of(space, space.clamp(j -> Math.max(needed[j], given[j])));
      prune(kept, needed);
      best = kept.isAllowed() && (!fresh.isAllowed() || kept.cost() < fresh.cost()) ? kept : fresh;
    }
    // What was added and taken out again has left its rounding in the cost, which may be below 0.
    return Design.of(space, best.units);
  }

  /** Raises a variable unless that adds to the overshoot, and returns whether it did. */
  public static boolean add(Design design, int variable, int count) {
    return add(design, variable, count, true);
  }

  private static boolean add(Design design, int variable, int count, boolean withinLimits) {
    int mark = design.mark();
    double before = overshoot(design, withinLimits);
    boolean added =
        design.raise(variable, count) && overshoot(design, withinLimits) <= before + 1e-9;
    design.undoTo(added ? design.mark() : mark);
    return added;
  }

  private static double overshoot(Design design, boolean withLimits) {
    double sum = design.overshoot();
    for (int limit = 0; !withLimits && limit < design.space.limits; limit++) {
      sum -= design.breach(limit, 0);
    }
    return sum;
  }

  /** Adds what a row asks for, the cheapest first. */
  private static void mend(Design design, int number, boolean withinLimits) {
    if (design.slack(number) >= 0) {
      return;
    }
    LinearRow row = design.space.rows.get(number);
    int[] helpers =
        IntStream.range(0, row.weights().length).filter(i -> row.weights()[i] > 0).toArray();
    double[] cost = design.space.cost;
    IntArrays.stableSort(
        helpers, (i, j) -> Double.compare(cost[row.variables()[i]], cost[row.variables()[j]]));
    for (int h = 0; h < helpers.length && design.slack(number) < 0; h++) {
      int variable = row.variables()[helpers[h]];
      double more = Math.ceil(-design.slack(number) / row.weights()[helpers[h]]);
      add(design, variable, (int) (design.units[variable] + more), withinLimits);
    }
  }

  /** Takes out what no flow needs and no row misses, the dearest first. */
  private static void prune(Design design, int[] needed) {
    int[] idle =
        IntStream.range(0, needed.length).filter(j -> design.units[j] > needed[j]).toArray();
    IntArrays.stableSort(
        idle, (i, j) -> Double.compare(design.space.cost[j], design.space.cost[i]));
    for (boolean pruned = true; pruned; ) {
      pruned = false;
      for (int j : idle) {
        pruned |= lower(design, j, needed[j]) || lower(design, j, Math.max(1, needed[j]));
      }
    }
  }

  /** Lowers a variable to a count unless a row would miss it, and returns whether it did. */
  public static boolean lower(Design design, int variable, int count) {
    int mark = design.mark();
    double lack = design.lack();
    design.set(variable, Math.min(count, design.units[variable]));
    design.undoTo(design.lack() > lack + 1e-9 ? mark : design.mark());
    return design.mark() > mark;
  }
}
