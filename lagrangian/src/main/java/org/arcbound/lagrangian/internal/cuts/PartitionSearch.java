package org.arcbound.lagrangian.internal.cuts;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.longs.Long2DoubleOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import org.arcbound.core.internal.problem.FlowNetwork;

/**
 * Searches the partitions of the nodes for the inequalities that a coarse problem needs: all single
 * nodes, and then partitions that are grown at random and improved a node at a time.
 */
final class PartitionSearch implements CutFamily {
  private static final int PATIENCE = 20;

  /**
   * A small network has few partitions, so the search ends after so many starts that have met no
   * new one.
   */
  private static final int FRUITLESS_STARTS = 10;

  private final FlowNetwork network;
  private final SplittableRandom random;
  private final int[] support;
  private final PartitionScorer scorer;

  private final int[] part;
  private final Long2DoubleOpenHashMap scores = new Long2DoubleOpenHashMap();
  private final List<Candidate> candidates = new ArrayList<>();
  private long ownWork;

  PartitionSearch(Support used, SplittableRandom random) {
    network = used.network;
    this.random = random;
    support = used.arcs;
    scorer = new PartitionScorer(used);
    part = new int[network.nodes];
  }

  @Override
  public long search(
      int share, int shares, long allowance, BooleanSupplier stopped, List<Candidate> found) {
    int fruitless = 0;
    for (int start = share;
        support.length > 0
            && fruitless < FRUITLESS_STARTS
            && ownWork + scorer.work() < allowance
            && !stopped.getAsBoolean();
        start += shares) {
      if (start < 2 * network.nodes) {
        Arrays.fill(part, start % 2);
        part[start / 2] = 1 - start % 2;
        score(2);
      } else {
        int parts = random.nextBoolean() ? 2 : random.nextInt(3, PartitionScorer.MOST_PARTS + 1);
        int known = scores.size();
        grow(parts);
        climb(parts);
        fruitless = scores.size() == known ? fruitless + 1 : 0;
      }
    }
    found.addAll(candidates);
    return ownWork + scorer.work();
  }

  /** Grows each part but one from a seed. */
  private void grow(int parts) {
    int rest = random.nextInt(parts);
    Arrays.fill(part, rest);
    for (int p = 0; p < parts; p++) {
      part[network.tail[randomArc()]] = p;
    }
    for (int more = random.nextInt(1 + random.nextInt(1 + network.linkedNodes)); more > 0; more--) {
      int arc = borderArc();
      if (part[network.tail[arc]] == rest) {
        part[network.tail[arc]] = part[network.head[arc]];
      } else if (part[network.head[arc]] == rest) {
        part[network.head[arc]] = part[network.tail[arc]];
      }
    }
  }

  private void climb(int parts) {
    double score = score(parts);
    for (int misses = 0; misses < PATIENCE; misses++) {
      int arc = borderArc();
      boolean forward = random.nextBoolean();
      int node = (forward ? network.tail : network.head)[arc];
      int before = part[node];
      part[node] = part[(forward ? network.head : network.tail)[arc]];
      double other = score(parts);
      misses = other > score ? 0 : misses;
      if (other >= score) {
        score = other;
      } else {
        part[node] = before;
      }
    }
  }

  private int randomArc() {
    int arc = support[random.nextInt(support.length)];
    return network.reverse[arc] >= 0 && random.nextBoolean() ? network.reverse[arc] : arc;
  }

  /** Draws an arc in use that links two parts; any if none is found. */
  private int borderArc() {
    int arc = randomArc();
    for (int tries = 0;
        tries < 4 * support.length && part[network.tail[arc]] == part[network.head[arc]];
        tries++) {
      arc = randomArc();
      ownWork += 2;
    }
    return arc;
  }

  private double score(int parts) {
    long hash = parts;
    for (int label : part) {
      hash = HashCommon.mix(hash + label + 1);
    }
    ownWork += part.length + 100;
    if (!scores.containsKey(hash)) {
      double score = scorer.score(part, parts);
      scores.put(hash, score);
      if (score > Candidate.LEAST_PARTITION_SCORE) {
        candidates.add(new Candidate(scorer.row(), score));
      }
    }
    return scores.get(hash);
  }
}
