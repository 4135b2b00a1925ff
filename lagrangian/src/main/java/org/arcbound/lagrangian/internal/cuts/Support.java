package org.arcbound.lagrangian.internal.cuts;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.arcbound.core.internal.graph.Graph;
import org.arcbound.core.internal.problem.DesignSpace;
import org.arcbound.core.internal.problem.FlowNetwork;
import org.arcbound.core.internal.problem.Layout;
import org.arcbound.core.internal.problem.LinearRow;
import org.arcbound.core.internal.problem.Problem;
import org.arcbound.lagrangian.internal.bundle.CutPricing;

/**
 * A copy of the edges of one layer that a bundle uses, with the flows of the demand that must be
 * carried. Immutable.
 */
final class Support {
  final Problem problem;
  final DesignSpace space;

  /** The layer by itself, and its number. */
  final FlowNetwork network;

  final int layer;

  /** By variable. The master keeps a clique's row only nearly; these keep it strictly. */
  final double[] y;

  /** By arc. */
  final boolean[] has;

  /** The edges in use, and their owners. */
  final int[] arcs;

  final int[] variables;

  // Beside the edges.
  final int[] tail;
  final int[] head;
  final double[] opening;

  /** The y, or above 1 the share of the last unit. */
  final double[] level;

  /** The share of its capacity that an edge has bought and does not use. */
  final double[] spare;

  final int[][] users;
  final double[][] flows;

  /** By node, the places of its edges. */
  final int[][] incident;

  /** See {@link Problem#feeder}. */
  final int feeder;

  private final FlowNetwork.Layer part;

  Support(CutPricing bundle, int layer) {
    this.layer = layer;
    problem = bundle.problem();
    space = problem.space;
    part = problem.network.layers.get(layer);
    network = part.network();
    y = new double[space.size];
    Arrays.setAll(y, bundle::opening);
    for (int[] clique : space.cliques) {
      double sum = Math.max(1, 1.000001 * Arrays.stream(clique).mapToDouble(j -> y[j]).sum());
      Arrays.stream(clique).forEach(j -> y[j] /= sum);
    }
    arcs =
        IntStream.range(0, network.arcs)
            .filter(a -> y[network.owner[a]] > 1e-3 && network.isEdge(a))
            .toArray();
    variables =
        IntStream.range(0, y.length)
            .filter(j -> y[j] > 1e-3 && network.arcsOf[j].length > 0)
            .toArray();
    has = new boolean[network.arcs];
    tail = new int[arcs.length];
    head = new int[arcs.length];
    opening = new double[arcs.length];
    spare = new double[arcs.length];
    level = new double[arcs.length];
    users = new int[arcs.length][];
    flows = new double[arcs.length][];
    int[] ends = new int[2 * arcs.length];
    for (int i = 0; i < arcs.length; i++) {
      has[arcs[i]] = true;
      tail[i] = network.tail[arcs[i]];
      head[i] = network.head[arcs[i]];
      ends[2 * i] = tail[i];
      ends[2 * i + 1] = head[i];
      opening[i] = bundle.opening(network.owner[arcs[i]]);
      level[i] = opening[i] - Math.max(0, Math.ceil(opening[i] - 0.01) - 1);
      copyFlows(bundle, i);
    }
    incident = Graph.grouped(network.nodes, ends);
    for (int[] own : incident) {
      for (int i = 0; i < own.length; i++) {
        own[i] /= 2;
      }
    }
    feeder = problem.feeder(network);
  }

  private void copyFlows(CutPricing bundle, int place) {
    IntArrayList commodities = new IntArrayList();
    DoubleArrayList amounts = new DoubleArrayList();
    spare[place] = opening[place];
    if (limitsFlows()) {
      bundle.forEachFlow(
          part.firstArc() + arcs[place],
          (arc, commodity, amount) -> {
            spare[place] -= amount / network.unitCapacity[arcs[place]];
            if (!problem.network.demands.isOptional(commodity)) {
              commodities.add(commodity - part.firstCommodity());
              amounts.add(amount);
            }
          });
    }
    users[place] = commodities.toIntArray();
    flows[place] = amounts.toDoubleArray();
  }

  /**
   * Returns whether cuts may count flows. With reverse arcs, flow could circle to earn their price.
   */
  boolean takesFlows() {
    return !network.hasReverses && problem.layout == Layout.DENSE;
  }

  /**
   * Returns whether cuts may hold flows down. Corridors have such cuts only under rules for paths.
   */
  boolean limitsFlows() {
    return takesFlows() || (!network.hasReverses && network.rules.exist);
  }

  /** Returns whether an arc may have several units. */
  boolean hasCounts(int arc) {
    return space.most[network.owner[arc]] > 1;
  }

  /**
   * Returns the clique of an arc's owner, or −1. Two arcs of one owner do not exclude each other,
   * so only its first has one.
   */
  int cliqueOf(int arc) {
    return network.arcsOf[network.owner[arc]][0] == arc ? space.cliqueOf[network.owner[arc]] : -1;
  }

  /**
   * Returns a row of the whole problem, given one that has this layer's arcs for its variables, and
   * some flows.
   */
  LinearRow row(
      LinearRow onArcs,
      IntArrayList added,
      IntArrayList subtracted,
      double weight,
      int[] commodities) {
    return onArcs
        .renumbered(arc -> network.owner[arc])
        .plusFlows(
            added.intStream().map(a -> part.firstArc() + a).toArray(),
            subtracted.intStream().map(a -> part.firstArc() + a).toArray(),
            weight,
            Arrays.stream(commodities).map(k -> part.firstCommodity() + k).toArray());
  }
}
