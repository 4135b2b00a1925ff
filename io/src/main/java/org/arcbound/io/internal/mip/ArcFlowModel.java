package org.arcbound.io.internal.mip;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.arcbound.io.internal.canad.CanadWriter;
import org.arcbound.model.Arc;
import org.arcbound.model.ArcStatus;
import org.arcbound.model.Commodity;
import org.arcbound.model.Failure;
import org.arcbound.model.Instance;
import org.arcbound.model.Limits;
import org.arcbound.model.Solution;
import org.arcbound.model.TwoWay;
import org.arcbound.model.internal.Tolerance;
import org.arcbound.model.internal.flat.Flattening;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.eclipse.collections.impl.map.mutable.primitive.IntDoubleHashMap;

/**
 * The problem as a MIP, for other solvers; docs/formats.md names its variables and rows. The sizes
 * of a link share one flow, as a modeller would have it. Sources and hubs are arcs; see {@link
 * Flattening}.
 */
public final class ArcFlowModel {
  /** What a flow takes of the heap, with its rows and the collector's own share. */
  private static final long FLOW_BYTES = 600;

  /** Which rows the model has, and whether y is integral. */
  public enum Form {
    /** With x_ak ≤ u_ak y_a for every arc and commodity. */
    STRONG,
    /** With only the shared capacity tied to y: a smaller LP and a poorer bound. */
    WEAK,
    /** With one flow for each origin, which is tied to y where that says more than the capacity. */
    ORIGIN,
    /** The strong model with y continuous, and with a flow for each size. */
    RELAXED
  }

  /**
   * The arcs that share a flow, and their rows: for the capacity of each way in each state, and by
   * goods.
   */
  private static final class Link {
    final List<Integer> sizes = new ArrayList<>();
    final Map<CommodityGroup.State, int[]> capacityRows = new LinkedHashMap<>();

    /** The goods that may need it, and beside them their rows. */
    final IntArrayList users = new IntArrayList();

    int[] linkRow = {};
  }

  private final Flattening flattening;

  /** The flat instance. */
  private final Instance instance;

  private final DesignRows design;
  private final Form form;

  /** By arc, its failure or −1. */
  private final int[] failureOf;

  private final boolean hasStates;
  private final List<CommodityGroup> goods;

  /** By goods, the row of each node that they may pass. */
  private final List<IntUnaryOperator> balanceRows = new ArrayList<>();

  private final LinearModel model = new LinearModel();
  private final ModelFlows meanings;
  private final RuleRows rules;
  private final Link[] linkOf;

  /**
   * Builds the model. One by origin needs {@link #allowsOrigins}.
   *
   * @throws IllegalArgumentException if the heap cannot hold it
   */
  public ArcFlowModel(Instance given, Limits limits, Form form) {
    flattening = new Flattening(given);
    instance = flattening.flat;
    this.form = form;
    List<Failure> failures = given.failures();
    failureOf = new int[instance.arcs().size()];
    Arrays.fill(failureOf, -1);
    IntStream.range(0, failures.size())
        .forEach(f -> failures.get(f).arcs().forEach(a -> failureOf[a] = f));
    hasStates = given.mustSurvive() || given.scenarios().notEmpty();
    checkSize((long) failures.size() * instance.commodities().size() / 4);
    goods = CommodityGroup.all(flattening, failures.size(), form == Form.ORIGIN);
    Map<Object, Link> links = new LinkedHashMap<>();
    linkOf = new Link[instance.arcs().size()];
    for (int a = 0; a < linkOf.length; a++) {
      linkOf[a] = links.computeIfAbsent(linkKey(a), key -> new Link());
      linkOf[a].sizes.add(a);
    }
    meanings = new ModelFlows(flattening);
    rules =
        new RuleRows(
            given,
            instance,
            links.values().stream()
                .mapToInt(link -> link.sizes.get(0))
                .filter(a -> instance.arcs().get(a).status() != ArcStatus.FORBIDDEN)
                .toArray(),
            mostFlows());
    Detours detours = new Detours(instance);
    findUsers(links.values(), detours);
    for (int g = 0; g < goods.size(); g++) {
      addBalanceRows(g, detours.needs(goods.get(g)));
      rules.addRows(g, goods.get(g), model);
    }
    design = new DesignRows(given, linkOf.length, limits, model);
    links.values().forEach(this::addRows);
    for (int a = 0; a < linkOf.length; a++) {
      addOpening(a, linkOf[a]);
    }
    for (int a = 0; a < linkOf.length; a++) {
      if (design.hasIndicator(a)) {
        model.addColumn("z_" + (a + 1), 0, 1, form != Form.RELAXED);
        enterBuilt(a, linkOf[a]);
      }
    }
    links.values().forEach(this::addFlows);
    for (int g = 0; g < goods.size(); g++) {
      addPaths(g);
      addUnserved(g);
    }
  }

  /** Returns whether commodities from one origin are alike to every arc. */
  public static boolean allowsOrigins(Instance instance) {
    return instance.arcs().noneSatisfy(Arc::hasCommodityTerms);
  }

  private Object linkKey(int a) {
    Arc arc = instance.arcs().get(a);
    return arc.oneOf().isEmpty() || arc.hasCommodityTerms() || form == Form.RELAXED
        ? (Object) a
        : List.of(
            arc.oneOf(),
            arc.tail(),
            arc.head(),
            arc.twoWay(),
            arc.unitCost(0),
            arc.status(),
            arc.time(),
            flattening.isArc(a),
            failureOf[a]);
  }

  private void findUsers(Collection<Link> links, Detours detours) {
    long flows = 0;
    for (int g = 0; g < goods.size(); g++) {
      CommodityGroup own = goods.get(g);
      Predicate<Arc> needs = detours.needs(own).orElse(arc -> true);
      IntPredicate usable =
          rules.list(
              g,
              instance.commodities().get(own.first()),
              a ->
                  needs.test(instance.arcs().get(a))
                      && (failureOf[a] < 0 || failureOf[a] != own.state().failure()));
      for (Link link : links) {
        if (usable.test(link.sizes.get(0))) {
          link.users.add(g);
          flows++;
        }
      }
      checkSize(flows);
    }
  }

  private static long mostFlows() {
    return Runtime.getRuntime().maxMemory() / FLOW_BYTES;
  }

  private void checkSize(long flows) {
    long most = mostFlows();
    if (flows > most) {
      throw new IllegalArgumentException(
          "the model has more than the "
              + most
              + " flows that the Java heap holds; "
              + (form == Form.ORIGIN || !allowsOrigins(instance)
                  ? ""
                  : "take one flow for each origin, or ")
              + "run Java with a larger -Xmx");
    }
  }

  private void addBalanceRows(int g, Optional<Predicate<Arc>> needs) {
    CommodityGroup own = goods.get(g);
    if (rules.paths(g).isPresent()) {
      int row = model.addRow("demand_" + own.name(), true, own.demand());
      balanceRows.add(
          node -> node == CanadWriter.ends(instance.commodities().get(own.first()))[0] ? row : -1);
      return;
    }
    IntDoubleHashMap supply = new IntDoubleHashMap();
    for (int k : own.members()) {
      Commodity commodity = instance.commodities().get(k);
      commodity
          .terminals()
          .forEachWithIndex((node, i) -> supply.addToValue(node, commodity.supplies().get(i)));
    }
    int[] nodes =
        needs
            .map(
                test ->
                    IntStream.concat(
                            Arrays.stream(supply.keySet().toArray()),
                            instance.arcs().stream()
                                .filter(test)
                                .flatMapToInt(arc -> IntStream.of(arc.tail(), arc.head())))
                        .distinct()
                        .sorted())
            .orElseGet(() -> IntStream.range(0, instance.nodeCount()))
            .toArray();
    int first = model.rows.size();
    for (int node : nodes) {
      model.addRow("balance_" + own.at(node), true, supply.get(node));
    }
    balanceRows.add(node -> first + Arrays.binarySearch(nodes, node));
  }

  private void addRows(Link link) {
    int a = link.sizes.get(0);
    Stream<CommodityGroup.State> states =
        hasStates
            ? link.users.primitiveStream().mapToObj(g -> goods.get(g).state()).distinct()
            : Stream.of(new CommodityGroup.State(0, -1, 1, ""));
    states.forEach(
        state ->
            link.capacityRows.put(
                state,
                new int[] {
                  model.addRow("capacity_" + (a + 1) + state.suffix(), false, 0),
                  instance.arcs().get(a).twoWay() == TwoWay.YES
                      ? model.addRow("back_capacity_" + (a + 1) + state.suffix(), false, 0)
                      : -1
                }));
    link.linkRow = new int[link.users.size()];
    for (int i = 0; i < link.linkRow.length; i++) {
      int g = link.users.get(i);
      double limit = limit(link, g);
      // A path's variable has no bound for one link, so a row must hold a commodity's own capacity.
      boolean tied =
          (form == Form.ORIGIN ? limit == goods.get(g).demand() : form != Form.WEAK)
              || (instance.arcs().get(a).capacity(goods.get(g).first()) < goods.get(g).demand()
                  && rules.paths(g).isPresent());
      link.linkRow[i] =
          limit > 0 && tied ? model.addRow("link_" + goods.get(g).at(a), false, 0) : -1;
    }
  }

  private void addOpening(int a, Link link) {
    Arc arc = instance.arcs().get(a);
    model.addColumn("y_" + (a + 1), arc.openingCost(), design.units[a], form != Form.RELAXED);
    Map<CommodityGroup.State, Double> usable = new HashMap<>();
    for (int g : link.users.toArray()) {
      usable.merge(goods.get(g).state(), limit(a, g), Double::sum);
    }
    if (!design.hasIndicator(a)) {
      enterBuilt(a, link);
    }
    link.capacityRows.forEach(
        (state, rows) -> {
          for (int row : rows) {
            model.addEntry(row, -Math.min(usable.getOrDefault(state, 0.0), arc.capacity()));
          }
        });
    design.enterUnits(a);
  }

  /** Gives the last column the entries of whether an arc is built. */
  private void enterBuilt(int a, Link link) {
    double most =
        design.hasIndicator(a) ? Double.POSITIVE_INFINITY : instance.arcs().get(a).capacity();
    for (int i = 0; i < link.linkRow.length; i++) {
      model.addEntry(link.linkRow[i], -Math.min(most, limit(a, link.users.get(i))));
    }
    design.enterBuilt(a);
  }

  private void addFlows(Link link) {
    int a = link.sizes.get(0);
    Arc arc = instance.arcs().get(a);
    for (int g : link.users.toArray()) {
      CommodityGroup own = goods.get(g);
      double limit = rules.paths(g).isPresent() ? 0 : limit(link, g);
      for (int sign = 1; limit > 0 && sign >= (arc.twoWay() == TwoWay.NO ? 1 : -1); sign -= 2) {
        double unit =
            addColumn(
                (sign > 0 ? "x_" : "r_") + own.at(a),
                own,
                own.first(),
                arc.unitCost(own.first()),
                limit);
        model.addEntry(balanceRows.get(g).applyAsInt(arc.tail()), sign * unit);
        model.addEntry(balanceRows.get(g).applyAsInt(arc.head()), -sign * unit);
        enterStep(g, sign > 0 ? a : ~a, unit);
        rules.enter(g, a, model);
        meanings.add(own, own.first(), false, sign > 0 ? a : ~a);
      }
    }
  }

  /** Adds a variable for an amount, and returns what its unit is. That is all of a single path. */
  private double addColumn(String name, CommodityGroup own, int k, double unitCost, double most) {
    boolean single = instance.commodities().get(k).pathRule().singlePath();
    double unit = single ? own.demand() : 1;
    model.addColumn(
        name, own.state().weight() * unitCost * unit, most / unit, single && form != Form.RELAXED);
    return unit;
  }

  private void enterStep(int g, int step, double unit) {
    Link link = linkOf[ListedPaths.arcOf(step)];
    boolean back = step < 0 && instance.arcs().get(~step).twoWay() == TwoWay.YES;
    model.addEntry(
        Objects.requireNonNull(link.capacityRows.get(goods.get(g).state()))[back ? 1 : 0], unit);
    model.addEntry(link.linkRow[link.users.binarySearch(g)], unit);
  }

  private void addPaths(int g) {
    CommodityGroup own = goods.get(g);
    int number = 0;
    for (int[] path : rules.paths(g).orElse(List.of())) {
      if (Arrays.stream(path).allMatch(step -> limit(linkOf[ListedPaths.arcOf(step)], g) > 0)) {
        double cost =
            Arrays.stream(path)
                .mapToDouble(
                    step -> instance.arcs().get(ListedPaths.arcOf(step)).unitCost(own.first()))
                .sum();
        double unit = addColumn("p_" + own.at(number++), own, own.first(), cost, own.demand());
        model.addEntry(
            balanceRows
                .get(g)
                .applyAsInt(CanadWriter.ends(instance.commodities().get(own.first()))[0]),
            unit);
        Arrays.stream(path).forEach(step -> enterStep(g, step, unit));
        meanings.add(own, own.first(), true, path);
      }
    }
  }

  private void addUnserved(int g) {
    for (int k : goods.get(g).members()) {
      Commodity commodity = instance.commodities().get(k);
      if (commodity.unservedCost().isPresent() && commodity.demand() > 0) {
        double unit =
            addColumn(
                "u_" + (flattening.commodityAt(k) + 1) + goods.get(g).state().suffix(),
                goods.get(g),
                k,
                commodity.unservedCost().getAsDouble(),
                commodity.demand());
        for (int i = 0; i < commodity.terminals().size(); i++) {
          model.addEntry(
              balanceRows.get(g).applyAsInt(commodity.terminals().get(i)),
              unit * Math.signum(commodity.supplies().get(i)));
        }
        meanings.add(goods.get(g), k, false);
      }
    }
  }

  private double limit(Link link, int g) {
    double most = 0;
    for (int a : link.sizes) {
      most = Math.max(most, limit(a, g));
    }
    return most;
  }

  private double limit(int a, int g) {
    Arc arc = instance.arcs().get(a);
    CommodityGroup own = goods.get(g);
    double most = Math.min(design.units[a] * arc.capacity(), arc.capacity(own.first()));
    boolean tooSmall =
        instance.commodities().get(own.first()).pathRule().singlePath()
            && most < own.demand() * (1 - Tolerance.ROUNDING);
    return arc.tail() == arc.head() || arc.status() == ArcStatus.FORBIDDEN || tooSmall
        ? 0
        : Math.min(own.demand(), most);
  }

  public void writeMps(Writer out) throws IOException {
    MpsWriter.write(model, out);
  }

  public void writeLp(Writer out) throws IOException {
    LpWriter.write(model, out);
  }

  /** Returns the variables' names, in the order of the MPS file. */
  public List<String> variables() {
    return model.columns.stream().map(LinearModel.Column::name).toList();
  }

  /**
   * Turns a solver's values, in the order of {@link #variables()}, into a design and flows. Flows
   * by origin do not say whose they are, so that model gives the design alone.
   */
  public Solution solution(double[] values) {
    int[] units = new int[instance.arcs().size()];
    Arrays.setAll(
        units,
        a ->
            instance.arcs().get(a).status() == ArcStatus.FORBIDDEN
                ? 0
                : (int) Math.round(values[a]));
    return form == Form.ORIGIN
        ? flattening.lift(units, List.of(), List.of())
        : meanings.solution(
            units,
            values,
            first ->
                Collections.max(linkOf[first].sizes, Comparator.comparingDouble(a -> values[a])));
  }
}
