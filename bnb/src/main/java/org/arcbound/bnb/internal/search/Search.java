package org.arcbound.bnb.internal.search;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleSupplier;
import org.arcbound.bnb.internal.answers.CheckedDesign;
import org.arcbound.bnb.internal.answers.InfeasibilityDiagnosis;
import org.arcbound.bnb.internal.answers.Ranking;
import org.arcbound.bnb.internal.answers.RankingPolish;
import org.arcbound.bnb.internal.proof.ProofLog;
import org.arcbound.bnb.internal.proof.RecordWriter;
import org.arcbound.bnb.internal.proof.WrittenProof;
import org.arcbound.bnb.internal.settings.Memory;
import org.arcbound.bnb.internal.settings.Settings;
import org.arcbound.bnb.internal.stored.Snapshot;
import org.arcbound.bnb.internal.tasks.Work;
import org.arcbound.bnb.internal.tree.Audit;
import org.arcbound.bnb.internal.tree.Cutoff;
import org.arcbound.bnb.internal.tree.OpenSubproblems;
import org.arcbound.bnb.internal.tree.PseudoCosts;
import org.arcbound.bnb.internal.tree.Remainder;
import org.arcbound.bnb.internal.tree.SharedTree;
import org.arcbound.bnb.internal.workers.Crew;
import org.arcbound.core.internal.presolve.Presolve;
import org.arcbound.core.internal.problem.CostStep;
import org.arcbound.core.internal.problem.Problem;
import org.arcbound.core.internal.work.Stopped;
import org.arcbound.core.internal.work.Team;
import org.arcbound.heuristics.internal.designs.Guide;
import org.arcbound.heuristics.internal.designs.Nearest;
import org.arcbound.lagrangian.internal.bound.Bundles;
import org.arcbound.lagrangian.internal.bundle.WarmStart;
import org.arcbound.model.Progress;
import org.arcbound.model.Status;
import org.arcbound.routing.internal.flows.Routing;
import org.jspecify.annotations.Nullable;

/**
 * One solve, of any kind: what keeps its designs, what takes its proof and what runs its tasks are
 * all in its {@link Job}. It is one {@link Pass}, unless the cost to beat of a ranking has risen.
 */
public final class Search {
  private final long startNanos;
  private final Job job;
  private final Settings settings;
  private final Memory memory;
  private final Presolve presolve;
  private final Problem problem;
  private final Bundles bundles;
  private final CostStep step;
  private final History history = new History();
  private Audit audit = Audit.NONE;
  private volatile @Nullable Pass pass;

  /** The work of all passes that have ended. */
  private Work work = new Work(0, 0, 0);

  /** Why not even the full network can carry the demands, once that is proved. */
  private volatile @Nullable String obstacle;

  /** Prepares a search, which the calling thread must then run. */
  public Search(Job job) {
    this(job, System.nanoTime(), () -> false);
  }

  private Search(Job job, long startNanos, BooleanSupplier stopped) {
    this.startNanos = startNanos;
    this.job = job;
    settings = job.settings();
    presolve = job.presolve();
    memory = Memory.of(presolve, settings);
    problem = presolve.expansion(stopped).problem;
    bundles =
        new Bundles(problem, memory.forBundle(), this::isOver).on(job.inherited().corridors());
    // A checker does not round bounds up to the costs' step.
    step = settings.certifies() ? CostStep.NONE : CostStep.of(problem);
  }

  /** Runs a job, which may stop during the layout. */
  public static Outcome run(Job job, Observer observer) {
    long start = System.nanoTime();
    DoubleSupplier elapsed = () -> job.secondsSpent() + (System.nanoTime() - start) / 1e9;
    BooleanSupplier stopped =
        () -> job.cancelled().getAsBoolean() || elapsed.getAsDouble() >= job.settings().timeLimit();
    Search search;
    try {
      search = new Search(job, start, stopped);
    } catch (Stopped e) {
      return Outcome.unsearched(job, observer, elapsed);
    }
    return search.run(observer);
  }

  /** Has the search tell an audit its claims. */
  public Search auditedBy(Audit other) {
    audit = other;
    return this;
  }

  public Outcome run(Observer observer) {
    obstacle = job.role() == Job.Role.TASK ? null : findObstacle();
    Ranking ranking = job.knownDesigns(obstacle == null ? observer : Observer.DEAF, this::mustStop);
    Snapshot resumed = job.resumed();
    Remainder start =
        resumed != null && resumed.subproblems() > 0
            ? resumed.tree
            : Remainder.atRoot(resumed == null ? 0 : resumed.bound(), job.inherited().prices());
    PseudoCosts pseudoCosts =
        resumed == null ? new PseudoCosts(problem.space.size) : resumed.pseudoCosts.copy();
    try {
      Pass last = pass(start, 0, ranking, pseudoCosts, observer);
      while (settings.best() > 0 && job.role() != Job.Role.TASK && ranking.best() != null) {
        double treeBound = last.ledger.tree.bound();
        Progress end = last.progress();
        new RankingPolish(
                ranking, job.instance(), job.limits(), new PlanSearch(settings), this::isGivenUp)
            .run();
        RankedOutcome ranked = new RankedOutcome(job, ranking, treeBound);
        if (ranked.isProved()
            || !ranking.hasRisen()
            || isGivenUp()
            || job.subproblemsLeft(end.nodes()) <= 0) {
          return ranked.at(end, elapsed(), history);
        }
        ranking.beginPass();
        last = pass(Remainder.atRoot(0, null), end.nodes(), ranking, pseudoCosts, observer);
      }
      return conclude(last);
    } finally {
      // A subproblem whose worker has failed is still in the tree, so the snapshot is whole.
      job.keep(this::snapshot);
    }
  }

  /** A link that nothing can stand in for is common, and the relaxation would not see it. */
  private @Nullable String findObstacle() {
    InfeasibilityDiagnosis diagnosis = new InfeasibilityDiagnosis(presolve, this::mustStop);
    return diagnosis
        .simple()
        .or(() -> problem.hasLazyLayers() ? diagnosis.capacity() : Optional.empty())
        .filter(any -> provesObstacle())
        .orElse(null);
  }

  private boolean provesObstacle() {
    ProofLog proof = job.proof();
    if (proof == null) {
      return true;
    }
    RecordWriter writer = new RecordWriter(presolve, proof.newWriter());
    boolean proved = new WrittenProof(writer).takesObstacle(problem, this::mustStop);
    proof.append(writer.lastRecord());
    return proved;
  }

  private Pass pass(
      Remainder start, long passed, Ranking ranking, PseudoCosts pseudoCosts, Observer observer) {
    SharedTree tree =
        new SharedTree(
            new Cutoff(ranking::costToBeat, settings.gap(), step),
            new OpenSubproblems(memory::forTreeNow),
            start,
            passed,
            job.subproblemsLeft(passed + start.subproblems()));
    Snapshot resumed = job.resumed();
    CheckedDesign earlier = resumed == null ? null : resumed.best;
    Crew.Origin origin =
        new Crew.Origin(
            settings.start() != null || earlier == null ? settings.start() : earlier.solution(),
            job.inherited().designs(),
            pseudoCosts.copy(),
            job.inherited().prices(),
            resumed != null && start.subproblems() > 0 ? resumed.cuts : null,
            job.role() != Job.Role.TASK,
            reason -> obstacle = reason);
    Pass next = new Pass(job, tree, ranking, pseudoCosts, history, this::elapsed);
    pass = next;
    if (obstacle == null) {
      next.run(
          new Crew(
              presolve,
              settings,
              memory,
              bundles,
              step,
              audit,
              origin,
              next.sequencer(),
              new Team(),
              this::isOver),
          observer);
      work = work.then(next.ledger.work());
    }
    return next;
  }

  private Pass lastPass() {
    return Objects.requireNonNull(pass);
  }

  /** Returns the search as it has ended. */
  public Snapshot snapshot() {
    return lastPass().snapshot();
  }

  /** Returns the root's state, if it has ended with one. */
  public @Nullable WarmStart prices() {
    Guide guide = lastPass().ledger.designs.guide();
    return guide == null ? null : guide.state;
  }

  /** Returns good designs that differ from each other. */
  public List<Routing> designs() {
    return lastPass().ledger.designs.pool().members();
  }

  public Work work() {
    return work;
  }

  private boolean isOver() {
    return lastPass().sequencer().isStopped() || mustStop();
  }

  private boolean isGivenUp() {
    return mustStop() || Thread.currentThread().isInterrupted();
  }

  private boolean mustStop() {
    return job.cancelled().getAsBoolean() || elapsed() >= settings.timeLimit();
  }

  private Outcome conclude(Pass last) {
    CheckedDesign best = last.ledger.ranking.best();
    String found = obstacle;
    if (best == null && found != null) {
      return Outcome.of(job, Status.INFEASIBLE, last.progress(), null, found, history);
    }
    NearMiss miss = best == null && job.role() == Job.Role.ANSWER ? nearMiss(last) : NearMiss.NONE;
    return Outcome.atEnd(job, last.progress(), best, history, this::explainInfeasibility)
        .with(miss);
  }

  private String explainInfeasibility() {
    InfeasibilityDiagnosis diagnosis = new InfeasibilityDiagnosis(presolve, this::mustStop);
    return switch (job.role()) {
      case ANSWER -> diagnosis.explain(() -> RuleConflict.explain(job, this::mustStop));
      case TRIAL -> diagnosis.explain();
      case TASK -> "its part of the tree has no design";
    };
  }

  private NearMiss nearMiss(Pass last) {
    Nearest nearest = last.ledger.designs.nearest();
    return Double.isInfinite(last.progress().bound())
        ? NearMiss.afterProof(job, problem, nearest, memory.forSideTree(), this::mustStop)
        : NearMiss.of(presolve, nearest);
  }

  private double elapsed() {
    return job.secondsSpent() + (System.nanoTime() - startNanos) / 1e9;
  }
}
