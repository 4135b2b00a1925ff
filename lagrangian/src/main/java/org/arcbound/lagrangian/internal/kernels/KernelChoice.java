package org.arcbound.lagrangian.internal.kernels;

import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import org.arcbound.model.SetupException;

/**
 * Finds out, once for the whole JVM, whether it has vector kernels. They are very slow until the
 * JIT has compiled them, so a thread first warms them up.
 *
 * <p>The property {@code arcbound.kernels} may be {@code plain}, to do without them, or {@code
 * vector}, to use them wherever they can be.
 */
public final class KernelChoice {
  private static final String MODULE = "jdk.incubator.vector";
  private static final String CHOICE = System.getProperty("arcbound.kernels", "");

  /** Narrower vectors gain too little over one lane of doubles. */
  private static final int LEAST_LANES = 4;

  private static final long LOOK_MILLIS = 5;

  /** The JIT has compiled most of a search after this long. */
  private static final long BUSY_NANOS = 2_000_000_000L;

  private static final long FIRST_USE = System.nanoTime();

  private static final AtomicBoolean BEGUN = new AtomicBoolean();
  private static final CountDownLatch DECIDED = new CountDownLatch(1);
  private static volatile Optional<Kernels> quick = Optional.empty();

  private KernelChoice() {}

  /** Returns whether the vector kernels are asked for even where they do not pay. */
  public static boolean isVectorForced() {
    return CHOICE.equals("vector");
  }

  /** Begins the warm-up, unless it has begun. */
  public static void prepare() {
    if (!BEGUN.getAndSet(true)) {
      Thread thread = new Thread(KernelChoice::warmUp, "arcbound-kernels");
      thread.setDaemon(true);
      thread.start();
    }
  }

  /** Returns whether the JIT is likely to want a core of its own. */
  public static boolean isJitBusy() {
    return DECIDED.getCount() > 0 && System.nanoTime() - FIRST_USE < BUSY_NANOS;
  }

  /**
   * Returns vector kernels for one thread, if there are any. It waits for the warm-up, so that a
   * run does not depend on how long that takes.
   */
  public static Optional<Kernels> vector(BooleanSupplier stopped) throws InterruptedException {
    prepare();
    while (!DECIDED.await(LOOK_MILLIS, TimeUnit.MILLISECONDS)) {
      if (stopped.getAsBoolean()) {
        return Optional.empty();
      }
    }
    if (isVectorForced() && quick.isEmpty()) {
      throw new SetupException("arcbound.kernels=vector needs --add-modules " + MODULE, null);
    }
    return quick.map(Kernels::twin);
  }

  private static void warmUp() {
    try {
      if (!CHOICE.equals("plain")) {
        quick =
            load()
                .filter(
                    own ->
                        (own.lanes >= LEAST_LANES && new KernelWarmUp(own).becomesQuick())
                            || isVectorForced());
      }
    } finally {
      DECIDED.countDown();
    }
  }

  /** Returns the vector kernels, if this JVM has their module or lets it be loaded. */
  static Optional<Kernels> load() {
    try {
      if (ModuleLayer.boot().findModule(MODULE).isEmpty()) {
        // The launchers export this package. Naming the module at the start prints a warning, and
        // slows it.
        Class.forName("jdk.internal.module.Modules")
            .getMethod("loadModule", String.class)
            .invoke(null, MODULE);
      }
      return Optional.of(
          Class.forName(KernelChoice.class.getPackageName() + ".VectorKernels")
              .asSubclass(Kernels.class)
              .getDeclaredConstructor()
              .newInstance());
    } catch (ReflectiveOperationException | LinkageError e) {
      return Optional.empty();
    }
  }
}
