package org.arcbound.routing.internal.exact;

import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPObjective;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.arcbound.core.internal.problem.FlowNetwork;
import org.arcbound.core.internal.work.Clock;
import org.arcbound.routing.internal.flows.Flows;
import org.arcbound.routing.internal.flows.Route;
import org.jspecify.annotations.Nullable;

/**
 * The restricted master of the column generation, in OR-Tools.
 *
 * <p>It is kept small. Each commodity starts on a key column, and a variable is the amount moved
 * from there to another column, so a commodity with one column costs nothing. A capacity row is
 * added only once it is nearly full. A row may overflow at a penalty, so the LP is always feasible.
 *
 * <p>In amounts, paths have the coefficients 0 and ±1 however unequal the demands are. The solver's
 * tolerance still hides what is tiny beside the largest demand; {@link #magnify} brings that out.
 */
final class RoutingLp implements AutoCloseable {
  /**
   * The load, over the capacity, at which a capacity row is added: fewer solves against larger
   * ones.
   */
  static final double NEARLY_FULL = 0.8;

  /** The sizes that the solver sees: a typical unit's route, and the largest amount. */
  private static final double COST_SIZE = 100;

  private static final double AMOUNT_SIZE = 1024;

  /** The solver's tolerance on amounts, as in {@link #SETTINGS}. */
  private static final double TOLERANCE = 1e-9;

  /** A magnified LP has this share more capacity, for sums like 0.1 + 0.2 that should just fit. */
  private static final double ALLOWANCE = 0x1p-50;

  /** A larger bound is as good as none, and the solver refuses much larger ones. */
  private static final double FAR = 1e20;

  /** The penalty on a unit of overflow, over the cost of an average unit's route. */
  private static final double PENALTY = 100;

  /** Pivots between looks at the clock. */
  private static final int SLICE = 1000;

  /** Pivots, for each row and column, after which the solver is taken to be cycling. */
  private static final int MAX_PIVOTS = 100;

  /** Presolve would lose the basis between solves, and the rows are already scaled. */
  private static final String SETTINGS =
      "use_preprocessing:false use_scaling:false primal_feasibility_tolerance:1e-9"
          + " change_status_to_imprecise:false use_dual_simplex:true max_number_of_iterations:"
          + SLICE;

  /** A solve's fixed cost, and a pivot's cost for each row and column, in elementary steps. */
  private static final int SOLVE_WORK = 30_000;

  private static final int PIVOT_WORK = 8;

  private final FlowNetwork network;

  /** By capacity row, in the design that is routed. */
  private final double[] capacity;

  private final double[] surcharge;
  private final Route[] keys;
  private final MPSolver solver;
  private final MPObjective objective;
  private final @Nullable MPConstraint[] capacityRows;
  private final @Nullable MPConstraint[] shareRows;
  private final @Nullable MPVariable[] firstMove;
  private final List<Route> columns = new ArrayList<>();
  private final List<MPVariable> moves = new ArrayList<>();
  private final List<MPVariable> overflows = new ArrayList<>();
  private final double[] difference;
  private double costUnit;

  /** The variables count from this split of the demands, in this unit. */
  private Split origin;

  private double unit;
  private double allowance;

  /** The last solution. */
  private Split split;

  private boolean overflowing;

  RoutingLp(
      FlowNetwork network,
      double[] capacity,
      double[] surcharge,
      Route[] keys,
      double typicalUnitCost) {
    OrTools.load();
    this.network = network;
    this.capacity = capacity;
    this.surcharge = surcharge;
    this.keys = keys;
    costUnit = typicalUnitCost / COST_SIZE;
    unit = unitFor(Arrays.stream(network.demands.amount).max().orElse(1));
    origin = new Split(network, keys);
    split = origin;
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

  /** Returns a power of two, so that scaling loses no digit. */
  private static double unitFor(double amount) {
    return Math.scalb(1.0, Math.getExponent(amount)) / AMOUNT_SIZE;
  }

  private double scaled(double amount) {
    return Math.max(-FAR, Math.min(FAR, amount / unit));
  }

  void add(Route column) {
    int k = column.commodity;
    MPVariable move =
        solver.makeNumVar(
            0, scaled(firstMove[k] == null ? origin.onKey(k) : network.demands.amount[k]), "");
    columns.add(column);
    moves.add(move);
    objective.setCoefficient(move, extraCost(column) / costUnit);
    column.addLoad(1, difference);
    keys[k].addLoad(-1, difference);
    enterDifference(move, column.rows);
    enterDifference(move, keys[k].rows);
    MPVariable first = firstMove[k];
    if (first == null) {
      firstMove[k] = move;
      return;
    }
    MPConstraint row = shareRows[k];
    if (row == null) {
      row = solver.makeConstraint(Double.NEGATIVE_INFINITY, scaled(origin.onKey(k)));
      row.setCoefficient(first, 1);
      shareRows[k] = row;
    }
    row.setCoefficient(move, 1);
  }

  private double extraCost(Route column) {
    Route key = keys[column.commodity];
    return column.unitCost + column.payment(surcharge) - key.unitCost - key.payment(surcharge);
  }

  private void enterDifference(MPVariable move, int[] passed) {
    for (int capacityRow : passed) {
      MPConstraint row = capacityRows[capacityRow];
      if (row != null && difference[capacityRow] != 0) {
        row.setCoefficient(move, difference[capacityRow]);
      }
      difference[capacityRow] = 0;
    }
  }

  /** Adds each capacity row that is nearly full, and returns whether one was overfull. */
  boolean addRows() {
    boolean overfull = false;
    double[] load = split.load;
    for (int a = 0; a < load.length; a++) {
      if (capacityRows[a] == null
          && load[a] > NEARLY_FULL * capacity[a]
          && capacity[a] < network.mostFlow[a]) {
        overfull |= load[a] > capacity[a];
        addRow(a);
      }
    }
    return overfull;
  }

  private void addRow(int capacityRow) {
    MPConstraint row = solver.makeConstraint(Double.NEGATIVE_INFINITY, room(capacityRow));
    capacityRows[capacityRow] = row;
    MPVariable overflow = solver.makeNumVar(0, Double.POSITIVE_INFINITY, "");
    row.setCoefficient(overflow, -1);
    objective.setCoefficient(overflow, PENALTY * COST_SIZE);
    overflows.add(overflow);
    for (int j = 0; j < columns.size(); j++) {
      Route column = columns.get(j);
      double change = column.shareOn(capacityRow) - keys[column.commodity].shareOn(capacityRow);
      if (change != 0) {
        row.setCoefficient(moves.get(j), change);
      }
    }
  }

  private double room(int capacityRow) {
    return scaled(
        capacity[capacityRow] - origin.load[capacityRow] + allowance * capacity[capacityRow]);
  }

  /** Returns whether the last solution pays for an overflow, and does not just hide one. */
  boolean overflows() {
    return overflowing;
  }

  /** Counts from the last solution, in a unit in which its worst overload is large. */
  void magnify() {
    origin = split;
    allowance = ALLOWANCE;
    double worst = Double.MIN_NORMAL;
    for (int a = 0; a < network.arcs; a++) {
      worst =
          capacityRows[a] == null
              ? worst
              : Math.max(worst, origin.load[a] - capacity[a] * (1 + allowance));
    }
    unit = unitFor(AMOUNT_SIZE * worst);
    for (int a = 0; a < network.arcs; a++) {
      MPConstraint row = capacityRows[a];
      if (row != null) {
        row.setUb(room(a));
      }
    }
    for (int j = 0; j < columns.size(); j++) {
      int k = columns.get(j).commodity;
      MPConstraint row = shareRows[k];
      double most = row == null ? origin.onKey(k) : network.demands.amount[k];
      moves.get(j).setBounds(-scaled(origin.on(j)), scaled(most));
      if (row != null) {
        row.setUb(scaled(origin.onKey(k)));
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
  boolean solve(double[] capacityPrice, Clock clock) {
    long size = (long) solver.numConstraints() + solver.numVariables();
    for (long pivots = 0; ; pivots += SLICE) {
      if (clock.isStopped() || pivots > MAX_PIVOTS * size) {
        return false;
      }
      MPSolver.ResultStatus status = solver.solve();
      clock.work += SOLVE_WORK + PIVOT_WORK * (solver.iterations() + 10) * size;
      if (status == MPSolver.ResultStatus.OPTIMAL) {
        break;
      } else if (solver.iterations() < SLICE) {
        return false;
      }
    }
    for (int a = 0; a < network.arcs; a++) {
      MPConstraint row = capacityRows[a];
      capacityPrice[a] = row == null ? 0 : Math.max(0, -row.dualValue()) * costUnit;
    }
    overflowing = overflows.stream().anyMatch(one -> one.solutionValue() > 100 * TOLERANCE);
    double[] moved = moves.stream().mapToDouble(move -> unit * move.solutionValue()).toArray();
    split = origin.plus(columns, moved, TOLERANCE * unit);
    return true;
  }

  /** Returns the last solution. */
  Flows flows() {
    return split.flows(columns);
  }

  @Override
  public void close() {
    solver.delete();
  }
}
