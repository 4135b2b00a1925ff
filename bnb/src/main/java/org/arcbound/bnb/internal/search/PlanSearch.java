package org.arcbound.bnb.internal.search;

import java.util.List;
import java.util.function.BooleanSupplier;
import org.arcbound.bnb.internal.answers.WholeRouter;
import org.arcbound.bnb.internal.settings.Settings;
import org.arcbound.model.Instance;
import org.arcbound.model.Limits;
import org.arcbound.model.Status;
import org.arcbound.model.internal.flat.Flattening;
import org.arcbound.model.internal.flat.Variants;

/**
 * Routes a design's whole demands by a search in which all that the design has exists, and nothing
 * else can be built.
 */
public record PlanSearch(Settings settings, double seconds) implements WholeRouter {
  /** Searches until it is stopped. */
  public PlanSearch(Settings settings) {
    this(settings, Double.POSITIVE_INFINITY);
  }

  @Override
  public Found route(Instance instance, int[] units, BooleanSupplier stopped) {
    Settings own =
        Settings.PLAIN
            .withTimeLimit(seconds)
            .withGap(settings.gap())
            .withSeed(settings.seed())
            .withThreads(settings.threads())
            .withMemoryLimit(settings.memoryLimit());
    Outcome outcome =
        Search.run(
            new Job(Variants.built(instance, units), Limits.none(), own)
                .as(Job.Role.TRIAL)
                .cancelledBy(stopped),
            Observer.DEAF);
    return new Found(
        outcome
            .solution()
            .map(new Flattening(instance).lift(units, List.of(), List.of())::withFlowsOf),
        outcome.bound().orElse(Double.POSITIVE_INFINITY),
        outcome.status() == Status.OPTIMAL || outcome.status() == Status.INFEASIBLE);
  }
}
