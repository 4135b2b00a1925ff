package org.arcbound.lagrangian.internal.cuts;

import java.util.List;
import java.util.function.BooleanSupplier;
import org.arcbound.core.internal.problem.LinearRow;

/**
 * One thread's search for the violated inequalities of one family. {@link Separation} lists the
 * families.
 */
interface CutFamily {
  /**
   * Adds what it finds with an amount of work to a list, and returns the work that it took. It is
   * one of several parts of a search.
   */
  long search(int part, int parts, long allowance, BooleanSupplier stopped, List<Candidate> found);

  /** Hears which rows were taken, of all families. */
  default void noteTaken(List<LinearRow> rows) {}
}
