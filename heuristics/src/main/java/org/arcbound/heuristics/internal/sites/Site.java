package org.arcbound.heuristics.internal.sites;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.arcbound.core.internal.problem.DesignSpace;
import org.arcbound.core.internal.problem.FlowNetwork;
import org.arcbound.core.internal.problem.Level;
import org.arcbound.core.internal.problem.Problem;
import org.arcbound.routing.internal.congestion.CapacityOracle;
import org.arcbound.routing.internal.congestion.Trunks;

/**
 * Variables whose arcs lie in the same trunks, so that only the sum of their capacities matters.
 *
 * @param variables each with a choice
 */
@SuppressWarnings("ArrayRecordComponent") // None is compared.
public record Site(int[] variables) {
  /** The levels keep all but so many of a variable's units in a design, and may add as many. */
  public static final int REACH = 30;

  public static List<Site> of(Problem problem, CapacityOracle oracle) {
    FlowNetwork network = problem.network;
    Map<List<Object>, IntArrayList> byTrunks = new LinkedHashMap<>();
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
        // Arcs that treat the commodities differently are not alike.
        byTrunks
            .computeIfAbsent(List.of(trunks, network.uniform ? -1 : j), first -> new IntArrayList())
            .add(j);
      }
    }
    return byTrunks.values().stream().map(own -> new Site(own.toIntArray())).toList();
  }

  /**
   * Returns its levels near a design's that no other beats in both cost and capacity, from the
   * lowest.
   */
  public Level[] levels(Problem problem, int[] start) {
    DesignSpace space = problem.space;
    Level lowest = Level.NOTHING;
    Map<Integer, List<Level.Unit>> choices = new TreeMap<>();
    for (int j : variables) {
      FlowNetwork network = problem.network;
      double mostFlow =
          Arrays.stream(network.rowsOf[j])
              .mapToDouble(row -> network.mostFlow[row])
              .max()
              .orElse(0);
      Level.Unit unit = new Level.Unit(j, network.sizeOf(j), space.cost[j], mostFlow);
      int kept = Math.max(space.least[j], start[j] - REACH);
      lowest = kept > 0 ? lowest.plus(unit, kept) : lowest;
      choices
          .computeIfAbsent(
              space.cliqueOf[j] < 0 ? j : space.cliqueAround(j)[0], first -> new ArrayList<>())
          .add(unit);
    }
    List<Level> levels = List.of(lowest);
    for (List<Level.Unit> choice : choices.values()) {
      int j = choice.get(0).variable();
      levels =
          Level.extended(
              levels,
              choice,
              Math.min(space.most[j], start[j] + REACH)
                  - Math.max(space.least[j], start[j] - REACH));
    }
    return levels.toArray(new Level[0]);
  }

  public double capacity(FlowNetwork network, int[] design) {
    return Arrays.stream(variables).mapToDouble(j -> design[j] * network.sizeOf(j)).sum();
  }

  /** Returns the length of a unit of its capacity, given lengths by trunk. */
  public double length(Trunks trunks, double[] byTrunk) {
    FlowNetwork layer = trunks.layer;
    double sum = 0;
    for (int arc : layer.arcsOf[variables[0]]) {
      sum += layer.isEdge(arc) ? byTrunk[trunks.trunkOf(arc)] * layer.unitCapacity[arc] : 0;
    }
    return sum == 0 ? 0 : sum / layer.sizeOf(variables[0]);
  }
}
