package org.arcbound.lagrangian.internal.bundle;

import java.util.function.BooleanSupplier;
import java.util.function.IntToDoubleFunction;
import org.arcbound.lagrangian.internal.network.Network;

/**
 * A proximal bundle method on the QR relaxation, advanced one iteration at a time so that the
 * caller decides when a bound is good enough. One thread owns it.
 */
public interface Bundle extends CutPricing {
  /**
   * Returns another on a copy of the network with the same unit costs. It can take these states.
   */
  Bundle twin(Network copy, BooleanSupplier stopped);

  /** Starts from shortest-path prices, with a first evaluation. */
  void startCold();

  /** Starts from an earlier state, under the present fixings. */
  void start(WarmStart warmStart);

  /** Moves a run that has just been started as a branching's literal has moved earlier ones. */
  default void anticipate(int literal) {}

  /** Notes how far the run has moved that was anticipated last. */
  default void learn(int literal) {}

  WarmStart save();

  BestBound best();

  @Override
  default double bound() {
    return best().value();
  }

  /**
   * Hints whether to look for proofs of infeasibility; with a cutoff, the bound passes that first.
   */
  default void seekInfeasibility(boolean wanted) {}

  /** Makes a decision in the middle of a run. The bound so far stays valid. */
  void fix(int decision, boolean open);

  /** Runs one iteration, whose length suits the run so far. */
  void iterate();

  /** Sweeps some more. That moves the estimate; all else waits for {@link #evaluate()}. */
  void advance(int length);

  /** Ends an iteration: evaluates the function, and updates the bundles. */
  void evaluate();

  /** May adjust the weights early in a warm run, given the estimate now and an iteration ago. */
  default void balance(double earlier, double estimate) {}

  /**
   * Prepares to try decisions. The function takes a number of sweeps, and returns the estimate
   * after so many from the present state, under the fixings of that moment.
   */
  IntToDoubleFunction beginProbes();

  /**
   * Returns whether the bound is judged to be within a relative tolerance of the relaxation's
   * optimum. That is an estimate; the bound is valid either way.
   */
  boolean converged(double tolerance);

  /** Returns the sweeps since the start. */
  int sweeps();

  /** Returns all the work done, in elementary steps: a clock that is the same in every run. */
  long work();
}
