package org.arcbound.bnb.internal.settings;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/**
 * One running solve's claim on the heap. The solves of a process each hold what they need in any
 * case, and have equal parts of the rest.
 */
public final class HeapShare implements AutoCloseable {
  /**
   * The share of the heap that is safe: a generational collector keeps about a third for itself.
   */
  static final double SAFE = 0.5;

  private static final long LOOK_MILLIS = 50;
  private static final List<HeapShare> RUNNING = new ArrayList<>();
  private static volatile long spare = Long.MAX_VALUE;

  private final long needed;
  private final Thread owner = Thread.currentThread();

  private HeapShare(long needed) {
    this.needed = needed;
  }

  /** Returns the bytes that all solves together may take. */
  static long heap() {
    return (long) (SAFE * (double) Runtime.getRuntime().maxMemory());
  }

  /** Returns the bytes that each running solve may take beyond its needs, as of now. */
  static long spare() {
    return spare;
  }

  /**
   * Claims some bytes. If other threads' solves leave too few, it says so and waits for them, or
   * until it is stopped.
   */
  static HeapShare take(long needed, BooleanSupplier stopped, Runnable onWait) {
    HeapShare share = new HeapShare(needed);
    if (!share.enter(false)) {
      onWait.run();
      while (!share.enter(stopped.getAsBoolean() || Thread.currentThread().isInterrupted())) {
        LockSupport.parkNanos(LOOK_MILLIS * 1_000_000);
      }
    }
    return share;
  }

  private boolean enter(boolean anyway) {
    synchronized (RUNNING) {
      // A solve that a listener starts cannot wait for the one that has called the listener.
      if (!anyway
          && !RUNNING.isEmpty()
          && held() + needed > heap()
          && RUNNING.stream().noneMatch(other -> other.owner == owner)) {
        return false;
      }
      RUNNING.add(this);
      divide();
      return true;
    }
  }

  private static long held() {
    return RUNNING.stream().mapToLong(share -> share.needed).sum();
  }

  private static void divide() {
    spare = RUNNING.size() < 2 ? Long.MAX_VALUE : Math.max(0, heap() - held()) / RUNNING.size();
  }

  @Override
  public void close() {
    synchronized (RUNNING) {
      RUNNING.remove(this);
      divide();
    }
  }
}
