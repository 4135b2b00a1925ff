package org.arcbound.lagrangian.internal.bundle;

import java.util.List;
import java.util.function.BooleanSupplier;
import org.arcbound.lagrangian.internal.function.Evaluation;
import org.arcbound.lagrangian.internal.network.Fixings;
import org.arcbound.lagrangian.internal.network.Network;
import org.arcbound.lagrangian.internal.network.Row;
import org.arcbound.lagrangian.internal.team.Team;

/**
 * A proximal bundle method on the QR relaxation, advanced one iteration at a time so that the
 * caller decides when a bound is good enough. One thread owns it.
 */
public interface Bundle {
  /**
   * Returns another on a copy of the network with the same unit costs. It can take these states.
   */
  Bundle twin(Network copy, BooleanSupplier stopped);

  Network network();

  /** Returns the fixings that the bounds are for. */
  Fixings fixings();

  Team team();

  /** Starts from shortest-path prices, with a first evaluation. */
  void startCold();

  /** Starts from shortest-path prices, with cuts that are known already if it prices cuts. */
  void startCold(List<Row> cuts);

  /** Starts from an earlier state, under the present fixings. */
  void start(WarmStart warmStart);

  WarmStart save();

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

  /** Prepares to try decisions from the present state. */
  void beginProbes();

  /** Returns the estimate after a few sweeps from that state, under the present fixings. */
  double probe(int sweeps);

  /** Returns a guess at the relaxation's optimum, which is good long before the bound is. */
  double estimate();

  /** Returns the best bound since the start; infinite if no design keeps to the fixings. */
  double bound();

  /**
   * Returns whether the bound is judged to be within a relative tolerance of the relaxation's
   * optimum. That is an estimate; the bound is valid either way.
   */
  boolean converged(double tolerance);

  /** Returns the last evaluation, with its arc values and its bounds for one more fixing. */
  Evaluation lastEvaluation();

  /** Returns the master's y for an arc. */
  double opening(int arc);

  /** Returns the master's flow on an arc: a convex combination of its knapsack solutions. */
  double load(int arc);

  /** Returns the master's price for a unit of a lane's capacity; 0 on a closed arc. */
  double capacityPrice(int lane);

  /** Returns what the prices of the limits other than the budget charge an arc for opening. */
  double limitCharge(int arc);

  /** Returns the price σ of opening one more arc. */
  double budgetPrice();

  /** Returns the sweeps since the start. */
  int sweeps();

  /** Returns all the work done, in elementary steps: a clock that is the same in every run. */
  long work();

  /** Returns how far the master's y take a decision; see {@link Fixings}. */
  default double level(int decision) {
    int arc = decision % network().arcs;
    if (decision == arc) {
      return opening(arc);
    }
    double sum = 0;
    for (int other : network().alternatives.around(arc)) {
      sum = (other == arc ? 0 : sum) + opening(other);
    }
    return Math.min(1, sum);
  }
}
