package org.arcbound.certificate;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the checker remembers for one of the threads that have written a certificate. Each has its
 * own cuts, its own last prices and its own numbers for parts, so that none has to wait for
 * another.
 */
final class Writer {
  static final int SLOTS = 1 << 14;

  /** A writer's parts begin at its number times 2 to this power. */
  private static final int PART_BITS = 36;

  static final int MOST = 1 << (Long.SIZE - 2 - PART_BITS);

  private static final int BYTES = 200;

  private final Allowance allowance;
  private final Map<Integer, Cut> cuts = new HashMap<>();
  private long nextPart;

  /** Made when it is first needed, since an instance may be too large for it. */
  private @Nullable NodePrices nodePrices;

  private long pricesBytes;

  Writer(int number, Allowance allowance) throws CertificateException {
    this.allowance = allowance;
    allowance.take(BYTES);
    nextPart = ((long) number << PART_BITS) + 2;
  }

  /** Returns the first of its next two numbers for parts. */
  long takeNumbers() {
    nextPart += 2;
    return nextPart - 2;
  }

  void keep(int slot, Cut cut) throws CertificateException {
    Cut old = cuts.put(slot, cut);
    allowance.take(cut.bytes() - (old == null ? 0 : old.bytes()));
  }

  @Nullable Cut cut(int slot) {
    return cuts.get(slot);
  }

  NodePrices nodePrices(Problem problem) throws CertificateException {
    if (nodePrices == null) {
      nodePrices = new NodePrices(problem, allowance);
      pricesBytes = NodePrices.bytes(problem);
    }
    return nodePrices;
  }

  /** Empties its slots, and sets its last prices to 0. */
  void forget() {
    allowance.giveBack(pricesBytes + cuts.values().stream().mapToLong(Cut::bytes).sum());
    cuts.clear();
    nodePrices = null;
    pricesBytes = 0;
  }
}
