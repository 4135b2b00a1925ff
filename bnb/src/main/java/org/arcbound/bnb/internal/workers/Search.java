package org.arcbound.bnb.internal.workers;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import org.arcbound.bnb.internal.answers.BestDesign;
import org.arcbound.bnb.internal.answers.CheckedDesign;
import org.arcbound.bnb.internal.answers.InfeasibilityDiagnosis;
import org.arcbound.bnb.internal.answers.Ranking;
import org.arcbound.bnb.internal.proof.Proof;
import org.arcbound.bnb.internal.settings.Memory;
import org.arcbound.bnb.internal.settings.Settings;
import org.arcbound.bnb.internal.stored.Snapshot;
import org.arcbound.bnb.internal.tree.Audit;
import org.arcbound.bnb.internal.tree.Lineage;
import org.arcbound.bnb.internal.tree.OpenSubproblems;
import org.arcbound.bnb.internal.tree.PseudoCosts;
import org.arcbound.bnb.internal.tree.Subproblem;
import org.arcbound.bnb.internal.tree.Tree;
import org.arcbound.core.internal.presolve.Presolve;
import org.arcbound.core.internal.problem.CostStep;
import org.arcbound.core.internal.problem.LinearRow;
import org.arcbound.core.internal.problem.Problem;
import org.arcbound.core.internal.work.Stopped;
import org.arcbound.core.internal.work.Team;
import org.arcbound.heuristics.internal.designs.Designs;
import org.arcbound.heuristics.internal.designs.Guide;
import org.arcbound.heuristics.internal.designs.WorkerContext;
import org.arcbound.lagrangian.internal.bound.Bundles;
import org.arcbound.lagrangian.internal.bundle.WarmStart;
import org.arcbound.lagrangian.internal.corridors.Corridors;
import org.arcbound.model.Progress;
import org.arcbound.model.Status;
import org.arcbound.routing.internal.exact.OrTools;
import org.arcbound.routing.internal.flows.Routing;
import org.jspecify.annotations.Nullable;

/** One solve. Workers search on their own threads, while the caller's keeps time and reports. */
public final class Search {
  /** How often the caller's thread looks at the limits. */
  private static final long POLL_NANOS = 20_000_000;

  private final long startNanos;
  private final Job job;
  private final Settings settings;
  private final Memory memory;
  private final Presolve presolve;
  private final Problem problem;
  private final Bundles bundles;
  private final double timeLimit;
  private final WorkerThreads threads = new WorkerThreads();
  private final BestDesign incumbent;
  private final Designs designs;

  private final PseudoCosts pseudoCosts;
  private final Tree tree;
  private final History history = new History();
  private volatile boolean over;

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
    timeLimit = job.settings().timeLimit();
    presolve = job.presolve();
    memory = Memory.of(presolve, settings);
    problem = presolve.expansion(stopped).problem;
    bundles =
        new Bundles(problem, memory.forBundle(), this::isOver).on(job.inherited().corridors());
    incumbent = new BestDesign(job.instance(), job.limits(), design -> improved(), this::mustStop);
    designs = new Designs(incumbent.behind(presolve));
    Snapshot resumed = job.resumed();
    pseudoCosts =
        resumed == null ? new PseudoCosts(problem.space.size) : resumed.pseudoCosts.copy();
    double bound = resumed == null ? 0 : resumed.bound();
    tree =
        new Tree(
            incumbent::costToBeat,
            settings.gap(),
            // A checker does not round bounds up to the costs' step.
            settings.certifies() ? CostStep.NONE : CostStep.of(problem),
            settings.nodeLimit(),
            settings.threads(),
            new OpenSubproblems(memory::forTreeNow),
            resumed != null && resumed.subproblems() > 0
                ? resumed.tree
                : Tree.Remainder.of(Subproblem.at(Lineage.EMPTY, bound, job.inherited().prices())));
  }

  /** Runs a job, which may stop during the layout. */
  public static Outcome run(Job job, Observer observer) {
    return run(job, observer, search -> {});
  }

  /** Does so, and shows the search before it starts. */
  static Outcome run(Job job, Observer observer, Consumer<Search> prepare) {
    long start = System.nanoTime();
    DoubleSupplier elapsed = () -> job.secondsSpent() + (System.nanoTime() - start) / 1e9;
    Search search;
    try {
      search =
          new Search(
              job,
              start,
              () ->
                  job.cancelled().getAsBoolean()
                      || elapsed.getAsDouble() >= job.settings().timeLimit());
    } catch (Stopped e) {
      return Outcome.unsearched(job, observer, elapsed);
    }
    prepare.accept(search);
    return search.run(observer);
  }

  public Outcome run(Observer observer) {
    InfeasibilityDiagnosis diagnosis = new InfeasibilityDiagnosis(presolve, this::mustStop);
    // A link that nothing can stand in for is common, and the relaxation would not see it.
    obstacle =
        diagnosis
            .simple()
            .or(() -> problem.hasLazyLayers() ? diagnosis.capacity() : Optional.empty())
            .filter(any -> tree.proof().takesObstacle(problem, this::mustStop))
            .orElse(null);
    try {
      if (obstacle == null) {
        job.offerKnownDesigns(incumbent, observer);
        job.inherited().designs().forEach(routing -> designs.inherit(routing.on(problem)));
        work(observer);
      }
    } finally {
      // A subproblem whose worker has failed is still in the tree, so the snapshot is whole.
      job.keep(this::snapshot);
    }
    return conclude();
  }

  private void work(Observer observer) {
    try {
      startWorkers();
      threads.helpWith("loader", OrTools::load);
      watch(observer);
    } finally {
      over = true;
      tree.close();
      threads.join();
    }
    threads.rethrowFailure();
  }

  /** Has the search tell an audit its claims. */
  public Search auditedBy(Audit audit) {
    tree.setAudit(audit);
    return this;
  }

  /** Has the search keep a proof. */
  void provedIn(Proof proof) {
    tree.setProof(proof);
  }

  /** Has the search look for all the designs of a ranking. */
  void rankIn(Ranking ranking) {
    incumbent.rankIn(ranking);
    tree.recordIn(design -> incumbent.passes(presolve.lift(design)));
  }

  /** Returns a cost that no design is below, unless it has been offered to the ranking. */
  double boundOfOthers() {
    return tree.bound();
  }

  public Presolve presolve() {
    return presolve;
  }

  /** Returns the search as it stands. */
  public Snapshot snapshot() {
    // The tree comes first: what it has discarded may rest on a design found at the same moment.
    Tree.Remainder remainder = tree.remainder();
    WarmStart prices = prices();
    Snapshot resumed = job.resumed();
    List<LinearRow> cuts =
        prices != null ? prices.cuts() : resumed != null ? resumed.cuts : List.of();
    double gap = Math.max(settings.gap(), resumed == null ? 0 : resumed.gap());
    return new Snapshot(remainder, incumbent.best(), cuts, pseudoCosts.copy(), gap);
  }

  /** Returns the root's state, once there is one. */
  public @Nullable WarmStart prices() {
    Guide guide = designs.guide();
    return guide == null ? null : guide.state;
  }

  /** Returns good designs that differ from each other. */
  public List<Routing> designs() {
    return designs.pool().members();
  }

  private void improved() {
    history.note(() -> progress(incumbent.best()));
    threads.wakeOwner();
  }

  private void startWorkers() {
    Team rootTeam = new Team();
    for (int i = 0; i < settings.threads(); i++) {
      int id = i;
      threads.start(
          "worker-" + id,
          () -> {
            new Worker(
                    id,
                    tree,
                    bundles,
                    designs,
                    job,
                    pseudoCosts,
                    rootTeam,
                    memory.forSideTree(),
                    this::isOver)
                .run(presolve, this::checkCapacities);
            // The others may be deep in a heuristic.
            if (tree.isOver()) {
              over = true;
            }
          });
    }
  }

  /** A tree would take long to show what one routing over all arcs can. */
  private void checkCapacities() {
    obstacle =
        new InfeasibilityDiagnosis(presolve, this::isOver)
            .capacity()
            .filter(any -> tree.proof().takesObstacle(problem, this::isOver))
            .orElse(null);
    if (obstacle != null) {
      over = true;
    }
  }

  private boolean isOver() {
    return over || mustStop() || job.inherited().floor() >= tree.cutoff();
  }

  private boolean mustStop() {
    return job.cancelled().getAsBoolean()
        || (elapsed() >= timeLimit
            && (job.role() != Job.Role.TASK || tree.hasFinishedSubproblem()));
  }

  private void watch(Observer observer) {
    double announced = Double.POSITIVE_INFINITY;
    double nextReport = 1;
    double nextKeep = job.keepEvery();
    boolean working = true;
    boolean announcedCorridors = false;
    while (working) {
      working =
          threads.isWorking()
              && !isOver()
              && !Thread.currentThread().isInterrupted()
              && !job.enoughOpen().test(tree.openSubproblems());
      history.note(() -> progress(incumbent.best()));
      Corridors corridors = announcedCorridors ? null : bundles.corridors();
      if (corridors != null) {
        announcedCorridors = true;
        observer.note(corridors.summary());
      }
      CheckedDesign best = incumbent.best();
      if (best != null && best.cost() < announced) {
        announced = best.cost();
        Progress now = progress(best);
        observer.observe(now, Outcome.of(job, Status.FEASIBLE, now, best, null, history));
      } else if (working && elapsed() >= nextReport) {
        nextReport = Math.floor(elapsed()) + 1;
        observer.observe(progress(best), null);
      } else if (working) {
        LockSupport.parkNanos(POLL_NANOS);
      }
      if (working && elapsed() >= nextKeep) {
        job.keep(this::snapshot);
        nextKeep = elapsed() + job.keepEvery();
      }
    }
  }

  private Outcome conclude() {
    CheckedDesign best = incumbent.best();
    String found = obstacle;
    if (best == null && found != null) {
      return Outcome.of(job, Status.INFEASIBLE, progress(null), null, found, history);
    }
    NearMiss miss =
        best == null ? nearMiss(Double.isInfinite(progress(null).bound())) : NearMiss.NONE;
    return Outcome.atEnd(job, progress(best), best, history, this::explainInfeasibility).with(miss);
  }

  /** Says why there is no design, which must have been proved. */
  public String explainInfeasibility() {
    InfeasibilityDiagnosis diagnosis = new InfeasibilityDiagnosis(presolve, this::mustStop);
    return job.role() == Job.Role.ANSWER
        ? diagnosis.explain(() -> RuleConflict.explain(job, this::mustStop))
        : diagnosis.explain();
  }

  /** Says how near the search came, after it has ended with no design, or with a proof of none. */
  public NearMiss nearMiss(boolean proved) {
    if (job.role() != Job.Role.ANSWER) {
      return NearMiss.NONE;
    }
    return proved
        ? NearMiss.afterProof(
            presolve,
            new WorkerContext(problem, designs, settings.seed(), this::mustStop),
            memory.forSideTree())
        : NearMiss.of(presolve, designs.nearest());
  }

  private Progress progress(@Nullable CheckedDesign best) {
    OptionalDouble objective =
        best == null ? OptionalDouble.empty() : OptionalDouble.of(best.cost());
    double bound = Math.min(Math.max(tree.bound(), job.inherited().floor()), incumbent.cost());
    return new Progress(elapsed(), tree.subproblems(), tree.openSubproblems(), bound, objective);
  }

  private double elapsed() {
    return job.secondsSpent() + (System.nanoTime() - startNanos) / 1e9;
  }
}
