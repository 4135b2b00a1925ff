package org.arcbound.cli.commands;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicBoolean;
import org.arcbound.bench.internal.Benchmark;
import org.arcbound.bench.internal.Scaling;
import org.arcbound.bench.internal.results.Comparison;
import org.arcbound.bench.internal.results.Reports;
import org.arcbound.bench.internal.suites.Suite;
import org.arcbound.bench.internal.trials.Entrant;
import org.arcbound.bench.internal.trials.Terms;
import org.arcbound.bnb.Options;
import org.arcbound.cli.options.Converters;
import org.arcbound.cli.options.Outputs;
import org.arcbound.cli.options.RunOptions;
import org.arcbound.cli.terminal.Console;
import org.arcbound.cli.terminal.ExitCode;
import org.arcbound.cli.terminal.ScalingTable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The command {@code bench}. */
@Command(
    name = "bench",
    sortOptions = false,
    abbreviateSynopsis = true,
    description = {
      "Compare with MIP or LP solvers on a suite of instances.",
      "",
      "Each run has a process of its own, and 60 s unless --time-limit says otherwise. Results are"
          + " saved as they come; the same command goes on after an interruption.",
      ""
    },
    exitCodeListHeading = "%nExit code:%n",
    exitCodeList = {
      "0:all answers agree",
      "1:an answer contradicts another, the reference or the checker",
      "2:bad input or usage",
      "4:interrupted"
    },
    footer = {"", "Example:  arcbound bench instances/suite.csv --threads 1 --report bench.html"})
public final class BenchCommand implements Callable<Integer> {
  private static final Duration DEFAULT_LIMIT = Duration.ofSeconds(60);

  @Mixin Console console;

  @Parameters(
      paramLabel = "SUITE",
      description =
          "A CSV file with the columns instance and budget, and perhaps the reference values"
              + " status, lower, upper and relaxation.")
  Path file;

  @Option(
      names = "--instances",
      paramLabel = "DIRECTORY",
      description =
          "Where the instances are. Default: under the suite's directory or the one above.")
  @Nullable Path instances;

  @Option(
      names = "--solvers",
      paramLabel = "NAME",
      split = ",",
      description =
          "arcbound, highs, scip, cbc; with --root: arcbound, highs, clp, glop, pdlp. Default: all."
              + " A peer runs in each of its settings and its best counts; a name such as"
              + " highs:strong, highs:ipm or scip:weak picks one. Only when named: arcbound:anytime; arcbound:warm, which times a process that has solved before; and a peer's setting 'reformulated'.")
  @Nullable List<String> solvers;

  @Option(names = "--root", description = "Compare on the linear relaxation alone.")
  boolean root;

  @Option(
      names = "--chapter",
      description =
          "Compare bundle methods on the relaxation, as in Frangioni, Gendron and Gorgone's book chapter (see docs/method.md).")
  boolean chapter;

  @Option(
      names = "--scaling",
      paramLabel = "N",
      split = ",",
      description =
          "Compare no solvers, but find Arcbound's speed-up on each N threads by counted work; with --root, that of the search's root. It needs no N cores, and has no time limit unless one is given.")
  @Nullable List<Integer> scaling;

  @Mixin RunOptions run;

  @Option(
      names = "--gap",
      paramLabel = "G",
      converter = Converters.Amount.class,
      description = "The relative gap for all solvers. Default: 1e-4, and 1e-6 with --root.")
  @Nullable Double gap;

  @Option(
      names = "--output",
      paramLabel = "DIRECTORY",
      description = "Where results go, as JSON, CSV and Markdown. Default: bench-results/SUITE.")
  @Nullable Path output;

  @Option(names = "--fresh", description = "Repeat the runs that are already saved there.")
  boolean fresh;

  @Option(names = "--json", description = "Answer with one JSON object.")
  boolean json;

  @Option(
      names = "--report",
      paramLabel = "PAGE",
      description = "Write a self-contained HTML page.")
  @Nullable Path report;

  @Override
  public Integer call() throws IOException, InterruptedException {
    if (scaling != null) {
      return scale(scaling);
    } else if (chapter && solvers != null) {
      throw console.badUsage("--chapter has its own five methods, and takes no --solvers");
    }
    root |= chapter;
    Terms terms = console.checked(this::terms);
    List<Entrant> entrants =
        chapter
            ? Entrant.CHAPTER
            : console.checked(() -> Entrant.named(solvers == null ? List.of() : solvers, root));
    Suite suite = Suite.read(file, instances);
    if (report != null) {
      Outputs.check(report, file);
    }
    String name =
        suite.name().replaceFirst("(.)\\.[^.]*$", "$1")
            + (chapter ? "-chapter" : root ? "-root" : "");
    Path directory = output != null ? output : Path.of("bench-results", name);
    Benchmark benchmark = new Benchmark(suite, entrants, terms, console.err()::println);
    console.interruption().onSignal(benchmark::interrupt);
    console.interruption().catchSignals();
    Optional<Comparison> comparison = benchmark.run(directory, fresh);
    if (comparison.isEmpty()) {
      console.err().println("interrupted; the same command, without --fresh, goes on from here");
      return ExitCode.UNKNOWN;
    }
    Reports reports = new Reports(comparison.get());
    console.out().println(json ? reports.json() : reports.text());
    reports.writeAll(directory);
    console.err().println("results are in " + directory);
    if (report != null) {
      reports.writePage(report);
    }
    return comparison.get().hasContradiction() ? ExitCode.CHECK_FAILED : ExitCode.OK;
  }

  private int scale(List<Integer> threads) throws IOException {
    if (chapter || solvers != null || output != null || report != null) {
      throw console.badUsage("--scaling takes no --chapter, --solvers, --output or --report");
    }
    Options options = console.checked(() -> run.options().withGap(gap == null ? 1e-4 : gap));
    threads.forEach(count -> console.checked(() -> options.withThreads(count)));
    AtomicBoolean interrupted = new AtomicBoolean();
    console.interruption().onSignal(() -> interrupted.set(true));
    console.interruption().catchSignals();
    Scaling measured =
        new Scaling(
            options.gap(),
            options
                .timeLimit()
                .map(limit -> limit.toMillis() / 1e3)
                .orElse(Double.POSITIVE_INFINITY),
            root,
            interrupted::get);
    List<Scaling.Row> rows = new ArrayList<>();
    for (Suite.Case given : Suite.read(file, instances).cases()) {
      if (!interrupted.get()) {
        console.err().println(given.label());
        try {
          rows.addAll(measured.measure(given, threads));
        } catch (IllegalArgumentException e) {
          throw console.badUsage(String.valueOf(e.getMessage()));
        }
      }
    }
    if (json) {
      console.out().println(ScalingTable.json(rows));
    } else {
      ScalingTable.print(rows, console.out());
    }
    return interrupted.get() ? ExitCode.UNKNOWN : ExitCode.OK;
  }

  private Terms terms() {
    Options options = run.options().withGap(gap != null ? gap : root ? 1e-6 : 1e-4);
    Duration limit = options.timeLimit().orElse(DEFAULT_LIMIT);
    if (limit.isZero()) {
      throw new IllegalArgumentException("the time limit must be above 0");
    }
    return new Terms(root, limit.toNanos() / 1e9, options.threads(), options.gap());
  }
}
