package org.arcbound.core.internal.work;

import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.IntToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * An owner's thread, and the others that it has been lent. How a job is split depends only on their
 * number. The owner takes whatever parts no helper has, so the result does not depend on which of
 * them really come. They spin between jobs, which are only microseconds apart.
 */
public final class Team {

  /** Turns of waiting after which a thread gives way to others, and after which it sleeps. */
  private static final int SPINS = 2_000;

  private static final int YIELDS = 20_000;
  private static final long NAP_NANOS = 100_000;

  private static final class Job {
    final IntToLongFunction body;
    final long[] work;
    final AtomicInteger begun = new AtomicInteger();
    final AtomicInteger done = new AtomicInteger();
    volatile @Nullable Throwable failure;

    Job(int parts, IntToLongFunction body) {
      this.body = body;
      work = new long[parts];
    }

    /** Does a part, and returns false if all have been begun. */
    boolean advance() {
      int part = begun.get() < work.length ? begun.getAndIncrement() : work.length;
      if (part >= work.length) {
        return false;
      }
      try {
        work[part] = body.applyAsLong(part);
      } catch (RuntimeException | Error e) {
        failure = e;
      }
      done.incrementAndGet();
      return true;
    }
  }

  /** More helpers than cores would only take the owner's. */
  private final Semaphore cores = new Semaphore(Runtime.getRuntime().availableProcessors() - 1);

  private volatile boolean open;
  private volatile Job job = new Job(0, part -> 0);
  private int helpers;
  private boolean running;
  private long saved;

  /** Returns the parts into which a job should be split now. */
  public int size() {
    return open ? 1 + helpers : 1;
  }

  /** Calls for helpers, or sends them away. */
  public void setOpen(boolean open) {
    this.open = open;
  }

  public boolean isOpen() {
    return open;
  }

  /** Tells the owner how many helpers it has been lent. */
  public void setHelpers(int count) {
    helpers = count;
  }

  /** Returns whether the owner is inside {@link #run}. */
  public boolean isRunning() {
    return running;
  }

  /** Returns the work that has been done beside each job's longest part. */
  public long saved() {
    return saved;
  }

  /**
   * Runs parts 0, 1 and so on, each once and on any thread. Each returns its work, and this their
   * sum.
   */
  public long run(int parts, IntToLongFunction body) {
    running = true;
    try {
      return parts == 1 ? body.applyAsLong(0) : share(new Job(parts, body));
    } finally {
      running = false;
    }
  }

  private long share(Job own) {
    job = own;
    for (int turns = 0; own.done.get() < own.work.length; ) {
      turns = own.advance() ? 0 : pause(turns);
    }
    Throwable failure = own.failure;
    if (failure instanceof RuntimeException exception) {
      throw exception;
    } else if (failure instanceof Error error) {
      throw error;
    }
    long sum = 0;
    long longest = 0;
    for (long part : own.work) {
      sum += part;
      longest = Math.max(longest, part);
    }
    saved += sum - longest;
    return sum;
  }

  /** Helps, if there is a core for that, until the team closes or the caller has other work. */
  public void help(BooleanSupplier wantedElsewhere) {
    if (cores.tryAcquire()) {
      for (int turns = 0; open && (turns < SPINS || !wantedElsewhere.getAsBoolean()); ) {
        turns = job.advance() ? 0 : pause(turns);
      }
      cores.release();
    }
  }

  @SuppressWarnings("ThreadPriorityCheck") // Only the speed relies on it.
  private static int pause(int turns) {
    if (turns < SPINS) {
      Thread.onSpinWait();
    } else if (turns < YIELDS) {
      Thread.yield();
    } else {
      LockSupport.parkNanos(NAP_NANOS);
    }
    return Math.min(YIELDS, turns + 1);
  }
}
