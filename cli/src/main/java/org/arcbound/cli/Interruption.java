package org.arcbound.cli;

import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * Turns Ctrl-C and SIGTERM into a request to stop. The JVM begins to shut down on those signals, so
 * a hook holds it until the command has given its answer, and exits with the command's code.
 */
final class Interruption {
  private final CompletableFuture<Integer> exitCode = new CompletableFuture<>();
  private volatile @Nullable Runnable stop;

  void install() {
    Runtime.getRuntime().addShutdownHook(new Thread(this::onShutdown, "arcbound-signal"));
  }

  /** Says how to stop the running command. Until then, a signal just ends the process. */
  void onSignal(Runnable action) {
    stop = action;
  }

  void finished(int code) {
    exitCode.complete(code);
  }

  private void onShutdown() {
    Runnable action = stop;
    if (action != null && !exitCode.isDone()) {
      action.run();
      Runtime.getRuntime().halt(exitCode.join());
    }
  }
}
