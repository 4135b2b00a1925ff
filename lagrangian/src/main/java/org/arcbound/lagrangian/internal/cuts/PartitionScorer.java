package org.arcbound.lagrangian.internal.cuts;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.arcbound.core.internal.problem.Derivation;
import org.arcbound.core.internal.problem.FlowNetwork;
import org.arcbound.core.internal.problem.LinearRow;
import org.jspecify.annotations.Nullable;

/**
 * Finds the best inequality on the edges between some parts of the nodes. It has no flows in it.
 *
 * <ul>
 *   <li>The edges must hold all demand between the parts: see {@link CoverCut}. Unless capacity is
 *       shared, the parts are put in an order, and only what leads to a later part is counted. They
 *       must do so in each lazy layer too: see {@link LazyCover}.
 *   <li>With more parts, each part's own cut needs ⌈D_i / δ⌉ modules of any size δ. An edge lies in
 *       two such cuts, so half their sum is rounded up again.
 * </ul>
 */
final class PartitionScorer {
  static final int MOST_PARTS = 6;

  private final FlowNetwork network;
  private final double[] opening;
  private final int[] support;
  private final CoverCut cover;
  private final @Nullable LazyCover lazy;

  /** With lazy layers, all the cover's variables. */
  private final IntArrayList whole = new IntArrayList();

  private final boolean shared;

  /** By variable: its width, and the partition for which that was measured, as they are counted. */
  private final double[] widths;

  private final int[] measured;
  private int scored;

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

  PartitionScorer(Support support) {
    network = support.network;
    opening = support.y;
    this.support = support.variables;
    cover = new CoverCut(support.problem, opening);
    lazy = support.problem.hasLazyLayers() ? new LazyCover(support) : null;
    shared = IntStream.range(0, network.arcs).anyMatch(network::sharesRow);
    widths = new double[opening.length];
    measured = new int[opening.length];
  }

  long work() {
    return work + cover.work + (lazy == null ? 0 : lazy.work());
  }

  double score(int[] labels, int count) {
    part = labels;
    parts = count;
    scored++;
    addUpDemands();
    crossing.clear();
    counted.clear();
    for (int j : support) {
      if (crosses(j)) {
        crossing.add(j);
        if (width(j) > 0) {
          counted.add(j);
        }
      }
    }
    work += support.length + 2L * network.commodities;
    if (demand == 0) {
      return -1;
    }
    double best = scoreCover();
    module = 0;
    for (int i = 0; parts > 2 && i < crossing.size(); i++) {
      double unit = reach(network.arcsOf[crossing.getInt(i)][0]);
      if (i == 0 || unit != reach(network.arcsOf[crossing.getInt(i - 1)][0])) {
        double score = scoreModules(unit);
        module = score > best ? unit : module;
        best = Math.max(best, score);
      }
    }
    return best;
  }

  private double scoreCover() {
    if (lazy == null) {
      cover.search(counted, this::width, demand);
      return cover.score;
    }
    whole.clear();
    for (int j = 0; j < opening.length; j++) {
      if (width(j) > 0) {
        whole.add(j);
      }
    }
    work += 2L * network.arcs;
    lazy.search(counted, whole, this::width, demand);
    return lazy.score;
  }

  /** Returns the inequality of the partition that was scored last. */
  LinearRow row() {
    if (lazy != null && module == 0) {
      return lazy.row(whole, this::width, demand);
    }
    IntArrayList all =
        IntArrayList.toList(
            IntStream.range(0, opening.length)
                .filter(j -> module == 0 ? width(j) > 0 : crosses(j)));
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
            j -> modules(j, module),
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
   * Arcs with reverses count in any order, so of three parts or more, those that send most come
   * first.
   */
  private void order() {
    for (int p = 0; p < parts; p++) {
      rank[p] = 0;
      for (int q = 0; q < parts; q++) {
        double lead =
            network.hasReverses && parts > 2
                ? (sent[q] - received[q]) - (sent[p] - received[p])
                : 0;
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
    for (int k = 0; k < network.commodities && !network.plainPairs; k++) {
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

  private boolean crosses(int variable) {
    for (int arc : network.arcsOf[variable]) {
      if (part[network.tail[arc]] != part[network.head[arc]]) {
        return true;
      }
    }
    return false;
  }

  /** Returns what a unit of a variable holds of the cover's demand. */
  private double width(int variable) {
    if (measured[variable] != scored) {
      double sum = 0;
      for (int arc : (shared ? network.rowsOf : network.arcsOf)[variable]) {
        int onward = rank[part[network.head[arc]]] - rank[part[network.tail[arc]]];
        sum += onward > 0 || (shared && onward < 0) ? network.unitCapacity[arc] : 0;
      }
      measured[variable] = scored;
      widths[variable] = Math.min(demand, sum);
    }
    return widths[variable];
  }

  /** Returns what a unit of an edge holds of one part's own cut. */
  private double reach(int edge) {
    return network.unitCapacity[edge]
        * (shared && network.reverse[edge] >= 0 && !network.sharesRow(edge) ? 2 : 1);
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

  private double modules(int variable, double unit) {
    double sum = 0;
    for (int arc : network.arcsOf[variable]) {
      int from = part[network.tail[arc]];
      int to = part[network.head[arc]];
      if (from != to && network.isEdge(arc)) {
        double most = Math.ceil(reach(arc) / unit);
        sum +=
            Math.ceil(
                (Math.min(most, Math.ceil(need(from) / unit))
                        + Math.min(most, Math.ceil(need(to) / unit)))
                    / 2);
      }
    }
    return sum;
  }

  private double scoreModules(double unit) {
    double violation = leastModules(unit);
    double norm = 1;
    for (int i = 0; i < crossing.size(); i++) {
      int j = crossing.getInt(i);
      double weight = modules(j, unit);
      violation -= weight * opening[j];
      norm += weight * weight * Math.min(1, 2 * opening[j]);
    }
    work += 6L * crossing.size();
    return violation / Math.sqrt(norm);
  }
}
