package org.arcbound.core.internal.presolve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.arcbound.core.internal.problem.CoreSolution;
import org.arcbound.core.internal.problem.CoreSolution.Flow;
import org.arcbound.core.internal.statement.Demand;
import org.arcbound.core.internal.statement.Link;
import org.arcbound.core.internal.statement.Statement;
import org.arcbound.core.internal.statement.Travel;
import org.arcbound.model.Arc;
import org.arcbound.model.Commodity;
import org.arcbound.model.Failure;
import org.arcbound.model.Instance;
import org.arcbound.model.Limits;
import org.arcbound.model.Scenario;
import org.arcbound.model.Solution;
import org.arcbound.model.internal.flat.Flattening;

/**
 * Translates between the user's model and the core's. Assets and commodities have the numbers of
 * the {@link Flattening}.
 */
public final class Translation {
  /** An amount this near to a whole number, for its size, is that number. */
  private static final double NOISE = 1e-13;

  public final Flattening flattening;
  final Statement statement;
  private final Instance instance;
  private final Decisions decisions;

  Translation(Instance instance, Limits limits) {
    this.instance = instance;
    flattening = new Flattening(instance);
    Instance flat = flattening.flat;
    Map<String, Integer> groups = new HashMap<>(Map.of("", Link.NONE));
    int[] failure = new int[flat.arcs().size()];
    Arrays.fill(failure, Link.NONE);
    List<Failure> failures = instance.failures();
    for (int f = 0; f < failures.size(); f++) {
      for (int arc : failures.get(f).arcs()) {
        failure[arc] = f;
      }
    }
    // A weight that all scenarios have goes into the unit costs.
    boolean alike = flat.scenarios().stream().mapToDouble(Scenario::weight).distinct().count() == 1;
    List<Link> arcs = new ArrayList<>();
    for (Arc arc : flat.arcs()) {
      Link core =
          arc(
              arc,
              groups.computeIfAbsent(arc.oneOf(), text -> groups.size()),
              failure[arcs.size()]);
      arcs.add(alike ? core.weighted(flat.scenarios().get(0).weight()) : core);
    }
    decisions =
        new Decisions(
            instance,
            limits,
            new Statement(
                flat.nodeCount(),
                arcs,
                IntStream.range(0, flat.commodities().size())
                    .mapToObj(k -> commodity(k, alike))
                    .toList(),
                List.of(),
                limits.budget().orElse(Integer.MAX_VALUE),
                limits.spendLimit().orElse(Double.POSITIVE_INFINITY),
                0,
                travel(flat)));
    statement = OwnCapacities.asLinks(decisions.statement);
  }

  private Travel travel(Instance flat) {
    List<String> features = instance.features();
    return new Travel(
        features.contains("max_time")
            ? flat.arcs().stream().mapToDouble(Arc::time).toArray()
            : new double[0],
        features.contains("max_hops") ? instance.arcs().size() : 0);
  }

  private static Link arc(Arc arc, int group, int failure) {
    Link.Direction direction =
        switch (arc.twoWay()) {
          case NO -> Link.Direction.ONE_WAY;
          case YES -> Link.Direction.EACH_WAY;
          case SHARED -> Link.Direction.SHARED;
        };
    boolean alike = !arc.hasCommodityTerms();
    return new Link(
        arc.tail(),
        arc.head(),
        arc.openingCost(),
        alike ? arc.unitCost(0) : 0,
        arc.capacity(),
        1,
        Link.Status.valueOf(arc.status().name()),
        direction,
        group,
        Link.NONE,
        failure,
        alike ? null : new Link.Terms(arc::unitCost, arc::capacity));
  }

  private Demand commodity(int k, boolean weightIsInCosts) {
    Commodity commodity = flattening.flat.commodities().get(k);
    int scenario = flattening.scenarioAt(k);
    double weight =
        instance.scenarios().isEmpty() ? 1 : instance.scenarios().get(scenario).weight();
    return Demand.of(
            commodity.terminals().toArray(),
            commodity.supplies().toArray(),
            commodity.demand(),
            commodity.unservedCost().isPresent()
                ? weight * commodity.unservedCost().getAsDouble()
                : Double.POSITIVE_INFINITY)
        .in(scenario, weightIsInCosts ? 1 : weight)
        .under(commodity.pathRule());
  }

  /** Leaves out what the instance does not have, since a start may be another instance's. */
  CoreSolution start(Solution start) {
    int[] units = new int[statement.links.size()];
    int arcs = instance.arcs().size();
    int sources = instance.sources().size();
    open(start.openArcs().toArray(), 0, arcs, units);
    open(start.openSources().toArray(), arcs, sources, units);
    open(start.openHubs().toArray(), arcs + sources, instance.hubs().size(), units);
    for (Solution.Units own : start.units()) {
      if (own.arc() >= 0 && own.arc() < arcs && units[own.arc()] > 0) {
        units[own.arc()] =
            Math.max(1, Math.min(own.count(), statement.links.get(own.arc()).units()));
      }
    }
    for (int a = 0; a < arcs; a++) {
      units[decisions.gate(a)] = decisions.gate(a) == a ? units[a] : Math.min(1, units[a]);
    }
    return new CoreSolution(
        units,
        flattening.lower(start).stream()
            .flatMap(this::withGate)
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
            .toList());
  }

  private static void open(int[] listed, int first, int count, int[] units) {
    Arrays.stream(listed).filter(i -> i >= 0 && i < count).forEach(i -> units[first + i] = 1);
  }

  private Stream<Solution.Flow> withGate(Solution.Flow flow) {
    int gate = decisions.gate(flow.arc());
    return gate == flow.arc()
        ? Stream.of(flow)
        : Stream.of(flow, new Solution.Flow(gate, flow.commodity(), flow.amount()));
  }

  /** Adds the flows up, and orders them by arc and commodity, in linear time. */
  Solution solution(CoreSolution design) {
    int arcs = statement.links.size();
    int[] first = new int[arcs + 1];
    design.flows().forEach(flow -> Arrays.stream(flow.arcs()).forEach(arc -> first[arc + 1]++));
    for (int arc = 0; arc < arcs; arc++) {
      first[arc + 1] += first[arc];
    }
    double smallest = instance.smallestDemand();
    RuledFlows ruled = new RuledFlows(statement, amount -> tidy(amount, smallest));
    int[] end = first.clone();
    int[] commodity = new int[first[arcs]];
    double[] amount = new double[commodity.length];
    double[] left = new double[statement.commodities.size()];
    for (Flow flow :
        design.flows().stream().sorted(Comparator.comparingInt(Flow::commodity)).toList()) {
      left[flow.commodity()] += flow.unserved();
      if (ruled.takes(flow)) {
        continue;
      }
      for (int i = 0; i < flow.arcs().length; i++) {
        int arc = flow.arcs()[i];
        if (end[arc] == first[arc] || commodity[end[arc] - 1] != flow.commodity()) {
          commodity[end[arc]++] = flow.commodity();
        }
        amount[end[arc] - 1] += flow.amounts()[i];
      }
    }
    List<Solution.Flow> flows = new ArrayList<>(commodity.length);
    for (int arc = 0; arc < instance.assets().size(); arc++) {
      for (int i = first[arc]; i < end[arc]; i++) {
        if (amount[i] != 0) {
          flows.add(new Solution.Flow(arc, commodity[i], tidy(amount[i], smallest)));
        }
      }
    }
    return flattening.lift(
        design.design(arcs), ruled.besides(flows, instance.assets().size()),
        IntStream.range(0, left.length)
                .filter(k -> left[k] > 0)
                .mapToObj(k -> new Solution.Unserved(k, tidy(left[k], smallest)))
                .toList(),
            ruled.paths());
  }

  /** Reports 559.9999999999999 as 560. */
  private static double tidy(double amount, double smallestDemand) {
    double whole = Math.rint(amount);
    return Math.abs(amount - whole) <= Math.min(NOISE * Math.abs(amount), 1e-5 * smallestDemand)
        ? whole
        : amount;
  }
}
