package org.arcbound.lagrangian.internal.master;

import java.util.LinkedHashMap;
import java.util.Map;
import org.arcbound.lagrangian.internal.kernels.Cells;
import org.arcbound.lagrangian.internal.kernels.Multipliers;

/**
 * How each branching has lately moved the prices of a master with one lane: pseudo-costs for the
 * dual. A tree takes the same few branchings again and again, and a child that starts with the
 * usual shift has less far to go.
 */
public final class PriceShifts {
  /** The least weight of a new shift in the running mean. */
  private static final double RECENCY = 0.25;

  /** More than this is for branchings too rare to gain. */
  private static final long MOST_BYTES = 64 << 20;

  private static final class Shift {
    final float[] prices;
    double cardinalityPrice;
    int count;

    Shift(int rows) {
      prices = new float[rows];
    }
  }

  private final Master master;
  private final BalanceRows balances;
  private final long room;

  /** By literal, the one that was used longest ago first. */
  private final Map<Integer, Shift> shifts = new LinkedHashMap<>(16, 0.75f, true);

  // Where the present child started.
  private final Cells origin;
  private double cardinalityOrigin;

  public PriceShifts(Master master, long memory) {
    this.master = master;
    balances = master.bundles.balances;
    room = Math.min(memory, MOST_BYTES) / (4L * balances.size + 100) - 2;
    origin = master.kernels.cells(0);
  }

  private double cardinalityPrice() {
    return master.rows.firstClique > 0 ? master.main.rows.centre.get(0) : 0;
  }

  /** Moves a master that has just been loaded by a literal's usual shift. */
  public void apply(int literal) {
    if (room <= 0) {
      return;
    }
    origin.reserve(balances.size);
    balances.prices.copy(0, origin, 0, balances.size);
    cardinalityOrigin = cardinalityPrice();
    Shift shift = shifts.get(literal);
    if (shift == null) {
      return;
    }
    for (int row = 0; row < balances.size; row++) {
      balances.prices.add(row, shift.prices[row]);
    }
    Multipliers nodes = master.main.nodes;
    for (int slot = 0; slot < balances.slots; slot++) {
      double change = balances.place[slot] < balances.size ? shift.prices[balances.place[slot]] : 0;
      nodes.centre.add(slot, change);
      nodes.trial.add(slot, change);
    }
    if (master.rows.firstClique > 0) {
      master.main.rows.set(0, Math.max(0, cardinalityOrigin + shift.cardinalityPrice));
    }
    master.work += balances.size / 16;
  }

  /**
   * Notes how far the last published prices are from where the child started, before the literal's
   * shift.
   */
  public void learn(int literal) {
    if (room <= 0) {
      return;
    }
    Shift shift = shifts.computeIfAbsent(literal, first -> new Shift(balances.size));
    double weight = Math.max(RECENCY, 1.0 / ++shift.count);
    for (int row = 0; row < balances.size; row++) {
      shift.prices[row] +=
          (float) (weight * (balances.prices.get(row) - origin.get(row) - shift.prices[row]));
    }
    shift.cardinalityPrice +=
        weight * (cardinalityPrice() - cardinalityOrigin - shift.cardinalityPrice);
    master.work += balances.size / 16;
    if (shifts.size() > room) {
      shifts.remove(shifts.keySet().iterator().next());
    }
  }
}
