package org.arcbound.bnb.internal.proof;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.arcbound.core.internal.network.Derivation;
import org.arcbound.core.internal.network.Network;
import org.arcbound.core.internal.network.Row;

/**
 * Writes each cut's derivation before its first use, and remembers the slot that the checker keeps
 * it in.
 */
final class CutRecords {
  static final int SLOTS = 1 << 14;

  private static final int RECORD = 1;

  // The kinds of derivation.
  private static final int SPEND = 0;
  private static final int FLOW = 1;
  private static final int COVER = 2;
  private static final int MODULES = 3;
  private static final int CONNECTION = 4;

  private final Bytes out;

  /** In the order of their last use. */
  private final Map<Row, Integer> slots = new LinkedHashMap<>();

  CutRecords(Bytes out) {
    this.out = out;
  }

  static Derivation derivation(Row row) {
    return Objects.requireNonNull(row.derivation());
  }

  /**
   * The checker states all rows in amounts of flow. Returns the amount that stands for one in a row
   * that counts something else.
   */
  static double amountOfOne(Row row, Network network) {
    Derivation derivation = derivation(row);
    return derivation.rule() instanceof Derivation.Flow
            || derivation.rule() instanceof Derivation.Cover
        ? 1
        : network.problem.totalDemand * derivation.scale() / Math.max(1, Math.abs(row.least()));
  }

  /** Returns a row's slot. A new row takes that of the one that has gone unused for longest. */
  int slotOf(Row row, Network network) {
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
    write(row, network);
    return slot;
  }

  private void write(Row row, Network network) {
    Derivation.Rule rule = derivation(row).rule();
    if (rule instanceof Derivation.Flow flow) {
      out.whole(FLOW);
      out.set(flow.nodes());
      out.flag(!flow.sends());
      out.set(flow.commodities());
      out.set(
          IntStream.concat(Arrays.stream(row.flowArcs()), Arrays.stream(row.enteringArcs()))
              .toArray());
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
      out.whole(SPEND);
    }
    out.number(amountOfOne(row, network));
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
