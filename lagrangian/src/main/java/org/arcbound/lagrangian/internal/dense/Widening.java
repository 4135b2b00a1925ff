package org.arcbound.lagrangian.internal.dense;

import java.util.function.BooleanSupplier;
import org.arcbound.lagrangian.internal.kernels.KernelChoice;
import org.arcbound.lagrangian.internal.kernels.PlainKernels;
import org.arcbound.lagrangian.internal.master.Master;

/**
 * Gives a lone master's kernels strides once its run proves long and its rows do too. It goes by
 * counted work alone, so that a run repeats.
 */
final class Widening {
  /**
   * The work from which the strides are warmed up, and that which the warm-up takes about as long
   * as.
   */
  private static final long PATIENCE = 25_000_000;

  private static final long WARM_UP = 35_000_000;

  final PlainKernels kernels = new PlainKernels();
  private final BooleanSupplier stopped;
  private long next = KernelChoice.isVectorForced() ? 0 : PATIENCE;
  private boolean prepared = KernelChoice.isVectorForced();

  Widening(BooleanSupplier stopped) {
    this.stopped = stopped;
  }

  void consider(Master master) {
    if (master.work < next) {
      return;
    }
    next = master.work + WARM_UP;
    if (prepared) {
      KernelChoice.STRIDES.get(stopped).ifPresent(kernels::widen);
      next = stopped.getAsBoolean() ? next : Long.MAX_VALUE;
    } else if (master.meanRow() >= 2 * PlainKernels.LONG_ROW) {
      KernelChoice.STRIDES.prepare();
      prepared = true;
    }
  }
}
