package org.arcbound.heuristics.internal.designs;

import java.util.Arrays;
import org.arcbound.core.internal.graph.ShortestPaths;
import org.arcbound.core.internal.problem.AllowedPaths;
import org.arcbound.core.internal.problem.Completion;
import org.arcbound.core.internal.problem.Design;
import org.arcbound.core.internal.problem.FlowNetwork;
import org.arcbound.core.internal.problem.LazyLayer;
import org.arcbound.core.internal.work.Clock;
import org.arcbound.routing.internal.flows.Flows;
import org.arcbound.routing.internal.flows.Route;
import org.arcbound.routing.internal.flows.Routing;

/**
 * Adds a detour to a design for each path that a lazy layer closes. That takes one search for each,
 * and mostly leaves nothing for a {@link Reinforcement} to mend.
 */
final class Detours {
  /** The paths for one flow, after which the rest of it is given up. */
  private static final int MOST_PATHS = 16;

  private final FlowNetwork network;
  private final Design design;
  private final ShortestPaths paths;
  private final AllowedPaths allowed;
  private final double[] hop;
  private final double[] ahead;
  private double[] load = {};

  private Detours(Routing start, Clock clock) {
    network = start.problem.network;
    design = Design.of(start.problem.space, start.units);
    paths = new ShortestPaths(network, clock);
    allowed = new AllowedPaths(network, clock);
    hop = new double[network.arcs];
    Arrays.fill(hop, Double.MIN_NORMAL);
    ahead = new double[network.nodes];
  }

  /** Returns the units of a routing with the detours. */
  static int[] of(Routing start, Clock clock) {
    Detours detours = new Detours(start, clock);
    FlowNetwork network = detours.network;
    Flows flows = Flows.asPaths(network, start.flows.toList(), network.capacity);
    for (LazyLayer lazy : start.problem.lazyLayers) {
      int first = network.layers.get(lazy.layer()).firstArc();
      int[] closed = Arrays.stream(lazy.closed()).map(arc -> first + arc).toArray();
      if (Arrays.stream(closed).anyMatch(arc -> flows.load[arc] > 0) && !clock.isUp(network.arcs)) {
        detours.reroute(flows, closed);
      }
    }
    return detours.design.units;
  }

  private void reroute(Flows flows, int[] closed) {
    load = new double[network.arcs];
    Flows cut = new Flows(network);
    flows.forEach(
        (route, amount) -> {
          if (network.demands.isOptional(route.commodity)) {
            return;
          } else if (Arrays.stream(closed).anyMatch(route::uses)) {
            cut.add(route, amount);
          } else {
            route.addLoad(amount, load);
          }
        });
    Arrays.stream(closed).forEach(arc -> hop[arc] = Double.POSITIVE_INFINITY);
    cut.forEach(this::lay);
    Arrays.stream(closed).forEach(arc -> hop[arc] = Double.MIN_NORMAL);
  }

  private void lay(Route demand, double amount) {
    double left = amount;
    for (int i = 0; i < MOST_PATHS && left > Flows.DUST * amount; i++) {
      double wanted = left;
      paths.between(
          demand.from,
          demand.to,
          network.outgoing,
          hop,
          arc -> price(arc, demand, wanted),
          ahead,
          Double.POSITIVE_INFINITY);
      int[] rows =
          Route.rowsOf(
              network,
              allowed.instead(
                  paths.pathTo(demand.to),
                  demand.commodity,
                  arc -> hop[arc] + price(arc, demand, wanted),
                  Double.POSITIVE_INFINITY));
      double taken = Arrays.stream(rows).mapToDouble(this::room).reduce(left, Math::min);
      for (int row : rows) {
        load[row] += taken;
        Completion.add(design, network.owner[row], network.unitsFor(row, load[row]));
      }
      design.keep();
      left -= taken;
    }
  }

  private double room(int row) {
    return network.capacity[row] - load[row];
  }

  /** Returns what a unit of an amount pays for the capacity that it would add to an arc. */
  private double price(int arc, Route demand, double amount) {
    int row = network.capacityRow[arc];
    int variable = network.owner[arc];
    double taken = Math.min(amount, room(row));
    if (taken <= 1e-9 * amount
        || network.limit(arc, demand.commodity) == 0
        || design.rival(variable) >= 0) {
      return Double.POSITIVE_INFINITY;
    }
    int more = Math.max(0, network.unitsFor(row, load[row] + taken) - design.units[variable]);
    return more * design.space.cost[variable] / taken;
  }
}
