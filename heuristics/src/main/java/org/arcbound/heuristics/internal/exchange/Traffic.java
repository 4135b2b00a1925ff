package org.arcbound.heuristics.internal.exchange;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.arcbound.core.internal.network.Network;
import org.arcbound.core.internal.work.Clock;

/**
 * All demands on their routes over the open arcs. Each pass shifts flow to shorter routes under the
 * {@link CapacityPrices}; a demand may also stay unserved at a price. Changes are kept or undone
 * together.
 */
final class Traffic {
  /** A route with no flow is forgotten once it is this many times as long as the shortest. */
  private static final double SPARE = 1.1;

  /** Routes whose lengths differ by a smaller share count as even. */
  private static final double EVEN = 1e-5;

  final OpenArcs open;
  final CapacityPrices pricing;
  final Distances distances;
  final Clock clock;
  Shipment[] demands = {};

  /** The demands, in groups that one tree of shortest paths serves. */
  Shipment[][] groups = {};

  /** The price of leaving a unit unserved, and the units that are, each times its urgency. */
  double unservedPrice;

  double unserved;

  private final Network network;
  private final List<Shipment> changed = new ArrayList<>();

  /** The demands that had several routes in the last pass. */
  private Shipment[] split = {};

  private int splitCount;
  private int rowCount;
  private boolean disturbed;
  private double routeCost;
  private double keptCost;
  private double keptUnserved;
  private double[] lengths = new double[8];

  Traffic(Network network, Clock clock) {
    this.network = network;
    this.clock = clock;
    open = new OpenArcs(network);
    pricing = new CapacityPrices(network, new CapacityRows(network), open);
    distances = new Distances(network, open, pricing, clock);
  }

  /** Starts on a design with all demand unserved, at the scale of a typical unit cost on an arc. */
  void reset(boolean[] design, List<Shipment> given, double unitCost) {
    open.reset(design);
    pricing.clear(unitCost);
    demands =
        given.stream()
            .sorted(
                Comparator.comparingInt((Shipment d) -> d.from).thenComparingInt(d -> d.commodity))
            .toArray(Shipment[]::new);
    List<Shipment[]> found = new ArrayList<>();
    for (int from = 0, to = 1; to <= demands.length; to++) {
      if (to == demands.length || !shareTree(demands[from], demands[to])) {
        found.add(Arrays.copyOfRange(demands, from, to));
        from = to;
      }
    }
    groups = found.toArray(new Shipment[0][]);
    split = new Shipment[demands.length];
    splitCount = 0;
    changed.clear();
    addUp();
    clock.work += 4L * network.arcs + 20L * demands.length;
  }

  private boolean shareTree(Shipment one, Shipment other) {
    return one.from == other.from && (network.uniform || one.commodity == other.commodity);
  }

  /** Returns the cost of the routes, of the unserved demand and of the capacity prices. */
  double value() {
    clock.work += rowCount;
    return routeCost + unservedPrice * unserved + pricing.charge();
  }

  /** Returns what a unit of a demand costs at a distance, or unserved if that is less. */
  double unitCost(Shipment demand, double distance) {
    double most = priceUnserved(demand);
    return distance < most ? distance : most;
  }

  private double priceUnserved(Shipment demand) {
    return demand.unservedCost + unservedPrice * demand.urgency;
  }

  /** Follows a change of the open arcs: flow on arcs that have closed becomes unserved. */
  void follow() {
    disturbed = true;
    rowCount = pricing.follow();
    for (int d = 0; !open.dropped.isEmpty() && d < demands.length; d++) {
      Shipment demand = demands[d];
      double lost = 0;
      for (int i = demand.size - 1; i >= 0; i--) {
        Route route = demand.routes[i];
        if (!route.liesWithin(open.isOpen)) {
          touch(demand);
          lost += demand.flow[i];
          pricing.add(route.rows, -demand.flow[i]);
          routeCost -= demand.flow[i] * route.unitCost;
          demand.remove(i);
        }
      }
      if (lost > 0) {
        unserved += lost * demand.urgency;
        routeCost += lost * demand.unservedCost;
        demand.leaveUnserved(lost);
      }
    }
    clock.work += 3L * demands.length;
  }

  /** Gives each demand its shortest route, and shifts flow to it. */
  void pass() {
    splitCount = 0;
    for (int g = 0; g < groups.length && !clock.isUp(0); g++) {
      distances.from(groups[g][0]);
      for (Shipment demand : groups[g]) {
        boolean served = distances.distance[demand.to] < priceUnserved(demand);
        if (!demand.has(served ? distances.key[demand.to] : Route.NONE.key)) {
          demand.add(served ? distances.route(demand) : Route.NONE, 0);
        }
        if (demand.size > 1) {
          touch(demand);
          even(demand, true);
          split[splitCount] = demand;
          splitCount += demand.size > 1 ? 1 : 0;
        }
      }
    }
    clock.work += 2L * demands.length;
  }

  /** Shifts flow among the routes that the demands have, which is much cheaper than a pass. */
  void balance() {
    for (int i = 0; i < splitCount; i++) {
      even(split[i], false);
    }
  }

  private void touch(Shipment demand) {
    if (!demand.changed) {
      demand.changed = true;
      changed.add(demand);
    }
  }

  private void even(Shipment demand, boolean forgets) {
    int size = demand.size;
    if (lengths.length < size) {
      lengths = new double[2 * size];
    }
    int best = 0;
    for (int i = 0; i < size; i++) {
      lengths[i] = length(demand, demand.routes[i]);
      best = lengths[i] < lengths[best] ? i : best;
    }
    clock.work += 5L * size;
    double least = lengths[best];
    boolean moved = false;
    for (int i = 0; i < size; i++) {
      if (i != best && demand.flow[i] > 0) {
        double lead =
            moved
                ? length(demand, demand.routes[i]) - length(demand, demand.routes[best])
                : lengths[i] - least;
        if (lead > EVEN * least) {
          shift(demand, i, best, lead);
          moved = true;
        }
      }
    }
    for (int i = size - 1; forgets && i >= 0; i--) {
      if (demand.flow[i] == 0 && lengths[i] > SPARE * least) {
        demand.remove(i);
      }
    }
  }

  private void shift(Shipment demand, int from, int to, double lead) {
    Route source = demand.routes[from];
    Route target = demand.routes[to];
    double amount = pricing.shift(source.rows, target.rows, lead, 0, demand.flow[from]);
    demand.flow[from] -= amount;
    demand.flow[to] += amount;
    routeCost += amount * (demand.unitCost(target) - demand.unitCost(source));
    unserved += amount * demand.urgency * (source.isNone() ? -1 : target.isNone() ? 1 : 0);
    clock.work += 20;
  }

  private double length(Shipment demand, Route route) {
    return route.isNone() ? priceUnserved(demand) : route.unitCost + pricing.along(route.rows);
  }

  /** Keeps the changes, and closes the arcs that carry nothing and that no rule needs. */
  void commit() {
    changed.forEach(Shipment::keep);
    changed.clear();
    for (int i = open.count - 1; i >= open.existing; i = Math.min(i, open.count) - 1) {
      int[] members = network.ties.members(open.list[i]);
      if (isIdle(members[0])
          && Arrays.stream(members).skip(1).allMatch(this::isIdle)
          && !open.isNeeded(members[0])) {
        open.close(members[0]);
        Arrays.stream(members).forEach(pricing::restore);
      }
    }
    pricing.commit();
    open.commit();
    addUp();
  }

  /** Starts the sums afresh, so that rounding does not gather in them. */
  private void addUp() {
    routeCost = 0;
    unserved = 0;
    for (Shipment demand : demands) {
      for (int i = 0; i < demand.size; i++) {
        routeCost += demand.flow[i] * demand.unitCost(demand.routes[i]);
        unserved += demand.routes[i].isNone() ? demand.flow[i] * demand.urgency : 0;
      }
    }
    keptCost = routeCost;
    keptUnserved = unserved;
    disturbed = false;
    clock.work += 4L * demands.length;
  }

  private boolean isIdle(int arc) {
    if (pricing.flow(arc) >= 1e-9 * network.capacity[arc]) {
      return false;
    }
    clock.work += 2L * demands.length;
    for (Shipment demand : demands) {
      for (int i = 0; i < demand.size; i++) {
        if (demand.routes[i].uses(arc) || demand.routes[i].uses(network.opposite[arc])) {
          return false;
        }
      }
    }
    return true;
  }

  /** Returns the open arcs and all flows to what was kept. */
  void rollBack() {
    if (disturbed) {
      changed.forEach(Shipment::restore);
      changed.clear();
      for (int i = 0; i < open.added.size(); i++) {
        pricing.restore(open.added.getInt(i));
      }
      open.rollBack();
      pricing.restore();
      routeCost = keptCost;
      unserved = keptUnserved;
      disturbed = false;
      clock.work += rowCount;
    } else {
      open.rollBack();
    }
  }
}
