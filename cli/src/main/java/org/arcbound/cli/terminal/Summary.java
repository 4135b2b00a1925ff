package org.arcbound.cli.terminal;

import static org.arcbound.model.internal.Numbers.format;

import java.util.OptionalInt;
import org.arcbound.model.ArcStatus;
import org.arcbound.model.Instance;
import org.arcbound.model.Names;
import org.arcbound.model.Result;
import org.arcbound.model.Solution;
import org.arcbound.model.internal.Numbers;

/** A solve's answer, for people. */
public final class Summary {
  private Summary() {}

  public static void print(Instance instance, Result result, Console console) {
    result
        .solution()
        .or(result::attempt)
        .ifPresent(
            design -> {
              BuildList.print(instance, design, console.out());
              FutureList.print(result, design, console.out());
            });
    ComparisonList.print(result, console.out());
    console.field("status", result.status().label());
    result.reason().ifPresent(reason -> console.field("reason", reason));
    result.nearest().ifPresent(design -> console.field("nearest", nearest(result, design)));
    result
        .leastArcs()
        .ifPresent(
            least ->
                console.field(
                    "proved", "every design opens at least " + new Names(instance).counted(least)));
    result.solution().ifPresent(solution -> console.field("objective", costs(instance, solution)));
    result
        .baseline()
        .ifPresent(
            baseline -> console.field("baseline", ComparisonList.describe(baseline, result)));
    result.bound().ifPresent(bound -> console.field("bound", format(bound)));
    if (result.solution().isPresent()) {
      Solution solution = result.solution().get();
      OptionalInt budget = result.limits().budget();
      if (result.gap().isPresent()) {
        console.field("gap", ProgressLog.percent(result.gap()));
      }
      long existing =
          instance.assets().stream().filter(asset -> asset.status() == ArcStatus.EXISTING).count();
      result
          .limits()
          .spendLimit()
          .ifPresent(
              limit ->
                  console.field(
                      "spend",
                      format(solution.fixedCost(instance)) + " of at most " + format(limit)));
      console.field(
          new Names(instance).counted(2).endsWith("arcs") ? "open arcs" : "built",
          solution.candidateCount(instance)
              + (budget.isPresent() ? " of at most " + budget.getAsInt() : "")
              + (existing > 0 ? ", and " + existing + " existing" : ""));
    }
    if (instance.mustSurvive() && result.solution().isPresent()) {
      console.field("survives", "each of " + Numbers.count(instance.failures().size(), "failure"));
    }
    if (!result.alternatives().isEmpty()) {
      console.field("designs", result.alternatives().size());
    }
    // An evaluated plan comes from no search.
    if (!result.history().isEmpty()) {
      result.method().ifPresent(method -> console.field("found by", method));
      console.field("subproblems", result.nodes());
    }
    console.field("time", ProgressLog.seconds(result.seconds()));
  }

  private static String nearest(Result result, Solution design) {
    Instance instance = result.instance();
    return "the smallest design found opens "
        + new Names(instance).counted(design.candidateCount(instance))
        + (result.limits().spendLimit().isPresent()
            ? " and spends " + format(design.fixedCost(instance))
            : "");
  }

  private static String costs(Instance instance, Solution solution) {
    return "%s (fixed %s, routing %s%s%s%s)"
        .formatted(
            format(solution.cost(instance)),
            format(solution.fixedCost(instance)),
            format(solution.routingCost(instance)),
            instance.sources().isEmpty() ? "" : ", supply " + format(solution.supplyCost(instance)),
            instance.hubs().isEmpty()
                ? ""
                : ", handling " + format(solution.handlingCost(instance)),
            instance.allowsUnserved()
                ? ", unserved " + format(solution.unservedCost(instance))
                : "");
  }
}
