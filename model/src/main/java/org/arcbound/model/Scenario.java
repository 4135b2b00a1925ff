package org.arcbound.model;

import org.arcbound.model.internal.Numbers;

/**
 * One forecast of the demand. A design serves all scenarios, and each has the whole of every
 * capacity.
 *
 * @param name what commodities call it by
 * @param weight the factor on its costs of routing, supply, handling and unserved demand: a
 *     probability, or the hours in a year
 */
public record Scenario(String name, double weight) {
  /**
   * Checks the parts.
   *
   * @throws IllegalArgumentException if the name is empty, or the weight is negative, NaN or out of
   *     range
   */
  public Scenario {
    if (name.isEmpty()) {
      throw new IllegalArgumentException("a scenario needs a name");
    }
    weight = Numbers.nonNegative("weight", weight);
  }
}
