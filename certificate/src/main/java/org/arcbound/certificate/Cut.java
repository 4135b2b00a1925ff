package org.arcbound.certificate;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * An inequality that the checker has derived, in steps of the amounts' grid. With x_a(L) for the
 * flow of some demands on link a:
 *
 * <pre>Σ weights_i · y(links_i) + Σ_leaving x_a(L) − Σ_entering x_a(L) ≥ least</pre>
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
record Cut(int[] links, long[] weights, int[] leaving, int[] entering, int[] demands, long least) {
  private static final int SPEND = 0;
  private static final int FLOW = 1;
  private static final int COVER = 2;
  private static final int MODULES = 3;
  private static final int CONNECTION = 4;

  /** Reads how a cut is derived, and derives it. */
  static Cut read(Problem problem, Input in) throws IOException {
    return switch (in.below(CONNECTION + 1)) {
      case SPEND -> spend(problem, in.nonNegative());
      case FLOW -> FlowCut.read(problem, in);
      case COVER -> new Partition(problem, in).cover(in);
      case MODULES -> new Partition(problem, in).modules(in);
      default -> new Partition(problem, in).connection(in);
    };
  }

  /** Returns −Σ f y ≥ −limit, times a scale. */
  private static Cut spend(Problem problem, double scale) throws CertificateException {
    if (Double.isInfinite(problem.spendLimit)) {
      throw new CertificateException("it rests on a spend limit, but none is given");
    }
    BigDecimal steps = BigDecimal.valueOf(2).pow(Math.abs(problem.amounts.bits()));
    BigDecimal factor =
        problem.amounts.bits() < 0
            ? new BigDecimal(scale).divide(steps)
            : new BigDecimal(scale).multiply(steps);
    long limit =
        new BigDecimal(problem.spendLimit)
            .multiply(factor)
            .setScale(0, RoundingMode.CEILING)
            .longValueExact();
    // A lower weight is weaker, and keeps a link that is far over the limit in range.
    return of(
        problem.links.stream()
            .mapToLong(
                link ->
                    -new BigDecimal(link.fixedCost())
                        .multiply(factor)
                        .toBigInteger()
                        .min(BigInteger.valueOf(Grid.MANY))
                        .longValue())
            .toArray(),
        -limit);
  }

  /** Makes a cut with no flows from a weight for each link. */
  static Cut of(long[] byLink, long least) {
    return of(byLink, new BitSet(), new BitSet(), new BitSet(), least);
  }

  static Cut of(long[] byLink, BitSet leaving, BitSet entering, BitSet demands, long least) {
    int[] links = IntStream.range(0, byLink.length).filter(a -> byLink[a] != 0).toArray();
    return new Cut(
        links,
        Arrays.stream(links).mapToLong(a -> byLink[a]).toArray(),
        leaving.stream().toArray(),
        entering.stream().toArray(),
        leaving.isEmpty() && entering.isEmpty() ? new int[0] : demands.stream().toArray(),
        least);
  }

  /** Returns what it takes, with its part of an evaluation's lists. */
  long bytes() {
    return 200
        + 12L * links.length
        + 32L * (leaving.length + entering.length)
        + 4L * demands.length;
  }
}
