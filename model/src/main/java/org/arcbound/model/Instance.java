package org.arcbound.model;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.arcbound.model.internal.Numbers;
import org.arcbound.model.internal.Sizes;
import org.eclipse.collections.api.list.ImmutableList;
import org.eclipse.collections.api.list.primitive.ImmutableIntList;
import org.eclipse.collections.impl.list.mutable.FastList;
import org.jspecify.annotations.Nullable;

/**
 * A network design problem: nodes, arcs and commodities, and perhaps sources, hubs, rules and
 * scenarios. Immutable.
 */
public final class Instance {
  private final int nodeCount;
  private final ImmutableList<Arc> arcs;
  private final ImmutableList<Commodity> commodities;

  private final ImmutableList<Place> places;
  private final List<Asset<?>> assets;
  private final InstanceParts extras;

  private Instance(
      int nodeCount,
      ImmutableList<Place> places,
      ImmutableList<Arc> arcs,
      ImmutableList<Commodity> commodities) {

    assets = Collections.unmodifiableList(arcs.castToList());
    this.nodeCount = nodeCount;
    this.places = places;
    this.arcs = arcs;
    this.commodities = commodities;
    checkSize(nodeCount, arcs.size(), commodities.size());
    extras = new InstanceParts(new Scenarios(List.of(), commodities));
    if (!Sizes.fitsDensely(nodeCount, arcs.size(), commodities.size())
        && (arcs.anySatisfy(Arc::hasCommodityTerms)
            || !commodities.allSatisfy(Commodity::isPair))) {
      throw new IllegalArgumentException(Sizes.TOO_DENSE);
    }
    for (int a = 0; a < arcs.size(); a++) {
      Arc arc = arcs.get(a);
      checkNode(arc.tail(), "arc", a);
      checkNode(arc.head(), "arc", a);
      if (!arc.fits(commodities.size())) {
        throw new IllegalArgumentException(
            "the arc at index " + a + " does not have one unit cost for each commodity");
      }
    }
    for (int k = 0; k < commodities.size(); k++) {
      for (int node : commodities.get(k).terminals().toArray()) {
        checkNode(node, "commodity", k);
      }
    }
  }

  private Instance(Instance base, Consumer<InstanceParts> change) {
    extras = base.extras.changed(change);
    nodeCount = base.nodeCount;
    places = base.places;
    arcs = base.arcs;
    commodities = base.commodities;
    assets =
        Stream.of(arcs.stream(), sources().stream(), hubs().stream())
            .<Asset<?>>flatMap(kind -> kind)
            .toList();
    checkSize(nodeCount, assets.size(), commodities.size());
    sources().forEachWithIndex((source, s) -> checkNode(source.node(), "source", s));
    hubs().forEachWithIndex((hub, h) -> checkNode(hub.node(), "hub", h));
  }

  private static <T> ImmutableList<T> copy(Iterable<T> items) {
    return FastList.newList(items).toImmutable();
  }

  /**
   * Returns the instance on nodes 0 to {@code nodeCount - 1}.
   *
   * @throws IllegalArgumentException if a node is unknown or the instance is too large
   */
  public static Instance of(int nodeCount, Iterable<Arc> arcs, Iterable<Commodity> commodities) {
    return new Instance(nodeCount, copy(List.of()), copy(arcs), copy(commodities));
  }

  /**
   * Returns the instance whose nodes are some places, numbered from 0.
   *
   * @throws IllegalArgumentException if a node is unknown or the instance is too large
   */
  public static Instance of(
      Iterable<Place> places, Iterable<Arc> arcs, Iterable<Commodity> commodities) {
    ImmutableList<Place> nodes = copy(places);
    return new Instance(nodes.size(), nodes, copy(arcs), copy(commodities));
  }

  /** Starts an instance whose nodes are given by name. */
  public static Builder builder() {
    return new Builder();
  }

  /** Gathers an instance. A new name makes a new node, and parts are numbered as they are added. */
  public static final class Builder {
    private final Map<String, Integer> nodes = new HashMap<>();
    private final List<Place> places = new ArrayList<>();
    private final List<Arc> arcs = new ArrayList<>();
    private final List<Commodity> commodities = new ArrayList<>();
    private final List<Source> sources = new ArrayList<>();
    private final List<Hub> hubs = new ArrayList<>();
    private final List<Rule> rules = new ArrayList<>();

    private Builder() {}

    /**
     * Returns the index of the node with a name, for arcs and commodities that need more options.
     */
    public int node(String name) {
      return nodes.computeIfAbsent(
          name,
          first -> {
            places.add(Place.named(first));
            return places.size() - 1;
          });
    }

    /** Adds a place, or gives the node of its name its position. */
    public Builder place(Place place) {
      places.set(node(place.name()), place);
      return this;
    }

    /** Adds a candidate arc; see {@link Arc#of}. */
    public Builder arc(String from, String to, double fixedCost, double unitCost, double capacity) {
      return arc(Arc.of(node(from), node(to), fixedCost, unitCost, capacity));
    }

    /** Adds an arc between nodes from {@link #node}. */
    public Builder arc(Arc arc) {
      arcs.add(arc);
      return this;
    }

    /** Adds an amount to move from one place to another. */
    public Builder commodity(String origin, String destination, double amount) {
      return commodity(Commodity.of(node(origin), node(destination), amount));
    }

    /** Adds a commodity between nodes from {@link #node}. */
    public Builder commodity(Commodity commodity) {
      commodities.add(commodity);
      return this;
    }

    /** Adds a source at a node from {@link #node}. */
    public Builder source(Source source) {
      sources.add(source);
      return this;
    }

    /** Adds a hub at a node from {@link #node}. */
    public Builder hub(Hub hub) {
      hubs.add(hub);
      return this;
    }

    /** Adds a rule. */
    public Builder rule(Rule rule) {
      rules.add(rule);
      return this;
    }

    /** Returns the instance so far; see {@link Instance#of(Iterable, Iterable, Iterable)}. */
    public Instance build() {
      return of(places, arcs, commodities).withSources(sources).withHubs(hubs).withRules(rules);
    }
  }

  /**
   * Returns this instance with other sources.
   *
   * @throws IllegalArgumentException if a node is unknown or the instance is too large
   */
  public Instance withSources(Iterable<Source> others) {
    return new Instance(this, parts -> parts.sources = copy(others));
  }

  /**
   * Returns this instance with other hubs.
   *
   * @throws IllegalArgumentException if a node is unknown or the instance is too large
   */
  public Instance withHubs(Iterable<Hub> others) {
    return new Instance(this, parts -> parts.hubs = copy(others));
  }

  /** Returns this instance with other rules. */
  public Instance withRules(Iterable<Rule> others) {
    return new Instance(this, parts -> parts.rules = copy(others));
  }

  /**
   * Returns this instance with weighted scenarios. Without that, those that the commodities name
   * have equal weights, which add up to 1.
   *
   * @throws IllegalArgumentException if one is listed twice, or a commodity names one that is not
   *     listed
   */
  public Instance withScenarios(Iterable<Scenario> others) {
    return new Instance(this, parts -> parts.scenarios = new Scenarios(others, commodities));
  }

  /** Returns the scenarios, if there are any; a scenario's number is its index here. */
  public ImmutableList<Scenario> scenarios() {
    return extras.scenarios.list;
  }

  /**
   * Returns the indices of the commodities that arise in a scenario. Where there are no scenarios,
   * number 0 has all.
   */
  public ImmutableIntList commoditiesIn(int scenario) {
    return extras.scenarios.members.get(scenario);
  }

  /**
   * Returns this instance with or without the condition that, after any one of its {@link
   * #failures()}, all demand with no unserved cost can still be carried.
   */
  public Instance withSurvival(boolean required) {
    return new Instance(this, parts -> parts.survival = required);
  }

  /** Returns whether a design must survive every failure. */
  public boolean mustSurvive() {
    return extras.survival;
  }

  /** Returns the failures that a design must survive; none unless it {@link #mustSurvive()}. */
  public List<Failure> failures() {
    return mustSurvive() ? Failure.of(this) : List.of();
  }

  /** Returns the sources; a source's number is its index here. */
  public ImmutableList<Source> sources() {
    return extras.sources;
  }

  /** Returns the hubs; a hub's number is its index here. */
  public ImmutableList<Hub> hubs() {
    return extras.hubs;
  }

  /** Returns the rules. */
  public ImmutableList<Rule> rules() {
    return extras.rules;
  }

  /** Returns the arcs, then the sources, and then the hubs. */
  public List<Asset<?>> assets() {
    return assets;
  }

  /** Returns each node's place, or nothing if the nodes have only numbers. */
  public ImmutableList<Place> places() {
    return places;
  }

  /**
   * Checks counts against the size limit: a million each, and twenty billion for nodes or arcs
   * times commodities. With terms by commodity, or a commodity with several sources or sinks, an
   * instance may have a hundred million of those.
   *
   * @throws IllegalArgumentException if they are past it
   */
  public static void checkSize(long nodes, long arcs, long commodities) {
    if (nodes < 1) {
      throw new IllegalArgumentException("an instance needs at least one node");
    }
    if (Math.max(nodes, Math.max(arcs, commodities)) > Sizes.MOST
        || Math.max(nodes, arcs) * commodities > Sizes.MOST_PAIRS) {
      throw new IllegalArgumentException(
          "the instance is too large: the limit is "
              + Sizes.MOST
              + " nodes, arcs or commodities, and "
              + Sizes.MOST_PAIRS
              + " for nodes or arcs times commodities");
    }
  }

  private void checkNode(int node, String owner, int index) {
    if (node < 0 || node >= nodeCount) {
      throw new IllegalArgumentException(
          "the %s at index %s names node %s, but the nodes are 0 to %s"
              .formatted(owner, index, node, nodeCount - 1));
    }
  }

  /** Returns the number of nodes. */
  public int nodeCount() {
    return nodeCount;
  }

  /** Returns the arcs; an arc's number is its index here. */
  public ImmutableList<Arc> arcs() {
    return arcs;
  }

  /** Returns the commodities; a commodity's number is its index here. */
  public ImmutableList<Commodity> commodities() {
    return commodities;
  }

  /** Returns the smallest amount that any source sends or any sink takes; infinite if none does. */
  public double smallestDemand() {
    double least = Double.POSITIVE_INFINITY;
    for (Commodity commodity : commodities) {
      for (int i = 0; i < commodity.supplies().size(); i++) {
        double amount = Math.abs(commodity.supplies().get(i));
        least = amount > 0 ? Math.min(least, amount) : least;
      }
    }
    return least;
  }

  /**
   * Returns what its reader has noted or warned of. Saved answers and reports list these. They play
   * no part in {@link #equals}.
   */
  public List<String> notes() {
    return extras.notes;
  }

  /** Returns this instance with more notes. */
  public Instance withNotes(List<String> more) {
    return new Instance(
        this, parts -> parts.notes = Stream.concat(notes().stream(), more.stream()).toList());
  }

  /**
   * Returns what its reader would tell the user if the capacities prove too small, or an empty
   * text. It plays no part in {@link #equals}.
   */
  public String capacityAdvice() {
    return extras.capacityAdvice;
  }

  /** Returns this instance with such advice, which the reason for infeasibility then ends with. */
  public Instance withCapacityAdvice(String other) {
    return new Instance(this, parts -> parts.capacityAdvice = other);
  }

  /**
   * Returns this instance without its coordinates, and without the names that no prerequisite
   * refers to.
   */
  public Instance withoutNames() {
    Set<String> required = assets.stream().map(Asset::requires).collect(Collectors.toSet());
    return of(
            nodeCount,
            withoutNames(arcs, required),
            commodities.collect(commodity -> commodity.withName("")))
        .withSources(withoutNames(sources(), required))
        .withHubs(withoutNames(hubs(), required))
        .withRules(rules())
        .withScenarios(scenarios())
        .withSurvival(mustSurvive());
  }

  private static <T extends Asset<T>> Iterable<T> withoutNames(
      ImmutableList<T> all, Set<String> kept) {
    return all.collect(asset -> kept.contains(asset.name()) ? asset : asset.withName(""));
  }

  private List<Object> parts() {
    return List.of(
        nodeCount,
        places,
        arcs,
        commodities,
        sources(),
        hubs(),
        rules(),
        scenarios(),
        mustSurvive());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Instance that && parts().equals(that.parts());
  }

  @Override
  public int hashCode() {
    return parts().hashCode();
  }

  @Override
  public String toString() {
    return "Instance[%s, %s, %s]"
        .formatted(
            Numbers.count(nodeCount, "node"),
            Numbers.count(arcs.size(), "arc"),
            Numbers.count(commodities.size(), "commodity"));
  }

  /** Returns whether any commodity has a {@link PathRule} that asks something. */
  public boolean hasPathRules() {
    return !commodities.allSatisfy(commodity -> commodity.pathRule().isFree());
  }

  /** Returns whether any commodity may be left unserved. */
  public boolean allowsUnserved() {
    return commodities.anySatisfy(commodity -> commodity.unservedCost().isPresent());
  }

  /**
   * Returns the columns and tables that it uses, of {@code two_way}, {@code one_of}, {@code
   * unserved_cost}, {@code max_units}, {@code sources}, {@code hubs}, {@code all_of}, {@code
   * requires}, {@code rules}, {@code scenarios}, {@code fails_with}, {@code max_time}, {@code
   * max_hops} and {@code single_path}; and {@code survive} if it must.
   */
  public List<String> features() {
    return Features.of(this);
  }
}
