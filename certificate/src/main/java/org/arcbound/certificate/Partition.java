package org.arcbound.certificate;

import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Derives the cuts on the links between some parts of the nodes. They have no flows in them. */
final class Partition {
  /** The cuts that add up amounts look at each demand for each part. */
  private static final int MOST_PARTS = 16;

  private final Problem problem;

  /** By node, its part. */
  private final int[] part;

  private final int parts;

  /** The links between two parts that can carry anything. */
  private final BitSet crossing = new BitSet();

  Partition(Problem problem, Input in) throws IOException {
    this.problem = problem;
    part = new int[problem.nodes];
    for (int node = 0; node < part.length; node++) {
      part[node] = in.below(Math.max(MOST_PARTS, part.length));
    }
    parts = Arrays.stream(part).max().orElse(0) + 1;
    for (int a = 0; a < problem.links.size(); a++) {
      crossing.set(a, tailPart(a) != headPart(a) && problem.width(a, false) > 0);
    }
  }

  private int tailPart(int link) {
    return part[problem.links.get(link).tail()];
  }

  private int headPart(int link) {
    return part[problem.links.get(link).head()];
  }

  private IntStream fewParts() throws CertificateException {
    if (parts > MOST_PARTS) {
      throw Input.damaged("a cut has too many parts");
    }
    return IntStream.range(0, parts);
  }

  /** Returns the least that must leave some nodes. */
  private long outOf(IntPredicate inside) {
    return problem.demands.stream()
        .mapToLong(demand -> Math.max(0, demand.leastOutOf(inside)))
        .sum();
  }

  /**
   * The links hold all that leaves any part. Or else those that lead to a later part hold what must
   * go to one. That is rounded.
   */
  Cut cover(Input in) throws IOException {
    boolean bothWays = in.flag();
    int[] all = fewParts().toArray();
    long needed =
        bothWays
            ? Arrays.stream(all).mapToLong(p -> outOf(node -> part[node] == p)).sum()
            : problem.demands.stream()
                .mapToLong(
                    demand ->
                        Arrays.stream(all)
                            .mapToLong(p -> demand.leastOutOf(node -> part[node] <= p))
                            .max()
                            .orElseThrow())
                .sum();
    long demand = Math.min(needed, problem.amounts.up(in.nonNegative()));
    BitSet counted = new BitSet();
    long[] widths = new long[problem.links.size()];
    // A link that can carry nothing gets no weight, but the rounding may still count from it.
    IntStream.range(0, widths.length)
        .filter(a -> tailPart(a) != headPart(a))
        .filter(a -> bothWays || !problem.links.get(a).isOneWay() || tailPart(a) < headPart(a))
        .forEach(
            a -> {
              counted.set(a);
              widths[a] = Math.min(demand, problem.width(a, bothWays));
            });
    Rounding rounding = new Rounding(problem, in, widths, counted, new BitSet(), demand);
    return Cut.of(Rounding.capped(rounding.weights, rounding.least), rounding.least);
  }

  /**
   * Each part's own links need a whole number of modules of any size. A link lies at two parts, so
   * half the sum is rounded up again.
   */
  Cut modules(Input in) throws IOException {
    boolean bothWays = in.flag();
    long module = Math.max(1, problem.amounts.up(in.nonNegative()));
    long[] needed =
        fewParts()
            .mapToLong(
                p -> {
                  long sent = outOf(node -> part[node] == p);
                  long received = outOf(node -> part[node] != p);
                  return roundedUp(bothWays ? sent + received : Math.max(sent, received), module);
                })
            .toArray();
    long[] weights = new long[problem.links.size()];
    crossing.stream()
        .forEach(
            a -> {
              long own = roundedUp(problem.width(a, bothWays), module);
              weights[a] =
                  roundedUp(
                      Math.min(own, needed[tailPart(a)]) + Math.min(own, needed[headPart(a)]), 2);
            });
    return scaled(weights, roundedUp(Arrays.stream(needed).sum(), 2), in);
  }

  private static long roundedUp(long amount, long unit) {
    return -Math.floorDiv(-amount, unit);
  }

  /** It takes a link to join two parts, and the pairs that must be carried join so many. */
  Cut connection(Input in) throws IOException {
    int[] joinedTo = IntStream.range(0, parts).toArray();
    long needed = 0;
    for (Demand demand : problem.demands) {
      int one = top(joinedTo, part[demand.nodes()[0]]);
      int other = top(joinedTo, part[demand.sink()]);
      if (demand.isPair() && !demand.isOptional() && demand.least()[0] > 0 && one != other) {
        joinedTo[one] = other;
        needed++;
      }
    }
    return scaled(
        IntStream.range(0, problem.links.size()).mapToLong(a -> crossing.get(a) ? 1 : 0).toArray(),
        needed,
        in);
  }

  private static int top(int[] joinedTo, int start) {
    int at = start;
    while (joinedTo[at] != at) {
      joinedTo[at] = joinedTo[joinedTo[at]];
      at = joinedTo[at];
    }
    return at;
  }

  /** Reads the amount that one link or module counts as. */
  private Cut scaled(long[] counts, long least, Input in) throws IOException {
    long one = problem.amounts.floor(in.nonNegative());
    return Cut.of(
        Arrays.stream(Rounding.capped(counts, least))
            .map(count -> Math.multiplyExact(count, one))
            .toArray(),
        Math.multiplyExact(least, one));
  }
}
