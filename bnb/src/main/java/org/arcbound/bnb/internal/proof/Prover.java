package org.arcbound.bnb.internal.proof;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.arcbound.core.internal.problem.LinearRow;
import org.arcbound.lagrangian.internal.bundle.Evaluation;
import org.arcbound.lagrangian.internal.bundle.Evidence;
import org.jspecify.annotations.Nullable;

/**
 * Writes down one worker's steps, on one <i>part</i> of the designs at a time. A search that keeps
 * a proof relies only on the bounds that come back from here, since the prices are rounded on the
 * way.
 */
public interface Prover {
  /** That of a search that keeps no proof. */
  Prover NONE = new Prover() {};

  default boolean isActive() {
    return false;
  }

  /** Takes up a part by its number, with the bound that has been proved for it. */
  default void enter(long part, double bound) {}

  /** Returns those of some cuts that the proof may rest on. */
  default List<LinearRow> admitted(List<LinearRow> cuts) {
    return cuts;
  }

  /**
   * Writes the prices behind a bound on the present part, and returns the bound that the part then
   * has.
   *
   * @param claimed what the search has found, which stands if no proof is kept
   * @param evidence gives the prices, or null if there are none
   * @param fixer may make decisions by an evaluation at the written prices, but none on more than
   *     one unit
   */
  default double prove(
      double claimed,
      Supplier<@Nullable Evidence> evidence,
      double cutoff,
      Consumer<Evaluation> fixer) {
    return claimed;
  }

  /**
   * Splits the part. Returns the number of the side that refuses the decision; the other side has
   * the next.
   */
  default long branch(int decision) {
    return 0;
  }

  /** Ends the part with the bound that it has. */
  default void close() {}
}
