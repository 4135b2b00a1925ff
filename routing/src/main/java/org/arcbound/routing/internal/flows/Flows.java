package org.arcbound.routing.internal.flows;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.Int2DoubleLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.arcbound.core.internal.graph.FlowDecomposition;
import org.arcbound.core.internal.problem.CoreSolution;
import org.arcbound.core.internal.problem.FlowNetwork;
import org.arcbound.model.internal.Tolerance;

/** Amounts on routes, with the loads that they make. */
public final class Flows {
  /** Amounts below this share of their commodity's are rounding. */
  public static final double DUST = 1e-13;

  public final FlowNetwork network;

  /** By capacity row. */
  public final double[] load;

  private final List<Route> routes = new ArrayList<>();
  private final DoubleArrayList amounts = new DoubleArrayList();
  private double cost;

  public Flows(FlowNetwork network) {
    this.network = network;
    load = new double[network.arcs];
  }

  /**
   * Splits any flows into paths, as far as they serve the demands within some capacities by arc.
   * The rest of each demand is on a path with no arcs.
   */
  public static Flows asPaths(
      FlowNetwork network, List<CoreSolution.Flow> given, double[] capacity) {
    Map<Integer, List<CoreSolution.Flow>> byCommodity =
        given.stream().collect(Collectors.groupingBy(CoreSolution.Flow::commodity));
    Flows paths = new Flows(network);
    for (int k = 0; k < network.commodities; k++) {
      double[] left = network.demands.supplies[k].clone();
      if (byCommodity.containsKey(k) && network.rules.bind(k)) {
        paths.takeAllowed(k, byCommodity.get(k), capacity, left);
      } else if (byCommodity.containsKey(k)) {
        paths.decompose(k, byCommodity.get(k), capacity, left, paths::add);
      }
      paths.leaveUnserved(k, left);
    }
    return paths;
  }

  /**
   * Takes those of a commodity's paths that it may take. A whole demand keeps its path only if all
   * of it was there.
   */
  private void takeAllowed(int k, List<CoreSolution.Flow> flows, double[] capacity, double[] left) {
    // Flows that are paths already must not be mixed into others, which may be too long.
    List<Map.Entry<Route, Double>> paths = new ArrayList<>();
    if (flows.stream().allMatch(this::isPath)) {
      flows.stream()
          .filter(flow -> flow.arcs().length > 0)
          .forEach(
              flow ->
                  paths.add(Map.entry(Route.along(network, k, flow.arcs()), flow.amounts()[0])));
    } else {
      decompose(
          k, flows, capacity, left.clone(), (route, amount) -> paths.add(Map.entry(route, amount)));
    }
    for (Map.Entry<Route, Double> path : paths) {
      Route route = path.getKey();
      double room =
          Arrays.stream(route.arcs)
              .mapToDouble(a -> capacity[a] - load[network.capacityRow[a]])
              .min()
              .orElse(0);
      double taken = Math.min(Math.min(path.getValue(), room), left[0]);
      boolean all = taken >= (1 - DUST) * network.demands.amount[k];
      if (taken > 0 && network.rules.allow(k, route.arcs) && (all || !network.demands.isWhole(k))) {
        add(route, all ? left[0] : taken);
        left[0] -= all ? left[0] : taken;
        left[1] = -left[0];
      }
    }
  }

  /**
   * Returns whether a flow is one amount from its commodity's source to its sink, the last arc
   * first; or is none.
   */
  private boolean isPath(CoreSolution.Flow flow) {
    int node = network.demands.sink(flow.commodity());
    for (int i = 0; i < flow.arcs().length; i++) {
      if (network.head[flow.arcs()[i]] != node
          || !(flow.amounts()[i] > 0 && flow.amounts()[i] == flow.amounts()[0])) {
        return false;
      }
      node = network.tail[flow.arcs()[i]];
    }
    return flow.arcs().length == 0 || node == network.demands.source(flow.commodity());
  }

  private void decompose(
      int k,
      List<CoreSolution.Flow> flows,
      double[] capacity,
      double[] left,
      ObjDoubleConsumer<Route> taker) {
    Int2DoubleLinkedOpenHashMap byArc = new Int2DoubleLinkedOpenHashMap();
    for (CoreSolution.Flow flow : flows) {
      for (int i = 0; i < flow.arcs().length; i++) {
        int arc = flow.amounts()[i] > 0 ? flow.arcs()[i] : network.reverse[flow.arcs()[i]];
        byArc.addTo(arc, Math.abs(flow.amounts()[i]));
      }
    }
    byArc.remove(-1);
    double dust = DUST * network.demands.amount[k];
    FlowDecomposition paths = new FlowDecomposition(network.demands.supply(network.nodes, k), dust);
    for (int arc : byArc.keySet().toIntArray()) {
      double room = capacity[arc] - load[network.capacityRow[arc]];
      paths.add(
          arc,
          network.tail[arc],
          network.head[arc],
          Math.max(0, Math.min(byArc.get(arc), Math.min(room, network.limit(arc, k)))));
    }
    IntArrayList terminals = IntArrayList.wrap(network.demands.terminals[k]);
    for (int i = left.length - 1; left[i] < 0 && network.demands.supplies[k][i] < 0; i--) {
      int sink = i;
      paths.take(
          terminals.getInt(sink),
          -left[sink],
          (arcs, amount) -> {
            Route route = Route.along(network, k, arcs);
            taker.accept(route, amount);
            left[terminals.indexOf(route.from)] -= amount;
            left[sink] += amount;
          });
    }
  }

  /** Pairs what is left of a commodity's sources with what is left of its sinks. */
  private void leaveUnserved(int k, double[] left) {
    int[] terminals = network.demands.terminals[k];
    for (int i = 0, j = left.length - 1; i < j; ) {
      double amount = Math.min(left[i], -left[j]);
      if (amount > DUST * network.demands.amount[k] * network.nodes) {
        add(Route.none(network, k, terminals[i], terminals[j]), amount);
        left[i] -= amount;
        left[j] += amount;
      } else if (left[i] <= -left[j]) {
        i++;
      } else {
        j--;
      }
    }
  }

  public void add(Route route, double amount) {
    if (amount > 0) {
      routes.add(route);
      amounts.add(amount);
      route.addLoad(amount, load);
      cost += amount * route.unitCost;
    }
  }

  /** Adds the flows of one of the network's layers. */
  public void add(FlowNetwork.Layer layer, Flows part) {
    part.forEach(
        (route, amount) ->
            add(
                route.moved(
                    network,
                    layer.firstCommodity() + route.commodity,
                    arc -> layer.firstArc() + arc),
                amount));
  }

  /** Returns the same amounts on other arcs, or in a network with other costs. */
  Flows moved(FlowNetwork other, IntUnaryOperator arc) {
    Flows copy = new Flows(other);
    forEach(
        (route, amount) ->
            copy.add(
                route.isNone()
                    ? Route.none(other, route.commodity, route.from, route.to)
                    : route.moved(other, route.commodity, arc),
                amount));
    return copy;
  }

  public void forEach(ObjDoubleConsumer<Route> action) {
    for (int i = 0; i < routes.size(); i++) {
      action.accept(routes.get(i), amounts.getDouble(i));
    }
  }

  public double cost() {
    return cost;
  }

  /** Returns whether no row is over its capacity by more than rounding. */
  public boolean fit(double[] capacity) {
    for (int row = 0; row < load.length; row++) {
      if (load[row] > capacity[row] * (1 + Tolerance.ROUNDING / 2)
          && capacity[row] < network.mostFlow[row]) {
        return false;
      }
    }
    return true;
  }

  /**
   * Returns whether paths that were added carry all demand, and fit with all units, up to rounding.
   */
  public boolean areExact() {
    double[] left = network.demands.amount.clone();
    forEach((route, amount) -> left[route.commodity] -= amount);
    return fit(network.capacity)
        && IntStream.range(0, left.length)
            .allMatch(k -> Math.abs(left[k]) <= Tolerance.ROUNDING / 2 * network.demands.amount[k]);
  }

  /** Returns the flow on each arc, where {@link #load} has it by row. */
  public double[] byArc() {
    double[] flow = new double[network.arcs];
    forEach(
        (route, amount) -> {
          for (int i = 0; i < route.arcs.length; i++) {
            flow[route.arcs[i]] += route.on(i, amount);
          }
        });
    return flow;
  }

  public List<CoreSolution.Flow> toList() {
    return IntStream.range(0, routes.size())
        .mapToObj(i -> routes.get(i).carrying(amounts.getDouble(i)))
        .toList();
  }
}
