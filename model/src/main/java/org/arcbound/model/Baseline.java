package org.arcbound.model;

import java.util.Optional;
import java.util.OptionalDouble;

/** A plan that an answer is set against. Arcbound implements it; later versions may add methods. */
public interface Baseline {
  /** Returns what the plan builds. */
  Solution plan();

  /**
   * Returns its cost with its cheapest routing, even if it breaks a limit or a rule; empty if it
   * cannot carry the demands.
   */
  OptionalDouble objective();

  /** Returns what it cannot carry, or which limit or rule it breaks. */
  Optional<String> reason();
}
