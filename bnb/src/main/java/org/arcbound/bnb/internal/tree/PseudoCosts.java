package org.arcbound.bnb.internal.tree;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.arcbound.core.internal.problem.Fixings;

/**
 * The mean rise of the bound for a whole change in each decision, in each direction. A rise grows
 * about as the square of the change.
 */
public final class PseudoCosts {
  /** A smaller change in y says more about the master's noise than about the decision. */
  private static final double LEAST_DISTANCE = 0.1;

  /** By literal. */
  public final double[] sum;

  public final int[] count;

  /** What one worker has seen: for some literals, a sum of rises and their number. */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  public record News(int[] literals, double[] sums, int[] counts) {}

  private final int variables;

  /**
   * Those that have been observed here since the news were last taken, each with its sum and its
   * count.
   */
  private final Map<Integer, double[]> untold = new LinkedHashMap<>();

  /** Over all decisions, by direction: the guess for a decision that has never been branched on. */
  private final double[] totalSum = new double[2];

  private final long[] totalCount = new long[2];

  /** Starts with no observation, for so many variables. */
  public PseudoCosts(int variables) {
    this.variables = variables;
    sum = new double[4 * variables];
    count = new int[4 * variables];
  }

  public void observe(int decision, boolean open, double distance, double rise) {
    double moved = Math.max(LEAST_DISTANCE, distance);
    double perUnit = Math.max(0, rise) / (moved * moved);
    int literal = Fixings.literal(kind(decision), open);
    add(literal, perUnit, 1);
    double[] seen = untold.computeIfAbsent(literal, first -> new double[2]);
    seen[0] += perUnit;
    seen[1]++;
  }

  public News takeNews() {
    News news =
        new News(
            untold.keySet().stream().mapToInt(literal -> literal).toArray(),
            untold.values().stream().mapToDouble(seen -> seen[0]).toArray(),
            untold.values().stream().mapToInt(seen -> (int) seen[1]).toArray());
    untold.clear();
    return news;
  }

  /** Returns what these have beyond an earlier copy. */
  public News since(PseudoCosts earlier) {
    int[] literals =
        IntStream.range(0, count.length).filter(i -> count[i] > earlier.count[i]).toArray();
    return new News(
        literals,
        Arrays.stream(literals).mapToDouble(i -> sum[i] - earlier.sum[i]).toArray(),
        Arrays.stream(literals).map(i -> count[i] - earlier.count[i]).toArray());
  }

  public void learn(News news) {
    for (int i = 0; i < news.literals.length; i++) {
      add(news.literals[i], news.sums[i], news.counts[i]);
    }
  }

  /**
   * Returns the number under which a decision is kept. All of a variable's beyond its first unit
   * share one.
   */
  public int kind(int decision) {
    return decision < variables ? decision : variables + decision % variables;
  }

  public PseudoCosts copy() {
    PseudoCosts copy = new PseudoCosts(variables);
    for (int literal = 0; literal < sum.length; literal++) {
      copy.add(literal, sum[literal], count[literal]);
    }
    return copy;
  }

  /** Takes in several observations of a literal, given their sum. */
  public void add(int literal, double rises, int observations) {
    // Past this the mean is settled, and the count must not overflow.
    if (count[literal] < 1 << 29) {
      sum[literal] += rises;
      count[literal] += observations;
      totalSum[literal % 2] += rises;
      totalCount[literal % 2] += observations;
    }
  }

  /** Returns the expected rise for a change in y. */
  public double expect(int decision, boolean open, double distance) {
    int literal = Fixings.literal(kind(decision), open);
    int side = open ? 1 : 0;
    double square = distance * distance;
    if (count[literal] > 0) {
      return square * sum[literal] / count[literal];
    }
    return totalCount[side] > 0 ? square * totalSum[side] / (double) totalCount[side] : square;
  }

  /** Returns the observations of a decision in the direction that has fewer. */
  public int observations(int decision) {
    return Math.min(
        count[Fixings.literal(kind(decision), false)],
        count[Fixings.literal(kind(decision), true)]);
  }
}
