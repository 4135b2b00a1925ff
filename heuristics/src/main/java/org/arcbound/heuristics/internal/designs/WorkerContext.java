package org.arcbound.heuristics.internal.designs;

import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;
import org.arcbound.core.internal.problem.Problem;
import org.arcbound.core.internal.work.Clock;
import org.arcbound.lagrangian.internal.bundle.Bundle;

/** What one thread searches a problem with. It counts work and not time, so that runs repeat. */
public final class WorkerContext {
  /** Elementary steps between two looks at whether to stop: a small fraction of a millisecond. */
  private static final long INTERVAL = 50_000;

  public final Problem problem;
  public final Designs designs;
  public final DesignEvaluator evaluator;
  public final SplittableRandom random;

  /** Counts all the thread's work but that of its bundle. */
  public final Clock clock;

  private LongSupplier bundleWork = () -> 0;

  public WorkerContext(Problem problem, Designs designs, long seed, BooleanSupplier stopped) {
    this.problem = problem;
    this.designs = designs;
    clock = new Clock(stopped, INTERVAL);
    random = new SplittableRandom(seed);
    evaluator = new DesignEvaluator(problem, designs, random, clock);
  }

  public boolean stopped() {
    return clock.isStopped();
  }

  /** Has the work of the thread's bundle count too, and returns that bundle. */
  public Bundle counting(Bundle bundle) {
    bundleWork = bundle::work;
    return bundle;
  }

  public long work() {
    return clock.work + bundleWork.getAsLong();
  }
}
