package org.arcbound.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.arcbound.bnb.Listener;
import org.arcbound.bnb.Mode;
import org.arcbound.bnb.Options;
import org.arcbound.bnb.Solver;
import org.arcbound.io.InputException;
import org.arcbound.io.SolutionFiles;
import org.arcbound.io.internal.ResultWriter;
import org.arcbound.model.Checker;
import org.arcbound.model.Instance;
import org.arcbound.model.Limits;
import org.arcbound.model.Result;
import org.arcbound.model.Solution;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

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
final class SolveCommand implements Callable<Integer> {

  @Mixin Console console;
  @Mixin InstanceArgument input;
  @Mixin LimitOptions limits;

  @Option(
      names = "--mode",
      paramLabel = "MODE",
      description =
          "exact (the default) puts the proof first. anytime puts good designs first, and stops"
              + " after 10 s unless --time-limit says otherwise.")
  Mode mode = Mode.EXACT;

  @Option(
      names = "--gap",
      paramLabel = "G",
      converter = Converters.Amount.class,
      description = "Optimal means (objective - bound) / objective <= G. Default: 1e-4.")
  double gap = Options.defaults().gap();

  @Mixin RunOptions run;

  @Option(
      names = "--node-limit",
      paramLabel = "N",
      converter = Converters.Count.class,
      description = "Stop after N nodes of the search tree.")
  @Nullable Long nodeLimit;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Seed for the heuristics. With one thread, a run repeats exactly. Default: 0.")
  long seed;

  @Option(names = "--json", description = "Answer with one JSON object, flows included.")
  boolean json;

  @Option(
      names = "--output",
      paramLabel = "FILE",
      description = "Also keep that JSON object in a file, rewritten at each better design.")
  @Nullable Path output;

  @Option(
      names = "--start",
      paramLabel = "FILE",
      description = "Start from an earlier solution, even one for other costs or another budget.")
  @Nullable Path start;

  @Override
  public Integer call() throws IOException {
    Options options = console.checked(this::options);
    if (output != null) {
      Outputs.check(output, input.file);
    }
    Instance instance = input.read();
    console.err().println(input.describe(instance));
    Solver solver = solver(instance, limits.limits(instance, console.err()), options);
    console.onSignal(solver::cancel);
    Listener log = new ProgressLog(console.err());
    Result result =
        solver.solve(output == null ? log : new OutputKeeper(output, log, console.err()));
    // Printed first, so that the answer is not lost if the disk has filled meanwhile.
    if (json) {
      ResultWriter.write(result, console.out());
    } else {
      Summary.print(instance, result, console);
    }
    if (output != null
        && start != null
        && result.solution().isEmpty()
        && Outputs.same(output, start)) {
      console.err().println("arcbound: there is no design, so " + output + " keeps the start");
    } else if (output != null) {
      SolutionFiles.write(result, output);
    }
    return ExitCode.of(result.status());
  }

  private Solver solver(Instance instance, Limits given, Options options) throws InputException {
    if (start == null) {
      return new Solver(instance, given, options);
    }
    Solution earlier = SolutionFiles.read(start);
    Solver solver;
    try {
      solver = new Solver(instance, given, options.withStart(earlier));
    } catch (IllegalArgumentException e) {
      throw new InputException(start, String.valueOf(e.getMessage()));
    }
    Checker.violations(instance, given, earlier).stream()
        .findFirst()
        .ifPresent(fault -> console.err().println(start + " needs repair: " + fault));
    return solver;
  }

  private Options options() {
    Options options = run.options().withMode(mode).withGap(gap).withSeed(seed);
    return nodeLimit == null ? options : options.withNodeLimit(nodeLimit);
  }
}
