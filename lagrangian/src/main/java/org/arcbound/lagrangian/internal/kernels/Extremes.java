package org.arcbound.lagrangian.internal.kernels;

/**
 * Each balance row's highest and lowest price over the lanes. Nearby subproblems have nearly the
 * same prices, so these rule out almost all commodities that gain by an arc in no lane.
 */
public final class Extremes {
  Cells highest;
  Cells lowest;

  public Extremes(Kernels kernels) {
    highest = kernels.cells(0);
    lowest = kernels.cells(0);
  }

  /** Returns a fall from one balance row's price to another's that no lane's is above. */
  public double mostFall(int from, int to) {
    return highest.get(from) - lowest.get(to);
  }
}
