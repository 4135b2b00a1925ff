package org.arcbound.model;

import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.TreeMap;
import org.arcbound.model.internal.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * What each new link, source or hub of a design saves: how much more the same design costs without
 * it, with its demands routed anew. Immutable.
 */
public final class Savings {
  private final double cost;
  private final Map<Integer, Double> costsWithout;

  private Savings(double cost, Map<Integer, Double> costsWithout) {
    this.cost = cost;
    this.costsWithout = costsWithout;
  }

  /**
   * Returns the savings of a design of some cost, from its costs without each asset, by its index
   * in {@link Instance#assets()}.
   */
  public static Savings of(double cost, Map<Integer, Double> costsWithout) {
    return new Savings(cost, Map.copyOf(costsWithout));
  }

  /** Returns savings of which none was worked out. */
  public static Savings none() {
    return new Savings(0, Map.of());
  }

  /**
   * Returns the design's cost without an asset: infinite if that is indispensable, and empty if the
   * design does not build it or was not worked out.
   */
  public OptionalDouble costWithout(int asset) {
    Double without = costsWithout.get(asset);
    return without == null ? OptionalDouble.empty() : OptionalDouble.of(without);
  }

  /** Returns that cost less the design's. The asset's own fixed cost is already taken off. */
  public OptionalDouble saving(int asset) {
    return costWithout(asset).stream().map(without -> without - cost).findAny();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Savings that
        && Double.compare(cost, that.cost) == 0
        && costsWithout.equals(that.costsWithout);
  }

  @Override
  public int hashCode() {
    return Objects.hash(cost, costsWithout);
  }

  @Override
  public String toString() {
    return "Savings[cost %s, without each arc %s]"
        .formatted(Numbers.format(cost), new TreeMap<>(costsWithout));
  }
}
