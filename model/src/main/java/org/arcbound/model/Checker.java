package org.arcbound.model;

import java.util.List;
import org.arcbound.model.internal.Tolerance;

/**
 * Checks a solution against the problem's definition, sharing no code with the solver. Capacities
 * and demands hold to a relative 1e-6 of their own size, so the verdict does not depend on units,
 * and to a quarter of the smallest demand. A closed arc carries exactly nothing.
 *
 * <p>A solution has no flows for the failures. {@code Solver.evaluate} finds them, and holds each
 * against {@link #violationsAfter}.
 */
public final class Checker {
  private Checker() {}

  /** Returns one sentence for each rule that the solution breaks; none if it is feasible. */
  public static List<String> violations(Instance instance, Limits limits, Solution solution) {
    return Inspection.violations(
        instance, limits, solution, Tolerance.lenient(instance.smallestDemand()));
  }

  /**
   * Does the same to the standard that a solver holds its own designs and its start to: a relative
   * 1e-11, and a thousandth of the smallest demand.
   */
  public static List<String> strictViolations(Instance instance, Limits limits, Solution solution) {
    return Inspection.violations(
        instance, limits, solution, Tolerance.strict(instance.smallestDemand()));
  }

  /**
   * Returns what is wrong, by the strict standard, with a solution's flows as a routing after a
   * failure.
   */
  public static List<String> violationsAfter(
      Instance instance, Failure failure, Solution rerouted) {
    return Inspection.violationsAfter(
        instance, failure, rerouted, Tolerance.strict(instance.smallestDemand()));
  }

  /** Returns one sentence for each kind of number on which a verdict could turn unseen. */
  public static List<String> doubts(Instance instance) {
    return Doubts.about(instance);
  }
}
