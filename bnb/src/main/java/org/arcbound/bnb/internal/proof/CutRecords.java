package org.arcbound.bnb.internal.proof;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntUnaryOperator;
import org.arcbound.core.internal.problem.Derivation;
import org.arcbound.core.internal.problem.LinearRow;

/**
 * Writes each cut's derivation before its first use, and remembers the slot that the checker keeps
 * it in.
 */
final class CutRecords {
  static final int SLOTS = 1 << 14;

  private static final int RECORD = 1;

  // The kinds of derivation.
  private static final int LIMIT = 0;
  private static final int FLOW = 1;
  private static final int COVER = 2;
  private static final int MODULES = 3;
  private static final int CONNECTION = 4;

  private final Bytes out;
  private final IntUnaryOperator link;

  /** In the order of their last use. */
  private final Map<LinearRow, Integer> slots = new LinkedHashMap<>();

  /** Prepares to write, given the link of each arc. */
  CutRecords(Bytes out, IntUnaryOperator link) {
    this.link = link;
    this.out = out;
  }

  static Derivation derivation(LinearRow row) {
    return Objects.requireNonNull(row.derivation());
  }

  /**
   * The checker states all rows in amounts of flow. Returns the amount that stands for one in a row
   * that counts something else, given the total demand.
   */
  static double amountOfOne(LinearRow row, double total) {
    Derivation derivation = derivation(row);
    return derivation.rule() instanceof Derivation.Flow
            || derivation.rule() instanceof Derivation.Cover
        ? 1
        : total * derivation.scale() / Math.max(1, Math.abs(row.least()));
  }

  /** Returns a row's slot. A new row takes that of the one that has gone unused for longest. */
  int slotOf(LinearRow row, double total) {
    Integer known = slots.remove(row);
    if (known != null) {
      slots.put(row, known);
      return known;
    }
    int slot =
        slots.size() < SLOTS
            ? slots.size()
            : Objects.requireNonNull(slots.remove(slots.keySet().iterator().next()));
    slots.put(row, slot);
    out.whole(RECORD);
    out.whole(slot);
    write(row, total);
    return slot;
  }

  private void write(LinearRow row, double total) {
    Derivation.Rule rule = derivation(row).rule();
    if (rule instanceof Derivation.Flow flow) {
      out.whole(FLOW);
      out.set(flow.nodes());
      out.flag(!flow.sends());
      out.set(flow.commodities());
      out.set(Arrays.stream(row.arcs()).map(link).toArray());
      out.number(flow.supply());
      write(flow.rounding());
      return;
    } else if (rule instanceof Derivation.Cover cover) {
      out.whole(COVER);
      out.each(cover.parts());
      out.flag(cover.bothWays());
      out.number(cover.demand());
      write(cover.rounding());
      return;
    } else if (rule instanceof Derivation.Modules modules) {
      out.whole(MODULES);
      out.each(modules.parts());
      out.flag(modules.bothWays());
      out.number(modules.module());
    } else if (rule instanceof Derivation.Connection connection) {
      out.whole(CONNECTION);
      out.each(connection.parts());
    } else {
      out.whole(LIMIT);
    }
    out.number(amountOfOne(row, total));
  }

  private void write(Derivation.Rounding rounding) {
    out.number(rounding.divisor());
    out.whole(rounding.bases().length);
    for (int i = 0; i < rounding.bases().length; i++) {
      out.whole(rounding.bases()[i]);
      out.number(rounding.widths()[i]);
    }
  }
}
