package org.arcbound.cli.commands;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.arcbound.bnb.Options;
import org.arcbound.bnb.Solver;
import org.arcbound.cli.options.InstanceArgument;
import org.arcbound.cli.options.LimitOptions;
import org.arcbound.cli.options.OutputWriter;
import org.arcbound.cli.options.Outputs;
import org.arcbound.cli.options.PlanArgument;
import org.arcbound.cli.options.ReportOptions;
import org.arcbound.cli.options.RunOptions;
import org.arcbound.cli.terminal.Console;
import org.arcbound.cli.terminal.Phase;
import org.arcbound.cli.terminal.Summary;
import org.arcbound.io.ReportFiles;
import org.arcbound.io.SolutionFiles;
import org.arcbound.model.Instance;
import org.arcbound.model.Limits;
import org.arcbound.model.Result;
import org.arcbound.model.Solution;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The command {@code evaluate}. */
@Command(
    name = "evaluate",
    sortOptions = false,
    abbreviateSynopsis = true,
    description = {
      "Route a plan exactly as it is: what does it cost, and what can it not carry?",
      ""
    },
    exitCodeListHeading = "%nStatus and exit code:%n",
    exitCodeList = {
      "0:feasible, with the plan's cheapest routing; single paths get 10 s unless --time-limit says otherwise, and the reason says if they are not proved the best",
      "2:bad input or usage",
      "3:infeasible; the reason says what cannot be carried, or which rule is broken",
      "4:unknown, stopped with neither"
    },
    footer = {"", "Example: arcbound evaluate instances/city nothing"})
public final class EvaluateCommand implements Callable<Integer> {
  @Mixin Console console;
  @Mixin InstanceArgument input;

  @Parameters(
      index = "1",
      paramLabel = "PLAN",
      description =
          "The plan: "
              + PlanArgument.FORMS
              + ". A table has the column 'name', or 'from' and 'to', and perhaps 'units'.")
  Path plan;

  @Mixin LimitOptions limits;

  @Option(
      names = "--baseline",
      paramLabel = "PLAN",
      description = "Give the saving against another plan, and what is added, removed and resized.")
  @Nullable Path baseline;

  @Mixin RunOptions run;

  @Option(names = "--json", description = "Answer with one JSON object, flows included.")
  boolean json;

  @Option(
      names = "--output",
      paramLabel = "FILE",
      description = "Also write that JSON object to a file.")
  @Nullable Path output;

  @Mixin ReportOptions reports;

  @Override
  public Integer call() throws IOException {
    Options options = console.checked(run::options);
    Path file = output;
    if (file != null) {
      Outputs.check(file, input.file);
    }
    reports.check(input.file, "open_arcs.csv", "flows.csv", "routes.csv");
    Outputs.refuseTwice(console, file, reports.page, plan);
    Outputs.refuseTwice(console, file, reports.page, baseline);
    Instance read = input.introduce(input.read(console.err(), plan, baseline), console.err());
    PlanArgument plans =
        new PlanArgument(limits.check(read, console.err()), input.readOptions(), console.err());
    Solution design = plans.read(plan);
    Options compared = baseline == null ? options : options.withBaseline(plans.read(baseline));
    Instance instance = plans.noted();
    console.interruption().catchSignals();
    Limits given = limits.limits(instance, console, options);
    Solver solver = console.checked(() -> new Solver(instance, given, compared));
    console.interruption().onSignal(solver::cancel);
    Result result = Phase.get(console.err(), "routing the plan", () -> solver.evaluate(design));
    if (json) {
      ReportFiles.writeJson(result, console.out());
    } else {
      Summary.print(instance, result, console);
    }
    OutputWriter files = new OutputWriter(console.err());
    if (file != null) {
      files.write(file, () -> SolutionFiles.write(result, file));
    }
    reports.write(input.title(), result, solver, options, files, console.err());
    return files.exitCode(result.status());
  }
}
