package org.arcbound.heuristics.internal.designs;

import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;
import org.arcbound.core.internal.network.Network;
import org.arcbound.lagrangian.internal.bundle.Bundle;

/** What one thread searches a network with. It counts work and not time, so that runs repeat. */
public final class WorkerContext {
  public final Network network;
  public final Designs designs;
  public final DesignEvaluator evaluator;
  public final SplittableRandom random;

  private final BooleanSupplier stopped;
  private LongSupplier bundleWork = () -> 0;
  private long otherWork;

  public WorkerContext(Network network, Designs designs, long seed, BooleanSupplier stopped) {
    this.network = network;
    this.designs = designs;
    this.stopped = stopped;
    random = new SplittableRandom(seed);
    evaluator = new DesignEvaluator(network, designs, random, stopped);
  }

  public boolean stopped() {
    return stopped.getAsBoolean();
  }

  /** Has the work of the thread's bundle count too, and returns that bundle. */
  public Bundle counting(Bundle bundle) {
    bundleWork = bundle::work;
    return bundle;
  }

  public long work() {
    return evaluator.work() + bundleWork.getAsLong() + otherWork;
  }

  /** Counts work that was done with other tools. */
  public void addWork(long work) {
    otherWork += work;
  }
}
