package org.arcbound.lagrangian;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The design set that a master can hold whole: y in [0, 1] with Σ y at most a count. */
record AtMost(int count) implements DesignOracle {
  @Override
  public void minimise(double[] cost, boolean[] open) {
    int[] gaining = IntStream.range(0, cost.length).filter(j -> cost[j] < 0).toArray();
    IntArrays.stableSort(gaining, (i, j) -> Double.compare(cost[i], cost[j]));
    Arrays.fill(open, false);
    Arrays.stream(gaining).limit(count).forEach(j -> open[j] = true);
  }
}
