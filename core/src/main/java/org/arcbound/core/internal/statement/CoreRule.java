package org.arcbound.core.internal.statement;

import java.util.Arrays;
import java.util.Map;
import java.util.SortedMap;

/**
 * An inequality that every design must keep: Σ weight · y ≤ most, where y is an arc's units. Its
 * arrays never change.
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
public record CoreRule(int[] arcs, double[] weights, double most) {

  /** Makes the rule from its weights by arc, and leaves out those that are 0. */
  public static CoreRule of(SortedMap<Integer, Double> weights, double most) {
    int[] arcs =
        weights.entrySet().stream()
            .filter(term -> term.getValue() != 0)
            .mapToInt(Map.Entry::getKey)
            .toArray();
    return new CoreRule(
        arcs, Arrays.stream(arcs).mapToDouble(a -> weights.getOrDefault(a, 0.0)).toArray(), most);
  }

  /** Returns whether building more can help to keep it. */
  public boolean asksForArcs() {
    return most < 0 || Arrays.stream(weights).anyMatch(weight -> weight < 0);
  }

  /** Returns a typical weight's size: the median, which outliers do not move. */
  public double unit() {
    double[] sorted = Arrays.stream(weights).map(Math::abs).sorted().toArray();
    return sorted.length == 0 ? 1 : sorted[sorted.length / 2];
  }
}
