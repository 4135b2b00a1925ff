package org.arcbound.certificate;

import java.io.IOException;
import java.util.BitSet;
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

  private static final int SLOTS = 1 << 14;

  /** A grid of prices is no finer or coarser than 2 to this power. */
  private static final int MOST_BITS = 400;

  private final Problem problem;
  private final Input in;
  private final Allowance allowance;
  private final Parts parts;
  private final @Nullable Cut[] cuts = new Cut[SLOTS];

  /** Each is made when it is first needed, since an instance may be too large for the other. */
  private @Nullable NodePrices nodePrices;

  private @Nullable ArcPrices arcPrices;

  Proof(Problem problem, Input in, Allowance allowance) {
    this.problem = problem;
    this.in = in;
    this.allowance = allowance;
    parts = new Parts(problem, allowance);
  }

  /** Returns the bound that the records prove. */
  double check() throws IOException {
    for (long kind = in.whole(); kind != END; kind = in.whole()) {
      if (kind == CUT) {
        readCut();
      } else if (kind == NODE_PRICES) {
        nodePrices = nodePrices == null ? new NodePrices(problem, allowance) : nodePrices;
        evaluate(nodePrices);
      } else if (kind == ARC_PRICES) {
        arcPrices = arcPrices == null ? new ArcPrices(problem, allowance) : arcPrices;
        evaluate(arcPrices);
      } else if (kind == BRANCH) {
        parts.branch(in.whole(), Split.read(problem, in));
      } else if (kind == CLOSE) {
        parts.close(in.whole());
      } else {
        throw Input.damaged("it has a record of the unknown kind " + kind);
      }
    }
    if (!in.isAtEnd()) {
      throw Input.damaged("it goes on after its end");
    }
    return parts.bound();
  }

  private void readCut() throws IOException {
    int slot = in.below(SLOTS);
    Cut old = cuts[slot];
    Cut cut = Cut.read(problem, in);
    allowance.take(cut.bytes() - (old == null ? 0 : old.bytes()));
    cuts[slot] = cut;
  }

  /** Bounds a part at some prices, and then cuts pieces off it by the same prices. */
  private void evaluate(Prices prices) throws IOException {
    Parts.Part part = parts.get(in.whole());
    Region region = parts.region(part);
    Relaxation relaxation =
        new Relaxation(problem, region, !in.flag(), new Grid(in.below(2 * MOST_BITS) - MOST_BITS));
    BitSet priced = new BitSet();
    for (int left = in.below(SLOTS + 1); left > 0; left--) {
      int slot = in.below(SLOTS);
      Cut cut = cuts[slot];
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
