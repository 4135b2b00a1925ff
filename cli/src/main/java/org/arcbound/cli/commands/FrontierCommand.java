package org.arcbound.cli.commands;

import java.io.IOException;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.concurrent.Callable;
import org.arcbound.bnb.Listener;
import org.arcbound.bnb.Options;
import org.arcbound.bnb.Solver;
import org.arcbound.cli.options.InstanceArgument;
import org.arcbound.cli.options.OutputWriter;
import org.arcbound.cli.options.ReportOptions;
import org.arcbound.cli.options.SearchOptions;
import org.arcbound.cli.options.SpendOption;
import org.arcbound.cli.terminal.Console;
import org.arcbound.cli.terminal.ProgressLog;
import org.arcbound.io.ReportFiles;
import org.arcbound.model.Frontier;
import org.arcbound.model.Instance;
import org.arcbound.model.Limits;
import org.arcbound.model.Result;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The command {@code frontier}. */
@Command(
    name = "frontier",
    sortOptions = false,
    abbreviateSynopsis = true,
    description = {
      "Find the best cost for each budget: what does one more arc buy?",
      "",
      "The budgets run from the fewest feasible arcs to the number that the best design opens. A time"
          + " limit is shared among them.",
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
  private static final String ROW = "%6s  %-9s %16s %16s %16s";

  @Mixin Console console;
  @Mixin InstanceArgument input;
  @Mixin SpendOption spend;

  @Option(
      names = "--min-budget",
      paramLabel = "N",
      description = "Leave out the budgets below this, which are the hardest to prove.")
  int minBudget;

  @Mixin SearchOptions search;

  @Option(names = "--json", description = "Answer with one JSON object.")
  boolean json;

  @Mixin ReportOptions reports;

  @Override
  public Integer call() throws IOException {
    Options options = console.checked(search::options);
    console.checked(() -> Limits.none().withBudget(minBudget));
    reports.check(input.file, "frontier.csv");
    Instance instance = input.introduce(input.read(console.err()), console.err());
    Solver solver = console.checked(() -> new Solver(instance, spend.limits(), options));
    console.interruption().onSignal(solver::cancel);
    console.interruption().catchSignals();

    Frontier frontier =
        solver.frontier(
            minBudget,
            new Listener() {
              @Override
              public void searched(Result budget) {
                log(budget);
              }

              @Override
              public void noted(String note) {
                console.err().println("arcbound: " + note);
              }
            });
    if (json) {
      ReportFiles.writeJson(frontier, console.out());
    } else {
      print(frontier);
    }
    OutputWriter files = new OutputWriter(console.err());
    reports.write(input.title(), frontier, solver, files, console.err());
    return files.exitCode(frontier.status());
  }

  private void log(Result point) {
    OptionalInt budget = point.limits().budget();
    console
        .err()
        .println(
            "%s: %s, %s after %s"
                .formatted(
                    budget.isPresent() ? "budget " + budget.getAsInt() : "no budget",
                    point.status().label(),
                    ProgressLog.cost(point.objective()),
                    ProgressLog.seconds(point.seconds())));
  }

  private void print(Frontier frontier) {
    if (!frontier.points().isEmpty()) {
      console.out().println(ROW.formatted("budget", "status", "objective", "bound", "saving"));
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
                  point.limits().budget().orElseThrow(),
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
