package org.arcbound.model.internal.flat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.arcbound.model.Arc;
import org.arcbound.model.ArcStatus;
import org.arcbound.model.Asset;
import org.arcbound.model.Commodity;
import org.arcbound.model.Hub;
import org.arcbound.model.Instance;
import org.arcbound.model.PathRule;
import org.arcbound.model.Rule;
import org.arcbound.model.Source;

/**
 * Instances that are made from another, to ask a simpler question of it. Everything keeps its
 * number.
 */
public final class Variants {
  private Variants() {}

  /**
   * Returns an instance with only the prerequisites and groups of alternatives whose texts pass a
   * test, and with other rules.
   */
  public static Instance relaxed(
      Instance instance,
      Predicate<String> requires,
      Predicate<String> oneOf,
      Iterable<Rule> rules) {
    return changed(
            instance,
            new Change() {
              @Override
              public <T extends Asset<T>> T of(T asset) {
                return asset
                    .withRequires(requires.test(asset.requires()) ? asset.requires() : "")
                    .withOneOf(oneOf.test(asset.oneOf()) ? asset.oneOf() : "");
              }
            })
        .withRules(rules);
  }

  /** Returns an instance in which any set of candidates may be built. */
  public static Instance withoutConditions(Instance instance) {
    return changed(
            instance,
            new Change() {
              @Override
              public <T extends Asset<T>> T of(T asset) {
                return asset.withRequires("").withOneOf("").withAllOf("");
              }
            })
        .withRules(List.of());
  }

  private interface Change {
    <T extends Asset<T>> T of(T asset);
  }

  private static Instance changed(Instance instance, Change change) {
    return of(
            instance,
            instance.arcs().stream().map(change::of).toList(),
            instance.commodities().castToList())
        .withSources(instance.sources().stream().map(change::of).toList())
        .withHubs(instance.hubs().stream().map(change::of).toList());
  }

  /** Returns an instance with other commodities, as many as before. */
  public static Instance withCommodities(Instance instance, List<Commodity> commodities) {
    return of(instance, instance.arcs().castToList(), commodities)
        .withSources(instance.sources())
        .withHubs(instance.hubs());
  }

  /** Returns an instance in which each commodity has a function of its rule for paths. */
  public static Instance withPathRules(Instance instance, UnaryOperator<PathRule> change) {
    return withCommodities(
        instance,
        instance.commodities().stream()
            .map(one -> one.withPathRule(change.apply(one.pathRule())))
            .toList());
  }

  /** Returns an instance with other arcs, as many as before. */
  public static Instance withArcs(Instance instance, List<Arc> arcs) {
    return of(instance, arcs, instance.commodities().castToList())
        .withSources(instance.sources())
        .withHubs(instance.hubs());
  }

  /** Returns an instance with a share of each commodity. */
  public static Instance withDemands(Instance instance, IntToDoubleFunction share) {
    return withCommodities(
        instance,
        IntStream.range(0, instance.commodities().size())
            .mapToObj(k -> scaled(instance.commodities().get(k), share.applyAsDouble(k)))
            .toList());
  }

  private static Commodity scaled(Commodity given, double share) {
    if (share == 1) {
      return given;
    }
    return (given.hasOrigin()
            ? Commodity.of(
                given.terminals().toArray(),
                given.supplies().primitiveStream().map(supply -> share * supply).toArray())
            : Commodity.fromSources(given.terminals().get(0), share * given.demand()))
        .withPathRule(given.pathRule())
        .withProduct(given.product())
        .withScenario(given.scenario());
  }

  /**
   * Returns one scenario as an instance that has no scenarios, and need survive nothing. The other
   * scenarios' commodities have no demand.
   */
  public static Instance inScenario(Instance instance, int scenario) {
    String name = instance.scenarios().isEmpty() ? "" : instance.scenarios().get(scenario).name();
    return withCommodities(
            instance,
            instance.commodities().stream()
                .map(
                    one ->
                        scaled(one, one.scenario().isEmpty() || one.scenario().equals(name) ? 1 : 0)
                            .withScenario(""))
                .toList())
        .withScenarios(List.of())
        .withSurvival(false);
  }

  /** Returns an instance in which only building costs anything. */
  public static Instance withFreeFlow(Instance instance) {
    int count = instance.commodities().size();
    return of(
            instance,
            instance.arcs().stream().map(arc -> withFreeFlow(arc, count)).toList(),
            instance.commodities().stream()
                .map(one -> one.unservedCost().isPresent() ? one.withUnservedCost(0) : one)
                .toList())
        .withSources(
            instance.sources().stream()
                .map(
                    one ->
                        chosenLike(
                            one,
                            Source.at(one.node(), one.fixedCost(), 0, one.capacity())
                                .withProduct(one.product())))
                .toList())
        .withHubs(
            instance.hubs().stream()
                .map(
                    one ->
                        chosenLike(
                            one,
                            Hub.at(one.node(), one.fixedCost(), 0, one.capacity())
                                .withTime(one.time())))
                .toList());
  }

  private static Arc withFreeFlow(Arc arc, int commodities) {
    return arc.hasCommodityTerms()
        ? arc.byCommodity(
            new double[commodities],
            IntStream.range(0, commodities).mapToDouble(arc::capacity).toArray())
        : chosenLike(
            arc,
            Arc.of(arc.tail(), arc.head(), arc.fixedCost(), 0, arc.capacity())
                .withTwoWay(arc.twoWay())
                .withMaxUnits(arc.maxUnits())
                .withFailsWith(arc.failsWith())
                .withTime(arc.time()));
  }

  private static <T extends Asset<T>> T chosenLike(T model, T plain) {
    T asset =
        plain
            .withStatus(model.status())
            .withName(model.name())
            .withOneOf(model.oneOf())
            .withAllOf(model.allOf())
            .withRequires(model.requires());
    for (Map.Entry<String, String> tag : model.tags().entrySet()) {
      asset = asset.withTag(tag.getKey(), tag.getValue());
    }
    return asset;
  }

  /** Returns an instance with no conditions, that offers just so many units of each asset. */
  public static Instance offering(Instance instance, int[] units) {
    Instance free = withoutConditions(instance);
    List<Arc> arcs = offered(free.arcs().castToList(), units, 0);
    for (int a = 0; a < arcs.size(); a++) {
      arcs.set(
          a,
          arcs.get(a)
              .withMaxUnits(
                  arcs.get(a).hasCommodityTerms() || arcs.get(a).status() == ArcStatus.EXISTING
                      ? 1
                      : Math.max(1, units[a])));
    }
    return of(free, arcs, free.commodities().castToList())
        .withSources(offered(free.sources().castToList(), units, arcs.size()))
        .withHubs(offered(free.hubs().castToList(), units, arcs.size() + free.sources().size()));
  }

  /**
   * Returns an instance in which so many units of each asset exist, and no others can. Its flows
   * are those of that design.
   */
  public static Instance built(Instance instance, int[] units) {
    Instance offer = offering(instance, units);
    List<Arc> arcs = new ArrayList<>();
    for (Arc arc : offer.arcs()) {
      arcs.add(
          arc.maxUnits() == 1
              ? arc
              : Arc.of(arc.tail(), arc.head(), 0, arc.unitCost(0), arc.maxUnits() * arc.capacity())
                  .withTwoWay(arc.twoWay())
                  .withTime(arc.time()));
    }
    return changed(
        withArcs(offer, arcs).withSurvival(false),
        new Change() {
          @Override
          public <T extends Asset<T>> T of(T asset) {
            return asset.status() == ArcStatus.CANDIDATE
                ? asset.withStatus(ArcStatus.EXISTING)
                : asset;
          }
        });
  }

  private static <T extends Asset<T>> List<T> offered(List<T> assets, int[] units, int first) {
    List<T> offered = new ArrayList<>();
    for (T asset : assets) {
      offered.add(
          units[first + offered.size()] == 0
              ? asset.withStatus(ArcStatus.FORBIDDEN)
              : asset.status() == ArcStatus.EXISTING
                  ? asset
                  : asset.withStatus(ArcStatus.CANDIDATE));
    }
    return offered;
  }

  /** Keeps another instance's places, rules and scenarios, and whether it must survive. */
  private static Instance of(Instance like, List<Arc> arcs, List<Commodity> commodities) {
    return (like.places().isEmpty()
            ? Instance.of(like.nodeCount(), arcs, commodities)
            : Instance.of(like.places(), arcs, commodities))
        .withRules(like.rules())
        .withScenarios(like.scenarios())
        .withSurvival(like.mustSurvive());
  }
}
