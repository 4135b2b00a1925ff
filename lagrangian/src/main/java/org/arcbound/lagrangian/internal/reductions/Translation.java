package org.arcbound.lagrangian.internal.reductions;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.arcbound.lagrangian.internal.problem.CoreArc;
import org.arcbound.lagrangian.internal.problem.CoreCommodity;
import org.arcbound.lagrangian.internal.problem.CoreProblem;
import org.arcbound.lagrangian.internal.problem.CoreSolution;
import org.arcbound.lagrangian.internal.problem.CoreSolution.Flow;
import org.arcbound.model.Arc;
import org.arcbound.model.ArcStatus;
import org.arcbound.model.Commodity;
import org.arcbound.model.Instance;
import org.arcbound.model.Limits;
import org.arcbound.model.Solution;
import org.arcbound.model.TwoWay;

/** Translates between the user's model and the core's. Arcs and commodities keep their numbers. */
public final class Translation {
  /** An amount this near to a whole number, for its size, is that number. */
  private static final double NOISE = 1e-13;

  private Translation() {}

  public static CoreProblem problem(Instance instance, Limits limits) {
    Map<String, Integer> groups = new HashMap<>(Map.of("", CoreArc.NONE));
    return new CoreProblem(
        instance.nodeCount(),
        instance.arcs().stream()
            .map(arc -> arc(arc, groups.computeIfAbsent(arc.oneOf(), text -> groups.size())))
            .toList(),
        instance.commodities().stream().map(Translation::commodity).toList(),
        limits.budget().orElse(Integer.MAX_VALUE),
        limits.spendLimit().orElse(Double.POSITIVE_INFINITY),
        0);
  }

  private static CoreArc arc(Arc arc, int group) {
    CoreArc.Direction direction =
        switch (arc.twoWay()) {
          case NO -> CoreArc.Direction.ONE_WAY;
          case YES -> CoreArc.Direction.EACH_WAY;
          case SHARED -> CoreArc.Direction.SHARED;
        };
    boolean alike = !arc.hasCommodityTerms();
    return new CoreArc(
        arc.tail(),
        arc.head(),
        arc.openingCost(),
        alike ? arc.unitCost(0) : 0,
        arc.capacity(),
        CoreArc.Status.valueOf(arc.status().name()),
        direction,
        group,
        CoreArc.NONE,
        alike ? null : new CoreArc.Terms(arc::unitCost, arc::capacity));
  }

  private static CoreCommodity commodity(Commodity commodity) {
    return CoreCommodity.of(
        commodity.terminals().toArray(),
        commodity.supplies().toArray(),
        commodity.demand(),
        commodity.unservedCost().orElse(Double.POSITIVE_INFINITY));
  }

  /**
   * Returns a core problem with no ties as an instance. A constant cost becomes a demand with one
   * existing arc of its own.
   */
  public static Instance instance(CoreProblem problem) {
    boolean constant = problem.constant > 0;
    List<Commodity> commodities = new ArrayList<>();
    for (CoreCommodity one : problem.commodities) {
      Commodity commodity = Commodity.of(one.terminals(), one.supplies());
      commodities.add(
          one.isOptional() ? commodity.withUnservedCost(one.unservedCost()) : commodity);
    }
    int count = commodities.size();
    List<Arc> arcs = new ArrayList<>();
    for (CoreArc core : problem.arcs) {
      Arc arc =
          Arc.of(core.tail(), core.head(), core.fixedCost(), core.unitCost(), core.capacity())
              .withStatus(ArcStatus.valueOf(core.status().name()))
              .withTwoWay(
                  core.isOneWay()
                      ? TwoWay.NO
                      : core.direction() == CoreArc.Direction.SHARED ? TwoWay.SHARED : TwoWay.YES)
              .withOneOf(core.group() == CoreArc.NONE ? "" : "group " + core.group());
      arcs.add(
          core.terms() == null
              ? arc
              : arc.byCommodity(
                  byCommodity(core::unitCost, count, constant),
                  byCommodity(core::capacity, count, constant)));
    }
    if (constant) {
      arcs.add(
          Arc.of(problem.nodes, problem.nodes + 1, 0, problem.constant, 1)
              .withStatus(ArcStatus.EXISTING));
      commodities.add(Commodity.of(problem.nodes, problem.nodes + 1, 1));
    }
    return Instance.of(problem.nodes + (constant ? 2 : 0), arcs, commodities);
  }

  private static double[] byCommodity(IntToDoubleFunction term, int count, boolean oneMore) {
    return Arrays.copyOf(
        IntStream.range(0, count).mapToDouble(term).toArray(), count + (oneMore ? 1 : 0));
  }

  /** Leaves out what the instance does not have, since a start may be another instance's. */
  static CoreSolution start(Instance instance, Solution start) {
    int arcs = instance.arcs().size();
    BitSet open = new BitSet();
    start.openArcs().forEach(open::set);
    List<Flow> flows =
        start.flows().stream()
            .filter(
                flow ->
                    flow.arc() >= 0
                        && flow.arc() < arcs
                        && flow.commodity() >= 0
                        && flow.commodity() < instance.commodities().size())
            .collect(Collectors.groupingBy(Solution.Flow::commodity))
            .values()
            .stream()
            .map(
                own ->
                    new Flow(
                        own.get(0).commodity(),
                        own.stream().mapToInt(Solution.Flow::arc).toArray(),
                        own.stream().mapToDouble(Solution.Flow::amount).toArray(),
                        0))
            .toList();
    return new CoreSolution(open, flows);
  }

  /** Adds the flows up, and orders them by arc and commodity, in linear time. */
  static Solution solution(Instance instance, CoreSolution design) {
    int arcs = instance.arcs().size();
    int[] first = new int[arcs + 1];
    design.flows().forEach(flow -> Arrays.stream(flow.arcs()).forEach(arc -> first[arc + 1]++));
    for (int arc = 0; arc < arcs; arc++) {
      first[arc + 1] += first[arc];
    }
    int[] end = first.clone();
    int[] commodity = new int[first[arcs]];
    double[] amount = new double[commodity.length];
    double[] left = new double[instance.commodities().size()];
    for (Flow flow :
        design.flows().stream().sorted(Comparator.comparingInt(Flow::commodity)).toList()) {
      left[flow.commodity()] += flow.unserved();
      for (int i = 0; i < flow.arcs().length; i++) {
        int arc = flow.arcs()[i];
        if (end[arc] == first[arc] || commodity[end[arc] - 1] != flow.commodity()) {
          commodity[end[arc]++] = flow.commodity();
        }
        amount[end[arc] - 1] += flow.amounts()[i];
      }
    }
    double smallest = instance.smallestDemand();
    List<Solution.Flow> flows = new ArrayList<>(commodity.length);
    for (int arc = 0; arc < arcs; arc++) {
      for (int i = first[arc]; i < end[arc]; i++) {
        if (amount[i] != 0) {
          flows.add(new Solution.Flow(arc, commodity[i], tidy(amount[i], smallest)));
        }
      }
    }
    return Solution.of(
        IntStream.range(0, arcs)
            .filter(
                a -> design.open().get(a) || instance.arcs().get(a).status() == ArcStatus.EXISTING)
            .toArray(),
        flows,
        IntStream.range(0, left.length)
            .filter(k -> left[k] > 0)
            .mapToObj(k -> new Solution.Unserved(k, tidy(left[k], smallest)))
            .toList());
  }

  /** Reports 559.9999999999999 as 560. */
  private static double tidy(double amount, double smallestDemand) {
    double whole = Math.rint(amount);
    return Math.abs(amount - whole) <= Math.min(NOISE * Math.abs(amount), 1e-5 * smallestDemand)
        ? whole
        : amount;
  }
}
