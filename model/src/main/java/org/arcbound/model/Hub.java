package org.arcbound.model;

import java.util.List;
import org.arcbound.model.internal.Numbers;

/**
 * A terminal or a warehouse. Traffic may pass through a node that has hubs only by an open one.
 * What starts or ends there, at a source too, is neither counted nor charged.
 */
public final class Hub extends Asset<Hub> {
  private final int node;
  private final double unitCost;
  private final double time;

  private Hub(
      int node, double fixedCost, double unitCost, double capacity, double time, Choice choice) {
    super(fixedCost, capacity, choice);
    this.node = node;
    this.time = Numbers.nonNegative("time", time);
    this.unitCost = Numbers.nonNegative("unit cost", unitCost);
  }

  /**
   * Returns a candidate that handles through traffic up to a capacity, at a cost for each unit.
   *
   * @throws IllegalArgumentException if a number is negative, NaN or out of range
   */
  public static Hub at(int node, double fixedCost, double unitCost, double capacity) {
    return new Hub(node, fixedCost, unitCost, capacity, 0, Choice.FREE);
  }

  @Override
  Hub with(Choice other) {
    return new Hub(node, fixedCost(), unitCost, capacity(), time, other);
  }

  /**
   * Returns this hub with the time that it takes to pass through.
   *
   * @throws IllegalArgumentException if that is negative, NaN or out of range
   */
  public Hub withTime(double other) {
    return new Hub(node, fixedCost(), unitCost, capacity(), other, choice);
  }

  @Override
  public double time() {
    return time;
  }

  @Override
  public String kind() {
    return "hub";
  }

  /** Returns the node at which it stands. */
  public int node() {
    return node;
  }

  /** Returns the cost of each unit that passes through. */
  public double unitCost() {
    return unitCost;
  }

  @Override
  List<Object> position() {
    return List.of(kind(), node);
  }

  @Override
  List<Object> parts() {
    return List.of(node, fixedCost(), unitCost, capacity(), time, choice);
  }

  @Override
  public String toString() {
    return "Hub["
        + atNode(node, unitCost)
        + (time == 0 ? "" : ", time " + Numbers.format(time))
        + "]";
  }
}
