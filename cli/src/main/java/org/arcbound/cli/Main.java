package org.arcbound.cli;

import java.io.IOException;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.Objects;
import org.arcbound.cli.commands.BenchCommand;
import org.arcbound.cli.commands.BoundCommand;
import org.arcbound.cli.commands.ConvertCommand;
import org.arcbound.cli.commands.EvaluateCommand;
import org.arcbound.cli.commands.FrontierCommand;
import org.arcbound.cli.commands.GenerateCommand;
import org.arcbound.cli.commands.InfoCommand;
import org.arcbound.cli.commands.SolveCommand;
import org.arcbound.cli.commands.VerifyCommand;
import org.arcbound.cli.terminal.Console;
import org.arcbound.cli.terminal.ExitCode;
import org.arcbound.cli.terminal.Interruption;
import org.arcbound.model.SetupException;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The {@code arcbound} command. */
@Command(
    name = "arcbound",
    versionProvider = Main.Version.class,
    synopsisSubcommandLabel = "COMMAND",
    description = {
      "Chooses which arcs of a network to open, at most so many, and how to route every commodity"
          + " over them, at least cost.",
      ""
    },
    subcommands = {
      SolveCommand.class,
      EvaluateCommand.class,
      FrontierCommand.class,
      BoundCommand.class,
      VerifyCommand.class,
      InfoCommand.class,
      ConvertCommand.class,
      GenerateCommand.class,
      BenchCommand.class,
      Main.Completion.class
    },
    footer = {
      "",
      "Start with:  arcbound solve instances/valley.dow --budget 12",
      "Each command has its own --help."
    })
public final class Main implements Interruption.Owner {
  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      description = "Show this help.")
  boolean help;

  @Option(
      names = {"-V", "--version"},
      versionHelp = true,
      description = "Show the version.")
  boolean version;

  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {
        "arcbound "
            + Objects.toString(Main.class.getPackage().getImplementationVersion(), "(not packaged)")
      };
    }
  }

  @Command(
      name = "completion",
      description = "Print a script for Tab completion in bash and zsh.",
      footer = {"", "Use it with:  source <(arcbound completion)"})
  static final class Completion implements Runnable {
    @Mixin Console console;

    @Override
    public void run() {
      console.out().print(AutoComplete.bash("arcbound", console.root()));
    }
  }

  private final Interruption interruption;

  private Main(Interruption interruption) {
    this.interruption = interruption;
  }

  @Override
  public Interruption interruption() {
    return interruption;
  }

  /** Runs a command, and exits with its code. */
  public static void main(String[] args) {
    Interruption interruption = new Interruption();
    interruption.install();
    int code = ExitCode.INTERNAL_ERROR;
    try {
      code = run(args, writer(System.out), writer(System.err), interruption);
    } finally {
      interruption.finished(code);
    }
    System.exit(code);
  }

  @SuppressWarnings("DefaultCharset") // It is the terminal's.
  private static PrintWriter writer(PrintStream stream) {
    return new PrintWriter(stream, true);
  }

  static int run(String[] args, PrintWriter out, PrintWriter err, Interruption interruption) {
    CommandLine commands =
        new CommandLine(new Main(interruption))
            .setOut(out)
            .setErr(err)
            .setExpandAtFiles(false)
            .setCaseInsensitiveEnumValuesAllowed(true)
            .setParameterExceptionHandler((e, given) -> badUsage(e, err))
            .setExecutionExceptionHandler((e, command, parsed) -> failed(e, err));
    int code;
    try {
      code = commands.execute(args);
    } catch (Error e) {
      code = failed(e, err);
    }
    err.flush();
    if (out.checkError()) {
      err.println("arcbound: standard output could not be written");
      return ExitCode.BAD_INPUT;
    }
    return code;
  }

  private static int badUsage(ParameterException failure, PrintWriter err) {
    CommandLine command = failure.getCommandLine();
    if (command.getParent() == null && !(failure instanceof UnmatchedArgumentException)) {
      command.usage(err);
    } else {
      err.println("arcbound: " + failure.getMessage());
      UnmatchedArgumentException.printSuggestions(failure, err);
      err.println("See '" + command.getCommandSpec().qualifiedName() + " --help'.");
    }
    return ExitCode.BAD_INPUT;
  }

  private static int failed(Throwable failure, PrintWriter err) {
    if (failure instanceof IOException || failure instanceof UncheckedIOException) {
      err.println("arcbound: " + Objects.toString(failure.getMessage(), failure.toString()));
      return ExitCode.BAD_INPUT;
    }
    if (failure instanceof OutOfMemoryError) {
      long megabytes = Runtime.getRuntime().maxMemory() >> 20;
      err.println(
          "arcbound: out of memory in a heap of "
              + megabytes
              + " MB; allow more, as with JAVA_OPTS=-Xmx"
              + 2 * megabytes
              + "m");
    } else if (failure instanceof SetupException) {
      err.println("arcbound: " + failure.getMessage());
    } else {
      err.println("arcbound: internal error; no result is claimed");
      failure.printStackTrace(err);
    }
    return ExitCode.INTERNAL_ERROR;
  }
}
