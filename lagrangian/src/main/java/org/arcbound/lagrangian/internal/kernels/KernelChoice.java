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

  private KernelChoice() {}

  /** Returns whether the vector kernels are asked for even where they do not pay. */
  public static boolean isVectorForced() {
    return CHOICE.equals("vector");
  }

  static boolean isPlainForced() {
    return CHOICE.equals("plain");
  }
}
