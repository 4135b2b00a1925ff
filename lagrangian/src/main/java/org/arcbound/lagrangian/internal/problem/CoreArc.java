package org.arcbound.lagrangian.internal.problem;

import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * An arc of the core problem.
 *
 * @param fixedCost for each unit; 0 if the arc exists
 * @param capacity for each unit
 * @param units the most that may be built. An arc that may have several has no group, no ties and
 *     no terms, and does not count in the budget.
 * @param group the number that it shares with its alternatives, or {@link #NONE}
 * @param leader another arc, whose decision opens this one too, or {@link #NONE}. The leader alone
 *     counts in the budget and may have a group, and it must be able to carry flow.
 * @param terms null if the arc treats all commodities alike
 */
public record CoreArc(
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

  /** A unit cost and a capacity for each commodity. */
  public record Terms(IntToDoubleFunction unitCost, IntToDoubleFunction capacity) {}

  /** Returns a one-way arc that is no alternative to another. */
  public static CoreArc of(
      int tail, int head, double fixedCost, double unitCost, double capacity, Status status) {
    return new CoreArc(
        tail, head, fixedCost, unitCost, capacity, 1, status, Direction.ONE_WAY, NONE, NONE, null);
  }

  public CoreArc between(int from, int to) {
    return new CoreArc(
        from, to, fixedCost, unitCost, capacity, units, status, direction, group, leader, terms);
  }

  /** Returns the arc with one cost and one capacity for all commodities. */
  public CoreArc carrying(double cost, double most) {
    return new CoreArc(
        tail, head, fixedCost, cost, most, units, status, direction, group, leader, null);
  }

  /** Returns the arc with one unit, no alternatives and no leader. */
  public CoreArc alone() {
    return decidedBy(1, NONE, NONE);
  }

  public CoreArc decidedBy(int otherUnits, int otherGroup, int otherLeader) {
    return new CoreArc(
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
        terms);
  }

  public CoreArc oneWay(int otherGroup) {
    return new CoreArc(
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
        terms);
  }

  /** Returns the arc for other commodities, each of which has the terms of an original one. */
  public CoreArc withTermsOf(IntUnaryOperator original) {
    return terms == null
        ? this
        : with(
            status,
            new Terms(
                k -> unitCost(original.applyAsInt(k)), k -> capacity(original.applyAsInt(k))));
  }

  public boolean isOneWay() {
    return direction == Direction.ONE_WAY;
  }

  public boolean exists() {
    return status == Status.EXISTING;
  }

  public CoreArc with(Status other, @Nullable Terms otherTerms) {
    return new CoreArc(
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

  /** Returns whether another arc joins the same nodes in the same way. */
  public boolean isParallelTo(CoreArc other) {
    return tail == other.tail && head == other.head && direction == other.direction;
  }
}
