package org.arcbound.bnb;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleSupplier;
import org.arcbound.bnb.internal.answers.EvaluatedPlan;
import org.arcbound.bnb.internal.answers.SavingsCalculator;
import org.arcbound.bnb.internal.frontier.FrontierSearch;
import org.arcbound.bnb.internal.rounds.Driver;
import org.arcbound.bnb.internal.rounds.Transport;
import org.arcbound.bnb.internal.settings.Formulation;
import org.arcbound.bnb.internal.settings.HeapShare;
import org.arcbound.bnb.internal.settings.Memory;
import org.arcbound.bnb.internal.settings.Settings;
import org.arcbound.bnb.internal.stored.Checkpoints;
import org.arcbound.bnb.internal.stored.Snapshot;
import org.arcbound.bnb.internal.workers.CertifiedSearch;
import org.arcbound.bnb.internal.workers.Job;
import org.arcbound.bnb.internal.workers.Observer;
import org.arcbound.bnb.internal.workers.Outcome;
import org.arcbound.bnb.internal.workers.RankingSearch;
import org.arcbound.bnb.internal.workers.Search;
import org.arcbound.core.internal.presolve.Presolve;
import org.arcbound.core.internal.presolve.Restatement;
import org.arcbound.core.internal.statement.Statement;
import org.arcbound.core.internal.work.Stopped;
import org.arcbound.io.InputException;
import org.arcbound.model.Baseline;
import org.arcbound.model.Frontier;
import org.arcbound.model.Instance;
import org.arcbound.model.Limits;
import org.arcbound.model.Progress;
import org.arcbound.model.Result;
import org.arcbound.model.Savings;
import org.arcbound.model.SetupException;
import org.arcbound.model.Solution;
import org.arcbound.model.Status;
import org.arcbound.model.internal.Numbers;
import org.jspecify.annotations.Nullable;

/** Solves one instance under its limits. Any number of solvers may run side by side. */
public final class Solver {
  private static final int MOST_POINTS = 1000;

  /** The share of a time limit that routing a baseline may take, and so may routing a start. */
  private static final double PLAN_SHARE = 0.4;

  /** What the savings get after a cancellation. */
  private static final double LATE_SECONDS = 0.4;

  private final Instance instance;
  private final Limits limits;
  private final Options options;
  private final Presolve plain;
  private volatile boolean cancelled;

  /**
   * Prepares a solve; no work is done yet.
   *
   * @throws IllegalArgumentException if the start or the baseline opens what the instance does not
   *     have, if several designs are wanted with a checkpoint or Spark, if no certificate can be
   *     written as asked, or if the instance does not fit the memory limit with one thread
   */
  public Solver(Instance instance, Limits limits, Options options) {
    Requests.check(instance, limits, options);
    plain = Formulation.plain(instance, limits, options.settings());
    if (!Memory.fits(plain, options.settings())) { // This throws, unless a reduction makes it fit.
      Memory.of(Formulation.strongest(plain, options.settings(), () -> false), options.settings());
    }
    this.instance = instance;
    this.limits = limits;
    this.options = options;
  }

  /**
   * Solves, and returns when the answer is proved, a limit is reached or the solve is cancelled.
   */
  public Result solve() {
    return solve(new Listener() {});
  }

  /**
   * Solves, with a listener. Interrupting the calling thread acts as {@link #cancel()}, and leaves
   * its interrupt flag set. If a worker thread fails, its exception is thrown here.
   *
   * @throws UncheckedIOException if the checkpoint cannot be written, the certificate cannot be
   *     begun, or Spark cannot start
   * @throws SetupException if OR-Tools' native libraries cannot be loaded
   */
  public Result solve(Listener listener) {
    try {
      return answer(null, listener);
    } catch (IOException e) {
      throw new UncheckedIOException(e.getMessage(), e);
    }
  }

  /**
   * Goes on with the search in a checkpoint of the same instance and limits. Unless the options set
   * a gap, it keeps that search's own.
   *
   * @throws IOException if the file is no such checkpoint or was searched with a wider gap, or as
   *     {@link #solve(Listener)} fails
   */
  public Result resume(Path checkpoint, Listener listener) throws IOException {
    if (options.best().isPresent()) {
      throw new IllegalArgumentException(Requests.SEVERAL_ALONE);
    } else if (options.certificate().isPresent()) {
      throw Requests.notCertifiable(Requests.WITH_CHECKPOINTS);
    }
    return answer(checkpoint, listener);
  }

  /**
   * Routes a plan exactly as it is, whatever flows it has. The result is feasible, or else says
   * what the plan cannot carry, which limit or rule it breaks, or which failures it does not
   * survive. It has no bound. A time limit or a cancellation may leave it unknown.
   *
   * @throws IllegalArgumentException if the plan opens what the instance does not have
   */
  public Result evaluate(Solution plan) {
    Requests.checkPlan("plan", plan, instance);
    long start = System.nanoTime();
    EvaluatedPlan evaluated = EvaluatedPlan.of(instance, limits, plan, stopAfter(start, 1));
    Optional<Baseline> baseline = baseline(stopAfter(start, 1));
    return Outcome.of(instance, limits, evaluated, (System.nanoTime() - start) / 1e9)
        .against(baseline);
  }

  /**
   * Returns what says to stop at a cancellation, or after a share of the time that the limit left
   * at some moment.
   */
  private BooleanSupplier stopAfter(long startNanos, double share) {
    double seconds = share * (options.settings().timeLimit() - Options.seconds(options.elapsed()));
    return () -> cancelled || (System.nanoTime() - startNanos) / 1e9 >= seconds;
  }

  /** One failure that a baseline does not survive says enough, and each takes long. */
  private Optional<Baseline> baseline(BooleanSupplier stopped) {
    return options
        .baseline()
        .or(limits::baseline)
        .map(plan -> EvaluatedPlan.of(instance, limits, plan, 1, stopped));
  }

  private Result answer(@Nullable Path resumed, Listener listener) throws IOException {
    long start = System.nanoTime();
    Optional<Baseline> baseline = baseline(stopAfter(start, PLAN_SHARE));
    baseline
        .filter(
            plan ->
                plan instanceof EvaluatedPlan routed
                    && routed.status() == Status.UNKNOWN
                    && plan.objective().isEmpty())
        .flatMap(Baseline::reason)
        .ifPresent(reason -> listener.noted("the baseline has no cost, since " + reason));
    Checkpoints files =
        resumed == null && options.checkpoint().isEmpty()
            ? null
            : new Checkpoints(instance, limits, listener::noted);
    Job job = job(resumed, files, start, baseline, listener);
    try (HeapShare share =
        Memory.reserve(job.presolve(), job.settings(), stopAfter(start, 1), listener::noted)) {
      Outcome outcome =
          run(job.after(job.secondsSpent() + share.secondsWaited()), listener).against(baseline);
      return files == null || files.hasFailed() ? outcome : outcome.savedIn(options.checkpoint());
    }
  }

  /** Finds the best cost for every budget; see {@link #frontier(int, Listener)}. */
  public Frontier frontier() {
    return frontier(0, new Listener() {});
  }

  /**
   * Finds the best cost for each budget, from the fewest feasible arcs or {@code minBudget} to the
   * number that the best design opens. A time limit is shared among them.
   *
   * @throws IllegalArgumentException if the limits have a budget, or the options a checkpoint,
   *     Spark, a certificate or several designs
   */
  public Frontier frontier(int minBudget, Listener listener) {
    return frontier(minBudget, Integer.MAX_VALUE, listener);
  }

  /** Does so for the budgets up to {@code maxBudget}. */
  public Frontier frontier(int minBudget, int maxBudget, Listener listener) {
    if (minBudget < 0) {
      throw new IllegalArgumentException("the least budget is negative: " + minBudget);
    } else if (maxBudget < minBudget) {
      throw new IllegalArgumentException("the greatest budget is below the least");
    } else if (limits.budget().isPresent()) {
      throw new IllegalArgumentException("a frontier by budget takes no budget");
    }
    Limits widest = maxBudget == Integer.MAX_VALUE ? limits : limits.withBudget(maxBudget);
    return run(
        FrontierSearch.byBudget(instance, widest, minBudget, frontierSettings(), () -> cancelled),
        listener);
  }

  /**
   * Finds the best cost for so many spend limits. They are spread evenly from the least spend that
   * a short search finds to that of the best design under this solver's limits. Under a time limit,
   * those that repeat a design are left out.
   *
   * @throws IllegalArgumentException unless there are 2 to 1000 points, or if the options have a
   *     checkpoint, Spark, a certificate or several designs
   */
  public Frontier frontierBySpend(int points, Listener listener) {
    if (points < 2 || points > MOST_POINTS) {
      throw new IllegalArgumentException(
          "the number of points must be 2 to " + MOST_POINTS + ", not " + points);
    }
    return run(
        FrontierSearch.bySpend(instance, limits, points, frontierSettings(), () -> cancelled),
        listener);
  }

  private Settings frontierSettings() {
    if (options.checkpoint().isPresent() || options.spark().isPresent()) {
      throw new IllegalArgumentException("a frontier takes no checkpoint and no Spark");
    } else if (options.best().orElse(1) > 1) {
      throw new IllegalArgumentException(
          "a frontier has one design at each point, and not the best few");
    } else if (options.certificate().isPresent()) {
      throw Requests.notCertifiable("a frontier");
    }
    Settings settings = options.settings().withBest(1);
    return settings.withTimeLimit(
        Math.max(0, settings.timeLimit() - Options.seconds(options.elapsed())));
  }

  private Frontier run(FrontierSearch search, Listener listener) {
    announce(search.presolve(), listener);
    if (options.baseline().isPresent()) {
      listener.noted(
          "a frontier sets each point against the one before it, and not against the baseline");
    }
    HeapShare share =
        Memory.reserve(search.presolve(), options.settings(), search::isOver, listener::noted);
    try (share) {
      return search.run(listener::searched);
    }
  }

  /**
   * Works out what each new link, source and hub of a design saves, for as many as the time allows.
   *
   * @throws IllegalArgumentException if the result is for another instance
   */
  public Savings savings(Result result, Duration timeLimit) {
    return savings(List.of(result), timeLimit).get(0);
  }

  /**
   * Does so for several results, such as a frontier's points, from the last to the first. A solver
   * that was cancelled before gives it only a moment, so that a stopped run has savings too.
   */
  public List<Savings> savings(List<Result> results, Duration timeLimit) {
    if (!results.stream().allMatch(result -> result.instance().equals(instance))) {
      throw new IllegalArgumentException("the result is for another instance");
    }
    long start = System.nanoTime();
    boolean late = cancelled;
    double seconds =
        late ? Math.min(LATE_SECONDS, Options.seconds(timeLimit)) : Options.seconds(timeLimit);
    BooleanSupplier stopped = () -> cancelled != late || System.nanoTime() - start >= seconds * 1e9;
    Savings[] savings = new Savings[results.size()];
    Arrays.fill(savings, Savings.none());
    if (results.stream().anyMatch(result -> result.solution().isPresent())) {
      try {
        SavingsCalculator calculator = new SavingsCalculator(instance, options.threads(), stopped);
        for (int i = savings.length - 1; i >= 0; i--) {
          savings[i] = results.get(i).solution().map(calculator::of).orElse(Savings.none());
        }
      } catch (Stopped e) {
        return List.of(savings);
      }
    }
    return List.of(savings);
  }

  /** Tells the user how the problem is restated, and returns the threads that fit. */
  private int announce(Presolve presolve, Listener listener) {
    presolve.summary().ifPresent(listener::noted);
    Memory memory = Memory.of(presolve, options.settings());
    memory.shortfall(options.settings()).ifPresent(listener::noted);
    return memory.threads();
  }

  private Job job(
      @Nullable Path resumed,
      @Nullable Checkpoints files,
      long start,
      Optional<Baseline> baseline,
      Listener listener)
      throws IOException {
    DoubleSupplier spent = () -> (System.nanoTime() - start) / 1e9;
    Path target = options.checkpoint().orElse(null);
    Checkpoints.Stored stored =
        files == null || resumed == null ? null : files.read(resumed, options.settings());
    Snapshot earlier = stored == null ? null : stored.snapshot();
    Settings settings =
        resumed == null || earlier == null ? options.settings() : resuming(resumed, earlier);
    BooleanSupplier stopped = stopAfter(start, 1);
    settings =
        settings.withStart(
            start(baseline, stopAfter(start, baseline.isPresent() ? 2 * PLAN_SHARE : PLAN_SHARE))
                .orElse(null));
    // A search that is still at its root is not bound to the presolve that it began with.
    boolean bound = stored != null && stored.snapshot().subproblems() > 0;
    Presolve presolve =
        stored != null && bound
            ? stored.presolve()
            : Formulation.strongest(plain, settings, stopped);
    if (earlier != null && !bound) {
      earlier =
          Snapshot.atRoot(presolve.statement, earlier.bound(), earlier.gap()).with(earlier.best);
    }
    Job job =
        new Job(presolve, settings.withThreads(announce(presolve, listener)))
            .inheriting(Job.Inheritance.of(earlier, null));
    if (files != null && target != null) {
      files.claim(target, resumed, earlier != null && settings.gap() > earlier.gap());
      double interval = Options.seconds(options.checkpointInterval());
      job =
          job.keptBy(new Job.Keeper(interval, snapshot -> files.write(target, presolve, snapshot)));
    }
    return job.after(spent.getAsDouble());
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
                    ? EvaluatedPlan.of(instance.withSurvival(false), limits, start, stopped).plan()
                    : start)
        .or(() -> baseline.filter(any -> limits.maxChanges().isPresent()).map(Baseline::plan));
  }

  private Settings resuming(Path file, Snapshot earlier) throws InputException {
    if (!options.hasGap()) {
      return options.settings().withGap(earlier.gap());
    } else if (options.settings().gap() < earlier.gap()) {
      throw new InputException(
          file,
          "this search has discarded what lay within a gap of %s, so --gap cannot be less"
              .formatted(Numbers.format(earlier.gap())));
    }
    return options.settings();
  }

  private Outcome run(Job bare, Listener listener) throws IOException {
    Job job =
        bare.after(bare.secondsSpent() + Options.seconds(options.elapsed()))
            .cancelledBy(() -> cancelled);
    Observer observer =
        new Observer() {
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
        };
    if (options.best().isPresent()) {
      return new RankingSearch(job).run(observer);
    } else if (options.certificate().isPresent()) {
      return new CertifiedSearch(job, observer).run(options.certificate().get());
    } else if (options.spark().isEmpty()) {
      return Search.run(job, observer);
    }
    try (Transport transport = Transport.connect(options.spark().get())) {
      return (Outcome) new Driver(job, transport).run(observer);
    }
  }

  /**
   * Returns the instance as the search would restate it, for another solver to try. Under the same
   * limits it has the same optimum, but other arcs and commodities. One with projects,
   * prerequisites, rules, scenarios or failures, or with units under a budget, comes back as it is.
   */
  public Instance reformulated() {
    Statement statement = Formulation.strongest(plain, options.settings(), () -> false).statement;
    return Restatement.holds(statement) ? Restatement.instance(statement) : instance;
  }

  /** Makes this solver's running and later solves return what they have. Any thread may call it. */
  public void cancel() {
    cancelled = true;
  }
}
