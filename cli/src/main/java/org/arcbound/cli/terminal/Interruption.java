package org.arcbound.cli.terminal;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/**
 * Turns Ctrl-C and SIGTERM into a request to stop. The JVM begins to shut down on those signals, so
 * a hook holds it until the command has given its answer, and exits with the command's code.
 */
public final class Interruption {

  private final CompletableFuture<Integer> exitCode = new CompletableFuture<>();
  private final List<Runnable> stops = new ArrayList<>();
  private boolean caught;
  private boolean signalled;

  public void install() {
    Runtime.getRuntime().addShutdownHook(new Thread(this::onShutdown, "arcbound-signal"));
  }

  /** Says that the command will answer a signal. Until then, a signal just ends the process. */
  public synchronized void catchSignals() {
    caught = true;
  }

  /** Says how to stop a part of the command, which is done at once if the signal has come. */
  public synchronized void onSignal(Runnable stop) {
    stops.add(stop);
    if (signalled) {
      stop.run();
    }
  }

  /**
   * Stops the command's parts, present and later ones. Returns whether it has said that it will
   * answer.
   */
  public synchronized boolean signal() {
    signalled = true;
    stops.forEach(Runnable::run);
    return caught;
  }

  public void finished(int code) {
    exitCode.complete(code);
  }

  private void onShutdown() {
    if (!exitCode.isDone() && signal()) {
      Runtime.getRuntime().halt(exitCode.join());
    }
  }
}
