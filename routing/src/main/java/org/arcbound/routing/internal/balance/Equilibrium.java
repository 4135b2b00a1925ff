package org.arcbound.routing.internal.balance;

import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.arcbound.core.internal.work.Clock;
import org.arcbound.routing.internal.flows.Route;
import org.jspecify.annotations.Nullable;

/**
 * Trips on their routes. Flow shifts to the routes that are shorter at the prices of some {@link
 * PricedLoads}, and may stay unserved at a price. Its user finds the routes, and moves the
 * multipliers. Changes can be kept or undone together.
 */
public final class Equilibrium {
  /** A route with no flow is forgotten once it is this many times as long as the shortest. */
  private static final double SPARE = 1.1;

  /** Routes whose lengths differ by a smaller share count as even. */
  private static final double EVEN = 1e-5;

  public final PricedLoads loads;
  public final Trip[] trips;

  /**
   * The price of a unit that must be carried and is not. At first it is more than any route costs.
   */
  public double unservedPrice = 1e100;

  /** What a unit pays on each capacity row beside its cost and the price; empty if nothing. */
  public double[] toll = DoubleArrays.EMPTY_ARRAY;

  private final Clock clock;
  private final List<Trip> changed = new ArrayList<>();

  /** The trips that had several routes in the last pass. */
  private final List<Trip> split = new ArrayList<>();

  private double cost;
  private double unserved;
  private double keptCost;
  private double keptUnserved;
  private double[] lengths = new double[8];

  /** Starts with trips that are unserved, on loads that are 0. */
  public Equilibrium(PricedLoads loads, Trip[] trips, Clock clock) {
    this.loads = loads;
    this.trips = trips;
    this.clock = clock;
    Arrays.stream(trips).forEach(this::touch);
    addUp();
  }

  /** Puts each trip on the routes that it has in another equilibrium. */
  public void copy(Equilibrium other) {
    for (int t = 0; t < trips.length; t++) {
      trips[t].size = 0;
      for (int i = 0; i < other.trips[t].size; i++) {
        trips[t].add(other.trips[t].routes[i], other.trips[t].flow[i]);
      }
    }
    addUp();
    System.arraycopy(other.loads.load, 0, loads.load, 0, loads.load.length);
  }

  /** Returns the cost of the routes, without any toll or price. */
  public double cost() {
    return cost;
  }

  /** Returns the units that must be carried and are not, each times its trip's urgency. */
  public double unserved() {
    return unserved;
  }

  /** Returns what a unit of a trip pays on a route. */
  public double length(Trip trip, Route route) {
    clock.work += 4 + route.rows.length / 2;
    return route.isNone()
        ? priceUnserved(trip)
        : route.unitCost + loads.along(route.rows) + (toll.length > 0 ? route.payment(toll) : 0);
  }

  public double priceUnserved(Trip trip) {
    return trip.none.unitCost + unservedPrice * trip.urgency;
  }

  /** Leaves the flow unserved that passes an arc with no capacity. */
  public void keepWithin(double[] capacity) {
    for (Trip trip : trips) {
      for (int i = trip.size - 1; i >= 0; i--) {
        if (!trip.routes[i].liesWithin(capacity)) {
          Route route = trip.routes[i];
          double lost = trip.flow[i];
          touch(trip);
          trip.remove(i);
          if (lost > 0) {
            loads.add(route.rows, -lost);
            trip.add(trip.none, lost);
            count(trip, route, trip.none, lost);
          }
        }
      }
    }
    clock.work += 3L * trips.length;
  }

  /** Puts all that a trip leaves unserved on a route, whatever that costs. */
  public void serve(Trip trip, Route route) {
    int place = trip.placeOf(trip.none.key);
    if (place >= 0 && !route.isNone()) {
      double amount = trip.flow[place];
      touch(trip);
      trip.remove(place);
      trip.add(route, amount);
      loads.add(route.rows, amount);
      count(trip, trip.none, route, amount);
    }
  }

  /** Begins a pass, in which each trip is offered its shortest route. */
  public void beginPass() {
    split.clear();
    clock.work += 2L * trips.length;
  }

  /** Gives a trip a route, if there is a new one, and evens it out. */
  public void offer(Trip trip, @Nullable Route route) {
    if (route != null) {
      trip.add(route, 0);
    }
    if (trip.size > 1) {
      touch(trip);
      even(trip, true);
      if (trip.size > 1) {
        split.add(trip);
      }
    }
  }

  /** Shifts flow among the routes that the trips have, which is much cheaper than a pass. */
  public void balance() {
    for (int i = 0; i < split.size(); i++) {
      even(split.get(i), false);
    }
  }

  private void touch(Trip trip) {
    if (!trip.changed) {
      trip.changed = true;
      changed.add(trip);
    }
  }

  private void even(Trip trip, boolean forgets) {
    lengths = DoubleArrays.grow(lengths, trip.size, 0);
    int best = 0;
    for (int i = 0; i < trip.size; i++) {
      lengths[i] = length(trip, trip.routes[i]);
      best = lengths[i] < lengths[best] ? i : best;
    }
    double least = lengths[best];
    boolean moved = false;
    for (int i = 0; i < trip.size; i++) {
      if (i != best && trip.flow[i] > 0) {
        double lead =
            moved
                ? length(trip, trip.routes[i]) - length(trip, trip.routes[best])
                : lengths[i] - least;
        if (lead > EVEN * least) {
          shift(trip, i, best, lead);
          moved = true;
        }
        // The flow may have to come back when the others have moved too.
        lengths[i] = 0;
      }
    }
    for (int i = trip.size - 1; forgets && i >= 0; i--) {
      if (i != best && lengths[i] > SPARE * least) {
        trip.remove(i);
      }
    }
  }

  private void shift(Trip trip, int from, int to, double lead) {
    Route source = trip.routes[from];
    Route target = trip.routes[to];
    double amount = loads.shift(source.rows, target.rows, lead, 0, trip.flow[from]);
    trip.flow[from] -= amount;
    trip.flow[to] += amount;
    count(trip, source, target, amount);
    clock.work += 8 + 2L * (source.rows.length + target.rows.length);
  }

  private void count(Trip trip, Route source, Route target, double amount) {
    cost += amount * (target.unitCost - source.unitCost);
    unserved += amount * trip.urgency * (source.isNone() ? -1 : target.isNone() ? 1 : 0);
  }

  /** Starts the sums afresh, so that rounding does not gather in them. */
  public void addUp() {
    cost = 0;
    unserved = 0;
    for (Trip trip : trips) {
      for (int i = 0; i < trip.size; i++) {
        cost += trip.flow[i] * trip.routes[i].unitCost;
        unserved += trip.routes[i].isNone() ? trip.flow[i] * trip.urgency : 0;
      }
    }
    clock.work += 4L * trips.length;
  }

  /** Keeps the trips as they are. */
  public void keep() {
    changed.forEach(Trip::keep);
    changed.clear();
    addUp();
    keptCost = cost;
    keptUnserved = unserved;
  }

  /** Returns the trips to what was kept, but not the loads. */
  public void rollBack() {
    changed.forEach(Trip::restore);
    changed.clear();
    cost = keptCost;
    unserved = keptUnserved;
  }
}
