package org.arcbound.model;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.arcbound.model.internal.Numbers;
import org.eclipse.collections.api.list.primitive.ImmutableDoubleList;
import org.eclipse.collections.impl.factory.primitive.DoubleLists;
import org.jspecify.annotations.Nullable;

/** An arc that a design may open. An unlimited capacity is positive infinity. */
public final class Arc extends Asset<Arc> {
  /** The {@link #maxUnits()} of an arc that may have any number. */
  public static final int ANY_UNITS = Integer.MAX_VALUE;

  /** The {@link #failsWith()} of an arc that does not fail. */
  public static final String NEVER_FAILS = "never";

  private final int tail;
  private final int head;
  private final double unitCost;
  private final Traits traits;

  /** Null where all commodities are treated alike, which keeps large instances small. */
  private final @Nullable Terms terms;

  private record Traits(TwoWay twoWay, int maxUnits, String failsWith, double time) {}

  private record Terms(ImmutableDoubleList unitCosts, ImmutableDoubleList capacities) {}

  private Arc(
      int tail,
      int head,
      double fixedCost,
      double unitCost,
      double capacity,
      @Nullable Terms terms,
      Traits traits,
      Choice choice) {
    super(fixedCost, capacity, choice);
    int maxUnits = traits.maxUnits;
    if (maxUnits < 1) {
      throw new IllegalArgumentException("an arc must allow at least one unit, not " + maxUnits);
    } else if (maxUnits > 1 && (terms != null || status() == ArcStatus.EXISTING)) {
      throw new IllegalArgumentException(
          (terms == null ? "an existing arc" : "an arc with terms by commodity")
              + " cannot have several units");
    }
    this.tail = tail;
    this.head = head;
    this.unitCost = Numbers.nonNegative("unit cost", unitCost);
    this.terms = terms;
    this.traits = traits;
  }

  /**
   * Returns an arc that every commodity may use, at the same cost.
   *
   * @throws IllegalArgumentException if a number is negative, NaN or out of range
   */
  public static Arc of(int tail, int head, double fixedCost, double unitCost, double capacity) {
    return new Arc(
        tail,
        head,
        fixedCost,
        unitCost,
        capacity,
        null,
        new Traits(TwoWay.NO, 1, "", 0),
        Choice.FREE);
  }

  /**
   * Returns this arc with a unit cost and a capacity for each commodity of the instance. A capacity
   * of 0 keeps a commodity off the arc.
   *
   * @throws IllegalArgumentException if a number is negative, NaN or out of range
   */
  public Arc byCommodity(double[] unitCosts, double[] capacities) {
    if (unitCosts.length != capacities.length) {
      throw new IllegalArgumentException(
          unitCosts.length + " unit costs do not match " + capacities.length + " capacities");
    }
    double[] costs = new double[unitCosts.length];
    double[] limits = new double[unitCosts.length];
    for (int k = 0; k < costs.length; k++) {
      costs[k] = Numbers.nonNegative("unit cost", unitCosts[k]);
      limits[k] = Numbers.capacity(capacities[k]);
    }
    Terms checked = new Terms(DoubleLists.immutable.of(costs), DoubleLists.immutable.of(limits));
    return new Arc(tail, head, fixedCost(), 0, capacity(), checked, traits, choice);
  }

  @Override
  Arc with(Choice other) {
    return new Arc(tail, head, fixedCost(), unitCost, capacity(), terms, traits, other);
  }

  private Arc with(Traits other) {
    return new Arc(tail, head, fixedCost(), unitCost, capacity(), terms, other, choice);
  }

  /** Returns this arc running one way or both. Flow from its head to its tail is negative. */
  public Arc withTwoWay(TwoWay other) {
    return with(new Traits(other, maxUnits(), failsWith(), time()));
  }

  /**
   * Returns this arc with up to so many units, or {@link #ANY_UNITS}. Each has the fixed cost and
   * the capacity, and together they count once in a budget.
   *
   * @throws IllegalArgumentException if that is below 1, or if it is more and the arc exists or has
   *     terms by commodity
   */
  public Arc withMaxUnits(int other) {
    return with(new Traits(twoWay(), other, failsWith(), time()));
  }

  /**
   * Returns this arc as one that fails together with all that have the same text, or with {@link
   * #NEVER_FAILS} not at all. Arcs with an empty text fail together if they join the same two
   * nodes, in either direction.
   */
  public Arc withFailsWith(String other) {
    return with(new Traits(twoWay(), maxUnits(), other, time()));
  }

  /**
   * Returns this arc with the time that it takes to cross, in the unit of {@link
   * Commodity#withMaxTime}.
   *
   * @throws IllegalArgumentException if that is negative, NaN or out of range
   */
  public Arc withTime(double other) {
    return with(new Traits(twoWay(), maxUnits(), failsWith(), Numbers.nonNegative("time", other)));
  }

  @Override
  public double time() {
    return traits.time;
  }

  /** Returns the text that says with which others it fails. */
  public String failsWith() {
    return traits.failsWith;
  }

  /** Returns this arc between two other nodes. */
  public Arc between(int from, int to) {
    return new Arc(from, to, fixedCost(), unitCost, capacity(), terms, traits, choice);
  }

  @Override
  public String kind() {
    return "arc";
  }

  @Override
  public int maxUnits() {
    return traits.maxUnits;
  }

  /** Returns whether the arc runs both ways. */
  public TwoWay twoWay() {
    return traits.twoWay;
  }

  /** Returns the node that the arc leaves. */
  public int tail() {
    return tail;
  }

  /** Returns the node that the arc enters. */
  public int head() {
    return head;
  }

  /** Returns the cost of moving one unit of a commodity along the arc. */
  public double unitCost(int commodity) {
    return terms == null ? unitCost : terms.unitCosts.get(commodity);
  }

  /** Returns the limit on the flow of one commodity, which holds beside the shared one. */
  public double capacity(int commodity) {
    return terms == null ? Double.POSITIVE_INFINITY : terms.capacities.get(commodity);
  }

  /** Returns whether the arc was given costs and capacities by commodity. */
  public boolean hasCommodityTerms() {
    return terms != null;
  }

  boolean fits(int commodityCount) {
    return terms == null || terms.unitCosts.size() == commodityCount;
  }

  @Override
  List<Object> position() {
    return twoWay() == TwoWay.NO
        ? List.of(kind(), tail, head)
        : List.of(kind(), Set.copyOf(List.of(tail, head)));
  }

  @Override
  List<Object> parts() {
    return List.of(
        tail, head, fixedCost(), unitCost, capacity(), traits, choice, Optional.ofNullable(terms));
  }

  @Override
  public String toString() {
    return "Arc[%s%s to %s, %s, fixed cost %s, unit cost %s, capacity %s]"
        .formatted(
            name().isEmpty() ? "" : name() + ": ",
            tail,
            head,
            status().label()
                + (twoWay() == TwoWay.NO ? "" : ", two-way " + twoWay().label())
                + (maxUnits() == 1
                    ? ""
                    : maxUnits() == ANY_UNITS ? ", any units" : ", up to " + maxUnits() + " units")
                + (failsWith().isEmpty() ? "" : ", fails with " + failsWith())
                + (time() == 0 ? "" : ", time " + Numbers.format(time()))
                + ties(),
            Numbers.format(fixedCost()),
            terms == null ? Numbers.format(unitCost) : "by commodity",
            Numbers.format(capacity()));
  }
}
