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
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.arcbound.model.Arc;
import org.arcbound.model.ArcStatus;
import org.arcbound.model.Commodity;
import org.arcbound.model.Failure;
import org.arcbound.model.Instance;
import org.arcbound.model.Limits;
import org.arcbound.model.Solution;
import org.arcbound.model.Solution.Flow;
import org.arcbound.model.TwoWay;
import org.arcbound.model.internal.flat.Flattening;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.eclipse.collections.impl.map.mutable.primitive.IntDoubleHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The problem as a MIP, for other solvers; docs/formats.md names its variables and rows. The sizes
 * of a link share one flow, as a modeller would have it. Sources and hubs are arcs; see {@link
 * Flattening}.
 */
public final class ArcFlowModel {
  /** A smaller share of a demand is a solver's noise, and no flow. */
  private static final double NOISE = 1e-9;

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

  /**
   * What a variable after the y stands for. Unserved demand has no link, and a flow after a failure
   * has the sign 0.
   */
  private record Meaning(@Nullable Link link, int commodity, int sign) {}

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
  private final List<Meaning> meanings = new ArrayList<>();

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
    Link[] linkOf = new Link[instance.arcs().size()];
    for (int a = 0; a < linkOf.length; a++) {
      linkOf[a] = links.computeIfAbsent(linkKey(a), key -> new Link());
      linkOf[a].sizes.add(a);
    }
    Detours detours = new Detours(instance);
    findUsers(links.values(), detours);
    goods.forEach(own -> addBalanceRows(own, detours.needs(own)));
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
            failureOf[a]);
  }

  private void findUsers(Collection<Link> links, Detours detours) {
    long flows = 0;
    for (int g = 0; g < goods.size(); g++) {
      Predicate<Arc> needs = detours.needs(goods.get(g)).orElse(arc -> true);
      for (Link link : links) {
        int a = link.sizes.get(0);
        if (needs.test(instance.arcs().get(a))
            && (failureOf[a] < 0 || failureOf[a] != goods.get(g).state().failure())) {
          link.users.add(g);
          flows++;
        }
      }
      checkSize(flows);
    }
  }

  private void checkSize(long flows) {
    long most = Runtime.getRuntime().maxMemory() / FLOW_BYTES;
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

  private void addBalanceRows(CommodityGroup own, Optional<Predicate<Arc>> needs) {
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
      boolean tied = form == Form.ORIGIN ? limit == goods.get(g).demand() : form != Form.WEAK;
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
    for (int i = 0; i < link.linkRow.length; i++) {
      int g = link.users.get(i);
      CommodityGroup own = goods.get(g);
      double limit = limit(link, g);
      for (int sign = 1; limit > 0 && sign >= (arc.twoWay() == TwoWay.NO ? 1 : -1); sign -= 2) {
        model.addColumn(
            (sign > 0 ? "x_" : "r_") + own.at(a),
            own.state().weight() * arc.unitCost(own.first()),
            limit,
            false);
        model.addEntry(balanceRows.get(g).applyAsInt(arc.tail()), sign);
        model.addEntry(balanceRows.get(g).applyAsInt(arc.head()), -sign);
        model.addEntry(
            Objects.requireNonNull(link.capacityRows.get(own.state()))[
                sign < 0 && arc.twoWay() == TwoWay.YES ? 1 : 0],
            1);
        model.addEntry(link.linkRow[i], 1);
        meanings.add(new Meaning(link, own.first(), own.state().failure() < 0 ? sign : 0));
      }
    }
  }

  private void addUnserved(int g) {
    for (int k : goods.get(g).members()) {
      Commodity commodity = instance.commodities().get(k);
      if (commodity.unservedCost().isPresent() && commodity.demand() > 0) {
        model.addColumn(
            "u_" + (flattening.commodityAt(k) + 1) + goods.get(g).state().suffix(),
            goods.get(g).state().weight() * commodity.unservedCost().getAsDouble(),
            commodity.demand(),
            false);
        for (int i = 0; i < commodity.terminals().size(); i++) {
          model.addEntry(
              balanceRows.get(g).applyAsInt(commodity.terminals().get(i)),
              Math.signum(commodity.supplies().get(i)));
        }
        meanings.add(new Meaning(null, k, 1));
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
    return arc.tail() == arc.head() || arc.status() == ArcStatus.FORBIDDEN
        ? 0
        : Math.min(
            own.demand(), Math.min(design.units[a] * arc.capacity(), arc.capacity(own.first())));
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
    int first = values.length - meanings.size();
    List<Flow> flows = new ArrayList<>();
    List<Solution.Unserved> unserved = new ArrayList<>();
    for (int j = 0; j < meanings.size() && form != Form.ORIGIN; j++) {
      Meaning meaning = meanings.get(j);
      double amount = values[first + j];
      if (meaning.sign == 0
          || amount <= NOISE * instance.commodities().get(meaning.commodity).demand()) {
        continue;
      }
      if (meaning.link == null) {
        unserved.add(new Solution.Unserved(meaning.commodity, amount));
      } else {
        int size = Collections.max(meaning.link.sizes, Comparator.comparingDouble(a -> values[a]));
        flows.add(new Flow(size, meaning.commodity, meaning.sign * amount));
      }
    }
    return flattening.lift(units, flows, unserved);
  }
}
