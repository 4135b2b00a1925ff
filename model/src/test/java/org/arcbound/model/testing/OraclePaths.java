package org.arcbound.model.testing;

import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariable;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.arcbound.model.Arc;
import org.arcbound.model.Asset;
import org.arcbound.model.Commodity;
import org.arcbound.model.Hub;
import org.arcbound.model.Instance;
import org.arcbound.model.Source;

/**
 * The rules for paths in one scenario and failure of an {@link Oracle}. Single paths are 0/1 on
 * each asset, and other limits are kept by listing the paths.
 */
final class OraclePaths {
  private final MPSolver solver;
  private final boolean integral;
  private final Instance instance;

  /**
   * By commodity and step, its flow. A step is an asset's index, or the complement of an arc's that
   * is crossed backwards.
   */
  private final Map<Integer, Map<Integer, MPVariable>> flows = new HashMap<>();

  /**
   * By hub's step, the row that holds its load above what the commodities with rules take through
   * it.
   */
  private final Map<Integer, MPConstraint> hubs = new TreeMap<>();

  OraclePaths(MPSolver solver, boolean integral, Instance instance) {
    this.solver = solver;
    this.integral = integral;
    this.instance = instance;
  }

  void note(int commodity, int step, MPVariable flow) {
    flows.computeIfAbsent(commodity, first -> new LinkedHashMap<>()).put(step, flow);
  }

  void noteHub(int step, MPVariable load) {
    if (instance.hasPathRules()) {
      hubs.put(step, solver.makeConstraint(0, Double.POSITIVE_INFINITY));
      hubs.get(step).setCoefficient(load, 1);
    }
  }

  void addRule(int k, MPVariable unserved) {
    Commodity commodity = instance.commodities().get(k);
    if (commodity.pathRule().isFree() || commodity.demand() == 0) {
      return;
    }
    Map<Integer, MPVariable> own = flows.computeIfAbsent(k, first -> new LinkedHashMap<>());
    hubs.forEach(
        (step, row) -> {
          own.put(step, solver.makeNumVar(0, Double.POSITIVE_INFINITY, ""));
          row.setCoefficient(own.get(step), -1);
        });
    if (commodity.pathRule().singlePath()) {
      addSinglePath(commodity, own, unserved);
    } else {
      Map<Integer, MPConstraint> sums = new HashMap<>();
      own.forEach(
          (step, flow) -> {
            sums.put(step, solver.makeConstraint(0, 0));
            sums.get(step).setCoefficient(flow, -1);
          });
      addPaths(commodity, sums);
    }
  }

  private Asset<?> asset(int step) {
    return instance.assets().get(step < 0 ? ~step : step);
  }

  private static int end(Arc arc, int step) {
    return step < 0 ? arc.tail() : arc.head();
  }

  private static double supply(Commodity commodity, int node) {
    int terminal = commodity.terminals().indexOf(node);
    return terminal < 0 ? 0 : commodity.supplies().get(terminal);
  }

  private void addSinglePath(
      Commodity commodity, Map<Integer, MPVariable> own, MPVariable unserved) {
    MPConstraint time = solver.makeConstraint(0, commodity.pathRule().maxTime());
    MPConstraint hops = solver.makeConstraint(0, commodity.pathRule().maxHops());
    Map<Integer, MPConstraint> passing = new HashMap<>();
    instance
        .hubs()
        .forEach(
            hub ->
                passing.computeIfAbsent(
                    hub.node(),
                    node -> solver.makeConstraint(supply(commodity, node) < 0 ? -1 : 0, 0)));
    own.forEach(
        (step, flow) -> {
          MPVariable taken = whole(flow, commodity);
          time.setCoefficient(taken, asset(step).time());
          if (asset(step) instanceof Arc arc) {
            hops.setCoefficient(taken, 1);
            Optional.ofNullable(passing.get(end(arc, step)))
                .ifPresent(row -> row.setCoefficient(taken, -1));
          } else if (asset(step) instanceof Hub hub) {
            passing.get(hub.node()).setCoefficient(taken, 1);
          }
        });
    if (commodity.unservedCost().isPresent()) {
      whole(unserved, commodity);
    }
  }

  private MPVariable whole(MPVariable flow, Commodity commodity) {
    MPVariable taken = solver.makeVar(0, 1, integral, "");
    MPConstraint tie = solver.makeConstraint(0, 0);
    tie.setCoefficient(flow, 1);
    tie.setCoefficient(taken, -commodity.demand());
    return taken;
  }

  private void addPaths(Commodity commodity, Map<Integer, MPConstraint> sums) {
    // By terminal, its paths carry no more than it supplies or takes.
    Map<Integer, MPConstraint> ends = new HashMap<>();
    commodity
        .terminals()
        .forEach(
            node -> ends.put(node, solver.makeConstraint(0, Math.abs(supply(commodity, node)))));
    BiConsumer<List<Integer>, List<Integer>> add =
        (nodes, steps) -> {
          MPVariable amount = solver.makeNumVar(0, Double.POSITIVE_INFINITY, "");
          steps.forEach(step -> sums.get(step).setCoefficient(amount, 1));
          ends.get(nodes.get(nodes.size() - 1)).setCoefficient(amount, 1);
          if (commodity.hasOrigin()) {
            ends.get(nodes.get(0)).setCoefficient(amount, 1);
          }
        };
    commodity
        .terminals()
        .select(node -> supply(commodity, node) > 0)
        .forEach(node -> walk(commodity, sums.keySet(), List.of(node), List.of(), add));
    for (int step : sums.keySet()) {
      if (asset(step) instanceof Source source) {
        walk(commodity, sums.keySet(), List.of(source.node()), List.of(step), add);
      }
    }
  }

  private void walk(
      Commodity commodity,
      Set<Integer> all,
      List<Integer> nodes,
      List<Integer> steps,
      BiConsumer<List<Integer>, List<Integer>> add) {
    int here = nodes.get(nodes.size() - 1);
    if (nodes.size() - 1 > commodity.pathRule().maxHops()
        || steps.stream().mapToDouble(step -> asset(step).time()).sum()
            > commodity.pathRule().maxTime() + 1e-9) {
      return;
    } else if (supply(commodity, here) < 0) {
      add.accept(nodes, steps);
    }
    List<List<Integer>> ways =
        hubs.keySet().stream()
            .filter(step -> nodes.size() > 1 && ((Hub) asset(step)).node() == here)
            .map(step -> plus(steps, step))
            .toList();
    for (List<Integer> way : ways.isEmpty() ? List.of(steps) : ways) {
      for (int step : all) {
        if (asset(step) instanceof Arc arc
            && end(arc, ~step) == here
            && !nodes.contains(end(arc, step))) {
          walk(commodity, all, plus(nodes, end(arc, step)), plus(way, step), add);
        }
      }
    }
  }

  private static List<Integer> plus(List<Integer> list, int more) {
    return Stream.concat(list.stream(), Stream.of(more)).toList();
  }
}
