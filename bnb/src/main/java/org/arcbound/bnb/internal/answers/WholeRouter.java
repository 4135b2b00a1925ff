package org.arcbound.bnb.internal.answers;

import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.arcbound.model.Instance;
import org.arcbound.model.Solution;

/**
 * Routes a design on which whole demands cannot keep to the routing that an LP gives. That takes a
 * search of its own.
 */
@FunctionalInterface
public interface WholeRouter {
  /** Gives up. */
  WholeRouter NONE = (instance, units, stopped) -> new Found(Optional.empty(), 0, false);

  /**
   * What a search has found.
   *
   * @param bound a cost that no flows of the design are below; infinite if it has none
   * @param proved whether the flows are the best, or are proved not to exist
   */
  record Found(Optional<Solution> flows, double bound, boolean proved) {}

  /** Routes so many units of each asset. */
  Found route(Instance instance, int[] units, BooleanSupplier stopped);
}
