package org.arcbound.certificate;

import java.io.IOException;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Follows a certificate's records. None can make a false claim: a wrong one only leaves the bound
 * low, or is refused.
 */
final class Proof {
  private static final int CUT = 1;
  private static final int NODE_PRICES = 2;
  private static final int ARC_PRICES = 3;
  private static final int BRANCH = 4;
  private static final int CLOSE = 5;
  private static final int END = 6;
  private static final int WRITER = 7;
  private static final int TREE = 8;
  private static final int WRITER_ENDS = 9;

  /** A grid of prices is no finer or coarser than 2 to this power. */
  private static final int MOST_BITS = 400;

  private final Problem problem;
  private final Input in;
  private final Allowance allowance;
  private final Parts parts;
  private final Map<Integer, Writer> writers = new HashMap<>();

  /** Whose records are being read. */
  private Writer writer;

  /** Made when it is first needed. */
  private @Nullable ArcPrices arcPrices;

  Proof(Problem problem, Input in, Allowance allowance) throws CertificateException {
    this.problem = problem;
    this.in = in;
    this.allowance = allowance;
    parts = new Parts(problem, allowance);
    parts.beginTree(0);
    parts.beginTree(1);
    writer = new Writer(0, allowance);
    writers.put(0, writer);
  }

  /** Returns the bound that the records prove. */
  double check() throws IOException {
    for (long kind = in.whole(); kind != END; kind = in.whole()) {
      if (kind == CUT) {
        writer.keep(in.below(Writer.SLOTS), Cut.read(problem, in));
      } else if (kind == NODE_PRICES) {
        evaluate(writer.nodePrices(problem));
      } else if (kind == ARC_PRICES) {
        arcPrices = arcPrices == null ? new ArcPrices(problem, allowance) : arcPrices;
        evaluate(arcPrices);
      } else if (kind == BRANCH) {
        parts.branch(in.whole(), Split.read(problem, in), writer.takeNumbers());
      } else if (kind == CLOSE) {
        parts.close(in.whole());
      } else if (kind == WRITER) {
        switchTo(in.below(Writer.MOST));
      } else if (kind == TREE) {
        parts.beginTree(writer.takeNumbers());
      } else if (kind == WRITER_ENDS) {
        writer.forget();
      } else {
        throw Input.damaged("it has a record of the unknown kind " + kind);
      }
    }
    if (!in.isAtEnd()) {
      throw Input.damaged("it goes on after its end");
    }
    return parts.bound();
  }

  private void switchTo(int number) throws CertificateException {
    Writer known = writers.get(number);
    writer = known == null ? new Writer(number, allowance) : known;
    writers.put(number, writer);
  }

  /** Bounds a part at some prices, and then cuts pieces off it by the same prices. */
  private void evaluate(Prices prices) throws IOException {
    Parts.Part part = parts.get(in.whole());
    Region region = parts.region(part);
    Relaxation relaxation =
        new Relaxation(problem, region, !in.flag(), new Grid(in.below(2 * MOST_BITS) - MOST_BITS));
    BitSet priced = new BitSet();
    for (int left = in.below(Writer.SLOTS + 1); left > 0; left--) {
      int slot = in.below(Writer.SLOTS);
      Cut cut = writer.cut(slot);
      if (cut == null || priced.get(slot)) {
        throw Input.damaged("it prices a cut that it has not derived, or prices one twice");
      }
      priced.set(slot);
      relaxation.add(cut, relaxation.prices.floor(in.nonNegative()));
    }
    prices.read(in, relaxation);
    part.bound = Math.max(part.bound, relaxation.bound(region));
    for (long left = in.whole(); left > 0; left--) {
      Split split = Split.read(problem, in);
      boolean truth = in.flag();
      Region rest = new Region(region);
      rest.narrow(split, !truth);
      parts.narrow(part, split, truth, relaxation.bound(rest));
      region.narrow(split, truth);
    }
  }
}
