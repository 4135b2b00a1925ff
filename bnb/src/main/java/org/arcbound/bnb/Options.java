package org.arcbound.bnb;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.function.Consumer;
import org.arcbound.bnb.internal.settings.Settings;
import org.arcbound.model.Limits;
import org.arcbound.model.Result;
import org.arcbound.model.Solution;
import org.arcbound.model.internal.Numbers;
import org.jspecify.annotations.Nullable;

/** How to solve: when to stop, and with what. Immutable; each {@code with} returns a copy. */
public final class Options {
  private static final Duration ANYTIME_LIMIT = Duration.ofSeconds(10);

  private static final int MOST_BEST = 1000;

  private final Values values;

  /** Written only before an Options takes it, whose final field then publishes it safely. */
  private static final class Values {
    OptionalDouble gap = OptionalDouble.empty();
    Optional<Duration> timeLimit = Optional.empty();
    OptionalLong nodeLimit = OptionalLong.empty();
    int threads = Runtime.getRuntime().availableProcessors();
    OptionalLong memoryLimit = OptionalLong.empty();
    long seed;
    Mode mode = Mode.EXACT;
    Optional<Solution> start = Optional.empty();
    Optional<Solution> baseline = Optional.empty();
    OptionalInt best = OptionalInt.empty();
    Optional<Path> checkpoint = Optional.empty();
    Duration checkpointInterval = Duration.ofSeconds(60);
    Optional<String> spark = Optional.empty();
    Optional<Path> certificate = Optional.empty();
    Duration elapsed = Duration.ZERO;

    Values copy() {
      Values copy = new Values();
      copy.gap = gap;
      copy.timeLimit = timeLimit;
      copy.nodeLimit = nodeLimit;
      copy.threads = threads;
      copy.seed = seed;
      copy.mode = mode;
      copy.memoryLimit = memoryLimit;
      copy.start = start;
      copy.baseline = baseline;
      copy.best = best;
      copy.checkpoint = checkpoint;
      copy.checkpointInterval = checkpointInterval;
      copy.spark = spark;
      copy.certificate = certificate;
      copy.elapsed = elapsed;
      return copy;
    }
  }

  private Options(Values values) {
    this.values = values;
  }

  /** Returns the defaults: exact, a gap of 1e-4, no time or node limit, all processors, seed 0. */
  public static Options defaults() {
    return new Options(new Values());
  }

  /** Sets the relative gap within which a design counts as optimal. Less than 1e-9 acts as 1e-9. */
  public Options withGap(double gap) {
    require(gap >= 0 && gap < 1, "the gap must be at least 0 and below 1", gap);
    return with(copy -> copy.gap = OptionalDouble.of(gap));
  }

  /** Sets the time after which the solve returns what it has. */
  public Options withTimeLimit(Duration limit) {
    require(!limit.isNegative(), "the time limit must not be negative", limit);
    return with(copy -> copy.timeLimit = Optional.of(limit));
  }

  /** Sets the number of search nodes after which the solve returns what it has. */
  public Options withNodeLimit(long nodes) {
    require(nodes >= 0, "the node limit must not be negative", nodes);
    return with(copy -> copy.nodeLimit = OptionalLong.of(nodes));
  }

  /**
   * Sets the number of worker threads. A run with the same seed and threads repeats exactly; a time
   * limit only cuts it short.
   */
  public Options withThreads(int threads) {
    require(threads >= 1 && threads <= 1024, "the number of threads must be 1 to 1024", threads);
    return with(copy -> copy.threads = threads);
  }

  /** Sets the seed of the heuristics' random choices. */
  public Options withSeed(long seed) {
    return with(copy -> copy.seed = seed);
  }

  /**
   * Sets the megabytes of heap that the solve may fill; it never takes more than half of the heap.
   * Near the limit the search slows down, but loses nothing. Give side-by-side solves a share each.
   */
  public Options withMemoryLimit(long megabytes) {
    require(megabytes >= 1, "the memory limit must be at least 1 MB", megabytes);
    return with(copy -> copy.memoryLimit = OptionalLong.of(megabytes));
  }

  /** Returns the memory limit in megabytes, if one was set. */
  public OptionalLong memoryLimit() {
    return values.memoryLimit;
  }

  /** Sets what the solve puts first. */
  public Options withMode(Mode mode) {
    return with(copy -> copy.mode = mode);
  }

  /**
   * Sets an earlier solution to start from, which may be for other costs, demands or limits. If it
   * is feasible, the result is no worse; otherwise it is repaired. It needs no flows, but its open
   * arcs must exist.
   */
  public Options withStart(Solution start) {
    return with(copy -> copy.start = Optional.of(start));
  }

  /**
   * Sets a plan that the result is set against. One in {@link Limits#withMaxChanges} serves without
   * this.
   */
  public Options withBaseline(Solution plan) {
    return with(copy -> copy.baseline = Optional.of(plan));
  }

  /** Has a solve find so many of the cheapest designs, as {@link Result#alternatives()}. */
  public Options withBest(int count) {
    require(
        count >= 1 && count <= MOST_BEST, "the number of designs must be 1 to " + MOST_BEST, count);
    return with(copy -> copy.best = OptionalInt.of(count));
  }

  /** Returns the plan to set the result against, if any. */
  public Optional<Solution> baseline() {
    return values.baseline;
  }

  /** Returns the number of designs to find, if one was set. */
  public OptionalInt best() {
    return values.best;
  }

  /**
   * Has a solve save its search in a file at an interval, at any limit and at its end, for {@link
   * Solver#resume}. Another search that the file holds is first renamed, and never overwritten.
   */
  public Options withCheckpoint(Path file) {
    return with(copy -> copy.checkpoint = Optional.of(file));
  }

  /** Sets that interval; the default is a minute. */
  public Options withCheckpointInterval(Duration interval) {
    require(interval.compareTo(Duration.ZERO) > 0, "the interval must be above 0", interval);
    return with(copy -> copy.checkpointInterval = interval);
  }

  /**
   * Has a solve search on Apache Spark, which needs Spark and {@code arcbound-cluster} on the class
   * path.
   *
   * @param master such as {@code local[2]} or {@code spark://HOST:7077}, or {@code submit} under
   *     spark-submit
   */
  public Options withSpark(String master) {
    return with(copy -> copy.spark = Optional.of(master));
  }

  /**
   * Has a solve write a proof of its bound, or that there is no design, which {@code
   * org.arcbound.certificate.Certificates} checks. It then finds no further designs, and goes
   * without the reductions and cuts that the checker does not know.
   */
  public Options withCertificate(Path file) {
    return with(copy -> copy.certificate = Optional.of(file));
  }

  /** Returns the file for a certificate, if any. */
  public Optional<Path> certificate() {
    return values.certificate;
  }

  /**
   * Sets the time that has gone before the solve. It counts towards the limit, and in the result.
   */
  public Options withElapsed(Duration elapsed) {
    require(!elapsed.isNegative(), "the elapsed time must not be negative", elapsed);
    return with(copy -> copy.elapsed = elapsed);
  }

  /** Returns the file for checkpoints, if any. */
  public Optional<Path> checkpoint() {
    return values.checkpoint;
  }

  /** Returns the interval between checkpoints. */
  public Duration checkpointInterval() {
    return values.checkpointInterval;
  }

  /** Returns Spark's master, if the solve is to run there. */
  public Optional<String> spark() {
    return values.spark;
  }

  /** Returns the time that has gone before the solve. */
  public Duration elapsed() {
    return values.elapsed;
  }

  /** Returns what the solve puts first. */
  public Mode mode() {
    return values.mode;
  }

  /** Returns the solution to start from, if any. */
  public Optional<Solution> start() {
    return values.start;
  }

  /** Returns the relative gap within which a design counts as optimal. */
  public double gap() {
    return values.gap.orElse(Settings.PLAIN.gap());
  }

  /** Returns the time limit, if any. */
  public Optional<Duration> timeLimit() {
    return values.timeLimit.isEmpty() && values.mode == Mode.ANYTIME
        ? Optional.of(ANYTIME_LIMIT)
        : values.timeLimit;
  }

  /** Returns the node limit, if any. */
  public OptionalLong nodeLimit() {
    return values.nodeLimit;
  }

  /** Returns the number of worker threads. */
  public int threads() {
    return values.threads;
  }

  /** Returns the seed. */
  public long seed() {
    return values.seed;
  }

  boolean hasGap() {
    return values.gap.isPresent();
  }

  Settings settings() {
    return Settings.PLAIN
        .withGap(gap())
        .withTimeLimit(timeLimit().map(Options::seconds).orElse(Double.POSITIVE_INFINITY))
        .withNodeLimit(values.nodeLimit.orElse(Long.MAX_VALUE))
        .withThreads(values.threads)
        .withMemoryLimit(values.memoryLimit.orElse(Long.MAX_VALUE))
        .withSeed(values.seed)
        .withAnytime(values.mode == Mode.ANYTIME)
        .withBest(values.best.orElse(0))
        .withCertifies(values.certificate.isPresent())
        .withStart(values.start.orElse(null));
  }

  static double seconds(Duration time) {
    return (double) time.toSeconds() + time.toNanosPart() / 1e9;
  }

  private Options with(Consumer<Values> change) {
    Values copy = values.copy();
    change.accept(copy);
    return new Options(copy);
  }

  private static void require(boolean holds, String rule, Object value) {
    if (!holds) {
      throw new IllegalArgumentException(rule + ", not " + value);
    }
  }

  private List<Object> parts() {
    return List.of(
        values.gap,
        values.timeLimit,
        values.nodeLimit,
        values.threads,
        values.memoryLimit,
        values.seed,
        values.mode,
        values.start,
        values.baseline,
        values.best,
        values.checkpoint,
        values.checkpointInterval,
        values.spark,
        values.certificate,
        values.elapsed);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Options that && parts().equals(that.parts());
  }

  @Override
  public int hashCode() {
    return parts().hashCode();
  }

  @Override
  public String toString() {
    return "Options[%s, gap %s, time limit %s, %s, seed %s]"
        .formatted(
            mode(),
            gap(),
            timeLimit().map(Duration::toString).orElse("none"),
            Numbers.count(threads(), "thread"),
            seed());
  }
}
