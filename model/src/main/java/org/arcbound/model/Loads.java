package org.arcbound.model;

import java.util.Arrays;
import java.util.function.Function;

/** Adds up what one scenario's flows put on each asset. */
final class Loads {
  private Loads() {}

  /** Returns the greatest of each amount over a solution's scenarios. */
  static double[] worst(Solution solution, Function<Solution, double[]> amounts) {
    return solution.byScenario().stream()
        .map(amounts)
        .reduce(
            (most, other) -> {
              Arrays.setAll(most, i -> Math.max(most[i], other[i]));
              return most;
            })
        .orElseThrow();
  }

  static double[] bySource(Instance instance, Solution routing) {
    double[] load = new double[instance.sources().size()];
    routing.supplied().forEach(supply -> load[supply.source()] += supply.amount());
    return load;
  }

  /** Returns each arc's flow in both directions together, or else what its capacity has to hold. */
  static double[] byArc(Instance instance, Solution routing, boolean byCapacity) {
    double[] forward = new double[instance.arcs().size()];
    double[] back = new double[forward.length];
    for (Solution.Flow flow : routing.flows()) {
      (flow.amount() < 0 ? back : forward)[flow.arc()] += Math.abs(flow.amount());
    }
    for (int a = 0; a < forward.length; a++) {
      boolean apart = byCapacity && instance.arcs().get(a).twoWay() == TwoWay.YES;
      forward[a] = apart ? Math.max(forward[a], back[a]) : forward[a] + back[a];
    }
    return forward;
  }
}
