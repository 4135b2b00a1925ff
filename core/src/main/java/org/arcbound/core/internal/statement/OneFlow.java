package org.arcbound.core.internal.statement;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * Says when all commodities can be added up to one flow: no arc tells them apart, and there is only
 * one, or they have one origin. Any paths of the sum then serve them.
 */
public final class OneFlow {
  /** A smaller share of the total demand is rounding. */
  private static final double DUST = 0x1p-46;

  /**
   * The total demand over the least amount, up to which sums keep enough digits: if they are whole
   * numbers, and if not.
   */
  private static final double WHOLE_RANGE = 1e12;

  private static final double RANGE = 1e7;

  private OneFlow() {}

  public static boolean holds(Statement problem) {
    if (!problem.uniform || problem.hasScenarios || problem.commodities.isEmpty()) {
      return false;
    }
    int origin = problem.commodities.get(0).terminals()[0];
    boolean oneOrigin =
        problem.commodities.stream()
            .allMatch(one -> one.terminals()[0] == origin && one.supplies()[1] < 0);
    return (oneOrigin || problem.commodities.size() == 1)
        && problem.totalDemand
            <= (isWhole(problem) ? WHOLE_RANGE : RANGE) * amounts(problem).min().orElseThrow();
  }

  /**
   * Returns whether it holds, and a design need carry nothing but that flow: it need survive no
   * failure.
   */
  public static boolean isAll(Statement problem) {
    return problem.failures == 0 && holds(problem);
  }

  /**
   * Returns whether that is so, and the problem is stated so: as one commodity that must be
   * carried.
   */
  public static boolean isStated(Statement problem) {
    return problem.commodities.size() == 1
        && !problem.commodities.get(0).isOptional()
        && isAll(problem);
  }

  /**
   * Returns whether all supplies, and all capacities that may bind, are whole numbers with exact
   * sums.
   */
  public static boolean isWhole(Statement problem) {
    return problem.totalDemand < WHOLE_RANGE
        && amounts(problem).allMatch(amount -> amount == Math.rint(amount));
  }

  /** Returns the amount below which a sum's rest is rounding. */
  public static double dust(Statement problem) {
    return DUST * problem.totalDemand;
  }

  /** Returns each node's net supply. */
  public static double[] supply(Statement problem) {
    return supply(problem.nodes, problem.commodities);
  }

  public static double[] supply(int nodes, List<Demand> commodities) {
    double[] supply = new double[nodes];
    for (Demand commodity : commodities) {
      for (int i = 0; i < commodity.terminals().length; i++) {
        supply[commodity.terminals()[i]] += commodity.supplies()[i];
      }
    }
    return supply;
  }

  static DoubleStream amounts(Statement problem) {
    return DoubleStream.concat(
        problem.commodities.stream()
            .flatMapToDouble(one -> Arrays.stream(one.supplies()))
            .map(Math::abs),
        problem.arcs.stream()
            .filter(Link::isUsable)
            .mapToDouble(Link::capacity)
            .filter(capacity -> capacity > 0 && capacity < problem.totalDemand));
  }
}
