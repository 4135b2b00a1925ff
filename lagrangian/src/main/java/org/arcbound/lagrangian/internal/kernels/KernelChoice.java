package org.arcbound.lagrangian.internal.kernels;

/**
 * The vector kernels of this JVM. The property {@code arcbound.kernels} may be {@code plain}, to do
 * without them, or {@code vector}, to use them wherever they can be.
 */
public final class KernelChoice {
  /** For many subproblems at once. */
  public static final WarmedUp<Kernels> LANES =
      new WarmedUp<>(Kernels.class, "VectorKernels", KernelWarmUp::new, Kernels::twin);

  /** For a large lone one. */
  public static final WarmedUp<Strides> STRIDES =
      new WarmedUp<>(Strides.class, "VectorStrides", KernelWarmUp::of, Strides::twin);

  private static final String CHOICE = System.getProperty("arcbound.kernels", "");

  /** The JIT has compiled most of a search after this long. */
  private static final long BUSY_NANOS = 2_000_000_000L;

  private static final long FIRST_USE = System.nanoTime();

  private KernelChoice() {}

  /** Returns whether the vector kernels are asked for even where they do not pay. */
  public static boolean isVectorForced() {
    return CHOICE.equals("vector");
  }

  static boolean isPlainForced() {
    return CHOICE.equals("plain");
  }

  /** Returns whether the JIT is likely to want a core of its own. */
  public static boolean isJitBusy() {
    return !LANES.isDecided() && System.nanoTime() - FIRST_USE < BUSY_NANOS;
  }
}
