package org.arcbound.heuristics.internal.exchange;

import java.util.function.BooleanSupplier;

/** Counts work, and asks whether to stop only now and then, since asking reads the clock. */
final class Meter {
  private static final long INTERVAL = 50_000;

  long work;

  private final BooleanSupplier source;
  private long nextLook;

  Meter(BooleanSupplier source) {
    this.source = source;
  }

  boolean stopped() {
    if (work < nextLook) {
      return false;
    }
    boolean stopped = source.getAsBoolean();
    nextLook = stopped ? work : work + INTERVAL;
    return stopped;
  }
}
