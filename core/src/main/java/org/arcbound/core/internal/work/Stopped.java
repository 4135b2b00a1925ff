package org.arcbound.core.internal.work;

/** Leaves a long computation whose run has been stopped. See {@link Clock}. */
public final class Stopped extends RuntimeException {
  private static final long serialVersionUID = 1;

  Stopped() {
    super(null, null, false, false);
  }
}
