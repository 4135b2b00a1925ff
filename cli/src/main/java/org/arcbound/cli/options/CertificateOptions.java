package org.arcbound.cli.options;

import static org.arcbound.model.internal.Numbers.format;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.arcbound.bnb.Options;
import org.arcbound.certificate.CertificateException;
import org.arcbound.certificate.Certificates;
import org.arcbound.certificate.CertifiedBound;
import org.arcbound.cli.terminal.Console;
import org.arcbound.cli.terminal.Phase;
import org.arcbound.cli.terminal.Verdict;
import org.arcbound.io.InputException;
import org.arcbound.io.StoredSolution;
import org.arcbound.model.Instance;
import org.arcbound.model.Limits;
import org.arcbound.model.Status;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Holding a solution's bound and status against a certificate. */
public final class CertificateOptions {
  /**
   * The share by which a claim may pass the certified bound: the search works in floating point,
   * and takes no gap as less than this.
   */
  public static final double ROUNDING = 2e-9;

  /** The share by which a valid design's amounts may be off, and so its cost. */
  public static final double DESIGN_TOLERANCE = 1e-6;

  @Option(
      names = "--certificate",
      paramLabel = "FILE",
      description =
          "Check the bound and the status by a file from 'solve --certificate'. A limit that is not given here is taken from the solution.")
  public @Nullable Path file;

  @Option(
      names = "--gap",
      paramLabel = "G",
      converter = Converters.Amount.class,
      description =
          "The gap within which 'optimal' must be certified. Default: 1e-4, or that of the solve if it was less.")
  @Nullable Double gap;

  public void check(Console console) {
    if (gap != null && (file == null || gap >= 1)) {
      throw console.badUsage("--gap needs --certificate, and must be below 1");
    }
  }

  /** Adds to a verdict what the certificate proves, and each claim that goes beyond that. */
  public void judge(
      Instance instance, Limits given, StoredSolution stored, Verdict verdict, PrintWriter err)
      throws IOException {
    Path certificate = file;
    Status status = stored.status().orElse(Status.UNKNOWN);
    if (certificate == null) {
      if (status == Status.OPTIMAL) {
        verdict.note("the status 'optimal' is not checked; that takes --certificate", err);
      }
      return;
    }
    Limits limits =
        completed(
            given,
            stored.limits(),
            limit ->
                verdict.note("the certificate is checked under the solution's own " + limit, err));
    CertifiedBound proved;
    try {
      proved =
          Phase.get(
              err,
              "checking " + certificate,
              () -> Certificates.check(instance, limits, certificate));
    } catch (CertificateException e) {
      verdict.reject(certificate + ": " + e.getMessage());
      return;
    } catch (IOException e) {
      throw new InputException(
          certificate,
          e instanceof NoSuchFileException ? "no such file" : "cannot be read: " + e.getMessage());
    }
    verdict.certify(proved.bound());
    double most = proved.bound() * (1 + ROUNDING);
    double allowed = gap == null ? Math.min(proved.gap(), Options.defaults().gap()) : gap;
    if (stored.bound().orElse(0) > most) {
      verdict.reject(
          "the bound " + format(stored.bound().getAsDouble()) + " is above the certified one");
    }
    double cost =
        stored.solution().map(design -> design.cost(instance)).orElse(Double.POSITIVE_INFINITY);
    if (proved.bound() > cost * (1 + DESIGN_TOLERANCE)) {
      verdict.reject(
          "the design costs less than the certificate allows, so it holds only within the checker's tolerance");
    } else if (status == Status.INFEASIBLE && Double.isFinite(most)) {
      verdict.reject("the status is 'infeasible', which is not certified");
    } else if (stored.solution().isEmpty()
        && (status == Status.OPTIMAL || status == Status.FEASIBLE)) {
      verdict.reject("the file holds no design");
    } else if (status == Status.OPTIMAL && cost * (1 - allowed) > most) {
      verdict.reject(
          "the status is 'optimal', but the objective is not certified within a gap of "
              + format(allowed)
              + (proved.gap() > allowed
                  ? "; its solve allowed " + format(proved.gap()) + ", which --gap can accept"
                  : ""));
    }
  }

  /**
   * A proof must cover the limits that a solution states and those that the reader gives, so it is
   * checked under the wider.
   */
  private static Limits completed(Limits given, Limits stated, Consumer<String> taken) {
    Limits limits = given;
    if (stated.budget().orElse(-1) > given.budget().orElse(-1)) {
      limits = limits.withBudget(stated.budget().getAsInt());
      taken.accept("budget of " + stated.budget().getAsInt());
    }
    if (stated.spendLimit().orElse(-1) > given.spendLimit().orElse(-1)) {
      limits = limits.withSpendLimit(stated.spendLimit().getAsDouble());
      taken.accept("spend limit of " + format(stated.spendLimit().getAsDouble()));
    }
    return limits;
  }
}
