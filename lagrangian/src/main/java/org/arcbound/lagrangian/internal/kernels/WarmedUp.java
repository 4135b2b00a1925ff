package org.arcbound.lagrangian.internal.kernels;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.arcbound.model.SetupException;

/**
 * Code that needs the Vector API, once for the whole JVM. It is very slow until the JIT has
 * compiled it, so a thread first exercises it.
 */
public final class WarmedUp<T> {
  private static final String MODULE = "jdk.incubator.vector";

  /**
   * After each round the JIT has the core for as long as that took, within a limit; and for so long
   * in all.
   */
  private static final long PAUSE_NANOS = 1_000_000;

  private static final long PATIENCE_NANOS = 3_000_000_000L;

  private static final long LOOK_MILLIS = 5;

  private final Class<T> type;
  private final String name;
  private final Function<T, Runnable> exercise;
  private final UnaryOperator<T> twin;
  private final AtomicBoolean begun = new AtomicBoolean();
  private final CountDownLatch decided = new CountDownLatch(1);
  private volatile Optional<T> quick = Optional.empty();

  /** Takes the simple name of a class in this package. */
  WarmedUp(Class<T> type, String name, Function<T, Runnable> exercise, UnaryOperator<T> twin) {
    this.type = type;
    this.name = name;
    this.exercise = exercise;
    this.twin = twin;
  }

  /** Begins the warm-up, unless it has begun. */
  public void prepare() {
    if (!begun.getAndSet(true)) {
      Thread thread = new Thread(this::warmUp, "arcbound-kernels");
      thread.setDaemon(true);
      thread.start();
    }
  }

  /**
   * Returns an instance for one thread, if this JVM runs it well. It waits for the warm-up, so that
   * a run does not depend on how long that takes.
   */
  public Optional<T> get(BooleanSupplier stopped) {
    prepare();
    try {
      // A worker may hand in a task when it is asked, so it is asked even if there is no wait.
      do {
        if (stopped.getAsBoolean()) {
          return Optional.empty();
        }
      } while (!decided.await(LOOK_MILLIS, TimeUnit.MILLISECONDS));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return Optional.empty();
    }
    if (KernelChoice.isVectorForced() && quick.isEmpty()) {
      throw new SetupException("arcbound.kernels=vector needs --add-modules " + MODULE, null);
    }
    return quick.map(twin);
  }

  private void warmUp() {
    try {
      if (!KernelChoice.isPlainForced()) {
        quick =
            load()
                .filter(own -> becomesQuick(exercise.apply(own)) || KernelChoice.isVectorForced());
      }
    } finally {
      decided.countDown();
    }
  }

  private Optional<T> load() {
    try {
      if (ModuleLayer.boot().findModule(MODULE).isEmpty()) {
        // The launchers export this package. Naming the module at the start prints a warning, and
        // slows it.
        Class.forName("jdk.internal.module.Modules")
            .getMethod("loadModule", String.class)
            .invoke(null, MODULE);
      }
      return Optional.of(
          Class.forName(type.getPackageName() + "." + name)
              .asSubclass(type)
              .getDeclaredConstructor()
              .newInstance());
    } catch (ReflectiveOperationException | LinkageError e) {
      return Optional.empty();
    }
  }

  /**
   * Returns true as soon as an exercise allocates no vectors, which only code that runs on the
   * machine's own does not; and false if it never gets there.
   */
  private static boolean becomesQuick(Runnable exercise) {
    ThreadMXBean threads = ManagementFactory.getPlatformMXBean(ThreadMXBean.class);
    for (long paused = 0; paused < PATIENCE_NANOS; ) {
      long began = System.nanoTime();
      long before = threads.getCurrentThreadAllocatedBytes();
      exercise.run();
      if (threads.getCurrentThreadAllocatedBytes() == before) {
        return before >= 0;
      }
      long pause = Math.min(PAUSE_NANOS, System.nanoTime() - began + 1);
      LockSupport.parkNanos(pause);
      paused += pause;
    }
    return false;
  }
}
