package org.arcbound.heuristics.internal.exchange;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import org.arcbound.core.internal.problem.FlowNetwork;
import org.arcbound.core.internal.problem.Problem;
import org.arcbound.core.internal.work.Clock;
import org.arcbound.routing.internal.balance.Equilibrium;
import org.arcbound.routing.internal.balance.Trip;
import org.arcbound.routing.internal.flows.Flows;

/**
 * All trips in equilibrium on the open arcs, under the {@link CapacityPrices}. Changes are kept or
 * undone together.
 */
final class Traffic {
  /** A load below this share of a unit's capacity may be none. */
  private static final double IDLE = 1e-9;

  final FlowNetwork network;
  final OpenArcs open;
  final CapacityPrices pricing;
  final Distances distances;
  final Clock clock;
  Equilibrium flows;

  /** The trips, in groups that one tree of shortest paths serves. */
  Trip[][] groups = {};

  private boolean disturbed;

  Traffic(Problem problem, Clock clock) {
    this.clock = clock;
    network = problem.network;
    open = new OpenArcs(problem);
    pricing = new CapacityPrices(open);
    distances = new Distances(network, open, pricing, clock);
    flows = new Equilibrium(pricing, new Trip[0], clock);
  }

  /**
   * Starts on a design with all demand unserved.
   *
   * @param like flows that say which sources serve which sinks
   * @param unitCost a typical one on an arc
   */
  void reset(int[] design, Flows like, double unitCost) {
    open.reset(design);
    pricing.clear(unitCost);
    flows = new Equilibrium(pricing, Trip.like(like), clock);
    flows.keep();
    groups =
        Arrays.stream(flows.trips)
            .collect(
                Collectors.groupingBy(
                    trip -> List.of(trip.none.from, network.uniform ? 0 : trip.none.commodity),
                    LinkedHashMap::new,
                    Collectors.toList()))
            .values()
            .stream()
            .map(group -> group.toArray(new Trip[0]))
            .toArray(Trip[][]::new);
    clock.work += 4L * network.arcs + 20L * flows.trips.length;
  }

  /** Returns the cost of the routes, of the unserved demand and of the capacity prices. */
  double value() {
    clock.work += pricing.count();
    return flows.cost() + flows.unservedPrice * flows.unserved() + pricing.charge();
  }

  /** Returns what a unit of a trip costs at a distance, or unserved if that is less. */
  double unitCost(Trip trip, double distance) {
    double most = flows.priceUnserved(trip);
    return distance < most ? distance : most;
  }

  /** Returns the flow on all of a variable's arcs. */
  double flow(int variable) {
    return network.sumOver(variable, pricing.load);
  }

  /** Follows a change of the open arcs: flow on arcs that have closed becomes unserved. */
  void follow() {
    disturbed = true;
    pricing.follow();
    for (int i = 0; i < open.touched.size(); i++) {
      if (open.design.units[open.touched.getInt(i)] == 0) {
        flows.keepWithin(open.capacity);
        break;
      }
    }
  }

  /** Gives each trip its shortest route, and shifts flow to it. */
  void pass() {
    flows.beginPass();
    for (int g = 0; g < groups.length && !clock.isUp(0); g++) {
      distances.from(groups[g][0].none);
      for (Trip trip : groups[g]) {
        int to = trip.none.to;
        boolean served = distances.distance[to] < flows.priceUnserved(trip);
        boolean known = trip.placeOf(served ? distances.key[to] : trip.none.key) >= 0;
        flows.offer(
            trip,
            known
                ? null
                : served ? distances.route(trip.none, flows.priceUnserved(trip)) : trip.none);
      }
    }
  }

  /** Keeps the changes, without the units that carry nothing and that no row needs. */
  void commit() {
    flows.keep();
    for (int i = open.count - 1; i >= open.fixed; i--) {
      int variable = open.list[i];
      if (isIdle(variable)) {
        open.trim(variable, 0);
      } else if (open.design.units[variable] > 1) {
        open.trim(variable, Math.max(1, network.unitsFor(variable, pricing.load, 1)));
      }
    }
    pricing.commit();
    open.commit();
    disturbed = false;
  }

  private boolean isIdle(int variable) {
    if (flow(variable) > IDLE * network.sizeOf(variable)) {
      return false;
    }
    clock.work += 2L * flows.trips.length;
    for (Trip trip : flows.trips) {
      for (int i = 0; i < trip.size; i++) {
        for (int arc : network.arcsOf[variable]) {
          if (trip.routes[i].uses(arc)) {
            return false;
          }
        }
      }
    }
    return true;
  }

  /** Returns the open arcs and all flows to what was kept. */
  void rollBack() {
    if (disturbed) {
      flows.rollBack();
      pricing.rollBack();
      disturbed = false;
      clock.work += pricing.count();
    } else {
      open.rollBack();
    }
  }
}
