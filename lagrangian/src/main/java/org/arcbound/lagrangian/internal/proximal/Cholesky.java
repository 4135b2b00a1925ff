package org.arcbound.lagrangian.internal.proximal;

import java.util.ArrayList;
import java.util.List;

/** The factor L of a positive definite matrix L Lᵀ that gains and loses rows. */
final class Cholesky {
  /** A pivot is at least this share of its diagonal, which lets a dependent row in for a moment. */
  private static final double LEAST_PIVOT = 1e-13;

  private final List<double[]> rows = new ArrayList<>();

  void clear() {
    rows.clear();
  }

  /** Appends a row of the matrix, whose last entry is the diagonal. It keeps the array. */
  void append(double[] row) {
    int last = rows.size();
    forward(row);
    double pivot = row[last];
    for (int j = 0; j < last; j++) {
      pivot -= row[j] * row[j];
    }
    row[last] = Math.sqrt(Math.max(pivot, LEAST_PIVOT * row[last]));
    rows.add(row);
  }

  /** Removes a row and its column, and rotates the later rows back into a triangle. */
  void remove(int index) {
    rows.remove(index);
    for (int j = index; j < rows.size(); j++) {
      double[] own = rows.get(j);
      double norm = Math.sqrt(own[j] * own[j] + own[j + 1] * own[j + 1]);
      double cos = own[j] / norm;
      double sin = own[j + 1] / norm;
      for (int i = j; i < rows.size(); i++) {
        double[] row = rows.get(i);
        double first = row[j];
        row[j] = cos * first + sin * row[j + 1];
        row[j + 1] = cos * row[j + 1] - sin * first;
      }
    }
  }

  /** Solves L x = v in place. */
  void forward(double[] vector) {
    for (int i = 0; i < rows.size(); i++) {
      double[] row = rows.get(i);
      double sum = vector[i];
      for (int j = 0; j < i; j++) {
        sum -= row[j] * vector[j];
      }
      vector[i] = sum / row[i];
    }
  }

  /** Solves Lᵀ x = v in place. */
  void backward(double[] vector) {
    for (int i = rows.size() - 1; i >= 0; i--) {
      double[] row = rows.get(i);
      double value = vector[i] / row[i];
      vector[i] = value;
      for (int j = 0; j < i; j++) {
        vector[j] -= row[j] * value;
      }
    }
  }
}
