package org.arcbound.bnb;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.arcbound.bnb.internal.answers.SavingsCalculator;
import org.arcbound.bnb.internal.frontier.Range;
import org.arcbound.bnb.internal.search.PlanSearch;
import org.arcbound.bnb.internal.settings.Formulation;
import org.arcbound.bnb.internal.settings.Memory;
import org.arcbound.core.internal.presolve.Presolve;
import org.arcbound.core.internal.presolve.Restatement;
import org.arcbound.core.internal.statement.Statement;
import org.arcbound.core.internal.work.Stopped;
import org.arcbound.model.Frontier;
import org.arcbound.model.Instance;
import org.arcbound.model.Limits;
import org.arcbound.model.Result;
import org.arcbound.model.Savings;
import org.arcbound.model.SetupException;
import org.arcbound.model.Solution;

/** Solves one instance under its limits. Any number of solvers may run side by side. */
public final class Solver {
  private static final int MOST_POINTS = 1000;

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
   *     have, if no certificate can be written as asked, or if the instance does not fit the memory
   *     limit with one thread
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
      return run(listener).answer(plain, null);
    } catch (IOException e) {
      throw new UncheckedIOException(e.getMessage(), e);
    }
  }

  /**
   * Goes on with the search in a checkpoint of the same instance and limits. Unless the options set
   * a gap, it keeps that search's own, and so for the number of designs. It can write a certificate
   * if that search was writing one.
   *
   * @throws IOException if the file is no such checkpoint or was searched with a wider gap, or as
   *     {@link #solve(Listener)} fails
   */
  public Result resume(Path checkpoint, Listener listener) throws IOException {
    return run(listener).answer(plain, checkpoint);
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
    return run(new Listener() {}).evaluate(plan);
  }

  private Run run(Listener listener) {
    return new Run(instance, limits, options, listener, () -> cancelled);
  }

  /** Finds the best cost for every budget; see {@link #frontier(int, Listener)}. */
  public Frontier frontier() {
    return frontier(0, new Listener() {});
  }

  /**
   * Finds the best cost for each budget, from the fewest feasible arcs or {@code minBudget} to the
   * number that the best design opens. A time limit is shared among them.
   *
   * @throws IllegalArgumentException if the limits have a budget, or the options a certificate or
   *     several designs
   * @throws UncheckedIOException if the checkpoint cannot be written, or Spark cannot start
   */
  public Frontier frontier(int minBudget, Listener listener) {
    return frontier(minBudget, Integer.MAX_VALUE, listener);
  }

  /** Does so for the budgets up to {@code maxBudget}. */
  public Frontier frontier(int minBudget, int maxBudget, Listener listener) {
    return frontier(budgets(minBudget, maxBudget), listener);
  }

  /**
   * Goes on with such a frontier from its checkpoint. Only the least budget may have changed.
   *
   * @throws IOException if the file is no such checkpoint, or was searched with a wider gap
   */
  public Frontier resumeFrontier(Path checkpoint, int minBudget, int maxBudget, Listener listener)
      throws IOException {
    return run(listener).frontier(budgets(minBudget, maxBudget), checkpoint);
  }

  private Range budgets(int minBudget, int maxBudget) {
    if (minBudget < 0) {
      throw new IllegalArgumentException("the least budget is negative: " + minBudget);
    } else if (maxBudget < minBudget) {
      throw new IllegalArgumentException("the greatest budget is below the least");
    } else if (limits.budget().isPresent()) {
      throw new IllegalArgumentException("a frontier by budget takes no budget");
    }
    return new Range(
        maxBudget == Integer.MAX_VALUE ? limits : limits.withBudget(maxBudget), minBudget, 0);
  }

  /**
   * Finds the best cost for so many spend limits. They are spread evenly from the least spend that
   * a short search finds to that of the best design under this solver's limits. Under a time limit,
   * those that repeat a design are left out.
   *
   * @throws IllegalArgumentException unless there are 2 to 1000 points, or if the options have a
   *     certificate or several designs
   */
  public Frontier frontierBySpend(int points, Listener listener) {
    return frontier(spending(points), listener);
  }

  /**
   * Goes on with such a frontier from its checkpoint.
   *
   * @throws IOException if the file is no such checkpoint with so many points, or was searched with
   *     a wider gap
   */
  public Frontier resumeFrontierBySpend(Path checkpoint, int points, Listener listener)
      throws IOException {
    return run(listener).frontier(spending(points), checkpoint);
  }

  private Range spending(int points) {
    if (points < 2 || points > MOST_POINTS) {
      throw new IllegalArgumentException(
          "the number of points must be 2 to " + MOST_POINTS + ", not " + points);
    }
    return new Range(limits, 0, points);
  }

  private Frontier frontier(Range range, Listener listener) {
    try {
      return run(listener).frontier(range, null);
    } catch (IOException e) {
      throw new UncheckedIOException(e.getMessage(), e);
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
        SavingsCalculator calculator =
            new SavingsCalculator(
                instance,
                options.threads(),
                new PlanSearch(options.settings().withThreads(1)),
                stopped);
        for (int i = savings.length - 1; i >= 0; i--) {
          savings[i] = results.get(i).solution().map(calculator::of).orElse(Savings.none());
        }
      } catch (Stopped e) {
        return List.of(savings);
      }
    }
    return List.of(savings);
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
