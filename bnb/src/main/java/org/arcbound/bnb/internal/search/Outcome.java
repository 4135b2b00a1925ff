package org.arcbound.bnb.internal.search;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import org.arcbound.bnb.internal.answers.CheckedDesign;
import org.arcbound.bnb.internal.answers.EvaluatedPlan;
import org.arcbound.bnb.internal.answers.Ranking;
import org.arcbound.bnb.internal.stored.Snapshot;
import org.arcbound.bnb.internal.tree.Cutoff;
import org.arcbound.heuristics.internal.designs.Method;
import org.arcbound.model.Baseline;
import org.arcbound.model.Failure;
import org.arcbound.model.Instance;
import org.arcbound.model.Limits;
import org.arcbound.model.Progress;
import org.arcbound.model.Result;
import org.arcbound.model.Solution;
import org.arcbound.model.Status;
import org.arcbound.model.internal.Numbers;
import org.jspecify.annotations.Nullable;

/** A search's result. */
public record Outcome(
    Status status,
    Instance instance,
    Limits limits,
    Progress progress,
    Optional<CheckedDesign> design,
    Optional<String> reason,
    List<Progress> history,
    NearMiss miss,
    Extras extras)
    implements Result {
  /** What only some questions add to an answer. */
  public record Extras(
      Optional<Solution> attempt,
      Optional<Baseline> baseline,
      List<Result> alternatives,
      List<Failure.Loss> losses,
      Optional<Path> certificate,
      Optional<Path> checkpoint) {
    public static final Extras NONE =
        new Extras(
            Optional.empty(),
            Optional.empty(),
            List.of(),
            List.of(),
            Optional.empty(),
            Optional.empty());

    Extras withAlternatives(List<Result> others) {
      return new Extras(attempt, baseline, others, losses, certificate, checkpoint);
    }
  }

  /** Returns the answer on a plan, which has no bound. */
  public static Outcome of(
      Instance instance, Limits limits, EvaluatedPlan evaluated, double seconds) {
    boolean feasible = evaluated.status() == Status.FEASIBLE;
    OptionalDouble cost = feasible ? evaluated.objective() : OptionalDouble.empty();
    return new Outcome(
        evaluated.status(),
        instance,
        limits,
        new Progress(seconds, 0, 0, Double.NaN, cost),
        cost.stream()
            .mapToObj(own -> new CheckedDesign(evaluated.plan(), own, Method.START))
            .findAny(),
        evaluated.reason(),
        List.of(),
        NearMiss.NONE,
        new Extras(
            feasible ? Optional.empty() : Optional.of(evaluated.plan()),
            Optional.empty(),
            List.of(),
            evaluated.losses(),
            Optional.empty(),
            Optional.empty()));
  }

  public static Outcome of(
      Job job,
      Status status,
      Progress now,
      @Nullable CheckedDesign best,
      @Nullable String reason,
      History history) {
    return new Outcome(
        status,
        job.instance(),
        job.limits(),
        now,
        Optional.ofNullable(best),
        Optional.ofNullable(reason),
        history.upTo(now),
        NearMiss.NONE,
        Extras.NONE);
  }

  /** Answers, and keeps a checkpoint, with what was known when a run stopped before its search. */
  static Outcome unsearched(Job job, Observer observer, DoubleSupplier elapsed) {
    Ranking ranking = job.knownDesigns(observer, () -> false);
    Snapshot resumed = job.resumed();
    Snapshot state =
        (resumed == null
                ? Snapshot.atRoot(job.presolve().statement, 0, job.settings().gap(), List.of())
                : resumed)
            .with(ranking.state());
    job.keep(() -> state);
    if (job.settings().best() > 0 && state.best != null) {
      return new RankedOutcome(job, ranking, state.tree.bound())
          .at(state.progress(0), elapsed.getAsDouble(), new History());
    }
    return atEnd(
        job,
        state.progress(elapsed.getAsDouble()),
        state.best,
        new History(),
        () -> "the checkpoint's search has ruled out every design");
  }

  private Outcome with(Extras other) {
    return new Outcome(status, instance, limits, progress, design, reason, history, miss, other);
  }

  public Outcome with(NearMiss other) {
    return new Outcome(status, instance, limits, progress, design, reason, history, other, extras);
  }

  public Outcome against(Optional<Baseline> baseline) {
    return with(
        new Extras(
            extras.attempt,
            baseline,
            extras.alternatives,
            extras.losses,
            extras.certificate,
            extras.checkpoint));
  }

  Outcome certifiedIn(Path file) {
    return with(
        new Extras(
            extras.attempt,
            extras.baseline,
            extras.alternatives,
            extras.losses,
            Optional.of(file),
            extras.checkpoint));
  }

  public Outcome savedIn(Optional<Path> file) {
    return with(
        new Extras(
            extras.attempt,
            extras.baseline,
            extras.alternatives,
            extras.losses,
            extras.certificate,
            file));
  }

  /** Reads the status from the last bound alone. {@code obstacle} says why there is no design. */
  public static Outcome atEnd(
      Job job,
      Progress end,
      @Nullable CheckedDesign best,
      History history,
      Supplier<String> obstacle) {
    if (best != null && end.bound() >= Cutoff.of(best.cost(), job.settings().gap())) {
      return of(job, Status.OPTIMAL, end, best, null, history);
    } else if (best == null && Double.isInfinite(end.bound())) {
      return of(job, Status.INFEASIBLE, end, null, obstacle.get(), history);
    }
    return of(
        job,
        best == null ? Status.UNKNOWN : Status.FEASIBLE,
        end,
        best,
        stopReason(job, end),
        history);
  }

  static String stopReason(Job job, Progress end) {
    if (end.openNodes() == 0) {
      return "some designs are too close to the limits of floating-point precision to decide";
    } else if (end.seconds() >= job.settings().timeLimit()) {
      return "the time limit was reached";
    } else if (job.subproblemsLeft(end.nodes()) <= 0) {
      return "the node limit was reached";
    }
    return "the run was interrupted";
  }

  @Override
  public Optional<Solution> solution() {
    return design.map(CheckedDesign::solution);
  }

  @Override
  public Optional<Solution> nearest() {
    return miss.nearest();
  }

  @Override
  public Optional<Solution> attempt() {
    return extras.attempt;
  }

  @Override
  public Optional<Baseline> baseline() {
    return extras.baseline;
  }

  @Override
  public List<Result> alternatives() {
    return extras.alternatives;
  }

  @Override
  public List<Failure.Loss> losses() {
    return extras.losses;
  }

  @Override
  public Optional<Path> certificate() {
    return extras.certificate;
  }

  @Override
  public Optional<Path> checkpoint() {
    return extras.checkpoint;
  }

  @Override
  public OptionalInt leastArcs() {
    return miss.leastArcs();
  }

  @Override
  public Optional<String> method() {
    return design.map(found -> found.method().label());
  }

  @Override
  public OptionalDouble objective() {
    return progress.objective();
  }

  @Override
  public OptionalDouble bound() {
    return status == Status.INFEASIBLE || Double.isNaN(progress.bound())
        ? OptionalDouble.empty()
        : OptionalDouble.of(progress.bound());
  }

  @Override
  public OptionalDouble gap() {
    return bound().isPresent() ? progress.gap() : OptionalDouble.empty();
  }

  @Override
  public long nodes() {
    return progress.nodes();
  }

  @Override
  public double seconds() {
    return progress.seconds();
  }

  @Override
  public String toString() {
    return "Result[%s, objective %s, bound %s]"
        .formatted(
            status.label(),
            design.map(found -> Numbers.format(found.cost())).orElse("none"),
            bound().isPresent() ? Numbers.format(progress.bound()) : "none");
  }
}
