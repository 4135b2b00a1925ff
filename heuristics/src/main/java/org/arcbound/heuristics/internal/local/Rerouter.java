package org.arcbound.heuristics.internal.local;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.arcbound.core.internal.network.Network;

/**
 * Takes path flows off a loading and routes their demand again, greedily and with random twists. It
 * judges a loading by
 *
 * <pre>cost + σ · (arcs over the limits) + M · (unrouted demand)</pre>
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

  /** The prices σ and M. */
  double arcPenalty;

  double unroutedPenalty = Double.POSITIVE_INFINITY;

  /** The scale of the displacement prices. */
  double typicalUnitCost;

  private final Network network;

  private final SplittableRandom random;
  private final List<PathFlow> waiting = new ArrayList<>();
  private double waitingAmount;

  /** A cost that the waiting demand's routes cannot be below. */
  private double waitingCost;

  private int mayDisplace;
  private double displacement;
  private double sharing;
  private boolean whole;

  Rerouter(Network network, SplittableRandom random) {
    this.network = network;
    this.random = random;

    loading = new Loading(network);
    finder = new PathFinder(network, loading);
  }

  double value() {
    return loading.completedCost()
        + arcPenalty * loading.usage.excessOverAim()
        + (loading.unroutedAmount > 0 ? unroutedPenalty * loading.unroutedAmount : 0);
  }

  void lift(PathFlow pathFlow) {
    if (pathFlow.lifted) {
      return;
    }
    loading.lift(pathFlow);
    finder.work += PATH_WORK + waiting.size();
    waitingAmount += pathFlow.amount;
    waitingCost += pathFlow.amount * leastUnitCost(pathFlow);
    for (int i = 0; i < waiting.size(); i++) {
      if (waiting.get(i).servesSameDemand(pathFlow)) {
        waiting.add(pathFlow.withAmount(pathFlow.amount + waiting.remove(i).amount));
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
    return Math.min(penalty(pathFlow), finder.leastCostsTo(pathFlow.to)[pathFlow.from]);
  }

  /** Returns what a unit of a demand costs with no route. */
  private double penalty(PathFlow demand) {
    return network.demands.isOptional(demand.commodity)
        ? network.demands.unservedCost[demand.commodity]
        : unroutedPenalty;
  }

  private boolean route(PathFlow demand, double limit) {
    double dust = PathFlows.DUST * network.demands.amount[demand.commodity];
    double left = demand.amount;
    for (int paths = 0; left > dust; paths++) {
      double affordable = (limit - value() - waitingCost) / left;
      double worthwhile = Math.min(affordable, penalty(demand));
      finder.spread = left + sharing * Math.max(0, waitingAmount);
      finder.arcPenalty = arcPenalty;
      finder.displacement = mayDisplace > 0 ? displacement : Double.POSITIVE_INFINITY;
      int[] path = PathFlow.UNROUTED;
      if ((whole && paths == 0) || (network.hasUnits && paths == MOST_PATHS / 8)) {
        finder.leastRoom = left - dust;
        path = finder.find(demand, left, worthwhile);
      }
      if (path.length == 0 && paths < MOST_PATHS) {
        finder.leastRoom = dust;
        path = finder.find(demand, left, worthwhile);
      }
      path = loading.clashes(path) ? PathFlow.UNROUTED : path;
      if (path.length == 0 && affordable < penalty(demand)) {
        return false;
      }
      double amount = makeRoom(path, left, dust);
      if (amount > dust) {
        loading.lay(demand.along(path, amount, network));
        left -= amount;
      }
    }
    return true;
  }

  /**
   * Returns how much of an amount an arc with units takes, on a path that was found for a larger
   * one.
   */
  private double fitUnits(int directed, double wanted, double amount, double dust) {
    int capacityRow = finder.row(directed);
    double spare = loading.spare(directed, capacityRow);
    return switch (finder.remedy(directed, wanted)) {
      case NONE, MORE_UNITS -> amount;
      case PART -> Math.min(amount, spare);
      case DISPLACE -> {
        List<PathFlow> users = loading.onArc.get(network.arcOf[directed]);
        double most = loading.load[capacityRow] + spare;
        int first = random.nextInt(users.size() + 1);
        for (int i = 0; i < users.size() && loading.load[capacityRow] + amount > most + dust; i++) {
          liftIfOn(capacityRow, users.get((first + i) % users.size()));
        }
        mayDisplace--;
        yield Math.min(amount, most - loading.load[capacityRow]);
      }
    };
  }

  /**
   * Displaces path flows from a path while that is allowed, and returns what the path then takes.
   */
  private double makeRoom(int[] path, double wanted, double dust) {
    double amount = wanted;
    for (int arc : path) {
      amount = Math.min(amount, finder.ownRoom(arc));
    }
    for (int directed : path) {
      if (network.units[network.arcOf[directed]] > 1) {
        amount = fitUnits(directed, wanted, amount, dust);
      }
    }
    for (int directed : path) {
      int capacityRow = finder.row(directed);
      List<PathFlow> users = loading.onArc.get(network.leaderOf[directed]);
      if (mayDisplace > 0 && loading.room[capacityRow] < amount - dust) {
        int first = random.nextInt(users.size() + 1);
        for (int i = 0; i < users.size() && loading.room[capacityRow] < amount - dust; i++) {
          liftIfOn(capacityRow, users.get((first + i) % users.size()));
        }
        mayDisplace--;
      }
      amount = Math.min(amount, loading.room[capacityRow]);
    }
    return amount;
  }

  /** Lifts a path flow on a capacity row's arc, unless it is of another scenario. */
  private void liftIfOn(int capacityRow, PathFlow user) {
    if (network.demands.scenario[user.commodity] == capacityRow / network.directedArcs) {
      lift(user);
    }
  }
}
