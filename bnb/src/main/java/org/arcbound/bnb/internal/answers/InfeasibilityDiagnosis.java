package org.arcbound.bnb.internal.answers;

import static org.arcbound.model.internal.Numbers.format;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Supplier;
import org.arcbound.core.internal.network.DesignLimits;
import org.arcbound.core.internal.network.Network;
import org.arcbound.core.internal.network.ShortestPaths;
import org.arcbound.core.internal.presolve.Presolve;
import org.arcbound.core.internal.presolve.Reductions;
import org.arcbound.core.internal.work.Clock;
import org.arcbound.core.internal.work.Stopped;
import org.arcbound.heuristics.internal.routing.MinCostFlow;
import org.arcbound.heuristics.internal.routing.Router;
import org.arcbound.model.Arc;
import org.arcbound.model.ArcStatus;
import org.arcbound.model.Names;
import org.arcbound.model.internal.Text;

/** Finds and explains the reasons why no design exists. */
public final class InfeasibilityDiagnosis {
  private static final int MOST_NAMED = 8;
  private static final String ALL_OPEN = "even with every arc open, ";
  private static final String BEYOND_CAPACITY = ALL_OPEN + "the demands exceed the capacities";

  /** A shortfall must exceed this share of the demand, or it may be rounding. */
  private static final double ROUNDING = 1e-12;

  private final Presolve presolve;
  private final Names names;
  private final Network network;
  private final BooleanSupplier stopped;
  private final Clock clock;

  /**
   * Whether all arcs together have been seen to carry the demands. Only then is a limit to blame.
   */
  private boolean routable;

  public InfeasibilityDiagnosis(Presolve presolve, Network network, BooleanSupplier stopped) {
    this.presolve = presolve;
    names = new Names(presolve.instance);
    this.stopped = stopped;
    clock = new Clock(stopped);
    this.network = network;
  }

  /** Looks for the obstacles that need no LP: a missing path, or too little capacity at a node. */
  public Optional<String> simple() {
    return inUsersTerms(InfeasibilityDiagnosis::findSimple);
  }

  private Optional<String> findSimple() {
    Optional<String> cutOff = missingPath();
    if (cutOff.isPresent()) {
      return cutOff;
    }
    for (int s : network.parts.inUse()) {
      Optional<String> overloaded =
          overloadedNode(s, network.outgoing, 1, "send", "out of")
              .or(() -> overloadedNode(s, network.incoming, -1, "receive", "into"));
      if (overloaded.isPresent()) {
        return overloaded.map(
            text -> withAdvice(text + inScenarioOf(network.problem.firstCommodity[s])));
      }
    }
    return Optional.empty();
  }

  /**
   * Routes over all arcs, and names the capacities that are too small if that proves impossible.
   */
  public Optional<String> capacity() {
    return inUsersTerms(InfeasibilityDiagnosis::findCapacity);
  }

  /** An obstacle in a reformulated problem is sought again in the instance, where it has names. */
  private Optional<String> inUsersTerms(Function<InfeasibilityDiagnosis, Optional<String>> search) {
    Optional<String> found = search.apply(this);
    if (found.isEmpty() || presolve.keepsNumbers()) {
      return found;
    }
    Presolve plain =
        new Presolve(presolve.instance, presolve.limits, null, Reductions.KEEPING_ARCS);
    InfeasibilityDiagnosis named = new InfeasibilityDiagnosis(plain, plain.network(), stopped);
    return named.simple().or(named::capacity).or(() -> Optional.of(BEYOND_CAPACITY));
  }

  /** Gives either kind of obstacle, where the arcs are those of one design. */
  Optional<String> bottleneck() {
    return simple()
        .or(this::capacity)
        .map(text -> text.startsWith(ALL_OPEN) ? text.substring(ALL_OPEN.length()) : text);
  }

  private String withAdvice(String shortage) {
    String advice = presolve.instance.capacityAdvice();
    return advice.isEmpty() ? shortage : shortage + "; " + advice;
  }

  private Optional<String> findCapacity() {
    int[] all = new int[network.arcs];
    Arrays.setAll(all, a -> network.alternatives.isOutsized(a) ? 0 : network.units[a]);
    Router router = new Router(network, stopped);
    routable = router.routeIntact(all, 1) != null;
    if (routable && network.hasFailures()) {
      routable = router.route(all, Double.POSITIVE_INFINITY, 1) != null;
      return router.shortFailure().stream()
          .mapToObj(failure -> FailureDiagnosis.explain(presolve.instance, failure, stopped))
          .findAny();
    } else if (routable || Double.isFinite(router.bound())) {
      return Optional.empty();
    }
    try {
      Optional<String> own = ownCapacities();
      if (own.isPresent()) {
        return own.map(this::withAdvice);
      }
    } catch (Stopped e) {
      return Optional.of(BEYOND_CAPACITY);
    }
    IntArrayList full = new IntArrayList();
    for (int a = 0; a < network.arcs; a++) {
      if (router.capacityPrice(a) > 0) {
        full.add(a);
      }
    }
    return Optional.of(
        withAdvice(
            ALL_OPEN
                + "the demands exceed the capacity of "
                + named(full)
                + inScenarioOf(network.problem.firstCommodity[router.shortScenario()])));
  }

  /** Says why there is no design, which must have been proved already. */
  public String explain() {
    return explain(
        () ->
            Optional.of(
                "no design that keeps the rules and prerequisites"
                    + (presolve.limits.maxChanges().isPresent() ? " and the limit on changes" : "")
                    + canCarry()
                    + (network.limits.list.isEmpty() ? "" : " within the limits")));
  }

  /**
   * Does so, with a way to name the rules that clash. That gives nothing if they are not to blame.
   */
  public String explain(Supplier<Optional<String>> clash) {
    Optional<String> obstacle =
        simple()
            .or(this::capacity)
            .or(() -> network.limits.rules.isEmpty() ? Optional.empty() : clash.get());
    if (obstacle.isPresent()) {
      return obstacle.get();
    }
    boolean rivals =
        presolve
            .flattening()
            .flat
            .arcs()
            .select(arc -> !arc.oneOf().isEmpty() && arc.status() == ArcStatus.CANDIDATE)
            .groupBy(Arc::oneOf)
            .multiValuesView()
            .anySatisfy(
                group ->
                    group
                                .collect(
                                    arc ->
                                        List.of(
                                            arc.tail(), arc.head(), arc.twoWay(), arc.failsWith()))
                                .toSet()
                                .size()
                            > 1
                        || group.anySatisfy(Arc::hasCommodityTerms));
    if (network.limits.list.isEmpty()) {
      return rivals
          ? "no choice of one from each set of alternatives" + canCarry()
          : BEYOND_CAPACITY;
    }
    String arcs =
        network.limits.has(DesignLimits.Measure.COUNT)
            ? " of at most " + names.counted(presolve.limits.budget().orElseThrow())
            : "";
    String spend =
        network.limits.has(DesignLimits.Measure.SPEND)
            ? " that spends at most " + format(presolve.limits.spendLimit().orElseThrow())
            : "";
    String proved = "no design" + arcs + spend + canCarry();
    if (rivals) {
      return proved + " with at most one of each set of alternatives";
    }
    String cause =
        spend.isEmpty()
            ? "the budget is"
            : arcs.isEmpty() ? "the spend limit is" : "the budget and the spend limit are";
    return routable ? cause + " too small: " + proved : proved;
  }

  private String canCarry() {
    return " can carry the demands" + (network.hasFailures() ? " after every failure" : "");
  }

  /**
   * Names the first commodity with no path. Where arcs treat all alike, a source is searched once.
   */
  private Optional<String> missingPath() {
    int[] order = network.demands.bySource();
    ShortestPaths paths = new ShortestPaths(network);
    double[] length = new double[network.directedArcs];
    double[] hops = new double[length.length];
    Arrays.fill(hops, 1);
    int root = -1;
    int first = network.commodities;
    int missed = -1;
    for (int k : order) {
      if (network.demands.isOptional(k) || k > first) {
        continue;
      }
      boolean plain = network.uniform && network.demands.isPair(k);
      if (!plain) {
        Arrays.setAll(
            length, directed -> network.flowLimit(directed, k) > 0 ? 0 : Double.POSITIVE_INFINITY);
        clock.work += length.length;
      }
      if (!plain || network.demands.source(k) != root) {
        root = plain ? network.demands.source(k) : -1;
        paths.begin(true, plain ? hops : length, network.demands.ends(k, true));
      }
      for (int i = 0; i < network.demands.terminals[k].length && k < first; i++) {
        clock.work += paths.extendTo(network.demands.terminals[k][i], Double.POSITIVE_INFINITY);
        if (Double.isInfinite(paths.distance(network.demands.terminals[k][i]))) {
          first = k;
          missed = network.demands.terminals[k][i];
        }
      }
      if (clock.isUp(0)) {
        break;
      }
    }
    return missed < 0 ? Optional.empty() : Optional.of(noPath(first, missed));
  }

  private String noPath(int k, int sink) {
    Optional<String> product = productAt(network.demands.source(k));
    if (product.isPresent() && network.outgoing[network.demands.source(k)].length == 0) {
      return commodity(k)
          + " has no origin, and there is no usable source"
          + ofProduct(product.get());
    }
    String from =
        network.demands.supplies[k][1] < 0 && product.isEmpty()
            ? node(network.demands.source(k))
            : "any of its sources";
    return commodity(k)
        + " has no path from "
        + from
        + " to "
        + node(sink)
        + (presolve.instance.hubs().anySatisfy(hub -> hub.status() == ArcStatus.FORBIDDEN)
            ? "; a place with hubs lets nothing through unless one of them is open"
            : "");
  }

  private Optional<String> productAt(int node) {
    return presolve.keepsNumbers() ? presolve.flattening().productAt(node) : Optional.empty();
  }

  private static String ofProduct(String product) {
    return product.isEmpty() ? "" : " of " + Text.quote(product);
  }

  private Optional<String> overloadedNode(
      int scenario, int[][] arcsAt, int sign, String verb, String side) {
    double[] needed = new double[network.nodes];
    for (int k = network.problem.firstCommodity[scenario];
        k < network.problem.firstCommodity[scenario + 1];
        k++) {
      for (int i = 0;
          i < network.demands.terminals[k].length && !network.demands.isOptional(k);
          i++) {
        needed[network.demands.terminals[k][i]] +=
            Math.max(0, sign * network.demands.supplies[k][i]);
      }
    }
    for (int node = 0; node < needed.length; node++) {
      double capacity = 0;
      for (int arc : arcsAt[node]) {
        capacity +=
            network.alternatives.isOutsized(network.arcOf[arc])
                ? 0
                : network.rowCapacity[scenario * network.directedArcs + arc];
      }
      if (capacity < needed[node] * (1 - ROUNDING) && productAt(node).isPresent()) {
        return Optional.of(
            "the sources%s must supply %s, but have a capacity of only %s"
                .formatted(
                    ofProduct(productAt(node).orElseThrow()),
                    format(needed[node]),
                    format(capacity)));
      } else if (capacity < needed[node] * (1 - ROUNDING)) {
        return Optional.of(
            "%s must %s %s, but the arcs %s it have a capacity of only %s"
                .formatted(node(node), verb, format(needed[node]), side, format(capacity)));
      }
    }
    return Optional.empty();
  }

  /** Finds a commodity that cannot be routed even alone, and the cut that stops it. */
  private Optional<String> ownCapacities() {
    MinCostFlow flows = new MinCostFlow(network, clock);

    double least = Arrays.stream(network.capacity).filter(room -> room > 0).min().orElse(0);
    for (int k = 0; k < network.commodities; k++) {
      if (!network.demands.isOptional(k) && mayNotFit(k, least) && !flows.exists(k)) {
        IntArrayList cut = new IntArrayList();
        for (int a = 0; a < network.directedArcs; a++) {
          if (network.flowLimit(a, k) > 0
              && flows.reached(network.tail[a])
              && !flows.reached(network.head[a])) {
            cut.add(network.arcOf[a]);
          }
        }
        return Optional.of(
            cut.isEmpty()
                ? commodity(k) + " has a source with no path to sinks that can take its supply"
                : "the demand of " + commodity(k) + " exceeds its capacity on " + named(cut));
      }
    }
    return Optional.empty();
  }

  /** A demand that every arc can hold needs only a path. */
  private boolean mayNotFit(int k, double leastCapacity) {
    return !network.uniform
        || !network.demands.isPair(k)
        || network.demands.amount[k] > leastCapacity;
  }

  /** Names the assets among some arcs. The others are unlimited. */
  private String named(IntArrayList all) {
    int[] assets = all.intStream().filter(a -> a < presolve.instance.assets().size()).toArray();
    boolean arcsAlone = Arrays.stream(assets).allMatch(a -> a < presolve.instance.arcs().size());
    StringJoiner list =
        new StringJoiner(", ", !arcsAlone ? "" : assets.length == 1 ? "arc " : "arcs ", "");
    for (int i = 0; presolve.keepsNumbers() && i < Math.min(MOST_NAMED, assets.length); i++) {
      list.add(
          arcsAlone
              ? (assets[i] + 1) + " (" + Text.printable(names.arc(assets[i])) + ")"
              : names.describeAsset(assets[i]));
    }
    return list
        + (assets.length > MOST_NAMED ? " and " + (assets.length - MOST_NAMED) + " more" : "");
  }

  private String commodity(int k) {
    return presolve.keepsNumbers()
        ? names.describeCommodity(presolve.flattening().commodityAt(presolve.original(k)))
        : "";
  }

  /** Names a commodity's scenario, if the instance has any and they have not been added up. */
  private String inScenarioOf(int k) {
    return presolve.keepsNumbers()
            && presolve.instance.scenarios().notEmpty()
            && !presolve.steps.contains(Reductions.WEIGHTED_DEMANDS)
        ? " in " + names.describeScenario(presolve.flattening().scenarioAt(presolve.original(k)))
        : "";
  }

  private String node(int node) {
    return presolve.keepsNumbers() ? names.describeNode(presolve.flattening().placeAt(node)) : "";
  }
}
