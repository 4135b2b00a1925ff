package org.arcbound.model.testing;

import com.google.ortools.Loader;
import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPSolverParameters;
import com.google.ortools.linearsolver.MPVariable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.arcbound.model.Arc;
import org.arcbound.model.ArcStatus;
import org.arcbound.model.Commodity;
import org.arcbound.model.Hub;
import org.arcbound.model.Instance;
import org.arcbound.model.Limits;
import org.arcbound.model.Scenario;
import org.arcbound.model.Source;
import org.arcbound.model.TwoWay;

/** The strong arc-flow model in OR-Tools, written from the definition. Infeasible is infinite. */
public final class Oracle {
  private final Instance instance;
  private final MPSolver solver;
  private final boolean integral;
  private final OracleDesign design;
  private int[] chosen = {};
  private final List<FlowVariable> flows = new ArrayList<>();
  private final Map<Commodity, MPVariable> unserved = new IdentityHashMap<>();

  // The scenario and the failure whose flows are being added.
  private int[] present = {};
  private double weight;
  private int firstFlow;

  private OraclePaths paths;

  private record FlowVariable(int arc, int commodity, int head, MPVariable variable) {}

  private Oracle(String backend, Instance instance, Limits limits) {
    Loader.loadNativeLibraries();
    this.instance = instance;
    solver = MPSolver.createSolver(backend);
    integral = backend.equals("SCIP");
    design = new OracleDesign(solver, integral, instance, limits);
    List<Object> failures =
        instance.arcs().stream()
            .map(Oracle::failureOf)
            .distinct()
            .filter(failure -> instance.mustSurvive() && !failure.equals("never"))
            .toList();
    for (Scenario scenario :
        instance.scenarios().isEmpty() ? List.of(new Scenario("only", 1)) : instance.scenarios()) {
      Predicate<Commodity> arises =
          one -> one.scenario().isEmpty() || one.scenario().equals(scenario.name());
      addFlows(arises, scenario.weight(), "none");
      failures.forEach(
          failure -> addFlows(arises.and(one -> one.unservedCost().isEmpty()), 0, failure));
    }
  }

  private static Object failureOf(Arc arc) {
    return arc.failsWith().isEmpty()
        ? new TreeSet<>(List.of(arc.tail(), arc.head()))
        : arc.failsWith();
  }

  private void addFlows(Predicate<Commodity> wanted, double factor, Object failure) {
    present =
        IntStream.range(0, instance.commodities().size())
            .filter(k -> wanted.test(instance.commodities().get(k)))
            .toArray();
    weight = factor;
    firstFlow = flows.size();
    paths = new OraclePaths(solver, integral, instance);
    MPConstraint[][] balance = new MPConstraint[instance.commodities().size()][];
    for (int k : present) {
      balance[k] = balanceRows(instance.commodities().get(k));
    }
    for (int a = 0; a < instance.arcs().size(); a++) {
      if (!failureOf(instance.arcs().get(a)).equals(failure)) {
        addArc(a, balance);
      }
    }
    instance
        .sources()
        .forEachWithIndex((source, s) -> addSource(source, instance.arcs().size() + s, balance));
    instance.hubs().collect(Hub::node).distinct().forEach(this::addHubs);
    Arrays.stream(present)
        .forEach(k -> paths.addRule(k, unserved.get(instance.commodities().get(k))));
  }

  /** Returns the optimum, by SCIP. */
  public static double optimum(Instance instance, Limits limits) {
    return new Oracle("SCIP", instance, limits).solve();
  }

  /** Returns each asset's units in an optimal design, by SCIP; none if there is no design. */
  public static Optional<int[]> design(Instance instance, Limits limits) {
    Oracle oracle = new Oracle("SCIP", instance, limits);
    return Double.isFinite(oracle.solve()) ? Optional.of(oracle.chosen) : Optional.empty();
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
    for (int a = 0; a < instance.arcs().size(); a++) {
      int y = isOpen.test(a) ? 1 : 0;
      if (instance.arcs().get(a).status() == ArcStatus.CANDIDATE) {
        oracle.design.units[a].setBounds(y, y);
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
      unserved.put(commodity, left);
      solver.objective().setCoefficient(left, weight * commodity.unservedCost().getAsDouble());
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

    if (arc.tail() == arc.head()) {
      return;
    }
    double total = instance.commodities().sumOfDouble(Commodity::demand);
    MPConstraint shared = null;
    for (int sign = 1; sign >= (arc.twoWay() == TwoWay.NO ? 1 : -1); sign -= 2) {
      if (shared == null || arc.twoWay() == TwoWay.YES) {
        shared = solver.makeConstraint(Double.NEGATIVE_INFINITY, 0);
        shared.setCoefficient(design.units[index], -Math.min(total, arc.capacity()));
      }
      for (int k : present) {
        MPVariable x = solver.makeNumVar(0, Double.POSITIVE_INFINITY, "");
        flows.add(new FlowVariable(index, k, sign > 0 ? arc.head() : arc.tail(), x));
        paths.note(k, sign > 0 ? index : ~index, x);
        solver.objective().setCoefficient(x, weight * arc.unitCost(k));
        balance[k][arc.tail()].setCoefficient(x, sign);
        balance[k][arc.head()].setCoefficient(x, -sign);
        shared.setCoefficient(x, 1);
        MPConstraint own = solver.makeConstraint(Double.NEGATIVE_INFINITY, 0);
        own.setCoefficient(x, 1);
        own.setCoefficient(
            design.built[index],
            -Math.min(instance.commodities().get(k).demand(), arc.capacity(k)));
      }
    }
  }

  /** Returns a row that holds a sum to a source's or a hub's capacity, while that is open. */
  private MPConstraint capacityRow(int asset) {
    MPConstraint row = solver.makeConstraint(Double.NEGATIVE_INFINITY, 0);
    row.setCoefficient(
        design.built[asset],
        -Math.min(
            instance.commodities().sumOfDouble(Commodity::demand),
            instance.assets().get(asset).capacity()));
    return row;
  }

  private void addSource(Source source, int asset, MPConstraint[][] balance) {
    MPConstraint capacity = capacityRow(asset);
    for (int k : present) {
      Commodity commodity = instance.commodities().get(k);
      if (!commodity.hasOrigin() && commodity.product().equals(source.product())) {
        MPVariable supplied = solver.makeNumVar(0, Double.POSITIVE_INFINITY, "");
        solver.objective().setCoefficient(supplied, weight * source.unitCost());
        capacity.setCoefficient(supplied, 1);
        paths.note(k, asset, supplied);
        balance[k][source.node()].setCoefficient(supplied, -1);
      }
    }
  }

  /** A node's hubs handle at least what enters it, less what ends there. */
  private void addHubs(int node) {
    MPConstraint handled = solver.makeConstraint(0, 0);
    for (int asset = 0; asset < instance.assets().size(); asset++) {
      if (instance.assets().get(asset) instanceof Hub hub && hub.node() == node) {
        MPVariable load = solver.makeNumVar(0, Double.POSITIVE_INFINITY, "");
        solver.objective().setCoefficient(load, weight * hub.unitCost());
        capacityRow(asset).setCoefficient(load, 1);
        handled.setCoefficient(load, -1);
        paths.noteHub(asset, load);
      }
    }
    Arrays.stream(present)
        .forEach(
            k -> {
              Commodity commodity = instance.commodities().get(k);
              int terminal = commodity.terminals().indexOf(node);
              double ending = terminal < 0 ? 0 : Math.max(0, -commodity.supplies().get(terminal));
              MPVariable through = solver.makeNumVar(0, Double.POSITIVE_INFINITY, "");
              handled.setCoefficient(through, 1);
              MPConstraint entering = solver.makeConstraint(Double.NEGATIVE_INFINITY, ending);
              entering.setCoefficient(through, -1);
              flows.subList(firstFlow, flows.size()).stream()
                  .filter(flow -> flow.commodity == k && flow.head == node)
                  .forEach(flow -> entering.setCoefficient(flow.variable, 1));
              if (ending > 0 && unserved.containsKey(commodity)) {
                entering.setCoefficient(unserved.get(commodity), 1);
              }
            });
  }

  private double solve() {
    MPSolverParameters parameters = new MPSolverParameters();
    if (integral) {
      parameters.setDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, 0);
      // On problems this small, these cuts and restarts cost more than they save.
      solver.setSolverSpecificParametersAsString(
          "separating/aggregation/freq = -1\npresolving/maxrestarts = 0");
    }
    try {
      MPSolver.ResultStatus status = solver.solve(parameters);
      if (status == MPSolver.ResultStatus.OPTIMAL) {
        chosen =
            Arrays.stream(design.units)
                .mapToInt(units -> (int) Math.round(units.solutionValue()))
                .toArray();
      }
      return switch (status) {
        // No cost is negative, but the solver's sum may round below 0.
        case OPTIMAL ->
            integral ? Math.max(0, solver.objective().value()) : solver.objective().value();
        case INFEASIBLE -> Double.POSITIVE_INFINITY;
        default -> throw new IllegalStateException("the oracle ended with " + status);
      };
    } finally {
      parameters.delete();
      solver.delete();
    }
  }
}
