package org.arcbound.bnb.internal.settings;

import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.arcbound.core.internal.presolve.Presolve;
import org.arcbound.core.internal.presolve.Reductions;
import org.arcbound.core.internal.problem.Layout;
import org.arcbound.heuristics.internal.designs.Method;
import org.arcbound.model.Solution;
import org.jspecify.annotations.Nullable;

/**
 * How a search is to run. The API's options are checked, and then become this. Immutable: only a
 * new copy is changed.
 */
public final class Settings implements Cloneable {
  /** An exact search on one thread, with no limits. */
  public static final Settings PLAIN = new Settings();

  private double gap = 1e-4;
  private double timeLimit = Double.POSITIVE_INFINITY; // In seconds.
  private long nodeLimit = Long.MAX_VALUE;
  private long workLimit = Long.MAX_VALUE; // Counted from when the root is bounded.
  private int threads = 1;
  private long memoryLimit = Long.MAX_VALUE; // In megabytes.
  private long seed;
  private boolean anytime; // Whether designs come before the proof.
  private @Nullable Solution start;
  private int best; // The designs that are to be ranked; 0 for the best alone.
  private boolean certifies; // Whether it may use only what a certificate's checker knows.

  /** The heuristics that run: all, except where a test or a benchmark leaves some out. */
  private Set<Method> methods = Set.of(Method.values());

  private @Nullable Layout layout; // Null to choose by the instance.
  private List<Presolve.Step> reductions = Reductions.STRONG; // After the plain ones.

  private Settings() {}

  public double gap() {
    return gap;
  }

  public Settings withGap(double other) {
    return with(copy -> copy.gap = other);
  }

  public double timeLimit() {
    return timeLimit;
  }

  public Settings withTimeLimit(double other) {
    return with(copy -> copy.timeLimit = other);
  }

  public long nodeLimit() {
    return nodeLimit;
  }

  public Settings withNodeLimit(long other) {
    return with(copy -> copy.nodeLimit = other);
  }

  public long workLimit() {
    return workLimit;
  }

  public Settings withWorkLimit(long other) {
    return with(copy -> copy.workLimit = other);
  }

  public int threads() {
    return threads;
  }

  public Settings withThreads(int other) {
    return with(copy -> copy.threads = other);
  }

  public long memoryLimit() {
    return memoryLimit;
  }

  public Settings withMemoryLimit(long other) {
    return with(copy -> copy.memoryLimit = other);
  }

  public long seed() {
    return seed;
  }

  public Settings withSeed(long other) {
    return with(copy -> copy.seed = other);
  }

  public boolean anytime() {
    return anytime;
  }

  public Settings withAnytime(boolean other) {
    return with(copy -> copy.anytime = other);
  }

  public @Nullable Solution start() {
    return start;
  }

  public Settings withStart(@Nullable Solution other) {
    return with(copy -> copy.start = other);
  }

  public int best() {
    return best;
  }

  public Settings withBest(int other) {
    return with(copy -> copy.best = other);
  }

  public boolean certifies() {
    return certifies;
  }

  public Settings withCertifies(boolean other) {
    return with(copy -> copy.certifies = other);
  }

  public Set<Method> methods() {
    return methods;
  }

  public Settings withMethods(Set<Method> other) {
    return with(copy -> copy.methods = other);
  }

  public @Nullable Layout layout() {
    return layout;
  }

  public Settings withLayout(@Nullable Layout other) {
    return with(copy -> copy.layout = other);
  }

  public List<Presolve.Step> reductions() {
    return reductions;
  }

  public Settings withReductions(List<Presolve.Step> other) {
    return with(copy -> copy.reductions = other);
  }

  private Settings with(Consumer<Settings> change) {
    try {
      Settings copy = (Settings) super.clone();
      change.accept(copy);
      return copy;
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }
}
