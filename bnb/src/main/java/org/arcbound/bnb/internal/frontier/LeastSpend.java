package org.arcbound.bnb.internal.frontier;

import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.arcbound.bnb.internal.answers.CheckedDesign;
import org.arcbound.bnb.internal.search.Job;
import org.arcbound.bnb.internal.search.Observer;
import org.arcbound.bnb.internal.search.Search;
import org.arcbound.bnb.internal.settings.Settings;
import org.arcbound.model.Checker;
import org.arcbound.model.Instance;
import org.arcbound.model.Limits;
import org.arcbound.model.internal.flat.Variants;

/** Looks briefly for the design that spends least, where a money curve begins. */
final class LeastSpend {
  /** A proof can be far harder than the whole curve, and only its first point would gain. */
  private static final int SUBPROBLEMS = 300;

  private LeastSpend() {}

  static Optional<CheckedDesign> find(
      Instance instance, Limits limits, Settings settings, BooleanSupplier cancelled) {
    Job job =
        new Job(Variants.withFreeFlow(instance), limits, settings.withNodeLimit(SUBPROBLEMS))
            .as(Job.Role.TRIAL)
            .cancelledBy(cancelled);
    return Search.run(job, Observer.DEAF)
        .design()
        .filter(found -> Checker.strictViolations(instance, limits, found.solution()).isEmpty())
        .map(
            found ->
                new CheckedDesign(
                    found.solution(), found.solution().cost(instance), found.method()));
  }
}
