package org.arcbound.lagrangian.internal.cuts;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.arcbound.core.internal.problem.LazyLayer;
import org.arcbound.core.internal.problem.LinearRow;
import org.arcbound.core.internal.work.Clock;
import org.arcbound.routing.internal.congestion.CapacityOracle;
import org.arcbound.routing.internal.congestion.Congestion;
import org.arcbound.routing.internal.congestion.Shortage;
import org.arcbound.routing.internal.congestion.Trunks;

/**
 * Finds the metric inequalities of the lazy layers that the relaxation's capacities violate, and
 * rounds them. Small whole lengths round best, so those near the oracle's are tried too.
 */
final class LazyCuts implements CutFamily {
  /** An overload below this share of the mean demand is the master's noise. */
  private static final double TOLERANCE = 0.01;

  /** The longest whole lengths that are tried; 0 leaves the lengths as they are. */
  private static final int[] LONGEST = {0, 1, 2, 3};

  /** The lazy layers in which a search must have found a cut before it may end. */
  private static final int LEAST_FOUND = 2;

  private final CapacityOracle oracle;
  private final Clock clock;
  private final double[] y;
  private final double tolerance;
  private final CoverCut cover;

  LazyCuts(Support support, CutMemory memory) {
    oracle = memory.oracle(support.problem);
    clock = memory.clock;
    y = support.y;
    tolerance = TOLERANCE * support.problem.network.demands.mean();
    cover = new CoverCut(support.problem, y);
  }

  @Override
  public long search(
      int part, int parts, long allowance, BooleanSupplier stopped, List<Candidate> found) {
    long before = clock.work;
    boolean integral =
        Arrays.stream(y).allMatch(units -> Math.abs(units - Math.rint(units)) < 0.02);
    int visited = 0;
    for (int count = 0;
        visited < oracle.questions.size()
            && !stopped.getAsBoolean()
            && (clock.work - before < allowance || (integral && count < LEAST_FOUND));
        visited++) {
      LazyLayer lazy = oracle.questions.get(visited);
      Congestion congestion =
          oracle.congestion(lazy, oracle.trunks(lazy.layer()).capacities(j -> y[j]), false);
      Shortage shortage = congestion.shortage(tolerance);
      if (shortage != null && Double.isFinite(shortage.shortfall())) {
        Optional<Candidate> best =
            Arrays.stream(LONGEST)
                .mapToObj(longest -> rounded(lazy, congestion, lengths(shortage.byRow(), longest)))
                .max(Comparator.comparingDouble(Candidate::score))
                .filter(one -> one.score() > Candidate.LEAST_PARTITION_SCORE / 2);
        best.ifPresent(found::add);
        count += best.isPresent() ? 1 : 0;
      }
    }
    // The next search goes on with the others.
    Collections.rotate(oracle.questions, -visited);
    return clock.work - before + cover.work;
  }

  private static double[] lengths(double[] given, int longest) {
    double most = Arrays.stream(given).max().orElseThrow();
    return Arrays.stream(given)
        .map(
            length ->
                longest == 0
                    ? (length > 1e-3 * most ? length / most : 0)
                    : Math.rint(longest * length / most))
        .toArray();
  }

  private Candidate rounded(LazyLayer lazy, Congestion congestion, double[] byRow) {
    Trunks trunks = oracle.trunks(lazy.layer());
    double least = congestion.payment(byRow) * (1 - MirCut.EASE);
    double[] width = new double[y.length];
    for (int row = 0; row < byRow.length; row++) {
      for (int edge : trunks.edges[trunks.graph.owner[row]]) {
        int j = trunks.layer.owner[edge];
        width[j] =
            lazy.closes(edge)
                ? width[j]
                : Math.min(least, width[j] + byRow[row] * trunks.layer.unitCapacity[edge]);
      }
    }
    IntArrayList all =
        IntArrayList.toList(IntStream.range(0, width.length).filter(j -> width[j] > 0));
    IntArrayList used = IntArrayList.toList(all.intStream().filter(j -> y[j] > 1e-3));
    LinearRow plain = CoverCut.scaled(all, j -> width[j], Math.max(least, Double.MIN_NORMAL), null);
    clock.work += 20L * width.length;
    if (least == 0) {
      return new Candidate(plain, -1);
    }
    cover.search(used, j -> width[j], least);
    double score = CutPool.score(plain, y);
    return cover.score > score
        ? new Candidate(cover.row(used, all, j -> width[j], least, null), cover.score)
        : new Candidate(plain, score);
  }
}
