package org.arcbound.model;

import static org.arcbound.model.internal.Numbers.count;
import static org.arcbound.model.internal.Numbers.format;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.arcbound.model.Solution.Flow;
import org.arcbound.model.internal.Tolerance;
import org.eclipse.collections.api.list.primitive.ImmutableIntList;
import org.eclipse.collections.api.multimap.list.ListMultimap;

/** One check of a solution against the problem's definition. */
final class Inspection {

  private final Instance instance;
  private final Tolerance tolerance;
  private final Names names;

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
  }

  /** Returns one sentence for each rule that the solution breaks; none if it is feasible. */
  static List<String> violations(
      Instance instance, Limits limits, Solution solution, Tolerance tolerance) {
    Inspection checker = new Inspection(instance, tolerance);
    checker.checkEntries(solution);
    if (checker.violations.isEmpty()) {
      checker.violations.addAll(
          RuleInspection.violations(instance, limits, solution.unitsByAsset(instance)));
      checker.checkRoutings(solution);
    }
    return List.copyOf(checker.violations);
  }

  /** Does so for a design's routing after a failure. The limits and the rules play no part. */
  static List<String> violationsAfter(
      Instance instance, Failure failure, Solution solution, Tolerance tolerance) {
    Inspection checker = new Inspection(instance, tolerance);
    checker.checkEntries(solution);
    if (checker.violations.isEmpty()) {
      double[] load = solution.loads(instance);
      failure.arcs().stream()
          .filter(a -> load[a] > 0)
          .forEach(a -> checker.violations.add(checker.carries(a, load[a]) + " but has failed"));
      checker.checkRoutings(solution);
    }
    return List.copyOf(checker.violations);
  }

  private void checkRoutings(Solution solution) {
    int scenarios = instance.scenarios().size();
    boolean unrouted =
        solution.scenarioCount() == 0
            && solution.flows().isEmpty()
            && solution.unserved().isEmpty()
            && solution.supplied().isEmpty();
    if (solution.scenarioCount() != scenarios && !unrouted) {
      violations.add(
          "the instance has %s, but the solution has flows for %s"
              .formatted(count(scenarios, "scenario"), solution.scenarioCount()));
      return;
    }
    int[] units = solution.unitsByAsset(instance);
    List<Solution> routings = solution.byScenario();
    for (int s = 0; s < Math.max(1, scenarios); s++) {
      int before = violations.size();
      checkRouting(
          unrouted ? solution : routings.get(s), units, instance.commoditiesIn(s).toArray());
      String where = scenarios == 0 ? "" : "in " + names.describeScenario(s) + ", ";
      violations.subList(before, violations.size()).replaceAll(violation -> where + violation);
    }
  }

  /** Checks one scenario, which has some commodities in rising order. */
  private void checkRouting(Solution routing, int[] units, int[] members) {
    int before = violations.size();
    Stream.of(
            routing.flows().stream().mapToInt(Flow::commodity),
            routing.unserved().stream().mapToInt(Solution.Unserved::commodity),
            routing.supplied().stream().mapToInt(Solution.Supply::commodity),
            routing.paths().stream().mapToInt(Solution.Path::commodity))
        .flatMapToInt(listed -> listed)
        .filter(k -> members.length < unserved.length && Arrays.binarySearch(members, k) < 0)
        .distinct()
        .forEach(
            k ->
                violations.add(
                    names.describeCommodity(k)
                        + " is routed, but arises only in another scenario"));
    Arrays.stream(members).forEach(k -> unserved[k] = 0);
    routing.unserved().forEach(this::checkUnserved);
    if (violations.size() == before) {
      checkCapacities(routing, units);
      checkHubs(routing, units);
      checkCommodities(routing, members);
    }
    if (violations.size() == before) {
      violations.addAll(PathInspection.violations(instance, routing, tolerance));
    }
  }

  private void checkEntries(Solution solution) {
    int arcs = instance.arcs().size();
    BitSet open = checkOpen("arc", solution.openArcs(), arcs);
    checkOpen("source", solution.openSources(), instance.sources().size());
    checkOpen("hub", solution.openHubs(), instance.hubs().size());
    solution.units().forEach(units -> checkUnits(units, open));
    solution.supplied().forEach(this::checkSupply);
    for (Flow flow : solution.flows()) {
      if (flow.arc() < 0 || flow.arc() >= arcs) {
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
    for (Solution.Unserved left : solution.unserved()) {
      if (left.commodity() < 0 || left.commodity() >= unserved.length) {
        violations.add("unserved commodity " + (left.commodity() + 1) + " is not in the instance");
      }
    }
  }

  private BitSet checkOpen(String kind, ImmutableIntList listed, int count) {
    BitSet open = new BitSet();
    for (int index : listed.toArray()) {
      if (index < 0 || index >= count) {
        violations.add("open " + kind + " " + (index + 1) + " is not in the instance");
      } else if (open.get(index)) {
        violations.add(kind + " " + (index + 1) + " is opened twice");
      } else {
        open.set(index);
      }
    }
    return open;
  }

  /** Takes the arc out of those that are open and have no count yet. */
  private void checkUnits(Solution.Units units, BitSet uncounted) {
    if (units.arc() < 0 || !uncounted.get(units.arc())) {
      violations.add("arc " + (units.arc() + 1) + " has units, but is not open, or has them twice");
    } else if (units.count() < 1) {
      violations.add(
          names.describeArc(units.arc()) + " is open with " + count(units.count(), "unit"));
    } else {
      uncounted.clear(units.arc());
    }
  }

  private void checkSupply(Solution.Supply given) {
    if (given.source() < 0 || given.source() >= instance.sources().size()) {
      violations.add(
          "a supply comes from source " + (given.source() + 1) + ", which is not in the instance");
      return;
    } else if (given.commodity() < 0 || given.commodity() >= unserved.length) {
      violations.add("supplied commodity " + (given.commodity() + 1) + " is not in the instance");
      return;
    }
    Commodity commodity = instance.commodities().get(given.commodity());
    String fault =
        !(given.amount() >= 0 && Double.isFinite(given.amount()))
            ? "that is no amount"
            : commodity.hasOrigin()
                ? "that has its own origin"
                : commodity.product().equals(instance.sources().get(given.source()).product())
                    ? ""
                    : "that is another product";
    if (!fault.isEmpty()) {
      violations.add(
          "%s of %s, but %s"
              .formatted(
                  carries(instance.arcs().size() + given.source(), given.amount()),
                  names.describeCommodity(given.commodity()),
                  fault));
    }
  }

  private void checkUnserved(Solution.Unserved left) {
    int k = left.commodity();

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

  /** Checks the arcs and the sources. */
  private void checkCapacities(Solution solution, int[] units) {
    double[] load =
        DoubleStream.concat(
                Arrays.stream(solution.loads(instance)),
                Arrays.stream(solution.sourceLoads(instance)))
            .toArray();
    double overload = 0;
    for (int a = 0; a < load.length; a++) {
      double capacity = Math.max(1, units[a]) * instance.assets().get(a).capacity();
      if (units[a] == 0 && load[a] > 0) {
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

  private void checkHubs(Solution solution, int[] units) {
    if (instance.hubs().isEmpty()) {
      return;
    }
    double[] through = ThroughTraffic.byNode(instance, solution, tolerance);
    double[] capacity = new double[through.length];
    int first = units.length - instance.hubs().size();
    instance
        .hubs()
        .forEachWithIndex(
            (hub, h) -> capacity[hub.node()] += units[first + h] > 0 ? hub.capacity() : 0);
    for (int node = 0; node < through.length; node++) {
      if (through[node] - capacity[node] > tolerance.at(capacity[node])) {
        violations.add(
            "%s passes through %s, %s"
                .formatted(
                    format(through[node]),
                    names.describeNode(node),
                    capacity[node] == 0
                        ? "which has no open hub"
                        : "over its hubs' capacity of " + format(capacity[node])));
      }
    }
  }

  private void checkCommodities(Solution solution, int[] members) {
    ToIntFunction<Flow> place =
        flow ->
            members.length == unserved.length
                ? flow.commodity()
                : Arrays.binarySearch(members, flow.commodity());
    int[] first = new int[members.length + 2];
    solution.flows().forEach(flow -> first[place.applyAsInt(flow) + 2]++);
    for (int i = 0; i < members.length; i++) {
      first[i + 2] += first[i + 1];
    }
    Flow[] sorted = new Flow[solution.flows().size()];
    solution.flows().forEach(flow -> sorted[first[place.applyAsInt(flow) + 1]++] = flow);
    double[] carried = new double[instance.arcs().size()];
    ListMultimap<Integer, Solution.Supply> supplied =
        solution.supplied().groupBy(Solution.Supply::commodity);
    for (int i = 0; i < members.length; i++) {
      int k = members[i];
      List<Flow> own = Arrays.asList(sorted).subList(first[i], first[i + 1]);
      checkOwnCapacities(k, own, carried);
      for (Solution.Supply given : supplied.get(k)) {
        int node = instance.sources().get(given.source()).node();
        touched.set(node);
        supply[node] += given.amount();
      }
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
      supply[commodity.terminals().get(i)] += commodity.supplies().get(i);
      sent[commodity.terminals().get(i)] += Math.signum(commodity.supplies().get(i)) * unserved[k];
    }
    // The given supplies may themselves be a little out of balance.
    double slack =
        (commodity.hasOrigin() ? Math.abs(commodity.supplies().sum()) : 0)
            + tolerance.ofBalance(commodity.demand());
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

  private String carries(int asset, double amount) {
    return names.describeAsset(asset)
        + (asset < instance.arcs().size() ? " carries " : " supplies ")
        + format(amount);
  }
}
