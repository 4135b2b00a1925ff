package org.arcbound.heuristics.internal.routing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.arcbound.core.internal.network.Network;
import org.arcbound.core.internal.network.PricedLoads;

/**
 * Approaches the best routing of plain pairs with no LP, by the method of multipliers. Each
 * commodity moves flow to its cheapest path at the prices of {@link PricedLoads}. The flows may
 * overload a little at any time; {@link OverloadRepair} mends that. They carry over from one design
 * to the next.
 */
final class PathEquilibrium {
  /**
   * ρ u over a typical unit cost: more needs fewer steps of α, and more shifts of flow for each.
   */
  private static final double STIFFNESS = 1.5;

  /**
   * ρ u also grows by this multiple of the mean α and of its own, so that a high price is soon
   * reached.
   */
  private static final double PROPORTION = 3;

  /** Steps of α, and passes over the commodities for each, between two searches for paths. */
  private static final int STEPS = 3;

  private static final int PASSES = 3;

  /** How far, and in what steps, ρ grows before a repair. */
  private static final double MOST_BOOST = 1000;

  private static final double BOOST_GROWTH = 1.5;

  /** A path with no flow is forgotten once it is this many times as long as the shortest. */
  private static final double SPARE = 1.05;

  /** A column with the amount that takes it. */
  static final class Path {
    final Column column;
    double amount;
    private double unitCost;
    private double length;

    Path(Column column, double amount) {
      this.column = column;
      this.amount = amount;
    }
  }

  /** By commodity. */
  final List<List<Path>> paths;

  final PricedLoads loads;

  long work;

  private final Network network;

  /** By capacity row, in the design that is routed. */
  private final double[] capacity;

  /** The capacity rows that can fill. */
  private final int[] rows;

  private double[] surcharge = {};
  private double stiffness;
  private double arcCost;

  PathEquilibrium(Network network, double[] capacity) {
    this.network = network;
    this.capacity = capacity;
    paths =
        Stream.<List<Path>>generate(() -> new ArrayList<>(2)).limit(network.commodities).toList();
    loads = new PricedLoads(network.capacity.clone());
    rows =
        IntStream.range(0, network.directedArcs)
            .filter(
                row ->
                    network.capacity[row] > 0
                        && network.unitCapacity[row] < network.problem.totalDemand)
            .toArray();
  }

  /** Takes up a design at some first prices. Flow on closed arcs moves to the cheapest columns. */
  void begin(boolean[] open, double[] unitSurcharge, double[] prices, Column[] cheapest) {
    surcharge = unitSurcharge;
    double[] load = loads.load;
    Arrays.fill(load, 0);
    double cost = 0;
    for (int k = 0; k < cheapest.length; k++) {
      List<Path> own = paths.get(k);
      own.removeIf(path -> !path.column.liesWithin(open));
      double left = network.demands.amount[k];
      for (Path path : own) {
        left -= path.amount;
      }
      enter(cheapest[k]).amount += Math.max(0, left);
      for (Path path : own) {
        path.unitCost = unitCost(path.column);
        path.column.addLoad(path.amount / network.demands.amount[k], load);
        cost += path.amount * path.unitCost;
        work += 10 + 3L * path.column.capacityRows.length;
      }
    }
    arcCost = (cost > 0 ? cost / Math.max(network.demands.total(), Arrays.stream(load).sum()) : 1);
    leaveSpare(0);
    for (int row : rows) {
      loads.set(row, prices[row], arcCost, PROPORTION);
    }
  }

  /** Aims at leaving a share of each capacity unused, which gives a repair room. */
  void leaveSpare(double share) {
    for (int row : rows) {
      loads.capacity[row] = (1 - share) * capacity[row];
    }
  }

  /** Takes in each commodity's cheapest column, and moves the flows and the prices on. */
  void improve(Column[] cheapest) {
    List<List<Path>> split = new ArrayList<>();
    for (Column column : cheapest) {
      enter(column);
      if (paths.get(column.commodity).size() > 1) {
        split.add(paths.get(column.commodity));
      }
    }
    work += 10L * cheapest.length;
    for (int i = 0; i < STEPS * PASSES; i++) {
      if (i % PASSES == 0) {
        step();
      }
      for (List<Path> own : split) {
        even(own, i == STEPS * PASSES - 1);
      }
    }
  }

  /**
   * Presses the overloads out with ever stiffer prices, so that a repair has little to do. The
   * prices then return to what they were.
   */
  void press() {
    double[] prices = loads.multiplier.clone();
    List<List<Path>> split = paths.stream().filter(own -> own.size() > 1).toList();
    for (double boost = 1; boost < MOST_BOOST; boost *= BOOST_GROWTH) {
      for (int row : rows) {
        loads.step(row, boost * stiffness, boost * PROPORTION);
      }
      for (int pass = 0; pass < PASSES; pass++) {
        split.forEach(own -> even(own, false));
      }
    }
    for (int row : rows) {
      loads.set(row, prices[row], stiffness, PROPORTION);
    }
  }

  private Path enter(Column column) {
    List<Path> own = paths.get(column.commodity);
    for (Path path : own) {
      if (path.column == column || path.column.sameAs(column)) {
        return path;
      }
    }
    Path path = new Path(column, 0);
    path.unitCost = unitCost(column);
    own.add(path);
    return path;
  }

  private double unitCost(Column column) {
    return (column.cost + column.payment(surcharge)) / network.demands.amount[column.commodity];
  }

  private void step() {
    stiffness = STIFFNESS * arcCost + PROPORTION * loads.meanMultiplier(rows);
    for (int row : rows) {
      loads.step(row, stiffness, PROPORTION);
    }
    work += 2L * rows.length;
  }

  private double measure(Path path) {
    double length = path.unitCost + loads.along(path.column.capacityRows);
    work += 4 + path.column.capacityRows.length / 2;
    path.length = length;
    return length;
  }

  private void even(List<Path> own, boolean forgets) {
    Path best = own.get(0);
    for (int i = 0; i < own.size(); i++) {
      best = measure(own.get(i)) < best.length ? own.get(i) : best;
    }
    boolean moved = false;
    for (int i = own.size() - 1; i >= 0; i--) {
      Path path = own.get(i);
      if (path != best && path.amount > 0) {
        double lead = moved ? measure(path) - measure(best) : path.length - best.length;
        if (lead > 0) {
          shift(path, best, lead);
          moved = true;
        }
      } else if (forgets && path.amount == 0 && path.length > SPARE * best.length) {
        own.remove(i);
      }
    }
  }

  private void shift(Path from, Path to, double lead) {
    double amount =
        loads.shift(from.column.capacityRows, to.column.capacityRows, lead, 0, from.amount);
    from.amount -= amount;
    to.amount += amount;
    work += 10 + 2L * (from.column.capacityRows.length + to.column.capacityRows.length);
  }

  /** Returns the cost of the flows with their surcharges, and of their overloads at the prices. */
  double estimate() {
    double sum = network.problem.constant;
    for (List<Path> own : paths) {
      for (Path path : own) {
        sum += path.amount * path.unitCost;
      }
    }
    for (int row : rows) {
      sum += loads.price[row] * Math.max(0, loads.load[row] - capacity[row]);
    }
    return sum;
  }
}
