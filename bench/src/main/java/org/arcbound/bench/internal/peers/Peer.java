package org.arcbound.bench.internal.peers;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Another solver. Most are called through their own C interfaces, since OR-Tools' common one copies
 * the model inside the timed call and loses the design or the bound at a time limit.
 */
public interface Peer {
  /** Reads the model with the solver's own reader, solves it, and times the solve alone. */
  Answer solve(Task task) throws IOException;

  /** Returns the version that its library states. */
  String version();

  /**
   * What to solve.
   *
   * @param variables the names of the model's variables, in the order in which values are wanted
   * @param gap the relative gap for a MIP, or the tolerance of a first-order LP method
   */
  record Task(Path model, List<String> variables, double timeLimit, int threads, double gap) {}

  /** A design's cost and the bound at some time; either is null where unknown. */
  record Point(double seconds, @Nullable Double objective, @Nullable Double bound) {}

  /**
   * What a solver claims.
   *
   * @param proved whether it ended by itself: optimal, or infeasible if there is no objective
   * @param values the variables' values in its best design, for a MIP that has one
   * @param history its designs over time, if it reports them
   */
  record Answer(boolean proved, Point end, List<Double> values, @Nullable List<Point> history) {}
}
