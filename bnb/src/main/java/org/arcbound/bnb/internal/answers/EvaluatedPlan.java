package org.arcbound.bnb.internal.answers;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import org.arcbound.lagrangian.internal.network.Stopped;
import org.arcbound.model.Baseline;
import org.arcbound.model.Checker;
import org.arcbound.model.Commodity;
import org.arcbound.model.Instance;
import org.arcbound.model.Limits;
import org.arcbound.model.Names;
import org.arcbound.model.Solution;
import org.arcbound.model.Solution.Unserved;
import org.arcbound.model.Status;
import org.arcbound.model.internal.Numbers;
import org.arcbound.model.internal.flat.Flattening;
import org.arcbound.model.internal.flat.Variants;

/**
 * A plan that has been routed exactly as it is.
 *
 * @param status feasible only if it has passed the checker
 * @param plan with flows that carry as much as it can, if any were found
 */
public record EvaluatedPlan(
    Status status, Solution plan, OptionalDouble objective, Optional<String> reason)
    implements Baseline {
  private static final int MOST_NAMED = 5;

  /** A demand that lacks less than this share is carried, up to rounding. */
  private static final double ROUNDING = 1e-9;

  /** Routes a plan, and holds it against the limits and the rules. */
  public static EvaluatedPlan of(
      Instance instance, Limits limits, Solution given, BooleanSupplier stopped) {
    int[] units = given.unitsByAsset(instance);
    Solution bare = new Flattening(instance).lift(units, List.of(), List.of());
    // With no demands, the checker speaks of the design alone.
    List<String> faults =
        new ArrayList<>(Checker.violations(Variants.withDemands(instance, k -> 0), limits, bare));
    try {
      Instance offered = Variants.offering(instance, units);
      GivenDesigns router = new GivenDesigns(offered, stopped);
      Solution routed = router.route(units).orElse(null);
      if (routed != null) {
        return checked(instance, limits, withFlows(bare, routed, routed.unserved()));
      } else if (router.wasInfeasible()) {
        Optional<Solution> most = carryingMost(offered, units, stopped);
        String lost =
            most.map(flows -> describeShortfall(instance, flows)).orElse("all the demand");
        faults.add(
            0,
            "the plan cannot carry "
                + lost
                + router.bottleneck().map(cause -> "; " + cause).orElse(""));
        return new EvaluatedPlan(
            Status.INFEASIBLE,
            most.map(flows -> withFlows(bare, flows, flows.unserved())).orElse(bare),
            OptionalDouble.empty(),
            listed(faults));
      }
      return unrouted(bare, faults, stopped);
    } catch (Stopped e) {
      return unrouted(bare, faults, stopped);
    }
  }

  private static EvaluatedPlan unrouted(
      Solution bare, List<String> faults, BooleanSupplier stopped) {
    return new EvaluatedPlan(
        faults.isEmpty() ? Status.UNKNOWN : Status.INFEASIBLE,
        bare,
        OptionalDouble.empty(),
        listed(faults)
            .or(
                () ->
                    Optional.of(
                        stopped.getAsBoolean()
                            ? "the run was stopped"
                            : "the plan is too close to the limits of floating-point precision to decide")));
  }

  private static EvaluatedPlan checked(Instance instance, Limits limits, Solution whole) {
    List<String> faults = Checker.strictViolations(instance, limits, whole);
    return new EvaluatedPlan(
        faults.isEmpty() ? Status.FEASIBLE : Status.INFEASIBLE,
        whole,
        OptionalDouble.of(whole.cost(instance)),
        listed(faults));
  }

  private static Optional<String> listed(List<String> faults) {
    return faults.isEmpty()
        ? Optional.empty()
        : Optional.of(
            String.join("; ", faults.subList(0, Math.min(MOST_NAMED, faults.size())))
                + more(faults.size(), "; "));
  }

  private static String more(int count, String separator) {
    return count > MOST_NAMED ? separator + "and " + (count - MOST_NAMED) + " more" : "";
  }

  private static Solution withFlows(Solution design, Solution flows, Iterable<Unserved> unserved) {
    return Solution.of(design.openArcs().toArray(), flows.flows(), unserved)
        .withUnits(design.units())
        .withSources(design.openSources().toArray(), flows.supplied())
        .withHubs(design.openHubs().toArray());
  }

  /**
   * Leaves as little as it can of the demand that must be carried, and then routes the rest at
   * least cost.
   */
  private static Optional<Solution> carryingMost(
      Instance instance, int[] units, BooleanSupplier stopped) {
    Instance free = Variants.withFreeFlow(instance);
    List<Commodity> optional =
        free.commodities().stream()
            .map(
                one ->
                    one.unservedCost().isPresent()
                            || one.supplies().count(supply -> supply != 0) > 2
                        ? one
                        : one.withUnservedCost(1))
            .toList();
    Solution most =
        new GivenDesigns(Variants.withCommodities(free, optional), stopped)
            .route(units)
            .orElse(null);
    if (most == null) {
      return Optional.empty();
    }
    List<Unserved> lost = most.unserved().stream().filter(left -> isLost(instance, left)).toList();
    double[] share = new double[optional.size()];
    Arrays.fill(share, 1);
    lost.forEach(
        left ->
            share[left.commodity()] =
                Math.max(0, 1 - left.amount() / optional.get(left.commodity()).demand()));
    return new GivenDesigns(Variants.withDemands(instance, k -> share[k]), stopped)
        .route(units)
        .map(
            cheapest ->
                withFlows(
                    cheapest,
                    cheapest,
                    cheapest.unserved().newWithAll(lost).toSortedListBy(Unserved::commodity)))
        .or(() -> Optional.of(most));
  }

  private static boolean isLost(Instance instance, Unserved left) {
    Commodity commodity = instance.commodities().get(left.commodity());
    return commodity.unservedCost().isEmpty() && left.amount() > ROUNDING * commodity.demand();
  }

  private static String describeShortfall(Instance instance, Solution flows) {
    List<Unserved> lost =
        flows.unserved().stream()
            .filter(left -> isLost(instance, left))
            .sorted(Comparator.comparingDouble(left -> -left.amount()))
            .toList();
    Names names = new Names(instance);
    return lost.isEmpty()
        ? "all the demand"
        : Numbers.format(lost.stream().mapToDouble(Unserved::amount).sum())
            + " of the demand: "
            + lost.stream()
                .limit(MOST_NAMED)
                .map(
                    left ->
                        Numbers.format(left.amount())
                            + " of "
                            + names.describeCommodity(left.commodity()))
                .collect(Collectors.joining(", "))
            + more(lost.size(), ", ");
  }
}
