package org.arcbound.bnb.internal.answers;

import static org.arcbound.model.internal.Numbers.format;

import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.arcbound.core.internal.graph.ShortestPaths;
import org.arcbound.core.internal.presolve.Expansion;
import org.arcbound.core.internal.presolve.Presolve;
import org.arcbound.core.internal.presolve.Reductions;
import org.arcbound.core.internal.problem.FlowNetwork;
import org.arcbound.core.internal.problem.Problem;
import org.arcbound.core.internal.work.Clock;
import org.arcbound.core.internal.work.Stopped;
import org.arcbound.model.Arc;
import org.arcbound.model.ArcStatus;
import org.arcbound.model.Failure;
import org.arcbound.model.Instance;
import org.arcbound.model.Limits;
import org.arcbound.model.Names;
import org.arcbound.model.internal.Text;
import org.arcbound.model.internal.flat.Variants;
import org.arcbound.routing.internal.exact.MinCostFlow;
import org.arcbound.routing.internal.exact.Router;

/** Finds and explains the reasons why no design exists. */
public final class InfeasibilityDiagnosis {
  private static final int MOST_NAMED = 8;
  private static final String ALL_OPEN = "even with every arc open, ";
  private static final String BEYOND_CAPACITY = ALL_OPEN + "the demands exceed the capacities";

  /** A shortfall must exceed this share of the demand, or it may be rounding. */
  private static final double ROUNDING = 1e-12;

  private final Presolve presolve;
  private final Names names;
  private final Expansion expansion;
  private final Problem problem;
  private final FlowNetwork network;
  private final BooleanSupplier stopped;
  private final Clock clock;

  /**
   * Whether all arcs together have been seen to carry the demands. Only then is a limit to blame.
   */
  private boolean routable;

  /** Prepares a diagnosis, or throws {@link Stopped} if the problem has yet to be laid out. */
  public InfeasibilityDiagnosis(Presolve presolve, BooleanSupplier stopped) {
    this.presolve = presolve;
    names = new Names(presolve.instance);
    this.stopped = stopped;
    clock = new Clock(stopped);
    expansion = presolve.expansion(stopped);
    problem = expansion.problem;
    network = problem.network;
  }

  /** Looks for the obstacles that need no LP: a missing path, or too little capacity at a node. */
  public Optional<String> simple() {
    return inUsersTerms(InfeasibilityDiagnosis::findSimple);
  }

  private Optional<String> findSimple() {
    Optional<String> cutOff = missingPath().or(this::brokenRule);
    if (cutOff.isPresent()) {
      return cutOff;
    }
    for (FlowNetwork.Layer layer : network.layers) {
      Optional<String> overloaded =
          overloadedNode(layer, layer.network().outgoing, 1, "send", "out of")
              .or(() -> overloadedNode(layer, layer.network().incoming, -1, "receive", "into"));
      if (overloaded.isPresent()) {
        return overloaded.map(text -> withAdvice(text + inScenarioOf(layer.firstCommodity())));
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
    plain.problem();
    InfeasibilityDiagnosis named = new InfeasibilityDiagnosis(plain, stopped);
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
    int[] all = problem.roomiest();
    Router router =
        new Router(new Problem(problem.space, network, List.of(), problem.layout), clock);
    routable = router.route(all, DoubleArrays.EMPTY_ARRAY, Double.POSITIVE_INFINITY, 1) != null;
    if (routable && problem.hasLazyLayers()) {
      Router whole = new Router(problem, clock);
      routable = whole.route(all, DoubleArrays.EMPTY_ARRAY, Double.POSITIVE_INFINITY, 1) != null;
      return Optional.ofNullable(whole.shortLazyLayer())
          .map(lazy -> unsurvived(expansion.failureOf(lazy)));
    } else if (routable || Double.isFinite(router.bound())) {
      return Optional.empty();
    }
    try {
      Optional<String> own = ownCapacities(router.shortLayer());
      if (own.isPresent()) {
        return own.map(this::withAdvice);
      }
    } catch (Stopped e) {
      return Optional.of(BEYOND_CAPACITY);
    }
    return Optional.of(
        withAdvice(
            ALL_OPEN
                + (network.rules.exist ? "on the paths that they may take, " : "")
                + "the demands exceed the capacity of "
                + named(router.shortRows())
                + inScenarioOf(router.shortLayer().firstCommodity())));
  }

  /** Says why not even all arcs together survive one of {@link Instance#failures()}. */
  private String unsurvived(int number) {
    Instance instance = presolve.instance;
    Failure failure = instance.failures().get(number);
    List<Arc> arcs = new ArrayList<>(instance.arcs().castToList());
    failure.arcs().forEach(a -> arcs.set(a, arcs.get(a).withStatus(ArcStatus.FORBIDDEN)));
    Optional<String> cause;
    try {
      Presolve without =
          new Presolve(
              Variants.withArcs(instance, arcs).withSurvival(false),
              Limits.none(),
              null,
              Reductions.KEEPING_ARCS);
      cause = new InfeasibilityDiagnosis(without, stopped).bottleneck();
    } catch (Stopped e) {
      cause = Optional.empty();
    }
    return withAdvice(
        "no design survives "
            + FailureCheck.describe(failure)
            + cause.map(text -> ", after which " + text).orElse("")
            + "; add another way, or if that link cannot fail, give it the fails_with 'never'");
  }

  /** Says why there is no design, which must have been proved already. */
  public String explain() {
    return explain(
        () ->
            Optional.of(
                "no design that keeps the rules and prerequisites"
                    + (presolve.limits.maxChanges().isPresent() ? " and the limit on changes" : "")
                    + canCarry()
                    + (problem.space.limits == 0 ? "" : " within the limits")));
  }

  /**
   * Does so, with a way to name the rules that clash. That gives nothing if they are not to blame.
   */
  public String explain(Supplier<Optional<String>> clash) {
    Optional<String> obstacle =
        simple()
            .or(this::capacity)
            .or(() -> presolve.statement.rules.isEmpty() ? Optional.empty() : clash.get());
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
    if (problem.space.limits == 0) {
      return rivals
          ? "no choice of one from each set of alternatives" + canCarry()
          : routable && network.rules.hasWhole
              ? ALL_OPEN
                  + "the demands fit the capacities only if they split, and not on single paths"
              : BEYOND_CAPACITY;
    }
    String arcs =
        problem.space.hasCardinality
            ? " of at most " + names.counted(presolve.limits.budget().orElseThrow())
            : "";
    String spend =
        problem.space.limits > (problem.space.hasCardinality ? 1 : 0)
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
    return routable && !network.rules.hasWhole ? cause + " too small: " + proved : proved;
  }

  private String canCarry() {
    return " can carry the demands"
        + (network.rules.exist ? " on the paths that they may take" : "")
        + (problem.hasLazyLayers() ? " after every failure" : "");
  }

  /**
   * Names the first commodity with no path. Where arcs treat all alike, a source is searched once.
   */
  private Optional<String> missingPath() {
    int[] order = network.demands.bySource();
    ShortestPaths paths = new ShortestPaths(network, clock);
    double[] length = new double[network.arcs];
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
            length,
            arc ->
                network.layerAt(network.tail[arc]) == network.layerAt(network.demands.source(k))
                        && Double.isFinite(network.cost(arc, k))
                        && (network.rules.bind(k) || network.limit(arc, k) > 0)
                    ? 0
                    : Double.POSITIVE_INFINITY);
        clock.work += length.length;
      }
      if (!plain || network.demands.source(k) != root) {
        root = plain ? network.demands.source(k) : -1;
        paths.begin(true, plain ? hops : length, network.demands.ends(k, true));
      }
      for (int i = 0; i < network.demands.terminals[k].length && k < first; i++) {
        paths.extendTo(network.demands.terminals[k][i], Double.POSITIVE_INFINITY);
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

  private Optional<String> brokenRule() {
    RuleDiagnosis rules = new RuleDiagnosis(network, clock, this::node);
    return Arrays.stream(network.demands.mandatory())
        .filter(network.rules::bind)
        .takeWhile(k -> !clock.isUp(0))
        .mapToObj(k -> rules.of(k).map(cause -> commodity(k) + " " + cause))
        .flatMap(Optional::stream)
        .findFirst();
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
    return presolve.keepsNumbers()
        ? presolve.flattening().productAt(node % presolve.statement.nodes)
        : Optional.empty();
  }

  private static String ofProduct(String product) {
    return product.isEmpty() ? "" : " of " + Text.quote(product);
  }

  private Optional<String> overloadedNode(
      FlowNetwork.Layer part, int[][] arcsAt, int sign, String verb, String side) {
    FlowNetwork layer = part.network();
    double[] needed = new double[layer.nodes];
    for (int k : layer.demands.mandatory()) {
      for (int i = 0; i < layer.demands.terminals[k].length; i++) {
        needed[layer.demands.terminals[k][i]] += Math.max(0, sign * layer.demands.supplies[k][i]);
      }
    }
    double[] room = layer.capacities(problem.roomiest());
    for (int node = 0; node < needed.length; node++) {
      double capacity = Arrays.stream(arcsAt[node]).mapToDouble(arc -> room[arc]).sum();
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
  private Optional<String> ownCapacities(FlowNetwork.Layer part) {
    FlowNetwork layer = part.network();
    MinCostFlow flows = new MinCostFlow(layer, clock);
    double least = Arrays.stream(layer.capacity).min().orElse(0);
    for (int own : layer.demands.mandatory()) {
      int k = part.firstCommodity() + own;
      if (mayNotFit(k, least) && !layer.rules.bind(own) && !flows.exists(own)) {
        int[] cut =
            IntStream.range(0, layer.arcs)
                .filter(
                    a ->
                        layer.limit(a, own) > 0
                            && flows.reached(layer.tail[a])
                            && !flows.reached(layer.head[a]))
                .map(a -> part.firstArc() + a)
                .toArray();
        return Optional.of(
            cut.length == 0
                ? commodity(k) + " has a source with no path to sinks that can take its supply"
                : "the demand of "
                    + commodity(k)
                    + " exceeds its capacity on "
                    + named(Arrays.stream(cut)));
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
  private String named(IntStream arcs) {
    int[] assets =
        arcs.map(expansion::linkOf)
            .distinct()
            .sorted()
            .filter(a -> a < presolve.instance.assets().size())
            .toArray();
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
    int place =
        presolve.keepsNumbers()
            ? presolve.flattening().placeAt(node % presolve.statement.nodes)
            : -1;
    return place < 0 ? "" : names.describeNode(place);
  }
}
