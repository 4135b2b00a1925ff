package org.arcbound.lagrangian;

/**
 * Minimises over one block's set X, which must be compact and not empty, and need not contain 0.
 */
@FunctionalInterface
public interface BlockOracle {
  /**
   * Writes a point of X with the least cost into {@code point}, which arrives as all 0. Bounds are
   * only as exact as this minimum. Different blocks' oracles may be called at the same time.
   */
  void minimise(double[] cost, double[] point);
}
