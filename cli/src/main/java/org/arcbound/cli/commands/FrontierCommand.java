package org.arcbound.cli.commands;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.concurrent.Callable;
import org.arcbound.bnb.Listener;
import org.arcbound.bnb.Options;
import org.arcbound.bnb.Solver;
import org.arcbound.cli.options.CheckpointOptions;
import org.arcbound.cli.options.Converters;
import org.arcbound.cli.options.InstanceArgument;
import org.arcbound.cli.options.OutputWriter;
import org.arcbound.cli.options.Outputs;
import org.arcbound.cli.options.ReportOptions;
import org.arcbound.cli.options.SearchOptions;
import org.arcbound.cli.options.SpendOption;
import org.arcbound.cli.terminal.Console;
import org.arcbound.cli.terminal.ExitCode;
import org.arcbound.cli.terminal.ProgressLog;
import org.arcbound.io.ReportFiles;
import org.arcbound.model.Frontier;
import org.arcbound.model.Instance;
import org.arcbound.model.Limits;
import org.arcbound.model.Progress;
import org.arcbound.model.Result;
import org.arcbound.model.internal.Numbers;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The command {@code frontier}. */
@Command(
    name = "frontier",
    sortOptions = false,
    abbreviateSynopsis = true,
    description = {
      "Find the best cost for each budget or amount of money: what does more buy?",
      "",
      "The limits run from the least that carries the demands to what the best design builds. A time limit is shared among them.",
      ""
    },
    exitCodeListHeading = "%nExit code:%n",
    exitCodeList = {
      "0:some budget has a design",
      "2:bad input or usage",
      "3:infeasible with any budget",
      "4:stopped with neither"
    },
    footer = {"", "Example:  arcbound frontier instances/archipelago --report frontier.html"})
public final class FrontierCommand implements Callable<Integer> {
  private static final int USUAL_POINTS = 10;

  enum By {
    BUDGET,
    SPEND
  }

  private static final String ROW = "%s  %-9s %16s %16s %16s";

  @Mixin Console console;
  @Mixin InstanceArgument input;

  @Option(
      names = "--by",
      paramLabel = "budget|spend",
      description =
          "What is limited at each point: the number of things built (the default), or the money.")
  By by = By.BUDGET;

  @Option(
      names = "--points",
      paramLabel = "N",
      description = "With --by spend, the number of spend limits. Default: 10.")
  @Nullable Integer points;

  @Mixin SpendOption spend;

  @Option(
      names = "--min-budget",
      paramLabel = "N",
      description = "Leave out the budgets below this, which are the hardest to prove.")
  int minBudget;

  @Option(
      names = "--max-budget",
      paramLabel = "N",
      converter = Converters.Count.class,
      description = "Build at most N things at any point.")
  @Nullable Long maxBudget;

  @Mixin SearchOptions search;

  @Option(names = "--json", description = "Answer with one JSON object.")
  boolean json;

  @Mixin ReportOptions reports;
  @Mixin CheckpointOptions checkpoints;

  @Override
  public Integer call() throws IOException {
    Options options = console.checked(search::options);
    console.checked(() -> Limits.none().withBudget(minBudget));
    int most = maxBudget == null ? Integer.MAX_VALUE : (int) Math.min(Integer.MAX_VALUE, maxBudget);
    if (by == By.SPEND ? minBudget > 0 : points != null) {
      throw console.badUsage("--points goes with --by spend, and --min-budget does not");
    }
    Limits limits =
        by == By.SPEND && maxBudget != null ? spend.limits().withBudget(most) : spend.limits();
    reports.check(input.file, "frontier.csv");
    checkpoints.check(input.file, console);
    Outputs.refuseTwice(console, reports.page, checkpoints.file);
    Outputs.refuseTwice(console, reports.page, checkpoints.resume);
    Instance instance = input.introduce(input.read(console.err()), console.err());
    Solver solver = console.checked(() -> new Solver(instance, limits, checkpoints.addTo(options)));
    console.interruption().onSignal(solver::cancel);
    console.interruption().catchSignals();

    Listener listener =
        new Listener() {
          @Override
          public void searched(Result budget) {
            log(budget);
          }

          @Override
          public void noted(String note) {
            console.err().println("arcbound: " + note);
          }
        };
    Frontier frontier = console.checked(() -> search(solver, most, listener));
    if (json) {
      ReportFiles.writeJson(frontier, console.out());
    } else {
      print(frontier);
    }
    OutputWriter files = new OutputWriter(console.err());
    reports.write(input.title(), frontier, solver, options, files, console.err());
    return checkpoints.warnUnsaved(frontier.checkpoint(), console)
        ? ExitCode.BAD_INPUT
        : files.exitCode(frontier.status());
  }

  private Frontier search(Solver solver, int most, Listener listener) {
    int count = Objects.requireNonNullElse(points, USUAL_POINTS);
    Path resume = checkpoints.resume;
    if (resume == null) {
      return by == By.SPEND
          ? solver.frontierBySpend(count, listener)
          : solver.frontier(minBudget, most, listener);
    }
    try {
      return by == By.SPEND
          ? solver.resumeFrontierBySpend(resume, count, listener)
          : solver.resumeFrontier(resume, minBudget, most, listener);
    } catch (IOException e) {
      throw new UncheckedIOException(e.getMessage(), e);
    }
  }

  private void log(Result point) {
    console
        .owner()
        .progressed(
            new Progress(
                point.seconds(),
                point.nodes(),
                0,
                point.bound().orElse(Double.POSITIVE_INFINITY),
                point.objective()),
            point.limits());
    String limit = limitOf(point);
    console
        .err()
        .println(
            "%s: %s, %s after %s"
                .formatted(
                    limit.isEmpty() ? "no " + limitName() : limitName() + " " + limit,
                    point.status().label(),
                    ProgressLog.cost(point.objective()),
                    ProgressLog.seconds(point.seconds())));
  }

  private String limitName() {
    return by == By.SPEND ? "spend limit" : "budget";
  }

  private String limitOf(Result point) {
    return (by == By.SPEND
            ? point.limits().spendLimit().stream()
            : point.limits().budget().stream().asDoubleStream())
        .mapToObj(Numbers::format)
        .findAny()
        .orElse("");
  }

  private void print(Frontier frontier) {
    String column = by == By.SPEND ? "%16s" : "%6s";
    if (!frontier.points().isEmpty()) {
      console
          .out()
          .println(
              ROW.formatted(
                  column.formatted(limitName()), "status", "objective", "bound", "saving"));
    }
    OptionalDouble before = OptionalDouble.empty();
    for (Result point : frontier.points()) {
      OptionalDouble cost = point.objective();
      OptionalDouble saving =
          before.isPresent() && cost.isPresent()
              ? OptionalDouble.of(before.getAsDouble() - cost.getAsDouble())
              : OptionalDouble.empty();
      console
          .out()
          .println(
              ROW.formatted(
                  column.formatted(limitOf(point)),
                  point.status().label(),
                  ProgressLog.cost(cost),
                  ProgressLog.cost(point.bound()),
                  ProgressLog.cost(saving)));
      before = cost;
    }
    console.field("status", frontier.status().label());
    frontier.tooSmall().ifPresent(budget -> console.field("too small", "a budget of " + budget));
    frontier.reason().ifPresent(reason -> console.field("reason", reason));
    console.field("time", ProgressLog.seconds(frontier.seconds()));
  }
}
