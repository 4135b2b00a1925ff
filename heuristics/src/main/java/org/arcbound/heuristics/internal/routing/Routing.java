package org.arcbound.heuristics.internal.routing;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.arcbound.lagrangian.internal.network.Network;
import org.arcbound.lagrangian.internal.network.Usage;
import org.arcbound.lagrangian.internal.problem.CoreSolution;
import org.arcbound.model.internal.Tolerance;
import org.jspecify.annotations.Nullable;

/**
 * Flows that move every commodity, as shares of columns. Its design is the units that they need,
 * with those that ties and rules add.
 */
public final class Routing {
  private final Network network;
  private final DoubleArrayList shares = new DoubleArrayList();

  /** By capacity row. */
  private final double[] load;

  private double routingCost;

  final List<Column> columns = new ArrayList<>();

  /** The design that was routed, if there was one. */
  int @Nullable [] given;

  /** Null until it is asked for. */
  private volatile int @Nullable [] design;

  public Routing(Network network) {
    this.network = network;
    load = new double[network.directedArcs];
    routingCost = network.problem.constant;
  }

  /** Adds an amount of a commodity along a path; with no path, leaves it unserved. */
  public void addPath(int commodity, int[] path, double amount) {
    add(Column.along(commodity, path, amount, network), 1);
  }

  void add(Column column, double share) {
    if (share > 0) {
      columns.add(column);
      shares.add(share);
      column.addLoad(share, load);
      routingCost += share * column.cost;
      design = null;
    }
  }

  /** Returns the same flows on the same instance under other limits. */
  public Routing on(Network other) {
    Routing copy = new Routing(other);
    copy.given = given;
    for (int j = 0; j < columns.size(); j++) {
      copy.add(columns.get(j), shares.getDouble(j));
    }
    return copy;
  }

  /** Returns whether no arc is overloaded by more than rounding. */
  boolean fits(double[] capacity) {
    for (int a = 0; a < load.length; a++) {
      if (load[a] > capacity[a] * (1 + Tolerance.ROUNDING / 2)
          && !(capacity[a] == network.capacity[a] && isRoundedSum(a))) {
        return false;
      }
    }
    return true;
  }

  /** Returns the number of capacity rows that are loaded beyond a share. */
  int rowsOver(double share, double[] capacity) {
    int count = 0;
    for (int row = 0; row < load.length; row++) {
      count += load[row] > share * capacity[row] ? 1 : 0;
    }
    return count;
  }

  /** Where the capacity is the sum of all that can use an arc, both sums have their rounding. */
  private boolean isRoundedSum(int arc) {
    return load[arc] <= network.problem.arcs.get(network.arcOf[arc]).wholeCapacity()
        && load[arc] <= network.capacity[arc] * (1 + 0x1p-52 * network.commodities);
  }

  /** Returns whether paths that were added fit, and carry all demand, up to rounding. */
  public boolean isExact() {
    double[] left = network.demands.amount.clone();
    for (Column path : columns) {
      left[path.commodity] -= path.directedArcs.length == 0 ? path.unserved : path.amounts[0];
    }
    return fits(network.capacity)
        && IntStream.range(0, left.length)
            .allMatch(k -> Math.abs(left[k]) <= Tolerance.ROUNDING / 2 * network.demands.amount[k]);
  }

  /** Returns the flow on an arc, both ways together. */
  public double load(int arc) {
    return load[arc] + (network.backRow(arc) < 0 ? 0 : load[network.backRow(arc)]);
  }

  /** Returns each arc's units, in an array that must not be changed. */
  public int[] units() {
    int[] known = design;
    if (known == null) {
      known =
          network.limits.rules.isEmpty()
              ? neededUnits()
              : PartialDesign.completed(network, neededUnits(), given);
      design = known;
    }
    return known;
  }

  private int[] neededUnits() {
    int[] units = new int[network.arcs];
    for (int row = 0; row < load.length; row++) {
      int arc = network.leaderOf[row];
      units[arc] =
          Math.max(
              units[arc],
              network.existing[arc] ? 1 : network.unitsFor(network.arcOf[row], load[row]));
    }
    for (int a : network.ties.followers) {
      units[a] = units[network.ties.leader[a]];
    }
    return units;
  }

  /** Returns which arcs are open. */
  public boolean[] design() {
    int[] units = units();
    boolean[] open = new boolean[units.length];
    for (int a = 0; a < open.length; a++) {
      open[a] = units[a] > 0;
    }
    return open;
  }

  /** Returns the number of those arcs. */
  public int arcCount() {
    int count = 0;
    for (int own : units()) {
      count += own > 0 ? 1 : 0;
    }
    return count;
  }

  public int newArcCount() {
    return arcCount() - network.existingCount();
  }

  public Usage usage() {
    int[] units = units();
    return Usage.of(network, a -> units[a]);
  }

  public boolean keepsLimits() {
    return usage().isAllowed();
  }

  /** Returns the cost of the flows and of the arcs that they use. */
  public double cost() {
    return routingCost + fixedCost();
  }

  public double fixedCost() {
    return network.costOf(units());
  }

  /** Returns the same flows with each link in the one size that carries them most cheaply. */
  public Routing resized() {
    if (network.alternatives.count() == 0) {
      return this;
    }
    double[] byDirected = new double[network.directedArcs];
    for (int j = 0; j < columns.size(); j++) {
      Column column = columns.get(j);
      for (int i = 0; i < column.directedArcs.length; i++) {
        byDirected[column.directedArcs[i]] += shares.getDouble(j) * column.amounts[i];
      }
    }
    int[] moved = Resizer.moves(network, byDirected);
    Routing copy = new Routing(network);
    copy.given = given;
    for (int j = 0; j < columns.size(); j++) {
      Column old = columns.get(j);
      int[] directedArcs =
          Arrays.stream(old.directedArcs).map(directed -> moved[directed]).toArray();
      copy.add(
          new Column(old.commodity, directedArcs, old.amounts, old.unserved, network),
          shares.getDouble(j));
    }
    return copy;
  }

  public CoreSolution toSolution() {

    List<CoreSolution.Flow> flows = new ArrayList<>(columns.size());
    for (int j = 0; j < columns.size(); j++) {
      Column column = columns.get(j);
      double share = shares.getDouble(j);
      int[] arcs = new int[column.directedArcs.length];
      double[] amounts = new double[arcs.length];
      for (int i = 0; i < arcs.length; i++) {
        arcs[i] = network.arcOf[column.directedArcs[i]];
        amounts[i] = (arcs[i] == column.directedArcs[i] ? share : -share) * column.amounts[i];
      }
      flows.add(new CoreSolution.Flow(column.commodity, arcs, amounts, share * column.unserved));
    }
    return CoreSolution.of(units(), flows);
  }
}
