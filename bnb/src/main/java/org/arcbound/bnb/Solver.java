package org.arcbound.bnb;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleSupplier;
import org.arcbound.bnb.internal.answers.GivenDesigns;
import org.arcbound.bnb.internal.frontier.FrontierSearch;
import org.arcbound.bnb.internal.rounds.Driver;
import org.arcbound.bnb.internal.rounds.Transport;
import org.arcbound.bnb.internal.settings.Formulation;
import org.arcbound.bnb.internal.settings.Memory;
import org.arcbound.bnb.internal.settings.Settings;
import org.arcbound.bnb.internal.stored.Checkpoints;
import org.arcbound.bnb.internal.stored.Snapshot;
import org.arcbound.bnb.internal.workers.Observer;
import org.arcbound.bnb.internal.workers.Plan;
import org.arcbound.bnb.internal.workers.Search;
import org.arcbound.io.InputException;
import org.arcbound.lagrangian.internal.network.Stopped;
import org.arcbound.lagrangian.internal.problem.CoreProblem;
import org.arcbound.lagrangian.internal.reductions.Presolve;
import org.arcbound.lagrangian.internal.reductions.Restatement;
import org.arcbound.model.Frontier;
import org.arcbound.model.Instance;
import org.arcbound.model.Limits;
import org.arcbound.model.Progress;
import org.arcbound.model.Result;
import org.arcbound.model.Savings;
import org.arcbound.model.SetupException;
import org.arcbound.model.internal.Numbers;
import org.jspecify.annotations.Nullable;

/** Solves one instance under its limits. Any number of solvers may run side by side. */
public final class Solver {
  private final Instance instance;
  private final Limits limits;
  private final Options options;
  private final Presolve plain;
  private volatile boolean cancelled;

  /**
   * Prepares a solve; no work is done yet.
   *
   * @throws IllegalArgumentException if the start opens an arc that the instance does not have, or
   *     if the instance does not fit the memory limit with one thread
   */
  public Solver(Instance instance, Limits limits, Options options) {
    options
        .start()
        .ifPresent(
            start -> {
              checkStart("arc", start.openArcs().toArray(), instance.arcs().size());
              checkStart("source", start.openSources().toArray(), instance.sources().size());
              checkStart("hub", start.openHubs().toArray(), instance.hubs().size());
            });
    plain = Formulation.plain(instance, limits, options.settings());
    if (!Memory.fits(plain, options.settings())) { // This throws, unless a reduction makes it fit.
      Memory.of(Formulation.strongest(plain, options.settings(), () -> false), options.settings());
    }
    this.instance = instance;
    this.limits = limits;
    this.options = options;
  }

  private static void checkStart(String kind, int[] open, int count) {
    for (int index : open) {
      if (index < 0 || index >= count) {
        throw new IllegalArgumentException(
            "the start opens %s %s, but the instance has %s"
                .formatted(kind, index + 1, Numbers.count(count, kind)));
      }
    }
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
   * @throws UncheckedIOException if the checkpoint cannot be written, or Spark cannot start
   * @throws SetupException if OR-Tools' native libraries cannot be loaded
   */
  public Result solve(Listener listener) {
    try {
      return run(plan(null, listener), listener);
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
    return run(plan(checkpoint, listener), listener);
  }

  /** Finds the best cost for every budget; see {@link #frontier(int, Listener)}. */
  public Frontier frontier() {
    return frontier(0, new Listener() {});
  }

  /**
   * Finds the best cost for each budget, from the fewest feasible arcs or {@code minBudget} to the
   * number that the best design opens. A time limit is shared among them.
   *
   * @throws IllegalArgumentException if the limits have a budget, or the options a checkpoint or
   *     Spark
   */
  public Frontier frontier(int minBudget, Listener listener) {
    if (minBudget < 0) {
      throw new IllegalArgumentException("the least budget is negative: " + minBudget);
    } else if (limits.budget().isPresent()
        || options.checkpoint().isPresent()
        || options.spark().isPresent()) {
      throw new IllegalArgumentException("a frontier takes no budget, no checkpoint and no Spark");
    }
    Settings settings = options.settings();
    double left = Math.max(0, settings.timeLimit() - Options.seconds(options.elapsed()));
    FrontierSearch search =
        new FrontierSearch(
            instance, limits, minBudget, settings.withTimeLimit(left), () -> cancelled);
    announce(search.presolve(), listener);
    return search.run(listener::searched);
  }

  /**
   * Works out what each new link of a design saves, for as many links as the time allows.
   *
   * @throws IllegalArgumentException if the result is for another instance
   */
  public Savings savings(Result result, Duration timeLimit) {
    return savings(List.of(result), timeLimit).get(0);
  }

  /**
   * Does so for several results, such as a frontier's points, from the last to the first. A solver
   * that was cancelled before gives it a second at most, so that a stopped run has savings too.
   */
  public List<Savings> savings(List<Result> results, Duration timeLimit) {
    if (!results.stream().allMatch(result -> result.instance().equals(instance))) {
      throw new IllegalArgumentException("the result is for another instance");
    }
    long start = System.nanoTime();
    boolean late = cancelled;
    double seconds = late ? Math.min(1, Options.seconds(timeLimit)) : Options.seconds(timeLimit);
    BooleanSupplier stopped = () -> cancelled != late || System.nanoTime() - start >= seconds * 1e9;
    Savings[] savings = new Savings[results.size()];
    Arrays.fill(savings, Savings.none());
    if (results.stream().anyMatch(result -> result.solution().isPresent())) {
      try {
        GivenDesigns designs = new GivenDesigns(instance, stopped);
        for (int i = savings.length - 1; i >= 0; i--) {
          savings[i] = results.get(i).solution().map(designs::savings).orElse(Savings.none());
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

  private Plan plan(@Nullable Path resumed, Listener listener) throws IOException {
    long start = System.nanoTime();
    DoubleSupplier spent = () -> (System.nanoTime() - start) / 1e9;
    Path target = options.checkpoint().orElse(null);
    Checkpoints files =
        resumed == null && target == null
            ? null
            : new Checkpoints(instance, limits, listener::noted);
    Checkpoints.Stored stored =
        files == null || resumed == null ? null : files.read(resumed, options.settings());
    Snapshot earlier = stored == null ? null : stored.snapshot();
    Settings settings =
        resumed == null || earlier == null ? options.settings() : resuming(resumed, earlier);
    double left = settings.timeLimit() - Options.seconds(options.elapsed());

    // A search that is still at its root is not bound to the presolve that it began with.
    boolean bound = stored != null && stored.snapshot().subproblems() > 0;
    Presolve presolve =
        stored != null && bound
            ? stored.presolve()
            : Formulation.strongest(
                plain, settings, () -> cancelled || spent.getAsDouble() >= left);
    if (earlier != null && !bound) {
      earlier =
          Snapshot.atRoot(presolve.problem, earlier.bound(), earlier.gap()).with(earlier.best);
    }
    Plan plan =
        new Plan(presolve, settings.withThreads(announce(presolve, listener)))
            .inheriting(Plan.Inheritance.of(earlier, null));
    if (files != null && target != null) {
      files.claim(target, resumed, earlier != null && settings.gap() > earlier.gap());
      double interval = Options.seconds(options.checkpointInterval());
      plan =
          plan.keptBy(
              new Plan.Keeper(interval, snapshot -> files.write(target, presolve, snapshot)));
    }
    return plan.after(spent.getAsDouble());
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

  private Result run(Plan bare, Listener listener) throws IOException {
    Plan plan =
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
    if (options.spark().isEmpty()) {
      return Search.run(plan, observer);
    }
    try (Transport transport = Transport.connect(options.spark().get())) {
      return new Driver(plan, transport).run(observer);
    }
  }

  /**
   * Returns the instance as the search would restate it, for another solver to try. Under the same
   * limits it has the same optimum, but other arcs and commodities. One with projects,
   * prerequisites or rules, or with units under a budget, comes back as it is.
   */
  public Instance reformulated() {
    CoreProblem problem = Formulation.strongest(plain, options.settings(), () -> false).problem;
    return Restatement.holds(problem) ? Restatement.instance(problem) : instance;
  }

  /** Makes this solver's running and later solves return what they have. Any thread may call it. */
  public void cancel() {
    cancelled = true;
  }
}
