package org.arcbound.cli.commands;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.OptionalDouble;
import org.arcbound.bnb.Listener;
import org.arcbound.bnb.Options;
import org.arcbound.bnb.Solver;
import org.arcbound.cli.options.OutputWriter;
import org.arcbound.cli.terminal.Phase;
import org.arcbound.io.InputException;
import org.arcbound.io.OutputFiles;
import org.arcbound.io.SolutionFiles;
import org.arcbound.io.StoredSolution;
import org.arcbound.model.Checker;
import org.arcbound.model.Instance;
import org.arcbound.model.Limits;
import org.arcbound.model.Progress;
import org.arcbound.model.Result;
import org.arcbound.model.Solution;
import org.arcbound.model.Status;
import org.arcbound.model.internal.Numbers;

/**
 * Keeps the best design in a solve's output file. Each better one is written before it is logged,
 * so that a killed run leaves its best. An earlier run's design for the same problem stays there
 * until this run has one as good.
 */
final class OutputKeeper implements Listener {
  /** Costs that differ by less than this share are the same. */
  private static final double ROUNDING = 1e-9;

  private final Path file;
  private final Listener log;
  private final PrintWriter err;

  /** A pipe or a device cannot be rewritten, so it gets the final answer alone. */
  private final boolean stream;

  private boolean failing;

  /**
   * The cost of the earlier run's design, which is infinite if there is none; empty until it is
   * asked for.
   */
  private OptionalDouble earlier = OptionalDouble.empty();

  OutputKeeper(Path file, Listener log, PrintWriter err) {
    this.file = file;
    this.log = log;
    this.err = err;
    stream = OutputFiles.isStream(file);
  }

  @Override
  public void progressed(Progress progress) {
    log.progressed(progress);
  }

  @Override
  public void improved(Progress progress, Result result) {
    try {
      if (!stream && !holdsBetter(result, ROUNDING)) {
        Phase.run(err, "writing " + file, () -> SolutionFiles.write(result, file));
      }
      failing = false;
    } catch (IOException e) {
      if (!failing) {
        err.println("arcbound: " + e.getMessage() + "; the search goes on");
      }
      failing = true;
    }
    log.improved(progress, result);
  }

  @Override
  public void noted(String note) {
    log.noted(note);
  }

  /**
   * Writes the final answer, or says why not. A proof within the default gap is as good as any
   * design.
   */
  void finish(Result result, OutputWriter files) {
    double slack = result.status() == Status.OPTIMAL ? Options.defaults().gap() : ROUNDING;
    if (!stream && result.status() != Status.INFEASIBLE && holdsBetter(result, slack)) {
      err.println(
          "arcbound: %s keeps an earlier run's better design, of cost %s; --start goes on from that"
              .formatted(file, Numbers.format(earlier.orElseThrow())));
    } else {
      files.write(file, () -> SolutionFiles.write(result, file));
    }
  }

  private boolean holdsBetter(Result result, double slack) {
    if (earlier.isEmpty()) {
      earlier = OptionalDouble.of(costInFile(result.instance(), result.limits()));
    }
    return earlier.getAsDouble()
        < result.objective().orElse(Double.POSITIVE_INFINITY) * (1 - slack);
  }

  /**
   * Returns the cost of the file's design, if that was found under the same limits and still holds
   * at the same cost.
   */
  private double costInFile(Instance instance, Limits limits) {
    try {
      StoredSolution stored = SolutionFiles.readStored(file, instance);
      Solution design = stored.solution().orElse(null);
      boolean holds =
          design != null
              && stored.limits().budget().equals(limits.budget())
              && stored.limits().spendLimit().equals(limits.spendLimit())
              && stored.mustSurvive() == instance.mustSurvive()
              && Checker.strictViolations(instance, limits, design).isEmpty()
              && Math.abs(stored.objective().orElse(-1) - design.cost(instance))
                  <= ROUNDING * design.cost(instance)
              && (!instance.mustSurvive() || mayStillSurvive(instance, design));
      return holds ? stored.objective().orElseThrow() : Double.POSITIVE_INFINITY;
    } catch (InputException e) {
      // There is no such file, or it is no solution.
      return Double.POSITIVE_INFINITY;
    }
  }

  /** The failures get only a short look, since this may come after the time limit. */
  private static boolean mayStillSurvive(Instance instance, Solution design) {
    Options brief = Options.defaults().withThreads(1).withTimeLimit(Duration.ofMillis(500));
    return new Solver(instance, Limits.none(), brief).evaluate(design).status()
        != Status.INFEASIBLE;
  }
}
