package org.arcbound.bnb.internal.workers;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.arcbound.bnb.internal.answers.CheckedDesign;
import org.arcbound.bnb.internal.answers.GivenDesigns;
import org.arcbound.bnb.internal.answers.Ranking;
import org.arcbound.bnb.internal.tree.Tree;
import org.arcbound.core.internal.work.Clock;
import org.arcbound.core.internal.work.Stopped;
import org.arcbound.model.ArcStatus;
import org.arcbound.model.Asset;
import org.arcbound.model.Checker;
import org.arcbound.model.Progress;
import org.arcbound.model.Solution;
import org.arcbound.model.Status;
import org.arcbound.model.internal.flat.Conditions;
import org.jspecify.annotations.Nullable;

/**
 * Finds the cheapest few designs, in a tree that prunes by the last of them. In the rare case that
 * its cost to beat has risen, the search is repeated.
 */
public final class RankingSearch {
  private final long startNanos = System.nanoTime();
  private final Job job;
  private final Ranking ranking;
  private @Nullable Search search;

  public RankingSearch(Job job) {
    this.job = job;
    ranking = new Ranking(job.instance(), job.settings().best());
  }

  public Outcome run(Observer observer) {
    long subproblems = 0;
    while (true) {
      ranking.beginSearch();
      search = null;
      Outcome outcome =
          Search.run(
              job.with(job.settings().withNodeLimit(job.settings().nodeLimit() - subproblems))
                  .after(elapsed()),
              observer,
              started -> {
                search = started;
                started.rankIn(ranking);
              });
      subproblems += outcome.nodes();
      outcome.design().ifPresent(ranking::offer);
      if (ranking.designs().isEmpty()) {
        return outcome;
      }
      double treeBound = search == null ? 0 : search.boundOfOthers();
      polish();
      double bound = Math.min(treeBound, ranking.leastDropped());
      boolean proved = bound >= Tree.cutoff(ranking.costToBeat(), job.settings().gap());
      if (proved
          || !ranking.hasRisen()
          || isStopped()
          || subproblems >= job.settings().nodeLimit()) {
        return answer(outcome, subproblems, bound, proved);
      }
    }
  }

  /**
   * A heuristic's flows need not be a design's cheapest, and no bound tells a design from one with
   * a free asset added.
   */
  private void polish() {
    Clock clock = new Clock(this::isStopped, 1);
    try {
      clock.check(1);
      GivenDesigns router = new GivenDesigns(job.instance(), this::isStopped);
      Conditions conditions = new Conditions(job.instance());
      for (CheckedDesign given : ranking.designs()) {
        clock.check(1);
        CheckedDesign design = offer(router.route(given.solution()), given).orElse(given);
        for (int asset : mayBeIdle(design.solution())) {
          for (Optional<CheckedDesign> leaner = Optional.of(design); leaner.isPresent(); ) {
            clock.check(1);
            design = leaner.get();
            int[] units = design.solution().unitsByAsset(job.instance());
            leaner =
                units[asset] == 0
                    ? Optional.empty()
                    : offer(router.route(lessOne(units, asset, conditions)), design);
          }
        }
      }
    } catch (Stopped e) {
      // The designs stay as they are.
    }
  }

  /** Returns the candidates that are free, and the arcs that carry nothing. */
  private int[] mayBeIdle(Solution design) {
    List<Asset<?>> assets = job.instance().assets();
    int[] units = design.unitsByAsset(job.instance());
    double[] flows = design.totalFlows(job.instance());
    return IntStream.range(0, units.length)
        .filter(i -> units[i] > 0 && assets.get(i).status() == ArcStatus.CANDIDATE)
        .filter(i -> assets.get(i).fixedCost() == 0 || (i < flows.length && flows[i] == 0))
        .toArray();
  }

  private static int[] lessOne(int[] units, int asset, Conditions conditions) {
    int[] fewer = units.clone();
    if (--fewer[asset] == 0) {
      conditions.fallingWith(asset, units).stream().forEach(gone -> fewer[gone] = 0);
    }
    return fewer;
  }

  /** Offers a variant of a design, and returns it, if it passes the checker and is no dearer. */
  private Optional<CheckedDesign> offer(Optional<Solution> variant, CheckedDesign original) {
    Optional<CheckedDesign> passed =
        variant
            .filter(
                flows -> Checker.strictViolations(job.instance(), job.limits(), flows).isEmpty())
            .map(flows -> new CheckedDesign(flows, flows.cost(job.instance()), original.method()))
            .filter(design -> design.cost() <= original.cost() * (1 + Ranking.ROUNDING));
    passed.ifPresent(ranking::offer);
    return passed;
  }

  private Outcome answer(Outcome last, long subproblems, double bound, boolean proved) {
    List<Outcome> ranked = new ArrayList<>();
    for (CheckedDesign design : ranking.designs()) {
      Progress end =
          new Progress(
              elapsed(),
              subproblems,
              last.progress().openNodes(),
              Math.min(bound, design.cost()),
              OptionalDouble.of(design.cost()));
      ranked.add(Outcome.atEnd(job, end, design, new History(), () -> ""));
    }
    Outcome best = ranked.get(0);
    List<Progress> history =
        Stream.concat(last.history().stream(), Stream.of(best.progress())).toList();
    return new Outcome(
        proved ? Status.OPTIMAL : Status.FEASIBLE,
        job.instance(),
        job.limits(),
        best.progress(),
        best.design(),
        proved ? Optional.empty() : Optional.of(Outcome.stopReason(job, best.progress())),
        history,
        NearMiss.NONE,
        Outcome.Extras.NONE.withAlternatives(List.copyOf(ranked)));
  }

  private boolean isStopped() {
    return job.cancelled().getAsBoolean()
        || Thread.currentThread().isInterrupted()
        || elapsed() >= job.settings().timeLimit();
  }

  private double elapsed() {
    return job.secondsSpent() + (System.nanoTime() - startNanos) / 1e9;
  }
}
