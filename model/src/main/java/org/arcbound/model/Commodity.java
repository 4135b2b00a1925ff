package org.arcbound.model;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.arcbound.model.internal.Numbers;
import org.eclipse.collections.api.list.primitive.ImmutableDoubleList;
import org.eclipse.collections.api.list.primitive.ImmutableIntList;
import org.eclipse.collections.impl.factory.primitive.DoubleLists;
import org.eclipse.collections.impl.factory.primitive.IntLists;
import org.jspecify.annotations.Nullable;

/** Goods to move from one or more sources to one or more sinks, over any number of paths. */
public final class Commodity {
  /** The relative imbalance that is taken for rounding in the input. */
  private static final double BALANCE_TOLERANCE = 1e-9;

  private final ImmutableIntList terminals;
  private final ImmutableDoubleList supplies;
  private final double demand;

  private final String name;
  private final OptionalDouble unservedCost;
  private final String product;
  private final String scenario;
  private final boolean hasOrigin;
  private final PathRule pathRule;

  private Commodity(
      Commodity base,
      String name,
      OptionalDouble unservedCost,
      String product,
      String scenario,
      PathRule pathRule) {
    this.pathRule = pathRule;
    this.scenario = scenario;
    this.product = product;
    hasOrigin = base.hasOrigin;
    this.unservedCost = unservedCost;
    terminals = base.terminals;
    supplies = base.supplies;
    demand = base.demand;
    this.name = name;
  }

  private Commodity(Map<Integer, Double> supplyByNode, boolean hasOrigin) {
    this.hasOrigin = hasOrigin;
    pathRule = PathRule.FREE;
    product = "";
    scenario = "";
    name = "";
    unservedCost = OptionalDouble.empty();
    int[] nodes = new int[supplyByNode.size()];
    double[] amounts = new double[nodes.length];
    double sent = 0;
    double received = 0;
    int count = 0;
    for (Map.Entry<Integer, Double> entry : supplyByNode.entrySet()) {
      nodes[count] = entry.getKey();
      amounts[count] = entry.getValue();
      sent += Math.max(0, amounts[count]);
      received += Math.max(0, -amounts[count]);
      count++;
    }
    if (hasOrigin && Math.abs(sent - received) > BALANCE_TOLERANCE * sent) {
      throw new IllegalArgumentException(
          "supplies of "
              + Numbers.format(sent)
              + " do not balance demands of "
              + Numbers.format(received));
    }
    terminals = IntLists.immutable.of(nodes);
    supplies = DoubleLists.immutable.of(amounts);
    demand = hasOrigin ? sent : received;
  }

  /**
   * Returns a commodity with one source and one sink.
   *
   * @throws IllegalArgumentException if the amount is negative, NaN or out of range
   */
  public static Commodity of(int origin, int destination, double amount) {
    Numbers.nonNegative("demand", amount);
    return of(new int[] {origin, destination}, new double[] {amount, -amount});
  }

  /**
   * Returns a commodity with any sources (positive supply) and sinks (negative supply). The
   * supplies of a node that is listed twice add up.
   *
   * @throws IllegalArgumentException if the supplies do not sum to 0, or one is out of range
   */
  public static Commodity of(int[] nodes, double[] supplies) {
    if (nodes.length != supplies.length) {
      throw new IllegalArgumentException(
          nodes.length + " nodes do not match " + supplies.length + " supplies");
    }
    Map<Integer, Double> supplyByNode = new LinkedHashMap<>();
    for (int i = 0; i < nodes.length; i++) {
      double supply = Numbers.inRange("supply", supplies[i]);
      supplyByNode.put(nodes[i], supplyByNode.getOrDefault(nodes[i], 0.0) + supply);
    }
    return new Commodity(supplyByNode, true);
  }

  /**
   * Returns a demand with no origin. Any of the instance's {@link Source}s of its product may serve
   * it, in any shares.
   *
   * @throws IllegalArgumentException if the amount is negative, NaN or out of range
   */
  public static Commodity fromSources(int destination, double amount) {
    return new Commodity(Map.of(destination, 0 - Numbers.nonNegative("demand", amount)), false);
  }

  /** Returns this commodity with a product, which matters only if it has no origin. */
  public Commodity withProduct(String other) {
    return new Commodity(this, name, unservedCost, other, scenario, pathRule);
  }

  /**
   * Returns this commodity as one that arises only in a {@link Scenario} of some name. With an
   * empty name it arises in every one.
   */
  public Commodity withScenario(String other) {
    return new Commodity(this, name, unservedCost, product, other, pathRule);
  }

  /**
   * Returns this commodity with the most time that any of its paths may take; see {@link
   * Arc#withTime}.
   *
   * @throws IllegalArgumentException if that is negative, NaN or out of range
   */
  public Commodity withMaxTime(double most) {
    return withPathRule(new PathRule(most, pathRule.maxHops(), pathRule.singlePath()));
  }

  /**
   * Returns this commodity with the most arcs that any of its paths may have.
   *
   * @throws IllegalArgumentException if that is negative
   */
  public Commodity withMaxHops(int most) {
    return withPathRule(new PathRule(pathRule.maxTime(), most, pathRule.singlePath()));
  }

  /**
   * Returns this commodity as one that takes one path from one source, or else as one that may
   * split.
   *
   * @throws IllegalArgumentException if it has several sources or sinks of its own
   */
  public Commodity withSinglePath(boolean single) {
    return withPathRule(new PathRule(pathRule.maxTime(), pathRule.maxHops(), single));
  }

  /** Sets those three at once. */
  public Commodity withPathRule(PathRule other) {
    if (other.singlePath() && !isPair()) {
      throw new IllegalArgumentException(
          "a commodity with several sources or sinks cannot take a single path");
    }
    return new Commodity(this, name, unservedCost, product, scenario, other);
  }

  /** Returns what its paths must keep to. */
  public PathRule pathRule() {
    return pathRule;
  }

  /** Returns whether it has at most one source and one sink of its own. */
  public boolean isPair() {
    return supplies.count(supply -> supply != 0) <= 2;
  }

  /** Returns its scenario's name, which is empty if it arises in every one. */
  public String scenario() {
    return scenario;
  }

  /** Returns the product. The empty text is a product like any other. */
  public String product() {
    return product;
  }

  /**
   * Returns false if it is served from the instance's sources. Its only terminal is then its
   * destination.
   */
  public boolean hasOrigin() {
    return hasOrigin;
  }

  /** Returns this commodity with a name; an empty one is none. */
  public Commodity withName(String other) {
    return new Commodity(this, other, unservedCost, product, scenario, pathRule);
  }

  /**
   * Returns this commodity with a cost for each unit that is not carried. Without one, all must be.
   *
   * @throws IllegalArgumentException if the cost is negative or out of range, or the commodity has
   *     several sources or sinks
   */
  public Commodity withUnservedCost(double cost) {
    if (!isPair()) {
      throw new IllegalArgumentException(
          "a commodity with several sources or sinks cannot have an unserved cost");
    }
    return new Commodity(
        this,
        name,
        OptionalDouble.of(Numbers.nonNegative("unserved cost", cost)),
        product,
        scenario,
        pathRule);
  }

  /** Returns the cost of each unit that is not carried, if any may be left. */
  public OptionalDouble unservedCost() {
    return unservedCost;
  }

  /** Returns the name, which is empty if it has none. */
  public String name() {
    return name;
  }

  /** Returns the sources and sinks, each once. */
  public ImmutableIntList terminals() {
    return terminals;
  }

  /** Returns the supply at each of {@link #terminals()}, negative at a sink. */
  public ImmutableDoubleList supplies() {
    return supplies;
  }

  /** Returns the total amount to move. */
  public double demand() {
    return demand;
  }

  private List<Object> parts() {
    return List.of(terminals, supplies, name, unservedCost, product, scenario, hasOrigin, pathRule);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Commodity that && parts().equals(that.parts());
  }

  @Override
  public int hashCode() {
    return parts().hashCode();
  }

  @Override
  public String toString() {
    return "Commodity[%ssupplies %s at %s%s]"
        .formatted(
            name.isEmpty() ? "" : name + ": ",
            supplies,
            terminals
                + (product.isEmpty() ? "" : ", product " + product)
                + (scenario.isEmpty() ? "" : ", scenario " + scenario)
                + (pathRule.isFree() ? "" : ", " + pathRule),
            unservedCost.isEmpty()
                ? ""
                : ", unserved cost " + Numbers.format(unservedCost.getAsDouble()));
  }
}
