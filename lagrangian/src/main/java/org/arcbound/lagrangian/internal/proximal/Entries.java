package org.arcbound.lagrangian.internal.proximal;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/** A sparse matrix, as a list of its entries. */
public final class Entries {
  final IntArrayList rows = new IntArrayList();
  final IntArrayList variables = new IntArrayList();
  final DoubleArrayList values = new DoubleArrayList();

  public void add(int row, int variable, double value) {
    rows.add(row);
    variables.add(variable);
    values.add(value);
  }

  /** Adds a multiple of the rows' prices, which begin at an offset, to the variables' costs. */
  void addPrices(double[] prices, int offset, double factor, double[] cost) {
    int[] row = rows.elements();
    int[] variable = variables.elements();
    double[] value = values.elements();
    for (int e = 0; e < rows.size(); e++) {
      cost[variable[e]] += factor * value[e] * prices[offset + row[e]];
    }
  }

  /** Adds a multiple of a point's activity in the rows to a sum. */
  void addActivity(double[] point, int offset, double factor, SparseSum sum) {
    int[] variable = variables.elements();
    for (int e = 0; e < rows.size(); e++) {
      if (point[variable[e]] != 0) {
        sum.add(offset + rows.getInt(e), factor * values.getDouble(e) * point[variable[e]]);
      }
    }
  }
}
