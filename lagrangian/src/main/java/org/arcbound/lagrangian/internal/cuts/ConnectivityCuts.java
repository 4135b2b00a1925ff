package org.arcbound.lagrangian.internal.cuts;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2DoubleMap;
import it.unimi.dsi.fastutil.longs.Long2DoubleOpenHashMap;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.arcbound.core.internal.graph.UnionFind;
import org.arcbound.core.internal.problem.Derivation;
import org.arcbound.core.internal.problem.FlowNetwork;
import org.arcbound.core.internal.problem.LinearRow;
import org.jspecify.annotations.Nullable;

/**
 * Finds violated partition inequalities: p parts that the demands join into c groups need p − c
 * edges between them. The relaxation would join them by rings of half-open edges.
 */
final class ConnectivityCuts implements CutFamily {
  private static final int FRUITLESS_TRIES = 5;

  /** A try that has begun may take the work to this multiple of its allowance. */
  private static final int MOST_OVERRUN = 10;

  private final SplittableRandom random;
  private final FlowNetwork network;
  private final double[] y;
  private final int[] support;

  /** The groups that the demands make of the nodes. */
  private final UnionFind joinedAtFirst;

  private final int neededAtFirst;
  private long work;

  ConnectivityCuts(Support used, SplittableRandom random) {
    this.random = random;
    network = used.network;
    y = used.y;
    support = used.arcs;
    joinedAtFirst = new UnionFind(network.nodes);
    int needed = 0;
    for (int k = 0; k < network.commodities; k++) {
      if (network.demands.isPair(k) && !network.demands.isOptional(k)) {
        needed += joinedAtFirst.unite(network.demands.source(k), network.demands.sink(k)) ? 1 : 0;
      }
    }
    neededAtFirst = needed;
  }

  @Override
  public long search(
      int share, int shares, long allowance, BooleanSupplier stopped, List<Candidate> found) {
    for (int misses = 0; misses < FRUITLESS_TRIES && work < allowance; ) {
      Candidate candidate = find(() -> work > MOST_OVERRUN * allowance || stopped.getAsBoolean());
      misses = candidate == null ? misses + 1 : 0;
      if (candidate != null) {
        found.add(candidate);
      }
    }
    return work;
  }

  /** Merges parts greedily, with some noise, and returns the most violated partition on the way. */
  private @Nullable Candidate find(BooleanSupplier stopped) {
    UnionFind part = new UnionFind(network.nodes);
    UnionFind joined = new UnionFind(joinedAtFirst);
    work += 2L * network.nodes;
    double noise = 0.4 * random.nextDouble();
    double bestScore = Candidate.LEAST_SCORE;
    UnionFind best = part;
    int bestNeeded = 0;
    Long2DoubleOpenHashMap between = new Long2DoubleOpenHashMap();
    for (int needed = neededAtFirst; needed > 0 && !stopped.getAsBoolean(); ) {
      between.clear();
      double sum = 0;
      for (int a : support) {
        int one = part.find(network.tail[a]);
        int other = part.find(network.head[a]);
        if (one != other) {
          between.addTo(
              ((long) Math.min(one, other) << 32) | Math.max(one, other), y[network.owner[a]]);
          sum += y[network.owner[a]];
        }
      }
      work += 6L * support.length;
      // The root of the count would be the true norm, but prefers small partitions that gain
      // little.
      double score = (needed - sum) / Math.sqrt(Math.sqrt(between.size() + 1));
      if (score > bestScore) {
        bestScore = score;
        best = new UnionFind(part);
        bestNeeded = needed;
      }
      if (between.isEmpty()) {
        break;
      }
      long pair = bestMerge(between, joined, noise);
      part.unite((int) (pair >> 32), (int) pair);
      needed -= joined.unite((int) (pair >> 32), (int) pair) ? 0 : 1;
    }
    return bestNeeded == 0 ? null : new Candidate(row(best, bestNeeded), bestScore);
  }

  private long bestMerge(Long2DoubleOpenHashMap between, UnionFind joined, double noise) {
    long best = 0;
    double most = Double.NEGATIVE_INFINITY;
    for (Long2DoubleMap.Entry entry : between.long2DoubleEntrySet()) {
      long pair = entry.getLongKey();
      boolean together = joined.find((int) (pair >> 32)) == joined.find((int) pair);
      double gain = entry.getDoubleValue() - (together ? 1 : 0) + noise * random.nextDouble();
      if (gain > most) {
        most = gain;
        best = pair;
      }
    }
    return best;
  }

  private LinearRow row(UnionFind forest, int needed) {
    double[] crossing = new double[y.length];
    for (int a : network.edges()) {
      crossing[network.owner[a]] +=
          forest.find(network.tail[a]) == forest.find(network.head[a]) ? 0 : 1;
    }
    work += 4L * network.arcs;
    return CoverCut.scaled(
        IntArrayList.toList(IntStream.range(0, y.length)),
        j -> crossing[j],
        needed,
        new Derivation.Connection(IntStream.range(0, network.nodes).map(forest::find).toArray()));
  }
}
