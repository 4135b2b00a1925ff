package org.arcbound.core.internal.network;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.arcbound.core.internal.problem.DesignSpace;
import org.arcbound.core.internal.problem.FlowNetwork;
import org.arcbound.core.internal.problem.LinearRow;
import org.arcbound.core.internal.statement.CoreRule;

/**
 * States a {@link Network} as the core's data. Variable a is arc a with those that follow it, and a
 * follower's own variable is 0. The core's arcs are the directed ones.
 */
public final class CoreView {
  private CoreView() {}

  /** Returns what may be built. Its rows are any spend limit, and then the rules. */
  static DesignSpace spaceOf(Network network, List<DesignLimits.Limit> limits, Rules rules) {
    double[] costs = new double[network.arcs];
    copyCosts(network, costs);
    Map<Boolean, List<LinearRow>> byCounting =
        limits.stream()
            .collect(
                Collectors.partitioningBy(
                    limit -> limit.measure() == DesignLimits.Measure.COUNT,
                    Collectors.mapping(
                        limit -> rowOf(limit.asRule(), network), Collectors.toList())));
    return new DesignSpace(
        costs,
        network.problem.constant,
        IntStream.range(0, network.arcs)
            .map(a -> network.ties.follows(a) || network.capacity[a] == 0 ? 0 : network.units[a])
            .toArray(),
        Stream.concat(
                byCounting.getOrDefault(false, List.of()).stream(),
                rules.list.stream().map(rule -> rowOf(rule, network)))
            .toList(),
        byCounting.getOrDefault(true, List.of()).stream().findAny(),
        List.of(network.alternatives.members));
  }

  /**
   * Writes the variables' costs as they are now. The owner of a network's copy may have changed
   * them.
   */
  public static void copyCosts(Network network, double[] costs) {
    System.arraycopy(network.fixedCost, 0, costs, 0, costs.length);
    for (int follower : network.ties.followers) {
      costs[network.ties.leader[follower]] += costs[follower];
      costs[follower] = 0;
    }
  }

  private static LinearRow rowOf(CoreRule rule, Network network) {
    return onLeaders(LinearRow.atMost(rule.arcs(), rule.weights(), rule.most()), network);
  }

  public static LinearRow rowOf(Row row, Network network) {
    int[] arcs = Arrays.copyOf(row.flowArcs(), row.flowArcs().length + row.enteringArcs().length);
    System.arraycopy(row.enteringArcs(), 0, arcs, row.flowArcs().length, row.enteringArcs().length);
    double[] arcWeights = new double[arcs.length];
    Arrays.fill(arcWeights, -row.flowWeight());
    Arrays.fill(arcWeights, 0, row.flowArcs().length, row.flowWeight());
    return onLeaders(
        new LinearRow(row.arcs(), row.weights(), arcs, arcWeights, row.commodities(), row.least()),
        network);
  }

  /** Adds up the weights of a leader and its followers, rounding up so that the row still holds. */
  private static LinearRow onLeaders(LinearRow row, Network network) {
    if (network.ties.followers.length == 0) {
      return row;
    }
    SortedMap<Integer, Double> sums = new TreeMap<>();
    for (int i = 0; i < row.variables().length; i++) {
      sums.merge(
          network.ties.leader[row.variables()[i]],
          row.weights()[i],
          (sum, weight) -> Math.nextUp(sum + weight));
    }
    return new LinearRow(
        sums.keySet().stream().mapToInt(leader -> leader).toArray(),
        sums.values().stream().mapToDouble(weight -> weight).toArray(),
        row.arcs(),
        row.arcWeights(),
        row.commodities(),
        row.least());
  }

  /** Returns the flows of a network in the dense layout. */
  public static FlowNetwork flowsOf(Network network) {
    List<FlowNetwork.Commodity> commodities = new ArrayList<>();
    for (int k = 0; k < network.commodities; k++) {
      commodities.add(
          new FlowNetwork.Commodity(
              network.demands.terminals[k],
              network.demands.supplies[k],
              network.demands.unservedCost[k]));
    }
    List<FlowNetwork.Arc> arcs = new ArrayList<>();
    List<FlowNetwork.CapacityRow> rows = new ArrayList<>();
    for (int a = 0; a < network.directedArcs; a++) {
      arcs.add(
          new FlowNetwork.Arc(
              network.tail[a],
              network.head[a],
              network.leastUnitCost[a],
              network.unitCosts(a),
              network.flowLimits(a)));
      int back = network.opposite[a];
      int[] own = back >= 0 && network.capacityRow[back] == a ? new int[] {a, back} : new int[] {a};
      for (int layer = 0; layer < network.scenarios && network.capacityRow[a] == a; layer++) {
        double capacity =
            Math.min(
                network.unitCapacity[a], network.rowCapacity[layer * network.directedArcs + a]);
        if (capacity > 0) {
          rows.add(new FlowNetwork.CapacityRow(network.leaderOf[a], layer, capacity, own));
        }
      }
    }
    return new FlowNetwork(network.nodes, commodities, network.problem.firstCommodity, arcs, rows);
  }
}
