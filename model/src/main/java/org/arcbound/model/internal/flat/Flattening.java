package org.arcbound.model.internal.flat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.arcbound.model.Arc;
import org.arcbound.model.ArcStatus;
import org.arcbound.model.Asset;
import org.arcbound.model.Commodity;
import org.arcbound.model.Hub;
import org.arcbound.model.Instance;
import org.arcbound.model.Solution;
import org.arcbound.model.Solution.Flow;
import org.arcbound.model.Source;
import org.arcbound.model.TwoWay;
import org.eclipse.collections.impl.factory.primitive.IntLists;

/**
 * Restates an instance's sources and hubs as arcs. Asset i becomes arc i, and commodities keep
 * their numbers unless there are scenarios. Then each scenario has commodities of its own, one
 * after another.
 *
 * <ul>
 *   <li>Each product gets a node, which is the origin of its commodities. A source is an arc from
 *       there.
 *   <li>A place with hubs keeps its node for what leaves, and gets an <i>entrance</i> for what
 *       arrives. A hub is an arc from the entrance to the place.
 *   <li>Two-way links to one neighbour meet such a place at a <i>port</i>, a node between the place
 *       and its entrance. Flow can only turn back there, which gains nothing.
 *   <li>A commodity with several sources or sinks and a limit on its paths gets a node before those
 *       and one after them, so that its paths have the same ends.
 * </ul>
 *
 * <p>The arcs after the assets exist, are free, and only connect those nodes.
 */
public final class Flattening {
  private record Ends(int from, int to) {}

  /**
   * The instance with arcs alone. Its arcs keep their alternatives, but {@link Conditions} has all
   * else that ties them.
   */
  public final Instance flat;

  private final Instance instance;
  private final boolean unchanged;
  private final List<Arc> arcs = new ArrayList<>();

  /** By node, the place that it is a part of, or −1 for a product's node. */
  private final List<Integer> placeOf = new ArrayList<>();

  /** By place; itself if traffic may pass freely. */
  private final int[] entrance;

  private final Map<String, Integer> products = new HashMap<>();
  private final Map<Ends, Integer> ports = new HashMap<>();
  private final Map<Ends, Integer> connectors = new LinkedHashMap<>();

  /** By scenario, its first commodity in the flat instance; and then their number. */
  private final int[] firstCommodity;

  public Flattening(Instance instance) {
    this.instance = instance;
    firstCommodity = new int[Math.max(1, instance.scenarios().size()) + 1];
    for (int s = 1; s < firstCommodity.length; s++) {
      firstCommodity[s] = firstCommodity[s - 1] + instance.commoditiesIn(s - 1).size();
    }
    entrance = IntStream.range(0, instance.nodeCount()).toArray();
    Arrays.stream(entrance).forEach(placeOf::add);
    unchanged = isUnchanged();
    if (unchanged) {
      flat = instance;
      return;
    }
    for (Hub hub : instance.hubs()) {
      entrance[hub.node()] =
          entrance[hub.node()] == hub.node() ? newNode(hub.node()) : entrance[hub.node()];
    }
    for (Arc arc : instance.arcs()) {
      arcs.add(
          arc.twoWay() == TwoWay.NO
              ? arc.between(arc.tail(), entrance[arc.head()])
              : arc.between(port(arc.tail(), arc.head()), port(arc.head(), arc.tail())));
    }
    for (Source source : instance.sources()) {
      arcs.add(asArc(source, productNode(source.product()), source.node(), source.unitCost()));
      connect(source.node(), entrance[source.node()]);
    }
    for (Hub hub : instance.hubs()) {
      arcs.add(asArc(hub, entrance[hub.node()], hub.node(), hub.unitCost()));
    }
    connectors
        .keySet()
        .forEach(
            ends ->
                arcs.add(
                    Arc.of(ends.from, ends.to, 0, 0, Double.POSITIVE_INFINITY)
                        .withStatus(ArcStatus.EXISTING)));
    int[] originals =
        IntStream.range(0, firstCommodity[firstCommodity.length - 1])
            .map(this::commodityAt)
            .toArray();
    List<Commodity> commodities = new ArrayList<>();
    for (int k : originals) {
      commodities.add(
          restated(instance.commodities().get(k))
              .withScenario(
                  instance.scenarios().isEmpty()
                      ? ""
                      : instance.scenarios().get(scenarioAt(commodities.size())).name()));
    }
    arcs.replaceAll(
        arc ->
            arc.hasCommodityTerms() && instance.scenarios().notEmpty()
                ? arc.byCommodity(
                    Arrays.stream(originals).mapToDouble(arc::unitCost).toArray(),
                    Arrays.stream(originals).mapToDouble(arc::capacity).toArray())
                : arc);
    flat = Instance.of(placeOf.size(), arcs, commodities).withScenarios(instance.scenarios());
  }

  /** Returns the scenario of one of the flat instance's commodities; 0 if there are none. */
  public int scenarioAt(int commodity) {
    int found = Arrays.binarySearch(firstCommodity, commodity);
    int scenario = found < 0 ? -found - 2 : found;
    while (firstCommodity[scenario + 1] == commodity) {
      scenario++;
    }
    return scenario;
  }

  /** Returns the instance's own commodity for one of the flat instance's. */
  public int commodityAt(int commodity) {
    int scenario = scenarioAt(commodity);
    return instance.commoditiesIn(scenario).get(commodity - firstCommodity[scenario]);
  }

  private boolean isUnchanged() {
    return instance.assets().size() == instance.arcs().size()
        && instance.scenarios().isEmpty()
        && instance.commodities().stream().allMatch(one -> one.hasOrigin() && !needsEnds(one));
  }

  private static boolean needsEnds(Commodity commodity) {
    return commodity.pathRule().isLimited() && !commodity.isPair();
  }

  private int newNode(int place) {
    placeOf.add(place);
    return placeOf.size() - 1;
  }

  private int productNode(String product) {
    return products.computeIfAbsent(product, first -> newNode(-1));
  }

  private int port(int place, int neighbour) {
    if (entrance[place] == place) {
      return place;
    }
    int port = ports.computeIfAbsent(new Ends(place, neighbour), first -> newNode(place));
    connect(place, port);
    connect(port, entrance[place]);
    return port;
  }

  private void connect(int from, int to) {
    if (from != to) {
      connectors.putIfAbsent(new Ends(from, to), instance.assets().size() + connectors.size());
    }
  }

  private static Arc asArc(Asset<?> asset, int tail, int head, double unitCost) {
    return Arc.of(tail, head, asset.fixedCost(), unitCost, asset.capacity())
        .withTime(asset.time())
        .withStatus(asset.status())
        .withOneOf(asset.oneOf());
  }

  private Commodity withEnds(int[] nodes, Commodity given) {
    int first = newNode(placeAt(nodes[given.supplies().indexOf(given.supplies().max())]));
    int last = newNode(placeAt(nodes[given.supplies().indexOf(given.supplies().min())]));
    for (int i = 0; i < nodes.length; i++) {
      double supply = given.supplies().get(i);
      arcs.add(
          Arc.of(
                  supply > 0 ? first : nodes[i],
                  supply > 0 ? nodes[i] : last,
                  0,
                  0,
                  Math.abs(supply))
              .withStatus(ArcStatus.EXISTING));
    }
    // The supplies may be a little out of balance.
    return Commodity.of(first, last, given.demand() - Math.max(0, given.supplies().sum()));
  }

  private Commodity restated(Commodity given) {
    int[] nodes = given.terminals().toArray();
    Arrays.setAll(nodes, i -> given.supplies().get(i) < 0 ? entrance[nodes[i]] : nodes[i]);
    Commodity moved =
        (needsEnds(given)
                ? withEnds(nodes, given)
                : given.hasOrigin()
                    ? Commodity.of(nodes, given.supplies().toArray())
                    : Commodity.of(productNode(given.product()), nodes[0], given.demand()))
            .withPathRule(given.pathRule());
    return given.unservedCost().isPresent()
        ? moved.withUnservedCost(given.unservedCost().getAsDouble())
        : moved;
  }

  /**
   * Returns the product that a node of the flat instance stands for, if it is no part of a place.
   */
  public Optional<String> productAt(int node) {
    return products.keySet().stream()
        .filter(product -> Objects.equals(products.get(product), node))
        .findFirst();
  }

  /** Returns whether an arc of the flat instance is one of the instance's own, and so a hop. */
  public boolean isArc(int arc) {
    return arc < instance.arcs().size();
  }

  /** Returns the place that such a node is a part of, or −1. */
  public int placeAt(int node) {
    return node < placeOf.size() ? placeOf.get(node) : -1;
  }

  /**
   * Returns a solution in the instance's own terms, given the units of each asset and what moves on
   * the flat instance.
   */
  public Solution lift(int[] units, List<Flow> flows, List<Solution.Unserved> unserved) {
    return lift(units, flows, unserved, List.of());
  }

  /**
   * Does so with some commodities' paths on the flat instance, beside their flows. Those name no
   * hubs and no source.
   */
  public Solution lift(
      int[] units, List<Flow> flows, List<Solution.Unserved> unserved, List<Solution.Path> paths) {
    Map<Integer, List<Solution.Path>> taken =
        paths.stream()
            .collect(
                Collectors.groupingBy(
                    path -> scenarioAt(path.commodity()),
                    Collectors.mapping(this::lift, Collectors.toList())));
    if (instance.scenarios().isEmpty()) {
      return liftOne(units, flows, unserved).withPaths(taken.getOrDefault(0, List.of()));
    }
    Map<Integer, List<Flow>> moved =
        flows.stream().collect(Collectors.groupingBy(flow -> scenarioAt(flow.commodity())));
    Map<Integer, List<Solution.Unserved>> left =
        unserved.stream().collect(Collectors.groupingBy(one -> scenarioAt(one.commodity())));
    List<Solution> routings = new ArrayList<>();
    for (int s = 0; s < instance.scenarios().size(); s++) {
      routings.add(
          liftOne(
                  units,
                  moved.getOrDefault(s, List.of()).stream()
                      .map(
                          flow ->
                              new Flow(flow.arc(), commodityAt(flow.commodity()), flow.amount()))
                      .toList(),
                  left.getOrDefault(s, List.of()).stream()
                      .map(one -> new Solution.Unserved(commodityAt(one.commodity()), one.amount()))
                      .toList())
              .withPaths(taken.getOrDefault(s, List.of())));
    }
    return routings.get(0).withScenarios(routings);
  }

  private Solution.Path lift(Solution.Path path) {
    int firstSource = instance.arcs().size();
    int firstHub = firstSource + instance.sources().size();
    return new Solution.Path(
        commodityAt(path.commodity()),
        path.amount(),
        path.arcs().select(step -> step < firstSource && ~step < firstSource),
        IntLists.immutable.ofAll(among(path, firstHub, instance.assets().size())),
        among(path, firstSource, firstHub).findAny());
  }

  private static IntStream among(Solution.Path path, int from, int to) {
    return path.arcs()
        .primitiveStream()
        .filter(step -> step >= from && step < to)
        .map(step -> step - from);
  }

  private Solution liftOne(int[] units, List<Flow> flows, List<Solution.Unserved> unserved) {
    int firstSource = instance.arcs().size();
    int firstHub = firstSource + instance.sources().size();
    int[] open = open(units, 0, firstSource);
    return Solution.of(
            open,
            unchanged ? flows : flows.stream().filter(flow -> flow.arc() < firstSource).toList(),
            unserved)
        .withUnits(
            Arrays.stream(open)
                .filter(a -> instance.arcs().get(a).maxUnits() > 1 || units[a] > 1)
                .mapToObj(a -> new Solution.Units(a, units[a]))
                .toList())
        .withSources(
            open(units, firstSource, firstHub),
            flows.stream()
                .filter(flow -> flow.arc() >= firstSource && flow.arc() < firstHub)
                .map(
                    flow ->
                        new Solution.Supply(
                            flow.arc() - firstSource, flow.commodity(), flow.amount()))
                .toList())
        .withHubs(open(units, firstHub, instance.assets().size()));
  }

  private int[] open(int[] units, int from, int to) {
    return IntStream.range(from, to)
        .filter(i -> units[i] > 0 || instance.assets().get(i).status() == ArcStatus.EXISTING)
        .map(i -> i - from)
        .toArray();
  }

  /**
   * Returns a start's flows on the flat instance. They need not balance, and what the instance does
   * not have is left out.
   */
  public List<Flow> lower(Solution start) {
    if (instance.scenarios().isEmpty()) {
      return lowerOne(start);
    }
    List<Solution> routings = start.byScenario();
    List<Flow> flows = new ArrayList<>();
    for (int s = 0; s < Math.min(routings.size(), instance.scenarios().size()); s++) {
      for (Flow flow : lowerOne(routings.get(s))) {
        int place = instance.commoditiesIn(s).binarySearch(flow.commodity());
        if (place >= 0) {
          flows.add(new Flow(flow.arc(), firstCommodity[s] + place, flow.amount()));
        }
      }
    }
    return flows;
  }

  private List<Flow> lowerOne(Solution start) {
    IntPredicate isKnown = k -> k >= 0 && k < instance.commodities().size();
    List<Flow> given =
        start.flows().stream()
            .filter(
                flow ->
                    flow.arc() >= 0
                        && flow.arc() < instance.arcs().size()
                        && isKnown.test(flow.commodity()))
            .toList();
    if (unchanged) {
      return given;
    }
    List<Flow> flows = new ArrayList<>(given);
    for (Solution.Supply supply : start.supplied()) {
      if (supply.source() >= 0
          && supply.source() < instance.sources().size()
          && isKnown.test(supply.commodity())) {
        flows.add(
            new Flow(
                instance.arcs().size() + supply.source(), supply.commodity(), supply.amount()));
      }
    }
    Map<Integer, List<Integer>> openHubs =
        IntStream.range(0, instance.hubs().size())
            .filter(start.openHubs().toSet()::contains)
            .boxed()
            .collect(Collectors.groupingBy(h -> instance.hubs().get(h).node()));
    for (Flow flow : given) {
      Arc arc = arcs.get(flow.arc());
      int from = flow.amount() < 0 ? arc.head() : arc.tail();
      int to = arc.tail() + arc.head() - from;
      double amount = Math.abs(flow.amount());
      Stream.of(new Ends(placeAt(from), from), new Ends(to, entrance[placeAt(to)]))
          .map(connectors::get)
          .filter(Objects::nonNull)
          .forEach(connector -> flows.add(new Flow(connector, flow.commodity(), amount)));
      if (!instance.commodities().get(flow.commodity()).terminals().contains(placeAt(to))) {
        for (int hub : openHubs.getOrDefault(placeAt(to), List.of())) {
          flows.add(
              new Flow(
                  instance.arcs().size() + instance.sources().size() + hub,
                  flow.commodity(),
                  amount));
        }
      }
    }
    return flows;
  }
}
