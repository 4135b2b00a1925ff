package org.arcbound.bench.internal.results;

import static org.arcbound.model.internal.Numbers.format;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.arcbound.bench.internal.suites.Suite.Case;
import org.arcbound.bench.internal.trials.Terms;

/**
 * Finds the contradictions among a case's runs. Each run, like the reference, says that the optimum
 * lies in an interval, where infeasible is infinite; two that do not overlap cannot both be right.
 */
public final class Verdicts {
  /** Relative; MIP solvers' feasibility tolerances move their objectives by about this much. */
  public static final double TOLERANCE = 1e-6;

  /** A first-order LP method's value may be off by several times its stopping tolerance. */
  private static final double LP_SLACK = 10;

  private static final double INFINITE = Double.POSITIVE_INFINITY;

  /**
   * Something that the reader must know about a run.
   *
   * @param wrong whether an answer is in doubt, as opposed to missing
   */
  record Flag(Run run, String message, boolean wrong) {}

  /** Low is a claim; a MIP's high is a checked design's cost. */
  private record Interval(String source, double low, double high) {}

  private Verdicts() {}

  static List<Flag> of(Case problem, List<Run> runs, Terms terms) {
    List<Interval> known = new ArrayList<>();
    runs.forEach(run -> known.add(interval(run)));
    Interval reference = reference(problem, terms);
    double tolerance = terms.root() ? Math.max(TOLERANCE, LP_SLACK * terms.gap()) : TOLERANCE;
    List<Flag> flags = new ArrayList<>();
    for (Run run : runs) {
      if (run.note() != null) {
        flags.add(
            new Flag(run, run.status() + ": " + run.note(), run.status().equals(Run.REJECTED)));
        continue;
      }
      Interval own = interval(run);
      Optional<String> conflict = conflict(own, reference, tolerance, true);
      if (run.status().equals("optimal") && run.gap() > terms.gap() + TOLERANCE) {
        conflict = Optional.of("says optimal, with a gap of " + format(run.gap()));
      }
      for (Interval other : known) {
        // A checked design is beyond doubt, so only the bound that it beats is blamed.
        boolean blameHigh = terms.root() && conflict(other, reference, tolerance, true).isEmpty();
        if (conflict.isEmpty() && (!terms.root() || blameHigh)) {
          conflict = conflict(own, other, tolerance, blameHigh);
        }
      }
      conflict.ifPresent(message -> flags.add(new Flag(run, message, true)));
    }
    return flags;
  }

  private static Optional<String> conflict(
      Interval own, Interval other, double tolerance, boolean blameHigh) {
    if (own.low * (1 - tolerance) > other.high) {
      String has = other.high == Double.MAX_VALUE ? "says feasible" : "has " + format(other.high);
      return Optional.of(claims(own.low) + ", but " + other.source + " " + has);
    } else if (blameHigh && other.low * (1 - tolerance) > own.high) {
      return Optional.of(
          "has " + format(own.high) + ", but " + other.source + " " + claims(other.low));
    }
    return Optional.empty();
  }

  private static String claims(double low) {
    return Double.isInfinite(low) ? "says infeasible" : "claims a bound of " + format(low);
  }

  private static Interval interval(Run run) {
    String source = run.entrant().toString();
    double bound = run.bound() == null ? 0 : Math.max(0, run.bound());
    return switch (run.status()) {
      case "infeasible" -> new Interval(source, INFINITE, INFINITE);
      case "converged" -> new Interval(source, bound, bound);
      case Run.FAILED, Run.REJECTED -> new Interval(source, 0, INFINITE);
      default -> new Interval(source, bound, run.objective() == null ? INFINITE : run.objective());
    };
  }

  private static Interval reference(Case problem, Terms terms) {
    String source = "the reference";
    boolean feasible = Boolean.FALSE.equals(problem.infeasible());
    double upper = problem.upper().orElse(feasible ? Double.MAX_VALUE : INFINITE);
    if (terms.root()) {
      return new Interval(
          source, problem.relaxation().orElse(0), problem.relaxation().orElse(upper));
    }
    double lower = problem.lower().orElse(problem.relaxation().orElse(0));
    return new Interval(
        source, Boolean.TRUE.equals(problem.infeasible()) ? INFINITE : lower, upper);
  }
}
