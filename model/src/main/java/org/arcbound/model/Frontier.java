package org.arcbound.model;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * The best cost for each budget, or for each of some spend limits. Arcbound implements it; later
 * versions may add methods.
 */
public interface Frontier {
  /** Returns the instance that was solved. */
  Instance instance();

  /**
   * Returns optimal if every point is, and the budget below the first is proved too small or was
   * not asked for.
   */
  Status status();

  /** Returns why there is no design, or why the search ended before its proofs. */
  Optional<String> reason();

  /** Returns a result for each limit, in rising order. */
  List<Result> points();

  /** Returns the budget below the first point, if it is proved to leave no design. */
  default OptionalInt tooSmall() {
    return OptionalInt.empty();
  }

  /** Returns whether the points differ in their spend limit, and not in their budget. */
  default boolean bySpend() {
    return false;
  }

  /** Returns the time that all of it took. */
  double seconds();

  /** Returns the file that holds its end, if a checkpoint was asked for and could be written. */
  default Optional<Path> checkpoint() {
    return Optional.empty();
  }
}
