package org.arcbound.cli.commands;

import static org.arcbound.model.internal.Numbers.format;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.arcbound.bnb.Options;
import org.arcbound.bnb.Solver;
import org.arcbound.cli.options.CertificateOptions;
import org.arcbound.cli.options.InstanceArgument;
import org.arcbound.cli.options.LimitOptions;
import org.arcbound.cli.terminal.Console;
import org.arcbound.cli.terminal.ExitCode;
import org.arcbound.cli.terminal.Phase;
import org.arcbound.cli.terminal.Verdict;
import org.arcbound.io.SolutionFiles;
import org.arcbound.io.StoredSolution;
import org.arcbound.model.Checker;
import org.arcbound.model.Instance;
import org.arcbound.model.Limits;
import org.arcbound.model.Result;
import org.arcbound.model.Solution;
import org.arcbound.model.Status;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The command {@code verify}. */
@Command(
    name = "verify",
    sortOptions = false,
    abbreviateSynopsis = true,
    description = {
      "Check a solution file against its instance.",
      "",
      "It checks flows, capacities, rules, the stated cost, and both the limits given here and those that the file states. With --survive, or if the file says so, it routes the design after each failure. With --certificate it also checks the stated bound and status, in exact arithmetic.",
      ""
    },
    exitCodeListHeading = "%nExit code:%n",
    exitCodeList = {"0:the solution is valid", "1:it is not", "2:bad input or usage"})
public final class VerifyCommand implements Callable<Integer> {

  @Mixin Console console;
  @Mixin InstanceArgument input;

  @Parameters(index = "1", paramLabel = "SOLUTION", description = "A file from 'solve --output'.")
  Path file;

  @Mixin LimitOptions limits;
  @Mixin CertificateOptions proof;

  @Option(names = "--json", description = "Answer with one JSON object.")
  boolean json;

  @Override
  public Integer call() throws IOException {
    proof.check(console);
    Instance read = limits.check(input.read(console.err()), console.err());
    StoredSolution stored =
        Phase.get(console.err(), "reading " + file, () -> SolutionFiles.readStored(file, read));
    Instance instance = stored.mustSurvive() ? read.withSurvival(true) : read;
    Limits given = limits.limits(instance, console, Options.defaults());
    Verdict verdict = new Verdict(instance, stored);
    Solution solution = stored.solution().orElse(null);
    if (solution != null) {
      checkDesign(instance, given, stored, solution, verdict);
    } else if (proof.file == null) {
      verdict.reject("the file holds no design");
    }
    if (verdict.isValid()) {
      proof.judge(instance, given, stored, verdict, console.err());
    }
    if (json) {
      verdict.printJson(console.out());
    } else {
      verdict.print(console.out());
    }
    return verdict.isValid() ? ExitCode.OK : ExitCode.CHECK_FAILED;
  }

  private void checkDesign(
      Instance instance, Limits given, StoredSolution stored, Solution solution, Verdict verdict)
      throws IOException {
    Checker.violations(instance, given, solution).forEach(verdict::reject);
    if (verdict.isValid()
        && !stored.limits().equals(given)
        && !stored.limits().equals(Limits.none())) {
      Checker.violations(instance, stored.limits(), solution)
          .forEach(fault -> verdict.reject("by the file's own limits, " + fault));
    }
    if (!verdict.isValid()) {
      return;
    }
    double cost = solution.cost(instance);
    double objective = stored.objective().orElse(cost);
    if (Math.abs(objective - cost) > CertificateOptions.DESIGN_TOLERANCE * cost) {
      verdict.reject("the objective is given as " + format(objective) + ", but is " + format(cost));
    }
    double bound = stored.bound().orElse(0);
    if (bound
        > Math.min(
            cost * (1 + CertificateOptions.DESIGN_TOLERANCE),
            Math.max(cost, objective) * (1 + CertificateOptions.ROUNDING))) {
      verdict.reject(
          "the bound " + format(bound) + " is above the design's cost of " + format(cost));
    }
    if (stored.status().equals(Optional.of(Status.INFEASIBLE))) {
      verdict.reject("the status is 'infeasible', but the file holds a valid design");
    }
    if (instance.mustSurvive()) {
      unsurvived(instance, solution).forEach(verdict::reject);
    }
  }

  private List<String> unsurvived(Instance instance, Solution solution) throws IOException {
    Solver solver = console.checked(() -> new Solver(instance, Limits.none(), Options.defaults()));
    Result result =
        Phase.get(console.err(), "routing the failures", () -> solver.evaluate(solution));
    return result.losses().isEmpty()
        ? result.reason().stream().toList()
        : result.losses().stream().map(loss -> loss.describe(instance)).toList();
  }
}
