package org.arcbound.lagrangian.internal.cuts;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.arcbound.core.internal.network.Network;
import org.arcbound.core.internal.network.Row;
import org.arcbound.core.internal.work.Clock;
import org.arcbound.lagrangian.internal.metrics.CapacityOracle;
import org.arcbound.lagrangian.internal.metrics.CapacityOracle.State;
import org.arcbound.lagrangian.internal.metrics.Congestion;
import org.arcbound.lagrangian.internal.metrics.Shortage;

/**
 * Finds the metric inequalities that the relaxation's capacities violate after a failure, and
 * rounds them. Small whole lengths round best, so those near the oracle's are tried too.
 */
final class FailureMetricCuts implements CutFamily {
  /** An overload below this share of the mean demand is the master's noise. */
  private static final double TOLERANCE = 0.01;

  /** The longest whole lengths that are tried; 0 leaves the lengths as they are. */
  private static final int[] LONGEST = {0, 1, 2, 3};

  /** The states in which a search must have found a cut before it may end. */
  private static final int LEAST_FOUND = 2;

  private final Network network;
  private final CapacityOracle oracle;
  private final Clock clock;
  private final double[] y;
  private final CoverCut cover;

  FailureMetricCuts(Support support, Network network, CutMemory memory) {
    this.network = network;
    oracle = memory.oracle(network);
    clock = memory.clock;
    y = support.y;
    cover = new CoverCut(network, y);
  }

  @Override
  public long search(
      int part, int parts, long allowance, BooleanSupplier stopped, List<Candidate> found) {
    long before = clock.work;
    double[] capacity = oracle.links.capacities(a -> y[a]);
    double tolerance = TOLERANCE * network.demands.mean();
    boolean integral =
        Arrays.stream(y).allMatch(units -> Math.abs(units - Math.rint(units)) < 0.02);
    int visited = 0;
    for (int count = 0;
        visited < oracle.states.size()
            && !stopped.getAsBoolean()
            && (clock.work - before < allowance || (integral && count < LEAST_FOUND));
        visited++) {
      State state = oracle.states.get(visited);
      Congestion congestion = oracle.congestion(state, capacity, false);
      Shortage shortage = congestion.shortage(tolerance);
      if (shortage != null && Double.isFinite(shortage.shortfall())) {
        Optional<Candidate> best =
            Arrays.stream(LONGEST)
                .mapToObj(longest -> rounded(state, congestion, lengths(shortage.byRow(), longest)))
                .max(Comparator.comparingDouble(Candidate::score))
                .filter(one -> one.score() > Candidate.LEAST_PARTITION_SCORE / 2);
        best.ifPresent(found::add);
        count += best.isPresent() ? 1 : 0;
      }
    }
    // The next search goes on with the other states.
    Collections.rotate(oracle.states, -visited);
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

  private Candidate rounded(State state, Congestion congestion, double[] byRow) {
    Network graph = oracle.graph(state.scenario());
    double least = congestion.payment(byRow) * (1 - MirCut.EASE);
    double[] width = new double[network.arcs];
    for (int row = 0; row < byRow.length; row++) {
      int link = graph.arcOf[row];
      for (int a : oracle.links.arcs[link]) {
        width[a] =
            oracle.hasFailed(link, state)
                ? 0
                : Math.min(least, width[a] + byRow[row] * network.unitCapacity[a]);
      }
    }
    IntArrayList all =
        IntArrayList.toList(IntStream.range(0, width.length).filter(a -> width[a] > 0));
    IntArrayList used = IntArrayList.toList(all.intStream().filter(a -> y[a] > 1e-3));
    Row plain = CoverCut.scaled(all, a -> width[a], Math.max(least, Double.MIN_NORMAL), null);
    clock.work += 20L * width.length;
    if (least == 0) {
      return new Candidate(plain, -1);
    }
    cover.search(used, a -> width[a], least);
    double score = CutPool.score(plain, y);
    return cover.score > score
        ? new Candidate(cover.row(used, all, a -> width[a], least, null), cover.score)
        : new Candidate(plain, score);
  }
}
