package org.arcbound.heuristics.internal.routing;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.arcbound.core.internal.network.Network;
import org.arcbound.core.internal.network.Usage;
import org.arcbound.core.internal.statement.CoreSolution;
import org.arcbound.core.internal.statement.Link;
import org.arcbound.model.internal.Tolerance;
import org.jspecify.annotations.Nullable;

/**
 * Flows that move every commodity, as shares of columns. Its design is the units that they need,
 * with those that failures, ties and rules add.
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

  /** By arc, the units with which the design is known to survive every failure. */
  private int @Nullable [] reserved;

  /** Null until it is asked for. */
  private volatile int @Nullable [] design;

  public Routing(Network network) {
    this.network = network;
    load = new double[network.rowCapacity.length];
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

  /** Adds a routing of one of {@link Network#parts}. */
  void addScenario(int scenario, Routing part) {
    for (int j = 0; j < part.columns.size(); j++) {
      Column own = part.columns.get(j);
      add(
          new Column(
              network.problem.firstCommodity[scenario] + own.commodity,
              own.directedArcs,
              own.amounts,
              own.unserved,
              network),
          part.shares.getDouble(j));
    }
  }

  /** Keeps the units that the failures need in the design, and returns this routing. */
  Routing reserving(int[] units) {
    reserved = units;
    design = null;
    return this;
  }

  /** Returns whether the design is known to survive every failure. */
  public boolean survives() {
    return reserved != null || !network.hasFailures();
  }

  /** Returns the same flows on the same instance under other limits. */
  public Routing on(Network other) {
    Routing copy = new Routing(other);
    copy.reserved = reserved;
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
          && !(capacity[a] == network.rowCapacity[a] && isRoundedSum(a))) {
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
  private boolean isRoundedSum(int row) {
    Link arc = network.problem.arcs.get(network.arcOf[row % network.directedArcs]);
    return load[row]
            <= arc.units()
                * arc.sharedCapacity(network.problem.firstCommodity[row / network.directedArcs])
        && load[row] <= network.rowCapacity[row] * (1 + 0x1p-52 * network.commodities);
  }

  /** Returns whether paths that were added fit, and carry all demand, up to rounding. */
  public boolean isExact() {
    double[] left = network.demands.amount.clone();
    for (Column path : columns) {
      left[path.commodity] -= path.directedArcs.length == 0 ? path.unserved : path.amounts[0];
    }
    return fits(network.rowCapacity)
        && IntStream.range(0, left.length)
            .allMatch(k -> Math.abs(left[k]) <= Tolerance.ROUNDING / 2 * network.demands.amount[k]);
  }

  /** Returns the flow on an arc, both ways and all scenarios together. */
  public double load(int arc) {
    int back = network.backRow(arc);
    double sum = 0;
    for (int offset = 0; offset < load.length; offset += network.directedArcs) {
      sum += load[offset + arc] + (back < 0 ? 0 : load[offset + back]);
    }
    return sum;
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

  /** Returns the units that the flows and the failures need. */
  private int[] neededUnits() {
    return unitsBeside(reserved);
  }

  /** Returns those that the flows alone need. */
  int[] unitsInUse() {
    return unitsBeside(null);
  }

  private int[] unitsBeside(int @Nullable [] least) {
    int[] units = new int[network.arcs];
    for (int row = 0; row < load.length; row++) {
      int own = network.arcOf[row % network.directedArcs];
      int arc = network.ties.leader[own];
      int needed = Math.max(network.unitsFor(own, load[row]), least == null ? 0 : least[own]);
      units[arc] = Math.max(units[arc], network.existing[arc] ? 1 : needed);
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
    if (network.alternatives.count() == 0 || network.hasFailures()) {
      return this;
    }
    double[] byDirected = new double[load.length];
    for (int j = 0; j < columns.size(); j++) {
      Column column = columns.get(j);
      int offset = network.rowOffset(column.commodity);
      for (int i = 0; i < column.directedArcs.length; i++) {
        byDirected[offset + column.directedArcs[i]] += shares.getDouble(j) * column.amounts[i];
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
