package org.arcbound.bnb.internal.answers;

import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.arcbound.heuristics.internal.designs.Method;
import org.arcbound.model.Checker;
import org.arcbound.model.Instance;
import org.arcbound.model.Limits;
import org.arcbound.model.Solution;

/** Holds designs to the strict standard, in every failure too. One thread owns it. */
public final class DesignCheck {
  private final Instance instance;
  private final FailureCheck failures;

  /** Prepares for a run whose end cuts short the check of the failures. */
  public DesignCheck(Instance instance, BooleanSupplier stopped) {
    this.instance = instance;
    failures = new FailureCheck(instance, stopped);
  }

  /** Returns the first thing that is wrong with a design. */
  public Optional<String> violation(Solution solution, Limits limits) {
    return Checker.strictViolations(instance, limits, solution).stream()
        .findFirst()
        .or(() -> failures.violation(solution));
  }

  /** Returns a design if it passes, and otherwise passes on what is wrong. */
  public Optional<CheckedDesign> passed(
      Solution solution, Limits limits, Method method, Consumer<String> onViolation) {
    Optional<String> violation = violation(solution, limits);
    violation.ifPresent(onViolation);
    return violation.isPresent()
        ? Optional.empty()
        : Optional.of(new CheckedDesign(solution, solution.cost(instance), method));
  }
}
