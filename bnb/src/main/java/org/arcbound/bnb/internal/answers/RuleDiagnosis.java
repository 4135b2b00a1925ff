package org.arcbound.bnb.internal.answers;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.arcbound.core.internal.graph.ShortestPaths;
import org.arcbound.core.internal.problem.AllowedPaths;
import org.arcbound.core.internal.problem.FlowNetwork;
import org.arcbound.core.internal.problem.PathRules;
import org.arcbound.core.internal.problem.Restriction;
import org.arcbound.core.internal.work.Clock;
import org.arcbound.model.internal.Numbers;

/** Says why a commodity that has paths may take none of them. */
final class RuleDiagnosis {
  private final FlowNetwork network;
  private final AllowedPaths allowed;
  private final ShortestPaths paths;
  private final IntFunction<String> place;

  /** Takes what each node is called, which is empty for one that is no place. */
  RuleDiagnosis(FlowNetwork network, Clock clock, IntFunction<String> place) {
    this.network = network;
    this.place = place;
    allowed = new AllowedPaths(network, clock);
    paths = new ShortestPaths(network, clock);
  }

  /**
   * Returns the cause, as the rest of a sentence on the commodity; empty if it may take some path.
   */
  Optional<String> of(int k) {
    IntToDoubleFunction usable =
        a -> Double.isFinite(network.cost(a, k)) ? 0 : Double.POSITIVE_INFINITY;
    if (allowed.find(k, usable, Double.POSITIVE_INFINITY) == 0) {
      return Optional.empty();
    }
    Restriction rule = network.demands.rules[k];
    PathRules rules = network.rules;
    IntToDoubleFunction roomy =
        a -> rules.holds(k, a) ? usable.applyAsDouble(a) : Double.POSITIVE_INFINITY;
    int[] quickest = shortest(k, a -> roomy.applyAsDouble(a) + rules.time[a]);
    int[] fewest = shortest(k, a -> roomy.applyAsDouble(a) + rules.hops[a]);
    String room =
        Arrays.equals(quickest, shortest(k, a -> usable.applyAsDouble(a) + rules.time[a]))
            ? ""
            : " with room for all of it";
    if (quickest.length == 0) {
      return Optional.of(
          "must take a single path, but none has room for all its "
              + Numbers.format(network.demands.amount[k]));
    } else if (hops(fewest) > rule.maxHops()) {
      return Optional.of(
          "has no path%s within its max_hops of %s: the shortest, %s, has %s"
              .formatted(
                  room, (int) rule.maxHops(), places(fewest), Numbers.count(hops(fewest), "arc")));
    }
    double time = Arrays.stream(quickest).mapToDouble(a -> rules.time[a]).sum();
    boolean both = time <= rule.maxTime();
    return Optional.of(
        "has no path%s within its max_time of %s%s: the quickest, %s, takes %s%s"
            .formatted(
                room,
                Numbers.format(rule.maxTime()),
                both ? " and its max_hops of " + (int) rule.maxHops() : "",
                places(quickest),
                Numbers.format(time),
                both ? " over " + Numbers.count(hops(quickest), "arc") : ""));
  }

  private int[] shortest(int k, IntToDoubleFunction length) {
    FlowNetwork.Layer layer = network.layers.get(network.layerAt(network.demands.source(k)));
    double[] lengths = new double[network.arcs];
    IntStream.range(layer.firstArc(), layer.firstArc() + layer.network().arcs)
        .forEach(a -> lengths[a] = length.applyAsDouble(a));
    paths.from(network.demands.source(k), lengths);
    return IntArrays.reverse(paths.pathTo(network.demands.sink(k)));
  }

  private int hops(int[] path) {
    return Arrays.stream(path).map(a -> network.rules.hops[a]).sum();
  }

  /** A place may be several nodes in a row. */
  private String places(int[] path) {
    List<String> names = new ArrayList<>();
    IntStream.concat(
            IntStream.of(network.tail[path[0]]), Arrays.stream(path).map(a -> network.head[a]))
        .mapToObj(place)
        .forEach(
            name -> {
              if (!name.isEmpty()
                  && (names.isEmpty() || !names.get(names.size() - 1).equals(name))) {
                names.add(name);
              }
            });
    return String.join(" > ", names);
  }
}
