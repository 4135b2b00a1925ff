package org.arcbound.cli.terminal;

import java.io.PrintWriter;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.arcbound.bnb.Listener;
import org.arcbound.model.Progress;
import org.arcbound.model.Result;

/** A solver's log: a line for each better design, and others ever more rarely as a run goes on. */
public final class ProgressLog implements Listener {
  private static final String ROW = "%1s %8s %11s %10s %16s %16s %8s";

  /** The pause between routine lines, as a share of the time so far and at most in seconds. */
  private static final double PAUSE_SHARE = 0.1;

  private static final double LONGEST_PAUSE = 60;

  private final PrintWriter err;
  private final Consumer<Progress> follower;
  private double due;

  /** Prepares a log, beside which a follower gets all progress. */
  public ProgressLog(PrintWriter err, Consumer<Progress> follower) {
    this.err = err;
    this.follower = follower;
    err.println(ROW.formatted("", "time", "subproblems", "open", "bound", "best design", "gap"));
  }

  @Override
  public void progressed(Progress progress) {
    follower.accept(progress);
    if (progress.seconds() >= due) {
      print("", progress, "");
    }
  }

  @Override
  public void improved(Progress progress, Result result) {
    follower.accept(progress);
    print("*", progress, result.method().map(method -> "  " + method).orElse(""));
  }

  @Override
  public void noted(String note) {
    err.println("arcbound: " + note);
  }

  private void print(String mark, Progress progress, String remark) {
    due = progress.seconds() + Math.min(LONGEST_PAUSE, PAUSE_SHARE * progress.seconds());
    err.println(
        ROW.formatted(
                mark,
                seconds(progress.seconds()),
                progress.nodes(),
                progress.openNodes(),
                cost(OptionalDouble.of(progress.bound())),
                cost(progress.objective()),
                percent(progress.gap()))
            + remark);
  }

  public static String seconds(double seconds) {
    return String.format(Locale.ROOT, "%.2f s", seconds);
  }

  public static String cost(OptionalDouble value) {
    return value.isPresent() ? String.format(Locale.ROOT, "%.9g", value.getAsDouble()) : "-";
  }

  static String percent(OptionalDouble gap) {
    return gap.isPresent() ? String.format(Locale.ROOT, "%.3f%%", 100 * gap.getAsDouble()) : "-";
  }
}
