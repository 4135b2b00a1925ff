package org.arcbound.lagrangian.internal.bound;

import java.util.function.BooleanSupplier;
import org.arcbound.core.internal.problem.Problem;
import org.arcbound.lagrangian.BundleMethod;
import org.arcbound.lagrangian.internal.bundle.Bundle;
import org.arcbound.model.Bound;

/**
 * The outcome of solving a relaxation on its own.
 *
 * @param bound a cost that no design is below; infinite if there is no design
 * @param iterations the evaluations of the relaxation that steered the method
 */
public record RootBound(Bound.Ending status, double bound, long iterations) {

  /** Runs the structured bundle method until its stopping test or the monitor ends it. */
  public static RootBound structured(
      Problem problem, double tolerance, BundleMethod.Monitor monitor, BooleanSupplier stopped) {
    Bundle bundle = Bundles.single(problem, stopped);
    bundle.startCold();
    for (long iterations = 1; ; iterations++) {
      if (Double.isInfinite(bundle.bound())) {
        return new RootBound(Bound.Ending.INFEASIBLE, bundle.bound(), iterations);
      } else if (bundle.converged(tolerance)) {
        return new RootBound(Bound.Ending.CONVERGED, bundle.bound(), iterations);
      } else if (!monitor.goOn(iterations, bundle.bound())) {
        return new RootBound(Bound.Ending.STOPPED, bundle.bound(), iterations);
      }
      bundle.iterate();
    }
  }
}
