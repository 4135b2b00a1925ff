package org.arcbound.heuristics.internal;

import static org.assertj.core.api.Assertions.assertThat;

import org.arcbound.core.internal.presolve.Presolve;
import org.arcbound.heuristics.internal.designs.Incumbent;
import org.arcbound.heuristics.internal.designs.Method;
import org.arcbound.model.Checker;
import org.arcbound.routing.internal.flows.Routing;

/** Keeps the best cost, and fails a test at any offer that the checker does not pass. */
public final class CheckedIncumbent implements Incumbent {
  private final Presolve presolve;
  private double cost = Double.POSITIVE_INFINITY;

  public CheckedIncumbent(Presolve presolve) {
    this.presolve = presolve;
  }

  @Override
  public double cost() {
    return cost;
  }

  @Override
  public boolean offer(Routing routing, Method method) {
    assertThat(
            Checker.strictViolations(
                presolve.instance, presolve.limits, presolve.lift(routing.toSolution())))
        .isEmpty();
    boolean better = routing.cost() < cost;
    cost = Math.min(cost, routing.cost());
    return better;
  }

  @Override
  public boolean passesWithoutLimits(Routing routing) {
    return true;
  }
}
