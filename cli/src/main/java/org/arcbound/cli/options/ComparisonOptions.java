package org.arcbound.cli.options;

import java.nio.file.Path;
import org.arcbound.bnb.Options;
import org.arcbound.model.Limits;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that set a solve's answer beside other designs. */
public final class ComparisonOptions {
  @Option(
      names = "--baseline",
      paramLabel = "PLAN",
      description =
          "Give the saving against this plan, and what is added, removed and resized. A PLAN is "
              + PlanArgument.FORMS
              + ".")
  public @Nullable Path baseline;

  @Option(
      names = "--max-changes",
      paramLabel = "N",
      converter = Converters.Count.class,
      description =
          "Add, remove and resize at most N links, sources and hubs of the baseline in all.")
  @Nullable Long maxChanges;

  @Option(
      names = "--best",
      paramLabel = "K",
      converter = Converters.Count.class,
      description =
          "Find the K cheapest designs. One that only adds unused links to another does not count.")
  @Nullable Long best;

  public Options addTo(Options options) {
    if (maxChanges != null && baseline == null) {
      throw new IllegalArgumentException("--max-changes needs --baseline, from which it counts");
    }
    return best == null ? options : options.withBest((int) Math.min(Integer.MAX_VALUE, best));
  }

  public Limits addTo(Limits limits, Options options) {
    return maxChanges == null
        ? limits
        : limits.withMaxChanges(
            options.baseline().orElseThrow(), (int) Math.min(Integer.MAX_VALUE, maxChanges));
  }
}
