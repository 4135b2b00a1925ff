package org.arcbound.model;

import java.util.List;
import java.util.OptionalInt;
import org.arcbound.model.internal.Numbers;
import org.eclipse.collections.api.list.primitive.ImmutableIntList;
import org.jspecify.annotations.Nullable;

/** One path of a commodity, with the amount that takes it. Immutable. */
public final class Route {
  private final int commodity;
  private final double amount;
  private final ImmutableIntList nodes;
  private final ImmutableIntList arcs;
  private final OptionalInt source;

  Route(
      int commodity,
      double amount,
      ImmutableIntList nodes,
      ImmutableIntList arcs,
      OptionalInt source) {
    this.commodity = commodity;
    this.amount = amount;
    this.nodes = nodes;
    this.arcs = arcs;
    this.source = source;
  }

  /** Returns the commodity's index. */
  public int commodity() {
    return commodity;
  }

  /** Returns how much takes this path, which is more than 0. */
  public double amount() {
    return amount;
  }

  /**
   * Returns the nodes in the order of travel. There is only one where a source supplies its own
   * place.
   */
  public ImmutableIntList nodes() {
    return nodes;
  }

  /** Returns the arcs between those nodes. */
  public ImmutableIntList arcs() {
    return arcs;
  }

  /** Returns the index of the source that supplies it, if the commodity has no origin. */
  public OptionalInt source() {
    return source;
  }

  private List<Object> parts() {
    return List.of(commodity, amount, nodes, arcs, source);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Route that && parts().equals(that.parts());
  }

  @Override
  public int hashCode() {
    return parts().hashCode();
  }

  @Override
  public String toString() {
    return "Route[%s of commodity %s along %s]".formatted(Numbers.format(amount), commodity, nodes);
  }
}
