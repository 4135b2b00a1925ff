package org.arcbound.core.internal.presolve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.arcbound.core.internal.statement.Demand;
import org.arcbound.core.internal.statement.Link;
import org.arcbound.core.internal.statement.Statement;
import org.arcbound.model.Arc;
import org.arcbound.model.ArcStatus;
import org.arcbound.model.Commodity;
import org.arcbound.model.Instance;
import org.arcbound.model.TwoWay;

/** States a core problem as an instance, for other solvers. */
public final class Restatement {
  private Restatement() {}

  /**
   * Returns whether an instance can say it, under the same limits. One would count an arc with
   * units in its budget.
   */
  public static boolean holds(Statement statement) {
    return !statement.isConstrained()
        && !statement.hasScenarios
        && !statement.hasPathRules
        && statement.failures == 0
        && !(statement.hasUnits && statement.budget < Integer.MAX_VALUE);
  }

  /**
   * Returns a core problem that it {@link #holds} as an instance. A constant cost becomes a demand
   * with one existing arc of its own.
   */
  public static Instance instance(Statement statement) {
    boolean constant = statement.constant > 0;
    List<Commodity> commodities = new ArrayList<>();
    for (Demand one : statement.commodities) {
      Commodity commodity = Commodity.of(one.terminals(), one.supplies());
      commodities.add(
          one.isOptional() ? commodity.withUnservedCost(one.unservedCost()) : commodity);
    }
    int count = commodities.size();
    List<Arc> arcs = new ArrayList<>();
    for (Link core : statement.links) {
      Arc arc =
          Arc.of(core.tail(), core.head(), core.fixedCost(), core.unitCost(), core.capacity())
              .withStatus(ArcStatus.valueOf(core.status().name()))
              .withMaxUnits(core.units())
              .withTwoWay(
                  core.isOneWay()
                      ? TwoWay.NO
                      : core.direction() == Link.Direction.SHARED ? TwoWay.SHARED : TwoWay.YES)
              .withOneOf(core.group() == Link.NONE ? "" : "group " + core.group());
      arcs.add(
          core.terms() == null
              ? arc
              : arc.byCommodity(
                  byCommodity(core::unitCost, count, constant),
                  byCommodity(core::capacity, count, constant)));
    }
    if (constant) {
      arcs.add(
          Arc.of(statement.nodes, statement.nodes + 1, 0, statement.constant, 1)
              .withStatus(ArcStatus.EXISTING));
      commodities.add(Commodity.of(statement.nodes, statement.nodes + 1, 1));
    }
    return Instance.of(statement.nodes + (constant ? 2 : 0), arcs, commodities);
  }

  private static double[] byCommodity(IntToDoubleFunction term, int count, boolean oneMore) {
    return Arrays.copyOf(
        IntStream.range(0, count).mapToDouble(term).toArray(), count + (oneMore ? 1 : 0));
  }
}
