package org.arcbound.cli.commands;

import static org.arcbound.model.internal.Numbers.count;
import static org.arcbound.model.internal.Numbers.format;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.arcbound.bnb.Options;
import org.arcbound.bnb.Solver;
import org.arcbound.cli.options.InstanceArgument;
import org.arcbound.cli.options.LimitOptions;
import org.arcbound.cli.terminal.Console;
import org.arcbound.cli.terminal.ExitCode;
import org.arcbound.cli.terminal.Phase;
import org.arcbound.io.SolutionFiles;
import org.arcbound.io.StoredSolution;
import org.arcbound.model.Checker;
import org.arcbound.model.Instance;
import org.arcbound.model.Limits;
import org.arcbound.model.Result;
import org.arcbound.model.Solution;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** The command {@code verify}. */
@Command(
    name = "verify",
    sortOptions = false,
    abbreviateSynopsis = true,
    description = {
      "Check a solution file against its instance.",
      "",
      "It checks flows, capacities, rules, the limits given here and the stated cost. With --survive it routes the design after each failure. It does not repeat"
          + " the proof of optimality.",
      ""
    },
    exitCodeListHeading = "%nExit code:%n",
    exitCodeList = {"0:the solution is valid", "1:it is not", "2:bad input or usage"})
public final class VerifyCommand implements Callable<Integer> {
  private static final double COST_TOLERANCE = 1e-6;
  private static final int MOST_SHOWN = 20;

  @Mixin Console console;
  @Mixin InstanceArgument input;

  @Parameters(index = "1", paramLabel = "SOLUTION", description = "A file from 'solve --output'.")
  Path file;

  @Mixin LimitOptions limits;

  @Override
  public Integer call() throws IOException {
    Instance instance = limits.check(input.read(console.err()), console.err());
    StoredSolution stored =
        Phase.get(console.err(), "reading " + file, () -> SolutionFiles.readStored(file, instance));
    if (stored.solution().isEmpty()) {
      return reject(List.of("the file holds no design"));
    }
    Solution solution = stored.solution().get();
    List<String> faults =
        new ArrayList<>(
            Checker.violations(
                instance, limits.limits(instance, console, Options.defaults()), solution));
    if (!faults.isEmpty()) {
      return reject(faults);
    }
    double cost = solution.cost(instance);
    double objective = stored.objective().orElse(cost);
    if (Math.abs(objective - cost) > COST_TOLERANCE * cost) {
      faults.add("the objective is given as " + format(objective) + ", but is " + format(cost));
    }
    double bound = stored.bound().orElse(0);
    if (bound > cost * (1 + COST_TOLERANCE)) {
      faults.add("the bound " + format(bound) + " is above the design's cost of " + format(cost));
    }
    if (instance.mustSurvive()) {
      faults.addAll(unsurvived(instance, solution));
    }
    if (!faults.isEmpty()) {
      return reject(faults);
    }
    String arcs = count(solution.openArcs().size(), "open arc");
    console
        .out()
        .println(
            "valid: "
                + arcs
                + ", objective "
                + format(cost)
                + (instance.mustSurvive()
                    ? ", survives " + count(instance.failures().size(), "failure")
                    : ""));
    for (String fault : Checker.violations(instance, stored.limits(), solution)) {
      console.err().println("note: by the limits that the file itself states, " + fault);
    }
    return ExitCode.OK;
  }

  private List<String> unsurvived(Instance instance, Solution solution) throws IOException {
    Solver solver = console.checked(() -> new Solver(instance, Limits.none(), Options.defaults()));
    Result result =
        Phase.get(console.err(), "routing the failures", () -> solver.evaluate(solution));
    return result.losses().isEmpty()
        ? result.reason().stream().toList()
        : result.losses().stream().map(loss -> loss.describe(instance)).toList();
  }

  private int reject(List<String> faults) {
    faults.stream().limit(MOST_SHOWN).forEach(fault -> console.out().println("invalid: " + fault));
    if (faults.size() > MOST_SHOWN) {
      console.out().println("and " + (faults.size() - MOST_SHOWN) + " more");
    }
    return ExitCode.CHECK_FAILED;
  }
}
