package org.arcbound.lagrangian.internal.bundle;

/**
 * One subproblem's side of a bundle method: its fixings, its state and its bounds. Several may be
 * iterated together. One thread owns it.
 */
public interface Lane extends CutPricing {
  /** Starts from an earlier state, under the present fixings. */
  void start(WarmStart warmStart);

  WarmStart save();

  BestBound best();

  @Override
  default double bound() {
    return best().value();
  }

  /** Makes a decision in the middle of a run. The bound so far stays valid. */
  void fix(int decision, boolean open);

  /**
   * Returns for each of some literals the estimate after so many sweeps with it, from the present
   * state.
   */
  double[] tryOut(int[] literals, int sweeps);

  /** Returns how many lanes share its work. It tries as many literals in the time of one. */
  default int lanes() {
    return 1;
  }

  /** Returns the sweeps since the start. */
  int sweeps();

  /** Returns all the work done, in elementary steps: a clock that is the same in every run. */
  long work();
}
