package org.arcbound.heuristics.internal.metric;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.arcbound.core.internal.problem.FlowNetwork;
import org.arcbound.core.internal.problem.Problem;
import org.arcbound.routing.internal.congestion.CapacityOracle;
import org.arcbound.routing.internal.congestion.Trunks;

/**
 * Variables whose arcs lie in the same trunks, so that only the sum of their capacities matters.
 *
 * @param variables each with a choice
 */
@SuppressWarnings("ArrayRecordComponent") // None is compared.
record Site(int[] variables) {
  static List<Site> of(Problem problem, CapacityOracle oracle) {
    FlowNetwork network = problem.network;
    Map<List<List<Integer>>, IntArrayList> byTrunks = new LinkedHashMap<>();
    for (int j = 0; j < problem.space.size; j++) {
      if (problem.space.isChoice(j) && network.arcsOf[j].length > 0) {
        List<List<Integer>> trunks =
            Arrays.stream(network.arcsOf[j])
                .filter(network::isEdge)
                .mapToObj(
                    arc -> {
                      int layer = network.layerAt(network.tail[arc]);
                      return List.of(
                          layer,
                          oracle.trunks(layer).trunkOf(arc - network.layers.get(layer).firstArc()));
                    })
                .toList();
        byTrunks.computeIfAbsent(trunks, first -> new IntArrayList()).add(j);
      }
    }
    return byTrunks.values().stream().map(own -> new Site(own.toIntArray())).toList();
  }

  double capacity(FlowNetwork network, int[] design) {
    return Arrays.stream(variables).mapToDouble(j -> design[j] * network.sizeOf(j)).sum();
  }

  /** Returns the length of a unit of its capacity, given lengths by trunk. */
  double length(Trunks trunks, double[] byTrunk) {
    FlowNetwork layer = trunks.layer;
    double sum = 0;
    for (int arc : layer.arcsOf[variables[0]]) {
      sum += layer.isEdge(arc) ? byTrunk[trunks.trunkOf(arc)] * layer.unitCapacity[arc] : 0;
    }
    return sum == 0 ? 0 : sum / layer.sizeOf(variables[0]);
  }
}
