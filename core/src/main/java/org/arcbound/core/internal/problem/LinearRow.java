package org.arcbound.core.internal.problem;

import java.util.Arrays;

/**
 * An inequality on variables and flows. Its arrays never change. With x_a for the flow of its
 * commodities on arc a:
 *
 * <pre>Σ weights_i · y(variables_i) + Σ arcWeights_i · x(arcs_i) ≥ least</pre>
 *
 * @param variables each at most once
 * @param commodities of one layer
 */
@SuppressWarnings("ArrayRecordComponent") // Rows are not compared, and the hot loops want arrays.
public record LinearRow(
    int[] variables,
    double[] weights,
    int[] arcs,
    double[] arcWeights,
    int[] commodities,
    double least) {
  /** Returns a row with no flows in it. */
  public static LinearRow atLeast(int[] variables, double[] weights, double least) {
    return new LinearRow(variables, weights, new int[0], new double[0], new int[0], least);
  }

  /** Returns the row Σ weights_i · y(variables_i) ≤ most. */
  public static LinearRow atMost(int[] variables, double[] weights, double most) {
    return atLeast(variables, Arrays.stream(weights).map(weight -> -weight).toArray(), -most);
  }

  public boolean hasFlows() {
    return arcs.length > 0;
  }
}
