package org.arcbound.lagrangian.internal.cuts;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.arcbound.lagrangian.internal.network.Network;
import org.arcbound.lagrangian.internal.network.Row;

/**
 * Finds the best inequality on the links between some parts of the nodes. It has no flows in it.
 *
 * <ul>
 *   <li>The links must hold all demand between the parts: see {@link CoverCut}. With two parts and
 *       no shared capacity, one direction is counted; otherwise both are.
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
  private final boolean shared;
  private final IntArrayList crossing = new IntArrayList();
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
    shared =
        IntStream.range(network.arcs, network.directedArcs)
            .anyMatch(directed -> network.capacityRow[directed] != directed);
  }

  long work() {
    return work + cover.work;
  }

  double score(int[] labels, int count) {
    part = labels;
    parts = count;
    addUpDemands();
    crossing.clear();
    for (int a : support) {
      if (crosses(a)) {
        crossing.add(a);
      }
    }
    work += support.length + 2L * network.commodities;
    if (demand == 0) {
      return -1;
    }
    cover.search(crossing, this::width, demand);
    double best = cover.score;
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

  /** Returns the inequality of the partition that was scored last. */
  Row row() {
    IntArrayList all =
        IntArrayList.toList(
            IntStream.range(0, network.arcs).filter(a -> network.capacity[a] > 0 && crosses(a)));
    work += 4L * network.arcs + 200;
    return module == 0
        ? cover.row(crossing, all, this::width, demand)
        : CoverCut.scaled(all, a -> modules(a, module), leastModules(module));
  }

  private void addUpDemands() {
    Arrays.fill(sent, 0);
    Arrays.fill(received, 0);
    for (int k = 0; k < network.commodities; k++) {
      int[] terminals = network.demands.terminals[k];
      if (terminals.length > 2) {
        addUpNet(k);
      } else if (part[terminals[0]] != part[terminals[1]] && !network.demands.isOptional(k)) {
        sent[part[terminals[0]]] += network.demands.amount[k];
        received[part[terminals[1]]] += network.demands.amount[k];
      }
    }
    demand = (isDirected() ? sent[0] : Arrays.stream(sent).sum()) * (1 - MirCut.EASE);
  }

  private void addUpNet(int k) {
    Arrays.fill(net, 0);
    for (int i = 0; i < network.demands.terminals[k].length; i++) {
      net[part[network.demands.terminals[k][i]]] += network.demands.supplies[k][i];
    }
    for (int p = 0; p < parts; p++) {
      // Less may be what rounding left of supplies that cancel.
      if (Math.abs(net[p]) > 1e-3 * network.demands.amount[k]) {
        (net[p] > 0 ? sent : received)[p] += Math.abs(net[p]);
      }
    }
  }

  private boolean isDirected() {
    return parts == 2 && !shared;
  }

  private boolean crosses(int arc) {
    int from = part[network.tail[arc]];
    return from != part[network.head[arc]]
        && (from == 0 || network.opposite[arc] >= 0 || !isDirected());
  }

  private double width(int arc) {
    return Math.min(
        demand, network.capacity[arc] * (network.backRow(arc) < 0 || isDirected() ? 1 : 2));
  }

  /** Returns what a link holds of one part's own cut. */
  private double reach(int arc) {
    return network.capacity[arc] * (shared && network.backRow(arc) >= 0 ? 2 : 1);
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
