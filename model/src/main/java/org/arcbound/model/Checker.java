package org.arcbound.model;

import java.util.List;
import org.arcbound.model.internal.Inspection;
import org.arcbound.model.internal.Tolerance;

/**
 * Checks a solution against the problem's definition, sharing no code with the solver. Capacities
 * and demands hold to a relative 1e-6 of their own size, so the verdict does not depend on units,
 * and to a quarter of the smallest demand. A closed arc carries exactly nothing.
 */
public final class Checker {
  private Checker() {}

  /** Returns one sentence for each rule that the solution breaks; none if it is feasible. */
  public static List<String> violations(Instance instance, Limits limits, Solution solution) {
    return Inspection.violations(instance, limits, solution, Tolerance.lenient(instance));
  }
}
