package org.arcbound.bnb.internal.settings;

import java.util.List;
import java.util.Set;
import org.arcbound.heuristics.internal.designs.Method;
import org.arcbound.lagrangian.internal.network.Layout;
import org.arcbound.lagrangian.internal.reductions.Presolve;
import org.arcbound.lagrangian.internal.reductions.Reductions;
import org.arcbound.model.Solution;
import org.jspecify.annotations.Nullable;

/**
 * How a search is to run. The API's options are checked, and then become this.
 *
 * @param timeLimit in seconds; infinite for none
 * @param memoryLimit in megabytes
 * @param anytime whether designs come before the proof
 * @param methods the heuristics that run: all, except where a benchmark measures what one adds
 * @param layout null to choose by the instance
 */
public record Settings(
    double gap,
    double timeLimit,
    long nodeLimit,
    int threads,
    long memoryLimit,
    long seed,
    boolean anytime,
    @Nullable Solution start,
    Set<Method> methods,
    @Nullable Layout layout,
    List<Presolve.Step> reductions) {
  /** An exact search on one thread, with no limits. */
  public static final Settings PLAIN =
      new Settings(
          1e-4,
          Double.POSITIVE_INFINITY,
          Long.MAX_VALUE,
          1,
          Long.MAX_VALUE,
          0,
          false,
          null,
          Set.of(Method.values()),
          null,
          Reductions.ALL);

  public Settings withGap(double other) {
    return new Settings(
        other,
        timeLimit,
        nodeLimit,
        threads,
        memoryLimit,
        seed,
        anytime,
        start,
        methods,
        layout,
        reductions);
  }

  public Settings withTimeLimit(double other) {
    return new Settings(
        gap,
        other,
        nodeLimit,
        threads,
        memoryLimit,
        seed,
        anytime,
        start,
        methods,
        layout,
        reductions);
  }

  public Settings withNodeLimit(long other) {
    return new Settings(
        gap,
        timeLimit,
        other,
        threads,
        memoryLimit,
        seed,
        anytime,
        start,
        methods,
        layout,
        reductions);
  }

  public Settings withThreads(int other) {
    return new Settings(
        gap,
        timeLimit,
        nodeLimit,
        other,
        memoryLimit,
        seed,
        anytime,
        start,
        methods,
        layout,
        reductions);
  }

  public Settings withMemoryLimit(long other) {
    return new Settings(
        gap,
        timeLimit,
        nodeLimit,
        threads,
        other,
        seed,
        anytime,
        start,
        methods,
        layout,
        reductions);
  }

  public Settings withSeed(long other) {
    return new Settings(
        gap,
        timeLimit,
        nodeLimit,
        threads,
        memoryLimit,
        other,
        anytime,
        start,
        methods,
        layout,
        reductions);
  }

  public Settings withAnytime(boolean other) {
    return new Settings(
        gap,
        timeLimit,
        nodeLimit,
        threads,
        memoryLimit,
        seed,
        other,
        start,
        methods,
        layout,
        reductions);
  }

  public Settings withStart(@Nullable Solution other) {
    return new Settings(
        gap,
        timeLimit,
        nodeLimit,
        threads,
        memoryLimit,
        seed,
        anytime,
        other,
        methods,
        layout,
        reductions);
  }

  public Settings withMethods(Set<Method> other) {
    return new Settings(
        gap,
        timeLimit,
        nodeLimit,
        threads,
        memoryLimit,
        seed,
        anytime,
        start,
        Set.copyOf(other),
        layout,
        reductions);
  }

  public Settings withLayout(Layout other) {
    return new Settings(
        gap,
        timeLimit,
        nodeLimit,
        threads,
        memoryLimit,
        seed,
        anytime,
        start,
        methods,
        other,
        reductions);
  }

  public Settings withReductions(List<Presolve.Step> other) {
    return new Settings(
        gap,
        timeLimit,
        nodeLimit,
        threads,
        memoryLimit,
        seed,
        anytime,
        start,
        methods,
        layout,
        other);
  }
}
