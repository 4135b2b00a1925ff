package org.arcbound.model;

import java.util.OptionalInt;
import org.arcbound.model.internal.Numbers;
import org.eclipse.collections.api.list.primitive.ImmutableIntList;
import org.eclipse.collections.impl.factory.primitive.IntLists;
import org.jspecify.annotations.Nullable;

/** One path of a commodity, with the amount that takes it. Immutable. */
public final class Route {
  private final Solution.Path path;
  private final ImmutableIntList nodes;
  private final double time;

  Route(Solution.Path path, ImmutableIntList nodes, double time) {
    this.path = path;
    this.nodes = nodes;
    this.time = time;
  }

  /** Returns the commodity's index. */
  public int commodity() {
    return path.commodity();
  }

  /** Returns how much takes this path, which is more than 0. */
  public double amount() {
    return path.amount();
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
    return IntLists.immutable.ofAll(path.arcs().primitiveStream().map(Routes::arcOf));
  }

  /** Returns the index of the source that supplies it, if the commodity has no origin. */
  public OptionalInt source() {
    return path.source();
  }

  /** Returns the time that it takes over its arcs and through its hubs. */
  public double time() {
    return time;
  }

  /** Returns it as a solution states it. */
  public Solution.Path path() {
    return path;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Route that && path.equals(that.path) && nodes.equals(that.nodes);
  }

  @Override
  public int hashCode() {
    return path.hashCode();
  }

  @Override
  public String toString() {
    return "Route[%s of commodity %s along %s]"
        .formatted(Numbers.format(amount()), commodity(), nodes);
  }
}
