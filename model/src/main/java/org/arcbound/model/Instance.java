package org.arcbound.model;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.arcbound.model.internal.Numbers;
import org.arcbound.model.internal.Sizes;
import org.eclipse.collections.api.list.ImmutableList;
import org.eclipse.collections.impl.list.mutable.FastList;
import org.jspecify.annotations.Nullable;

/** A network design problem: nodes, candidate arcs and commodities. Immutable. */
public final class Instance {
  private final int nodeCount;
  private final ImmutableList<Arc> arcs;
  private final ImmutableList<Commodity> commodities;

  private final ImmutableList<Place> places;
  private final List<String> notes;

  private Instance(
      int nodeCount,
      ImmutableList<Place> places,
      ImmutableList<Arc> arcs,
      ImmutableList<Commodity> commodities) {
    notes = List.of();
    this.nodeCount = nodeCount;
    this.places = places;
    this.arcs = arcs;
    this.commodities = commodities;
    checkSize(nodeCount, arcs.size(), commodities.size());
    if (!Sizes.fitsDensely(nodeCount, arcs.size(), commodities.size())
        && (arcs.anySatisfy(Arc::hasCommodityTerms)
            || commodities.anySatisfy(
                commodity -> commodity.supplies().count(supply -> supply != 0) > 2))) {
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

  private Instance(Instance base, List<String> notes) {
    nodeCount = base.nodeCount;
    places = base.places;
    arcs = base.arcs;
    commodities = base.commodities;
    this.notes = List.copyOf(notes);
  }

  /**
   * Returns the instance on nodes 0 to {@code nodeCount - 1}.
   *
   * @throws IllegalArgumentException if a node is unknown or the instance is too large
   */
  public static Instance of(int nodeCount, Iterable<Arc> arcs, Iterable<Commodity> commodities) {
    return new Instance(
        nodeCount,
        new FastList<Place>().toImmutable(),
        FastList.newList(arcs).toImmutable(),
        FastList.newList(commodities).toImmutable());
  }

  /**
   * Returns the instance whose nodes are some places, numbered from 0.
   *
   * @throws IllegalArgumentException if a node is unknown or the instance is too large
   */
  public static Instance of(
      Iterable<Place> places, Iterable<Arc> arcs, Iterable<Commodity> commodities) {
    ImmutableList<Place> nodes = FastList.newList(places).toImmutable();
    return new Instance(
        nodes.size(),
        nodes,
        FastList.newList(arcs).toImmutable(),
        FastList.newList(commodities).toImmutable());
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

    /** Returns the instance so far; see {@link Instance#of(Iterable, Iterable, Iterable)}. */
    public Instance build() {
      return of(places, arcs, commodities);
    }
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
    return notes;
  }

  /** Returns this instance with more notes. */
  public Instance withNotes(List<String> more) {
    return new Instance(this, Stream.concat(notes.stream(), more.stream()).toList());
  }

  /** Returns this instance without its names and coordinates. */
  public Instance withoutNames() {
    return of(
        nodeCount,
        arcs.collect(arc -> arc.withName("")),
        commodities.collect(commodity -> commodity.withName("")));
  }

  private List<Object> parts() {
    return List.of(nodeCount, places, arcs, commodities);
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

  /** Returns whether any commodity may be left unserved. */
  public boolean allowsUnserved() {
    return commodities.anySatisfy(commodity -> commodity.unservedCost().isPresent());
  }

  /**
   * Returns the columns that it uses, of {@code two_way}, {@code one_of} and {@code unserved_cost}.
   */
  public List<String> features() {
    List<String> used = new ArrayList<>();
    if (arcs.anySatisfy(arc -> arc.twoWay() != TwoWay.NO)) {
      used.add("two_way");
    }
    if (arcs.anySatisfy(arc -> !arc.oneOf().isEmpty())) {
      used.add("one_of");
    }
    if (allowsUnserved()) {
      used.add("unserved_cost");
    }
    return List.copyOf(used);
  }
}
