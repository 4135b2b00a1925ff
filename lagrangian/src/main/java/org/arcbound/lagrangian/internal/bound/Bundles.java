package org.arcbound.lagrangian.internal.bound;

import java.util.function.BooleanSupplier;
import org.arcbound.core.internal.problem.Layout;
import org.arcbound.core.internal.problem.Problem;
import org.arcbound.core.internal.work.Clock;
import org.arcbound.core.internal.work.Team;
import org.arcbound.lagrangian.internal.bundle.Bundle;
import org.arcbound.lagrangian.internal.corridors.Corridors;
import org.arcbound.lagrangian.internal.dense.QrBundle;
import org.arcbound.lagrangian.internal.paths.PathBundle;
import org.arcbound.lagrangian.internal.paths.ProximalWeights;
import org.jspecify.annotations.Nullable;

/**
 * Makes the bundles that suit a problem's layout. They share one contraction, which the first one
 * runs.
 */
public final class Bundles {
  private final Problem problem;
  private final long memory;
  private final BooleanSupplier stopped;
  private volatile @Nullable Corridors corridors;
  private @Nullable ProximalWeights weights;

  /** Prepares to make bundles, each of which may grow by so many bytes. */
  public Bundles(Problem problem, long memory, BooleanSupplier stopped) {
    this.memory = memory;
    this.problem = problem;
    this.stopped = stopped;
  }

  /** Takes a contraction that has run already, if there is one. */
  public Bundles on(@Nullable Corridors known) {
    corridors = known;
    return this;
  }

  /** Returns the only bundle of a run, which may have a quarter of the heap. */
  public static Bundle single(Problem problem, BooleanSupplier stopped) {
    return new Bundles(problem, Runtime.getRuntime().maxMemory() / 4, stopped)
        .make(stopped, new Team());
  }

  /**
   * Returns a bundle with fixings of its own, which cuts its iterations short while it is paused.
   */
  public synchronized Bundle make(BooleanSupplier paused, Team team) {
    if (problem.layout == Layout.DENSE) {
      return new QrBundle(problem, paused, team);
    }
    Corridors found = corridors == null ? Corridors.of(problem, stopped) : corridors;
    corridors = found;
    weights = weights == null ? ProximalWeights.first(problem, found, new Clock(stopped)) : weights;
    return new PathBundle(problem, found, weights, memory, paused);
  }

  public Problem problem() {
    return problem;
  }

  /** Returns the contraction, once it has run. */
  public @Nullable Corridors corridors() {
    return corridors;
  }
}
