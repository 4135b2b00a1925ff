package org.arcbound.cli.options;

import org.arcbound.bnb.Mode;
import org.arcbound.bnb.Options;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of every command that searches. */
public final class SearchOptions {
  @Option(
      names = "--mode",
      paramLabel = "MODE",
      description =
          "exact (the default) puts the proof first. anytime puts good designs first, and stops"
              + " after 10 s unless --time-limit says otherwise.")
  Mode mode = Mode.EXACT;

  @Option(
      names = "--gap",
      paramLabel = "G",
      converter = Converters.Amount.class,
      description =
          "Call a design optimal once no other can be cheaper by more than this share of its cost. Default: 1e-4, or that of a resumed search.")
  @Nullable Double gap;

  @Mixin RunOptions run;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description =
          "Seed for the heuristics. With the same seed and threads, a run repeats exactly. Default: 0.")
  long seed;

  @Option(
      names = "--memory-limit",
      paramLabel = "MB",
      converter = Converters.Count.class,
      description =
          "Keep the search within this much memory. Default, and at most: half of Java's heap.")
  @Nullable Long memoryLimit;

  @Option(
      names = "--spark",
      paramLabel = "MASTER",
      description =
          "Search on Apache Spark too, such as local[2] or spark://HOST:7077; 'submit' under spark-submit.")
  @Nullable String spark;

  public Options options() {
    Options options = run.options().withMode(mode).withSeed(seed);
    options = spark == null ? options : options.withSpark(spark);
    options = gap == null ? options : options.withGap(gap);
    return memoryLimit == null ? options : options.withMemoryLimit(memoryLimit);
  }
}
