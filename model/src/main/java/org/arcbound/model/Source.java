package org.arcbound.model;

import java.util.List;
import org.arcbound.model.internal.Numbers;

/**
 * A plant or a depot, from which the commodities of its product that have no origin may be served.
 */
public final class Source extends Asset<Source> {
  private final int node;
  private final double unitCost;
  private final String product;

  private Source(
      int node, double fixedCost, double unitCost, double capacity, String product, Choice choice) {
    super(fixedCost, capacity, choice);
    this.node = node;
    this.unitCost = Numbers.nonNegative("unit cost", unitCost);
    this.product = product;
  }

  /**
   * Returns a candidate that supplies up to a capacity, at a cost for each unit.
   *
   * @throws IllegalArgumentException if a number is negative, NaN or out of range
   */
  public static Source at(int node, double fixedCost, double unitCost, double capacity) {
    return new Source(node, fixedCost, unitCost, capacity, "", Choice.FREE);
  }

  /** Returns this source with a product. The empty text is a product like any other. */
  public Source withProduct(String other) {
    return new Source(node, fixedCost(), unitCost, capacity(), other, choice);
  }

  @Override
  Source with(Choice other) {
    return new Source(node, fixedCost(), unitCost, capacity(), product, other);
  }

  @Override
  public String kind() {
    return "source";
  }

  /** Returns the node at which it stands. */
  public int node() {
    return node;
  }

  /** Returns the cost of each unit that it supplies. */
  public double unitCost() {
    return unitCost;
  }

  /** Returns what it supplies. */
  public String product() {
    return product;
  }

  @Override
  List<Object> position() {
    return List.of(kind(), node, product);
  }

  @Override
  List<Object> parts() {
    return List.of(node, fixedCost(), unitCost, capacity(), product, choice);
  }

  @Override
  public String toString() {
    return "Source["
        + atNode(node, unitCost)
        + (product.isEmpty() ? "" : ", product " + product)
        + "]";
  }
}
