package org.arcbound.lagrangian.internal.cuts;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2DoubleOpenHashMap;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import org.arcbound.core.internal.problem.FlowNetwork;
import org.arcbound.core.internal.problem.LinearRow;

/**
 * Searches the node sets for violated inequalities: all single nodes, and then known sets, or ones
 * that are grown at random along the relaxation's arcs, improved a node at a time.
 */
final class CutSetSearch implements CutFamily {
  /** Moves without a better score after which a set is left. */
  private static final int PATIENCE = 10;

  /** The most nodes that a set is grown by before it is improved: in general, and in one flow. */
  private static final int LARGEST = 12;

  private static final int LARGEST_IN_ONE_FLOW = 40;

  /** The share of the searches that start from a known set. */
  private static final double KNOWN_SHARE = 0.5;

  /** In one flow, the share of them that start from a side of the spanning forest. */
  private static final double FOREST_SHARE = 0.7;

  /** All single nodes are tried first if there is this much work for each. */
  private static final long SINGLE_WORK = 1000;

  /**
   * The arcs on its border that a set chooses between, as it grows and at most as it is improved.
   */
  private static final int GROW_DRAWS = 4;

  private static final int CLIMB_DRAWS = 3;

  private final FlowNetwork network;
  private final SplittableRandom random;
  private final CutMemory known;
  private final Support support;
  private final SetScorer scorer;
  private final NodeSet set;
  private final SupportForest forest;

  /** The set behind each row that was found. */
  private final IdentityHashMap<LinearRow, CutMemory.Known> setOf = new IdentityHashMap<>();

  private final Long2DoubleOpenHashMap scores = new Long2DoubleOpenHashMap();
  private final List<Candidate> candidates = new ArrayList<>();

  CutSetSearch(Support support, SetScorer scorer, CutMemory known, SplittableRandom random) {
    network = support.network;
    this.random = random;
    this.known = known;
    this.support = support;
    this.scorer = scorer;
    set = new NodeSet(support);
    forest = new SupportForest(support);
  }

  @Override
  public long search(
      int part, int parts, long allowance, BooleanSupplier stopped, List<Candidate> found) {
    int singles = allowance * parts > SINGLE_WORK * network.nodes ? 2 * network.nodes : 0;
    for (int start = part;
        support.arcs.length > 0 && work() < allowance && !stopped.getAsBoolean();
        start += parts) {
      set.clear();
      set.sends = (start < singles ? start : start / parts) % 2 == 0;
      if (start < singles) {
        flip(start / 2);
        score();
      } else {
        if (network.oneFlow && random.nextDouble() < FOREST_SHARE) {
          forest.next(random, set);
          score();
          set.sends ^= random.nextInt(4) == 0;
        } else if (random.nextDouble() >= KNOWN_SHARE || !known.draw(random, set)) {
          grow();
        }
        climb();
      }
    }
    found.addAll(candidates);
    return work();
  }

  @Override
  public void noteTaken(List<LinearRow> rows) {
    for (LinearRow row : rows) {
      if (setOf.containsKey(row)) {
        known.keep(setOf.get(row));
      }
    }
  }

  private long work() {
    return set.work + scorer.work();
  }

  /** The feeding origin stays outside, since it would bring in the arcs to all sources. */
  private void flip(int node) {
    if (node != support.feeder) {
      set.flip(node);
    }
  }

  /** Grows a set from the end of an arc that is likely to be fractional. */
  private void grow() {
    int place = random.nextInt(support.arcs.length);
    place = support.level[place] < 0.99 ? place : random.nextInt(support.arcs.length);
    flip(random.nextBoolean() ? support.tail[place] : support.head[place]);
    int largest = Math.min(network.oneFlow ? LARGEST_IN_ONE_FLOW : LARGEST, network.nodes / 2);
    for (int more = random.nextInt(1 + random.nextInt(1 + largest)); more > 0; more--) {
      if (network.oneFlow) {
        score();
      }
      flip(atBorder(false, GROW_DRAWS));
    }
  }

  private void climb() {
    double score = score();
    for (int misses = 0; misses < PATIENCE; misses++) {
      int node = atBorder(random.nextBoolean(), 1 + random.nextInt(CLIMB_DRAWS));
      flip(node);
      double other = score();
      misses = other > score ? 0 : misses;
      if (other >= score) {
        score = other;
      } else {
        flip(node);
      }
    }
  }

  /**
   * Draws a member, or another node, that an arc in use links to the other side; any node if none
   * does. Of some such arcs it takes the one with the most room, since a cut is only violated
   * across full ones.
   */
  private int atBorder(boolean member, int draws) {
    IntArrayList border = set.crossing();
    int best = -1;
    for (int i = 0; i < draws && !border.isEmpty(); i++) {
      int place = border.getInt(random.nextInt(border.size()));
      best = best < 0 || room(place) > room(best) ? place : best;
    }
    return best < 0
        ? random.nextInt(network.nodes)
        : set.contains(support.tail[best]) == member ? support.tail[best] : support.head[best];
  }

  private double room(int place) {
    return support.tail[place] == support.feeder ? -1 : support.spare[place];
  }

  private double score() {
    long hash = set.sends ? set.hash : ~set.hash;
    set.work += 60;
    if (!scores.containsKey(hash)) {
      double score = scorer.score(set);
      scores.put(hash, score);
      if (score > Candidate.LEAST_SCORE / (network.oneFlow ? 2 : 1)) {
        LinearRow row = scorer.row(set);
        setOf.put(row, new CutMemory.Known(set.members.toIntArray(), set.sends));
        candidates.add(new Candidate(row, score));
      }
    }
    return scores.get(hash);
  }
}
