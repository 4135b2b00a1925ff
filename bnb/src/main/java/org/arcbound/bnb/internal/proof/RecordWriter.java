package org.arcbound.bnb.internal.proof;

import it.unimi.dsi.fastutil.bytes.ByteArrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.arcbound.core.internal.presolve.Presolve;
import org.arcbound.core.internal.problem.Fixings;
import org.arcbound.core.internal.problem.FlowNetwork;

/**
 * Writes one thread's records, and packs them. Its cuts, its last prices and its numbers for parts
 * are its own, so it needs no lock.
 */
public final class RecordWriter {
  // The kinds of record, beside the cuts.
  private static final int NODE_PRICES = 2;
  private static final int ARC_PRICES = 3;
  private static final int BRANCH = 4;
  private static final int CLOSE = 5;
  private static final int WRITER = 7;
  private static final int TREE = 8;
  private static final int WRITER_ENDS = 9;

  /** A writer's parts begin at its number times 2 to this power. */
  private static final int PART_BITS = 36;

  private final Bytes out = new Bytes();
  private final CutRecords cuts = new CutRecords(out, this::linkOf);
  private final Presolve presolve;
  private final int number;

  /** The size of the buffer while it has no record but the one that names this writer. */
  private final int emptySize;

  /** By balance row, the last price that was written, in steps of its own grid. */
  private long[] lastPrices = {};

  private long nextPart;

  /** Takes a number from {@link ProofLog#newWriter}. */
  public RecordWriter(Presolve presolve, int number) {
    this.presolve = presolve;
    this.number = number;
    nextPart = ((long) number << PART_BITS) + 2;
    introduce();
    emptySize = out.size();
  }

  private void introduce() {
    out.whole(WRITER);
    out.whole(number);
  }

  /**
   * Returns the records since the last call, packed. Other writers' may come between two of these.
   */
  public byte[] takeRecords() {
    if (out.size() == emptySize) {
      return ByteArrays.EMPTY_ARRAY;
    }
    byte[] packed = out.takePacked();
    introduce();
    return packed;
  }

  /** Returns the record after which the checker may forget this writer's cuts and prices. */
  public byte[] lastRecord() {
    out.whole(WRITER_ENDS);
    return takeRecords();
  }

  /** Begins another tree, and returns the number of its root. */
  long beginTree() {
    out.whole(TREE);
    return takeNumbers();
  }

  private long takeNumbers() {
    nextPart += 2;
    return nextPart - 2;
  }

  /** Writes a part's prices, and the literals of the decisions that they force. */
  void prices(
      long part,
      GridPrices prices,
      boolean withoutCosts,
      FlowNetwork network,
      Fixings fixings,
      int[] literals) {
    Map<Integer, Double> bySlot = new LinkedHashMap<>();
    prices
        .rows()
        .prices()
        .forEach((row, price) -> bySlot.put(cuts.slotOf(row, prices.rows().total()), price));
    out.whole(prices instanceof ArcPrices ? ARC_PRICES : NODE_PRICES);
    out.whole(part);
    out.flag(withoutCosts);
    out.whole(prices.bits() + GridPrices.MOST_BITS);
    out.whole(bySlot.size());
    bySlot.forEach(
        (slot, price) -> {
          out.whole(slot);
          out.number(price);
        });
    if (prices instanceof ArcPrices onArcs) {
      onArcs.write(out, network, this::linkOf);
    } else {
      write((NodePriceRounder.NodePrices) prices);
    }
    out.whole(literals.length);
    for (int literal : literals) {
      split(fixings, Fixings.decisionOf(literal));
      out.flag(Fixings.takes(literal));
    }
  }

  private void write(NodePriceRounder.NodePrices prices) {
    int[] shift = prices.shift();
    long[] steps = prices.steps();
    lastPrices = lastPrices.length == 0 ? new long[steps.length] : lastPrices;
    out.each(shift);
    for (int row = 0; row < steps.length; ) {
      for (int k = 0; k < shift.length; k++, row++) {
        out.signed(steps[row] - (lastPrices[row] >> shift[k]));
        lastPrices[row] = steps[row] << shift[k];
      }
    }
  }

  /** Writes a decision as some links and the units that they have at least. */
  private void split(Fixings fixings, int decision) {
    out.set(fixings.addends(decision));
    out.whole(fixings.countOf(decision));
  }

  private int linkOf(int arc) {
    return presolve.expansion(() -> false).linkOf(arc);
  }

  /** See {@link Prover#branch}. */
  long branch(long part, Fixings fixings, int decision) {
    out.whole(BRANCH);
    out.whole(part);
    split(fixings, decision);
    return takeNumbers();
  }

  void close(long part) {
    out.whole(CLOSE);
    out.whole(part);
  }
}
