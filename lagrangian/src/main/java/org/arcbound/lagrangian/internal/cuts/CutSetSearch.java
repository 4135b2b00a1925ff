package org.arcbound.lagrangian.internal.cuts;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2DoubleOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import org.arcbound.lagrangian.internal.network.Network;
import org.arcbound.lagrangian.internal.network.Row;

/**
 * Searches the node sets for violated inequalities: all single nodes, and then known sets, or ones
 * that are grown at random along the relaxation's arcs, improved a node at a time.
 */
final class CutSetSearch implements CutFamily {
  /** Moves without a better score after which a set is left. */
  private static final int PATIENCE = 10;

  /** The most nodes that a set is grown by before it is improved. */
  private static final int LARGEST = 12;

  /** The share of the searches that start from a known set. */
  private static final double KNOWN_SHARE = 0.5;

  /** All single nodes are tried first if there is this much work for each. */
  private static final long SINGLE_WORK = 4000;

  /**
   * The arcs on its border that a set chooses between, as it grows and at most as it is improved.
   */
  private static final int GROW_DRAWS = 4;

  private static final int CLIMB_DRAWS = 3;

  private final Network network;
  private final SplittableRandom random;
  private final NodeSets known;

  /** The set behind each row that was found. */
  private final IdentityHashMap<Row, boolean[]> setOf = new IdentityHashMap<>();

  private final Support support;
  private final CutScorer scorer;

  private final boolean[] inside;
  private final Long2DoubleOpenHashMap scores = new Long2DoubleOpenHashMap();
  private final List<Candidate> candidates = new ArrayList<>();
  private final IntArrayList border = new IntArrayList();
  private long ownWork;

  CutSetSearch(Support support, NodeSets known, SplittableRandom random) {
    network = support.network;
    this.random = random;
    this.known = known;
    this.support = support;

    scorer = new CutScorer(network, support, random);

    inside = new boolean[network.nodes];
  }

  @Override
  public long search(
      int part, int parts, long allowance, BooleanSupplier stopped, List<Candidate> found) {
    int singles = allowance * parts > SINGLE_WORK * network.nodes ? 2 * network.nodes : 0;
    for (int start = part;
        support.arcs.length > 0 && work() < allowance && !stopped.getAsBoolean();
        start += parts) {
      boolean side = (start < singles ? start : start / parts) % 2 == 0;
      if (start < singles) {
        Arrays.fill(inside, !side);
        inside[start / 2] = side;
        score();
      } else {
        if (random.nextDouble() >= KNOWN_SHARE || !known.draw(random, inside)) {
          grow(side);
        }
        climb();
      }
    }
    found.addAll(candidates);
    return work();
  }

  /** Keeps the node sets behind those of some rows that this part found. */
  @Override
  public void noteTaken(List<Row> rows) {
    for (Row row : rows) {
      if (setOf.containsKey(row)) {
        known.keep(setOf.get(row));
      }
    }
  }

  /**
   * Grows a set, or what is left out of one, from the end of an arc that is likely to be
   * fractional.
   */
  private void grow(boolean side) {
    int place = random.nextInt(support.arcs.length);
    place = support.opening[place] < 0.99 ? place : random.nextInt(support.arcs.length);
    Arrays.fill(inside, !side);
    inside[random.nextBoolean() ? support.tail[place] : support.head[place]] = side;
    for (int more = random.nextInt(1 + random.nextInt(1 + Math.min(LARGEST, network.nodes / 2)));
        more > 0;
        more--) {
      inside[atBorder(!side, GROW_DRAWS)] = side;
    }
  }

  private long work() {
    return ownWork + scorer.work();
  }

  private void climb() {
    double score = score();
    for (int failures = 0; failures < PATIENCE; failures++) {
      int node = atBorder(random.nextBoolean(), 1 + random.nextInt(CLIMB_DRAWS));
      inside[node] = !inside[node];
      double other = score();
      failures = other > score ? 0 : failures;
      if (other >= score) {
        score = other;
      } else {
        inside[node] = !inside[node];
      }
    }
  }

  /**
   * Draws a node on one side that an arc in use links to the other side; any node if none does. Of
   * some such arcs it takes the one with the most room, since a cut is only violated across full
   * ones.
   */
  private int atBorder(boolean side, int draws) {
    border.clear();
    for (int place = 0; place < support.arcs.length; place++) {
      if (inside[support.tail[place]] != inside[support.head[place]]) {
        border.add(place);
      }
    }
    ownWork += support.arcs.length / 4;
    int best = -1;
    for (int i = 0; i < draws && !border.isEmpty(); i++) {
      int place = border.getInt(random.nextInt(border.size()));
      best = best < 0 || support.spare[place] > support.spare[best] ? place : best;
    }
    return best < 0
        ? random.nextInt(network.nodes)
        : inside[support.tail[best]] == side ? support.tail[best] : support.head[best];
  }

  private double score() {
    long hash = 0;
    for (int node = 0; node < inside.length; node++) {
      hash += inside[node] ? HashCommon.murmurHash3(node + 1L) : 0;
    }
    ownWork += inside.length + 100;
    if (!scores.containsKey(hash)) {
      double score = scorer.score(inside);
      scores.put(hash, score);
      if (score > Candidate.LEAST_SCORE) {
        Row row = scorer.row(inside);
        setOf.put(row, inside.clone());
        candidates.add(new Candidate(row, score));
        ownWork += network.arcs + 200;
      }
    }
    return scores.get(hash);
  }
}
