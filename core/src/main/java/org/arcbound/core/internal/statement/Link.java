package org.arcbound.core.internal.statement;

import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * An arc of the core statement.
 *
 * @param fixedCost for each unit; 0 if the arc exists
 * @param capacity for each unit
 * @param units the most that may be built. An arc that may have several has no group, no ties and
 *     no limit on a single commodity, and does not count in the budget.
 * @param group the number that it shares with its alternatives, or {@link #NONE}
 * @param leader another arc, whose decision opens this one too, or {@link #NONE}. The leader alone
 *     counts in the budget and may have a group, and it must be able to carry flow.
 * @param failure the number that it shares with the arcs that fail with it, or {@link #NONE}
 * @param terms null if the arc treats all commodities alike
 */
public record Link(
    int tail,
    int head,
    double fixedCost,
    double unitCost,
    double capacity,
    int units,
    Status status,
    Direction direction,
    int group,
    int leader,
    int failure,
    @Nullable Terms terms) {
  public static final int NONE = -1;

  /** Whether a design may choose the arc. */
  public enum Status {
    CANDIDATE,
    EXISTING,
    FORBIDDEN
  }

  /** Whether flow may run back, and on what capacity. */
  public enum Direction {
    ONE_WAY,
    EACH_WAY,
    SHARED
  }

  /**
   * A unit cost and a capacity for each commodity.
   *
   * @param byScenario whether the commodities of a scenario all have the same terms, and share that
   *     capacity
   */
  public record Terms(
      IntToDoubleFunction unitCost, IntToDoubleFunction capacity, boolean byScenario) {
    public Terms(IntToDoubleFunction unitCost, IntToDoubleFunction capacity) {
      this(unitCost, capacity, false);
    }
  }

  /** Returns a one-way arc that is no alternative to another. */
  public static Link of(
      int tail, int head, double fixedCost, double unitCost, double capacity, Status status) {
    return new Link(
        tail,
        head,
        fixedCost,
        unitCost,
        capacity,
        1,
        status,
        Direction.ONE_WAY,
        NONE,
        NONE,
        NONE,
        null);
  }

  public Link between(int from, int to) {
    return new Link(
        from, to, fixedCost, unitCost, capacity, units, status, direction, group, leader, failure,
        terms);
  }

  /** Returns the arc with one cost and one capacity for all commodities. */
  public Link carrying(double cost, double most) {
    return new Link(
        tail, head, fixedCost, cost, most, units, status, direction, group, leader, failure, null);
  }

  /** Returns the arc with one unit, no alternatives and no leader. */
  public Link alone() {
    return decidedBy(1, NONE, NONE);
  }

  public Link decidedBy(int otherUnits, int otherGroup, int otherLeader) {
    return new Link(
        tail,
        head,
        fixedCost,
        unitCost,
        capacity,
        otherUnits,
        status,
        direction,
        otherGroup,
        otherLeader,
        failure,
        terms);
  }

  public Link oneWay(int otherGroup) {
    return new Link(
        tail,
        head,
        fixedCost,
        unitCost,
        capacity,
        units,
        status,
        Direction.ONE_WAY,
        otherGroup,
        leader,
        failure,
        terms);
  }

  /** Returns the arc for other commodities, each of which has the terms of an original one. */
  public Link withTermsOf(IntUnaryOperator original) {
    return terms == null
        ? this
        : with(
            status,
            new Terms(
                k -> unitCost(original.applyAsInt(k)),
                k -> capacity(original.applyAsInt(k)),
                terms.byScenario));
  }

  /** Returns the arc with a factor on its unit costs. */
  public Link weighted(double factor) {
    return terms == null
        ? carrying(factor * unitCost, capacity)
        : with(status, new Terms(k -> factor * unitCost(k), this::capacity, terms.byScenario));
  }

  /** Returns the capacity that a unit has for all of a commodity's scenario together. */
  public double sharedCapacity(int commodity) {
    return terms != null && terms.byScenario ? capacity(commodity) : capacity;
  }

  public boolean isOneWay() {
    return direction == Direction.ONE_WAY;
  }

  public boolean exists() {
    return status == Status.EXISTING;
  }

  public Link with(Status other, @Nullable Terms otherTerms) {
    return new Link(
        tail,
        head,
        fixedCost,
        unitCost,
        capacity,
        units,
        other,
        direction,
        group,
        leader,
        failure,
        otherTerms);
  }

  public double unitCost(int commodity) {
    return terms == null ? unitCost : terms.unitCost.applyAsDouble(commodity);
  }

  /** Returns the capacity of all units together. */
  public double wholeCapacity() {
    return units * capacity;
  }

  /** Returns the most of one commodity that a unit of the arc takes. */
  public double capacity(int commodity) {
    return terms == null ? capacity : Math.min(capacity, terms.capacity.applyAsDouble(commodity));
  }

  public boolean isUsable() {
    return status != Status.FORBIDDEN && tail != head;
  }
}
