package org.arcbound.model;

import java.util.List;
import java.util.stream.IntStream;
import org.arcbound.model.internal.Numbers;
import org.eclipse.collections.api.list.ImmutableList;
import org.eclipse.collections.api.list.primitive.ImmutableIntList;
import org.eclipse.collections.impl.factory.primitive.IntLists;
import org.eclipse.collections.impl.list.mutable.FastList;
import org.jspecify.annotations.Nullable;

/** A design with its routing. It is only a claim until {@link Checker} has passed it. */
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

  private record Sites(
      ImmutableIntList sources, ImmutableList<Supply> supplied, ImmutableIntList hubs) {}

  private final ImmutableIntList openArcs;
  private final ImmutableList<Flow> flows;
  private final ImmutableList<Unserved> unserved;
  private final ImmutableList<Units> units;
  private final Sites sites;

  private Solution(
      ImmutableIntList openArcs,
      ImmutableList<Flow> flows,
      ImmutableList<Unserved> unserved,
      ImmutableList<Units> units,
      Sites sites) {
    this.units = units;
    this.sites = sites;
    this.unserved = unserved;
    this.openArcs = openArcs;
    this.flows = flows;
  }

  /** Returns the solution that opens these arcs and sends these flows. */
  public static Solution of(int[] openArcs, Iterable<Flow> flows) {
    return of(openArcs, flows, List.of());
  }

  /** Returns the solution that also leaves some demand unserved. */
  public static Solution of(int[] openArcs, Iterable<Flow> flows, Iterable<Unserved> unserved) {
    return new Solution(
        IntLists.immutable.of(openArcs),
        FastList.newList(flows).toImmutable(),
        FastList.newList(unserved).toImmutable(),
        new FastList<Units>().toImmutable(),
        new Sites(
            IntLists.immutable.empty(),
            new FastList<Supply>().toImmutable(),
            IntLists.immutable.empty()));
  }

  /** Returns this solution with so many units on some open arcs. Any other open arc has one. */
  public Solution withUnits(Iterable<Units> others) {
    return new Solution(openArcs, flows, unserved, FastList.newList(others).toImmutable(), sites);
  }

  /** Returns this solution with some open sources, and what they supply. */
  public Solution withSources(int[] open, Iterable<Supply> supplied) {
    return new Solution(
        openArcs,
        flows,
        unserved,
        units,
        new Sites(
            IntLists.immutable.of(open), FastList.newList(supplied).toImmutable(), sites.hubs));
  }

  /** Returns this solution with some open hubs. */
  public Solution withHubs(int[] open) {
    return new Solution(
        openArcs,
        flows,
        unserved,
        units,
        new Sites(sites.sources, sites.supplied, IntLists.immutable.of(open)));
  }

  /** Returns the counts of units. A solver's solutions list each open arc that may have several. */
  public ImmutableList<Units> units() {
    return units;
  }

  /** Returns the indices of the open sources. A solver's solutions list the existing ones too. */
  public ImmutableIntList openSources() {
    return sites.sources;
  }

  /** Returns the indices of the open hubs. A solver's solutions list the existing ones too. */
  public ImmutableIntList openHubs() {
    return sites.hubs;
  }

  /** Returns what the sources supply. */
  public ImmutableList<Supply> supplied() {
    return sites.supplied;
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
    openArcs.forEach(arc -> built[arc] = 1);
    units.forEach(own -> built[own.arc] *= own.count);
    sites.sources.forEach(source -> built[arcs + source] = 1);
    sites.hubs.forEach(hub -> built[arcs + instance.sources().size() + hub] = 1);
    return built;
  }

  /** Returns the demand that is not carried. */
  public ImmutableList<Unserved> unserved() {
    return unserved;
  }

  /** Returns the indices of the open arcs. A solver's solutions list the existing arcs too. */
  public ImmutableIntList openArcs() {
    return openArcs;
  }

  /** Returns the flows; a pair of arc and commodity that is not listed carries nothing. */
  public ImmutableList<Flow> flows() {
    return flows;
  }

  /** Returns the flows as paths: by commodity, and the largest of each first. */
  public List<Route> routes(Instance instance) {
    return PathDecomposition.of(instance, this);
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
    return RuleInspection.count(instance, unitsByAsset(instance), asset -> true);
  }

  /** Returns what each source supplies in all, by the source's index. */
  public double[] sourceLoads(Instance instance) {
    double[] load = new double[instance.sources().size()];
    sites.supplied.forEach(supply -> load[supply.source] += supply.amount);
    return load;
  }

  /**
   * Returns the through traffic that each hub handles, by the hub's index. Of a node's open hubs,
   * the cheapest fills first.
   */
  public double[] hubLoads(Instance instance) {
    return ThroughTraffic.byHub(instance, this);
  }

  /** Returns the cost of what the sources supply. */
  public double supplyCost(Instance instance) {
    return sites.supplied.stream()
        .mapToDouble(supply -> supply.amount * instance.sources().get(supply.source).unitCost())
        .sum();
  }

  /** Returns the cost of what passes through the hubs. */
  public double handlingCost(Instance instance) {
    double[] load = hubLoads(instance);
    return IntStream.range(0, load.length)
        .mapToDouble(hub -> load[hub] * instance.hubs().get(hub).unitCost())
        .sum();
  }

  /** Returns the cost of the flows on the arcs. */
  public double routingCost(Instance instance) {
    // A stream's sum is compensated, so thousands of flows add no noise of their own.
    return flows.stream()
        .mapToDouble(
            flow -> Math.abs(flow.amount) * instance.arcs().get(flow.arc).unitCost(flow.commodity))
        .sum();
  }

  /** Returns the cost of the demand that is not carried; infinite if some of it must be. */
  public double unservedCost(Instance instance) {
    return unserved.stream()
        .filter(left -> left.amount > 0)
        .mapToDouble(
            left ->
                left.amount
                    * instance
                        .commodities()
                        .get(left.commodity)
                        .unservedCost()
                        .orElse(Double.POSITIVE_INFINITY))
        .sum();
  }

  /**
   * Returns what each arc's capacity has to hold, by the arc's index: all its flow, or the larger
   * direction's where each direction has the capacity.
   */
  public double[] loads(Instance instance) {
    double[] forward = new double[instance.arcs().size()];
    double[] back = new double[forward.length];
    for (Flow flow : flows) {
      (flow.amount < 0 ? back : forward)[flow.arc] += Math.abs(flow.amount);
    }
    for (int a = 0; a < forward.length; a++) {
      boolean apart = instance.arcs().get(a).twoWay() == TwoWay.YES;
      forward[a] = apart ? Math.max(forward[a], back[a]) : forward[a] + back[a];
    }
    return forward;
  }

  /** Returns each arc's flow, both directions together, by the arc's index. */
  public double[] totalFlows(Instance instance) {
    double[] total = new double[instance.arcs().size()];
    for (Flow flow : flows) {
      total[flow.arc] += Math.abs(flow.amount);
    }
    return total;
  }

  /**
   * Returns the objective: the costs of building, routing, supply, handling and unserved demand.
   */
  public double cost(Instance instance) {
    return fixedCost(instance)
        + routingCost(instance)
        + supplyCost(instance)
        + handlingCost(instance)
        + unservedCost(instance);
  }

  private List<Object> parts() {
    return List.of(openArcs, flows, unserved, units, sites);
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
    return "Solution[open arcs %s, %s]".formatted(openArcs, Numbers.count(flows.size(), "flow"));
  }
}
