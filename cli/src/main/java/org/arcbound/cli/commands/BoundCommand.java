package org.arcbound.cli.commands;

import java.io.IOException;
import java.time.Duration;
import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.concurrent.Callable;
import org.arcbound.bnb.BoundSolver;
import org.arcbound.bnb.Options;
import org.arcbound.cli.options.Converters;
import org.arcbound.cli.options.InstanceArgument;
import org.arcbound.cli.options.LimitOptions;
import org.arcbound.cli.options.RunOptions;
import org.arcbound.cli.terminal.Console;
import org.arcbound.cli.terminal.ExitCode;
import org.arcbound.cli.terminal.ProgressLog;
import org.arcbound.io.ReportFiles;
import org.arcbound.model.Bound;
import org.arcbound.model.Instance;
import org.arcbound.model.Limits;
import org.arcbound.model.Progress;
import org.arcbound.model.internal.Numbers;
import org.arcbound.model.internal.Text;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The command {@code bound}. */
@Command(
    name = "bound",
    sortOptions = false,
    abbreviateSynopsis = true,
    description = {
      "Compute a lower bound on the cost, without a search.",
      "",
      "It solves the linear relaxation, which allows fractions of a link. No design costs less than the bound, whether the method converged or was stopped.",
      ""
    },
    exitCodeListHeading = "%nStatus and exit code:%n",
    exitCodeList = {"0:converged, or stopped", "2:bad input or usage", "3:infeasible"})
public final class BoundCommand implements Callable<Integer> {
  static final class MethodConverter implements ITypeConverter<BoundSolver.Algorithm> {
    @Override
    public BoundSolver.Algorithm convert(String text) {
      return Arrays.stream(BoundSolver.Algorithm.values())
          .filter(method -> method.label().equalsIgnoreCase(text))
          .findFirst()
          .orElseThrow(
              () ->
                  new TypeConversionException(
                      Text.quote(text) + " is not one of qr, qr-vertex, kr and fr"));
    }
  }

  @Mixin Console console;
  @Mixin InstanceArgument input;
  @Mixin LimitOptions limits;

  @Option(
      names = "--method",
      paramLabel = "METHOD",
      converter = MethodConverter.class,
      description =
          "qr (the default) is the bundle method that the search uses. qr-vertex, kr and fr are Frangioni, Gendron and Gorgone's BQR, BKR and BFR, which reach the same bound far more slowly (see docs/method.md).")
  BoundSolver.Algorithm method = BoundSolver.Algorithm.QR;

  @Option(
      names = "--bundle-size",
      paramLabel = "N",
      converter = Converters.Count.class,
      description =
          "The most solutions that a bundle keeps, for all methods but qr. Default: 4000 for kr, else 100.")
  @Nullable Long bundleSize;

  @Option(
      names = "--tolerance",
      paramLabel = "T",
      converter = Converters.Amount.class,
      description = "Converge to within this relative distance. Default: 1e-6.")
  double tolerance = 1e-6;

  @Mixin RunOptions run;

  @Option(names = "--json", description = "Answer with one JSON object.")
  boolean json;

  private long startNanos;
  private double nextReport = 1;

  @Override
  public Integer call() throws IOException {
    Options options = console.checked(run::options);
    if (bundleSize != null && (bundleSize < 2 || method == BoundSolver.Algorithm.QR)) {
      throw console.badUsage(
          method == BoundSolver.Algorithm.QR
              ? "--bundle-size needs --method qr-vertex, kr or fr"
              : "the bundle size must be at least 2, not " + bundleSize);
    }
    OptionalInt size =
        bundleSize == null
            ? OptionalInt.empty()
            : OptionalInt.of((int) Math.min(Integer.MAX_VALUE, bundleSize));
    Instance read = input.read(console.err());
    console.interruption().catchSignals();
    Instance instance = limits.check(input.introduce(read, console.err()), console.err());
    startNanos = System.nanoTime();
    Limits given = limits.limits(instance, console, options);
    BoundSolver solver =
        new BoundSolver(
            instance, given, options.withElapsed(Duration.ofNanos(System.nanoTime() - startNanos)));
    console.interruption().onSignal(solver::cancel);
    Bound bound = console.checked(() -> solver.solve(method, tolerance, size, this::log));
    if (json) {
      ReportFiles.writeJson(bound, console.out());
    } else {
      print(bound);
    }
    return bound.ending() == Bound.Ending.INFEASIBLE ? ExitCode.INFEASIBLE : ExitCode.OK;
  }

  private boolean log(long iterations, double bound) {
    double now = (System.nanoTime() - startNanos) / 1e9;
    if (now >= nextReport) {
      nextReport = now + Math.max(1, now / 10);
      console
          .owner()
          .progressed(new Progress(now, 0, 0, bound, OptionalDouble.empty()), Limits.none());
      String value = ProgressLog.cost(OptionalDouble.of(bound));
      console
          .err()
          .println(
              "%10s %10s iterations %16s".formatted(ProgressLog.seconds(now), iterations, value));
    }
    return true;
  }

  private void print(Bound bound) {
    console.field("status", bound.ending().label());
    bound
        .reason()
        .ifPresentOrElse(
            reason -> console.field("reason", reason),
            () -> console.field("bound", Numbers.format(bound.value())));
    console.field("iterations", bound.iterations());
    console.field("time", ProgressLog.seconds(bound.seconds()));
  }
}
