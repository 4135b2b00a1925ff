package org.arcbound.bnb.internal.search;

import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import org.arcbound.bnb.internal.tasks.Sequencer;

/** Runs some of a search's tasks on other machines, beside its own threads. */
@FunctionalInterface
public interface Remote {
  /**
   * Lends out subproblems and takes in the answers, until the search is stopped.
   *
   * @param elapsed the run's seconds so far
   * @param notes takes sentences for the user, from any thread
   */
  void work(Job job, Sequencer sequencer, DoubleSupplier elapsed, Consumer<String> notes)
      throws InterruptedException;
}
