package org.arcbound.cli.commands;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.arcbound.bnb.Options;
import org.arcbound.bnb.Solver;
import org.arcbound.cli.options.InstanceArgument;
import org.arcbound.cli.options.LimitOptions;
import org.arcbound.cli.options.Outputs;
import org.arcbound.cli.terminal.Console;
import org.arcbound.cli.terminal.ExitCode;
import org.arcbound.cli.terminal.Phase;
import org.arcbound.io.InstanceFiles;
import org.arcbound.io.ModelForm;
import org.arcbound.model.Instance;
import org.arcbound.model.Limits;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The command {@code convert}. */
@Command(
    name = "convert",
    sortOptions = false,
    abbreviateSynopsis = true,
    description = {
      "Write an instance in another format, or as a model for a MIP solver.",
      "",
      "A format that would lose data is refused.",
      ""
    },
    footer = {"", "Example:  arcbound convert instances/valley.dow valley.mps --budget 12"})
public final class ConvertCommand implements Callable<Integer> {
  @Mixin Console console;
  @Mixin InstanceArgument input;

  @Parameters(
      index = "1",
      paramLabel = "OUT",
      description = "A .dow, .dat, .mps or .lp file, or a directory for CSV files.")
  Path output;

  @Mixin LimitOptions limits;

  @Option(
      names = "--weak",
      description =
          "Write the weak model, which is smaller: it has no row x <= u y for each arc and commodity.")
  boolean weak;

  @Option(
      names = "--by-origin",
      description = "Give the model one flow for each origin, not for each commodity.")
  boolean byOrigin;

  @Option(
      names = "--reformulate",
      description =
          "Write the problem as Arcbound's presolve restates it: the same optimum, on other arcs.")
  boolean reformulate;

  @Option(names = "--drop-names", description = "Allow a format that loses names and coordinates.")
  boolean dropNames;

  @Override
  public Integer call() throws IOException {
    if (weak && byOrigin) {
      throw console.badUsage("--weak and --by-origin are two different models");
    }
    if (InstanceFiles.namesDirectory(output)) {
      Outputs.refuseInput(output, input.file);
      Outputs.refuseInput(output.resolve("arcs.csv"), input.file);
    } else {
      Outputs.check(output, input.file);
    }
    Instance instance = limits.check(input.read(console.err()), console.err());
    Limits given = limits.limits(instance, console, Options.defaults());
    Instance written =
        reformulate
            ? console.checked(() -> new Solver(instance, given, Options.defaults())).reformulated()
            : instance;
    Phase.run(
        console.err(),
        "writing " + output,
        () ->
            InstanceFiles.write(
                dropNames ? written.withoutNames() : written,
                given,
                byOrigin ? ModelForm.ORIGIN : weak ? ModelForm.WEAK : ModelForm.STRONG,
                output));
    console.err().println("wrote " + output);
    return ExitCode.OK;
  }
}
