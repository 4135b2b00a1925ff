package org.arcbound.lagrangian.internal.kernels;

import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import org.arcbound.model.SetupException;

/**
 * Chooses the kernels for the whole JVM. Vector code is very slow until the JIT has compiled it, so
 * work starts on the plain loops. If it goes on, a thread warms up the vector kernels, and switches
 * to them when they are quick.
 *
 * <p>The property {@code arcbound.kernels} may name {@code plain} or {@code vector}, for use from
 * the start.
 */
public final class KernelChoice {
  private static final String MODULE = "jdk.incubator.vector";

  /**
   * Until then the JIT has better things to do, and a warm-up would slow a short run by a fifth.
   */
  private static final long PATIENCE_NANOS = 500_000_000;

  private static final long WARM_UP_NANOS = 2_500_000_000L;

  private static final String CHOICE = System.getProperty("arcbound.kernels", "");

  private static volatile Kernels kernels =
      CHOICE.equals("vector")
          ? vector()
              .orElseThrow(
                  () ->
                      new SetupException(
                          "arcbound.kernels=vector needs --add-modules " + MODULE, null))
          : new PlainKernels();

  private static final long FIRST_USE = System.nanoTime();
  private static final AtomicBoolean UNDECIDED = new AtomicBoolean(CHOICE.isEmpty());

  private static volatile boolean decided = !CHOICE.isEmpty();

  private KernelChoice() {}

  public static Kernels kernels() {
    return kernels;
  }

  /** Says that the kernels are at work. */
  public static void working() {
    if (UNDECIDED.get()
        && System.nanoTime() - FIRST_USE > PATIENCE_NANOS
        && UNDECIDED.getAndSet(false)) {
      Thread thread = new Thread(KernelChoice::warmUp, "arcbound-kernels");
      thread.setDaemon(true);
      thread.start();
    }
  }

  /** Returns whether the JIT is likely to want a core of its own. */
  public static boolean isWarmingUp() {
    return !decided && System.nanoTime() - FIRST_USE < WARM_UP_NANOS;
  }

  private static void warmUp() {
    vector().filter(new KernelWarmUp()::becomesQuick).ifPresent(quick -> kernels = quick);
    decided = true;
  }

  /** Returns the vector kernels, if this JVM has their module or lets it be loaded. */
  public static Optional<Kernels> vector() {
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
