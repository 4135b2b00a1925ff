package org.arcbound.cli.terminal;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** Says that some work is still going on, if it takes long and has no log of its own. */
public final class Phase {
  private static final long FIRST_MILLIS = 2_000;

  /** Each pause is twice the last, up to this. */
  private static final long LONGEST_MILLIS = 30_000;

  /** Work that may read or write files. */
  @FunctionalInterface
  public interface Work<T> {
    T run() throws IOException;
  }

  /** The same with no result. */
  @FunctionalInterface
  public interface Chore {
    void run() throws IOException;
  }

  private Phase() {}

  public static <T> T get(PrintWriter err, String doing, Work<T> work) throws IOException {
    return get(err, doing, FIRST_MILLIS, work);
  }

  static <T> T get(PrintWriter err, String doing, long firstMillis, Work<T> work)
      throws IOException {
    CountDownLatch done = new CountDownLatch(1);
    Thread herald = new Thread(new Herald(err, doing, firstMillis, done), "arcbound-phase");
    herald.setDaemon(true);
    herald.start();
    try {
      return work.run();
    } finally {
      done.countDown();
    }
  }

  public static void run(PrintWriter err, String doing, Chore chore) throws IOException {
    get(
        err,
        doing,
        () -> {
          chore.run();
          return true;
        });
  }

  private record Herald(PrintWriter err, String doing, long firstMillis, CountDownLatch done)
      implements Runnable {
    @Override
    public void run() {
      long waited = 0;
      try {
        for (long pause = firstMillis;
            !done.await(pause, TimeUnit.MILLISECONDS);
            pause = Math.min(LONGEST_MILLIS, 2 * pause)) {
          waited += pause;
          err.println("arcbound: still " + doing + " after " + waited / 1000 + " s");
        }
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
      }
    }
  }
}
