package org.arcbound.lagrangian.internal.cuts;

import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntLists;
import java.util.Random;
import java.util.SplittableRandom;
import org.arcbound.core.internal.graph.UnionFind;

/**
 * A spanning forest of the arcs in use that prefers the open ones. In one flow it stands for a
 * simplex basis: the two sides of one of its arcs are the node set behind a Gomory cut, and may be
 * far too large to grow at random.
 */
final class SupportForest {
  /** The noise on an arc's y when the forest is chosen. */
  private static final double NOISE = 0.3;

  private final Support support;

  /**
   * The places of the forest's arcs whose y is fractional, in the order in which they are still to
   * be tried.
   */
  private final IntArrayList untried = new IntArrayList();

  private final boolean[] inForest;
  private final IntArrayList[] sides = {new IntArrayList(), new IntArrayList()};
  private final int[] via;

  SupportForest(Support support) {
    this.support = support;
    inForest = new boolean[support.arcs.length];
    via = new int[support.network.nodes];
  }

  /**
   * Fills an empty set with the smaller side of the next arc. After the last, it chooses a new
   * forest.
   */
  void next(SplittableRandom random, NodeSet into) {
    if (untried.isEmpty()) {
      choose(random);
      into.work += 40L * inForest.length;
    }
    if (untried.isEmpty()) {
      return;
    }
    int cut = untried.popInt();
    for (int side = 0; side < 2; side++) {
      sides[side].clear();
      sides[side].add(side == 0 ? support.tail[cut] : support.head[cut]);
      via[sides[side].getInt(0)] = cut;
    }
    // Both sides are searched in turn, until one ends.
    int step = 0;
    for (; step / 2 < sides[step % 2].size(); step++) {
      int node = sides[step % 2].getInt(step / 2);
      for (int place : support.incident[node]) {
        int other = support.tail[place] + support.head[place] - node;
        if (inForest[place] && place != via[node]) {
          via[other] = place;
          sides[step % 2].add(other);
        }
      }
    }
    sides[step % 2].forEach(into::flip);
    into.sends = step % 2 == 0;
    into.work += 4L * step;
  }

  private void choose(SplittableRandom random) {
    double[] weight = new double[inForest.length];
    int[] order = new int[weight.length];
    for (int place = 0; place < weight.length; place++) {
      weight[place] = -support.level[place] - NOISE * random.nextDouble();
      order[place] = place;
    }
    DoubleArrays.quickSortIndirect(order, weight);
    UnionFind parts = new UnionFind(via.length);
    for (int place : order) {
      inForest[place] =
          support.tail[place] != support.feeder
              && parts.unite(support.tail[place], support.head[place]);
      if (inForest[place] && support.level[place] < 0.99) {
        untried.add(place);
      }
    }
    IntLists.shuffle(untried, new Random(random.nextLong()));
  }
}
