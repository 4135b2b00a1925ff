package org.arcbound.bnb.internal.answers;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.arcbound.core.internal.presolve.Presolve;
import org.arcbound.core.internal.presolve.Reductions;
import org.arcbound.core.internal.work.Stopped;
import org.arcbound.model.Arc;
import org.arcbound.model.ArcStatus;
import org.arcbound.model.Failure;
import org.arcbound.model.Instance;
import org.arcbound.model.Limits;
import org.arcbound.model.internal.flat.Variants;

/** Names a failure that not even all arcs together survive. */
final class FailureDiagnosis {
  private FailureDiagnosis() {}

  /** Says why, for one of {@link Instance#failures()} of which that has been proved. */
  static String explain(Instance instance, int number, BooleanSupplier stopped) {
    Failure failure = instance.failures().get(number);
    List<Arc> arcs = new ArrayList<>(instance.arcs().castToList());
    failure.arcs().forEach(a -> arcs.set(a, arcs.get(a).withStatus(ArcStatus.FORBIDDEN)));
    Optional<String> cause;
    try {
      Presolve without =
          new Presolve(
              Variants.withArcs(instance, arcs).withSurvival(false),
              Limits.none(),
              null,
              Reductions.KEEPING_ARCS);
      cause = new InfeasibilityDiagnosis(without, stopped).bottleneck();
    } catch (Stopped e) {
      cause = Optional.empty();
    }
    return "no design survives "
        + FailureCheck.describe(failure)
        + cause.map(text -> ", after which " + text).orElse("")
        + "; add another way, or if that link cannot fail, give it the fails_with 'never'"
        + (instance.capacityAdvice().isEmpty() ? "" : "; " + instance.capacityAdvice());
  }
}
