package org.arcbound.core.internal.presolve;

import java.util.List;
import org.arcbound.core.internal.problem.CoreSolution;
import org.arcbound.core.internal.statement.Statement;
import org.arcbound.core.internal.undo.Undo;

/**
 * Restates a problem as one with the same optimum. By default, both have the same designs and
 * flows.
 */
public interface Reduction {
  Statement reduced();

  /** Returns the ways back from the reduced problem, in the order in which they are taken. */
  default List<Undo> undo() {
    return List.of();
  }

  /** Turns a start for the original problem into one for the reduced. Neither need be feasible. */
  default CoreSolution lower(CoreSolution start) {
    return start;
  }

  /** Returns what was done, in a few words for the user; empty if it is not worth a mention. */
  default String summary() {
    return "";
  }

  /**
   * Returns whether the nodes and the arcs keep their numbers and their meaning, so that a message
   * can name them.
   */
  default boolean keepsNumbers() {
    return false;
  }

  /**
   * Returns an original commodity by which to name one of the reduced statement, if it keeps the
   * numbers.
   */
  default int original(int commodity) {
    return commodity;
  }
}
