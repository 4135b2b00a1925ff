package org.arcbound.bnb;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import org.arcbound.bnb.internal.answers.InfeasibilityDiagnosis;
import org.arcbound.core.internal.presolve.Presolve;
import org.arcbound.core.internal.presolve.Reductions;
import org.arcbound.core.internal.problem.Layout;
import org.arcbound.core.internal.problem.Problem;
import org.arcbound.core.internal.work.Stopped;
import org.arcbound.lagrangian.BundleMethod;
import org.arcbound.lagrangian.internal.bound.ChapterBudget;
import org.arcbound.lagrangian.internal.bound.Relaxation;
import org.arcbound.lagrangian.internal.bound.RootBound;
import org.arcbound.model.Bound;
import org.arcbound.model.Instance;
import org.arcbound.model.Limits;
import org.arcbound.model.internal.Numbers;

/** Solves an instance's relaxation alone, with no search and no cuts. */
public final class BoundSolver {
  /** Below this the bound's own safety margin could keep the test from ever passing. */
  private static final double LEAST_TOLERANCE = 1e-9;

  /** How to solve it. All reach the same bound. */
  public enum Algorithm {
    /** The structured bundle that the search uses, and by far the quickest. */
    QR,
    /** The chapter's BQR. */
    QR_VERTEX,
    /** The chapter's BKR. */
    KR,
    /** The chapter's BFR. */
    FR;

    /** Returns the name as the command line spells it. */
    public String label() {
      return Relaxation.valueOf(name()).label();
    }
  }

  private record Answer(
      Bound.Ending ending,
      double value,
      Optional<String> reason,
      Limits limits,
      String method,
      long iterations,
      double seconds,
      List<String> notes)
      implements Bound {}

  private final Instance instance;
  private final Limits limits;
  private final Options options;
  private volatile boolean cancelled;

  /** Prepares a solve. Of the options, it takes the times and the threads. */
  public BoundSolver(Instance instance, Limits limits, Options options) {
    this.instance = instance;
    this.limits = limits;
    this.options = options;
  }

  /** Solves by {@link Algorithm#QR}, to a relative 1e-6. */
  public Bound solve() {
    return solve(Algorithm.QR, 1e-6, OptionalInt.empty(), (iterations, bound) -> true);
  }

  /**
   * Solves until the tolerance, the time limit or the monitor ends it.
   *
   * @param bundleSize the most vertices in a component, for the chapter's algorithms
   * @throws IllegalArgumentException if the tolerance is not from 1e-9 to below 1, or the bundle
   *     size is below 2, or an algorithm of the chapter's meets one of {@link Instance#features()}
   *     or too large an instance
   */
  public Bound solve(
      Algorithm algorithm, double tolerance, OptionalInt bundleSize, BundleMethod.Monitor monitor) {
    if (!(tolerance >= LEAST_TOLERANCE && tolerance < 1)) {
      throw new IllegalArgumentException(
          "the tolerance must be at least 1e-9 and below 1, not " + tolerance);
    }
    Presolve presolve =
        new Presolve(
            instance, limits, algorithm == Algorithm.QR ? null : Layout.DENSE, Reductions.PLAIN);
    if (algorithm != Algorithm.QR && !instance.features().isEmpty()) {
      throw new IllegalArgumentException(
          "the method %s cannot express %s; qr can"
              .formatted(algorithm.label(), String.join(" and ", instance.features())));
    } else if (algorithm != Algorithm.QR && presolve.layout != Layout.DENSE) {
      throw new IllegalArgumentException(
          "the instance is too large for the method " + algorithm.label() + "; qr can take it");
    }
    DoubleSupplier elapsed = startClock();
    BooleanSupplier stopped = stopped(elapsed);
    RootBound found;
    Optional<String> reason = Optional.empty();
    try {

      Problem problem = presolve.expansion(stopped).problem;
      found =
          Relaxation.valueOf(algorithm.name())
              .solve(
                  problem,
                  tolerance,
                  bundleSize,
                  options.threads(),
                  (iterations, bound) -> monitor.goOn(iterations, bound) && !stopped.getAsBoolean(),
                  stopped);
      if (found.status() == Bound.Ending.INFEASIBLE) {
        reason = Optional.of(new InfeasibilityDiagnosis(presolve, stopped).explain());
      }
    } catch (Stopped e) {
      found = new RootBound(Bound.Ending.STOPPED, 0, 0);
    }
    return new Answer(
        found.status(),
        found.bound(),
        reason,
        limits,
        algorithm.label(),
        found.iterations(),
        elapsed.getAsDouble(),
        instance.notes());
  }

  /**
   * Returns the limits with the chapter's budget: 0.8 times the arcs that the relaxation uses. If
   * that proves that there is no design, they stay as they are. A note says how it went.
   */
  public Limits chapterLimits(Consumer<String> note) {
    Optional<ChapterBudget> rule =
        ChapterBudget.of(new Presolve(instance, limits).problem(), stopped(startClock()));
    note.accept(
        rule.map(
                found ->
                    (found.cutShort()
                            ? "the relaxation, stopped before its end, uses "
                            : "the relaxation uses ")
                        + Numbers.count(found.arcsUsed(), "arc")
                        + ", so the chapter's budget is "
                        + found.budget())
            .orElse("the relaxation has no solution, so the chapter's rule gives no budget"));
    return rule.map(found -> limits.withBudget(found.budget())).orElse(limits);
  }

  /** Makes running and later solves return what they have. Any thread may call it. */
  public void cancel() {
    cancelled = true;
  }

  private DoubleSupplier startClock() {
    long start = System.nanoTime();
    return () -> Options.seconds(options.elapsed()) + (System.nanoTime() - start) / 1e9;
  }

  private BooleanSupplier stopped(DoubleSupplier elapsed) {
    double timeLimit = options.settings().timeLimit();
    return () -> cancelled || elapsed.getAsDouble() >= timeLimit;
  }
}
