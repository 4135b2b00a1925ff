package org.arcbound.bnb.internal.search;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.arcbound.bnb.internal.answers.CheckedDesign;
import org.arcbound.bnb.internal.answers.Ranking;
import org.arcbound.bnb.internal.tree.Cutoff;
import org.arcbound.model.Progress;
import org.arcbound.model.Status;

/**
 * The answer of a search for the best few designs.
 *
 * @param treeBound a cost that no design is below, unless it has been offered to the ranking
 */
record RankedOutcome(Job job, Ranking ranking, double treeBound) {

  /** Returns a cost that no design outside the ranking is below. */
  private double bound() {
    return Math.min(treeBound, ranking.state().leastDropped());
  }

  boolean isProved() {
    return bound() >= Cutoff.of(ranking.costToBeat(), job.settings().gap());
  }

  Outcome at(Progress tree, double seconds, History history) {
    List<Outcome> ranked = new ArrayList<>();
    for (CheckedDesign design : ranking.state().designs()) {
      Progress end =
          new Progress(
              seconds,
              tree.nodes(),
              tree.openNodes(),
              Math.min(bound(), design.cost()),
              OptionalDouble.of(design.cost()));
      ranked.add(Outcome.atEnd(job, end, design, new History(), () -> ""));
    }
    Outcome best = ranked.get(0);
    return new Outcome(
        isProved() ? Status.OPTIMAL : Status.FEASIBLE,
        job.instance(),
        job.limits(),
        best.progress(),
        best.design(),
        isProved() ? Optional.empty() : Optional.of(Outcome.stopReason(job, best.progress())),
        history.upTo(best.progress()),
        NearMiss.NONE,
        Outcome.Extras.NONE.withAlternatives(List.copyOf(ranked)));
  }
}
