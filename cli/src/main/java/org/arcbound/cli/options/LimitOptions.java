package org.arcbound.cli.options;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import org.arcbound.bnb.BoundSolver;
import org.arcbound.bnb.Options;
import org.arcbound.cli.terminal.Console;
import org.arcbound.cli.terminal.Phase;
import org.arcbound.model.ArcStatus;
import org.arcbound.model.Instance;
import org.arcbound.model.Limits;
import org.arcbound.model.internal.Numbers;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that limit what a design may open. */
public final class LimitOptions {
  @Option(
      names = "--budget",
      paramLabel = "N|chapter",
      converter = BudgetConverter.class,
      description =
          "Build at most N arcs, sources and hubs. Each counts once whatever its units, and so does a project. Default: no limit. The word chapter gives the budget of Frangioni, Gendron and Gorgone's experiments: 0.8 times the arcs that the linear relaxation uses.")
  @Nullable Long budget;

  @Mixin SpendOption spend;

  private static final long CHAPTER = -1;

  static final class BudgetConverter implements ITypeConverter<Long> {
    @Override
    public Long convert(String text) {
      return text.strip().equalsIgnoreCase("chapter")
          ? CHAPTER
          : new Converters.Count().convert(text);
    }
  }

  /** Warns of a budget that limits nothing, and returns the instance with that warning. */
  public Instance check(Instance instance, PrintWriter err) {
    long candidates =
        instance.assets().stream()
            .filter(asset -> asset.status() == ArcStatus.CANDIDATE)
            .map(asset -> asset.allOf().isEmpty() ? new Object() : asset.allOf())
            .distinct()
            .count();
    if (budget == null || budget <= 0 || budget < candidates) {
      return instance;
    }
    String warning =
        "arcbound: warning: --budget %s limits nothing: it counts what is built, and the instance has %s. To limit the money, use --spend-limit"
            .formatted(budget, Numbers.count(candidates, "candidate"));
    err.println(warning);
    return instance.withNotes(List.of(warning));
  }

  /** Returns the limits. The chapter's budget keeps to the options' time limit, and to Ctrl-C. */
  public Limits limits(Instance instance, Console console, Options options) throws IOException {
    Limits limits = spend.limits();
    if (budget == null) {
      return limits;
    } else if (budget != CHAPTER) {

      return limits.withBudget((int) Math.min(Integer.MAX_VALUE, budget));
    }
    BoundSolver relaxation = new BoundSolver(instance, limits, options);
    console.interruption().onSignal(relaxation::cancel);
    return Phase.get(
        console.err(),
        "finding the chapter's budget",
        () -> relaxation.chapterLimits(console.err()::println));
  }
}
