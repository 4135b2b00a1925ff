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

  public static boolean holds(Statement statement) {
    if (!statement.uniform
        || statement.hasPathRules
        || statement.hasScenarios
        || statement.commodities.isEmpty()) {
      return false;
    }
    int origin = statement.commodities.get(0).terminals()[0];
    boolean oneOrigin =
        statement.commodities.stream()
            .allMatch(one -> one.terminals()[0] == origin && one.supplies()[1] < 0);
    return (oneOrigin || statement.commodities.size() == 1)
        && statement.totalDemand
            <= (isWhole(statement) ? WHOLE_RANGE : RANGE) * amounts(statement).min().orElseThrow();
  }

  /**
   * Returns whether it holds, and a design need carry nothing but that flow: it need survive no
   * failure.
   */
  public static boolean isAll(Statement statement) {
    return statement.failures == 0 && holds(statement);
  }

  /**
   * Returns whether that is so, and the problem is stated so: as one commodity that must be
   * carried.
   */
  public static boolean isStated(Statement statement) {
    return statement.commodities.size() == 1
        && !statement.commodities.get(0).isOptional()
        && isAll(statement);
  }

  /**
   * Returns whether all supplies, and all capacities that may bind, are whole numbers with exact
   * sums.
   */
  public static boolean isWhole(Statement statement) {
    return statement.totalDemand < WHOLE_RANGE
        && amounts(statement).allMatch(amount -> amount == Math.rint(amount));
  }

  /** Returns the amount below which a sum's rest is rounding. */
  public static double dust(Statement statement) {
    return DUST * statement.totalDemand;
  }

  /** Returns each node's net supply. */
  public static double[] supply(Statement statement) {
    return supply(statement.nodes, statement.commodities);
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

  static DoubleStream amounts(Statement statement) {
    return DoubleStream.concat(
        statement.commodities.stream()
            .flatMapToDouble(one -> Arrays.stream(one.supplies()))
            .map(Math::abs),
        statement.links.stream()
            .filter(Link::isUsable)
            .mapToDouble(Link::capacity)
            .filter(capacity -> capacity > 0 && capacity < statement.totalDemand));
  }
}
