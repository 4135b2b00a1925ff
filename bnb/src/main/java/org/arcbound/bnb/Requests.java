package org.arcbound.bnb;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.arcbound.bnb.internal.search.CertifiedSearch;
import org.arcbound.model.Instance;
import org.arcbound.model.Limits;
import org.arcbound.model.Solution;
import org.arcbound.model.internal.Numbers;

/** Refuses a request whose instance, limits and options do not go together. */
final class Requests {
  private Requests() {}

  static void check(Instance instance, Limits limits, Options options) {
    if (instance.mustSurvive() && instance.features().contains("single_path")) {
      throw new IllegalArgumentException(
          "single_path cannot be combined with --survive: after a failure, Arcbound routes demands that may split");
    }
    options.start().ifPresent(start -> checkPlan("start", start, instance));
    Stream.of(options.baseline(), limits.baseline())
        .flatMap(Optional::stream)
        .forEach(plan -> checkPlan("baseline", plan, instance));
    if (options.certificate().isPresent()) {
      checkCertifiable(instance, limits, options);
    }
  }

  private static void checkCertifiable(Instance instance, Limits limits, Options options) {
    List<String> refused = new ArrayList<>(CertifiedSearch.uncovered(instance, limits));
    options.best().ifPresent(count -> refused.add("a search for the best few designs"));
    if (!refused.isEmpty()) {
      throw notCertifiable(String.join(" or ", refused));
    }
  }

  static IllegalArgumentException notCertifiable(String what) {
    return new IllegalArgumentException("no certificate covers " + what);
  }

  static void checkPlan(String role, Solution plan, Instance instance) {
    checkOpen(role, "arc", plan.openArcs().toArray(), instance.arcs().size());
    checkOpen(
        role,
        "arc",
        plan.units().stream().mapToInt(Solution.Units::arc).toArray(),
        instance.arcs().size());
    checkOpen(role, "source", plan.openSources().toArray(), instance.sources().size());
    checkOpen(role, "hub", plan.openHubs().toArray(), instance.hubs().size());
  }

  private static void checkOpen(String role, String kind, int[] open, int count) {
    for (int index : open) {
      if (index < 0 || index >= count) {
        throw new IllegalArgumentException(
            "the %s opens %s %s, but the instance has %s"
                .formatted(role, kind, index + 1, Numbers.count(count, kind)));
      }
    }
  }
}
