package org.arcbound.cli.options;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.arcbound.bnb.Options;
import org.arcbound.bnb.Solver;
import org.arcbound.cli.terminal.Phase;
import org.arcbound.io.ReportFiles;
import org.arcbound.model.Frontier;
import org.arcbound.model.Result;
import org.arcbound.model.Savings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The files for people that a solve or a frontier writes at its end. */
public final class ReportOptions {
  /** With no time limit, the savings get so long, or else as long as the search took. */
  private static final double PATIENT_SECONDS = 30;

  /** Under a time limit they get what is left of it, but at least so long. */
  private static final double LEAST_SECONDS = 0.5;

  @Option(
      names = "--report",
      paramLabel = "PAGE",
      description = "Write an HTML page with a map, which works offline.")
  public @Nullable Path page;

  @Option(
      names = "--csv",
      paramLabel = "DIRECTORY",
      description = "Write the answer there as CSV files.")
  @Nullable Path tables;

  @Option(
      names = "--savings-time",
      paramLabel = "SECONDS",
      converter = Converters.Seconds.class,
      description =
          "How long --report and --csv may take to work out what each new link saves. Default: 30, or what a time limit has left.")
  @Nullable Duration savingsTime;

  /** Refuses paths that cannot be written, before the work begins. */
  public void check(Path input, String... names) throws IOException {
    if (page != null) {
      Outputs.check(page, input);
    }
    if (tables != null) {
      for (String name : names) {
        Outputs.checkIn(tables, name, input);
      }
    }
  }

  public void write(
      String title,
      Result result,
      Solver solver,
      Options options,
      OutputWriter out,
      PrintWriter err)
      throws IOException {
    Path directory = tables;
    Path file = page;
    if (directory == null && file == null) {
      return;
    }
    Savings savings = savings(List.of(result), result.seconds(), solver, options, err).get(0);
    if (directory != null) {
      out.write(directory, () -> ReportFiles.writeTables(result, savings, directory));
    }
    if (file != null) {
      out.write(file, () -> ReportFiles.writePage(title, result, savings, file));
    }
  }

  public void write(
      String title,
      Frontier frontier,
      Solver solver,
      Options options,
      OutputWriter out,
      PrintWriter err)
      throws IOException {
    Path directory = tables;
    if (directory != null) {
      out.write(directory, () -> ReportFiles.writeTables(frontier, directory));
    }
    Path file = page;
    if (file != null) {
      List<Savings> savings = savings(frontier.points(), frontier.seconds(), solver, options, err);
      out.write(file, () -> ReportFiles.writePage(title, frontier, savings, file));
    }
  }

  private List<Savings> savings(
      List<Result> results, double searched, Solver solver, Options options, PrintWriter err)
      throws IOException {
    double seconds = Math.max(PATIENT_SECONDS, searched);
    if (options.timeLimit().isPresent()) {
      seconds =
          Math.min(
              seconds,
              Math.max(LEAST_SECONDS, options.timeLimit().get().toMillis() / 1e3 - searched));
    }
    Duration allowed =
        savingsTime == null ? Duration.ofMillis((long) (1000 * seconds)) : savingsTime;
    return Phase.get(
        err, "working out what each new link saves", () -> solver.savings(results, allowed));
  }
}
