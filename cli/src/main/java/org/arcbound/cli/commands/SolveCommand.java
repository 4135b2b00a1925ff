package org.arcbound.cli.commands;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.concurrent.Callable;
import org.arcbound.bnb.Listener;
import org.arcbound.bnb.Options;
import org.arcbound.bnb.Solver;
import org.arcbound.cli.options.CheckpointOptions;
import org.arcbound.cli.options.ComparisonOptions;
import org.arcbound.cli.options.Converters;
import org.arcbound.cli.options.InstanceArgument;
import org.arcbound.cli.options.LimitOptions;
import org.arcbound.cli.options.OutputWriter;
import org.arcbound.cli.options.Outputs;
import org.arcbound.cli.options.PlanArgument;
import org.arcbound.cli.options.ReportOptions;
import org.arcbound.cli.options.SearchOptions;
import org.arcbound.cli.terminal.Console;
import org.arcbound.cli.terminal.ExitCode;
import org.arcbound.cli.terminal.ProgressLog;
import org.arcbound.cli.terminal.Summary;
import org.arcbound.io.ReportFiles;
import org.arcbound.model.Instance;
import org.arcbound.model.Limits;
import org.arcbound.model.Place;
import org.arcbound.model.Result;
import org.arcbound.model.internal.Numbers;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The command {@code solve}. */
@Command(
    name = "solve",
    sortOptions = false,
    abbreviateSynopsis = true,
    description = {
      "Find the cheapest design, and prove it.",
      "",
      "The answer goes to standard output. The log goes to standard error; * marks a better design.",
      ""
    },
    exitCodeListHeading = "%nStatus and exit code:%n",
    exitCodeList = {
      "0:optimal, a checked design proved within the gap; or feasible, a checked design and a valid"
          + " bound when the run was stopped",
      "2:bad input or usage",
      "3:infeasible, proved that no design exists; the reason says why",
      "4:unknown, stopped with neither"
    },
    footer = {"", "Example:  arcbound solve instances/valley.dow --budget 12 --output best.json"})
public final class SolveCommand implements Callable<Integer> {

  @Mixin Console console;
  @Mixin InstanceArgument input;
  @Mixin LimitOptions limits;

  @Mixin SearchOptions search;

  @Option(
      names = "--node-limit",
      paramLabel = "N",
      converter = Converters.Count.class,
      description = "Stop after N subproblems, the nodes of the search tree.")
  @Nullable Long nodeLimit;

  @Option(names = "--json", description = "Answer with one JSON object, flows included.")
  boolean json;

  @Option(
      names = "--output",
      paramLabel = "FILE",
      description = "Also keep that JSON object in a file, rewritten at each better design.")
  @Nullable Path output;

  @Option(
      names = "--start",
      paramLabel = "PLAN",
      description = "Start from a plan, even one for other rows, costs or limits.")
  @Nullable Path start;

  @Mixin ComparisonOptions comparison;

  @Mixin ReportOptions reports;

  @Option(
      names = "--geojson",
      paramLabel = "FILE",
      description = "Write the places and the open arcs for a GIS.")
  @Nullable Path geoJson;

  @Option(
      names = "--certificate",
      paramLabel = "FILE",
      description = "Write a proof of the bound, or that no design exists, for 'verify' to check.")
  @Nullable Path certificate;

  @Mixin CheckpointOptions checkpoints;

  @Override
  public Integer call() throws IOException {
    Options options = console.checked(this::options);
    checkFiles();
    Instance instance = input.read(console.err(), start, comparison.baseline);
    warnOfMissingPositions(instance);
    Solver solver = solver(instance, checkpoints.addTo(options));
    Path resume = checkpoints.resume;
    Listener log =
        new ProgressLog(console.err(), now -> console.owner().progressed(now, Limits.none()));
    OutputKeeper keeper = output == null ? null : new OutputKeeper(output, log, console.err());
    Listener listener = keeper == null ? log : keeper;
    Result result = resume == null ? solver.solve(listener) : solver.resume(resume, listener);
    // Printed first, so that the answer is not lost if the disk has filled meanwhile.
    if (json) {
      ReportFiles.writeJson(result, console.out());
    } else {
      Summary.print(instance, result, console);
    }
    OutputWriter files = new OutputWriter(console.err());
    if (output != null
        && result.solution().isEmpty()
        && (isOutput(start) || isOutput(comparison.baseline))) {
      console
          .err()
          .println(
              "arcbound: there is no design, so "
                  + output
                  + " keeps the "
                  + (isOutput(start) ? "start" : "baseline"));
    } else if (keeper != null) {
      keeper.finish(result, files);
    }
    if (geoJson != null) {
      Path file = geoJson;
      files.write(file, () -> ReportFiles.writeGeoJson(result, file));
    }
    reports.write(input.title(), result, solver, options, files, console.err());
    boolean unsaved = checkpoints.warnUnsaved(result.checkpoint(), console);
    return unsaved || (certificate != null && result.certificate().isEmpty())
        ? ExitCode.BAD_INPUT
        : files.exitCode(result.status());
  }

  /** Refuses what would fail or lose a file, before any work is done. */
  private void checkFiles() throws IOException {
    for (Path file : Arrays.asList(output, geoJson, certificate)) {
      if (file != null) {
        Outputs.check(file, input.file);
      }
    }
    reports.check(input.file, "open_arcs.csv", "flows.csv", "routes.csv");
    checkpoints.check(input.file, console);
    Outputs.refuseTwice(console, output, reports.page, geoJson, certificate, checkpoints.file);
    Outputs.refuseTwice(console, output, reports.page, geoJson, checkpoints.resume);
    Outputs.refuseTwice(
        console, reports.page, geoJson, certificate, checkpoints.file, comparison.baseline);
    Outputs.refuseTwice(console, certificate, start);
  }

  private boolean isOutput(@Nullable Path plan) throws IOException {
    return output != null && plan != null && Outputs.same(output, plan);
  }

  private void warnOfMissingPositions(Instance instance) {
    int lost = instance.nodeCount() - instance.places().count(Place::isGeographic);
    if (geoJson != null && lost > 0) {
      console
          .err()
          .println(
              "%s: warning: %s without lat and lon will have no geometry"
                  .formatted(geoJson, Numbers.count(lost, "place")));
    }
  }

  private Solver solver(Instance read, Options options) throws IOException {
    // An instance that does not fit is refused before any work is done.
    console.checked(() -> new Solver(read, Limits.none(), options));
    Instance instance = limits.check(input.introduce(read, console.err()), console.err());
    long startNanos = System.nanoTime();
    console.interruption().catchSignals();
    Limits given = limits.limits(instance, console, options);
    PlanArgument plans = new PlanArgument(instance, input.readOptions(), console.err());
    Options started = start == null ? options : options.withStart(plans.readStart(start));
    Options compared =
        comparison.baseline == null
            ? started
            : started.withBaseline(plans.read(comparison.baseline));
    Options timed = compared.withElapsed(Duration.ofNanos(System.nanoTime() - startNanos));
    Solver solver =
        console.checked(() -> new Solver(plans.noted(), comparison.addTo(given, timed), timed));
    console.interruption().onSignal(solver::cancel);
    return solver;
  }

  private Options options() {
    Options options = comparison.addTo(search.options());
    options = certificate == null ? options : options.withCertificate(certificate);
    return nodeLimit == null ? options : options.withNodeLimit(nodeLimit);
  }
}
