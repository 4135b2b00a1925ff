package org.arcbound.heuristics.internal.routing;

import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPObjective;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.arcbound.lagrangian.internal.Network;
import org.jspecify.annotations.Nullable;

/**
 * The restricted master of the column generation, in OR-Tools.
 *
 * <p>It is kept small. Each commodity starts on a key column, and a variable is the share moved
 * from there to another column, so a commodity with one column costs nothing. An arc gets its row
 * only once it is nearly full. A row may overflow at a penalty, so the LP is always feasible. Rows
 * are scaled by their capacity and costs by their total, so the user's units never reach the
 * solver.
 */
final class RoutingLp implements AutoCloseable {
  /**
   * The load, over the capacity, at which an arc gets its row: fewer solves against larger ones.
   */
  private static final double NEARLY_FULL = 0.8;

  /** The scaled objective's size, large enough that the solver's absolute tolerance is harmless. */
  private static final double OBJECTIVE_SIZE = 1e4;

  /** The penalty on a unit of overflow, over the cost of an average unit's route. */
  private static final double PENALTY = 100;

  /** Pivots between looks at the clock. */
  private static final int SLICE = 1000;

  /** Pivots, for each row and column, after which the solver is taken to be cycling. */
  private static final int MAX_PIVOTS = 100;

  /** Presolve would lose the basis between solves, and the rows are already scaled. */
  private static final String SETTINGS =
      "use_preprocessing:false use_scaling:false primal_feasibility_tolerance:1e-10"
          + " change_status_to_imprecise:false use_dual_simplex:true max_number_of_iterations:"
          + SLICE;

  /** A solve's fixed cost, and a pivot's cost for each row and column, in elementary steps. */
  private static final int SOLVE_WORK = 30_000;

  private static final int PIVOT_WORK = 8;

  private final Network network;
  private final double[] surcharge;
  private final Column[] keys;
  private final double[] keyLoad;
  private final double totalDemand;
  private final MPSolver solver;
  private final MPObjective objective;
  private final @Nullable MPConstraint[] capacityRows;
  private final @Nullable MPConstraint[] shareRows;
  private final @Nullable MPVariable[] firstMove;
  private final List<Column> columns = new ArrayList<>();
  private final List<MPVariable> moves = new ArrayList<>();
  private final double[] difference;
  private double costUnit;
  private double[] shares = {};
  private double[] keyShares = {};

  /** The load on each arc in the last solution. */
  final double[] load;

  long work;

  RoutingLp(Network network, double[] surcharge, Column[] keys, double typicalCost) {
    OrTools.load();
    this.network = network;
    this.surcharge = surcharge;
    this.keys = keys;
    costUnit = typicalCost / OBJECTIVE_SIZE;
    totalDemand = Arrays.stream(network.demand).sum();
    keyLoad = new double[network.arcs];
    for (Column key : keys) {
      key.addLoad(1, keyLoad);
    }
    load = keyLoad.clone();
    difference = new double[network.arcs];
    capacityRows = new MPConstraint[network.arcs];
    shareRows = new MPConstraint[keys.length];
    firstMove = new MPVariable[keys.length];
    // Not CLP, which is no faster here and takes over the process's Ctrl-C handler while it runs.
    solver = MPSolver.createSolver("GLOP");
    solver.setSolverSpecificParametersAsString(SETTINGS);
    objective = solver.objective();
    addRows();
  }

  void add(Column column) {
    int k = column.commodity;
    MPVariable move = solver.makeNumVar(0, 1, "");
    columns.add(column);
    moves.add(move);
    objective.setCoefficient(move, extraCost(column) / costUnit);
    column.addLoad(1, difference);
    keys[k].addLoad(-1, difference);
    enterDifference(move, column.arcs);
    enterDifference(move, keys[k].arcs);
    MPVariable first = firstMove[k];
    if (first == null) {
      firstMove[k] = move;
      return;
    }
    MPConstraint row = shareRows[k];
    if (row == null) {
      row = solver.makeConstraint(Double.NEGATIVE_INFINITY, 1);
      row.setCoefficient(first, 1);
      shareRows[k] = row;
    }
    row.setCoefficient(move, 1);
  }

  private double extraCost(Column column) {
    Column key = keys[column.commodity];
    return column.cost + column.toll(surcharge) - key.cost - key.toll(surcharge);
  }

  private void enterDifference(MPVariable move, int[] arcs) {
    for (int arc : arcs) {
      MPConstraint row = capacityRows[arc];
      if (row != null && difference[arc] != 0) {
        row.setCoefficient(move, difference[arc] / network.capacity[arc]);
      }
      difference[arc] = 0;
    }
  }

  /** Gives a row to each arc that is nearly full, and returns whether one was overfull. */
  boolean addRows() {
    boolean overfull = false;
    for (int a = 0; a < load.length; a++) {
      if (capacityRows[a] == null && load[a] > NEARLY_FULL * network.capacity[a]) {
        overfull |= load[a] > network.capacity[a];
        addRow(a);
      }
    }
    return overfull;
  }

  private void addRow(int arc) {
    double capacity = network.capacity[arc];
    MPConstraint row = solver.makeConstraint(Double.NEGATIVE_INFINITY, 1 - keyLoad[arc] / capacity);
    capacityRows[arc] = row;
    MPVariable overflow = solver.makeNumVar(0, Double.POSITIVE_INFINITY, "");
    row.setCoefficient(overflow, -1);
    objective.setCoefficient(overflow, PENALTY * OBJECTIVE_SIZE * capacity / totalDemand);
    for (int j = 0; j < columns.size(); j++) {
      Column column = columns.get(j);
      double change = column.amountOn(arc) - keys[column.commodity].amountOn(arc);
      if (change != 0) {
        row.setCoefficient(moves.get(j), change / capacity);
      }
    }
  }

  /** Makes overflow dearer against all other costs. */
  void raisePenalty(double factor) {
    costUnit *= factor;
    for (int j = 0; j < columns.size(); j++) {
      objective.setCoefficient(moves.get(j), extraCost(columns.get(j)) / costUnit);
    }
  }

  /** Solves, and fills in the capacity prices. Returns false if stopped or the solver gave up. */
  boolean solve(double[] capacityPrice, BooleanSupplier stopped) {
    long size = (long) solver.numConstraints() + solver.numVariables();
    for (long pivots = 0; ; pivots += SLICE) {
      if (stopped.getAsBoolean() || pivots > MAX_PIVOTS * size) {
        return false;
      }
      MPSolver.ResultStatus status = solver.solve();
      work += SOLVE_WORK + PIVOT_WORK * (solver.iterations() + 10) * size;
      if (status == MPSolver.ResultStatus.OPTIMAL) {
        break;
      } else if (solver.iterations() < SLICE) {
        return false;
      }
    }
    for (int a = 0; a < load.length; a++) {
      MPConstraint row = capacityRows[a];
      capacityPrice[a] =
          row == null ? 0 : Math.max(0, -row.dualValue()) * costUnit / network.capacity[a];
    }
    readShares();
    return true;
  }

  /** Takes the solution's shares, with the solver's noise removed so that each sums to 1. */
  private void readShares() {
    shares = new double[columns.size()];
    keyShares = new double[keys.length];
    double[] moved = new double[keys.length];
    for (int j = 0; j < shares.length; j++) {
      double share = moves.get(j).solutionValue();
      shares[j] = share > Routing.LEAST_SHARE ? share : 0;
      moved[columns.get(j).commodity] += shares[j];
    }
    Arrays.fill(load, 0);
    for (int k = 0; k < keys.length; k++) {
      keyShares[k] = 1 - moved[k] > Routing.LEAST_SHARE ? 1 - moved[k] : 0;
      keys[k].addLoad(keyShares[k], load);
    }
    for (int j = 0; j < shares.length; j++) {
      int k = columns.get(j).commodity;
      if (shares[j] > 0) {
        shares[j] /= moved[k] + keyShares[k];
        columns.get(j).addLoad(shares[j], load);
      }
    }
  }

  /** Returns the last solution. */
  Routing routing() {
    Routing routing = new Routing(network);
    for (int k = 0; k < keyShares.length; k++) {
      routing.add(keys[k], keyShares[k]);
    }
    for (int j = 0; j < shares.length; j++) {
      routing.add(columns.get(j), shares[j]);
    }
    return routing;
  }

  @Override
  public void close() {
    solver.delete();
  }
}
