package org.arcbound.bnb.internal.answers;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.arcbound.core.internal.work.Clock;
import org.arcbound.core.internal.work.Stopped;
import org.arcbound.model.Commodity;
import org.arcbound.model.Failure;
import org.arcbound.model.Instance;
import org.arcbound.model.Names;
import org.arcbound.model.PathRule;
import org.arcbound.model.Solution;
import org.arcbound.model.Solution.Unserved;
import org.arcbound.model.internal.Numbers;
import org.arcbound.model.internal.flat.Variants;

/** Works out how much of the demand that must be carried a plan cannot carry. */
final class Shortfalls {
  static final int MOST_NAMED = 5;

  /** A demand that lacks less than this share is carried, up to rounding. */
  private static final double ROUNDING = 1e-9;

  private final Instance instance;
  private final BooleanSupplier stopped;

  Shortfalls(Instance instance, BooleanSupplier stopped) {
    // What cannot be carried even in parts is the cause to name.
    this.instance =
        instance.hasPathRules() ? Variants.withPathRules(instance, PathRule::splittable) : instance;
    this.stopped = stopped;
  }

  /**
   * Leaves as little as it can of that demand in each scenario, and then routes the rest at least
   * cost.
   */
  Optional<Solution> carryingMost(int[] units) {
    List<Solution> routings = new ArrayList<>();
    for (int s = 0; s < Math.max(1, instance.scenarios().size()); s++) {
      Instance offered = Variants.offering(Variants.inScenario(instance, s), units);
      Optional<Solution> routing =
          losingLeast(offered, units).map(most -> cheapest(offered, units, most));
      if (routing.isEmpty() || instance.scenarios().isEmpty()) {
        return routing;
      }
      routings.add(routing.get());
    }
    return Optional.of(routings.get(0).withScenarios(routings));
  }

  private Optional<Solution> losingLeast(Instance offered, int[] units) {
    Instance free = Variants.withFreeFlow(offered);
    List<Commodity> optional =
        free.commodities().stream()
            .map(
                one ->
                    one.unservedCost().isPresent()
                            || one.supplies().count(supply -> supply != 0) > 2
                        ? one
                        : one.withUnservedCost(1))
            .toList();
    return new GivenDesigns(Variants.withCommodities(free, optional), stopped).route(units);
  }

  private Solution cheapest(Instance offered, int[] units, Solution most) {
    List<Unserved> lost = lost(most);
    double[] share = new double[offered.commodities().size()];
    Arrays.fill(share, 1);
    lost.forEach(
        left ->
            share[left.commodity()] =
                Math.max(
                    0, 1 - left.amount() / offered.commodities().get(left.commodity()).demand()));
    return new GivenDesigns(Variants.withDemands(offered, k -> share[k]), stopped)
        .route(units)
        .map(
            rest ->
                Solution.of(
                        new int[0],
                        rest.flows(),
                        rest.unserved().newWithAll(lost).toSortedListBy(Unserved::commodity))
                    .withSources(new int[0], rest.supplied()))
        .orElse(most);
  }

  private List<Unserved> lost(Solution flows) {
    return flows.unserved().stream()
        .filter(
            left -> {
              Commodity commodity = instance.commodities().get(left.commodity());
              return commodity.unservedCost().isEmpty()
                  && left.amount() > ROUNDING * commodity.demand();
            })
        .toList();
  }

  /**
   * Returns what a plan loses in each scenario, after a failure that it is proved not to survive.
   */
  List<Failure.Loss> losses(int[] units, Failure failure) {
    int[] left = units.clone();
    failure.arcs().forEach(arc -> left[arc] = 0);
    List<Failure.Loss> losses = new ArrayList<>();
    for (int s = 0; s < Math.max(1, instance.scenarios().size()); s++) {
      OptionalDouble amount = leastLost(left, s);
      if (amount.isPresent() ? amount.getAsDouble() > 0 : !stopped.getAsBoolean()) {
        losses.add(new Failure.Loss(failure, s, amount));
      }
    }
    return losses.isEmpty()
        ? List.of(new Failure.Loss(failure, 0, OptionalDouble.empty()))
        : losses;
  }

  private OptionalDouble leastLost(int[] units, int scenario) {
    try {
      new Clock(stopped, 1).check(1);
      return losingLeast(Variants.offering(Variants.inScenario(instance, scenario), units), units)
          .stream()
          .mapToDouble(most -> lost(most).stream().mapToDouble(Unserved::amount).sum())
          .findAny();
    } catch (Stopped e) {
      return OptionalDouble.empty();
    }
  }

  private String where(int scenario) {
    return instance.scenarios().isEmpty()
        ? ""
        : " in " + new Names(instance).describeScenario(scenario);
  }

  /** Says what some flows leave, in the scenario in which that is most. */
  String describe(Solution flows) {
    List<List<Unserved>> all = flows.byScenario().stream().map(this::lost).toList();
    double[] totals =
        all.stream()
            .mapToDouble(lost -> lost.stream().mapToDouble(Unserved::amount).sum())
            .toArray();
    int worst =
        IntStream.range(0, totals.length)
            .boxed()
            .max(Comparator.comparingDouble(s -> totals[s]))
            .orElseThrow();
    long others = Arrays.stream(totals).filter(total -> total > 0).count() - 1;
    Names names = new Names(instance);
    return totals[worst] == 0
        ? "all the demand"
        : Numbers.format(totals[worst])
            + " of the demand"
            + where(worst)
            + (others > 0 ? " (and some in " + Numbers.count(others, "other") + ")" : "")
            + ": "
            + all.get(worst).stream()
                .sorted(Comparator.comparingDouble(left -> -left.amount()))
                .limit(MOST_NAMED)
                .map(
                    left ->
                        Numbers.format(left.amount())
                            + " of "
                            + names.describeCommodity(left.commodity()))
                .collect(Collectors.joining(", "))
            + more(all.get(worst).size(), ", ");
  }

  static String more(int count, String separator) {
    return count > MOST_NAMED ? separator + "and " + (count - MOST_NAMED) + " more" : "";
  }
}
