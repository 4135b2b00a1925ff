package org.arcbound.lagrangian.internal.metrics;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.arcbound.core.internal.network.Layout;
import org.arcbound.core.internal.network.Network;
import org.arcbound.core.internal.statement.Demand;
import org.arcbound.core.internal.statement.Link;
import org.arcbound.core.internal.statement.Statement;
import org.arcbound.core.internal.work.Clock;

/**
 * A network of plain pairs with its parallel arcs taken together as links, which have a capacity
 * and nothing else.
 */
public final class Links {
  /** By link, its arcs in the network, the cheapest for their capacity first. */
  public final int[][] arcs;

  /** By link, the failure that takes it out, or {@link Link#NONE}. */
  public final int[] failure;

  private final Network network;

  Links(Network network) {
    this.network = network;
    Map<List<Object>, IntArrayList> byEnds = new LinkedHashMap<>();
    for (int a = 0; a < network.arcs; a++) {
      Link arc = network.problem.arcs.get(a);
      boolean turned = !arc.isOneWay() && arc.tail() > arc.head();
      if (network.capacity[a] > 0) {
        byEnds
            .computeIfAbsent(
                List.of(
                    turned ? arc.head() : arc.tail(),
                    turned ? arc.tail() : arc.head(),
                    arc.direction(),
                    arc.failure()),
                first -> new IntArrayList())
            .add(a);
      }
    }
    arcs =
        byEnds.values().stream()
            .map(
                own ->
                    own.intStream()
                        .boxed()
                        .sorted(
                            Comparator.comparingDouble(
                                a -> network.fixedCost[a] / network.unitCapacity[a]))
                        .mapToInt(a -> a)
                        .toArray())
            .toArray(int[][]::new);
    failure =
        Arrays.stream(arcs).mapToInt(own -> network.problem.arcs.get(own[0]).failure()).toArray();
  }

  public int count() {
    return arcs.length;
  }

  /** Returns each link's capacity with some units of each arc, or shares of one. */
  public double[] capacities(IntToDoubleFunction units) {
    double[] capacity = new double[arcs.length];
    for (int link = 0; link < arcs.length; link++) {
      for (int a : arcs[link]) {
        capacity[link] +=
            Math.min(network.capacity[a], units.applyAsDouble(a) * network.unitCapacity[a]);
      }
    }
    return capacity;
  }

  /** Returns the commodities of a scenario that must be carried. */
  public int[] mandatory(int scenario) {
    return IntStream.range(
            network.problem.firstCommodity[scenario], network.problem.firstCommodity[scenario + 1])
        .filter(k -> !network.demands.isOptional(k))
        .toArray();
  }

  /**
   * Returns a network with those commodities, and with one free arc for each link. Its capacities
   * mean nothing.
   */
  Network graph(int scenario) {
    List<Demand> commodities =
        Arrays.stream(mandatory(scenario))
            .mapToObj(k -> network.problem.commodities.get(k).in(0, 1))
            .toList();
    // With room for all demand, the two directions of a link would be given one capacity.
    double tooLittle = commodities.get(0).demand() / 2;
    List<Link> links =
        Arrays.stream(arcs)
            .map(own -> network.problem.arcs.get(own[0]).carrying(0, tooLittle).alone())
            .toList();
    return new Network(
        new Statement(
            network.nodes,
            links,
            commodities,
            List.of(),
            Integer.MAX_VALUE,
            Double.POSITIVE_INFINITY,
            0),
        Layout.CORRIDORS,
        new Clock(() -> false));
  }
}
