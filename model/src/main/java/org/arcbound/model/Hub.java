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

  private Hub(int node, double fixedCost, double unitCost, double capacity, Choice choice) {
    super(fixedCost, capacity, choice);
    this.node = node;
    this.unitCost = Numbers.nonNegative("unit cost", unitCost);
  }

  /**
   * Returns a candidate that handles through traffic up to a capacity, at a cost for each unit.
   *
   * @throws IllegalArgumentException if a number is negative, NaN or out of range
   */
  public static Hub at(int node, double fixedCost, double unitCost, double capacity) {
    return new Hub(node, fixedCost, unitCost, capacity, Choice.FREE);
  }

  @Override
  Hub with(Choice other) {
    return new Hub(node, fixedCost(), unitCost, capacity(), other);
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
    return List.of(node, fixedCost(), unitCost, capacity(), choice);
  }

  @Override
  public String toString() {
    return "Hub[" + atNode(node, unitCost) + "]";
  }
}
