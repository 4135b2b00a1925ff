package org.arcbound.bnb.internal.search;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** The threads of one solve. The first failure in any of them is kept for the caller. */
final class WorkerThreads {
  /** What a thread does. */
  @FunctionalInterface
  interface Body {
    void run() throws InterruptedException;
  }

  private final Thread owner = Thread.currentThread();
  private final List<Thread> threads = new ArrayList<>();
  private final AtomicInteger running = new AtomicInteger();
  private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();

  void start(String name, Body body) {
    running.incrementAndGet();
    launch(name, body, 1);
  }

  /** Starts a body whose running alone does not count as the search working. */
  void helpWith(String name, Body body) {
    launch(name, body, 0);
  }

  private void launch(String name, Body body, int counted) {
    Thread thread = new Thread(() -> run(body, counted), "arcbound-" + name);
    thread.setDaemon(true);
    thread.start();
    threads.add(thread);
  }

  private void run(Body body, int counted) {
    try {
      body.run();
    } catch (InterruptedException | RuntimeException | Error e) {
      failure.compareAndSet(null, e);
    } finally {
      running.addAndGet(-counted);
      wakeOwner();
    }
  }

  boolean isWorking() {
    return running.get() > 0 && failure.get() == null;
  }

  /** Ends the owner's {@link LockSupport#parkNanos} early. */
  void wakeOwner() {
    LockSupport.unpark(owner);
  }

  /** Waits for all threads, which must have been told to stop. An interrupt is kept for later. */
  void join() {
    boolean interrupted = false;
    for (Thread thread : threads) {
      while (thread.isAlive()) {
        try {
          thread.join();
        } catch (InterruptedException e) {
          interrupted = true;
        }
      }
    }
    if (interrupted) {
      owner.interrupt();
    }
  }

  void rethrowFailure() {
    Throwable first = failure.get();
    if (first instanceof RuntimeException exception) {
      throw exception;
    } else if (first instanceof Error error) {
      throw error;
    } else if (first != null) {
      throw new IllegalStateException("a worker thread was interrupted", first);
    }
  }
}
