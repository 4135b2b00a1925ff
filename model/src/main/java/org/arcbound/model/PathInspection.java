package org.arcbound.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.arcbound.model.internal.Numbers;
import org.arcbound.model.internal.Tolerance;

/**
 * Checks the paths of one scenario, whose flows have passed: that they are those flows, and keep to
 * their commodities' rules.
 */
final class PathInspection {
  /** A commodity on a step of a path, or from a source. */
  private record Entry(int commodity, int step, boolean supplied) {}

  private final Instance instance;
  private final Solution routing;
  private final Tolerance tolerance;
  private final Names names;
  private final Routes routes;
  private final List<String> violations = new ArrayList<>();

  private PathInspection(Instance instance, Solution routing, Tolerance tolerance) {
    this.instance = instance;
    this.routing = routing;
    this.tolerance = tolerance;
    names = new Names(instance);
    routes = new Routes(instance, routing);
  }

  static List<String> violations(Instance instance, Solution routing, Tolerance tolerance) {
    if (routing.paths().isEmpty() && !instance.hasPathRules()) {
      return List.of();
    }
    PathInspection inspection = new PathInspection(instance, routing, tolerance);
    routing.paths().forEach(inspection::checkShape);
    if (inspection.violations.isEmpty()) {
      inspection.checkSums();
      inspection.checkHubs();
      inspection.checkRules();
    }
    return inspection.violations;
  }

  private void checkShape(Solution.Path path) {
    if (path.commodity() < 0 || path.commodity() >= instance.commodities().size()) {
      violations.add(
          "a path is for commodity " + (path.commodity() + 1) + ", which is not in the instance");
    } else {
      fault(path)
          .ifPresent(
              fault ->
                  violations.add(
                      "a path of " + names.describeCommodity(path.commodity()) + " " + fault));
    }
  }

  private Optional<String> fault(Solution.Path path) {
    Commodity commodity = instance.commodities().get(path.commodity());
    if (!(path.amount() >= 0 && Double.isFinite(path.amount()))) {
      return Optional.of("carries " + Numbers.format(path.amount()) + ", which is no amount");
    } else if (path.arcs().anySatisfy(step -> Routes.arcOf(step) >= instance.arcs().size())
        || path.hubs().anySatisfy(hub -> hub < 0 || hub >= instance.hubs().size())
        || path.source().stream()
            .anyMatch(source -> source < 0 || source >= instance.sources().size())) {
      return Optional.of("names an arc, a hub or a source that is not in the instance");
    } else if (path.source().isPresent() == commodity.hasOrigin()) {
      return Optional.of(
          commodity.hasOrigin() ? "names a source, but it has its own origin" : "names no source");
    }
    int[] nodes = routes.along(path).nodes().toArray();
    if (nodes.length == 0
        || supplyAt(commodity, nodes[nodes.length - 1]) >= 0
        || !(commodity.hasOrigin()
            ? supplyAt(commodity, nodes[0]) > 0
            : instance.sources().get(path.source().orElseThrow()).node() == nodes[0])
        || IntStream.range(0, nodes.length - 1)
            .anyMatch(i -> routes.from(path.arcs().get(i)) != nodes[i])) {
      return Optional.of("does not lead from its origin to its destination");
    }
    int[] places =
        path.hubs().primitiveStream().map(hub -> instance.hubs().get(hub).node()).toArray();
    long passed =
        Arrays.stream(places)
            .distinct()
            .filter(place -> IntStream.range(1, nodes.length - 1).anyMatch(i -> nodes[i] == place))
            .count();
    return passed < places.length
        ? Optional.of("names a hub that it does not pass through")
        : Optional.empty();
  }

  private static double supplyAt(Commodity commodity, int node) {
    int terminal = commodity.terminals().indexOf(node);
    return terminal < 0 ? 0 : commodity.supplies().get(terminal);
  }

  /** A commodity with any stated path has no flow beside those. */
  private void checkSums() {
    Map<Entry, Double> left = new LinkedHashMap<>();
    BitSet stated = new BitSet();
    for (Solution.Path path : routing.paths()) {
      stated.set(path.commodity());
      path.arcs()
          .forEach(
              step ->
                  left.merge(new Entry(path.commodity(), step, false), path.amount(), Double::sum));
      path.source()
          .ifPresent(
              source ->
                  left.merge(
                      new Entry(path.commodity(), source, true), path.amount(), Double::sum));
    }
    for (Solution.Flow flow : routing.flows().select(one -> stated.get(one.commodity()))) {
      left.merge(
          new Entry(flow.commodity(), flow.amount() < 0 ? ~flow.arc() : flow.arc(), false),
          -Math.abs(flow.amount()),
          Double::sum);
    }
    for (Solution.Supply supply : routing.supplied().select(one -> stated.get(one.commodity()))) {
      left.merge(
          new Entry(supply.commodity(), supply.source(), true), -supply.amount(), Double::sum);
    }
    left.forEach(
        (entry, amount) -> {
          if (Math.abs(amount) > dust(entry.commodity)) {
            violations.add(
                "the paths of %s and its flows differ by %s at %s"
                    .formatted(
                        names.describeCommodity(entry.commodity),
                        Numbers.format(Math.abs(amount)),
                        names.describeAsset(
                            entry.supplied
                                ? instance.arcs().size() + entry.step
                                : Routes.arcOf(entry.step))));
          }
        });
  }

  private double dust(int commodity) {
    double demand = instance.commodities().get(commodity).demand();
    return tolerance.at(demand) + tolerance.ofBalance(demand);
  }

  private void checkHubs() {
    double[] load = ThroughTraffic.named(instance, routing);
    int[] built = routing.unitsByAsset(instance);
    for (int h = 0, asset = built.length - load.length; h < load.length; h++, asset++) {
      double capacity = built[asset] > 0 ? instance.hubs().get(h).capacity() : 0;
      if (load[h] - capacity > tolerance.at(capacity)) {
        violations.add(
            "paths take %s through %s, %s"
                .formatted(
                    Numbers.format(load[h]),
                    names.describeAsset(asset),
                    built[asset] > 0
                        ? "over its capacity of " + Numbers.format(capacity)
                        : "which is not open"));
      }
    }
  }

  private void checkRules() {
    Map<Integer, List<Route>> byCommodity = new TreeMap<>();
    for (Solution.Path path :
        Routes.pathsOf(
            instance, routing, k -> !instance.commodities().get(k).pathRule().isFree())) {
      if (path.amount() > dust(path.commodity())) {
        byCommodity
            .computeIfAbsent(path.commodity(), first -> new ArrayList<>())
            .add(routes.along(path));
      }
    }
    byCommodity.forEach(
        (k, own) ->
            breach(k, own)
                .ifPresent(breach -> violations.add(names.describeCommodity(k) + " " + breach)));
  }

  private Optional<String> breach(int k, List<Route> own) {
    Commodity commodity = instance.commodities().get(k);
    PathRule rule = commodity.pathRule();
    double time = own.stream().mapToDouble(Route::time).max().orElse(0);
    int hops = own.stream().mapToInt(route -> route.path().arcs().size()).max().orElse(0);
    long paths =
        own.stream()
            .map(Route::path)
            .map(path -> List.of(path.arcs(), path.hubs(), path.source()))
            .distinct()
            .count();
    double carried = own.stream().mapToDouble(Route::amount).sum();
    if (time > rule.maxTime() * (1 + Tolerance.TIME)) {
      return Optional.of(
          "has a path that takes %s, over its max_time of %s"
              .formatted(Numbers.format(time), Numbers.format(rule.maxTime())));
    } else if (hops > rule.maxHops()) {
      return Optional.of(
          "has a path of %s, over its max_hops of %s"
              .formatted(Numbers.count(hops, "arc"), rule.maxHops()));
    } else if (rule.singlePath() && paths > 1) {
      return Optional.of("must take a single path, but takes " + paths);
    } else if (rule.singlePath() && commodity.demand() - carried > 2 * dust(k)) {
      return Optional.of(
          "must be carried wholly or not at all, but %s of its %s is"
              .formatted(Numbers.format(carried), Numbers.format(commodity.demand())));
    }
    return Optional.empty();
  }
}
