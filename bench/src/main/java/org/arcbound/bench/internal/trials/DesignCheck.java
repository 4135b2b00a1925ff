package org.arcbound.bench.internal.trials;

import static org.arcbound.model.internal.Numbers.format;

import java.util.List;
import java.util.Optional;
import org.arcbound.bench.internal.results.Verdicts;
import org.arcbound.bnb.internal.answers.FailureCheck;
import org.arcbound.bnb.internal.answers.GivenDesigns;
import org.arcbound.model.Checker;
import org.arcbound.model.Instance;
import org.arcbound.model.Solution;

/** Puts a claimed design before the checker. */
public final class DesignCheck {
  private DesignCheck() {}

  /** Returns what is wrong with the claim's design or its cost, if anything. */
  public static Optional<String> fault(Instance instance, Trial trial, Claim claim) {
    Double objective = claim.end().objective();
    Claim.Design design = claim.design();
    if (objective == null || design == null) {
      boolean claimsOne =
          objective != null || List.of("optimal", "feasible").contains(claim.status());
      return claimsOne ? Optional.of("it claims a design, but gave none") : Optional.empty();
    }
    Solution solution = design.toSolution();
    List<String> violations = Checker.violations(instance, trial.limits(), solution);
    if (violations.isEmpty()) {
      violations = new FailureCheck(instance, () -> false).violation(solution).stream().toList();
    }
    if (violations.isEmpty()) {
      double cost = solution.cost(instance);
      return Math.abs(cost - objective) <= Verdicts.TOLERANCE * cost
          ? Optional.empty()
          : Optional.of("its design costs " + format(cost) + ", not " + format(objective));
    }
    boolean excused =
        !trial.entrant().ours() && holdsWhenRerouted(instance, trial, solution, objective);
    return excused ? Optional.empty() : Optional.of(violations.get(0));
  }

  /** A peer's flows hold only to its own tolerances, so its arcs get a second chance with ours. */
  private static boolean holdsWhenRerouted(
      Instance instance, Trial trial, Solution solution, double objective) {
    return new GivenDesigns(instance, () -> false)
        .route(solution)
        .filter(ours -> ours.cost(instance) <= objective * (1 + Verdicts.TOLERANCE))
        .filter(ours -> Checker.violations(instance, trial.limits(), ours).isEmpty())
        .isPresent();
  }
}
