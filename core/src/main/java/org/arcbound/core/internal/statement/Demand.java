package org.arcbound.core.internal.statement;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.arcbound.model.PathRule;

/**
 * A commodity of the core statement. Its arrays never change.
 *
 * @param terminals the largest source first, and the largest sink last; none if there is nothing to
 *     move
 * @param supplies beside the terminals, with the sum 0
 * @param unservedCost what a unit costs if it is not carried; infinite if it must be. The weight is
 *     in it already.
 * @param scenario it shares capacities only with the commodities that have the same number
 * @param weight its scenario's factor on the arcs' unit costs
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
public record Demand(
    int[] terminals,
    double[] supplies,
    double demand,
    double unservedCost,
    int scenario,
    double weight,
    PathRule rule) {
  public static Demand pair(int source, int sink, double demand, double unservedCost) {
    return new Demand(
        new int[] {source, sink},
        new double[] {demand, -demand},
        demand,
        unservedCost,
        0,
        1,
        PathRule.FREE);
  }

  /** Orders some supplies. The last terminal takes up any rounding in them. */
  public static Demand of(int[] nodes, double[] given, double demand, double unservedCost) {
    int[] order = IntStream.range(0, given.length).filter(i -> given[i] != 0).toArray();
    IntArrays.stableSort(order, (i, j) -> Double.compare(given[j], given[i]));
    double[] supplies = new double[order.length];
    double sum = 0;
    for (int i = 0; i < order.length; i++) {
      supplies[i] = i == order.length - 1 ? -sum : given[order[i]];
      sum += supplies[i];
      order[i] = nodes[order[i]];
    }
    return new Demand(order, supplies, demand, unservedCost, 0, 1, PathRule.FREE);
  }

  /** Returns it in a scenario. Each factory makes one in scenario 0, with the weight 1. */
  public Demand in(int otherScenario, double otherWeight) {
    return new Demand(terminals, supplies, demand, unservedCost, otherScenario, otherWeight, rule);
  }

  /** Returns it under a rule. Only a pair may have one that asks anything. */
  public Demand under(PathRule other) {
    return new Demand(terminals, supplies, demand, unservedCost, scenario, weight, other);
  }

  /** Returns it in another's scenario, and under that one's rule. */
  public Demand beside(Demand other) {
    return in(other.scenario, other.weight).under(other.rule);
  }

  /** Makes a commodity that must be carried from a supply for each node. */
  public static Demand of(double[] supply) {
    return of(
        IntStream.range(0, supply.length).toArray(),
        supply,
        Arrays.stream(supply).filter(amount -> amount > 0).sum(),
        Double.POSITIVE_INFINITY);
  }

  public int sourceCount() {
    return (int) Arrays.stream(supplies).filter(supply -> supply > 0).count();
  }

  public boolean isOptional() {
    return unservedCost < Double.POSITIVE_INFINITY;
  }

  public Demand reversed() {
    return of(
            terminals,
            Arrays.stream(supplies).map(supply -> -supply).toArray(),
            demand,
            unservedCost)
        .beside(this);
  }

  public boolean isPair() {
    return terminals.length == 2;
  }

  /** Returns whether a link is one-way, and leads into the only source or out of the only sink. */
  public boolean turnsBack(Link link) {
    int last = terminals.length - 1;
    return link.isOneWay()
        && ((link.head() == terminals[0] && supplies[1] < 0)
            || (link.tail() == terminals[last] && supplies[last - 1] > 0));
  }
}
