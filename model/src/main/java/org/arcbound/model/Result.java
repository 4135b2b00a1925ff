package org.arcbound.model;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;

/** The answer of a solve. Arcbound implements it; later versions may add methods. */
public interface Result {
  /** Returns what was established. */
  Status status();

  /** Returns the instance that was solved. */
  Instance instance();

  /** Returns the limits that the design keeps to. */
  Limits limits();

  /** Returns the best design, which has passed the checker. */
  Optional<Solution> solution();

  /**
   * Where the limits leave no design, returns the one found that is least over them. It has passed
   * the checker in all but the limits.
   */
  default Optional<Solution> nearest() {
    return Optional.empty();
  }

  /**
   * Where a budget leaves no design, returns a number of arcs that every design is proved to open,
   * beside the existing ones.
   */
  default OptionalInt leastArcs() {
    return OptionalInt.empty();
  }

  /**
   * Where an evaluated plan is infeasible, returns it with flows that carry as much as it can. The
   * rest is listed as unserved. There are no flows if a commodity with several sources or sinks
   * does not fit.
   */
  default Optional<Solution> attempt() {
    return Optional.empty();
  }

  /**
   * Where an evaluated plan must survive, returns what it loses in each failure and scenario that
   * it does not withstand.
   */
  default List<Failure.Loss> losses() {
    return List.of();
  }

  /** Returns the plan that the answer is set against, if one was given; see {@link Changes}. */
  default Optional<Baseline> baseline() {
    return Optional.empty();
  }

  /**
   * Where several designs were asked for, returns them from the cheapest, which is this result's
   * own. One is optimal if its place in the list is proved.
   */
  default List<Result> alternatives() {
    return List.of();
  }

  /**
   * Returns the file that holds the proof of the bound, if one was asked for and could be written.
   */
  default Optional<Path> certificate() {
    return Optional.empty();
  }

  /**
   * Returns the file that holds the search as it ended, if one was asked for and could be written.
   */
  default Optional<Path> checkpoint() {
    return Optional.empty();
  }

  /** Returns the best design's cost. */
  OptionalDouble objective();

  /**
   * Returns a cost that no design is below; empty where no design exists, and for an evaluated
   * plan.
   */
  OptionalDouble bound();

  /** Returns (objective − bound) / objective, which is 0 where both are 0. */
  OptionalDouble gap();

  /** Returns the number of search-tree nodes processed. */
  long nodes();

  /** Returns the time that the solve took. */
  double seconds();

  /** Returns the name of the method that found the best design. Names may come and go. */
  Optional<String> method();

  /** Returns the search at each better design, at intervals as the bound rose, and at the end. */
  List<Progress> history();

  /** Returns why there is no design, or why the search ended before its proof. */
  Optional<String> reason();
}
