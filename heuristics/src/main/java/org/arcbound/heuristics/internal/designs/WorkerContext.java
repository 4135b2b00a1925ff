package org.arcbound.heuristics.internal.designs;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;
import org.arcbound.core.internal.problem.Problem;
import org.arcbound.core.internal.work.Clock;

/** What one thread searches a problem with. It counts work and not time, so that runs repeat. */
public final class WorkerContext {
  /** Elementary steps between two looks at whether to stop: a small fraction of a millisecond. */
  private static final long INTERVAL = 50_000;

  public final Problem problem;
  public final Designs designs;
  public final DesignEvaluator evaluator;
  public final SplittableRandom random;

  /** Counts all the thread's work that has no count of its own. */
  public final Clock clock;

  private final List<LongSupplier> sources = new ArrayList<>();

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

  /** Has the work of a bundle or a side search count too, as it is done. */
  public void count(LongSupplier source) {
    sources.add(source);
  }

  public long work() {
    long sum = clock.work;
    for (int i = 0; i < sources.size(); i++) {
      sum += sources.get(i).getAsLong();
    }
    return sum;
  }
}
