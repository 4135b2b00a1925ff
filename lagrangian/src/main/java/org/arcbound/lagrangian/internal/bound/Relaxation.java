package org.arcbound.lagrangian.internal.bound;

import java.util.Locale;
import java.util.OptionalInt;
import java.util.function.BooleanSupplier;
import org.arcbound.core.internal.problem.Problem;
import org.arcbound.core.internal.work.Clock;
import org.arcbound.lagrangian.BundleMethod;

/** The methods that solve network design's relaxation: ours, and the chapter's on the framework. */
public enum Relaxation {
  /** The structured bundle, which the search uses. */
  QR,
  QR_VERTEX,
  KR,
  FR;

  /** Returns the name that users give. */
  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Solves until the method's stopping test or the monitor ends it. */
  public RootBound solve(
      Problem problem,
      double tolerance,
      OptionalInt bundleSize,
      int threads,
      BundleMethod.Monitor monitor,
      BooleanSupplier stopped) {
    if (this == QR) {
      return RootBound.structured(problem, tolerance, monitor, stopped);
    }
    if (problem.isCoarse()
        || problem.network.demands.mandatory().length < problem.network.commodities) {
      throw new IllegalArgumentException(
          "the method " + label() + " takes one-way arcs and whole demands only");
    }
    BundleMethod.Master master =
        this == KR
            ? BundleMethod.Master.AGGREGATED
            : this == FR ? BundleMethod.Master.DECOMPOSED : BundleMethod.Master.QUASI_SEPARABLE;
    BundleMethod method = BundleMethod.of(master).withTolerance(tolerance).withThreads(threads);
    return new NetworkProblem(problem, this == FR)
        .solve(
            bundleSize.isPresent() ? method.withBundleSize(bundleSize.getAsInt()) : method,
            monitor,
            new Clock(stopped));
  }
}
