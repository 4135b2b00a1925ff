package org.arcbound.bnb.internal.workers;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import org.arcbound.bnb.internal.answers.BestDesign;
import org.arcbound.bnb.internal.answers.Design;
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
import org.arcbound.core.internal.network.Network;
import org.arcbound.core.internal.network.Row;
import org.arcbound.core.internal.presolve.Presolve;
import org.arcbound.core.internal.statement.CostStep;
import org.arcbound.core.internal.work.Stopped;
import org.arcbound.core.internal.work.Team;
import org.arcbound.heuristics.internal.designs.Designs;
import org.arcbound.heuristics.internal.designs.Guide;
import org.arcbound.heuristics.internal.designs.WorkerContext;
import org.arcbound.heuristics.internal.routing.OrTools;
import org.arcbound.heuristics.internal.routing.Routing;
import org.arcbound.lagrangian.internal.bound.Bundles;
import org.arcbound.lagrangian.internal.bundle.WarmStart;
import org.arcbound.lagrangian.internal.corridors.Corridors;
import org.arcbound.model.Progress;
import org.arcbound.model.Status;
import org.jspecify.annotations.Nullable;

/** One solve. Workers search on their own threads, while the caller's keeps time and reports. */
public final class Search {
  /** How often the caller's thread looks at the limits. */
  private static final long POLL_NANOS = 20_000_000;

  private final long startNanos;
  private final Plan plan;
  private final Settings settings;
  private final Memory memory;
  private final Presolve presolve;
  private final Network network;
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
  public Search(Plan plan) {
    this(plan, System.nanoTime(), () -> false);
  }

  private Search(Plan plan, long startNanos, BooleanSupplier stopped) {
    this.startNanos = startNanos;
    this.plan = plan;
    settings = plan.settings();
    timeLimit = plan.settings().timeLimit();
    presolve = plan.presolve();
    memory = Memory.of(presolve, settings);
    network = presolve.network(stopped);
    bundles =
        new Bundles(network, memory.forBundle(), this::isOver).on(plan.inherited().corridors());
    incumbent =
        new BestDesign(plan.instance(), plan.limits(), design -> improved(), this::mustStop);
    designs = new Designs(incumbent.behind(presolve));
    Snapshot resumed = plan.resumed();
    pseudoCosts =
        resumed == null
            ? new PseudoCosts(network.problem.kindsOfDecision())
            : resumed.pseudoCosts.copy();
    double bound = resumed == null ? 0 : resumed.bound();
    tree =
        new Tree(
            incumbent::costToBeat,
            settings.gap(),
            // A checker does not round bounds up to the costs' step.
            settings.certifies() ? CostStep.NONE : presolve.step(),
            settings.nodeLimit(),
            settings.threads(),
            new OpenSubproblems(memory::forTreeNow),
            resumed != null && resumed.subproblems() > 0
                ? resumed.tree
                : Tree.Remainder.of(
                    Subproblem.at(Lineage.EMPTY, bound, plan.inherited().prices())));
  }

  /** Runs a plan, which may stop during the layout. */
  public static Outcome run(Plan plan, Observer observer) {
    return run(plan, observer, search -> {});
  }

  /** Does so, and shows the search before it starts. */
  static Outcome run(Plan plan, Observer observer, Consumer<Search> prepare) {
    long start = System.nanoTime();
    DoubleSupplier elapsed = () -> plan.secondsSpent() + (System.nanoTime() - start) / 1e9;
    Search search;
    try {
      search =
          new Search(
              plan,
              start,
              () ->
                  plan.cancelled().getAsBoolean()
                      || elapsed.getAsDouble() >= plan.settings().timeLimit());
    } catch (Stopped e) {
      return Outcome.unsearched(plan, observer, elapsed);
    }
    prepare.accept(search);
    return search.run(observer);
  }

  public Outcome run(Observer observer) {
    InfeasibilityDiagnosis diagnosis =
        new InfeasibilityDiagnosis(presolve, network, this::mustStop);
    // A link that nothing can stand in for is common, and the relaxation would not see it.
    obstacle =
        diagnosis
            .simple()
            .or(() -> network.hasFailures() ? diagnosis.capacity() : Optional.empty())
            .filter(any -> tree.proof().takesObstacle(network, this::mustStop))
            .orElse(null);
    try {
      if (obstacle == null) {
        plan.offerKnownDesigns(incumbent, observer);
        plan.inherited().designs().forEach(routing -> designs.inherit(routing.on(network)));
        work(observer);
      }
    } finally {
      // A subproblem whose worker has failed is still in the tree, so the snapshot is whole.
      plan.keep(this::snapshot);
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
    Snapshot resumed = plan.resumed();
    List<Row> cuts = prices != null ? prices.cuts() : resumed != null ? resumed.cuts : List.of();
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
    return designs.pool().members().stream().map(member -> member.routing).toList();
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
                    plan,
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
        new InfeasibilityDiagnosis(presolve, network, this::isOver)
            .capacity()
            .filter(any -> tree.proof().takesObstacle(network, this::isOver))
            .orElse(null);
    if (obstacle != null) {
      over = true;
    }
  }

  private boolean isOver() {
    return over || mustStop() || plan.inherited().floor() >= tree.cutoff();
  }

  private boolean mustStop() {
    return plan.cancelled().getAsBoolean()
        || (elapsed() >= timeLimit
            && (plan.role() != Plan.Role.TASK || tree.hasFinishedSubproblem()));
  }

  private void watch(Observer observer) {
    double announced = Double.POSITIVE_INFINITY;
    double nextReport = 1;
    double nextKeep = plan.keepEvery();
    boolean working = true;
    boolean presolved = false;
    while (working) {
      working =
          threads.isWorking()
              && !isOver()
              && !Thread.currentThread().isInterrupted()
              && !plan.enoughOpen().test(tree.openSubproblems());
      history.note(() -> progress(incumbent.best()));
      Corridors corridors = presolved ? null : bundles.corridors();
      if (corridors != null) {
        presolved = true;
        observer.note(corridors.summary());
      }
      Design best = incumbent.best();
      if (best != null && best.cost() < announced) {
        announced = best.cost();
        Progress now = progress(best);
        observer.observe(now, Outcome.of(plan, Status.FEASIBLE, now, best, null, history));
      } else if (working && elapsed() >= nextReport) {
        nextReport = Math.floor(elapsed()) + 1;
        observer.observe(progress(best), null);
      } else if (working) {
        LockSupport.parkNanos(POLL_NANOS);
      }
      if (working && elapsed() >= nextKeep) {
        plan.keep(this::snapshot);
        nextKeep = elapsed() + plan.keepEvery();
      }
    }
  }

  private Outcome conclude() {
    Design best = incumbent.best();
    String found = obstacle;
    if (best == null && found != null) {
      return Outcome.of(plan, Status.INFEASIBLE, progress(null), null, found, history);
    }
    NearMiss miss =
        best == null ? nearMiss(Double.isInfinite(progress(null).bound())) : NearMiss.NONE;
    return Outcome.atEnd(plan, progress(best), best, history, this::explainInfeasibility)
        .with(miss);
  }

  /** Says why there is no design, which must have been proved. */
  public String explainInfeasibility() {
    InfeasibilityDiagnosis diagnosis =
        new InfeasibilityDiagnosis(presolve, network, this::mustStop);
    boolean forUser =
        plan.role() == Plan.Role.ANSWER
            || (plan.role() == Plan.Role.POINT && plan.limits().budget().isEmpty());
    return forUser
        ? diagnosis.explain(() -> RuleConflict.explain(plan, this::mustStop))
        : diagnosis.explain();
  }

  /** Says how near the search came, after it has ended with no design, or with a proof of none. */
  public NearMiss nearMiss(boolean proved) {
    if (plan.role() != Plan.Role.ANSWER) {
      return NearMiss.NONE;
    }
    return proved
        ? NearMiss.afterProof(
            presolve,
            new WorkerContext(network, designs, settings.seed(), this::mustStop),
            memory.forSideTree())
        : NearMiss.of(presolve, designs.nearest());
  }

  private Progress progress(@Nullable Design best) {
    OptionalDouble objective =
        best == null ? OptionalDouble.empty() : OptionalDouble.of(best.cost());
    double bound = Math.min(Math.max(tree.bound(), plan.inherited().floor()), incumbent.cost());
    return new Progress(elapsed(), tree.subproblems(), tree.openSubproblems(), bound, objective);
  }

  private double elapsed() {
    return plan.secondsSpent() + (System.nanoTime() - startNanos) / 1e9;
  }
}
