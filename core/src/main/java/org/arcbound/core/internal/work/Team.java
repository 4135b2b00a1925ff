package org.arcbound.core.internal.work;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * An owner's thread, and any others that have come to help it. The owner takes whatever parts no
 * helper has, so helpers may come and go. They spin between jobs, which are only microseconds
 * apart.
 */
public final class Team {
  /** More threads would spend their time waiting for each other. */
  public static final int MOST = 4;

  /** Turns of waiting after which a thread gives way to others, and after which it sleeps. */
  private static final int SPINS = 2_000;

  private static final int YIELDS = 20_000;
  private static final long NAP_NANOS = 100_000;

  private static final class Job {
    final int parts;
    final IntConsumer body;
    final AtomicInteger begun = new AtomicInteger();
    final AtomicInteger done = new AtomicInteger();
    volatile @Nullable Throwable failure;

    Job(int parts, IntConsumer body) {
      this.parts = parts;
      this.body = body;
    }

    /** Does a part, and returns false if all have been begun. */
    boolean advance() {
      int part = begun.get() < parts ? begun.getAndIncrement() : parts;
      if (part >= parts) {
        return false;
      }
      try {
        body.accept(part);
      } catch (RuntimeException | Error e) {
        failure = e;
      }
      done.incrementAndGet();
      return true;
    }
  }

  private final AtomicInteger size = new AtomicInteger(1);
  private volatile boolean open;
  private volatile Job job = new Job(0, part -> {});

  /** Returns the threads that are here now, the owner's included. */
  public int size() {
    return size.get();
  }

  /** Calls for helpers, or sends them away. */
  public void setOpen(boolean open) {
    this.open = open;
  }

  public boolean wantsHelp() {
    return open && size.get() < MOST;
  }

  /** Runs parts 0, 1 and so on, each once and on any thread, and returns when all are done. */
  public void run(int parts, IntConsumer body) {
    if (parts == 1) {
      body.accept(0);
      return;
    }
    Job own = new Job(parts, body);
    job = own;
    for (int turns = 0; own.done.get() < parts; ) {
      turns = own.advance() ? 0 : pause(turns);
    }
    Throwable failure = own.failure;
    if (failure instanceof RuntimeException exception) {
      throw exception;
    } else if (failure instanceof Error error) {
      throw error;
    }
  }

  /** Helps until the team closes or the caller is stopped. Returns false if no help is wanted. */
  public boolean help(BooleanSupplier stopped) {
    if (!open || size.getAndUpdate(n -> Math.min(MOST, n + 1)) == MOST) {
      return false;
    }
    for (int turns = 0; open && (turns < SPINS || !stopped.getAsBoolean()); ) {
      turns = job.advance() ? 0 : pause(turns);
    }
    size.decrementAndGet();
    return true;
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
