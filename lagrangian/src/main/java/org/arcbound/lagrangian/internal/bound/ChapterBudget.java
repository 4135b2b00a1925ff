package org.arcbound.lagrangian.internal.bound;

import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.arcbound.core.internal.problem.Problem;
import org.arcbound.lagrangian.internal.bundle.Bundle;

/** The chapter's budget: 0.8 times the arcs that the relaxation uses when it has no budget. */
public record ChapterBudget(int arcsUsed, boolean cutShort) {
  private static final double TOLERANCE = 1e-8;
  private static final int MOST_SWEEPS = 50_000;

  /** At that tolerance, a smaller y is the master's noise. */
  private static final double USED = 1e-4;

  /** Solves the relaxation; empty if that proves that there is no design. */
  public static Optional<ChapterBudget> of(Problem problem, BooleanSupplier stopped) {
    Bundle bundle = Bundles.single(problem, stopped);
    bundle.startCold();
    while (Double.isFinite(bundle.bound())
        && !bundle.converged(TOLERANCE)
        && bundle.sweeps() < MOST_SWEEPS
        && !stopped.getAsBoolean()) {
      bundle.iterate();
    }
    // An arc that costs nothing to open may have any y, so it counts only if it carries flow.
    long used =
        IntStream.range(0, problem.space.size)
            .filter(
                j -> problem.space.isChoice(j) && bundle.opening(j) > USED && bundle.load(j) > 0)
            // A clique counts once.
            .map(j -> problem.space.cliqueOf[j] < 0 ? j : problem.space.cliqueAround(j)[0])
            .distinct()
            .count();
    return Double.isFinite(bundle.bound())
        ? Optional.of(new ChapterBudget((int) used, stopped.getAsBoolean()))
        : Optional.empty();
  }

  public int budget() {
    return 4 * arcsUsed / 5;
  }
}
