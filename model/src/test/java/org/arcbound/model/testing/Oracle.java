package org.arcbound.model.testing;

import com.google.ortools.Loader;
import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPSolverParameters;
import com.google.ortools.linearsolver.MPVariable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleBiFunction;
import org.arcbound.model.Arc;
import org.arcbound.model.ArcStatus;
import org.arcbound.model.Commodity;
import org.arcbound.model.Instance;
import org.arcbound.model.Limits;
import org.arcbound.model.TwoWay;

/** The strong arc-flow model in OR-Tools, written from the definition. Infeasible is infinite. */
public final class Oracle {
  private final Instance instance;
  private final MPSolver solver;
  private final boolean integral;
  private final MPVariable[] open;
  private final BitSet opened = new BitSet();
  private final List<FlowVariable> flows = new ArrayList<>();

  private record FlowVariable(int arc, int commodity, MPVariable variable) {}

  private Oracle(String backend, Instance instance, Limits limits) {
    Loader.loadNativeLibraries();
    this.instance = instance;
    solver = MPSolver.createSolver(backend);
    integral = backend.equals("SCIP");
    open = new MPVariable[instance.arcs().size()];
    MPConstraint[][] balance = new MPConstraint[instance.commodities().size()][];
    for (int k = 0; k < balance.length; k++) {
      balance[k] = balanceRows(instance.commodities().get(k));
    }
    Map<String, MPConstraint> alternatives = new HashMap<>();
    MPConstraint budget = solver.makeConstraint(0, limits.budget().orElse(open.length));
    MPConstraint spend =
        solver.makeConstraint(0, limits.spendLimit().orElse(Double.POSITIVE_INFINITY));
    for (int a = 0; a < open.length; a++) {
      open[a] = solver.makeVar(0, 1, integral, "");
      Arc arc = instance.arcs().get(a);
      if (arc.status() == ArcStatus.CANDIDATE) {
        budget.setCoefficient(open[a], 1);
        spend.setCoefficient(open[a], arc.fixedCost());
      } else {
        int y = arc.status() == ArcStatus.EXISTING ? 1 : 0;
        open[a].setBounds(y, y);
      }
      if (!arc.oneOf().isEmpty()) {
        alternatives
            .computeIfAbsent(arc.oneOf(), group -> solver.makeConstraint(0, 1))
            .setCoefficient(open[a], 1);
      }
      addArc(a, balance);
    }
  }

  /** Returns the optimum, by SCIP. */
  public static double optimum(Instance instance, Limits limits) {
    return new Oracle("SCIP", instance, limits).solve();
  }

  /** Returns the open arcs of an optimal design, by SCIP; none if there is no design. */
  public static Optional<BitSet> design(Instance instance, Limits limits) {
    Oracle oracle = new Oracle("SCIP", instance, limits);
    return Double.isFinite(oracle.solve()) ? Optional.of(oracle.opened) : Optional.empty();
  }

  /** Returns the linear relaxation's value. */
  public static double relaxation(Instance instance, Limits limits) {
    return new Oracle("CLP", instance, limits).solve();
  }

  /** Returns the cost of a design with its best routing. */
  public static double designCost(Instance instance, IntPredicate isOpen) {
    return withDesign(instance, isOpen).solve();
  }

  /** Returns the least sum of flows, weighted by arc and commodity, over a design's routings. */
  public static double leastOverRoutings(
      Instance instance, IntPredicate isOpen, ToDoubleBiFunction<Integer, Integer> weight) {
    Oracle oracle = withDesign(instance, isOpen);
    oracle.solver.objective().clear();
    for (FlowVariable flow : oracle.flows) {
      oracle
          .solver
          .objective()
          .setCoefficient(flow.variable, weight.applyAsDouble(flow.arc, flow.commodity));
    }
    return oracle.solve();
  }

  private static Oracle withDesign(Instance instance, IntPredicate isOpen) {
    Oracle oracle = new Oracle("CLP", instance, Limits.none());
    for (int a = 0; a < oracle.open.length; a++) {
      int y = isOpen.test(a) ? 1 : 0;
      if (instance.arcs().get(a).status() == ArcStatus.CANDIDATE) {
        oracle.open[a].setBounds(y, y);
      }
    }
    return oracle;
  }

  private MPConstraint[] balanceRows(Commodity commodity) {
    MPConstraint[] rows = new MPConstraint[instance.nodeCount()];
    for (int node = 0; node < rows.length; node++) {
      int index = commodity.terminals().indexOf(node);
      double supply = index < 0 ? 0 : commodity.supplies().get(index);
      rows[node] = solver.makeConstraint(supply, supply);
    }
    if (commodity.unservedCost().isPresent()) {
      MPVariable left = solver.makeNumVar(0, commodity.demand(), "");
      solver.objective().setCoefficient(left, commodity.unservedCost().getAsDouble());
      commodity
          .terminals()
          .forEachWithIndex(
              (node, i) ->
                  rows[node].setCoefficient(left, Math.signum(commodity.supplies().get(i))));
    }
    return rows;
  }

  private void addArc(int index, MPConstraint[][] balance) {
    Arc arc = instance.arcs().get(index);
    MPVariable y = open[index];
    solver.objective().setCoefficient(y, arc.status() == ArcStatus.EXISTING ? 0 : arc.fixedCost());
    if (arc.tail() == arc.head()) {
      return;
    }
    double total = instance.commodities().sumOfDouble(Commodity::demand);
    MPConstraint shared = null;
    for (int sign = 1; sign >= (arc.twoWay() == TwoWay.NO ? 1 : -1); sign -= 2) {
      if (shared == null || arc.twoWay() == TwoWay.YES) {
        shared = solver.makeConstraint(Double.NEGATIVE_INFINITY, 0);
        shared.setCoefficient(y, -Math.min(total, arc.capacity()));
      }
      for (int k = 0; k < balance.length; k++) {
        MPVariable x = solver.makeNumVar(0, Double.POSITIVE_INFINITY, "");
        flows.add(new FlowVariable(index, k, x));
        solver.objective().setCoefficient(x, arc.unitCost(k));
        balance[k][arc.tail()].setCoefficient(x, sign);
        balance[k][arc.head()].setCoefficient(x, -sign);
        shared.setCoefficient(x, 1);
        MPConstraint own = solver.makeConstraint(Double.NEGATIVE_INFINITY, 0);
        own.setCoefficient(x, 1);
        own.setCoefficient(y, -Math.min(instance.commodities().get(k).demand(), arc.capacity(k)));
      }
    }
  }

  private double solve() {
    MPSolverParameters parameters = new MPSolverParameters();
    if (integral) {
      parameters.setDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, 0);
    }
    try {
      MPSolver.ResultStatus status = solver.solve(parameters);
      for (int a = 0; status == MPSolver.ResultStatus.OPTIMAL && a < open.length; a++) {
        opened.set(a, open[a].solutionValue() > 0.5);
      }
      return switch (status) {
        case OPTIMAL -> solver.objective().value();
        case INFEASIBLE -> Double.POSITIVE_INFINITY;
        default -> throw new IllegalStateException("the oracle ended with " + status);
      };
    } finally {
      parameters.delete();
      solver.delete();
    }
  }
}
