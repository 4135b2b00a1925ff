package org.arcbound.cli;

import org.arcbound.model.Limits;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that limit what a design may open. */
final class LimitOptions {
  @Option(
      names = "--budget",
      paramLabel = "N",
      converter = Converters.Count.class,
      description = "Open at most N arcs. Default: no limit.")
  @Nullable Long budget;

  Limits limits() {
    return budget == null
        ? Limits.none()
        : Limits.none().withBudget((int) Math.min(Integer.MAX_VALUE, budget));
  }
}
