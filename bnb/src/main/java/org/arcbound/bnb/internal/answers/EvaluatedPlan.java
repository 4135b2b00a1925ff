package org.arcbound.bnb.internal.answers;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.arcbound.core.internal.work.Stopped;
import org.arcbound.model.Baseline;
import org.arcbound.model.Checker;
import org.arcbound.model.Failure;
import org.arcbound.model.Instance;
import org.arcbound.model.Limits;
import org.arcbound.model.Solution;
import org.arcbound.model.Status;
import org.arcbound.model.internal.Numbers;
import org.arcbound.model.internal.flat.Flattening;
import org.arcbound.model.internal.flat.Variants;

/**
 * A plan that has been routed exactly as it is.
 *
 * @param status feasible only if it has passed the checker, in every failure too
 * @param plan with flows that carry as much as it can, if any were found
 */
public record EvaluatedPlan(
    Status status,
    Solution plan,
    OptionalDouble objective,
    Optional<String> reason,
    List<Failure.Loss> losses)
    implements Baseline {

  /**
   * Routes a plan, and holds it against the limits, the rules and the failures.
   *
   * @param mostFailed it stops at so many failures that the plan does not survive, as each takes an
   *     LP for each scenario
   */
  public static EvaluatedPlan of(
      Instance instance,
      Limits limits,
      Solution given,
      int mostFailed,
      WholeRouter whole,
      BooleanSupplier stopped) {
    int[] units = given.unitsByAsset(instance);
    Solution bare = new Flattening(instance).lift(units, List.of(), List.of());
    // With no demands, the checker speaks of the design alone.
    List<String> faults =
        new ArrayList<>(Checker.violations(Variants.withDemands(instance, k -> 0), limits, bare));
    try {
      GivenDesigns router =
          new GivenDesigns(Variants.offering(instance, units).withSurvival(false), whole, stopped);
      // A search that is cut short may not find flows as good as the plan's own.
      Solution routed =
          Stream.concat(
                  router.route(units).stream(),
                  Stream.of(given)
                      .filter(
                          own ->
                              router.searched().isPresent()
                                  && Checker.strictViolations(instance, limits, own).isEmpty()))
              .min(Comparator.comparingDouble(flows -> flows.operatingCost(instance)))
              .orElse(null);
      if (routed != null) {
        return checked(instance, limits, bare.withFlowsOf(routed), mostFailed, stopped)
            .doubted(instance, router.searched());
      } else if (router.wasInfeasible() && router.searched().isPresent()) {
        faults.add(
            0, "the plan could carry the demands if they could split, but not on single paths");
        return undecided(bare, faults, stopped);
      } else if (router.wasInfeasible()) {
        Shortfalls shortfalls = new Shortfalls(instance, stopped);
        Optional<Solution> most = shortfalls.carryingMost(units);
        faults.add(
            0,
            "the plan cannot carry "
                + most.map(shortfalls::describe).orElse("all the demand")
                + router.bottleneck().map(cause -> "; " + cause).orElse(""));
        return new EvaluatedPlan(
            Status.INFEASIBLE,
            most.map(bare::withFlowsOf).orElse(bare),
            OptionalDouble.empty(),
            listed(faults),
            List.of());
      }
      return undecided(bare, faults, stopped);
    } catch (Stopped e) {
      return undecided(bare, faults, stopped);
    }
  }

  /** Says so if a search was stopped before it proved the routing the best. */
  private EvaluatedPlan doubted(Instance instance, Optional<WholeRouter.Found> searched) {
    Optional<String> doubt =
        searched
            .filter(found -> !found.proved())
            .map(
                found ->
                    "its routing on single paths is not proved the best; no routing makes the plan cost less than "
                        + Numbers.format(plan.fixedCost(instance) + found.bound()));
    return new EvaluatedPlan(status, plan, objective, reason.or(() -> doubt), losses);
  }

  private static EvaluatedPlan undecided(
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
                            ? "it was stopped by a time limit or an interruption"
                            : "the plan is too close to the limits of floating-point precision to decide")),
        List.of());
  }

  private static EvaluatedPlan checked(
      Instance instance, Limits limits, Solution whole, int mostFailed, BooleanSupplier stopped) {
    List<String> faults = new ArrayList<>(Checker.strictViolations(instance, limits, whole));
    List<FailureCheck.Verdict> verdicts =
        new FailureCheck(instance, stopped).verdicts(whole, mostFailed);
    List<Failure> failures = instance.failures();
    Shortfalls shortfalls = new Shortfalls(instance, stopped);
    List<Failure.Loss> losses =
        IntStream.range(0, verdicts.size())
            .filter(f -> verdicts.get(f) == FailureCheck.Verdict.FAILED)
            .mapToObj(f -> shortfalls.losses(whole.unitsByAsset(instance), failures.get(f)))
            .flatMap(List::stream)
            .sorted(Comparator.comparingDouble(loss -> -loss.amount().orElse(0)))
            .toList();
    losses.forEach(loss -> faults.add(loss.describe(instance)));
    long untried =
        verdicts.stream().filter(verdict -> verdict == FailureCheck.Verdict.UNDECIDED).count();
    if (faults.isEmpty() && untried > 0) {
      return undecided(whole, faults, stopped);
    }
    String rest = untried == 0 ? "" : "; " + untried + " of the failures were not decided";
    return new EvaluatedPlan(
        faults.isEmpty() ? Status.FEASIBLE : Status.INFEASIBLE,
        whole,
        OptionalDouble.of(whole.cost(instance)),
        listed(faults).map(text -> text + rest),
        losses);
  }

  private static Optional<String> listed(List<String> faults) {
    return faults.isEmpty()
        ? Optional.empty()
        : Optional.of(
            String.join("; ", faults.subList(0, Math.min(Shortfalls.MOST_NAMED, faults.size())))
                + Shortfalls.more(faults.size(), "; "));
  }
}
