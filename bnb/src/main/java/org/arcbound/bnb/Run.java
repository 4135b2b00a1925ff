package org.arcbound.bnb;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.arcbound.bnb.internal.answers.EvaluatedPlan;
import org.arcbound.bnb.internal.answers.WholeRouter;
import org.arcbound.bnb.internal.frontier.FrontierSearch;
import org.arcbound.bnb.internal.frontier.Range;
import org.arcbound.bnb.internal.remote.Lender;
import org.arcbound.bnb.internal.remote.Transport;
import org.arcbound.bnb.internal.search.CertifiedSearch;
import org.arcbound.bnb.internal.search.Job;
import org.arcbound.bnb.internal.search.Observer;
import org.arcbound.bnb.internal.search.Outcome;
import org.arcbound.bnb.internal.search.PlanSearch;
import org.arcbound.bnb.internal.search.Search;
import org.arcbound.bnb.internal.settings.Formulation;
import org.arcbound.bnb.internal.settings.HeapShare;
import org.arcbound.bnb.internal.settings.Memory;
import org.arcbound.bnb.internal.settings.Settings;
import org.arcbound.bnb.internal.stored.Checkpoints;
import org.arcbound.bnb.internal.stored.Snapshot;
import org.arcbound.bnb.internal.stored.StoredFrontier;
import org.arcbound.core.internal.presolve.Presolve;
import org.arcbound.io.InputException;
import org.arcbound.model.Baseline;
import org.arcbound.model.Frontier;
import org.arcbound.model.Instance;
import org.arcbound.model.Limits;
import org.arcbound.model.Progress;
import org.arcbound.model.Result;
import org.arcbound.model.Solution;
import org.arcbound.model.Status;
import org.arcbound.model.internal.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * One call of a {@link Solver}. It turns the options into the parts of a search: what keeps it,
 * what proves it, and what helps it.
 */
final class Run implements Observer {

  /** The share of a time limit that routing a baseline may take, and so may routing a start. */
  private static final double PLAN_SHARE = 0.4;

  private static final double PLAN_SECONDS = 10;

  private final long startNanos = System.nanoTime();
  private final Instance instance;
  private final Limits limits;
  private final Options options;
  private final Listener listener;
  private final BooleanSupplier cancelled;

  Run(
      Instance instance,
      Limits limits,
      Options options,
      Listener listener,
      BooleanSupplier cancelled) {
    this.instance = instance;
    this.limits = limits;
    this.options = options;
    this.listener = listener;
    this.cancelled = cancelled;
  }

  @Override
  public void observe(Progress progress, @Nullable Result better) {
    if (better == null) {
      listener.progressed(progress);
    } else {
      listener.improved(progress, better);
    }
  }

  @Override
  public void note(String note) {
    listener.noted(note);
  }

  Result evaluate(Solution plan) {
    EvaluatedPlan evaluated =
        EvaluatedPlan.of(
            instance,
            limits,
            plan,
            Integer.MAX_VALUE,
            searching(),
            stopAfter(options.baseline().isPresent() && instance.hasPathRules() ? 0.5 : 1));
    Optional<Baseline> baseline = baseline(stopAfter(1));
    return Outcome.of(instance, limits, evaluated, spent()).against(baseline);
  }

  Result answer(Presolve plain, @Nullable Path resumed) throws IOException {
    Optional<Baseline> baseline = baseline(stopAfter(PLAN_SHARE));
    baseline
        .filter(
            plan ->
                plan instanceof EvaluatedPlan routed
                    && routed.status() == Status.UNKNOWN
                    && plan.objective().isEmpty())
        .flatMap(Baseline::reason)
        .ifPresent(reason -> note("the baseline has no cost, since " + reason));
    Checkpoints files = checkpoints(limits, resumed);
    Job bare = job(plain, resumed, files, baseline);
    HeapShare share = Memory.reserve(bare.presolve(), bare.settings(), stopAfter(1), this::note);
    double spent = spent() + Options.seconds(options.elapsed());
    try (share;
        Transport transport = transport()) {
      Job job =
          bare.after(spent)
              .cancelledBy(cancelled)
              .helpedBy(transport == null ? null : Lender.over(transport));
      Outcome outcome =
          options.certificate().isEmpty()
              ? Search.run(job, this)
              : new CertifiedSearch(job, this, resumed)
                  .run(options.certificate().get(), options.checkpoint().orElse(null));
      return outcome.against(baseline).savedIn(saved(files));
    }
  }

  private Job job(
      Presolve plain,
      @Nullable Path resumed,
      @Nullable Checkpoints files,
      Optional<Baseline> baseline)
      throws IOException {
    Settings settings = options.settings();
    Presolve presolve = null;
    Snapshot earlier = null;
    if (files != null && resumed != null) {
      Checkpoints.Stored stored = files.read(resumed, settings);
      earlier = stored.snapshot();
      settings = resuming(resumed, earlier);
      // A search that is still at its root is not bound to the presolve that it began with.
      presolve = earlier.subproblems() > 0 ? stored.presolve() : null;
    }
    settings =
        settings.withStart(
            start(baseline, stopAfter(baseline.isPresent() ? 2 * PLAN_SHARE : PLAN_SHARE))
                .orElse(null));
    if (presolve == null) {
      presolve =
          Formulation.strongest(
              settings.best() == options.settings().best()
                  ? plain
                  : Formulation.plain(instance, limits, settings),
              settings,
              stopAfter(1));
      // The old root's bound is in no new proof, and may rest on a ranking's cutoff.
      earlier =
          earlier == null
              ? null
              : Snapshot.atRoot(
                  presolve.statement,
                  settings.certifies() || settings.best() > 0 ? 0 : earlier.bound(),
                  earlier.gap(),
                  earlier.designs.designs());
    }
    Job job =
        new Job(presolve, settings.withThreads(announce(presolve)))
            .inheriting(Job.Inheritance.of(earlier, null));
    Path target = options.checkpoint().orElse(null);
    if (files == null || target == null) {
      return job;
    }
    files.claim(
        target,
        resumed,
        earlier != null
            && (settings.gap() > earlier.gap()
                || (earlier.proof != null && !settings.certifies())));
    return job.keptBy(
        new Job.Keeper<>(
            Options.seconds(options.checkpointInterval()),
            snapshot -> files.write(target, job.presolve(), snapshot)));
  }

  private Settings resuming(Path file, Snapshot earlier) throws InputException {
    Settings settings = withGap(file, earlier.gap());
    int ranked = earlier.designs.size();
    boolean begun = earlier.subproblems() > 0;
    if (begun && options.best().orElse(ranked) != ranked) {
      throw new InputException(
          file,
          ranked == 0
              ? "this search has discarded all but the best design, so it cannot go on with --best"
              : "this search is for the best %s, so --best cannot be another number"
                  .formatted(Numbers.count(ranked, "design")));
    } else if (settings.certifies() && begun && earlier.proof == null) {
      throw new InputException(
          file, "this search has kept no proof, so it cannot go on with --certificate");
    }
    return settings.certifies() ? settings : settings.withBest(options.best().orElse(ranked));
  }

  private Settings withGap(Path file, double earlier) throws InputException {
    if (!options.hasGap()) {
      return options.settings().withGap(earlier);
    } else if (options.settings().gap() < earlier) {
      throw new InputException(
          file,
          "this search has discarded what lay within a gap of %s, so --gap cannot be less"
              .formatted(Numbers.format(earlier)));
    }
    return options.settings();
  }

  Frontier frontier(Range range, @Nullable Path resumed) throws IOException {
    if (options.best().orElse(1) > 1) {
      throw new IllegalArgumentException(
          "a frontier has one design at each point, and not the best few");
    } else if (options.certificate().isPresent()) {
      throw Requests.notCertifiable("a frontier");
    }
    Settings settings = options.settings();
    Checkpoints files = checkpoints(range.limits(), resumed);
    StoredFrontier stored = null;
    if (files != null && resumed != null) {
      stored = files.readFrontier(resumed, range.spendPoints(), range.widest(instance), settings);
      settings = withGap(resumed, stored.gap());
    }
    Job.Keeper<StoredFrontier> keeper = null;
    Path target = options.checkpoint().orElse(null);
    if (files != null && target != null) {
      files.claim(target, resumed, stored != null && settings.gap() > stored.gap());
      keeper =
          new Job.Keeper<>(
              Options.seconds(options.checkpointInterval()),
              frontier -> files.write(target, frontier));
    }
    settings =
        settings
            .withBest(0)
            .withTimeLimit(
                Math.max(0, settings.timeLimit() - Options.seconds(options.elapsed()) - spent()));
    try (Transport transport = transport()) {
      FrontierSearch search = new FrontierSearch(instance, range, settings, stored, cancelled);
      announce(search.presolve());
      if (options.baseline().isPresent()) {
        note("a frontier sets each point against the one before it, and not against the baseline");
      }
      HeapShare share = Memory.reserve(search.presolve(), settings, search::isOver, this::note);
      try (share) {
        return search
            .keptBy(keeper)
            .helpedBy(transport == null ? null : Lender.over(transport))
            .run(listener::searched)
            .savedIn(saved(files));
      }
    }
  }

  private @Nullable Checkpoints checkpoints(Limits own, @Nullable Path resumed) throws IOException {
    return resumed == null && options.checkpoint().isEmpty()
        ? null
        : new Checkpoints(instance, own, this::note);
  }

  private Optional<Path> saved(@Nullable Checkpoints files) {
    return options.checkpoint().filter(any -> files != null && !files.hasFailed());
  }

  private @Nullable Transport transport() throws IOException {
    return options.spark().isEmpty() ? null : Transport.connect(options.spark().get());
  }

  /** Tells the user how the problem is restated, and returns the threads that fit. */
  private int announce(Presolve presolve) {
    presolve.summary().ifPresent(this::note);
    Memory memory = Memory.of(presolve, options.settings());
    memory.shortfall(options.settings()).ifPresent(this::note);
    return memory.threads();
  }

  /**
   * A plan gets flows, from which a repair can begin. Under a limit on changes, the baseline is a
   * start too.
   */
  private Optional<Solution> start(Optional<Baseline> baseline, BooleanSupplier stopped) {
    return options
        .start()
        .map(
            start ->
                start.flows().isEmpty()
                    ? EvaluatedPlan.of(
                            instance.withSurvival(false), limits, start, 1, searching(), stopped)
                        .plan()
                    : start)
        .or(() -> baseline.filter(any -> limits.maxChanges().isPresent()).map(Baseline::plan));
  }

  /**
   * Returns what says to stop at a cancellation, or after a share of the time that the limit left
   * at the start.
   */
  private BooleanSupplier stopAfter(double share) {
    double seconds = share * (options.settings().timeLimit() - Options.seconds(options.elapsed()));
    return () -> cancelled.getAsBoolean() || spent() >= seconds;
  }

  /** One failure that a baseline does not survive says enough, and each takes long. */
  private Optional<Baseline> baseline(BooleanSupplier stopped) {
    return options
        .baseline()
        .or(limits::baseline)
        .map(plan -> EvaluatedPlan.of(instance, limits, plan, 1, searching(), stopped));
  }

  /**
   * Returns the search for a plan's single paths. With no time limit it has one of its own, since
   * its proof may take for ever.
   */
  private WholeRouter searching() {
    double seconds =
        Double.isFinite(options.settings().timeLimit()) ? Double.POSITIVE_INFINITY : PLAN_SECONDS;
    return new PlanSearch(options.settings(), seconds);
  }

  private double spent() {
    return (System.nanoTime() - startNanos) / 1e9;
  }
}
