package org.arcbound.heuristics.internal.local;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.arcbound.core.internal.problem.Design;
import org.arcbound.core.internal.problem.FlowNetwork;
import org.arcbound.core.internal.problem.Problem;
import org.arcbound.heuristics.internal.annealing.Occupancy;
import org.arcbound.routing.internal.flows.Flows;

/**
 * All demand as path flows that keep to the capacities, with the design that they need.
 *
 * <p>A move lifts path flows and lays others, and is then committed or rolled back. Most are rolled
 * back, so until the commit only the totals change, and the lists still hold the old path flows.
 */
final class Loading {
  final Occupancy occupancy;
  final Design design;
  final Rebates rebates;
  double flowCost;
  double unroutedAmount;

  /** By variable, the path flows on its arcs. */
  final List<List<PathFlow>> onVariable;

  final List<List<PathFlow>> ofCommodity;
  final List<PathFlow> unrouted = new ArrayList<>();

  /** The path flows that the move in progress has laid. */
  final List<PathFlow> laid = new ArrayList<>();

  private final FlowNetwork network;
  private final List<PathFlow> lifted = new ArrayList<>();
  private double keptCost;
  private double keptUnrouted;

  Loading(Problem problem) {
    network = problem.network;
    occupancy = new Occupancy(problem);
    design = occupancy.design;
    rebates = new Rebates(problem, occupancy);
    onVariable = Stream.<List<PathFlow>>generate(ArrayList::new).limit(problem.space.size).toList();
    ofCommodity =
        Stream.<List<PathFlow>>generate(ArrayList::new).limit(network.commodities).toList();
  }

  void reset(Flows paths) {
    occupancy.clear();
    rebates.clear();
    onVariable.forEach(List::clear);
    ofCommodity.forEach(List::clear);
    unrouted.clear();
    flowCost = 0;
    unroutedAmount = 0;
    paths.forEach((route, amount) -> lay(new PathFlow(route, amount)));
    commit();
  }

  List<PathFlow> pathFlows() {
    return ofCommodity.stream().flatMap(List::stream).toList();
  }

  /**
   * Returns whether all demand is routed within the limits. Rows that ask for more are met later.
   */
  boolean isDesign() {
    return unrouted.isEmpty() && design.overshoot() == 0;
  }

  /** Returns the cost, with a guess at what those rows will add. */
  double cost() {
    return flowCost + design.completedCost();
  }

  void lift(PathFlow pathFlow) {
    pathFlow.lifted = true;
    lifted.add(pathFlow);
    subtract(pathFlow);
  }

  void lay(PathFlow pathFlow) {
    laid.add(pathFlow);
    add(pathFlow);
  }

  void rollBack() {
    laid.forEach(this::subtract);
    for (int i = 0; i < lifted.size(); i++) {
      lifted.get(i).lifted = false;
      add(lifted.get(i));
    }
    design.undoTo(0);
    flowCost = keptCost;
    unroutedAmount = keptUnrouted;
    laid.clear();
    lifted.clear();
  }

  void commit() {
    for (int i = 0; i < lifted.size(); i++) {
      lifted.get(i).lifted = false;
      unlist(lifted.get(i));
    }
    for (int i = 0; i < laid.size(); i++) {
      list(mergedWithTwin(laid.get(i)));
    }
    unroutedAmount = unrouted.isEmpty() ? 0 : unroutedAmount;
    design.keep();
    keptCost = flowCost;
    keptUnrouted = unroutedAmount;
    laid.clear();
    lifted.clear();
  }

  /** Returns whether a path would open two members of a clique. */
  boolean clashes(int[] path) {
    int[] cliqueOf = design.space.cliqueOf;
    for (int i = 0; design.space.cliques.length > 0 && i < path.length; i++) {
      int variable = network.owner[path[i]];
      for (int j = 0; cliqueOf[variable] >= 0 && j < i; j++) {
        if (network.owner[path[j]] != variable
            && cliqueOf[network.owner[path[j]]] == cliqueOf[variable]) {
          return true;
        }
      }
    }
    return false;
  }

  private boolean isUnrouted(PathFlow pathFlow) {
    return pathFlow.route.isNone() && !network.demands.isOptional(pathFlow.route.commodity);
  }

  private void add(PathFlow pathFlow) {
    for (int arc : pathFlow.route.arcs) {
      occupancy.enter(arc, pathFlow.amount);
      rebates.follow(arc);
    }
    flowCost += pathFlow.amount * pathFlow.route.unitCost;
    unroutedAmount += isUnrouted(pathFlow) ? pathFlow.amount : 0;
  }

  private void subtract(PathFlow pathFlow) {
    for (int arc : pathFlow.route.arcs) {
      occupancy.leave(arc, pathFlow.amount);
      rebates.follow(arc);
    }
    flowCost -= pathFlow.amount * pathFlow.route.unitCost;
    unroutedAmount -= isUnrouted(pathFlow) ? pathFlow.amount : 0;
  }

  /** Without this, demand would crumble into ever more path flows. */
  private PathFlow mergedWithTwin(PathFlow pathFlow) {
    for (PathFlow twin : ofCommodity.get(pathFlow.route.commodity)) {
      if (twin.route.sameAs(pathFlow.route)) {
        unlist(twin);
        for (int arc : pathFlow.route.arcs) {
          occupancy.users[network.owner[arc]]--;
        }
        return new PathFlow(twin.route, pathFlow.amount + twin.amount);
      }
    }
    return pathFlow;
  }

  private void list(PathFlow pathFlow) {
    ofCommodity.get(pathFlow.route.commodity).add(pathFlow);
    for (int arc : pathFlow.route.arcs) {
      onVariable.get(network.owner[arc]).add(pathFlow);
    }
    if (isUnrouted(pathFlow)) {
      unrouted.add(pathFlow);
    }
  }

  private void unlist(PathFlow pathFlow) {
    remove(ofCommodity.get(pathFlow.route.commodity), pathFlow);
    for (int arc : pathFlow.route.arcs) {
      remove(onVariable.get(network.owner[arc]), pathFlow);
    }
    if (isUnrouted(pathFlow)) {
      remove(unrouted, pathFlow);
    }
  }

  private static void remove(List<PathFlow> list, PathFlow gone) {
    PathFlow last = list.remove(list.size() - 1);
    for (int i = list.size() - 1; last != gone; i--) {
      if (list.get(i) == gone) {
        last = list.set(i, last);
      }
    }
  }
}
