package org.arcbound.model;

import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.arcbound.model.internal.Numbers;
import org.eclipse.collections.api.list.ImmutableList;
import org.eclipse.collections.api.list.primitive.ImmutableIntList;
import org.eclipse.collections.impl.factory.primitive.IntLists;
import org.eclipse.collections.impl.list.mutable.FastList;
import org.jspecify.annotations.Nullable;

/**
 * A design with its routing, or with one for each scenario. It is only a claim until {@link
 * Checker} has passed it.
 */
public final class Solution {
  /**
   * An amount of one commodity on one arc.
   *
   * @param arc the arc's index
   * @param commodity the commodity's index
   * @param amount how much of it the arc carries; negative from the head to the tail of a two-way
   *     arc
   */
  public record Flow(int arc, int commodity, double amount) {}

  /**
   * An amount of one commodity that is not carried.
   *
   * @param commodity the commodity's index
   * @param amount how much of it is left
   */
  public record Unserved(int commodity, double amount) {}

  /**
   * The units of an open arc.
   *
   * @param arc the arc's index
   * @param count how many are built
   */
  public record Units(int arc, int count) {}

  /**
   * An amount that a source supplies to a commodity.
   *
   * @param source the source's index
   * @param commodity the commodity's index
   * @param amount how much
   */
  public record Supply(int source, int commodity, double amount) {}

  /**
   * An amount of one commodity on one path. Flows alone do not say which paths they take.
   *
   * @param commodity the commodity's index
   * @param amount how much of it takes the path
   * @param arcs their indices in the order of travel, and {@code ~index} for one that is crossed
   *     backwards
   * @param hubs the indices of the hubs that it passes. Where it names none at a place, it takes
   *     the quickest.
   * @param source the index of the source that supplies it, if the commodity has no origin
   */
  public record Path(
      int commodity,
      double amount,
      ImmutableIntList arcs,
      ImmutableIntList hubs,
      OptionalInt source) {}

  private record Design(
      ImmutableIntList arcs,
      ImmutableList<Units> units,
      ImmutableIntList sources,
      ImmutableIntList hubs) {}

  /** What moves in one scenario, or in all together. */
  private record Traffic(
      ImmutableList<Flow> flows,
      ImmutableList<Unserved> unserved,
      ImmutableList<Supply> supplied,
      ImmutableList<Path> paths) {}

  private final Design design;
  private final Traffic traffic;

  /** Empty where there are no scenarios. */
  private final List<Traffic> scenarios;

  private Solution(Design design, Traffic traffic, List<Traffic> scenarios) {
    this.design = design;
    this.traffic = traffic;
    this.scenarios = scenarios;
  }

  private static <T> ImmutableList<T> copy(Iterable<T> items) {
    return FastList.newList(items).toImmutable();
  }

  /** Returns the solution that opens these arcs and sends these flows. */
  public static Solution of(int[] openArcs, Iterable<Flow> flows) {
    return of(openArcs, flows, List.of());
  }

  /** Returns the solution that also leaves some demand unserved. */
  public static Solution of(int[] openArcs, Iterable<Flow> flows, Iterable<Unserved> unserved) {
    return new Solution(
        new Design(
            IntLists.immutable.of(openArcs),
            copy(List.of()),
            IntLists.immutable.empty(),
            IntLists.immutable.empty()),
        new Traffic(copy(flows), copy(unserved), copy(List.of()), copy(List.of())),
        List.of());
  }

  /** Returns this design with the flows, supplies and unserved demand of another solution. */
  public Solution withFlowsOf(Solution other) {
    return new Solution(design, other.traffic, other.scenarios);
  }

  /**
   * Returns this design with those of one solution for each of an instance's scenarios, in their
   * order.
   */
  public Solution withScenarios(List<Solution> routings) {
    return new Solution(
        design,
        new Traffic(
            joined(routings, Solution::flows),
            joined(routings, Solution::unserved),
            joined(routings, Solution::supplied),
            joined(routings, Solution::paths)),
        routings.stream().map(routing -> routing.traffic).toList());
  }

  private static <T> ImmutableList<T> joined(
      List<Solution> all, Function<Solution, ImmutableList<T>> part) {
    return copy(all.stream().map(part).flatMap(ImmutableList::stream).toList());
  }

  /**
   * Returns this design once for each scenario, with that one's routing alone. Their costs are not
   * weighted. A solution with no scenarios is its only entry.
   */
  public List<Solution> byScenario() {
    return scenarios.isEmpty()
        ? List.of(this)
        : scenarios.stream().map(own -> new Solution(design, own, List.of())).toList();
  }

  /**
   * Returns the number of scenarios that it has routings for, or 0 if it has just one routing and
   * no scenario.
   */
  int scenarioCount() {
    return scenarios.size();
  }

  /** Adds up a cost over the scenarios, by their weights. */
  private double weighted(Instance instance, ToDoubleFunction<Solution> cost) {
    List<Solution> routings = byScenario();
    return IntStream.range(0, routings.size())
        .mapToDouble(
            s ->
                (scenarios.isEmpty() ? 1 : instance.scenarios().get(s).weight())
                    * cost.applyAsDouble(routings.get(s)))
        .sum();
  }

  /** Returns this solution with so many units on some open arcs. Any other open arc has one. */
  public Solution withUnits(Iterable<Units> others) {
    return new Solution(
        new Design(design.arcs, copy(others), design.sources, design.hubs), traffic, scenarios);
  }

  /**
   * Returns this solution with some open sources, and what they supply. With scenarios, each keeps
   * its own supplies.
   */
  public Solution withSources(int[] open, Iterable<Supply> supplied) {
    return new Solution(
        new Design(design.arcs, design.units, IntLists.immutable.of(open), design.hubs),
        scenarios.isEmpty() ? new Traffic(flows(), unserved(), copy(supplied), paths()) : traffic,
        scenarios);
  }

  /**
   * Returns this solution with the paths that some commodities' flows take. With scenarios, each
   * keeps its own.
   */
  public Solution withPaths(Iterable<Path> others) {
    return scenarios.isEmpty()
        ? new Solution(
            design, new Traffic(flows(), unserved(), supplied(), copy(others)), scenarios)
        : this;
  }

  /** Returns the paths that it states, in one scenario after another; see {@link #routes}. */
  public ImmutableList<Path> paths() {
    return traffic.paths;
  }

  /** Returns this solution with some open hubs. */
  public Solution withHubs(int[] open) {
    return new Solution(
        new Design(design.arcs, design.units, design.sources, IntLists.immutable.of(open)),
        traffic,
        scenarios);
  }

  /** Returns the counts of units. A solver's solutions list each open arc that may have several. */
  public ImmutableList<Units> units() {
    return design.units;
  }

  /** Returns the indices of the open sources. A solver's solutions list the existing ones too. */
  public ImmutableIntList openSources() {
    return design.sources;
  }

  /** Returns the indices of the open hubs. A solver's solutions list the existing ones too. */
  public ImmutableIntList openHubs() {
    return design.hubs;
  }

  /** Returns what the sources supply, in one scenario after another. */
  public ImmutableList<Supply> supplied() {
    return traffic.supplied;
  }

  /**
   * Returns the units of each of {@link Instance#assets()}: 0 if it is closed, and 1 if it exists.
   */
  public int[] unitsByAsset(Instance instance) {
    int[] built =
        instance.assets().stream()
            .mapToInt(asset -> asset.status() == ArcStatus.EXISTING ? 1 : 0)
            .toArray();
    int arcs = instance.arcs().size();
    design.arcs.forEach(arc -> built[arc] = 1);
    design.units.forEach(own -> built[own.arc] *= own.count);
    design.sources.forEach(source -> built[arcs + source] = 1);
    design.hubs.forEach(hub -> built[arcs + instance.sources().size() + hub] = 1);
    return built;
  }

  /** Returns the demand that is not carried, in one scenario after another. */
  public ImmutableList<Unserved> unserved() {
    return traffic.unserved;
  }

  /** Returns the indices of the open arcs. A solver's solutions list the existing arcs too. */
  public ImmutableIntList openArcs() {
    return design.arcs;
  }

  /**
   * Returns the flows, in one scenario after another; a pair of arc and commodity that is not
   * listed carries nothing.
   */
  public ImmutableList<Flow> flows() {
    return traffic.flows;
  }

  /**
   * Returns all flows as paths: by scenario, then by commodity, and the largest of each first. A
   * commodity that has no {@link #paths()} gets any that fit its flows.
   */
  public List<Route> routes(Instance instance) {
    return byScenario().stream().flatMap(one -> Routes.of(instance, one).stream()).toList();
  }

  /** Returns the cost of all that is built. */
  public double fixedCost(Instance instance) {
    int[] built = unitsByAsset(instance);
    double sum = 0;
    for (int i = 0; i < built.length; i++) {
      sum += built[i] * instance.assets().get(i).openingCost();
    }
    return sum;
  }

  /**
   * Returns what counts towards a budget: each asset that is built, whatever its units, and each
   * project once.
   */
  public int candidateCount(Instance instance) {
    return RuleInspection.count(
        instance, unitsByAsset(instance), IntStream.range(0, instance.assets().size()));
  }

  /**
   * Returns what each source supplies in all, by the source's index. Like all loads, that is the
   * most in any scenario.
   */
  public double[] sourceLoads(Instance instance) {
    return Loads.worst(this, one -> Loads.bySource(instance, one));
  }

  /**
   * Returns the through traffic that each hub handles, by the hub's index. Of a node's open hubs,
   * the cheapest fills first.
   */
  public double[] hubLoads(Instance instance) {
    return Loads.worst(this, one -> ThroughTraffic.byHub(instance, one));
  }

  /**
   * Returns the cost of what the sources supply. Like all costs but the fixed ones, it is a
   * weighted sum over any scenarios.
   */
  public double supplyCost(Instance instance) {
    return weighted(
        instance,
        one ->
            one.supplied().stream()
                .mapToDouble(
                    supply -> supply.amount * instance.sources().get(supply.source).unitCost())
                .sum());
  }

  /** Returns the cost of what passes through the hubs. */
  public double handlingCost(Instance instance) {
    return weighted(
        instance,
        one -> {
          double[] load = one.hubLoads(instance);
          return IntStream.range(0, load.length)
              .mapToDouble(hub -> load[hub] * instance.hubs().get(hub).unitCost())
              .sum();
        });
  }

  /** Returns the cost of the flows on the arcs. */
  public double routingCost(Instance instance) {
    // A stream's sum is compensated, so thousands of flows add no noise of their own.
    return weighted(
        instance,
        one ->
            one.flows().stream()
                .mapToDouble(
                    flow ->
                        Math.abs(flow.amount)
                            * instance.arcs().get(flow.arc).unitCost(flow.commodity))
                .sum());
  }

  /** Returns the cost of the demand that is not carried; infinite if some of it must be. */
  public double unservedCost(Instance instance) {
    Function<Unserved, OptionalDouble> price =
        left -> instance.commodities().get(left.commodity).unservedCost();
    if (unserved().stream().anyMatch(left -> left.amount > 0 && price.apply(left).isEmpty())) {
      return Double.POSITIVE_INFINITY;
    }
    return weighted(
        instance,
        one ->
            one.unserved().stream()
                .filter(left -> left.amount > 0)
                .mapToDouble(left -> left.amount * price.apply(left).orElseThrow())
                .sum());
  }

  /**
   * Returns what each arc's capacity has to hold, by the arc's index: all its flow, or the larger
   * direction's where each direction has the capacity.
   */
  public double[] loads(Instance instance) {
    return Loads.worst(this, one -> Loads.byArc(instance, one, true));
  }

  /** Returns each arc's flow, both directions together, by the arc's index. */
  public double[] totalFlows(Instance instance) {
    return Loads.worst(this, one -> Loads.byArc(instance, one, false));
  }

  /** Returns the costs of routing, supply, handling and unserved demand. */
  public double operatingCost(Instance instance) {
    return costFrom(0, instance);
  }

  /**
   * Returns the objective: the costs of building, routing, supply, handling and unserved demand.
   */
  public double cost(Instance instance) {
    return costFrom(fixedCost(instance), instance);
  }

  private double costFrom(double fixed, Instance instance) {
    return fixed
        + routingCost(instance)
        + supplyCost(instance)
        + handlingCost(instance)
        + unservedCost(instance);
  }

  private List<Object> parts() {
    return List.of(design, traffic, scenarios);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Solution that && parts().equals(that.parts());
  }

  @Override
  public int hashCode() {
    return parts().hashCode();
  }

  @Override
  public String toString() {
    return "Solution[open arcs %s, %s]"
        .formatted(design.arcs, Numbers.count(flows().size(), "flow"));
  }
}
