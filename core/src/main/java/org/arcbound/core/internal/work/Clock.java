package org.arcbound.core.internal.work;

import java.util.function.BooleanSupplier;

/**
 * Counts a long loop's work, and lets it see that its run has been stopped without asking at every
 * step.
 */
public final class Clock {
  /** Elementary steps between two looks: a few milliseconds. */
  private static final long INTERVAL = 1 << 20;

  /** The elementary steps so far. */
  public long work;

  private final BooleanSupplier stopped;
  private final long interval;
  private long nextLook;

  public Clock(BooleanSupplier stopped) {
    this(stopped, INTERVAL);
    nextLook = INTERVAL;
  }

  /** Makes a clock that looks at once, and then after every so many steps. */
  public Clock(BooleanSupplier stopped, long interval) {
    this.interval = interval;
    this.stopped = stopped;
  }

  /** Notes some work, and returns whether to stop. Once it is so, every call looks again. */
  public boolean isUp(long more) {
    work += more;
    if (work < nextLook) {
      return false;
    }
    boolean up = stopped.getAsBoolean();
    nextLook = up ? work : work + interval;
    return up;
  }

  /** Notes some work, and throws {@link Stopped} if it is time to. */
  public void check(long more) {
    if (isUp(more)) {
      throw new Stopped();
    }
  }

  /** Returns one whose run is never stopped. */
  public static Clock endless() {
    return new Clock(() -> false);
  }

  /** Looks at once whether to stop. */
  public boolean isStopped() {
    return stopped.getAsBoolean();
  }
}
