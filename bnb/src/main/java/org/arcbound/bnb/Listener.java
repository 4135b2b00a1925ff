package org.arcbound.bnb;

import org.arcbound.model.Progress;
import org.arcbound.model.Result;

/**
 * Hears of a solve as it runs. Calls come from the thread that called {@link Solver#solve}, one at
 * a time, while the search goes on. An exception from a listener ends the solve.
 */
public interface Listener {
  /** Called about once a second. */
  default void progressed(Progress progress) {}

  /**
   * Called with a better design, as the result that stopping now would give. Designs that were
   * beaten while the listener was busy are skipped.
   */
  default void improved(Progress progress, Result result) {}

  /** Called by {@link Solver#frontier} each time that it has searched one of its points. */
  default void searched(Result point) {}

  /** Called with a sentence for the user, such as that a checkpoint could not be written. */
  default void noted(String note) {}
}
