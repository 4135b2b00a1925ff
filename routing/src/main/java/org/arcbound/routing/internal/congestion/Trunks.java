package org.arcbound.routing.internal.congestion;

import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.arcbound.core.internal.problem.FlowNetwork;
import org.arcbound.core.internal.problem.Problem;

/**
 * A layer of plain pairs with its parallel edges taken together as <i>trunks</i>, which have a
 * capacity and nothing else. Immutable.
 */
public final class Trunks {
  public final FlowNetwork layer;

  /** By trunk, its edges in the layer, the cheapest for their capacity first. */
  public final int[][] edges;

  /** The layer's commodities that must be carried. */
  public final int[] commodities;

  /**
   * Has those commodities, and edge t for trunk t, which is its owner too. Its capacities mean
   * nothing.
   */
  public final FlowNetwork graph;

  /** By arc of the layer, that of the graph. */
  public final int[] arcOf;

  /** Takes the edges together that the same lazy layers close, given {@link Problem#closers}. */
  Trunks(Problem problem, FlowNetwork.Layer part, int[] closers) {
    layer = part.network();
    // Where no flow can fill a row, it may be shared or not.
    boolean anyApart =
        IntStream.range(0, layer.arcs).anyMatch(a -> layer.reverse[a] >= 0 && !layer.sharesRow(a));
    IntPredicate shares = a -> layer.sharesRow(a) && (layer.mayFill(a) || !anyApart);
    Map<List<Object>, IntArrayList> byEnds = new LinkedHashMap<>();
    for (int edge : layer.edges()) {
      int a =
          layer.reverse[edge] >= 0 && layer.tail[edge] > layer.head[edge]
              ? layer.reverse[edge]
              : edge;
      byEnds
          .computeIfAbsent(
              List.of(
                  layer.tail[a],
                  layer.head[a],
                  layer.reverse[a] >= 0,
                  shares.test(a),
                  closers[part.firstArc() + a],
                  layer.rules.time[a],
                  layer.rules.hops[a]),
              first -> new IntArrayList())
          .add(edge);
    }
    IntToDoubleFunction dearness = a -> problem.space.cost[layer.owner[a]] / layer.unitCapacity[a];
    byEnds
        .values()
        .forEach(
            own ->
                own.sort(
                    (a, b) ->
                        Double.compare(dearness.applyAsDouble(a), dearness.applyAsDouble(b))));
    edges = byEnds.values().stream().map(IntArrayList::toIntArray).toArray(int[][]::new);
    List<FlowNetwork.Arc> arcs = new ArrayList<>();
    List<FlowNetwork.Arc> backs = new ArrayList<>();
    arcOf = new int[layer.arcs];
    for (int t = 0; t < edges.length; t++) {
      int first = edges[t][0];
      int back = layer.reverse[first] < 0 ? -1 : edges.length + backs.size();
      arcs.add(freeArc(first, back, t, t));
      if (back >= 0) {
        backs.add(freeArc(layer.reverse[first], t, shares.test(first) ? t : back, t));
      }
      for (int edge : edges[t]) {
        boolean along = layer.tail[edge] == layer.tail[first];
        arcOf[along ? edge : layer.reverse[edge]] = t;
        if (back >= 0) {
          arcOf[along ? layer.reverse[edge] : edge] = back;
        }
      }
    }
    arcs.addAll(backs);
    commodities = layer.demands.mandatory();
    graph =
        new FlowNetwork(
            layer.nodes, edges.length, arcs, layer.demands.splittable(commodities), false);
  }

  private FlowNetwork.Arc freeArc(int like, int reverse, int row, int trunk) {
    return new FlowNetwork.Arc(
        layer.tail[like],
        layer.head[like],
        reverse,
        row,
        trunk,
        1,
        1,
        1,
        0,
        DoubleArrays.EMPTY_ARRAY,
        DoubleArrays.EMPTY_ARRAY,
        layer.rules.time[like],
        layer.rules.hops[like]);
  }

  public int count() {
    return edges.length;
  }

  public int trunkOf(int arc) {
    return graph.owner[arcOf[arc]];
  }

  /** Returns each trunk's capacity with some units of each variable, or shares of one. */
  public double[] capacities(IntToDoubleFunction units) {
    double[] capacity = new double[edges.length];
    for (int t = 0; t < edges.length; t++) {
      for (int edge : edges[t]) {
        capacity[t] += layer.capacityWith(edge, units.applyAsDouble(layer.owner[edge]));
      }
    }
    return capacity;
  }
}
