package org.arcbound.model;

import static org.arcbound.model.internal.Numbers.count;
import static org.arcbound.model.internal.Numbers.format;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.arcbound.model.Solution.Flow;
import org.arcbound.model.internal.Text;
import org.arcbound.model.internal.Tolerance;

/** One check of a solution against the problem's definition. */
final class Inspection {
  /** The rounding that a sum of fixed costs may gather, relative to the spend limit. */
  private static final double SPEND_ROUNDING = 1e-11;

  private final Instance instance;
  private final Tolerance tolerance;
  private final Names names;
  private final boolean[] open;
  private final double[] unserved;

  /** By node, for one commodity at a time. They are 0 except at the nodes that it touches. */
  private final double[] sent;

  private final double[] passed;
  private final double[] supply;
  private final BitSet touched = new BitSet();

  private final List<String> violations = new ArrayList<>();

  private Inspection(Instance instance, Tolerance tolerance) {
    this.tolerance = tolerance;
    this.instance = instance;
    names = new Names(instance);
    sent = new double[instance.nodeCount()];
    passed = new double[sent.length];
    supply = new double[sent.length];
    unserved = new double[instance.commodities().size()];
    open = new boolean[instance.arcs().size()];
  }

  /** Returns one sentence for each rule that the solution breaks; none if it is feasible. */
  static List<String> violations(
      Instance instance, Limits limits, Solution solution, Tolerance tolerance) {
    Inspection checker = new Inspection(instance, tolerance);
    checker.checkEntries(solution);
    if (checker.violations.isEmpty()) {
      checker.checkLimits(limits, solution);
      checker.checkAlternatives();
      checker.checkArcs(solution);
      checker.checkCommodities(solution);
    }
    return List.copyOf(checker.violations);
  }

  private void checkEntries(Solution solution) {
    for (int arc : solution.openArcs().toArray()) {
      if (arc < 0 || arc >= open.length) {
        violations.add("open arc " + (arc + 1) + " is not in the instance");
      } else if (open[arc]) {
        violations.add("arc " + (arc + 1) + " is opened twice");
      } else {
        open[arc] = true;
      }
    }
    for (Flow flow : solution.flows()) {
      if (flow.arc() < 0 || flow.arc() >= open.length) {
        violations.add("a flow uses arc " + (flow.arc() + 1) + ", which is not in the instance");
      } else if (flow.commodity() < 0 || flow.commodity() >= instance.commodities().size()) {
        violations.add("commodity " + (flow.commodity() + 1) + " is not in the instance");
      } else if (!Double.isFinite(flow.amount())) {
        violations.add(carries(flow.arc(), flow.amount()) + ", which is no amount");
      } else if (flow.amount() < 0 && instance.arcs().get(flow.arc()).twoWay() == TwoWay.NO) {
        violations.add(
            carries(flow.arc(), flow.amount()) + ", which is no amount on a one-way arc");
      }
    }
    solution.unserved().forEach(this::checkUnserved);
  }

  private void checkUnserved(Solution.Unserved left) {
    int k = left.commodity();
    if (k < 0 || k >= unserved.length) {
      violations.add("unserved commodity " + (k + 1) + " is not in the instance");
      return;
    }
    Commodity commodity = instance.commodities().get(k);
    unserved[k] += left.amount();
    String fault = names.describeCommodity(k) + " leaves " + format(left.amount()) + " unserved";
    if (!(left.amount() >= 0)
        || unserved[k] - commodity.demand() > tolerance.at(commodity.demand())) {
      violations.add(fault + ", which is no part of its demand");
    } else if (left.amount() > 0 && commodity.unservedCost().isEmpty()) {
      violations.add(fault + ", but must be carried whole");
    }
  }

  private void checkAlternatives() {
    Map<String, Integer> chosen = new HashMap<>();
    for (int a = 0; a < open.length; a++) {
      String group = instance.arcs().get(a).oneOf();
      Integer rival = open[a] && !group.isEmpty() ? chosen.putIfAbsent(group, a) : null;
      if (rival != null) {
        violations.add(
            "%s and %s are both open, but only one of %s may be"
                .formatted(names.describeArc(rival), names.describeArc(a), Text.quote(group)));
      }
    }
  }

  private void checkLimits(Limits limits, Solution solution) {
    for (int a = 0; a < open.length; a++) {
      if (open[a] && instance.arcs().get(a).status() == ArcStatus.FORBIDDEN) {
        violations.add(names.describeArc(a) + " is forbidden");
      }
      open[a] |= instance.arcs().get(a).status() == ArcStatus.EXISTING;
    }
    double spent = solution.fixedCost(instance);
    double spendLimit = limits.spendLimit().orElse(spent);
    if (spent > spendLimit * (1 + SPEND_ROUNDING)) {
      violations.add(
          "the design spends " + format(spent) + ", over the limit of " + format(spendLimit));
    }
    int opened = solution.candidateCount(instance);
    int budget = limits.budget().orElse(opened);
    if (opened > budget) {
      violations.add("the design opens " + count(opened, "arc") + ", over the budget of " + budget);
    }
  }

  private void checkArcs(Solution solution) {
    double[] load = solution.loads(instance);
    double overload = 0;
    for (int a = 0; a < open.length; a++) {
      double capacity = instance.arcs().get(a).capacity();
      if (!open[a] && load[a] > 0) {
        violations.add(carries(a, load[a]) + " but is not open");
      } else if (load[a] - capacity > tolerance.at(capacity)) {
        violations.add(carries(a, load[a]) + ", over its capacity of " + format(capacity));
      } else {
        overload += Math.max(0, load[a] - capacity * (1 + Tolerance.ROUNDING));
      }
    }
    if (overload > tolerance.inAll()) {
      violations.add("the arcs together carry " + format(overload) + " over their capacities");
    }
  }

  private void checkCommodities(Solution solution) {
    int commodities = instance.commodities().size();
    int[] first = new int[commodities + 2];
    solution.flows().forEach(flow -> first[flow.commodity() + 2]++);
    for (int k = 0; k < commodities; k++) {
      first[k + 2] += first[k + 1];
    }
    Flow[] sorted = new Flow[solution.flows().size()];
    solution.flows().forEach(flow -> sorted[first[flow.commodity() + 1]++] = flow);
    double[] carried = new double[open.length];
    for (int k = 0; k < commodities; k++) {
      List<Flow> own = Arrays.asList(sorted).subList(first[k], first[k + 1]);
      checkOwnCapacities(k, own, carried);
      checkBalance(k, own);
    }
  }

  private void checkOwnCapacities(int commodity, List<Flow> flows, double[] carried) {
    for (Flow flow : flows) {
      carried[flow.arc()] += Math.abs(flow.amount());
    }
    for (Flow flow : flows) {
      int a = flow.arc();
      double capacity = instance.arcs().get(a).capacity(commodity);
      if (carried[a] - capacity > tolerance.at(capacity)) {
        violations.add(
            "%s of %s, over that commodity's capacity of %s"
                .formatted(
                    carries(a, carried[a]), names.describeCommodity(commodity), format(capacity)));
      }
      carried[a] = 0;
    }
  }

  private void checkBalance(int k, List<Flow> flows) {
    Commodity commodity = instance.commodities().get(k);
    for (Flow flow : flows) {
      Arc arc = instance.arcs().get(flow.arc());
      touched.set(arc.tail());
      touched.set(arc.head());
      sent[arc.tail()] += flow.amount();
      sent[arc.head()] -= flow.amount();
      passed[flow.amount() < 0 ? arc.head() : arc.tail()] += Math.abs(flow.amount());
    }
    for (int i = 0; i < commodity.terminals().size(); i++) {
      touched.set(commodity.terminals().get(i));
      supply[commodity.terminals().get(i)] = commodity.supplies().get(i);
      sent[commodity.terminals().get(i)] += Math.signum(commodity.supplies().get(i)) * unserved[k];
    }
    // The given supplies may themselves be a little out of balance.
    double slack = Math.abs(commodity.supplies().sum()) + tolerance.ofBalance(commodity.demand());
    for (int node = touched.nextSetBit(0); node >= 0; node = touched.nextSetBit(node + 1)) {
      double size = Math.max(Math.abs(supply[node]), Math.min(passed[node], commodity.demand()));
      if (Math.abs(sent[node] - supply[node]) > tolerance.at(size) + slack) {
        violations.add(
            "%s has a net outflow of %s at %s, where it needs %s"
                .formatted(
                    names.describeCommodity(k),
                    format(sent[node]),
                    names.describeNode(node),
                    format(supply[node])));
      }
      sent[node] = 0;
      passed[node] = 0;
      supply[node] = 0;
    }
    touched.clear();
  }

  private String carries(int arc, double amount) {
    return names.describeArc(arc) + " carries " + format(amount);
  }
}
