package org.arcbound.bnb.internal.workers;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.arcbound.bnb.internal.answers.Design;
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
  private final Plan plan;
  private final Ranking ranking;
  private @Nullable Search search;

  public RankingSearch(Plan plan) {
    this.plan = plan;
    ranking = new Ranking(plan.instance(), plan.settings().best());
  }

  public Outcome run(Observer observer) {
    long subproblems = 0;
    while (true) {
      ranking.beginSearch();
      search = null;
      Outcome outcome =
          Search.run(
              plan.with(plan.settings().withNodeLimit(plan.settings().nodeLimit() - subproblems))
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
      boolean proved = bound >= Tree.cutoff(ranking.costToBeat(), plan.settings().gap());
      if (proved
          || !ranking.hasRisen()
          || isStopped()
          || subproblems >= plan.settings().nodeLimit()) {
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
      GivenDesigns router = new GivenDesigns(plan.instance(), this::isStopped);
      Conditions conditions = new Conditions(plan.instance());
      for (Design given : ranking.designs()) {
        clock.check(1);
        Design design = offer(router.route(given.solution()), given).orElse(given);
        for (int asset : mayBeIdle(design.solution())) {
          for (Optional<Design> leaner = Optional.of(design); leaner.isPresent(); ) {
            clock.check(1);
            design = leaner.get();
            int[] units = design.solution().unitsByAsset(plan.instance());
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
    List<Asset<?>> assets = plan.instance().assets();
    int[] units = design.unitsByAsset(plan.instance());
    double[] flows = design.totalFlows(plan.instance());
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
  private Optional<Design> offer(Optional<Solution> variant, Design original) {
    Optional<Design> passed =
        variant
            .filter(
                flows -> Checker.strictViolations(plan.instance(), plan.limits(), flows).isEmpty())
            .map(flows -> new Design(flows, flows.cost(plan.instance()), original.method()))
            .filter(design -> design.cost() <= original.cost() * (1 + Ranking.ROUNDING));
    passed.ifPresent(ranking::offer);
    return passed;
  }

  private Outcome answer(Outcome last, long subproblems, double bound, boolean proved) {
    List<Outcome> ranked = new ArrayList<>();
    for (Design design : ranking.designs()) {
      Progress end =
          new Progress(
              elapsed(),
              subproblems,
              last.progress().openNodes(),
              Math.min(bound, design.cost()),
              OptionalDouble.of(design.cost()));
      ranked.add(Outcome.atEnd(plan, end, design, new History(), () -> ""));
    }
    Outcome best = ranked.get(0);
    List<Progress> history =
        Stream.concat(last.history().stream(), Stream.of(best.progress())).toList();
    return new Outcome(
        proved ? Status.OPTIMAL : Status.FEASIBLE,
        plan.instance(),
        plan.limits(),
        best.progress(),
        best.design(),
        proved ? Optional.empty() : Optional.of(Outcome.stopReason(plan, best.progress())),
        history,
        NearMiss.NONE,
        Outcome.Extras.NONE.withAlternatives(List.copyOf(ranked)));
  }

  private boolean isStopped() {
    return plan.cancelled().getAsBoolean()
        || Thread.currentThread().isInterrupted()
        || elapsed() >= plan.settings().timeLimit();
  }

  private double elapsed() {
    return plan.secondsSpent() + (System.nanoTime() - startNanos) / 1e9;
  }
}
