package org.arcbound.lagrangian.internal.kernels;

/**
 * The prices of some rows, by row and lane. A trial price is the centre plus a step times its row's
 * shortfall, and is held to its floor only when it is read.
 */
public final class Multipliers {
  public final Cells centre;
  public final Cells trial;

  /** The recent centres' mean. They circle the optimum, so it is nearer than they are. */
  public final Cells mean;

  /** Empty unless the rows are inequalities. */
  public final Cells floor;

  final boolean floored;

  Multipliers(Kernels kernels, boolean floored) {
    this.floored = floored;
    centre = kernels.cells(0);
    trial = kernels.cells(0);
    mean = kernels.cells(0);
    floor = kernels.cells(0);
  }

  public void reserve(int length) {
    centre.reserve(length);
    trial.reserve(length);
    mean.reserve(length);
    floor.reserve(floored ? length : 0);
  }

  /** Sets a price whose row has no shortfall. */
  public void set(int index, double price) {
    centre.set(index, price);
    trial.set(index, price);
    mean.set(index, price);
  }

  public void move(int from, int to, int length) {
    centre.copy(from, centre, to, length);
    trial.copy(from, trial, to, length);
    mean.copy(from, mean, to, length);
    if (floored) {
      floor.copy(from, floor, to, length);
    }
  }
}
