package org.arcbound.bnb;

import java.time.Duration;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Consumer;

/** How to solve: when to stop, and with what. Immutable; each {@code with} returns a copy. */
public final class Options {
  private final Values values;

  /** Written only before an Options takes it, whose final field then publishes it safely. */
  private static final class Values {
    double gap = 1e-4;
    Optional<Duration> timeLimit = Optional.empty();
    OptionalLong nodeLimit = OptionalLong.empty();
    int threads = Runtime.getRuntime().availableProcessors();
    long seed;

    Values copy() {
      Values copy = new Values();
      copy.gap = gap;
      copy.timeLimit = timeLimit;
      copy.nodeLimit = nodeLimit;
      copy.threads = threads;
      copy.seed = seed;
      return copy;
    }
  }

  private Options(Values values) {
    this.values = values;
  }

  /** Returns the defaults: a gap of 1e-4, no time or node limit, all processors, seed 0. */
  public static Options defaults() {
    return new Options(new Values());
  }

  /** Sets the relative gap within which a design counts as optimal. Less than 1e-9 acts as 1e-9. */
  public Options withGap(double gap) {
    require(gap >= 0 && gap < 1, "the gap must be at least 0 and below 1", gap);
    return with(copy -> copy.gap = gap);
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

  /** Sets the number of worker threads. With one, a run without a time limit repeats exactly. */
  public Options withThreads(int threads) {
    require(threads >= 1 && threads <= 1024, "the number of threads must be 1 to 1024", threads);
    return with(copy -> copy.threads = threads);
  }

  /** Sets the seed of the heuristics' random choices. */
  public Options withSeed(long seed) {
    return with(copy -> copy.seed = seed);
  }

  /** Returns the relative gap within which a design counts as optimal. */
  public double gap() {
    return values.gap;
  }

  /** Returns the time limit, if any. */
  public Optional<Duration> timeLimit() {
    return values.timeLimit;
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
}
