package org.arcbound.lagrangian.internal.master;

import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * How each branching has lately moved the prices: pseudo-costs for the dual. A tree takes the same
 * few branchings again and again, and a child that starts with the usual shift has less far to go.
 */
final class PriceShifts {
  /** The least weight of a new shift in the running mean. */
  private static final double RECENCY = 0.25;

  /** More than this is for branchings too rare to gain. */
  private static final long MOST_BYTES = 64 << 20;

  private static final class Shift {
    final float[] prices;
    double budgetPrice;
    int count;

    Shift(int rows) {
      prices = new float[rows];
    }
  }

  private final Master master;
  private final long room;

  /** By literal, the one that was used longest ago first. */
  private final Map<Integer, Shift> shifts = new LinkedHashMap<>(16, 0.75f, true);

  // Where the present child started.
  private double[] origin = {};
  private double budgetOrigin;

  PriceShifts(Master master, long memory) {
    this.master = master;
    room = Math.min(memory, MOST_BYTES) / (4L * master.centre.length + 100) - 2;
  }

  /** Moves a master that has just been restored by a literal's usual shift. */
  void apply(int literal) {
    if (room <= 0) {
      return;
    }
    origin = DoubleArrays.grow(origin, master.centre.length, 0);
    System.arraycopy(master.centre, 0, origin, 0, master.centre.length);
    budgetOrigin = master.budgetPrice;
    Shift shift = shifts.get(literal);
    if (shift != null) {
      add(shift.prices, master.priceScale, master.centre, master.trial);
      master.budgetPrice = Math.max(0, budgetOrigin + shift.budgetPrice);
      master.work += shift.prices.length / 16;
    }
  }

  private static void add(float[] shift, double scale, double[] centre, double[] trial) {
    for (int i = 0; i < shift.length; i++) {
      centre[i] += scale * shift[i];
      trial[i] += scale * shift[i];
    }
  }

  /** Notes how far the prices have moved since the literal's shift was applied, with that shift. */
  void learn(int literal) {
    if (room <= 0) {
      return;
    }
    Shift shift = shifts.computeIfAbsent(literal, first -> new Shift(master.network.balanceRows()));
    double weight = Math.max(RECENCY, 1.0 / ++shift.count);
    blend(shift.prices, weight, 1 / master.priceScale, master.mean, origin);
    shift.budgetPrice += weight * (master.budgetPrice - budgetOrigin - shift.budgetPrice);
    master.work += shift.prices.length / 16;
    if (shifts.size() > room) {
      shifts.remove(shifts.keySet().iterator().next());
    }
  }

  /** Shifts are held over ρ0, so that any units fit a float's range. */
  private static void blend(
      float[] shift, double weight, double scale, double[] to, double[] from) {
    for (int i = 0; i < shift.length; i++) {
      shift[i] += (float) (weight * (scale * (to[i] - from[i]) - shift[i]));
    }
  }
}
