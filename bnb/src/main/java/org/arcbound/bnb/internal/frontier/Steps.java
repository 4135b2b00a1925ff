package org.arcbound.bnb.internal.frontier;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.arcbound.bnb.internal.answers.CheckedDesign;
import org.arcbound.bnb.internal.search.History;
import org.arcbound.bnb.internal.search.Job;
import org.arcbound.bnb.internal.search.NearMiss;
import org.arcbound.bnb.internal.search.Outcome;
import org.arcbound.model.Progress;
import org.arcbound.model.Result;
import org.arcbound.model.Status;

/** The results of a frontier's searches so far, by step. */
record Steps(Job job, Axis axis, NavigableMap<Integer, Outcome> results) {

  /** Lets each step have the designs of those below it and the bounds of those above. */
  Curve curve(String reason, double seconds) {
    Outcome free = results.lastEntry().getValue();
    CheckedDesign cheapest =
        results.values().stream()
            .flatMap(one -> one.design().stream())
            .min(Comparator.comparingDouble(CheckedDesign::cost))
            .orElse(null);
    if (cheapest == null) {
      return new Curve(
          job.instance(),
          free.status(),
          free.reason(),
          List.of(),
          OptionalInt.empty(),
          axis instanceof Axis.Spending,
          seconds,
          Optional.empty());
    }
    List<Result> points = new ArrayList<>();
    boolean skipped = false;
    int step = Math.max(axis.first(), axis.stepOf(cheapest.solution()));
    for (; step >= axis.first(); step--) {
      Outcome point = point(step, cheapest);
      if (point.status() == Status.INFEASIBLE
          || (point.design().isEmpty() && !results.containsKey(step))) {
        break;
      }
      boolean repeats = point.design().isPresent() && stepOf(point) < step;
      if (!repeats || listsRepeat(step, point)) {
        points.add(0, point);
      } else {
        skipped |= point.status() != Status.OPTIMAL;
      }
    }
    boolean tooSmall = step >= axis.first() && point(step, cheapest).status() == Status.INFEASIBLE;
    boolean proved =
        !skipped
            && points.stream().allMatch(point -> point.status() == Status.OPTIMAL)
            && (step < axis.first() || tooSmall);
    return new Curve(
        job.instance(),
        proved ? Status.OPTIMAL : Status.FEASIBLE,
        proved ? Optional.empty() : Optional.of(reason),
        points,
        tooSmall ? OptionalInt.of(step) : OptionalInt.empty(),
        axis instanceof Axis.Spending,
        seconds,
        Optional.empty());
  }

  /** Returns whether to list a step that has a tighter one's design. */
  private boolean listsRepeat(int step, Outcome point) {
    return axis instanceof Axis.Spending
        ? Double.isInfinite(job.settings().timeLimit())
        : results.containsKey(step) || point.status() == Status.OPTIMAL;
  }

  private Outcome point(int step, CheckedDesign cheapest) {
    CheckedDesign best =
        results.values().stream()
            .filter(one -> one.design().isPresent() && stepOf(one) <= step)
            .map(one -> one.design().orElseThrow())
            .min(Comparator.comparingDouble(CheckedDesign::cost))
            .orElse(null);
    double bound =
        results.tailMap(step, true).values().stream()
            .mapToDouble(one -> one.bound().orElse(Double.POSITIVE_INFINITY))
            .max()
            .orElse(0);
    Outcome nearest = results.ceilingEntry(step).getValue();
    Progress end =
        new Progress(
            nearest.seconds(),
            nearest.nodes(),
            nearest.progress().openNodes(),
            best == null ? bound : Math.min(bound, best.cost()),
            best == null ? OptionalDouble.empty() : OptionalDouble.of(best.cost()));
    Outcome judged =
        Outcome.atEnd(
            new Job(job.presolve().under(axis.limitsAt(step, cheapest.solution())), job.settings()),
            end,
            best,
            new History(),
            () -> "");
    Optional<String> reason = judged.reason().flatMap(unproved -> nearest.reason());
    return new Outcome(
        judged.status(),
        job.instance(),
        judged.limits(),
        end,
        judged.design(),
        reason,
        nearest.history(),
        NearMiss.NONE,
        Outcome.Extras.NONE);
  }

  private int stepOf(Outcome outcome) {
    return outcome.solution().map(axis::stepOf).orElse(0);
  }
}
