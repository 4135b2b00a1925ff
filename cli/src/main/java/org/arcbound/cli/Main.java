package org.arcbound.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.function.BiConsumer;
import org.apache.commons.io.FileUtils;
import org.arcbound.cli.commands.BenchCommand;
import org.arcbound.cli.commands.BoundCommand;
import org.arcbound.cli.commands.ConvertCommand;
import org.arcbound.cli.commands.EvaluateCommand;
import org.arcbound.cli.commands.FrontierCommand;
import org.arcbound.cli.commands.GenerateCommand;
import org.arcbound.cli.commands.InfoCommand;
import org.arcbound.cli.commands.SolveCommand;
import org.arcbound.cli.commands.VerifyCommand;
import org.arcbound.cli.serve.Server;
import org.arcbound.cli.terminal.Console;
import org.arcbound.cli.terminal.ExitCode;
import org.arcbound.cli.terminal.Failures;
import org.arcbound.cli.terminal.Interruption;
import org.arcbound.model.Limits;
import org.arcbound.model.Progress;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ScopeType;

/** The {@code arcbound} command. */
@Command(
    name = "arcbound",
    versionProvider = Main.Version.class,
    synopsisSubcommandLabel = "COMMAND",
    description = {
      "Decides which links (arcs) of a network to build, and how to send every demand (commodity) over them, at least cost.",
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
      Main.Completion.class,
      Main.Serve.class
    },
    footer = {
      "",
      "Start with:  arcbound solve instances/valley.dow --budget 12",
      "Each command has its own --help."
    })
public final class Main implements Console.Owner {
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

  /** The Python package's process. It is no part of the interface, so it is hidden. */
  @Command(name = "serve", hidden = true)
  static final class Serve implements Callable<Integer> {
    @Parameters(
        description =
            "The client's directory for the calls' tables, which is removed however the client ends.")
    Path scratch;

    @Override
    public Integer call() throws IOException {
      Server server = new Server(Main::run, new FileOutputStream(FileDescriptor.out));
      // A hook runs at the end of the input and at a signal alike.
      Runtime.getRuntime()
          .addShutdownHook(
              new Thread(
                  () -> {
                    server.stop();
                    FileUtils.deleteQuietly(scratch.toFile());
                  },
                  "arcbound-farewell"));
      server.serve(System.in);
      return ExitCode.OK;
    }
  }

  private final Interruption interruption;
  private final BiConsumer<Progress, Limits> follower;

  private Main(Interruption interruption, BiConsumer<Progress, Limits> follower) {
    this.interruption = interruption;
    this.follower = follower;
  }

  @Override
  public void progressed(Progress progress, Limits limits) {
    follower.accept(progress, limits);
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
      code =
          run(args, writer(System.out), writer(System.err), interruption, (progress, limits) -> {});
    } finally {
      interruption.finished(code);
    }
    System.exit(code);
  }

  @SuppressWarnings("DefaultCharset") // It is the terminal's.
  private static PrintWriter writer(PrintStream stream) {
    return new PrintWriter(stream, true);
  }

  static int run(
      String[] args,
      PrintWriter out,
      PrintWriter err,
      Interruption interruption,
      BiConsumer<Progress, Limits> follower) {
    Failures failures = new Failures(out, err, Arrays.asList(args).contains("--json"));
    CommandLine commands =
        new CommandLine(new Main(interruption, follower))
            .setOut(failures.watchedOut())
            .setErr(err)
            .setExpandAtFiles(false)
            .setCaseInsensitiveEnumValuesAllowed(true)
            .setParameterExceptionHandler((e, given) -> failures.badUsage(e))
            .setExecutionExceptionHandler((e, command, parsed) -> failures.failed(e));
    int code;
    try {
      code = commands.execute(args);
    } catch (Error e) {
      code = failures.failed(e);
    }
    err.flush();
    if (out.checkError()) {
      err.println("arcbound: standard output could not be written");
      return ExitCode.BAD_INPUT;
    }
    return code;
  }
}
