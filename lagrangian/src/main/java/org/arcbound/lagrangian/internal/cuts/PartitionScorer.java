package org.arcbound.lagrangian.internal.cuts;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.arcbound.core.internal.network.Derivation;
import org.arcbound.core.internal.network.Network;
import org.arcbound.core.internal.network.Row;
import org.jspecify.annotations.Nullable;

/**
 * Finds the best inequality on the links between some parts of the nodes. It has no flows in it.
 *
 * <ul>
 *   <li>The links must hold all demand between the parts: see {@link CoverCut}. Unless capacity is
 *       shared, the parts are put in an order, and only what leads to a later part is counted. They
 *       must do so after any failure too: see {@link SurvivalCover}.
 *   <li>With more parts, each part's own cut needs ⌈D_i / δ⌉ modules of any size δ. A link lies in
 *       two such cuts, so half their sum is rounded up again.
 * </ul>
 */
final class PartitionScorer {
  static final int MOST_PARTS = 6;

  private final Network network;
  private final double[] opening;
  private final int[] support;
  private final CoverCut cover;
  private final @Nullable SurvivalCover survival;

  /** With failures, all the cover's arcs. */
  private final IntArrayList whole = new IntArrayList();

  private final boolean shared;
  private final boolean twoWay;
  private final IntArrayList crossing = new IntArrayList();
  private final IntArrayList counted = new IntArrayList();

  /** By part, its place in the order. */
  private final int[] rank = new int[MOST_PARTS];

  /** The pairs' demand from one part to another. */
  private final double[][] between = new double[MOST_PARTS][MOST_PARTS];

  private final double[] sent = new double[MOST_PARTS];
  private final double[] received = new double[MOST_PARTS];
  private final double[] net = new double[MOST_PARTS];

  // The partition that was scored last.
  private int[] part = {};
  private int parts;
  private double demand;

  /** The δ of the best inequality, or 0 if that is the cover's. */
  private double module;

  private long work;

  PartitionScorer(Network network, double[] opening, int[] support) {
    this.network = network;
    this.opening = opening;
    this.support = support;
    cover = new CoverCut(network, opening);
    survival = network.hasFailures() ? new SurvivalCover(network, opening) : null;
    twoWay = network.directedArcs > network.arcs;
    shared =
        IntStream.range(network.arcs, network.directedArcs)
            .anyMatch(directed -> network.capacityRow[directed] != directed);
  }

  long work() {
    return work + cover.work + (survival == null ? 0 : survival.work());
  }

  double score(int[] labels, int count) {
    part = labels;
    parts = count;
    addUpDemands();
    crossing.clear();
    counted.clear();
    for (int a : support) {
      if (crosses(a)) {
        crossing.add(a);
      }
      if (counts(a)) {
        counted.add(a);
      }
    }
    work += support.length + 2L * network.commodities;
    if (demand == 0) {
      return -1;
    }
    double best = scoreCover();
    module = 0;
    for (int i = 0; parts > 2 && i < crossing.size(); i++) {
      double unit = reach(crossing.getInt(i));
      if (i == 0 || unit != reach(crossing.getInt(i - 1))) {
        double score = scoreModules(unit);
        module = score > best ? unit : module;
        best = Math.max(best, score);
      }
    }
    return best;
  }

  private double scoreCover() {
    if (survival == null) {
      cover.search(counted, this::width, demand);
      return cover.score;
    }
    whole.clear();
    for (int a = 0; a < network.arcs; a++) {
      if (network.capacity[a] > 0 && counts(a)) {
        whole.add(a);
      }
    }
    work += 2L * network.arcs;
    survival.search(counted, whole, this::width, demand);
    return survival.score;
  }

  /** Returns the inequality of the partition that was scored last. */
  Row row() {
    if (survival != null && module == 0) {
      return survival.row(whole, this::width, demand);
    }
    IntArrayList all =
        IntArrayList.toList(
            IntStream.range(0, network.arcs)
                .filter(a -> network.capacity[a] > 0 && (module == 0 ? counts(a) : crosses(a))));
    work += 4L * network.arcs + 200;
    int[] ranks = Arrays.stream(part).map(p -> rank[p]).toArray();
    return module == 0
        ? cover.row(
            counted,
            all,
            this::width,
            demand,
            new Derivation.Cover(ranks, shared, demand, cover.rounding(counted, this::width)))
        // A module that is larger by the easing gives the same counts as the eased demands do.
        : CoverCut.scaled(
            all,
            a -> modules(a, module),
            leastModules(module),
            new Derivation.Modules(ranks, shared, module / (1 - MirCut.EASE)));
  }

  private void addUpDemands() {
    Arrays.fill(sent, 0);
    Arrays.fill(received, 0);
    for (int p = 0; p < parts; p++) {
      Arrays.fill(between[p], 0);
    }
    for (int k = 0; k < network.commodities; k++) {
      int[] terminals = network.demands.terminals[k];
      if (terminals.length > 2) {
        addUpNet(k);
      } else if (!network.demands.isOptional(k)) {
        between[part[terminals[0]]][part[terminals[1]]] += network.demands.amount[k];
      }
    }
    for (int p = 0; p < parts; p++) {
      for (int q = 0; q < parts; q++) {
        sent[p] += p == q ? 0 : between[p][q];
        received[q] += p == q ? 0 : between[p][q];
      }
    }
    order();
    demand = (shared ? Arrays.stream(sent).sum() : onwardDemand()) * (1 - MirCut.EASE);
  }

  private void addUpNet(int k) {
    findNet(k);
    for (int p = 0; p < parts; p++) {
      (net[p] > 0 ? sent : received)[p] += certain(Math.abs(net[p]), k);
    }
  }

  private void findNet(int k) {
    Arrays.fill(net, 0);
    for (int i = 0; i < network.demands.terminals[k].length; i++) {
      net[part[network.demands.terminals[k][i]]] += network.demands.supplies[k][i];
    }
  }

  /** A small net supply may be what rounding left of supplies that cancel. */
  private double certain(double supply, int k) {
    return supply > 1e-3 * network.demands.amount[k] ? supply : 0;
  }

  /**
   * Two-way links count in any order, so of three parts or more, those that send most come first.
   */
  private void order() {
    for (int p = 0; p < parts; p++) {
      rank[p] = 0;
      for (int q = 0; q < parts; q++) {
        double lead = twoWay && parts > 2 ? (sent[q] - received[q]) - (sent[p] - received[p]) : 0;
        rank[p] += lead > 0 || (lead == 0 && q < p) ? 1 : 0;
      }
    }
  }

  /** Returns the demand that must take an arc from an earlier part to a later one. */
  private double onwardDemand() {
    double sum = 0;
    for (int p = 0; p < parts; p++) {
      for (int q = 0; q < parts; q++) {
        sum += rank[p] < rank[q] ? between[p][q] : 0;
      }
    }
    for (int k = 0; k < network.commodities && !network.problem.plainPairs; k++) {
      if (!network.demands.isPair(k)) {
        findNet(k);
        double most = 0;
        for (int p = 0; p < parts; p++) {
          double before = 0;
          for (int q = 0; q < parts; q++) {
            before += rank[q] < rank[p] ? net[q] : 0;
          }
          most = Math.max(most, before);
        }
        sum += certain(most, k);
      }
    }
    return sum;
  }

  private boolean crosses(int arc) {
    return part[network.tail[arc]] != part[network.head[arc]];
  }

  /** Returns whether an arc is in the cover. */
  private boolean counts(int arc) {
    return crosses(arc)
        && (shared
            || network.opposite[arc] >= 0
            || rank[part[network.tail[arc]]] < rank[part[network.head[arc]]]);
  }

  private double width(int arc) {
    return Math.min(demand, reach(arc));
  }

  /** Returns what a unit of a link holds of one part's own cut. */
  private double reach(int arc) {
    return network.unitCapacity[arc] * (shared && network.backRow(arc) >= 0 ? 2 : 1);
  }

  private double need(int p) {
    return (shared ? sent[p] + received[p] : Math.max(sent[p], received[p])) * (1 - MirCut.EASE);
  }

  private double leastModules(double unit) {
    double sum = 0;
    for (int p = 0; p < parts; p++) {
      sum += Math.ceil(need(p) / unit);
    }
    return Math.ceil(sum / 2);
  }

  private double modules(int arc, double unit) {
    double most = Math.ceil(reach(arc) / unit);
    double atTail = Math.min(most, Math.ceil(need(part[network.tail[arc]]) / unit));
    return Math.ceil(
        (atTail + Math.min(most, Math.ceil(need(part[network.head[arc]]) / unit))) / 2);
  }

  private double scoreModules(double unit) {
    double violation = leastModules(unit);
    double norm = 1;
    for (int i = 0; i < crossing.size(); i++) {
      int a = crossing.getInt(i);
      double weight = modules(a, unit);
      violation -= weight * opening[a];
      norm += weight * weight * Math.min(1, 2 * opening[a]);
    }
    work += 6L * crossing.size();
    return violation / Math.sqrt(norm);
  }
}
