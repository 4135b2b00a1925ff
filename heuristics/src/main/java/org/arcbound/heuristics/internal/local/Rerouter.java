package org.arcbound.heuristics.internal.local;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.arcbound.core.internal.problem.FlowNetwork;
import org.arcbound.core.internal.work.Clock;
import org.arcbound.heuristics.internal.annealing.Occupancy;
import org.arcbound.heuristics.internal.designs.WorkerContext;
import org.arcbound.routing.internal.flows.Flows;
import org.arcbound.routing.internal.flows.Route;

/**
 * Takes path flows off a loading and routes their demand again, greedily and with random twists. It
 * judges a loading by
 *
 * <pre>cost of the flows + price of the design + M · (unrouted demand)</pre>
 */
final class Rerouter {
  /** The share of moves that may displace other path flows, and how many each may displace. */
  private static final double DISPLACING = 0.5;

  private static final int MOST_DISPLACED = 6;

  /** The highest price of displacing a unit, over the mean unit cost of an open arc. */
  private static final double DISPLACEMENT_PRICE = 2;

  /** The share of moves that expect other lifted demand to help pay for an arc. */
  private static final double SHARING = 0.5;

  /** The share of moves that put large demands first; the others keep no order. */
  private static final double LARGEST_FIRST = 0.5;

  /** The share of moves that first look for a path with room for a whole demand. */
  private static final double WHOLE = 0.3;

  /** Paths for one demand, after which the rest of it stays unrouted. */
  private static final int MOST_PATHS = 64;

  /** The work of lifting and laying a path flow. */
  private static final int PATH_WORK = 60;

  final Loading loading;
  final PathFinder finder;

  /** The price M. */
  double unroutedPenalty = Double.POSITIVE_INFINITY;

  /** The scale of the displacement prices. */
  double typicalUnitCost;

  private final FlowNetwork network;
  private final Clock clock;

  private final SplittableRandom random;
  private final List<PathFlow> waiting = new ArrayList<>();
  private double waitingAmount;

  /** A cost that the waiting demand's routes cannot be below. */
  private double waitingCost;

  private int mayDisplace;
  private double displacement;
  private double sharing;
  private boolean whole;

  Rerouter(WorkerContext context) {
    network = context.problem.network;
    random = context.random;
    clock = context.clock;
    loading = new Loading(context.problem);
    finder = new PathFinder(context.problem, loading, clock);
  }

  double value() {
    return loading.flowCost
        + loading.design.price()
        - loading.rebates.total()
        + (loading.unroutedAmount > 0 ? unroutedPenalty * loading.unroutedAmount : 0);
  }

  void lift(PathFlow pathFlow) {
    if (pathFlow.lifted) {
      return;
    }
    loading.lift(pathFlow);
    clock.work += PATH_WORK + waiting.size();
    waitingAmount += pathFlow.amount;
    waitingCost += pathFlow.amount * leastUnitCost(pathFlow);
    for (int i = 0; i < waiting.size(); i++) {
      if (waiting.get(i).servesSameDemand(pathFlow)) {
        waiting.add(new PathFlow(pathFlow.route, pathFlow.amount + waiting.remove(i).amount));
        return;
      }
    }
    waiting.add(pathFlow);
  }

  void liftAll(List<PathFlow> pathFlows) {
    pathFlows.forEach(this::lift);
  }

  /** Routes what was lifted, and keeps the result if its value is within a limit. */
  boolean settle(double limit) {
    mayDisplace = random.nextDouble() < DISPLACING ? MOST_DISPLACED : 0;
    displacement = DISPLACEMENT_PRICE * typicalUnitCost * random.nextDouble();
    sharing = random.nextDouble() < SHARING ? random.nextDouble() : 0;
    whole = random.nextDouble() < WHOLE;
    boolean largestFirst = random.nextDouble() < LARGEST_FIRST;
    boolean within = true;
    while (within && waiting.size() > 0) {
      within = route(next(largestFirst), limit);
    }
    waiting.clear();
    waitingAmount = 0;
    waitingCost = 0;
    if (within && value() <= limit) {
      loading.commit();
      return true;
    }
    loading.rollBack();
    return false;
  }

  private PathFlow next(boolean largestFirst) {
    int index = random.nextInt(waiting.size());
    for (int tries = 0; largestFirst && tries < 3; tries++) {
      int other = random.nextInt(waiting.size());
      index = waiting.get(other).amount > waiting.get(index).amount ? other : index;
    }
    PathFlow demand = waiting.remove(index);
    waitingAmount -= demand.amount;
    waitingCost -= demand.amount * leastUnitCost(demand);
    return demand;
  }

  private double leastUnitCost(PathFlow pathFlow) {
    return Math.min(penalty(pathFlow), finder.leastCostsTo(pathFlow.route.to)[pathFlow.route.from]);
  }

  /** Returns what a unit of a demand costs with no route. */
  private double penalty(PathFlow demand) {
    return network.demands.isOptional(demand.route.commodity)
        ? network.demands.unservedCost[demand.route.commodity]
        : unroutedPenalty;
  }

  private boolean route(PathFlow demand, double limit) {
    double dust = Flows.DUST * network.demands.amount[demand.route.commodity];
    double left = demand.amount;
    boolean single = network.demands.isWhole(demand.route.commodity);
    for (int paths = 0; left > dust; paths++) {
      double affordable = (limit - value() - waitingCost) / left;
      double worthwhile = Math.min(affordable, penalty(demand));
      // A whole demand that could not make room tries once more, on the room that there is.
      mayDisplace = single && paths > 0 ? 0 : mayDisplace;
      finder.spread = left + sharing * Math.max(0, waitingAmount);
      finder.displacement = mayDisplace > 0 ? displacement : Double.POSITIVE_INFINITY;
      int[] path = IntArrays.EMPTY_ARRAY;
      if (single
          ? paths < 2
          : (whole && paths == 0) || (loading.design.space.hasCounts && paths == MOST_PATHS / 8)) {
        finder.leastRoom = left - dust;
        path = finder.find(demand.route, left, worthwhile);
      }
      if (path.length == 0 && paths < MOST_PATHS && !single) {
        finder.leastRoom = dust;
        path = finder.find(demand.route, left, worthwhile);
      }
      path = loading.clashes(path) ? IntArrays.EMPTY_ARRAY : path;
      if (path.length == 0 && affordable < penalty(demand)) {
        return false;
      }
      Route route =
          path.length == 0
              ? Route.none(network, demand.route.commodity, demand.route.from, demand.route.to)
              : Route.along(network, demand.route.commodity, path);
      double amount = makeRoom(route, left, dust);
      if (single ? amount >= left - dust : amount > dust) {
        loading.lay(new PathFlow(route, single ? left : amount));
        left -= single ? left : amount;
      }
    }
    return true;
  }

  /**
   * Displaces path flows from a path while that is allowed, and returns what the path then takes.
   */
  private double makeRoom(Route path, double wanted, double dust) {
    Occupancy occupancy = loading.occupancy;
    double amount = wanted;
    for (int arc : path.arcs) {
      amount = Math.min(amount, finder.ownRoom(arc));
    }
    for (int row : path.rows) {
      if (loading.design.space.most[network.owner[row]] > 1) {
        // The path was found for the whole amount, and so with the remedies for that.
        double held = occupancy.load[row] + occupancy.spare(row);
        amount =
            switch (finder.remedy(row, wanted)) {
              case NONE, MORE_UNITS -> amount;
              case PART -> Math.min(amount, occupancy.spare(row));
              case DISPLACE -> Math.min(amount, displace(row, held, amount - dust));
            };
      }
    }
    for (int row : path.rows) {
      boolean displaces = mayDisplace > 0 && occupancy.room(row) < amount - dust;
      amount =
          Math.min(
              amount,
              displaces
                  ? displace(row, network.capacity[row], amount - dust)
                  : occupancy.room(row));
    }
    return amount;
  }

  /** Lifts path flows off a row until an amount fits within a capacity, and returns the room. */
  private double displace(int row, double capacity, double amount) {
    double[] load = loading.occupancy.load;
    List<PathFlow> users = loading.onVariable.get(network.owner[row]);
    int first = random.nextInt(users.size() + 1);
    for (int i = 0; i < users.size() && capacity - load[row] < amount; i++) {
      PathFlow user = users.get((first + i) % users.size());
      if (user.route.shareOn(row) > 0) {
        lift(user);
      }
    }
    mayDisplace--;
    return capacity - load[row];
  }
}
