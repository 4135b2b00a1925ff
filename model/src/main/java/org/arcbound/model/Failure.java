package org.arcbound.model;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.arcbound.model.internal.Numbers;
import org.arcbound.model.internal.Text;

/**
 * Some arcs that fail together; see {@link Arc#withFailsWith}.
 *
 * @param name the text that they share, or else their two ends
 * @param arcs their indices
 */
public record Failure(String name, List<Integer> arcs) {
  /** Copies the list. */
  public Failure {
    arcs = List.copyOf(arcs);
  }

  /**
   * What a plan cannot carry after a failure, of the demand that must be carried.
   *
   * @param failure the failure
   * @param scenario the scenario's index; 0 where there are none
   * @param amount the least that is lost; empty if a commodity with several sources or sinks does
   *     not fit
   */
  public record Loss(Failure failure, int scenario, OptionalDouble amount) {
    /** Returns it as a message shows it. */
    public String describe(Instance instance) {
      return "after the failure of %s the plan cannot carry %s the demand%s"
          .formatted(
              Text.printable(failure.name),
              amount.isPresent() ? Numbers.format(amount.getAsDouble()) + " of" : "all",
              instance.scenarios().isEmpty()
                  ? ""
                  : " in " + new Names(instance).describeScenario(scenario));
    }
  }

  static List<Failure> of(Instance instance) {
    Map<Object, List<Integer>> groups = new LinkedHashMap<>();
    for (int a = 0; a < instance.arcs().size(); a++) {
      Arc arc = instance.arcs().get(a);
      if (!arc.failsWith().equals(Arc.NEVER_FAILS)) {
        Object key =
            arc.failsWith().isEmpty()
                ? List.of(Math.min(arc.tail(), arc.head()), Math.max(arc.tail(), arc.head()))
                : arc.failsWith();
        groups.computeIfAbsent(key, first -> new ArrayList<>()).add(a);
      }
    }
    Names names = new Names(instance);
    List<Failure> failures = new ArrayList<>();
    for (List<Integer> arcs : groups.values()) {
      Arc arc = instance.arcs().get(arcs.get(0));
      failures.add(
          new Failure(
              arc.failsWith().isEmpty()
                  ? names.node(arc.tail()) + " - " + names.node(arc.head())
                  : arc.failsWith(),
              arcs));
    }
    return List.copyOf(failures);
  }
}
