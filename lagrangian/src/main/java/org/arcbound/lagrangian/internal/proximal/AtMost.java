package org.arcbound.lagrangian.internal.proximal;

import org.arcbound.lagrangian.DesignOracle;
import org.arcbound.lagrangian.internal.DesignSet;

/** The design set that a master can hold whole: y in [0, 1] with Σ y at most a count. */
public record AtMost(int count) implements DesignOracle {
  @Override
  public void minimise(double[] cost, boolean[] open) {
    new DesignSet(cost.length, count).choose(cost, open);
  }
}
