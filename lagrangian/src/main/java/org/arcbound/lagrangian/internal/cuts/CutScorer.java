package org.arcbound.lagrangian.internal.cuts;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.arcbound.core.internal.problem.FlowNetwork;
import org.arcbound.core.internal.problem.LinearRow;

/** Finds the best inequality on the arcs across one node set, over several sets of commodities. */
final class CutScorer implements SetScorer {
  /**
   * Tries at adding or removing one commodity, at most, and the score from which they are worth it.
   */
  private static final int MOST_FLIPS = 12;

  private static final double PROMISING = -0.1;

  /** The fractional arcs whose commodities are tried, at most. */
  private static final int MOST_SEEDS = 6;

  private final FlowNetwork network;
  private final Support support;
  private final SplittableRandom random;
  private final MirCut mir;

  /** The commodities that cross it, each with a linked list of its flows there. */
  private final IntArrayList present = new IntArrayList();

  private final int[] firstFlow;
  private final IntArrayList nextFlow = new IntArrayList();
  private final IntArrayList flowArc = new IntArrayList();
  private final DoubleArrayList flowAmount = new DoubleArrayList();

  private final double[] net;
  private final IntArrayList chosen = new IntArrayList();
  private final IntArrayList best = new IntArrayList();

  CutScorer(Support support, SplittableRandom random) {
    network = support.network;
    this.support = support;
    this.random = random;
    mir = new MirCut(support);
    net = new double[network.commodities];
    firstFlow = new int[network.commodities];
    Arrays.fill(firstFlow, -1);
  }

  @Override
  public long work() {
    return mir.work;
  }

  @Override
  public double score(NodeSet set) {
    IntArrayList crossing = set.crossing();
    layOut(set);
    chosen.clear();
    addSuppliers();
    keepIfBetter();
    int start = random.nextInt(crossing.size() + 1);
    for (int i = 0, seeds = 0; i < crossing.size() && seeds < MOST_SEEDS; i++) {
      int place = crossing.getInt((start + i) % crossing.size());
      if (support.level[place] < 0.99) {
        tryUsers(support.users[place]);
        seeds++;
      }
    }
    start = random.nextInt(present.size() + 1);
    for (int i = 0; i < Math.min(MOST_FLIPS, present.size()) && mir.score > PROMISING; i++) {
      int k = present.getInt((start + i) % present.size());
      chosen.clear();
      chosen.addAll(best);
      if (!chosen.rem(k)) {
        chosen.add(k);
      }
      keepIfBetter();
    }
    return mir.score;
  }

  /**
   * Tries an arc's commodities that have a supply in the set, all of them, and them with all
   * suppliers.
   */
  private void tryUsers(int[] users) {
    chosen.clear();
    for (int k : users) {
      if (net[k] > 0) {
        chosen.add(k);
      }
    }
    int suppliers = chosen.size();
    keepIfBetter();
    for (int k : users) {
      if (net[k] <= 0) {
        chosen.add(k);
      }
    }
    if (chosen.size() > suppliers) {
      keepIfBetter();
      chosen.removeElements(0, suppliers);
      addSuppliers();
      keepIfBetter();
    }
  }

  private void addSuppliers() {
    for (int i = 0; i < present.size(); i++) {
      if (net[present.getInt(i)] > 0) {
        chosen.add(present.getInt(i));
      }
    }
  }

  @Override
  public LinearRow row(NodeSet set) {
    load(best);
    return mir.row(set, best.toIntArray());
  }

  private void layOut(NodeSet set) {
    for (int i = 0; i < present.size(); i++) {
      firstFlow[present.getInt(i)] = -1;
    }
    present.clear();
    mir.clear();
    nextFlow.clear();
    flowArc.clear();
    flowAmount.clear();
    IntArrayList crossing = set.crossing();
    for (int i = 0; i < crossing.size(); i++) {
      cross(crossing.getInt(i), set);
    }
    mir.work += flowArc.size();
  }

  private void cross(int place, NodeSet set) {
    int i = mir.add(place, set.isSender(support.tail[place]));
    for (int u = 0; u < support.users[place].length; u++) {
      int k = support.users[place][u];
      if (firstFlow[k] < 0) {
        present.add(k);
        net[k] = 0;
        for (int t = 0; t < network.demands.terminals[k].length; t++) {
          net[k] +=
              set.isSender(network.demands.terminals[k][t]) ? network.demands.supplies[k][t] : 0;
        }
      }
      nextFlow.add(firstFlow[k]);
      firstFlow[k] = flowArc.size();
      flowArc.add(i);
      flowAmount.add(support.flows[place][u]);
    }
  }

  private void load(IntArrayList commodities) {
    double supply = 0;
    double demand = 0;
    Arrays.fill(mir.flow, 0, mir.size, 0);
    for (int i = 0; i < commodities.size(); i++) {
      int k = commodities.getInt(i);
      supply += net[k];
      demand += network.demands.amount[k];
      for (int f = firstFlow[k]; f >= 0; f = nextFlow.getInt(f)) {
        mir.flow[flowArc.getInt(f)] += flowAmount.getDouble(f);
      }
    }
    mir.work += 3L * commodities.size();
    mir.load(supply, demand);
  }

  private void keepIfBetter() {
    if (!chosen.isEmpty()) {
      load(chosen);
      if (mir.improve()) {
        best.clear();
        best.addAll(chosen);
      }
    }
  }
}
