package org.arcbound.model.internal.shown;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.arcbound.model.Instance;
import org.arcbound.model.Solution;

/**
 * A part of a solution, with the scenario that it belongs to.
 *
 * @param scenario its index; 0 where there are none
 */
public record InScenario<T>(int scenario, T item) {
  /** Returns some parts of each scenario's routing, one scenario after another. */
  public static <T> List<InScenario<T>> of(Solution design, Function<Solution, Iterable<T>> parts) {
    List<InScenario<T>> all = new ArrayList<>();
    List<Solution> routings = design.byScenario();
    for (int s = 0; s < routings.size(); s++) {
      for (T item : parts.apply(routings.get(s))) {
        all.add(new InScenario<>(s, item));
      }
    }
    return all;
  }

  /** Returns the scenario's name, which is empty where there are none. */
  public String name(Instance instance) {
    return instance.scenarios().isEmpty() ? "" : instance.scenarios().get(scenario).name();
  }
}
